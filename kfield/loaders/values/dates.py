"""The date and time of each row, as days since 1970, whichever way they were written."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from kfield.loaders.cells import Kind
from kfield.loaders.layout.table import BLANK, Cells, Field, Table
from kfield.loaders.ledger import Floats, Ints, Mask, quoted
from kfield.loaders.values.datetext import Parts, take_apart
from kfield.loaders.values.names import groups, last_filled
from kfield.loaders.values.numbers import read_numbers
from kfield.loaders.vocabulary.spelling import Problem, read_number
from kfield.notes import refusal, warning

_SERIAL_1970 = 25569
_SERIAL_1904 = 1462
_EARLIEST, _LATEST = -25_000, 84_000  # about 1901 and 2200
_NOMINAL_YEAR = 2001
_ORDERS = {"dmy": "day first", "mdy": "month first"}


def civil_days(year: Floats, month: Floats, day: Floats) -> Floats:
    """Days since 1970 of a calendar date; NaN if there is no such date."""
    valid = (year > 1800) & (year < 2300) & (month >= 1) & (month <= 12) & (day >= 1)
    months = np.where(valid, (year - 1800) * 12 + month - 1, 0).astype(np.int64)
    days = _MONTH_STARTS[months] + day - 1
    return np.where(valid & (days < _MONTH_STARTS[months + 1]), days, np.nan)


def _calendar_date(days: Floats) -> Floats:
    """The years, months and days of whole days since 1970."""
    months = _MONTH_STARTS.searchsorted(days, "right") - 1
    return np.array([months // 12 + 1800, months % 12 + 1, days - _MONTH_STARTS[months] + 1], float)


_MONTH_STARTS = np.arange("1800-01", "2301-01", dtype="M8[M]").astype("M8[D]").astype(np.int64)


@dataclass
class Calendar:
    """Reads dates. One column's order of day and month can settle another's in its file."""

    order: str | None
    tables: Sequence[Table]
    _proven: dict[str, set[str]] = field(default_factory=dict)

    def times(self, table: Table, plots: Ints) -> Floats | None:
        """Each row's moment: NaN if it has none, infinite if unreadable. None without a column."""
        date, time, day = (_filled(table, role) for role in ("date", "time", "day"))
        month, year = _filled(table, "month"), _filled(table, "year")
        if date:
            days = self.dates(table, date, plots)
        elif day and (year or not month) and table.sheet.columns[day.column].kinds[-1] != Kind.TEXT:
            days = self._composed(table, day, month, year, plots)
        elif time or day:
            days, time = self.dates(table, time or day, plots), None  # type: ignore[arg-type]
        else:
            return None
        if time:
            days = _with_clock(days, _clock_times(table, time, table.cells(time)), time)
        days[(days < _EARLIEST) | (days > _LATEST)] = np.inf
        return np.round(days * 86400) / 86400

    def _composed(
        self, table: Table, day: Field, month: Field | None, year: Field | None, plots: Ints
    ) -> Floats:
        if year is None or np.any(table.cells(day).kinds == Kind.DATE):
            return self.dates(table, day, plots)
        years, days = (table.cells(each, merged=True).numbers for each in (year, day))
        years = years[last_filled(np.isfinite(years))]
        if month is None:
            day.infer("the day of the year")
            return civil_days(years, np.ones(len(days)), np.ones(len(days))) + days - 1
        months = table.cells(month, merged=True).numbers
        composed = civil_days(years, months[last_filled(np.isfinite(months))], days)
        return np.where(np.isnan(composed) & np.isfinite(days), np.inf, composed)

    def dates(self, table: Table, column: Field, plots: Ints) -> Floats:
        cells = table.cells(column, merged=True)
        days = np.where(cells.kinds == Kind.DATE, cells.numbers, np.inf)
        days[cells.kinds == BLANK] = np.nan
        is_text = cells.kinds == Kind.TEXT
        is_number = cells.kinds == Kind.NUMBER
        numbers, clocks = (
            cells.numbers,
            np.where(cells.kinds == Kind.DURATION, cells.numbers, np.nan),
        )
        if is_text.any():
            parts = take_apart(cells.texts[is_text])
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
                _undo_swap(table, cells, days, rows, parts)
        if np.isfinite(clocks).sum() > np.isfinite(days).sum():
            column.infer("times without a date, counted on across midnight")
            return np.where(np.isfinite(clocks), past_midnight(clocks), days)
        if is_number.any():
            dated = np.isfinite(days).sum() > is_number.sum()
            days[is_number] = _from_numbers(table, column, cells, numbers, is_number, dated)
        return days

    def _from_text(
        self, table: Table, column: Field, cells: Cells, rows: Ints, parts: Parts, plots: Ints
    ) -> Floats:
        if np.isnan(parts.year).any():
            column.infer("no year is given, so the dates run on from a nominal one")
        if parts.ordered.all():
            return _in_order(parts, "dmy", plots)
        read = {order: _in_order(parts, order, plots) for order in _ORDERS}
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
        year_first = _with_year_first(parts)
        if _travel(year_first) * 20 < _travel(read[order]) and not self.order:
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
            column = _filled(table, "date") if table.sheet.file == file else None
            if column:
                cells = table.cells(column)
                parts = take_apart(cells.texts[cells.kinds == Kind.TEXT])
                for order, days in (("dmy", parts.first), ("mdy", parts.second)):
                    proven |= {order} if np.any((days > 12) & (parts.ordered == 0)) else set()
        return proven


