"""How the readings scatter about a free power law, before any pattern is assumed."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import fdtrc

from kfield.analysis.drains.jackknife import jackknife
from kfield.analysis.drains.readings import Array, Mask, Readings
from kfield.analysis.drains.screening import SMALLEST_HEAD
from kfield.estimate import t_quantile

LEAST_SCATTER = 0.03  # in ln q; the equations are no better than this
# About the shape of the curve, an event tells as much as a row a day, within these bounds.
_ROWS_PER_EVENT = (4, 12)
_SEARCH_ROWS = 2000
_SLOPES = np.linspace(-1, 3, 17)
_FAR = math.log(2.5)
_READING_ERROR = 0.02  # m; what any head may be off by without being a slip
_FALSE_ALARMS = 0.005  # per plot
# A variance of 1 + (c/h′)ᵖ: c as a share of the median h′, and p.
_KNEES, _POWERS = (np.ravel(a)[:, None] for a in np.meshgrid([0.4, 0.6, 0.85, 1.2], [2, 4]))
_EVIDENCE_FOR_WEIGHTS = 6.0
_TREND_TERMS = 4
_FALSE_MISFITS = 0.001


@dataclass(frozen=True)
class PowerLaw:
    """q/h′ ∝ h*ⁿ⁻¹, so that q ∝ hⁿ for ideal drains.

    `observations` is the number of independent rows that would fix n as well as these do.
    """

    exponent: float
    se: float
    scatter: float
    observations: float

    def margin(self, confidence: float) -> float:
        return self.se * t_quantile(confidence, max(self.observations - 2, 2))


@dataclass(frozen=True)
class Misfit:
    """In ln q: a curve's `gap` from the readings' own trend, a cubic in ln h*, and their
    `scatter` about that trend."""

    gap: float
    scatter: float

    @property
    def is_plain(self) -> bool:
        return self.gap > 2 * self.scatter


@dataclass(frozen=True)
class Weights:
    """1 / (1 + (knee/h′)ᵖ), which is 1 for every row when the knee is 0."""

    knee: float = 0.0
    power: int = 2

    def of(self, readings: Readings) -> Array:
        if not self.knee:
            return np.ones(len(readings))
        return 1 / (1 + (self.knee / readings.h_prime) ** self.power)


def most_observations(readings: Readings) -> int:
    start, end = readings.event_spans
    days = np.clip(np.nan_to_num(end - start), *_ROWS_PER_EVENT)
    return int(np.minimum(np.bincount(readings.event), days).sum())


def fit_power_law(readings: Readings, weight: Array) -> PowerLaw:
    """Least squares on the logarithms, with the design effect of Rao and Scott (1981)."""
    x, y = _logarithms(readings)
    slope, x, residual = _line(x, y, weight)
    scatter = math.sqrt(np.average(residual**2, weights=weight))
    spread = math.sqrt(np.average(x**2, weights=weight))
    sizes = np.bincount(readings.event)
    events, observations = np.count_nonzero(sizes), float(most_observations(readings))
    if spread < 1e-6:
        return PowerLaw(1.0, math.inf, scatter, observations)
    if 2 < events < len(x):
        left_out = jackknife([np.ones_like(x), x], residual, weight, readings.event, len(sizes))
        if left_out and left_out.se(1) > 0:
            equivalent = (max(scatter, LEAST_SCATTER) / (spread * left_out.se(1))) ** 2
            observations = float(np.clip(equivalent, events, observations))
    se = max(scatter, LEAST_SCATTER) / (spread * math.sqrt(max(observations - 2, 1)))
    return PowerLaw(float(slope[0]) + 1, se, scatter, observations)


def lack_of_fit(
    readings: Readings, weight: Array, variance: float, observations: float
) -> Misfit | None:
    """The misfit of a curve of this residual `variance`, if an F test shows it beyond chance."""
    spare = observations - _TREND_TERMS
    if spare < _TREND_TERMS:
        return None
    x, y = _logarithms(readings)
    root = np.sqrt(weight / weight.sum())
    columns = np.vander(x - x.mean(), _TREND_TERMS) * root[:, None]
    residual = y * root - columns @ np.linalg.lstsq(columns, y * root)[0]
    scatter = max(float(residual @ residual), LEAST_SCATTER**2)
    gap, freed = max(variance - scatter, 0.0), _TREND_TERMS - 1
    chance = fdtrc(freed, spare, gap / freed / (scatter / spare))
    return Misfit(math.sqrt(gap), math.sqrt(scatter)) if chance < _FALSE_MISFITS else None


def find_outliers(readings: Readings) -> Mask:
    """The rows that lie off the line of the others by a factor of 2.5, and beyond all chance."""
    x, y = _logarithms(readings)
    some_x, some_y = _logarithms(readings.thinned(_SEARCH_ROWS))
    levels = some_y - _SLOPES[:, None] * some_x
    centres = np.median(levels, axis=1)
    misfit = np.minimum(np.abs(levels - centres[:, None]), _FAR).sum(axis=1)
    best = misfit.argmin()
    suspect = np.abs(y - centres[best] - _SLOPES[best] * x) > _FAR
    others = len(x) - int(suspect.sum())
    if not suspect.any() or others < max(5, 0.75 * len(x)):
        return np.zeros(len(x), dtype=bool)
    slope, x, residual = _line(x, y, 1.0 * ~suspect)
    leverage = 1 / others + x**2 / max(x[~suspect] @ x[~suspect], 1e-12)
    variance = residual[~suspect] @ residual[~suspect] / (others - 2) * (1 + leverage)
    variance += ((slope + 1) * _READING_ERROR / np.maximum(readings.h_prime, SMALLEST_HEAD)) ** 2
    t = t_quantile(1 - _FALSE_ALARMS / len(x), others - 2)
    return np.asarray(suspect & (residual**2 > np.maximum(t**2 * variance, _FAR**2)))


def choose_weights(readings: Readings, head_error: float) -> Weights:
    """Equal weights, unless the rows clearly scatter more at low heads or `head_error` is given.

    A constant error in h or in q does that. Weighting by it also removes most of the bias that
    an error in h brings, because that bias comes from the same rows.
    """
    some = readings.thinned(_SEARCH_ROWS)
    middle = np.median(some.h_prime)
    variances = 1 + (_KNEES * middle / some.h_prime) ** _POWERS
    variances = np.vstack([np.ones(len(some)), variances])
    slopes, _, residual = _line(*_logarithms(some), 1 / variances)
    scale = np.mean(np.maximum(residual**2, 1e-12) / variances, axis=1)
    deviance = np.log(scale) + np.log(variances).mean(axis=1)
    gain = (deviance[0] - deviance[1:]) * (min(most_observations(readings), len(some)) - 2)
    best = gain.argmax()
    if scale[0] < LEAST_SCATTER**2:
        return Weights()
    if gain[best] >= _EVIDENCE_FOR_WEIGHTS:
        return Weights(float(_KNEES[best, 0] * middle), int(_POWERS[best, 0]))
    # An error σ in h adds (nσ/h′)² to the variance of ln q.
    swing = abs(slopes[0, 0] + 1) * head_error
    rest = max(scale[0] - np.mean((swing / some.h_prime) ** 2), scale[0] / 4)
    return Weights(float(swing / math.sqrt(rest)))


def _logarithms(readings: Readings) -> tuple[Array, Array]:
    return np.log(readings.h_star), np.log(readings.intensity)


def _line(x: Array, y: Array, weight: Array) -> tuple[Array, Array, Array]:
    """The slope, the centred x and the residuals, for each row of weights at once."""
    share = weight / weight.sum(axis=-1, keepdims=True)
    x, y = x - (share @ x)[..., None], y - (share @ y)[..., None]
    spread = (share * x * x).sum(axis=-1, keepdims=True)
    slope = (share * x * y).sum(axis=-1, keepdims=True) / np.maximum(spread, 1e-12)
    return slope, x, y - slope * x
