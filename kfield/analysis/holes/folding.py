"""Keeps a large survey's notes readable."""

from collections import defaultdict
from collections.abc import Container, Sequence
from dataclasses import replace

from kfield.notes import Note

# The graver a note, the more of its kind may stand one by one.
_MOST_ALIKE = {"info": 8, "warning": 30, "error": 100}
_LISTED = 5


def fold(notes: Sequence[Note]) -> list[Note]:
    """The notes, with each crowd of one code replaced by one that counts and locates them."""
    by_code = defaultdict(list)
    for note in notes:
        by_code[note.code, note.level].append(note)
    folded = []
    for note in notes:
        alike = by_code[note.code, note.level]
        if len(alike) <= _MOST_ALIKE[note.level]:
            folded.append(note)
        elif note is alike[0]:
            folded.append(_summary(alike))
    return folded


def listed(items: Sequence[str]) -> str:
    """The first few items, and a count of the rest."""
    rest = len(items) - _LISTED
    return ", ".join(items[:_LISTED]) + (f" and {rest} more" if rest > 0 else "")


def unused_name(name: str, taken: Container[str]) -> str:
    """`name`, numbered if it is taken."""
    candidate, number = name, 1
    while candidate in taken:
        number += 1
        candidate = f"{name} ({number})"
    return candidate


def _summary(alike: Sequence[Note]) -> Note:
    first = alike[0]
    cells: dict[str | None, str | None] = {}
    for note in alike:
        cells.setdefault(note.subject, note.cell)
    if len(cells) == 1:
        return replace(first, message=f"{first.message} There are {len(alike)} such notes.")
    names = [f'"{name}" ({cell})' if cell else f'"{name}"' for name, cell in cells.items()]
    same = all(note.message == first.message for note in alike)
    message = (
        f"In {len(cells)} {first.subject_kind}s: {listed(names)}. "
        f"{'' if same else 'The first of them: '}{first.message}"
    )
    return replace(first, message=message, subject_kind=None, subject=None)
