"""The options that the calculators declare alike."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated, Any, TypeAlias

import typer

from kfield.display import UnitSystem
from kfield.notes import InputError

Units: TypeAlias = Annotated[
    str, typer.Option(help="Units shown; never of the JSON.", metavar="si|us")
]
AsJson: TypeAlias = Annotated[bool, typer.Option("--json", help="Print the result as JSON.")]


def option(text: str, metavar: str, panel: str | None = None) -> Any:
    """An option that stays text until its unit is read."""
    return typer.Option(help=text, metavar=metavar, show_default=False, rich_help_panel=panel)


@contextmanager
def calculating_in(units: str, as_json: bool) -> Iterator[UnitSystem]:
    """The units to show. A refusal inside the block is worded in them."""
    from kfield.options import read_choice
    from kfield.report.sentences import in_units

    system = read_choice(units, ("si", "us"), "--units")
    try:
        yield system
    except InputError as refused:
        # The doubt about a typed value names the US unit itself.
        if as_json or refused.notes[-1].code == "implausible-value":
            raise
        raise InputError(*in_units(refused.notes, system)) from None
