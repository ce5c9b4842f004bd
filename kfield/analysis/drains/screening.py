"""Leaves out the readings that the drainage equation cannot describe."""

import numpy as np

from kfield.analysis.drains.readings import Ledger, Mask, Readings
from kfield.analysis.drains.wording import place_of, readings_at
from kfield.display import format_value
from kfield.fielddata import PlotData
from kfield.notes import Note, info, refusal, warning
from kfield.phrases import metres

FEWEST_READINGS = 4
SMALLEST_HEAD = 0.1  # m; below it, a centimetre of error swamps q/h′
_HIGH_WATER_TABLE = 0.2  # m above the drains, where they ought to run
_MANY = 0.1
# A ceiling's half-width as a share of the flow, the fewest readings that show it, and the least
# range of their heads as a share of the highest. First an exact one, then one that wavers.
_CEILINGS = ((0.002, 3, 0.08), (0.04, 6, 0.15))


def screen(data: PlotData, readings: Readings, ledger: Ledger, notes: list[Note]) -> None:
    """Enter each unusable row in the ledger, and say so where it is a sign of trouble."""
    notes += _ponded(data, readings, ledger)
    notes += _not_flowing(data, readings, ledger)
    ledger.drop((readings.h <= 0) | (readings.h_star <= 0), "flow at zero or negative head")
    notes += _entrance_head_too_high(data, readings, ledger)
    notes += _at_capacity(data, readings, ledger)


def _ponded(data: PlotData, readings: Readings, ledger: Ledger) -> list[Note]:
    if data.drain_depth is None:
        return []
    total = ledger.kept.sum()
    rows = ledger.drop(readings.h >= data.drain_depth - 1e-9, "water table at the surface")
    if not rows.size:
        return []
    message = (
        f"Left out {readings_at(data, rows, 'h')} with the water table at or above the surface: "
        "ponded water reaches the drains by another path. If the field was not ponded, check the "
        f"drain depth of {metres(data.drain_depth)}."
    )
    place = place_of(data, rows[0], "h")
    if rows.size >= _MANY * total:
        return [warning("ponding", message, place)]
    return [info("ponding", message, place)]


def _not_flowing(data: PlotData, readings: Readings, ledger: Ledger) -> list[Note]:
    if not np.any(readings.q > 0):  # Beside real flows, a negative one is a meter's zero.
        ledger.drop(readings.q < 0, "negative flow")
    still, high = readings.q <= 0, readings.h > _HIGH_WATER_TABLE
    total = (high & ledger.kept).sum()
    rows = ledger.drop(still & high, "no flow under a high water table")
    ledger.drop(still, "no flow")
    if not rows.size:
        return []
    message = (
        f"Left out {readings_at(data, rows)} with no flow although the water table stood more "
        f"than {metres(_HIGH_WATER_TABLE)} above the drains. Likely causes are zeros written for "
        "missing data, frost, a raised or blocked outlet, or a wrong drain level."
    )
    place = place_of(data, rows[0])
    if rows.size >= max(_MANY * total, 2):
        return [warning("no-flow-at-high-head", message, place)]
    return [info("no-flow-at-high-head", message, place)]


def _entrance_head_too_high(data: PlotData, readings: Readings, ledger: Ledger) -> list[Note]:
    too_high, measurable = readings.he >= readings.h, readings.h >= SMALLEST_HEAD
    total = (measurable & ledger.kept).sum()
    ledger.drop(too_high & ~measurable, "head too small to measure")
    rows = ledger.drop(too_high, "entrance head not below the head")
    if not rows.size:
        return []
    place = place_of(data, rows[0], "he")
    cause = (
        f"In {readings_at(data, rows, 'he')} the entrance head is at or above the head midway, "
        "so no water could flow to the drain."
    )
    if rows.size > total / 2:
        raise refusal(
            "entrance-head-above-head",
            f"{cause} Check whether the two columns are swapped or in different units.",
            place,
        )
    return [warning("entrance-head-above-head", f"{cause} Left out; check both levels.", place)]


def _at_capacity(data: PlotData, readings: Readings, ledger: Ledger) -> list[Note]:
    stuck = _ceiling(readings, ledger.kept)
    if stuck is None:
        return []
    rows = ledger.drop(stuck, "flow stuck at its maximum")
    ceiling = format_value(float(np.median(readings.q[rows])), "rate", "si")
    message = (
        f"Left out {readings_at(data, rows)} in which the flow stays at {ceiling} while the head "
        "changes. That is the capacity of the pipe, pump or meter, not of the soil. Only the "
        "lower flows remain at those heads, so K may come out low; strike out the heads at which "
        "the ceiling is reached. Check that the pipes of a new design can carry its rate."
    )
    return [warning("flow-at-capacity", message, place_of(data, rows[0]))]


def _ceiling(readings: Readings, kept: Mask) -> Mask | None:
    """The rows that crowd at the highest flow over a range of heads, if there are such."""
    q, h = readings.q[kept], readings.h[kept]
    for width, fewest, least_range in _CEILINGS:
        if len(q) < fewest + FEWEST_READINGS:
            break
        rank = fewest - 1 + len(q) // 1000  # so that a few spikes cannot hide the ceiling
        level = -np.partition(-q, rank)[rank]
        for _ in range(2):  # from the top of the crowd to its middle
            level = q[np.abs(q / level - 1) <= width].mean()
        at_top = np.abs(q / level - 1) <= width
        crowd, lower = at_top.sum(), q[q < level * (1 - width)]
        if crowd < fewest or len(lower) < FEWEST_READINGS:
            continue
        expected = (lower > level * (0.7 - width)).sum() * width / 0.3
        # Rounded flows, and flows applied in steps, crowd at lower values too.
        next_step = (lower >= lower.max() * (1 - width)).sum()
        spiked = (q > level * (1 + width)).sum() > crowd / 4
        if spiked or crowd <= max(2 * expected + 6 * expected**0.5, 2 * next_step):
            continue
        low, high = np.quantile(h[at_top], [0.05, 0.95])
        if high - low > least_range * high and low > np.median(h[~at_top]):
            return np.asarray(np.abs(readings.q / level - 1) <= width)
    return None
