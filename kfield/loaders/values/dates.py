"""The date and time of each row, as days since 1970, whichever way they were written."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from kfield.loaders.cells import Kind
from kfield.loaders.layout.table import BLANK, Cells, Field, Table
from kfield.loaders.ledger import Floats, Ints, quoted
from kfield.loaders.values.civil import (
    EARLIEST,
    LATEST,
    calendar_date,
    civil_days,
    in_order,
    travel,
    undo_swap,
    with_year_first,
)
from kfield.loaders.values.clocks import (
    clock_times,
    from_numbers,
    has_two_decimals,
    past_midnight,
    with_clock,
)
from kfield.loaders.values.names import last_filled
from kfield.loaders.vocabulary.datetext import Parts, take_apart
from kfield.loaders.vocabulary.spelling import Problem, read_number
from kfield.loaders.vocabulary.tables import LEVEL
from kfield.notes import refusal

_MOST_BY_HAND = 60
_ORDERS = {"dmy": "day first", "mdy": "month first"}


@dataclass
class Calendar:
    """Reads dates. One column's order of day and month can settle another's in its file."""

    order: str | None
    tables: Sequence[Table]
    _zone: float | None = None
    _proven: dict[str, set[str]] = field(default_factory=dict)

    def times(self, table: Table, plots: Ints) -> Floats | None:
        """Each row's moment: NaN if it has none, infinite if unreadable. None without a column."""
        date, time, day = (table.column(role) for role in ("date", "time", "day"))
        month, year = table.column("month"), table.column("year")
        if date:
            days = self.dates(table, date, plots)
        elif day and (year or not month) and table.sheet.columns[day.column].kinds[-1] != Kind.TEXT:
            days = self._composed(table, day, month, year, plots)
        elif only := time or day:
            days, time = self.dates(table, only, plots), None
        else:
            return None
        is_stopwatch = time and time.header.unit and time.header.unit.factor < 1 / 24
        if time and not is_stopwatch:
            days = with_clock(days, clock_times(table, time, table.cells(time)), time)
        if date and table.column("discharge") and any(map(table.column, LEVEL)):
            _run_into_new_year(days, date)
        days = _carried_down(days, plots, date)
        days[(days < EARLIEST) | (days > LATEST)] = np.inf
        return np.round(days * 86400) / 86400

    def _composed(
        self, table: Table, day: Field, month: Field | None, year: Field | None, plots: Ints
    ) -> Floats:
        if year is None or np.any(table.cells(day).kinds == Kind.DATE):
            return self.dates(table, day, plots)
        years, days = (table.cells(each, merged=True).as_numbers() for each in (year, day))
        years = years[last_filled(np.isfinite(years))]
        if month is None:
            day.infer("the day of the year")
            return civil_days(years, np.ones(len(days)), np.ones(len(days))) + days - 1
        months = table.cells(month, merged=True).as_numbers()
        composed = civil_days(years, months[last_filled(np.isfinite(months))], days)
        return np.where(np.isnan(composed) & np.isfinite(days), np.inf, composed)

    def dates(self, table: Table, column: Field, plots: Ints) -> Floats:
        cells = table.cells(column, merged=True)
        days = np.where(cells.kinds == Kind.DATE, cells.numbers, np.inf)
        days[cells.kinds == BLANK] = np.nan
        is_text = cells.kinds == Kind.TEXT
        is_number = cells.kinds == Kind.NUMBER
        if column.role == "date" and has_two_decimals(cells):  # as 29.12 has
            is_text, is_number = is_text | is_number, np.zeros(len(days), bool)
        numbers, clocks = (
            cells.numbers,
            np.where(cells.kinds == Kind.DURATION, cells.numbers, np.nan),
        )
        if is_text.any():
            parts = self._in_one_zone(take_apart(cells.texts[is_text]))
            is_dated = np.isfinite(parts.first)
            clocks[is_text] = np.where(is_dated, np.nan, parts.clock())
            unread = np.flatnonzero(is_text)[~is_dated & np.isnan(parts.hour)]
            spelt = [read_number(text) for text in cells.texts[unread]]
            numbers = numbers.copy()
            numbers[unread] = [each.value for each in spelt]
            is_number[unread] = np.isfinite(numbers[unread])
            days[unread[[each.problem == Problem.MISSING for each in spelt]]] = np.nan
            if is_dated.any():
                rows = np.flatnonzero(is_text)[is_dated]
                parts = parts if is_dated.all() else Parts(*(part[is_dated] for part in parts))
                read = self._from_text(table, column, cells, rows, parts, plots[rows])
                days[rows] = np.where(np.isnan(read), np.inf, read)
                undo_swap(table, cells, days, rows, parts)
        if np.isfinite(clocks).sum() > np.isfinite(days).sum():
            column.infer("times without a date, counted on across midnight")
            return np.where(np.isfinite(clocks), past_midnight(clocks), days)
        if is_number.any():
            dated = np.isfinite(days).sum() > is_number.sum()
            days[is_number] = from_numbers(table, column, cells, numbers, is_number, dated)
        return days

    def _in_one_zone(self, parts: Parts) -> Parts:
        """Times in the first zone that the study names, which is likely that of its other times."""
        zones = parts.zone[np.isfinite(parts.zone)]
        if self._zone is None and len(zones):
            self._zone = float(zones[0])
        return parts._replace(zone=parts.zone - (self._zone or 0))

    def _from_text(
        self, table: Table, column: Field, cells: Cells, rows: Ints, parts: Parts, plots: Ints
    ) -> Floats:
        if np.isnan(parts.year).all():
            parts = parts._replace(year=_stated_years(table, column, rows))
        if parts.ordered.all():
            return in_order(parts, "dmy", plots)
        read = {order: in_order(parts, order, plots) for order in _ORDERS}
        if np.array_equal(read["dmy"], read["mdy"], equal_nan=True):
            return read["dmy"]
        only = {
            order: np.isfinite(read[order]) & np.isnan(read[other])
            for order, other in zip(_ORDERS, reversed(_ORDERS), strict=True)
        }
        order = self._order(table, read, {order: int(only[order].sum()) for order in _ORDERS})
        if order is None:
            unsure = only["dmy"] if only["dmy"].any() else read["dmy"] != read["mdy"]
            row = rows[np.argmax(unsure)]
            cause = (
                "Some dates have the day first and others the month"
                if only["dmy"].any()
                else f"{quoted(cells.texts[row])} may have the day or the month first, and the "
                "other dates do not tell"
            )
            message = f"{cause}. Pass --dates dmy or --dates mdy."
            raise refusal("ambiguous-dates", message, table.ledger.locate(cells.at[row]))
        year_first = with_year_first(parts)
        if travel(year_first) * 20 < travel(read[order]) and not self.order:
            column.infer("year first")
            return year_first
        column.infer(_ORDERS[order])
        return read[order]

    def _order(self, table: Table, read: dict[str, Floats], only: dict[str, int]) -> str | None:
        most, least = sorted(only, key=lambda order: -only[order])
        if only[most]:
            # A date or two that fit the other order alone are slips of the pen.
            return most if only[least] * 10 <= only[most] else self.order
        if self.order:
            return self.order
        if table.sheet.file not in self._proven:
            self._proven[table.sheet.file] = self._orders_in(table.sheet.file)
        if len(proven := self._proven[table.sheet.file]) == 1:
            return next(iter(proven))
        for order, other in zip(_ORDERS, reversed(_ORDERS), strict=True):
            steps, other_steps = np.diff(read[order]), np.diff(read[other])
            runs_on = np.all((steps >= 0) & (steps < 1)) and np.any(other_steps > 27)
            if runs_on or (np.all(steps >= 0) and np.sum(other_steps < 0) >= 2):
                return order
        return None

    def _orders_in(self, file: str) -> set[str]:
        proven = set()
        for table in self.tables:
            column = table.column("date") if table.sheet.file == file else None
            if column:
                cells = table.cells(column)
                parts = take_apart(cells.texts[cells.kinds == Kind.TEXT])
                for order, days in (("dmy", parts.first), ("mdy", parts.second)):
                    proven |= {order} if np.any((days > 12) & (parts.ordered == 0)) else set()
        return proven


