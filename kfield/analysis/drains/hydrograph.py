"""Finds the events in a record of heads, and the tail recession of each.

The head decides, because choosing rows by their flow would choose them by their error in it.
Only at daily steps, where a shower can hide between two heads, is the flow asked as well.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy.ndimage import median_filter, uniform_filter1d

from kfield.analysis.drains.diurnal import diurnal_wave, wave_error
from kfield.analysis.drains.readings import Array, Index, Mask, Readings
from kfield.analysis.drains.screening import SMALLEST_HEAD

_SMALLEST_TURN = 0.01  # m
_LARGEST_WIGGLE = 0.1  # m; a greater rise is never put down to noise or the time of day
_QUIET = 0.001  # m of noise that smoothing aims for
_LONGEST_WINDOW = 0.25  # d
_LONG_GAP = 3.0  # d, or as many steps
_DAILY = 0.5  # d; longer steps show no diurnal cycle
_EARLY_SHARE_OF_PEAK = 0.2
_LEAST_EARLY_SHARE, _MOST_EARLY_SHARE = 0.15, 0.6  # of the fall
_WET = 1.1  # the flow over that of the row before


@dataclass(frozen=True)
class Hydrograph:
    """For each row: its event, whether the head is falling, and whether in the tail of the fall.

    `error` is the sensor's standard deviation, or 0 where the steps are too long to show it.
    """

    event: Index
    falling: Mask
    tail: Mask
    error: float


def median_step(days: Array) -> float:
    """The usual time between readings, in days."""
    steps = np.diff(days)
    steps = steps[steps > 0]
    return float(np.median(steps)) if steps.size else np.inf


def read_hydrograph(record: Readings, is_log: bool) -> Hydrograph:
    """Split a record, in order of time, into events that each run from one low to the next."""
    days, head = record.days, record.h
    step = median_step(days)
    level, turn, error = head, _SMALLEST_TURN, 0.0
    if is_log:
        noise = float(np.median(np.abs(np.diff(head, 2))) / (0.6745 * np.sqrt(6)))
        wave = diurnal_wave(days, head, step)
        level, turn = _smoothed(head - wave, step, noise)
        error = math.hypot(noise * (step <= _LONGEST_WINDOW / 3), wave_error(record, wave, step))
    is_after_gap = np.diff(days, prepend=days[0]) > _LONG_GAP * max(step, 1)
    stretch = np.cumsum(is_after_gap, dtype=np.intp)
    # Lifting the record at each long gap ends the fall there.
    peaks, lows = _falls(level + stretch * (np.ptp(level) + 1), turn)
    if not peaks.size:
        never = np.zeros(len(days), dtype=bool)
        return Hydrograph(stretch, never, never, error)

    before = np.concatenate([[0], lows[:-1]])
    rise = level[peaks] - level[before]
    rise[(stretch[before] != stretch[peaks]) | (peaks == 0)] = np.inf  # unseen, so perhaps great
    # A diurnal wiggle does not lift the head above that of a day earlier; rain does.
    lifted = level[peaks] - np.interp(days[peaks] - 1, days, level)
    is_new = (step >= _DAILY) | (rise > _LARGEST_WIGGLE) | (lifted > turn)
    is_new[0] = True
    early = _early_fall(level[peaks], level[lows], rise, is_new)
    if step >= _DAILY:  # part of it went by between the true peak and the highest reading
        early /= 2

    # A limb is a rise and its fall. An event is a new limb with the wiggles that follow it.
    rows, starts = np.arange(len(days)), np.concatenate([[0], lows[:-1] + 1])
    limb = np.repeat(np.arange(len(peaks)), np.diff(starts, append=len(days)))
    falling = (rows >= peaks[limb]) & (rows <= lows[limb])
    is_past = falling & (level < (level[peaks] - early)[limb])
    first = np.minimum.reduceat(np.where(is_past, rows, len(days)), starts)
    tail = falling & (rows >= first[limb]) & ~_wet_lows(record, lows, step)
    if step >= _DAILY:  # a shower too small for a turn; noise seldom lifts head and flow at once
        is_shower = (np.diff(head, prepend=np.inf) > 0) & (np.diff(record.q, prepend=np.inf) > 0)
        falling &= ~is_shower | (rows == peaks[limb])
    return Hydrograph(np.cumsum(is_new)[limb] - 1, falling, tail & falling, error)


def _early_fall(peak: Array, low: Array, rise: Array, is_new: Mask) -> Array:
    """How far each limb's head must fall before its tail recession begins.

    Just after rain the water table is flatter than in a tail recession, and the flow higher,
    until the head has lost a share of its height. Where most falls end sooner, their last part
    has to do; one that is far shorter than the usual has no tail.
    """
    fall = peak - np.minimum.reduceat(low, np.flatnonzero(is_new))[np.cumsum(is_new) - 1]
    counts = is_new & (peak > SMALLEST_HEAD)
    usual = np.median(fall[counts] / peak[counts]) * peak if counts.any() else fall
    most = _MOST_EARLY_SHARE * np.minimum(rise, np.maximum(fall, usual))
    least = _LEAST_EARLY_SHARE * fall * is_new
    return np.asarray(np.maximum(np.minimum(_EARLY_SHARE_OF_PEAK * peak, most), least))


def _wet_lows(record: Readings, lows: Index, step: float) -> Mask:
    """The last rows of falls that the next rain may have reached: drains answer it first."""
    lows = lows[lows < len(record) - 1]
    wet = np.zeros(len(record), dtype=bool)
    wet[lows] = (step < _DAILY) | (record.q[lows] > _WET * record.q[lows - 1])
    return wet


def _smoothed(head: Array, step: float, noise: float) -> tuple[Array, float]:
    """The head without spikes and most of its noise, and the least turn that is not noise."""
    longest = _LONGEST_WINDOW / step
    if longest >= 3:
        head = median_filter(head, 3, mode="nearest")
    window = int(min((noise / _QUIET) ** 2, longest, len(head) / 10)) | 1
    turn = np.clip(6 * noise / np.sqrt(window), _SMALLEST_TURN, _LARGEST_WIGGLE)
    if step >= _DAILY:  # here the second differences are mostly weather, not noise
        turn = max(turn / 2, _SMALLEST_TURN)
    return uniform_filter1d(head, window, mode="nearest") if window > 1 else head, float(turn)


def _falls(level: Array, turn: float) -> tuple[Index, Index]:
    """The first and last row of each fall that no rise of more than `turn` interrupts."""
    rising = np.diff(level) > 0
    bends = np.flatnonzero(rising[1:] != rising[:-1]) + 1
    bends = np.concatenate([[0], bends, [len(level) - 1]])
    peaks: list[int] = []
    lows: list[int] = []
    best_row, best, is_falling = 0, float(level[0]), False
    for row, value in zip(bends.tolist(), level[bends].tolist(), strict=True):
        retreat = value - best if is_falling else best - value
        if retreat > turn:
            (lows if is_falling else peaks).append(best_row)
            best_row, best, is_falling = row, value, not is_falling
        elif retreat < 0:
            best_row, best = row, value
    if is_falling:
        lows.append(best_row)
    return np.array(peaks, dtype=np.intp), np.array(lows, dtype=np.intp)
