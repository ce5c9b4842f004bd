"""Looks for a wrong datum: heads that are all too low or too high by one amount."""

import math
from dataclasses import dataclass

import numpy as np

from kfield.analysis.drains.classifier import CLOSE_CALL, POOR_FIT, SECOND_PARAMETER
from kfield.analysis.drains.readings import Array, Readings
from kfield.analysis.drains.scatter import LEAST_SCATTER, Weights
from kfield.analysis.drains.screening import FEWEST_READINGS, SMALLEST_HEAD
from kfield.analysis.drains.wording import place_of, readings_at
from kfield.fielddata import PlotData
from kfield.flow.recession import shape
from kfield.notes import Note, warning
from kfield.phrases import metres

_OFFSETS = np.arange(-50, 101, 2) / 100  # m
_LEAST_OFFSET = 0.1  # m; less is within the pipe's own size and the error of levelling
_SEARCH_ROWS = 150
_TRICKLE = 0.02  # of the median flow; a meter's zero is no better
_NEAR_ZERO = 0.03  # m; a head this close to the drains may be read on the wrong side of them
_CLEAR_GAIN, _SURE_GAIN = 10.0, 16.0  # in n·ln(variance)
_MIXES = (0.15, 0.4, 1.0)  # m; Kb·d's term over Ka's, in pattern III


@dataclass(frozen=True)
class DatumCheck:
    """`is_fatal` when the heads are too far off for any pattern to be believed."""

    note: Note
    is_fatal: bool


@dataclass(frozen=True)
class _Shift:
    """The best offset, and the variance of ln q with it and with next to none."""

    offset: float
    variance: float
    as_read: float


@dataclass(frozen=True)
class DryFlow:
    """The rows with more than a trickle although the water table is not above the drains.

    They are strays if the drains more often stand still at such heads.
    """

    readings: Readings
    are_strays: bool


def find_dry_flow(readings: Readings) -> DryFlow | None:
    no_head = (readings.h <= 0) | (readings.h_star <= 0)
    dry = no_head & (readings.q > 0)
    measurable = (readings.q > 0) & (readings.h >= SMALLEST_HEAD)
    if dry.any() and measurable.any():
        q, h = readings.q[measurable], readings.h[measurable]
        explained = np.median(q / h) * (readings.h + _NEAR_ZERO)
        dry &= readings.q > np.maximum(explained, _TRICKLE * np.median(q))
    if not dry.any():
        return None
    still = no_head & ~dry & (readings.h >= np.median(readings.h[dry]) - _NEAR_ZERO)
    return DryFlow(readings[dry], bool(still.sum() > 2 * dry.sum()))


def check_dry_flow(data: PlotData, flow: DryFlow, used: Readings) -> DatumCheck:
    """The offset behind the flow. It is fatal if one shifted curve fits it and the other rows."""
    dry = flow.readings
    least = max(-float(np.quantile(np.minimum(dry.h, dry.h_star / 2), 0.02)), 0.01)
    offset, is_fatal = f"at least {metres(round(least, 2))}", len(dry) > len(used)
    some_dry, some_used = dry.thinned(_SEARCH_ROWS // 4), used.thinned(_SEARCH_ROWS)
    both = some_dry.joined(some_used)
    # The dry rows weigh a third at least, so that a long record cannot drown them.
    weight = np.ones(len(both))
    weight[: len(some_dry)] = max(len(some_used) / len(some_dry) / 2, 1)
    joint = _search(data, both, weight, len(both))
    if joint and len(used) >= FEWEST_READINGS and not flow.are_strays:
        alone = _search(data, some_used, np.ones(len(some_used)), len(some_used))
        if alone and joint.variance <= 3 * alone.as_read:
            offset = f"about {metres(joint.offset)}"
            is_fatal |= joint.offset >= _LEAST_OFFSET
    message = (
        f"The drains run in {readings_at(data, dry.row, 'h')} with the water table at or below "
        f"them. The data suggest that the heads are {offset} too low, which would make K too "
        "high. Check the drain level and the datum of the levels."
    )
    note = warning("flow-at-zero-head", message, place_of(data, dry.row[0], "h"))
    return DatumCheck(note, is_fatal)


def check_curvature(
    data: PlotData, used: Readings, too_low: Readings, weights: Weights, observations: float
) -> DatumCheck | None:
    """The offset, if any, that the bend of the curve alone gives away.

    The heads that are `too_low` for the fit are those that show it best.
    """
    some = used.joined(too_low)
    some = some[some.h_prime > _NEAR_ZERO].thinned(_SEARCH_ROWS)
    if len(some) < FEWEST_READINGS:
        return None
    observations = min(observations, len(some))
    # Low heads that are scattered because of the offset must not be weighted out of sight.
    is_near_zero = some.h.min() < _LEAST_OFFSET and weights.knee
    shift = _search(data, some, (Weights() if is_near_zero else weights).of(some), observations)
    if shift is None or abs(shift.offset) < _LEAST_OFFSET:
        return None
    gain = (observations - 3) * math.log(shift.as_read / shift.variance)
    if gain < _CLEAR_GAIN:
        return None
    message = (
        f"The readings would fit far better if every head were {metres(abs(shift.offset))} "
        f"{'higher' if shift.offset > 0 else 'lower'}. Check the drain level and the datum of the "
        "levels. If they are right, seepage or a layered soil bends the curve, and one K "
        "describes it poorly."
    )
    is_material = shift.as_read - shift.variance > POOR_FIT**2
    is_fatal = shift.offset > 0 and gain >= _SURE_GAIN and is_material
    return DatumCheck(warning("datum-offset", message), is_fatal)


def _search(data: PlotData, readings: Readings, weight: Array, count: float) -> _Shift | None:
    """Try every pattern at every offset that leaves all the heads positive."""
    lowest = readings.h_star.min() / 2 if data.has_entrance_head else readings.h.min()
    offsets = _OFFSETS[-lowest < _OFFSETS]
    if not offsets.size:
        return None
    h = readings.h + offsets[:, None]
    he = readings.he + offsets[:, None] * data.has_entrance_head
    below, above, cubic = (shape(name, h, he) for name in ("kb_d", "ka", "ka_per_head"))
    forms = np.array([below, above, cubic, *(above + mix * below for mix in _MIXES)])
    residual = np.log(readings.q / np.maximum(forms, 1e-12))
    share = weight / weight.sum()
    residual -= (residual @ share)[..., None]
    variances = np.maximum(residual**2 @ share, LEAST_SCATTER**2)
    variances[3:] *= math.exp(SECOND_PARAMETER / count)
    least, best = variances.min(axis=1), offsets[variances.argmin(axis=1)]
    # A steeper pattern with a greater offset often fits as well; the smaller slip is the likelier.
    rivals = best[least <= least.min() * math.exp(CLOSE_CALL / count)]
    as_read = variances[:, np.abs(offsets) <= _LEAST_OFFSET / 2].min(initial=np.inf)
    return _Shift(float(rivals[np.abs(rivals).argmin()]), float(least.min()), float(as_read))
