"""The times of a hole's readings in days, from numbers, mm:ss, clock times or dates."""

import re

import numpy as np

from kfield.loaders.cells import Kind
from kfield.loaders.layout.table import Cells, Field, Table
from kfield.loaders.ledger import Floats, Ints, quoted
from kfield.loaders.values.dates import Calendar
from kfield.loaders.values.datetext import Parts, take_apart
from kfield.loaders.values.numbers import Numbers, read_numbers
from kfield.loaders.vocabulary.spelling import Problem
from kfield.notes import warning


def read_times(table: Table, field: Field, calendar: Calendar, holes: Ints) -> Numbers:
    """Each row's time from any fixed moment. `holes` tells the rows of one hole from another's."""
    cells = table.cells(field)
    is_text, is_duration = cells.kinds == Kind.TEXT, cells.kinds == Kind.DURATION
    times = np.where(is_duration | (cells.kinds == Kind.DATE), cells.numbers, np.nan)
    if is_duration.any():
        times[is_duration] = _stored(table, field, times[is_duration])
    if is_text.any():
        parts = take_apart(cells.texts[is_text])
        if np.mean(np.isfinite(parts.first + parts.hour)) > 0.5:
            times = calendar.dates(table, field, holes)
        else:
            times[is_text] = _spelt(table, field, parts)
    is_clock = np.isfinite(times)
    if is_clock.sum() <= np.sum(cells.kinds == Kind.NUMBER) and not _only_zeros(cells):
        return read_numbers(table, field, cells)
    if not is_clock.any():
        return read_numbers(table, field, cells)
    times[(cells.kinds == Kind.NUMBER) & (cells.numbers == 0)] = 0
    problems = np.where(cells.kinds == 0, Problem.BLANK, Problem.DOUBTFUL).astype(np.uint8)
    problems[np.isfinite(times)] = Problem.NONE
    return Numbers(np.where(np.isfinite(times), times, np.nan), problems, cells.at)


def _only_zeros(cells: Cells) -> bool:
    return not np.any(cells.numbers[cells.kinds == Kind.NUMBER])


def _says_minutes(field: Field) -> bool | None:
    """Whether the header makes "1:30" a minute and a half; None if it does not say."""
    unit, text = field.header.unit, field.header.unit_text or ""
    if unit:
        return unit.factor < 1 / 24
    if text:
        return bool(re.match(r"(?i)m", text))
    return False if field.header.term == "clock" else None


def _stored(table: Table, field: Field, days: Floats) -> Floats:
    """A spreadsheet takes a typed 1:30 for an hour and a half, whatever the header says."""
    minutes = days * 1440
    if not _says_minutes(field) or np.any(np.abs(minutes - np.round(minutes)) > 1e-4):
        return days
    steps = np.diff(np.unique(np.round(minutes)))
    if ":" not in (field.header.unit_text or "") or not len(steps) or steps.min() < 5:
        return days
    is_typed = minutes.max() >= 60
    reading = "minutes and seconds, as the header says" if is_typed else "they are stored"
    message = (
        f"The times are stored as hours and minutes, {steps.min():.0f} minutes or more apart, and "
        f"are read as {reading}. If that is wrong, K is out by a factor of 60: "
        "write the times as numbers, with their unit."
    )
    table.ledger.add(warning("time-format-assumed", message, table.place_of(field)))
    return days / 60 if is_typed else days


def _spelt(table: Table, field: Field, parts: Parts) -> Floats:
    is_time = np.isnan(parts.first) & np.isfinite(parts.hour)
    is_short = is_time & np.isnan(parts.seconds)
    days = np.where(is_time, parts.clock(), np.nan)
    if not is_short.any():
        return days
    in_minutes = _says_minutes(field)
    if in_minutes is None:
        first = parts.hour[is_short]
        is_proven = first.max() > 24 or np.isfinite(parts.fraction[is_short]).any()
        in_minutes = bool(is_proven or (first.min() == 0 and first.max() < 23))
        chosen, other = ("mm:ss", "hh:mm") if in_minutes else ("hh:mm", "mm:ss")
        field.infer(f"read as {chosen}")
        if (in_minutes and not is_proven) or (first.min() < 5 and not in_minutes):
            message = (
                f"{quoted(field.header.text)} is read as {chosen}. If it is {other}, K is out by a "
                f"factor of 60: pass {table.option_for(field, other)}."
            )
            table.ledger.add(warning("time-format-assumed", message, table.place_of(field)))
    if in_minutes:
        seconds = parts.hour * 60 + parts.minute + np.nan_to_num(parts.fraction)
        days[is_short] = np.where(parts.minute < 60, seconds / 86400, np.nan)[is_short]
    return days
