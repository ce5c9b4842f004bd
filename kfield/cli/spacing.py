"""`kfield spacing`: spacing, head or rate of parallel drains."""

from pathlib import Path
from typing import Annotated

import typer

from kfield.cli.calculator_options import AsJson, Units, option
from kfield.cli.console import print_calculation, refusals_end_the_command

_SOIL, _METHOD, _FALL = "Soil and drain", "Method", "Falling water table (glover-dumm)"


def spacing(
    rate: Annotated[str | None, option("Drainage rate, like 7mm/d.", "RATE")] = None,
    head: Annotated[
        str | None, option("Water table midway, above drainage level.", "LENGTH")
    ] = None,
    spacing: Annotated[str | None, option("Between the drains.", "LENGTH")] = None,
    criterion: Annotated[
        str | None,
        option("dutch-arable, dutch-grassland or french, in place of rate and head.", "NAME"),
    ] = None,
    drain_depth: Annotated[
        str | None, option("Of drainage level. A criterion needs it.", "LENGTH")
    ] = None,
    ka: Annotated[
        str | None, option("K above drainage level. By default, the first layer's.", "K", _SOIL)
    ] = None,
    layer: Annotated[
        list[str] | None,
        option(
            "Repeat from drainage level down to the barrier. A thickness may be deep. "
            "With none, the drains lie on the barrier.",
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
            "Bottom width, water depth and side slope, in place of a radius.",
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

    A bare number is in metres and days.
    """
    settings = dict(locals())

    from kfield.design.drain_case import answer, compare, read_question
    from kfield.design.drain_settings import option_label, read_method
    from kfield.flow.drains.methods import choose_method
    from kfield.options import read_choice
    from kfield.report.sentences import in_units
    from kfield.report.spacing_lines import comparison_lines, spacing_lines

    with refusals_end_the_command(as_json):
        shown_in = read_choice(units, ("si", "us"), "--units")
        name = None if method is None else read_method(method, "--method", also=("all",))
        question = read_question(settings, layer or [], option_label)
        if name == "all":
            results, notes = compare(question)
            lines = comparison_lines(results, shown_in)
        else:
            results = [answer(question, name)]
            notes = list(results[0].notes)
            lines = spacing_lines(results[0], question.drain_depth, shown_in)
        if figure is not None:
            from kfield.design.drain_section import as_design
            from kfield.report.spacing_figure import write_figure

            suitable = choose_method(question.system)
            drawn = min(results, key=lambda result: result.method != suitable)
            write_figure(as_design(question, drawn), figure, shown_in)
    print_calculation(results, lines, notes if as_json else in_units(notes, shown_in), as_json)
