"""Tests given in one row each: a first level, a last one and the time between them."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from kfield.loaders.holes.elapsed import read_times
from kfield.loaders.holes.series import Series, Water, count_left_out
from kfield.loaders.layout.table import Field, Table
from kfield.loaders.ledger import quoted
from kfield.loaders.values.dates import Calendar
from kfield.loaders.values.names import Values
from kfield.loaders.values.numbers import read_numbers, report_problems
from kfield.loaders.values.subjects import subjects
from kfield.loaders.vocabulary.ends import ROLE_OF_END, find_ends
from kfield.notes import InputError, refusal

_INTERVAL = re.compile(r"(?i)^(?:[Δ∆] ?|d|delta )t\b")
_LONGEST_TEST = 0.25  # d; a longer "time" is more likely the time of day


def two_readings(table: Table, calendar: Calendar) -> Iterator[Series]:
    """A run for each row, if the table has these three columns."""
    ends, time = find_ends(table.block.headers), _interval(table)
    if not ends or not time:
        return
    first, last = (Field(ROLE_OF_END[str(end.term)], end, at) for at, end in ends.items())
    values, holes = Values(table), subjects(table, "hole")
    table.fields += [first, last, time]
    try:
        days = read_times(table, calendar, np.arange(len(table.rows)))
        start, end = (read_numbers(table, each, table.cells(each)) for each in (first, last))
        if days.dimension is None and np.any(days.values > _LONGEST_TEST):
            message = (
                f"{quoted(time.header.text)} must be the time between the two readings. "
                "Write it as a number, with its unit in the header."
            )
            raise refusal("no-times", message, table.place_of(time))
    except InputError as refused:
        yield from (Series(values, h.name, None, h.rows, fault=refused.notes[0]) for h in holes)
        return
    for each in (days, start, end):
        report_problems(table, each.problems, each.at)
    count_left_out(table, days.problems, np.maximum(start.problems, end.problems))
    levels, at = np.column_stack([start.values, end.values]), np.column_stack([start.at, end.at])
    has_levels = np.isfinite(levels).all(axis=1)
    table.left_out["no time between the readings"] += int(np.sum(has_levels & (days.values <= 0)))
    is_usable = has_levels & (days.values > 0)
    for hole in holes:
        for row in hole.rows[is_usable[hole.rows]].tolist():
            water = Water(first, np.array([0, days.values[row]]), levels[row], at[row])
            yield Series(values, hole.name, values.text("run", row), np.array([row]), [water])


def _interval(table: Table) -> Field | None:
    for at, header in table.block.headers.items():
        if header.term == "time" or _INTERVAL.match(header.name):
            return Field("time", replace(header, term="time", other=False), at)
    return None
