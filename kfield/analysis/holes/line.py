"""The straight line through a run's readings, and the readings that do not lie on it.

Both methods turn a level into a `progress` that equals K t plus a constant. An error in a level
enters its progress times `factor`, so residuals are judged in metres of level.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from kfield.estimate import t_quantile
from kfield.flow.holes import Array

student_t = lru_cache(maxsize=4096)(t_quantile)

# Five readings say little about their own scatter, so the tests add what a tape usually gives.
_USUAL_ERROR = 0.001
_USUAL_ERROR_DF = 4
_FALSE_STRAY = 0.002
_FALSE_BEND = 0.005
_LEAST_STRAY = 0.008
_MOST_KNOTS = 24
_LEAST_FOR_CORRELATION = 10


@dataclass(frozen=True)
class Departure:
    """A reading off the line, or the first reading after a fast start.

    `gain` is the sum of squares that it explains.
    """

    index: int
    gain: float


class Line:
    """The least-squares line of progress on time. Its slope is K."""

    def __init__(self, time: Array, progress: Array, factor: Array, resolution: float) -> None:
        self.n = len(time)
        self._time, self._progress, self._factor = time, progress, factor
        self._rounding = resolution / math.sqrt(12)
        centred = time - time.sum() / self.n
        self._influence = centred / (centred @ centred)
        self.slope = float(self._influence @ progress)
        self.fitted: Array = progress.sum() / self.n + self.slope * centred

        self._weight = weight = 1 / factor
        level = weight / math.sqrt(weight @ weight)
        tilt = centred * weight
        tilt -= level * (level @ tilt)
        self._basis = np.array([level, tilt / math.sqrt(tilt @ tilt)])
        self._residual = self._off_line(progress * weight)
        self._squares = float(self._residual @ self._residual)

    def uncertainty(self, confidence: float) -> tuple[float, float] | None:
        """The slope's standard error and the half-width of its limits; None for two readings.

        The limits are never closer than rounding alone would put them.
        """
        if self.n < 3:
            return None
        effect = self._influence * self._factor
        inflation = _inflation(self._residual)
        gain = math.sqrt(float(effect @ effect) * inflation)
        scatter = math.sqrt(self._squares / (self.n - 2))
        half_width = max(
            student_t(confidence, round((self.n - 2) / inflation, 1)) * scatter,
            student_t(confidence, math.inf) * self._rounding,
        )
        return gain * max(scatter, self._rounding), gain * half_width

    def stray(self) -> Departure | None:
        """The reading furthest from the line through the others, if chance cannot explain it."""
        if self.n < 5:
            return None
        freedom = np.maximum(1 - (self._basis**2).sum(axis=0), 1e-9)
        gains = self._residual**2 / freedom
        index = int(gains.argmax())
        gain = float(gains[index])
        far = abs(self._residual[index]) / freedom[index] > _LEAST_STRAY
        return Departure(index, gain) if far and self._real(gain, _FALSE_STRAY / self.n) else None

    def fast_start(self, latest: int, least_ratio: float) -> Departure | None:
        """Where a start at `least_ratio` times the later rate or more joins the straight part.

        The start may be a steeper line or a parabola, and ends at reading `latest` or before.
        """
        if latest < 1 or not self._real(self._squares, 2 * _FALSE_BEND):
            return None
        knots = np.arange(1, latest + 1, math.ceil(latest / _MOST_KNOTS))
        knots[-1] = latest
        before = np.maximum(self._time[knots, None] - self._time, 0)
        shapes = self._off_line(np.concatenate([before, before**2]) * self._weight)
        sizes = np.maximum((shapes**2).sum(axis=1), 1e-300)
        # A fast start leaves the first readings behind the line through the later ones.
        overlaps = np.minimum(shapes @ self._residual, 0)
        gains = overlaps**2 / sizes
        best = int(gains.argmax())
        gain, knot = float(gains[best]), int(knots[best % len(knots)])
        inflation = _inflation(self._residual - shapes[best] * (overlaps[best] / sizes[best]))
        if not self._real(gain, 2 * _FALSE_BEND, inflation):
            return None
        early, late = self._rate(0, knot), self._rate(knot, -1)
        return Departure(knot, gain) if early > least_ratio * late > 0 else None

    def _off_line(self, values: Array) -> Array:
        return values - values @ self._basis.T @ self._basis

    def _rate(self, first: int, last: int) -> float:
        duration = self._time[last] - self._time[first]
        return float((self._progress[last] - self._progress[first]) / duration) if duration else 0

    def _real(self, gain: float, chance: float, inflation: float = 1.0) -> bool:
        """Whether one more term explains `gain` by more than a two-sided `chance` allows."""
        usual = _USUAL_ERROR_DF * max(_USUAL_ERROR, self._rounding) ** 2
        df = self.n - 3 + _USUAL_ERROR_DF
        variance = max((self._squares - gain + usual) / df, self._rounding**2) * inflation
        t = student_t(1 - chance, round((self.n - 3) / inflation) + _USUAL_ERROR_DF)
        return gain > t**2 * variance


def _inflation(residual: Array) -> float:
    """(1 + ρ)/(1 − ρ): how many readings are worth one, where each error follows the last."""
    n = len(residual)
    if n < _LEAST_FOR_CORRELATION or not (squares := float(residual @ residual)):
        return 1.0
    rho = float(residual[1:] @ residual[:-1]) / squares
    rho += (2 + 4 * rho) / n  # fitting a line hides this much of it
    if rho < 1 / math.sqrt(n):
        return 1.0
    return min((1 + rho) / max(1 - rho, 1e-9), (n - 2) / 2)
