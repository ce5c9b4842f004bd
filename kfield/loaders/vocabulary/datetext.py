"""Text dates and times, taken apart a whole column at a time.

Texts that differ only in their digits have one layout. So a pattern is matched once for each
layout, and the digits are then read from all its texts together.
"""

import re
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from kfield.loaders.ledger import Floats, groups
from kfield.loaders.vocabulary.terms import words

_LONGEST = 48
_CHUNK = 1 << 16
_MONTHS = (
    "jan janv january janvier enero ene janeiro januar januari janner",
    "feb february fev fevr fevrier febrero fevereiro februar februari",
    "mar march mars marzo marco marz mrz maart mrt",
    "apr april avr avril abr abril",
    "may mai mayo maio mei",
    "jun june juin junio junho juni",
    "jul july juil juillet julio julho juli",
    "aug august aout ago agosto augustus",
    "sep sept september septembre septiembre set setembro",
    "oct october octobre octubre out outubro okt oktober",
    "nov november novembre noviembre novembro",
    "dec december decembre dic diciembre dez dezembro dezember",
)
MONTHS = {name: number for number, names in enumerate(_MONTHS, 1) for name in names.split()}
_IDLE = re.compile(r"t|st|nd|rd|th|er|de|of|at|um|a|(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*")
_CLOCK = re.compile(
    r"(?<![\d:])(?P<hour>\d{1,3})[:h](?P<minute>\d\d?)(?::(?P<second>\d\d?))?(?P<fraction>[.,]\d+)?"
    r"\s*(?P<half>[ap]\.? ?m\b\.?)?\s*(?:(?P<utc>z|utc|gmt)|[a-z]{1,2}[sde]t\b|h\b|uhr)?"
    r"\s*(?:(?P<sign>[-+])(?P<zone_hour>\d\d?):?(?P<zone_minute>\d\d)?$)?",
    re.IGNORECASE,
)


class Parts(NamedTuple):
    """The numbers in each text, NaN where it has none; all NaN if it is no date or time.

    `first` and `second` are the day and the month, in that order where `ordered` is 1 and in
    either order where it is 0. `hour` to `seconds` are a clock's two or three numbers.
    """

    year: Floats
    first: Floats
    second: Floats
    ordered: Floats
    hour: Floats
    minute: Floats
    seconds: Floats
    fraction: Floats
    zone: Floats  # hours ahead of UTC

    def clock(self) -> Floats:
        """The time of day in days, NaN where there is none."""
        seconds = np.nan_to_num(self.seconds) + np.nan_to_num(self.fraction)
        days = (self.hour - np.nan_to_num(self.zone)) / 24 + self.minute / 1440 + seconds / 86400
        return np.where((self.minute < 60) & (seconds < 61), days, np.nan)


Span = tuple[int, int]
Layout = dict[str, Span | float]


def take_apart(texts: NDArray[np.object_]) -> Parts:
    """The parts of each text."""
    table = np.full((len(Parts._fields), len(texts)), np.nan)
    for start in range(0, len(texts), _CHUNK):
        chunk = texts[start : start + _CHUNK]
        width = min(max(map(len, chunk)), _LONGEST)
        letters = chunk.astype(f"U{width}").view(np.uint32).reshape(len(chunk), width).T.copy()
        shapes = np.zeros(len(chunk), np.uint64)
        for position in letters:
            shapes = shapes * np.uint64(1_000_003) + np.where(position - 48 < 10, 48, position)
        for _, rows in groups(pd.factorize(shapes)[0]):
            sample = chunk[rows[0]]
            layout = _layout(sample) if len(sample) <= width else None
            if layout:
                own = letters if len(rows) == len(chunk) else letters[:, rows]
                table[:, start + rows] = _read(layout, own)
    return Parts(*table)


def _read(layout: Layout, letters: NDArray[np.uint32]) -> Floats:
    found = {}
    for name, where in layout.items():
        if isinstance(where, tuple):
            digits = letters[where[0] : where[1]] - 48.0
            found[name] = 10.0 ** np.arange(len(digits))[::-1] @ digits
        else:
            found[name] = np.full(letters.shape[1], where, float)
    if "half" in found:
        found["hour"] = found["hour"] % 12 + found["half"]
    if "fraction" in found:
        found["fraction"] /= found["fraction_scale"]
    if "sign" in found:
        found["zone"] = found["sign"] * (found["zone_hour"] + found.get("zone_minute", 0) / 60)
    absent = np.full(letters.shape[1], np.nan)
    return np.array([found.get(name, absent) for name in Parts._fields])


def _layout(text: str) -> Layout | None:
    """Where each part stands in `text`, or its value where a word gives it."""
    if re.search(r"(?![0-9])\d", text):
        return None
    if packed := re.fullmatch(r"(\d{4})(\d\d)(\d\d)[T _]?(\d\d)(\d\d)(\d\d)?Z?", text):
        names = ("year", "second", "first", "hour", "minute", "seconds")
        spans = {name: packed.span(at) for at, name in enumerate(names, 1) if packed[at]}
        return {**spans, "ordered": 1}
    layout: Layout = {}
    if clock := _CLOCK.search(text):
        layout = _clock_layout(clock)
        text = text[: clock.start()] + " " * len(clock[0]) + text[clock.end() :]
    if re.search(r"[^\w\s.,/'’-]", text):
        return None
    named = [word for word in words(re.sub(r"\d", " ", text)) if not _IDLE.fullmatch(word)]
    numbers = [match.span() for match in re.finditer(r"\d+", text)]
    if not named and not numbers:
        return layout
    if len(named) > 1 or (named and named[0] not in MONTHS):
        return None
    date = _date_layout(numbers, MONTHS[named[0]] if named else None)
    return layout | date if date else None


def _clock_layout(clock: re.Match[str]) -> Layout:
    names = ("hour", "minute", "second", "zone_hour", "zone_minute")
    layout: Layout = {
        "seconds" if name == "second" else name: clock.span(name) for name in names if clock[name]
    }
    if clock["fraction"]:
        layout["fraction"] = (clock.start("fraction") + 1, clock.end("fraction"))
        layout["fraction_scale"] = 10.0 ** (len(clock["fraction"]) - 1)
    if clock["half"]:
        layout["half"] = 12 * (clock["half"][0] in "pP")
    if clock["utc"] and not clock["sign"]:
        layout["zone"] = 0
    if clock["sign"]:
        layout["sign"] = -1 if clock["sign"] == "-" else 1
    return layout


def _date_layout(numbers: list[Span], month: int | None) -> Layout | None:
    widths = "".join(str(min(last - first, 9)) for first, last in numbers).replace("1", "2")
    if month:
        names = {"2": "first", "22": "first year", "24": "first year", "42": "year first"}
        if widths not in names:
            return None
        return {
            "second": month,
            "ordered": 1,
            **dict(zip(names[widths].split(), numbers, strict=True)),
        }
    if widths == "8":
        at = numbers[0][0]
        numbers, widths = [(at, at + 4), (at + 4, at + 6), (at + 6, at + 8)], "422"
    if widths == "422":
        return {"year": numbers[0], "second": numbers[1], "first": numbers[2], "ordered": 1}
    if widths in ("22", "222", "224"):
        return {"ordered": 0, **dict(zip(("first", "second", "year"), numbers, strict=False))}
    return None
