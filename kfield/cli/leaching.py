"""`kfield leaching`: the drainage rate of irrigated land."""

from typing import Annotated

from kfield.cli.calculator_options import AsJson, Units, calculating_in, option
from kfield.cli.console import print_calculation


def leaching(
    ec_irrigation: Annotated[
        str | None, option("Salinity of the irrigation water, in dS/m.", "EC")
    ] = None,
    ec_drainage: Annotated[
        str | None, option("Salinity of the drainage water: what the crop tolerates.", "EC")
    ] = None,
    consumptive_use: Annotated[
        str | None, option("The crop's water use, like 8mm/d.", "RATE")
    ] = None,
    rain: Annotated[
        str | None, option("Rain that enters the soil, like 1mm/d or 300mm/y.", "RATE")
    ] = None,
    ec_rain: Annotated[str | None, option("Salinity of the rain. By default 0.", "EC")] = None,
    piezometer: Annotated[
        list[str] | None,
        option(
            "Depths of a piezometer's open end and of its water, like 3:1.2. Two or more give "
            "the vertical gradient, and need no other option.",
            "DEPTH:WATER_DEPTH",
        ),
    ] = None,
    units: Units = "si",
    as_json: AsJson = False,
) -> None:
    """Irrigated land: the leaching requirement, its drainage rate, and seepage from piezometers.

    For example: kfield leaching --ec-irrigation 1 --ec-drainage 8 --consumptive-use 8mm/d

    A bare number is in dS/m, or in metres and days. Write others like 0.35in/d or 6ft.
    """
    from kfield.cli.bare_numbers import bare_number_notes
    from kfield.design.calculators.leaching_calculator import calculate_leaching
    from kfield.report.leaching_lines import leaching_lines
    from kfield.report.sentences import in_units

    settings = {
        "ec_irrigation": ec_irrigation,
        "ec_drainage": ec_drainage,
        "consumptive_use": consumptive_use,
        "rain": rain,
        "ec_rain": ec_rain,
    }
    with calculating_in(units, as_json) as system:
        result, notes = calculate_leaching(settings, piezometer or [])
    if not as_json:
        measures = {"consumptive_use": consumptive_use, "rain": rain, "piezometer": piezometer}
        notes = in_units([*notes, *bare_number_notes(measures, system)], system)
    print_calculation([result], leaching_lines(result, system), notes, as_json)
