"""Puts the quantities inside a sentence into US units."""

import re
from collections.abc import Iterable
from dataclasses import replace

from kfield.display import UnitSystem, format_value, shown
from kfield.notes import Note

_KINDS = ("length", "small_length", "rate", "conductivity", "transmissivity", "area", "resistance")
_KIND_OF_UNIT = {shown(kind, "si").label: kind for kind in (*_KINDS, "flow")}
_UNITS = "|".join(sorted(map(re.escape, _KIND_OF_UNIT), key=len, reverse=True))
_NUMBER = r"[-−]?\d+(?:,\d{3})*(?:\.\d+)?(?:e[-+]?\d+)?"
# A range shares its unit: "0.2 to 0.9 m", "between 3 and 5 m", "0.36 m/d (0.31 to 0.41)".
_QUOTED_OR_QUANTITY = re.compile(
    rf'"[^"]*"|(?<![\w.!-])'
    rf"(?P<numbers>(?:{_NUMBER} to |(?<=between ){_NUMBER} and |\d+\.\d+ (?:and|or|against) )?"
    rf"{_NUMBER}) (?P<unit>{_UNITS})(?![\w/])(?P<limits> \({_NUMBER} to {_NUMBER}\))?"
)


def sentence_in_units(sentence: str, units: UnitSystem, keep_si: bool = False) -> str:
    """`sentence` with each metric quantity in `units`. Text in double quotes is left alone.

    With `keep_si`, the US value follows the metric one in brackets.
    """
    if units == "si":
        return sentence

    def converted(match: re.Match[str]) -> str:
        if not match["unit"]:
            return match[0]
        kind = _KIND_OF_UNIT[match["unit"]]
        numbers, limits = (_numbers(match[part] or "", kind) for part in ("numbers", "limits"))
        quantity = f"{numbers} {shown(kind, units).label}{limits}"
        return f"{match[0]} ({quantity})" if keep_si else quantity

    return _QUOTED_OR_QUANTITY.sub(converted, sentence)


def in_units(notes: Iterable[Note], units: UnitSystem) -> list[Note]:
    """The notes with their quantities in `units`.

    A refusal, or a note on how a cell was read, keeps the metric value too: it may be the one
    that was typed.
    """

    def converted(note: Note) -> Note:
        keep_si = note.level == "error" or bool(note.cell and not note.subject_kind)
        return replace(note, message=sentence_in_units(note.message, units, keep_si))

    return [converted(note) for note in notes]


def _numbers(text: str, kind: str) -> str:
    def in_us(match: re.Match[str]) -> str:
        value = float(match[0].replace(",", "").replace("−", "-")) / shown(kind, "si").factor
        return format_value(value, kind, "us").split()[0]

    return re.sub(_NUMBER, in_us, text)
