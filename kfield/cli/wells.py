"""`kfield wells`: spacing, head or rate of a field of drainage wells."""

from typing import Annotated

from kfield.cli.calculator_options import AsJson, Units, calculating_in, option
from kfield.cli.console import print_calculation


def wells(
    rate: Annotated[
        str | None, option("Long-term recharge to be drained, like 2mm/d.", "RATE")
    ] = None,
    head: Annotated[
        str | None, option("Highest water table, above the water level in the wells.", "LENGTH")
    ] = None,
    spacing: Annotated[
        str | None, option("Between wells. In a rectangular grid, √(long × short).", "LENGTH")
    ] = None,
    ka: Annotated[
        str | None,
        option("K above the water level in the wells. By default, the first layer's.", "K"),
    ] = None,
    layer: Annotated[
        list[str] | None,
        option(
            "The aquifer below the water level in the wells, like 5:40. Repeat down to the base. "
            "The last thickness may be deep.",
            "K:THICKNESS[:KV]",
        ),
    ] = None,
    well_radius: Annotated[
        str | None, option("Of the screen, like 15cm. Required.", "LENGTH")
    ] = None,
    grid: Annotated[
        str | None, option("square (the default), triangular, rectangular or irregular.", "NAME")
    ] = None,
    aspect: Annotated[
        str | None, option("A rectangular grid's long side over its short.", "NUMBER")
    ] = None,
    screen_length: Annotated[
        str | None, option("The submerged part. By default it reaches the base.", "LENGTH")
    ] = None,
    entrance_resistance: Annotated[
        str | None, option("Entrance head over inflow per length of screen, like 0.05d/m.", "E")
    ] = None,
    units: Units = "si",
    as_json: AsJson = False,
) -> None:
    """Space drainage wells. Give two of --rate, --head and --spacing; the third is solved.

    For example: kfield wells --rate 2mm/d --head 2.5 --layer 5:40 --well-radius 15cm

    A bare number is in metres and days, even with --units us. Write others like 8ft or 16ft/d.
    """
    from kfield.cli.bare_numbers import bare_number_notes
    from kfield.design.calculators.well_calculator import calculate_wells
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
    with calculating_in(units, as_json) as system:
        result, notes = calculate_wells(settings, layer or [])
    if not as_json:
        measures = settings | {"layer": layer, "aspect": None}
        notes = in_units([*notes, *bare_number_notes(measures, system)], system)
    print_calculation([result], well_lines(result, system), notes, as_json)