def _filled(table: Table, role: str) -> Field | None:
    found = table.get(role)
    return found if found and not found.label and not table.is_empty(found) else None


def _travel(days: Floats) -> float:
    """How far the dates move in all, from row to row; infinite if one is not a date."""
    return float(np.nan_to_num(np.abs(np.diff(days)).sum(), nan=np.inf, posinf=np.inf))


def _full_year(year: Floats) -> Floats:
    return np.where(year < 100, year + np.where(year < 60, 2000, 1900), year)


def _time_of_day(parts: Parts) -> Floats:
    return np.where(np.isnan(parts.hour), 0, np.where(parts.hour <= 24, parts.clock(), np.nan))


def _with_year_first(parts: Parts) -> Floats:
    return civil_days(_full_year(parts.first), parts.second, parts.year) + _time_of_day(parts)


def _in_order(parts: Parts, order: str, plots: Ints) -> Floats:
    swap = (parts.ordered == 0) & (order == "mdy")
    day, month = (
        np.where(swap, parts.second, parts.first),
        np.where(swap, parts.first, parts.second),
    )
    year = _full_year(parts.year)
    if np.isnan(year).any():
        year = _years(year, month, day, plots)
    return civil_days(year, month, day) + _time_of_day(parts)


def _years(year: Floats, month: Floats, day: Floats, plots: Ints) -> Floats:
    """Years for dates without one: a new year starts where the calendar goes back."""
    season = civil_days(np.full(len(day), 2000.0), month, day)
    years = np.zeros(len(day))
    for _, rows in groups(np.where(np.isfinite(season), plots, -2)):
        if np.isnan(season[rows[0]]):
            continue
        steps = np.diff(season[rows])
        forward = np.sum(steps > 0) >= np.sum(steps < 0)
        wraps = steps < -60 if forward else steps > 60
        if np.sum(steps < 0 if forward else steps > 0) > max(1, len(steps) / 4):
            # Unsorted rows: the record starts after the longest stretch without a reading.
            ordered = np.sort(season[rows])
            start = ordered[np.argmax(np.diff(ordered, prepend=ordered[-1] - 366))]
            years[rows] = season[rows] < start
        else:
            years[rows[1:]] = np.cumsum(wraps) * (1 if forward else -1)
            years[rows] -= years[rows].min()
    stated = np.isfinite(year)
    if stated.any():
        anchor = np.maximum(last_filled(stated), np.argmax(stated))
        return np.where(stated, year, year[anchor] + years - years[anchor])
    leap = years[(month == 2) & (day == 29)]
    return years + (2004 - leap[0] if len(leap) else _NOMINAL_YEAR)


def _undo_swap(table: Table, cells: Cells, days: Floats, text_rows: Ints, parts: Parts) -> None:
    """Mend a column in which the spreadsheet converted only the dates that fit its own order."""
    stored = np.flatnonzero((cells.kinds == Kind.DATE) & (days > _EARLIEST) & (days < _LATEST))
    if not len(stored) or parts.ordered.any():
        return
    whole = np.floor(days[stored])
    year, month, day = _calendar_date(whole)
    known = np.isfinite(days)
    readings = [(month, day), (day, month)][: 1 + bool(np.all(day <= 12))]
    options = []
    for as_month, as_day in readings:
        option = days.copy()
        option[stored] = civil_days(year, as_month, as_day) + days[stored] - whole
        if np.isnan(parts.year).all():  # The spreadsheet added the year in which they were typed.
            option[known] = _without_years(option[known])
        options.append(option)
    is_swapped = _travel(options[-1][known]) * 2 < _travel(options[0][known])
    days[:] = options[-1 if is_swapped else 0]
    if is_swapped:
        message = (
            "The spreadsheet swapped the day and the month of this date, as the text dates around "
            "it show. It is read with the two put back."
        )
        table.ledger.add_cells(warning("dates-swapped", message), cells.at[stored])


def _without_years(days: Floats) -> Floats:
    whole = np.floor(days)
    _, month, day = _calendar_date(whole)
    year = _years(np.full(len(days), np.nan), month, day, np.zeros(len(days), np.int64))
    return civil_days(year, month, day) + days - whole


def _from_numbers(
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


def _clock_times(table: Table, column: Field, cells: Cells) -> Floats:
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
        if values.max() <= 1 and not unit:
            clock[is_number] = values
        elif is_packed and not (unit and unit.factor < 1 / 24):
            clock[is_number] = values // 100 / 24 + values % 100 / 1440
        else:
            clock[is_number] = values * (unit.factor if unit else 1 / 24)
    return clock


def _with_clock(days: Floats, clock: Floats, column: Field) -> Floats:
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
