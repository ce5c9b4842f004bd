"""The times of a hole's readings in days, from numbers, mm:ss, clock times or dates."""

import re
from dataclasses import replace
from itertools import permutations

import numpy as np

from kfield.loaders.cells import Kind
from kfield.loaders.layout.table import Cells, Field, Table
from kfield.loaders.ledger import Floats, Ints, quoted
from kfield.loaders.values.dates import Calendar
from kfield.loaders.values.names import last_filled
from kfield.loaders.values.numbers import Numbers, read_numbers
from kfield.loaders.vocabulary.datetext import Parts, take_apart
from kfield.loaders.vocabulary.spelling import Problem
from kfield.notes import InputError, refusal, warning

_ELAPSED = re.compile(r"(?i)elapsed|dur|since|cum|écoulé|transcurrido")
_FIRST_HOUR = 7  # of field work; an earlier clock time may well be minutes and seconds
_MARKS = re.compile(r"(\d+) ?(?:['′]|min|m) ?(?:(\d\d?) ?(?:\"|″|''|s|sec)?)?")


def read_times(table: Table, calendar: Calendar, holes: Ints) -> Numbers:
    """Each row's time, from whichever column or pair of columns tells most rows apart."""
    fields = [each for each in table.fields if each.role == "time" and not table.is_empty(each)]
    if not fields:
        message = 'The readings have no times. Add them, or name them with --column "time=HEADER".'
        raise refusal("no-times", message, table.place)
    options: list[tuple[list[Field], Numbers]] = []
    faults = []
    for each in fields:
        try:
            options.append(([each], _column(table, each, calendar, holes)))
        except InputError as refused:
            faults.append((each, refused))
    # A date alone cannot stand in for times that lack their unit.
    if faults and all(own[0].header.term == "date" for own, _ in options):
        raise faults[-1][1]
    for ([first], coarse), ([second], fine) in permutations(options[:4], 2):
        if _completes(first, coarse, second, fine):
            source = last_filled(coarse.problems == Problem.NONE)
            total = np.where(source >= 0, coarse.values[source], 0) + fine.values
            options.insert(0, ([first, second], replace(fine, values=total)))
    chosen, times = max(options, key=lambda option: _merit(option[1]))
    for each in fields:
        each.is_used = each in chosen
    return times


def _completes(first: Field, coarse: Numbers, second: Field, fine: Numbers) -> bool:
    """Whether one column counts on from the other: a date and a clock, or minutes and seconds."""
    if first.header.term == "date":
        step = 1.0 if fine.dimension is None else 0.0
    else:
        step = coarse.factor if coarse.factor > fine.factor and fine.dimension else 0.0
    whole, part = (each.values[each.problems == Problem.NONE] for each in (coarse, fine))
    if not step or not len(whole) or not len(part) or part.max() >= step - 1e-9:
        return False
    return bool(np.allclose(whole / step, np.round(whole / step), rtol=0, atol=1e-6))


def _merit(times: Numbers) -> tuple[int, int]:
    """How often the time moves on from row to row, and how many rows have one."""
    known = times.values[times.problems == Problem.NONE]
    return int(np.sum(np.diff(known) > 0)), len(known)


def _column(table: Table, field: Field, calendar: Calendar, holes: Ints) -> Numbers:
    cells = table.cells(field)
    is_text, is_duration = cells.kinds == Kind.TEXT, cells.kinds == Kind.DURATION
    times = np.where(is_duration | (cells.kinds == Kind.DATE), cells.numbers, np.nan)
    if is_duration.any():
        times[is_duration] = _stored(table, field, times[is_duration])
    if is_text.any():
        texts = cells.texts[is_text]
        if any(mark in text for text in texts[:3] for mark in "'′"):
            texts = np.array([_as_clock(text) for text in texts], "O")
        parts = take_apart(texts)
        if np.mean(np.isfinite(parts.year)) > 0.5:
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


def _as_clock(text: str) -> str:
    """1'30" as 0:1:30."""
    match = _MARKS.fullmatch(text)
    return f"{int(match[1]) // 60}:{int(match[1]) % 60}:{match[2] or 0}" if match else text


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
    minutes, in_minutes = days * 1440, _says_minutes(field)
    if in_minutes is None:
        is_in_doubt = minutes.min() < 60 * _FIRST_HOUR
    else:
        is_in_doubt = in_minutes and ":" in (field.header.unit_text or "")
    if not is_in_doubt or np.any(np.abs(minutes - np.round(minutes)) > 1e-4):
        return days
    steps = np.diff(np.unique(np.round(minutes)))
    if not len(steps) or steps.min() < 5:
        return days
    is_typed = in_minutes and minutes.max() >= 60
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
        is_elapsed = field.header.name == "t" or _ELAPSED.search(field.header.name)
        in_minutes = bool(is_proven or is_elapsed or (first.min() == 0 and first.max() < 23))
        chosen, other = ("mm:ss", "hh:mm") if in_minutes else ("hh:mm", "mm:ss")
        field.infer(f"read as {chosen}")
        if (in_minutes and not is_proven) or (first.min() < _FIRST_HOUR and not in_minutes):
            message = (
                f"{quoted(field.header.text)} is read as {chosen}. If it is {other}, K is out by a "
                f"factor of 60: pass {table.option_for(field, other)}."
            )
            table.ledger.add(warning("time-format-assumed", message, table.place_of(field)))
    if in_minutes:
        seconds = parts.hour * 60 + parts.minute + np.nan_to_num(parts.fraction)
        days[is_short] = np.where(parts.minute < 60, seconds / 86400, np.nan)[is_short]
    return days
