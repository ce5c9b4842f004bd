"""`kfield template`: write a workbook to fill in."""

from pathlib import Path
from typing import Annotated

import typer

from kfield.cli.console import print_lines
from kfield.notes import Place, refusal


def template(
    file: Annotated[
        Path | None,
        typer.Argument(
            help="The new .xlsx file. By default field.xlsx, or example.xlsx with --example.",
            metavar="FILE",
            show_default=False,
        ),
    ] = None,
    example: Annotated[
        bool, typer.Option("--example", help="Fill it in with the worked examples of ILRI 16.")
    ] = False,
    units: Annotated[str, typer.Option(help="Units of the headers.", metavar="si|us")] = "si",
) -> None:
    """Write a workbook to fill in. An existing file is never overwritten."""
    from kfield.options import read_choice
    from kfield.report.example import EXAMPLE
    from kfield.report.template import template_bytes

    path = file or Path("example.xlsx" if example else "field.xlsx")
    system = read_choice(units, ("si", "us"), "--units")
    _create(path, template_bytes(system, EXAMPLE if example else None))
    name = f'"{path}"' if " " in str(path) else path
    next_step = "Now run" if example else "Fill it in, then run"
    print_lines([f"Wrote {path}", f"{next_step}: kfield analyse {name}"])


def _create(path: Path, contents: bytes) -> None:
    place = Place(str(path))
    if path.suffix.casefold() != ".xlsx":
        message = "The template is an Excel workbook. Give it a name that ends in .xlsx."
        raise refusal("template-not-xlsx", message, place)
    created = False
    try:
        if not path.parent.exists():
            path.parent.mkdir(parents=True)
        with path.open("xb") as stream:
            created = True
            stream.write(contents)
    except FileExistsError:
        message = "This file exists, and may hold your data. Give the template another name."
        raise refusal("template-exists", message, place) from None
    except OSError as fault:
        if created:
            path.unlink()
        message = f"The template cannot be written: {fault.strerror}. Choose another place."
        raise refusal("template-not-written", message, place) from None
