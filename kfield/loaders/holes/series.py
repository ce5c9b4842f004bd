"""The Hole readings tables, cut into the runs of each hole."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from kfield.loaders.holes.elapsed import read_times
from kfield.loaders.holes.restarts import split_at_restarts
from kfield.loaders.layout.roles import owners
from kfield.loaders.layout.table import Field, Table
from kfield.loaders.ledger import REPEATED_ROW, Floats, Ints, groups
from kfield.loaders.values.dates import Calendar
from kfield.loaders.values.names import Values, carried_down
from kfield.loaders.values.numbers import Numbers, Problems, read_numbers, reason, report_problems
from kfield.loaders.values.subjects import subjects
from kfield.loaders.vocabulary.spelling import Problem
from kfield.loaders.vocabulary.terms import term_of
from kfield.notes import InputError, Note, refusal, warning


@dataclass(frozen=True)
class Water:
    """One column's readings in a run, in order of time."""

    field: Field
    time: Floats
    values: Floats
    at: Ints


@dataclass
class Series:
    """One run as a table gives it, with each column that could hold its water level."""

    values: Values
    hole: str | None
    run: str | None
    rows: Ints
    waters: list[Water] = field(default_factory=list)
    fault: Note | None = None


def cut(table: Table, calendar: Calendar) -> Iterator[Series]:
    """The table's runs. A hole whose readings are all missing has one without water."""
    values, holes = Values(table), subjects(table, "hole")
    codes = np.zeros(len(table.rows), np.int64)
    for code, hole in enumerate(holes):
        codes[hole.rows] = code
    for owner, fields in owners(table).items():
        values = Values(table, fields) if table.has_labels_by_column else values
        run = owner if owner and term_of(owner.rstrip("0123456789 #")) == "run" else None
        try:
            times, columns = _read(table, fields, calendar, codes)
        except InputError as refused:
            for hole in holes:
                yield Series(values, hole.name or owner, None, hole.rows, fault=refused.notes[0])
            continue
        for hole in holes:
            name = hole.name if run or not owner else owner
            for label, rows in _runs(values, hole.rows, times, columns):
                series = Series(values, name, run or label, rows)
                try:
                    waters = [_water(table, each, read, times, rows) for each, read in columns]
                    series.waters = [water for water in waters if len(water.at)]
                except InputError as refused:
                    series.fault = refused.notes[0]
                yield series


Columns = list[tuple[Field, Numbers]]


def _read(
    table: Table, fields: list[Field], calendar: Calendar, holes: Ints
) -> tuple[Floats, Columns]:
    if table.fault:
        raise InputError(table.fault)
    times = read_times(table, calendar, holes)
    filled = [each for each in fields if not table.is_empty(each)]
    columns = [(each, read_numbers(table, each, table.cells(each))) for each in filled]
    for each, read in columns:
        known = read.values[read.problems == Problem.NONE]
        if len(known) > 1 and known.min() == known.max() <= 0:
            # What a blank form's formulas make of its empty cells.
            read.values[:], read.problems[:] = np.nan, Problem.BLANK
        elif len(known) > 1 and known.max() < 0 and each.role == "level":
            read.values *= -1
            each.infer("negative below the reference level")
    report_problems(table, times.problems, times.at)
    unusable = np.ones(len(table.rows), np.uint8)
    for _, read in columns:
        report_problems(table, read.problems, read.at)
        unusable = np.where(
            (unusable == 0) | (read.problems == 0), 0, np.maximum(unusable, read.problems)
        )
    count_left_out(table, times.problems, unusable)
    return times.values, columns


def count_left_out(table: Table, times: Problems, levels: Problems) -> None:
    """Count the rows that have no usable time or level, each once, by reason."""
    for noun, problems in (("time", times), ("level", levels * (times == 0))):
        for problem, count in enumerate(np.bincount(problems).tolist()):
            if problem and count:
                table.left_out[reason(noun, problem)] += count


def _runs(
    values: Values, rows: Ints, times: Floats, columns: Columns
) -> Iterator[tuple[str | None, Ints]]:
    """One hole's rows by run: as named, or where the hole is deepened or the time starts again."""
    named: list[tuple[str | None, Ints]] = [(values.text("run", int(rows[0])), rows)]
    if "run" in values.fields and not values.fields["run"].label:
        codes, names = values.names("run")
        by_code = sorted(groups(carried_down(codes[rows])), key=lambda group: group[1][0])
        named = [(names[code] if code >= 0 else None, rows[own]) for code, own in by_code]
    for label, own in named:
        changes = {*values.changes("hole_depth", own)[1:], *values.changes("group", own)[1:]}
        for part in np.split(own, own.searchsorted(sorted(changes))) if changes else [own]:
            for run in (
                split_at_restarts(values.table, part, times, columns[0][1]) if columns else [part]
            ):
                yield label, run


def _water(table: Table, column: Field, read: Numbers, times: Floats, rows: Ints) -> Water:
    rows = rows[np.isfinite(times[rows] + read.values[rows])]
    if np.any(times[rows[1:]] <= times[rows[:-1]]):
        rows = rows[np.argsort(times[rows], kind="stable")]
        is_repeat = (np.diff(times[rows], prepend=np.nan) == 0) & (
            np.diff(read.values[rows], prepend=np.nan) == 0
        )
        table.ledger.add_cells(REPEATED_ROW, read.at[rows[is_repeat]])
        table.left_out["repeated row"] += int(is_repeat.sum())
        rows = rows[~is_repeat]
        is_clash = np.diff(times[rows], prepend=np.nan) == 0
        message = (
            "This reading has the time of an earlier one. Times must count from the start of the "
            "test, and not from the reading before."
        )
        if is_clash.mean() > 0.4:
            raise refusal(
                "conflicting-rows", message, table.ledger.locate(read.at[rows[is_clash][0]])
            )
        table.ledger.add_cells(warning("conflicting-rows", message), read.at[rows[is_clash]])
    time = times[rows] - (times[rows[0]] if len(rows) else 0)
    if len(rows) and times[rows[0]] > 1000:  # A date holds its time to a few microseconds.
        time = np.round(time * 86400, 3) / 86400
    return Water(column, time, read.values[rows], read.at[rows])
