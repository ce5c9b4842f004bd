"""The `kfield` command: its subcommands, and how any run ends."""

import os
from collections.abc import Sequence
from typing import Annotated

import typer

from kfield.cli.analyse import analyse
from kfield.cli.console import print_json, print_notes
from kfield.cli.leaching import leaching
from kfield.cli.spacing import spacing
from kfield.cli.template import template
from kfield.cli.wells import wells
from kfield.notes import InputError, Note, error
from kfield.results.record import to_json
from kfield.version import __version__

_INTERRUPTED = 130

app = typer.Typer(add_completion=False, context_settings={"help_option_names": ["-h", "--help"]})
for command in (analyse, spacing, wells, leaching, template):
    app.command()(command)
app.command("analyze", hidden=True)(analyse)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"kfield {__version__}")
        raise typer.Exit


@app.callback()
def _kfield(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Hydraulic conductivity from field workbooks, carried into drain and well spacing.

    To try it: kfield template example.xlsx --example, then kfield analyse example.xlsx
    """


def run(arguments: Sequence[str]) -> int:
    """Run one command line and return its exit status."""
    try:
        status = app(args=list(arguments) or ["--help"], prog_name="kfield", standalone_mode=False)
    except (KeyboardInterrupt, typer.Abort):
        status = _INTERRUPTED
    except InputError as refused:
        return _refuse(refused.notes, arguments)
    except Exception as fault:
        if os.environ.get("KFIELD_DEBUG"):
            raise
        return _refuse([_explained(fault)], arguments)
    if status == _INTERRUPTED:
        typer.echo("Interrupted. No file was left half written.", err=True)
    return int(status or 0) if arguments else 2


def _refuse(notes: Sequence[Note], arguments: Sequence[str]) -> int:
    if "--json" in arguments:
        is_calculator = arguments[0] in ("spacing", "wells", "leaching")
        results: dict[str, object] = {"results": []} if is_calculator else {}
        print_json({"format": 1, **results, "notes": to_json(notes)})
    print_notes(notes)
    return 2


def _explained(fault: Exception) -> Note:
    # The class of a usage error differs between typer's releases, but each has this method.
    if describe := getattr(fault, "format_message", None):
        command = getattr(getattr(fault, "ctx", None), "command_path", "kfield")
        return error("bad-call", f"{describe()} See {command} --help.")
    if isinstance(fault, MemoryError):
        return error(
            "out-of-memory", "There is not enough memory. Analyse fewer files or plots at a time."
        )
    return error(
        "internal-error",
        f"kfield failed, through a fault of its own ({type(fault).__name__}: {fault}). "
        "Please report it with the input; KFIELD_DEBUG=1 shows the details.",
    )
