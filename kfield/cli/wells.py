"""`kfield wells`: spacing, head or rate of a field of drainage wells."""

from typing import Annotated, Any

import typer

from kfield.cli.console import print_calculation, refusals_end_the_command


def _option(text: str, metavar: str) -> Any:
    return typer.Option(help=text, metavar=metavar, show_default=False)


def wells(
    rate: Annotated[str | None, _option("Long-term recharge, like 2mm/d.", "RATE")] = None,
    head: Annotated[
        str | None, _option("Highest water table, above the water level in the wells.", "LENGTH")
    ] = None,
    spacing: Annotated[
        str | None, _option("Between wells. In a rectangular grid, √(long × short).", "LENGTH")
    ] = None,
    ka: Annotated[
        str | None, _option("K above the water level in the wells. 0 leaves that flow out.", "K")
    ] = None,
    layer: Annotated[
        list[str] | None,
        _option(
            "Repeat from that water level down to the base. A thickness may be deep.",
            "K:THICKNESS[:KV]",
        ),
    ] = None,
    well_radius: Annotated[str | None, _option("Of the screen, like 15cm.", "LENGTH")] = None,
    grid: Annotated[
        str | None, _option("square (the default), triangular, rectangular or irregular.", "NAME")
    ] = None,
    aspect: Annotated[
        str | None, _option("A rectangular grid's long side over its short.", "NUMBER")
    ] = None,
    screen_length: Annotated[
        str | None, _option("The submerged part. By default it reaches the base.", "LENGTH")
    ] = None,
    entrance_resistance: Annotated[
        str | None, _option("Entrance head over inflow per length of screen, like 0.05d/m.", "E")
    ] = None,
    units: Annotated[str, typer.Option(help="Units shown; never of the JSON.", metavar="si|us")] = (
        "si"
    ),
    as_json: Annotated[bool, typer.Option("--json", help="Print the result as JSON.")] = False,
) -> None:
    """Space drainage wells. Give two of --rate, --head and --spacing; the third is solved.

    A bare number is in metres and days.
    """
    from kfield.design.well_calculator import calculate_wells
    from kfield.options import read_choice
    from kfield.report.sentences import in_units
    from kfield.report.well_lines import well_lines

    settings = {
        "rate": rate,
        "head": head,
        "spacing": spacing,
        "ka": ka,
        "well_radius": well_radius,
        "grid": grid,
        "aspect": aspect,
        "screen_length": screen_length,
        "entrance_resistance": entrance_resistance,
    }
    with refusals_end_the_command(as_json):
        system = read_choice(units, ("si", "us"), "--units")
        result, notes = calculate_wells(settings, layer or [])
    shown_notes = notes if as_json else in_units(notes, system)
    print_calculation([result], well_lines(result, system), shown_notes, as_json)
