"""Gathers a reader's Python values into typed, sparse columns."""

import datetime as dt
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from kfield.loaders.cells import Column, Kind

_EPOCH = dt.datetime(1970, 1, 1)
_DAY = dt.timedelta(days=1)
# A time of 24 hours or more in a clock format comes back as a day in January 1900.
_DAY_ZERO = (dt.datetime(1899, 12, 31) - _EPOCH) / _DAY
_LONGEST_CLOCK_TIME = 31
_BATCH = 50_000


@dataclass(frozen=True)
class Fault:
    """A cell that shows an error, or with no text, a formula that was never calculated."""

    text: str | None = None


class ColumnBuilder:
    """Takes cells one by one or a stretch of a column at a time, in any order."""

    def __init__(self) -> None:
        self._pieces: defaultdict[int, list[Column]] = defaultdict(list)
        self._loose: defaultdict[int, tuple[list[int], list[Any]]] = defaultdict(lambda: ([], []))

    def add_cell(self, row: int, column: int, value: Any) -> None:
        rows, values = self._loose[column]
        rows.append(row)
        values.append(value)
        if len(rows) >= _BATCH:
            self.add_values(column, *self._loose.pop(column))

    def add_values(self, column: int, rows: Iterable[int], values: Sequence[Any]) -> None:
        self.add_column(column, typed_column(np.asarray(rows, np.int64), values))

    def add_column(self, column: int, piece: Column) -> None:
        if len(piece.rows):
            self._pieces[column].append(piece)

    def finish(self) -> dict[int, Column]:
        while self._loose:
            column, (rows, values) = self._loose.popitem()
            self.add_values(column, rows, values)
        return {column: joined(self._pieces.pop(column)) for column in sorted(self._pieces)}


def typed_column(rows: NDArray[np.int64], values: Sequence[Any]) -> Column:
    """The values that are not empty. Each Python type is converted in one sweep."""
    count = len(values)
    objects = np.fromiter(values, object, count)
    kinds = np.zeros(count, np.uint8)
    numbers = np.full(count, np.nan)
    texts = np.full(count, None, object)
    for python_type, where in _by_type(values):
        if python_type is Fault:
            texts[where] = [fault.text for fault in objects[where]]
            kinds[where] = [Kind.ERROR if text else Kind.UNCALCULATED for text in texts[where]]
        elif numeric := _numeric_form(python_type):
            kinds[where], convert = numeric
            numbers[where] = convert(objects[where])
        elif python_type is not type(None):
            texts[where] = stripped(map(str, objects[where]))
            kinds[where] = np.where(texts[where] == "", 0, Kind.TEXT)
    clock = (kinds == Kind.DATE) & (numbers >= _DAY_ZERO)
    clock &= numbers < _DAY_ZERO + _LONGEST_CLOCK_TIME
    kinds[clock] = Kind.DURATION
    numbers[clock] -= _DAY_ZERO
    infinite = np.isinf(numbers)
    kinds[infinite], numbers[infinite], texts[infinite] = Kind.ERROR, np.nan, "#NUM!"
    kinds[(kinds == Kind.NUMBER) & np.isnan(numbers)] = 0
    return Column(rows, kinds, numbers, texts)[kinds != 0]


def _by_type(values: Sequence[Any]) -> list[tuple[type, NDArray[np.bool_] | slice]]:
    codes = {kind: code for code, kind in enumerate(set(map(type, values)))}
    if len(codes) == 1:
        return [(type(values[0]), slice(None))]
    coded = np.fromiter(map(codes.__getitem__, map(type, values)), np.int16, len(values))
    return [(kind, coded == code) for kind, code in codes.items()]


def stripped(texts: Iterable[str]) -> NDArray[np.object_]:
    return np.fromiter(map(str.strip, texts), object)


def _numeric_form(python_type: type) -> tuple[Kind, Callable[[Any], Any]] | None:
    for types, kind, convert in _NUMERIC_FORMS:
        if issubclass(python_type, types):
            return kind, convert
    return None


def _floats(values: Any) -> Any:
    return values.astype(float)


def _moments(values: Any) -> Any:
    """Days since 1970 by the clock on the wall, whatever its time zone."""
    try:
        moments = pd.DatetimeIndex(values).tz_localize(None).to_numpy("datetime64[us]")
    except (ValueError, TypeError):  # several time zones, or a year that pandas cannot hold
        return [(value.replace(tzinfo=None) - _EPOCH) / _DAY for value in values]
    return (moments - np.datetime64(_EPOCH)) / np.timedelta64(_DAY)


def _days(values: Any) -> list[int]:
    return [value.toordinal() - _EPOCH.toordinal() for value in values]


def _clock_times(values: Any) -> Any:
    return _moments([dt.datetime.combine(_EPOCH, value) for value in values])


_NUMERIC_FORMS: tuple[tuple[Any, Kind, Callable[[Any], Any]], ...] = (
    (bool | np.bool_, Kind.BOOLEAN, _floats),
    (Real | Decimal, Kind.NUMBER, _floats),
    (dt.datetime, Kind.DATE, _moments),
    (dt.date, Kind.DATE, _days),
    (dt.time, Kind.DURATION, _clock_times),
    (dt.timedelta, Kind.DURATION, lambda values: [value / _DAY for value in values]),
)


def joined(pieces: list[Column]) -> Column:
    whole = Column(
        np.concatenate([piece.rows for piece in pieces]),
        np.concatenate([piece.kinds for piece in pieces]),
        np.concatenate([piece.numbers for piece in pieces]),
        np.concatenate([piece.texts for piece in pieces]),
    )
    if np.all(whole.rows[1:] > whole.rows[:-1]):
        return whole
    return whole[np.unique(whole.rows, return_index=True)[1]]
