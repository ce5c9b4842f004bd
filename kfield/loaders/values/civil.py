"""Years, months and days as days since 1970, with missing years and swapped months mended."""

import numpy as np

from kfield.loaders.cells import Kind
from kfield.loaders.layout.table import Cells, Table
from kfield.loaders.ledger import Floats, Ints, groups
from kfield.loaders.values.names import last_filled
from kfield.loaders.vocabulary.datetext import Parts
from kfield.notes import warning

EARLIEST, LATEST = -25_000, 84_000  # about 1901 and 2200
_NOMINAL_YEAR = 2001


def civil_days(year: Floats, month: Floats, day: Floats) -> Floats:
    """Days since 1970 of a calendar date; NaN if there is no such date."""
    valid = (year > 1800) & (year < 2300) & (month >= 1) & (month <= 12) & (day >= 1)
    months = np.where(valid, (year - 1800) * 12 + month - 1, 0).astype(np.int64)
    days = _MONTH_STARTS[months] + day - 1
    return np.where(valid & (days < _MONTH_STARTS[months + 1]), days, np.nan)


def calendar_date(days: Floats) -> Floats:
    """The years, months and days of whole days since 1970."""
    months = _MONTH_STARTS.searchsorted(days, "right") - 1
    return np.array([months // 12 + 1800, months % 12 + 1, days - _MONTH_STARTS[months] + 1], float)


_MONTH_STARTS = np.arange("1800-01", "2301-01", dtype="M8[M]").astype("M8[D]").astype(np.int64)


def travel(days: Floats) -> float:
    """How far the dates move in all, from row to row; infinite if one is not a date."""
    return float(np.nan_to_num(np.abs(np.diff(days)).sum(), nan=np.inf, posinf=np.inf))


def _full_year(year: Floats) -> Floats:
    return np.where(year < 100, year + np.where(year < 60, 2000, 1900), year)


def _time_of_day(parts: Parts) -> Floats:
    return np.where(np.isnan(parts.hour), 0, np.where(parts.hour <= 24, parts.clock(), np.nan))


def with_year_first(parts: Parts) -> Floats:
    return civil_days(_full_year(parts.first), parts.second, parts.year) + _time_of_day(parts)


def in_order(parts: Parts, order: str, plots: Ints) -> Floats:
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


def undo_swap(table: Table, cells: Cells, days: Floats, text_rows: Ints, parts: Parts) -> None:
    """Mend a column in which the spreadsheet converted only the dates that fit its own order."""
    stored = np.flatnonzero((cells.kinds == Kind.DATE) & (days > EARLIEST) & (days < LATEST))
    if not len(stored) or parts.ordered.any():
        return
    whole = np.floor(days[stored])
    year, month, day = calendar_date(whole)
    known = np.isfinite(days)
    readings = [(month, day), (day, month)][: 1 + bool(np.all(day <= 12))]
    options = []
    for as_month, as_day in readings:
        option = days.copy()
        option[stored] = civil_days(year, as_month, as_day) + days[stored] - whole
        if np.isnan(parts.year).all():  # The spreadsheet added the year in which they were typed.
            option[known] = _without_years(option[known])
        options.append(option)
    is_swapped = travel(options[-1][known]) * 2 < travel(options[0][known])
    days[:] = options[-1 if is_swapped else 0]
    if is_swapped:
        message = (
            "The spreadsheet swapped the day and the month of this date, as the text dates around "
            "it show. It is read with the two put back."
        )
        table.ledger.add_cells(warning("dates-swapped", message), cells.at[stored])


def _without_years(days: Floats) -> Floats:
    whole = np.floor(days)
    _, month, day = calendar_date(whole)
    year = _years(np.full(len(days), np.nan), month, day, np.zeros(len(days), np.int64))
    return civil_days(year, month, day) + days - whole
