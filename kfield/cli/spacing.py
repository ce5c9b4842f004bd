"""`kfield spacing`: spacing, head or rate of parallel drains."""

from pathlib import Path
from typing import Annotated

import typer

from kfield.cli.calculator_options import AsJson, Units, calculating_in, option
from kfield.cli.console import print_calculation

_SOIL, _METHOD, _FALL = "Soil and drain", "Method", "Falling water table (glover-dumm)"
_WITH_LENGTH = (
    *("rate", "head", "spacing", "drain_depth", "initial_head"),
    *("ka", "layer", "drain_radius", "wet_perimeter", "entrance_resistance"),
)


def spacing(
    rate: Annotated[str | None, option("Drainage rate, like 7mm/d.", "RATE")] = None,
    head: Annotated[
        str | None,
        option(
            "Height of the water table midway: the drain depth less the water table depth.",
            "LENGTH",
        ),
    ] = None,
    spacing: Annotated[str | None, option("Between the drains.", "LENGTH")] = None,
    criterion: Annotated[
        str | None,
        option("dutch-arable, dutch-grassland or french, in place of rate and head.", "NAME"),
    ] = None,
    drain_depth: Annotated[
        str | None, option("Below the surface. Needed only for a criterion.", "LENGTH")
    ] = None,
    ka: Annotated[
        str | None, option("K above drainage level. By default, the first layer's.", "K", _SOIL)
    ] = None,
    layer: Annotated[
        list[str] | None,
        option(
            "Like 1:3 or 1:deep; KV is the vertical K. Repeat from drainage level down to the "
            "barrier. With none, the drains lie on the barrier.",
            "K:THICKNESS[:KV]",
            _SOIL,
        ),
    ] = None,
    drain_radius: Annotated[
        str | None, option("Of the pipe with its envelope, like 5cm.", "LENGTH", _SOIL)
    ] = None,
    wet_perimeter: Annotated[str | None, option("In place of a radius.", "LENGTH", _SOIL)] = None,
    ditch: Annotated[
        str | None,
        option(
            "Bottom width, water depth and side slope (run over rise), in place of a radius.",
            "W:DEPTH[:SLOPE]",
            _SOIL,
        ),
    ] = None,
    entrance_resistance: Annotated[
        str | None, option("Entrance head over inflow per length, like 0.5d/m.", "E", _SOIL)
    ] = None,
    method: Annotated[
        str | None,
        option(
            "hooghoudt, ernst, ernst-1976, ernst-1976-simple, wu-chieng, kirkham, toksoz-kirkham, "
            "glover-dumm or all. By default, one that suits the profile.",
            "NAME",
            _METHOD,
        ),
    ] = None,
    equivalent_depth: Annotated[
        str | None, option("Hooghoudt's d. By default, the series.", "series|moody", _METHOD)
    ] = None,
    geometry_factor: Annotated[
        str | None, option("Ernst's a. By default it is computed.", "NUMBER", _METHOD)
    ] = None,
    no_vertical: Annotated[
        bool,
        typer.Option(
            "--no-vertical",
            help="Leave out the vertical flow above the drains.",
            rich_help_panel=_METHOD,
        ),
    ] = False,
    initial_head: Annotated[
        str | None, option("At the start; --head is that at the end.", "LENGTH", _FALL)
    ] = None,
    time: Annotated[str | None, option("Allowed for the fall, like 4d.", "DURATION", _FALL)] = None,
    porosity: Annotated[str | None, option("Drainable, like 0.05.", "FRACTION", _FALL)] = None,
    figure: Annotated[
        Path | None,
        option("Draw the section, and spacing against rate, as .png, .svg or .pdf.", "FILE"),
    ] = None,
    units: Units = "si",
    as_json: AsJson = False,
) -> None:
    """Space parallel drains. Give two of --rate, --head and --spacing; the third is solved.

    Drainage level is the water level in the drains. Heads go up from it, and layers down.

    A bare number is in metres and days. Any value may have a unit: 60cm, 2ft, 0.3in/d, 1.5in/h.

    K of 0.5 m/d above the drains, and of 1 m/d in the 3 m between them and the barrier:

    kfield spacing --rate 7mm/d --head 0.6 --ka 0.5 --layer 1:3 --drain-radius 5cm
    """
    settings = dict(locals())

    from kfield.cli.bare_numbers import bare_number_notes
    from kfield.design.calculators.drain_case import answer, read_question
    from kfield.design.calculators.drain_comparison import compare
    from kfield.design.calculators.drain_settings import option_label, read_method
    from kfield.flow.drains.methods import choose_method
    from kfield.report.sentences import in_units
    from kfield.report.spacing_lines import comparison_lines, spacing_lines

    with calculating_in(units, as_json) as shown_in:
        name = None if method is None else read_method(method, "--method", also=("all",))
        question = read_question(settings, layer or [], option_label)
        suitable = choose_method(question.system)
        if name == "all":
            results, notes = compare(question)
            lines = comparison_lines(results, suitable, shown_in)
        else:
            results = [answer(question, name)]
            notes = list(results[0].notes)
            lines = spacing_lines(results[0], question.drain_depth, shown_in)
        if figure is not None:
            from kfield.design.calculators.drain_section import as_design
            from kfield.report.spacing_figure import write_figure

            drawn = min(results, key=lambda result: result.method != suitable)
            write_figure(as_design(question, drawn), figure, shown_in)
    if not as_json:
        typed = {name: settings[name] for name in _WITH_LENGTH}
        typed["ditch"] = (ditch or "").split(":")[:2]  # its slope has no unit
        notes = in_units([*notes, *bare_number_notes(typed, shown_in)], shown_in)
    print_calculation(results, lines, notes, as_json)
