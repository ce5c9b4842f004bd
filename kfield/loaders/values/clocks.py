"""Dates that are stored as plain numbers, and times of day in a column of their own."""

import re

import numpy as np

from kfield.loaders.cells import Kind
from kfield.loaders.layout.table import BLANK, Cells, Field, Table
from kfield.loaders.ledger import Floats, Mask
from kfield.loaders.values.civil import civil_days
from kfield.loaders.values.names import last_filled
from kfield.loaders.values.numbers import read_numbers
from kfield.loaders.vocabulary.datetext import take_apart

_SERIAL_1970 = 25569
_SERIAL_1904 = 1462


def from_numbers(
    table: Table, column: Field, cells: Cells, numbers: Floats, is_number: Mask, dated: bool
) -> Floats:
    """Numbers in a column of dates: serial numbers, packed digits, or time since a start."""
    values = numbers[is_number]
    middle = np.median(values)
    is_elapsed = column.header.unit is not None and column.header.unit.dimension == "time"
    if not is_elapsed and 15_000 < middle < 80_000:
        column.infer(
            "serial numbers, counted from " + ("1904" if table.sheet.dates_from_1904 else "1900")
        )
        days = values - _SERIAL_1970 + _SERIAL_1904 * table.sheet.dates_from_1904
        return np.where(values > 15_000, days, np.inf)
    for digits in (1, 1e4, 1e6):
        if not is_elapsed and 19e6 < middle / digits < 22e6:
            column.infer("digits of year, month and day")
            date, clock = np.divmod(values, digits)
            clock = clock * 1e6 / digits
            seconds = clock // 1e4 * 3600 + clock // 100 % 100 * 60 + clock % 100
            days = civil_days(date // 1e4, date // 100 % 100, date % 100) + seconds / 86400
            return np.where(np.isnan(days), np.inf, days)
    if 3e8 < middle < 4e9 or 3e11 < middle < 4e12:
        column.infer("Unix time")
        return values / (86400 if middle < 4e9 else 86_400_000)
    if dated or (column.role == "date" and not is_elapsed):
        return np.full(len(values), np.inf)
    column.infer("time since the start, with no calendar date")
    if column.role == "day" and not is_elapsed:
        return values
    elapsed = read_numbers(table, column, cells).values[is_number]
    return np.where(np.isnan(elapsed), np.inf, elapsed)


def has_two_decimals(cells: Cells) -> bool:
    """Whether a text file spells every number here like 29.12 or 10.30."""
    texts = cells.texts[cells.kinds == Kind.NUMBER][:200]
    return bool(len(texts)) and all(re.fullmatch(r"\d\d?\.[0-5]\d", text or "") for text in texts)


def clock_times(table: Table, column: Field, cells: Cells) -> Floats:
    """A column of times of day, in days; NaN where empty and infinite where unreadable."""
    clock = np.where(cells.kinds == BLANK, np.nan, np.inf)
    is_stored = (cells.kinds == Kind.DURATION) | (cells.kinds == Kind.DATE)
    clock[is_stored] = np.where(cells.kinds == Kind.DATE, cells.numbers % 1, cells.numbers)[
        is_stored
    ]
    is_text, is_number = cells.kinds == Kind.TEXT, cells.kinds == Kind.NUMBER
    if is_text.any():
        read = take_apart(cells.texts[is_text]).clock()
        clock[is_text] = np.where(np.isnan(read), np.inf, read)
    if is_number.any():
        values, unit = cells.numbers[is_number], column.header.unit
        is_packed = np.all((values % 1 == 0) & (values % 100 < 60)) and 100 <= values.max() <= 2400
        if values.max() > 1 and not unit and has_two_decimals(cells):
            clock[is_number] = values // 1 / 24 + np.round(values % 1 * 100) / 1440
        elif values.max() <= 1 and not unit:
            clock[is_number] = values
        elif is_packed and not (unit and unit.factor < 1 / 24):
            clock[is_number] = values // 100 / 24 + values % 100 / 1440
        else:
            clock[is_number] = values * (unit.factor if unit else 1 / 24)
    return clock


def with_clock(days: Floats, clock: Floats, column: Field) -> Floats:
    """Dates with their times of day. A date holds until the next is written."""
    is_known = np.isfinite(days)
    if np.any(np.abs(days[is_known] - np.round(days[is_known])) > 1e-5):
        column.is_used = False  # The dates have their own times.
        return days
    if np.sum(np.isfinite(clock) & (clock > 1.001)) > len(clock) / 10:
        column.is_used = False  # Time since some start, and not the time of day.
        return days
    source = last_filled(~np.isnan(days))
    days = np.where(np.isnan(days) & np.isfinite(clock) & (source >= 0), days[source], days)
    return np.round(days) + np.where(np.isnan(clock), 0, np.abs(clock))


def past_midnight(clock: Floats) -> Floats:
    """Clock times as elapsed days: a jump back of over half a day is a new day."""
    known = np.isfinite(clock)
    days = clock.copy()
    if known.any() and clock[known].max() <= 1:
        days[known] += np.cumsum(np.diff(clock[known], prepend=-1) < -0.5)
    return days
