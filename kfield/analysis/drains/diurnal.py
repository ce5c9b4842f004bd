"""The wiggle that returns every day in a log. Left in, it would choose rows by the time of day."""

import numpy as np

from kfield.analysis.drains.readings import Array, Readings

_PARTS = 4  # of a day
_FEWEST_STEPS = 8  # in each part, and as many days
_SLIGHT = 0.004  # m


def diurnal_wave(days: Array, values: Array, step: float) -> Array:
    """The sine of one day's period in `values`, from how they move at each time of day."""
    none = np.zeros(len(days))
    if step > 1 / _PARTS or np.ptp(days) < _FEWEST_STEPS:
        return none
    lag = round(1 / _PARTS / step)
    waited = days[lag:] - days[:-lag]
    is_whole = np.abs(waited / (lag * step) - 1) < 0.1
    rate = (values[lag:] - values[:-lag])[is_whole] / waited[is_whole]
    time_of_day = (days[lag:] - waited / 2)[is_whole] % 1
    part = (time_of_day * _PARTS + 1e-6).astype(int) % _PARTS
    parts = [part == number for number in range(_PARTS)]
    if min(rows.sum() for rows in parts) < _FEWEST_STEPS:
        return none
    # Rain only ever raises the rate, so its lower quartile is that of dry days.
    usual = np.array([np.quantile(rate[rows], 0.25) for rows in parts])
    phase = np.array([np.mean(np.exp(2j * np.pi * time_of_day[rows])) for rows in parts])
    harmonic = 2 * np.mean((usual - usual.mean()) / phase) / np.sinc(lag * step)
    return np.asarray((harmonic * np.exp(2j * np.pi * days)).imag / (2 * np.pi))


def wave_error(record: Readings, wave: Array, step: float) -> float:
    """The standard deviation of the head's `wave`, if that is the sensor's doing; else 0.

    Where the water table itself moves, ln q moves too, by at least as much as ln h.
    """
    size = float(wave.std())
    if size <= _SLIGHT:
        return 0.0
    flowing = record[(record.q > 0) & (record.h > 0)]
    if not len(flowing):
        return 0.0
    in_flow = diurnal_wave(flowing.days, np.log(flowing.q), step).std()
    return size if in_flow < size / np.median(flowing.h) / 2 else 0.0
