"""Looks for a wrong datum: heads that are all too low or too high by one amount."""

import math
from dataclasses import dataclass

import numpy as np

from kfield.analysis.drains.classifier import SECOND_PARAMETER, Verdict
from kfield.analysis.drains.readings import Array, Index, Mask, Readings
from kfield.analysis.drains.scatter import LEAST_SCATTER
from kfield.analysis.drains.wording import metres, place_of, readings_at
from kfield.fielddata import PlotData
from kfield.flow.recession import shape
from kfield.notes import Note, warning

_OFFSETS = np.arange(-50, 101, 2) / 100  # m
_LEAST_OFFSET = 0.1  # m; less is within the pipe's own size and the error of levelling
_SEARCH_ROWS = 150
_TRICKLE = 0.02  # of the median flow; a meter's zero is no better
# The gain in n·ln(variance) that shows an offset unaided, and that confirms one.
_SHOWN, _CONFIRMED = 16.0, 4.0
_MATERIAL_MISFIT = 0.1  # in ln q
_MIXES = (0.15, 0.4, 1.0)  # m; Kb·d's term over Ka's, in pattern III


@dataclass(frozen=True)
class DatumCheck:
    """`is_fatal` when the heads are too far off for any pattern to be believed."""

    note: Note
    is_fatal: bool


def flowing_without_head(readings: Readings, considered: Mask) -> Index:
    """The rows with more than a trickle although the water table is not above the drains."""
    flowing = considered & (readings.q > 0)
    dry = flowing & ((readings.h <= 0) | (readings.h_star <= 0))
    if not dry.any():
        return np.flatnonzero(dry)
    return np.flatnonzero(dry & (readings.q > _TRICKLE * np.median(readings.q[flowing])))


def check_datum(
    data: PlotData, dry: Readings, used: Readings, weight: Array, verdict: Verdict | None
) -> DatumCheck | None:
    """`dry` are the rows that flow without a head; `verdict` is on `used`, if there are enough."""
    shift, gain, misfit = None, 0.0, 0.0
    if verdict:
        some = used.thinned(_SEARCH_ROWS)
        offsets, variances = _variances(data, some, weight[np.searchsorted(used.row, some.row)])
        best = variances.argmin()
        as_read = variances[np.abs(offsets) < _LEAST_OFFSET - 0.05].min()
        gain = (min(verdict.observations, len(some)) - 3) * math.log(as_read / variances[best])
        misfit = math.sqrt(as_read - variances[best])
        shift = float(offsets[best])
    if len(dry):
        return _flow_without_head(data, dry, used, shift if gain > _CONFIRMED else None)
    if shift is None or gain < _SHOWN or abs(shift) < _LEAST_OFFSET:
        return None
    message = (
        f"The readings would fit far better if every head were {metres(abs(shift))} "
        f"{'higher' if shift > 0 else 'lower'}. Check the drain level and the datum of the "
        "levels. If they are right, seepage or a layered soil bends the curve, and one K "
        "describes it poorly."
    )
    is_fatal = shift > 0 and misfit > _MATERIAL_MISFIT
    return DatumCheck(warning("datum-offset", message, data.place), is_fatal)


def _flow_without_head(
    data: PlotData, dry: Readings, used: Readings, shift: float | None
) -> DatumCheck:
    least = max(-float(np.quantile(np.minimum(dry.h, dry.h_star / 2), 0.02)), 0.01)
    is_confirmed = shift is not None and shift >= max(_LEAST_OFFSET, least / 2)
    offset = f"at least {metres(least)}"
    if is_confirmed or len(dry) > len(used):
        both = _joined(dry, used)
        offsets, variances = _variances(data, both, np.ones(len(both)))
        if offsets.size:
            offset = f"about {metres(offsets[variances.argmin()])}"
    message = (
        f"The drains run in {readings_at(data, dry.row, 'h')} with the water table at or below "
        f"them. The data suggest that the heads are {offset} too low, which would make K too "
        "high. Check the drain level and the datum of the levels."
    )
    note = warning("flow-at-zero-head", message, place_of(data, dry.row[0], "h"))
    return DatumCheck(note, is_confirmed or len(dry) > len(used))


def _joined(first: Readings, second: Readings) -> Readings:
    names = ("row", "days", "q", "h", "he", "event")
    columns = (np.concatenate([getattr(first, name), getattr(second, name)]) for name in names)
    return Readings(*columns).thinned(_SEARCH_ROWS)


def _variances(data: PlotData, readings: Readings, weight: Array) -> tuple[Array, Array]:
    """The offsets that leave every head positive, and the best pattern's variance at each."""
    lowest = readings.h_star.min() / 2 if data.has_entrance_head else readings.h.min()
    offsets = _OFFSETS[-lowest < _OFFSETS]
    h = readings.h + offsets[:, None]
    he = readings.he + offsets[:, None] * data.has_entrance_head
    below, above, cubic = (shape(name, h, he) for name in ("kb_d", "ka", "ka_per_head"))
    forms = np.array([below, above, cubic, *(above + mix * below for mix in _MIXES)])
    residual = np.log(readings.q / np.maximum(forms, 1e-12))
    share = weight / weight.sum()
    variances = np.maximum(
        (residual - (residual @ share)[..., None]) ** 2 @ share, LEAST_SCATTER**2
    )
    variances[3:] *= math.exp(SECOND_PARAMETER / len(readings))
    return offsets, variances.min(axis=0)
