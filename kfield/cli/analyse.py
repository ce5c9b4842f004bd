"""`kfield analyse`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from kfield.cli.bare_numbers import bare_number_notes
from kfield.cli.calculator_options import calculating_in
from kfield.cli.console import print_json, print_lines, print_notes
from kfield.cli.progress_bar import progress_bar
from kfield.options import DEFAULT_FORMATS, read_formats

Text = str | None
_MEASURES = (
    *("spacing", "drain_depth", "drain_radius", "barrier_depth", "drain_length", "head_error"),
    *("design_rate", "design_head", "design_depth"),
)


def _option(panel: str, metavar: str, help: str, *flags: str) -> Any:
    return typer.Option(*flags, metavar=metavar, help=help, rich_help_panel=panel)


def _geometry(help: str) -> Any:
    return _option("Geometry, for every plot", "LENGTH", help)


def analyse(
    files: Annotated[
        list[Path],
        typer.Argument(
            metavar="FILE...",
            readable=False,
            help="Workbooks (.xlsx, .xlsm, .xls, .ods) or text files (.csv, .tsv) of one study.",
        ),
    ],
    output: Annotated[
        Path | None,
        _option(
            "Output", "DIR", "Report folder. Default: reports/<file's name>.", "-o", "--output"
        ),
    ] = None,
    format: Annotated[str, _option("Output", "LIST", "Any of html,xlsx,json,pdf.")] = (
        DEFAULT_FORMATS
    ),
    as_json: Annotated[
        bool,
        typer.Option(
            "--json", help="Print JSON; write files only with -o.", rich_help_panel="Output"
        ),
    ] = False,
    units: Annotated[str, _option("Output", "si|us", "Units of the summary and report.")] = "si",
    spacing: Annotated[Text, _geometry("Distance between the drains, such as 20m or 75ft.")] = None,
    drain_depth: Annotated[Text, _geometry("Depth of the drains below the surface.")] = None,
    drain_radius: Annotated[Text, _geometry("Radius of the drains, such as 5cm.")] = None,
    barrier_depth: Annotated[Text, _geometry("Depth of the impermeable layer, or deep.")] = None,
    drain_length: Annotated[Text, _geometry("Length drained, for flow in L/s or gpm.")] = None,
    confidence: Annotated[str, _option("Fit", "LEVEL", "Level of the two-sided limits.")] = "90%",
    regime: Annotated[
        Text, _option("Fit", "NAME", "recession (the default) or steady flow.")
    ] = None,
    procedure: Annotated[
        Text, _option("Fit", "auto|1|2|3|4", "Overrule the pattern that is found.")
    ] = None,
    select: Annotated[
        str,
        _option(
            "Fit", "ROWS", "all, recession, or auto: a log's recessions and every hand reading."
        ),
    ] = "auto",
    head_error: Annotated[
        Text, _option("Fit", "LENGTH", "Standard deviation of a head reading, such as 2cm.")
    ] = None,
    precision: Annotated[
        Text, _option("Fit", "SHARE", "Precision wanted of a survey's mean. Default: 20%.")
    ] = None,
    textbook: Annotated[
        bool,
        typer.Option(
            "--textbook", help="Feed the textbook K to surveys and designs.", rich_help_panel="Fit"
        ),
    ] = False,
    design_rate: Annotated[
        Text, _option("Design", "RATE", "Drainage rate. Default: 7mm/d.")
    ] = None,
    design_head: Annotated[
        Text, _option("Design", "LENGTH", "Water table midway, above drain level.")
    ] = None,
    design_depth: Annotated[
        Text, _option("Design", "LENGTH", "Water table midway, below the surface. Default: 0.5m.")
    ] = None,
    criterion: Annotated[
        Text, _option("Design", "NAME", "dutch-arable, dutch-grassland or french.")
    ] = None,
    column: Annotated[
        list[str] | None,
        _option(
            "Reading",
            "ROLE=WHERE",
            'Give a column its role, as in "discharge=Flow!C (cm/d)". Repeatable.',
        ),
    ] = None,
    dates: Annotated[Text, _option("Reading", "dmy|mdy", "Order of ambiguous text dates.")] = None,
) -> None:
    """Fit K with confidence limits from field data, design a spacing and write the report.

    A value may carry a unit, as in 7mm/d, 4ft or 10cm. A bare number is metres and days.
    """
    keywords = dict(locals())
    for name in ("files", "output", "format", "as_json"):
        del keywords[name]

    with calculating_in(units, as_json) as system, progress_bar():
        formats = read_formats(format)
        folder = output or (None if as_json else Path("reports", files[0].stem))
        call_notes = bare_number_notes({name: keywords[name] for name in _MEASURES}, system)
        if folder:
            from kfield.report.output import check_outputs

            call_notes += check_outputs(folder, formats, files)
        from kfield.study import analyse as analyse_study

        study = analyse_study(*files, **keywords)
        written = study.write(folder, formats) if folder else []

    if as_json:
        print_notes(call_notes)
        print_json(study.to_dict())
    else:
        from kfield.report.sentences import in_units
        from kfield.report.summary import summary_lines

        print_notes([*in_units(study.notes, system), *call_notes])
        print_lines([*summary_lines(study, system), "", *(f"Wrote {path}" for path in written)])
    raise typer.Exit(int(any(note.level == "error" for note in study.notes)))
