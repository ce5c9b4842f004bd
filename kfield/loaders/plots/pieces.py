"""The Drains tables, cut into pieces that each belong to one plot."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from kfield.loaders.layout.roles import owners
from kfield.loaders.layout.table import Field, Table
from kfield.loaders.ledger import Floats, Ints, Mask, quoted
from kfield.loaders.plots.plausible import mark_slips
from kfield.loaders.values.dates import Calendar
from kfield.loaders.values.names import Values, read_names
from kfield.loaders.values.numbers import Numbers, Problems, read_numbers, report_problems
from kfield.loaders.values.subjects import Subject, subdivided, subjects
from kfield.loaders.vocabulary.spelling import Problem
from kfield.loaders.vocabulary.synonyms import NO, YES, listed
from kfield.loaders.vocabulary.tables import SIDES
from kfield.loaders.vocabulary.terms import words
from kfield.notes import InputError, Note, refusal, warning

QUANTITIES = ("q", "h", "he")
_YES, _NO = ({words(word) for word in listed(names)} for names in (YES, NO))


@dataclass(frozen=True, eq=False)
class Source:
    """A column of measurements. `is_volume` if it is a volume per time."""

    table: Table
    field: Field
    is_volume: bool


@dataclass(frozen=True)
class Measured:
    """One quantity in each row. `source` indexes the study's list of sources."""

    values: Floats
    problems: Problems
    at: Ints
    source: Ints

    def __getitem__(self, rows: Ints | Mask | slice) -> "Measured":
        return Measured(self.values[rows], self.problems[rows], self.at[rows], self.source[rows])


@dataclass(eq=False)
class Piece:
    """The rows of one plot in one table. `measured` has some of "q", "h" and "he"."""

    table: Table
    values: Values
    name: str | None
    rows: Ints
    sides: frozenset[str]
    measured: dict[str, Measured] = field(default_factory=dict)
    times: Floats | None = None
    events: np.typing.NDArray[np.object_] | None = None
    excluded: Mask | None = None
    fault: Note | None = None


def cut(table: Table, calendar: Calendar, sources: list[Source]) -> Iterator[Piece]:
    """The table's pieces. Each column that is read is added to `sources`."""
    values, plots = Values(table), subdivided(table, subjects(table, "plot"))
    codes = np.zeros(len(table.rows), np.int64)
    for code, plot in enumerate(plots):
        codes[plot.rows] = code
    columns = owners(table)
    times, fault = None, table.fault
    try:
        times = _times(table, calendar, codes)
    except InputError as refused:
        fault = fault or refused.notes[0]
    _read_daily_depths(table, times)
    events, excluded = _events(table), _excluded(table)
    for owner, fields in columns.items():
        by_side = _by_side(table, fields)
        values = Values(table, fields) if table.has_labels_by_column else values
        for plot, measured, own_fault in _read(table, by_side, plots, sources, fault):
            is_wide = len(columns) > 1
            name = owner if is_wide else plot.name or owner
            piece = Piece(table, values, name, plot.rows, frozenset(by_side), measured)
            piece.times = None if times is None else times[plot.rows]
            piece.events = None if events is None else events[plot.rows]
            piece.excluded = None if excluded is None else excluded[plot.rows]
            piece.fault = own_fault
            if by_side:
                yield piece


def _times(table: Table, calendar: Calendar, plots: Ints) -> Floats | None:
    """Each row's moment. It is infinite where one date among good ones cannot be read."""
    times = calendar.times(table, plots)
    if times is None or not np.isinf(times).any():
        return times
    column = next(
        each for each in table.fields if each.role in ("date", "day", "time") and each.is_used
    )
    if np.isinf(times).sum() > np.isfinite(times).sum():
        message = (
            f"{quoted(column.header.text)} cannot be read as dates, so the readings count as "
            "undated and independent, which may make the limits too narrow. Write dates like "
            "2021-12-29."
        )
        place = table.place_of(column, int(np.argmax(np.isinf(times))))
        table.ledger.add(warning("dates-not-read", message, place))
        column.is_used = False
        return None
    note = warning("unreadable-date", "The date or time cannot be read, so its row is left out.")
    table.ledger.add_cells(note, table.cells(column).at[np.isinf(times)])
    return times


