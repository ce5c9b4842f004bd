"""One number as people type it: with a decimal comma, grouped digits, or a unit after it."""

import math
import re
from enum import IntEnum
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from kfield.loaders.ledger import Floats
from kfield.loaders.vocabulary.synonyms import DEEP, DRY, MISSING, listed
from kfield.units import Unit, parse_quantity, parse_unit


class Problem(IntEnum):
    """Why a cell gives no value."""

    NONE = 0
    BLANK = 1
    MISSING = 2
    DRY = 3
    ERROR = 4
    DOUBTFUL = 5
    UNCALCULATED = 6
    DATE = 7
    SCALE = 8


class Spelt(NamedTuple):
    """`decimal` is the decimal mark that the spelling proves, or "?" as for "1,234".

    For "?", `value` takes the mark as decimal; as a separator, it gives a thousand times that.
    """

    value: float
    problem: Problem = Problem.NONE
    decimal: str = ""
    unit: Unit | None = None


_SIGNS = str.maketrans(
    {"−": "-", "–": "-", "—": "-", "٫": ".", "．": ".", "，": ",", "’": " ", "'": " "}
    | dict.fromkeys("\u00a0\u202f\u2009\u2007", " ")
    | dict.fromkeys("\u200b\u200e\u200f\ufeff")
)
_PLAIN = re.compile(r"[-+]?(?:\d+(?:([.,])\d*)?|([.,])\d+)(?:[eE][-+]?\d+)?")
_EITHER = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}([ .,])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d+)?")
_WITH_UNIT = re.compile(r"([-+]?[\d.,][\d., ]*?(?:[eE][-+]?\d+)?) ?([^\d\s.,].*)")
_MARKERS = {
    **dict.fromkeys(listed(MISSING), Spelt(math.nan, Problem.MISSING)),
    **dict.fromkeys(listed(DRY), Spelt(math.nan, Problem.DRY)),
    **dict.fromkeys(listed(DEEP), Spelt(math.inf)),
}


def read_number(text: str) -> Spelt:
    """The number that `text` spells. "deep" is infinite."""
    if match := _PLAIN.fullmatch(text):
        mark = match[1] or match[2] or ""
        value = float(text.replace(",", "."))
        if not math.isfinite(value):
            return Spelt(math.nan, Problem.DOUBTFUL)
        return Spelt(value, Problem.NONE, mark + "?" if mark and _EITHER.fullmatch(text) else mark)
    plain = text.translate(_SIGNS).strip()
    if plain != text and plain:
        return read_number(plain)
    if match := _GROUPED.fullmatch(text):
        value = float(text.replace(match[1], "").replace(",", "."))
        return Spelt(value, decimal=match[2] or {".": ",", ",": "."}.get(match[1], ""))
    if (match := _WITH_UNIT.fullmatch(text)) and (unit := parse_unit(match[2])):
        number = read_number(match[1])
        return number if number.unit else number._replace(unit=unit)
    if "/" in text and (fraction := parse_quantity(text)):
        return Spelt(fraction[0], unit=fraction[1])
    return _MARKERS.get(text.casefold()) or Spelt(math.nan, _problem_of(plain))


def _problem_of(text: str) -> Problem:
    if not text.strip("-_.*/ "):
        return Problem.MISSING
    is_error = re.fullmatch(r"#[\w/¡¿]+[!?]?|Err:\d+", text)
    return Problem.ERROR if is_error else Problem.DOUBTFUL


def as_numbers(numbers: Floats, texts: NDArray[np.object_]) -> Floats:
    """Cells as the numbers that they hold or spell, for a first look. NaN where they do neither."""
    codes, spellings = pd.factorize(np.where(np.isnan(numbers), texts, np.array(None)))
    spelt = np.array([*(read_number(text).value for text in spellings), np.nan])
    return np.where(codes < 0, numbers, spelt[codes])


def shows_decimal_comma(text: str) -> bool:
    """Whether `text` is a number that can only be read with a decimal comma."""
    return "," in text and read_number(text).decimal == ","