def _stated_years(table: Table, column: Field, rows: Ints) -> Floats:
    """The years of dates without one, where a column or the sheet's name gives them."""
    years = np.full(len(rows), np.nan)
    if year := table.column("year"):
        stated = table.cells(year, merged=True).as_numbers()[rows]
        is_new = np.isfinite(stated) & (np.diff(stated, prepend=0) != 0)
        return np.where(is_new, stated, years)
    if named := re.search(r"(?<!\d)(?:19|20)\d\d(?!\d)", table.sheet.name):
        years[0] = int(named[0])
    start = "that in the sheet's name" if named else "a nominal one"
    column.infer(f"no year is given, so the dates run on from {start}")
    return years


def _run_into_new_year(days: Floats, column: Field) -> None:
    """A spreadsheet gives a typed 29/12 and the 02/01 after it the same year."""
    if not 3 < len(days) < _MOST_BY_HAND or not np.all((days > EARLIEST) & (days < LATEST)):
        return
    (back,) = np.nonzero(np.diff(days) < 0)
    year, month, day = calendar_date(np.floor(days))
    if (
        len(back) == 1
        and np.ptp(year) == 0
        and days[back[0]] - days[back[0] + 1] > 300
        and days[-1] < days[0]
    ):
        earlier = civil_days(year - 1, month, day) + days % 1
        days[: back[0] + 1] = earlier[: back[0] + 1]
        column.infer("the dates before New Year belong to the year before")


def _carried_down(days: Floats, plots: Ints, column: Field | None) -> Floats:
    """Where a date is written on the first of a day's rows only, it holds for the others."""
    is_written = ~np.isnan(days)
    starts = np.sum(is_written[:-1] & ~is_written[1:])
    if column is None or starts < max(2, is_written.sum() / 4):
        return days
    column.infer("carried down into empty cells")
    source = last_filled(is_written)
    return np.where((source >= 0) & (plots[source] == plots), days[source], days)
