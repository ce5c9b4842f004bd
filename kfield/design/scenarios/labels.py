"""A design's name, and the subject and the cell of its notes."""

import re
from collections.abc import Iterable
from dataclasses import replace

from kfield.fielddata import Scenario
from kfield.notes import Note

_STUDY_WIDE = ("default-criterion",)
# The equations name a calculator's options in brackets, and `kfield analyse` has none of those.
_CALCULATOR_OPTIONS = re.compile(r'("[^"]*")| \(--[a-z-]+(?:, --[a-z-]+)*\)')
# The equations know no cells. These are the settings to blame for their refusals, likeliest first.
_BLAMED = {
    "rate-above-k": ("rate", "ka"),
    "entrance-head-too-high": ("entrance_resistance", "head", "water_table_depth"),
    "head-does-not-fall": ("head", "water_table_depth", "initial_head"),
    "fall-not-described": ("method",),
    "method-needs-ka": ("ka", "method"),
    "method-needs-layers": ("method",),
    "method-needs-one-layer": ("method",),
    "no-permeable-soil": ("ka",),
    "no-aquifer": ("ka",),
    "drains-touch": ("spacing",),
    "wells-too-close": ("spacing",),
    "screen-below-base": ("screen_length",),
    "no-submerged-screen": ("entrance_resistance",),
}


def attached(notes: Iterable[Note], name: str, scenario: Scenario) -> list[Note]:
    """The notes about that design. One without a cell gets its cause's, or else the row's."""
    return [note if note.code in _STUDY_WIDE else _placed(note, name, scenario) for note in notes]


def _placed(note: Note, name: str, scenario: Scenario) -> Note:
    note = note.about("design", name)
    if note.file or note.cell:
        return note
    blamed = (each for each in _BLAMED.get(note.code, ()) if each in scenario.settings)
    place = scenario.places.get(next(blamed, ""), scenario.place)
    message = _CALCULATOR_OPTIONS.sub(r"\1", note.message)
    return replace(note, message=message, file=place.file, cell=place.cell)