def _read_daily_depths(table: Table, times: Floats | None) -> None:
    """In a table with a row for each day, a drain flow in mm is in mm/d."""
    for each in table.fields:
        unit = each.header.unit
        if each.role != "discharge" or times is None or not unit or unit.dimension != "length":
            continue
        days, depths = np.unique(times[np.isfinite(times)]), table.cells(each).as_numbers()
        is_daily = len(days) > 2 and np.mean(np.abs(np.diff(days) - 1) < 1e-6) > 0.8
        is_cumulative = (
            np.mean(np.diff(depths[depths > 0]) < 0) < 0.05 if np.sum(depths > 0) > 1 else True
        )
        if is_daily and not is_cumulative:
            each.header = replace(each.header, unit_text=f"{each.header.unit_text}/d")
            each.infer("per day, as there is a row for each day")


def _by_side(table: Table, fields: list[Field]) -> dict[str, list[Field]]:
    """The filled columns of each quantity, the plainest first."""
    found = {}
    for quantity, roles in zip(QUANTITIES, SIDES, strict=True):
        own = [f for role in roles for f in fields if f.role == role and not table.is_empty(f)]
        if own:
            found[quantity] = [each for each in own if not each.role.startswith("level")] or own
    return found


def _read(
    table: Table,
    by_side: dict[str, list[Field]],
    plots: list[Subject],
    sources: list[Source],
    fault: Note | None,
) -> Iterator[tuple[Subject, dict[str, Measured], Note | None]]:
    columns: dict[str, Measured] = {}
    try:
        if fault is None:
            columns = {
                side: _first_filled(table, fields, sources) for side, fields in by_side.items()
            }
    except InputError as refused:
        fault = refused.notes[0]
    for plot in plots:
        measured = {side: column[plot.rows] for side, column in columns.items()}
        for side, each in list(measured.items()):
            if side == "he" and np.all(each.problems <= Problem.MISSING) and each.problems.all():
                del measured[side]
                continue
            source = sources[each.source[0]]
            if each.source.min() == each.source.max():
                mark_slips(source.field, source.is_volume, each.values, each.problems)
            report_problems(table, each.problems, each.at)
        yield plot, measured, fault


def _first_filled(table: Table, fields: list[Field], sources: list[Source]) -> Measured:
    """Each row's value from the first of these columns that has one."""
    whole = _measured(table, fields[0], sources)
    for each in fields[1:]:
        gaps = whole.problems == Problem.BLANK
        if not np.any(gaps & table.has_cell(each)):
            continue
        other = _measured(table, each, sources)
        for name, column in vars(whole).items():
            column[gaps] = getattr(other, name)[gaps]
    return whole


def _measured(table: Table, column: Field, sources: list[Source]) -> Measured:
    read: Numbers = read_numbers(table, column, table.cells(column))
    if np.mean(read.problems == Problem.UNCALCULATED) > 0.5:
        raise refusal(
            "uncalculated-formula",
            f"The formulas under {quoted(column.header.text)} have no stored values. Open the "
            "file in a spreadsheet program and save it once.",
            table.place_of(column, int(np.argmax(read.problems == Problem.UNCALCULATED))),
        )
    sources.append(Source(table, column, read.dimension == "flow"))
    return Measured(read.values, read.problems, read.at, np.full(len(read.at), len(sources) - 1))


def _events(table: Table) -> np.typing.NDArray[np.object_] | None:
    column = table.get("event")
    if column is None or table.is_empty(column):
        return None
    codes, names = read_names(table.cells(column, merged=True))
    return np.array([*(name if name.strip("-–") else None for name in names), None], "O")[codes]


def _excluded(table: Table) -> Mask | None:
    column = table.get("exclude")
    if column is None or table.is_empty(column):
        return None
    cells = table.cells(column)
    codes, names = read_names(cells)
    for code, name in enumerate(names[:50]):
        if words(name) not in _YES | _NO:
            message = (
                f'{quoted(name)} is taken as a reason to exclude the row. Write "no" to keep it.'
            )
            table.ledger.add_cells(warning("exclude-unclear", message), cells.at[codes == code])
    is_no = [words(name) in _NO and name not in ("✓", "✔", "*", "?") for name in names]
    return np.logical_not([*is_no, True])[codes]
