"""`kfield leaching`: the drainage rate of irrigated land."""

from typing import Annotated, Any

import typer

from kfield.cli.console import print_calculation, refusals_end_the_command


def _option(text: str, metavar: str) -> Any:
    return typer.Option(help=text, metavar=metavar, show_default=False)


def leaching(
    ec_irrigation: Annotated[
        str | None, _option("Salinity of the irrigation water, in dS/m.", "EC")
    ] = None,
    ec_drainage: Annotated[
        str | None, _option("Salinity of the drainage water: what the crop tolerates.", "EC")
    ] = None,
    consumptive_use: Annotated[
        str | None, _option("The crop's water use, like 8mm/d.", "RATE")
    ] = None,
    rain: Annotated[
        str | None, _option("Rain that enters the soil, like 1mm/d or 300mm/y.", "RATE")
    ] = None,
    ec_rain: Annotated[str | None, _option("Salinity of the rain. By default 0.", "EC")] = None,
    piezometer: Annotated[
        list[str] | None,
        _option(
            "Depths of a piezometer's open end and of its water. "
            "Repeat for the vertical gradient, which needs no other option.",
            "DEPTH:WATER_DEPTH",
        ),
    ] = None,
    units: Annotated[str, typer.Option(help="Units shown; never of the JSON.", metavar="si|us")] = (
        "si"
    ),
    as_json: Annotated[bool, typer.Option("--json", help="Print the result as JSON.")] = False,
) -> None:
    """Work out the leaching requirement of irrigated land, and the drainage rate that follows.

    A bare number is in metres and days, or in dS/m.
    """
    from kfield.design.leaching_calculator import calculate_leaching
    from kfield.options import read_choice
    from kfield.report.leaching_lines import leaching_lines
    from kfield.report.sentences import in_units

    settings = {
        "ec_irrigation": ec_irrigation,
        "ec_drainage": ec_drainage,
        "consumptive_use": consumptive_use,
        "rain": rain,
        "ec_rain": ec_rain,
    }
    with refusals_end_the_command(as_json):
        system = read_choice(units, ("si", "us"), "--units")
        result, notes = calculate_leaching(settings, piezometer or [])
    shown_notes = notes if as_json else in_units(notes, system)
    print_calculation([result], leaching_lines(result, system), shown_notes, as_json)
