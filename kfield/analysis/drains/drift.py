"""K over time, event by event, and whether it changes."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy.special import fdtrc

from kfield.analysis.drains.readings import Array, Index, Readings
from kfield.notes import Note, warning

_FEWEST_EVENTS = 4
_FALSE_ALARMS = 0.003  # for each way of grouping the events
_LEAST_RATIO = 1.25
_SEASONS = ("December to February", "March to May", "June to August", "September to November")


@dataclass(frozen=True)
class History:
    """The dated events, in order. `ratio` is an event's K over the plot's."""

    start: Array
    end: Array
    rows: Index
    ratio: Array


def history(readings: Readings, fitted: Array, weight: Array) -> History:
    rows = np.bincount(readings.event)
    start, end = readings.event_spans
    flow = np.bincount(readings.event, weight * readings.q / fitted)
    ratio = flow / np.bincount(readings.event, weight)
    order = np.argsort(start, kind="stable")[: np.count_nonzero(~np.isnan(start))]
    return History(start[order], end[order], rows[order], ratio[order])


def drift(events: History) -> list[Note]:
    """A warning if K differs by a quarter, beyond chance, between years, seasons or periods."""
    if len(events.ratio) < _FEWEST_EVENTS:
        return []
    level = np.log(events.ratio)
    findings = [_between(level, *grouping) for grouping in _groupings(events)]
    chance, contrast = min([*findings, _trend(level, events.start)])
    if chance > _FALSE_ALARMS:
        return []
    message = (
        f"K changes over time: it is {contrast}. Likely causes are clay that swells and cracks, "
        "or an envelope that clogs. The K given is the mean of the whole record, and its limits "
        "do not allow for the change. Look at K over time, and strike out the periods that do "
        "not stand for the design."
    )
    return [warning("k-drifts", message)]


def _groupings(events: History) -> Iterator[tuple[Index, list[str]]]:
    months = events.start.astype("datetime64[D]").astype("datetime64[M]").astype(np.intp)
    years, year = np.unique(months // 12, return_inverse=True)
    yield year, [f"in {1970 + number}" for number in years.tolist()]
    yield (months + 1) % 12 // 3, [f"from {season}" for season in _SEASONS]
    position = np.arange(len(months))
    yield position * 2 // len(months), [f"in the {n} half of the events" for n in ("first", "last")]


def _between(level: Array, group: Index, names: list[str]) -> tuple[float, str]:
    """One-way analysis of variance: the chance of the differences, and the widest in words."""
    sizes = np.bincount(group)
    means = np.bincount(group, level) / np.maximum(sizes, 1)
    compared = np.flatnonzero(sizes > 1)
    if len(compared) < 2:
        return 1.0, ""
    high, low = compared[means[compared].argmax()], compared[means[compared].argmin()]
    chance = _chance(level, means[group], int(np.count_nonzero(sizes)))
    return _finding(chance, means[high] - means[low], names[high], names[low])


def _trend(level: Array, days: Array) -> tuple[float, str]:
    time = days - days.mean()
    slope = time @ level / max(time @ time, 1e-12)
    ends = ["at the start of the record", "at the end of the record"]
    high, low = ends if slope < 0 else ends[::-1]
    return _finding(
        _chance(level, level.mean() + slope * time, 2), abs(slope) * np.ptp(days), high, low
    )


def _chance(level: Array, fitted: Array, parameters: int) -> float:
    """The F test of a fit against a constant."""
    spare = len(level) - parameters
    unexplained = max(float(np.sum((level - fitted) ** 2)), 1e-12) / spare
    explained = np.sum((fitted - level.mean()) ** 2) / (parameters - 1)
    return float(fdtrc(parameters - 1, spare, explained / unexplained))


def _finding(chance: float, gap: float, high: str, low: str) -> tuple[float, str]:
    if gap < math.log(_LEAST_RATIO):
        return 1.0, ""
    return chance, f"{math.exp(gap):.1f} times as high {high} as {low}"
