"""The options that the calculators declare alike."""

from typing import Annotated, Any, TypeAlias

import typer

Units: TypeAlias = Annotated[
    str, typer.Option(help="Units shown; never of the JSON.", metavar="si|us")
]
AsJson: TypeAlias = Annotated[bool, typer.Option("--json", help="Print the result as JSON.")]


def option(text: str, metavar: str, panel: str | None = None) -> Any:
    """An option that stays text until its unit is read."""
    return typer.Option(help=text, metavar=metavar, show_default=False, rich_help_panel=panel)
