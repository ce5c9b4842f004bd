"""What every command prints: results to standard output, notes to standard error."""

import json
import sys
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

import typer

from kfield.display import printable
from kfield.notes import Level, Note
from kfield.results.record import to_json

_COLOURS = {"info": None, "warning": "yellow", "error": "red"}
_MOST_ALIKE = {"info": 1, "warning": 5, "error": 20}


def print_lines(lines: Iterable[str]) -> None:
    """Results, as plain text: nothing in them is markup or a control sequence."""
    sys.stdout.write("".join(f"{printable(line)}\n" for line in lines))


def print_notes(notes: Iterable[Note]) -> None:
    """One line for each note, the gravest last. Of a crowd with one code, only the first few."""
    crowds: dict[tuple[Level, str], list[Note]] = defaultdict(list)
    for note in sorted(notes, key=lambda note: list(_MOST_ALIKE).index(note.level)):
        crowds[note.level, note.code].append(note)
    for (level, code), crowd in crowds.items():
        label = typer.style(f"{level}:", fg=_COLOURS[level])
        lines = [f"{label} {printable(str(note))} [{code}]" for note in crowd[: _MOST_ALIKE[level]]]
        if more := len(crowd) - len(lines):
            lines[-1] += f" (and {more:,} more like this)"
        typer.echo("\n".join(lines), err=True)


def print_json(document: Mapping[str, Any]) -> None:
    """A JSON document, in ASCII so that any pipe carries it."""
    sys.stdout.write(json.dumps(document, indent=2, allow_nan=False) + "\n")


def print_calculation(
    results: Iterable[Any], lines: Iterable[str], notes: Iterable[Note], as_json: bool
) -> None:
    """A calculator's answer: `results` as JSON, or else `lines` and the notes."""
    if as_json:
        print_json({"format": 1, "results": to_json(results), "notes": to_json(notes)})
    else:
        print_lines(lines)
        print_notes(notes)
