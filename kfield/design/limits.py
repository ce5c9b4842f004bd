"""Limits of a design from the joint uncertainty of all that was fitted.

The design is solved with each uncertain quantity in turn on the rim of its confidence region. The
largest moves of ln(answer), down and up, are then added as vectors (Zou and Donner 2008), with
Welch and Satterthwaite's degrees of freedom. Nothing is drawn at random.
"""

import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from kfield.estimate import Estimate, t_quantile
from kfield.flow.layers import Array

METHOD = "joint Student-t"
# With this many points, the extreme on an ellipse is missed by at most 0.3% of the half-width.
_ANGLES = np.linspace(0, 2 * np.pi, 40, endpoint=False)
_CIRCLE = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])
_ENDS = np.array([[-1.0], [1.0]])


@dataclass(frozen=True)
class Sample:
    """Readings whose errors are independent of those of any other sample."""

    label: str
    df: float


Axis = tuple[Sample, Hashable]


@dataclass(frozen=True, eq=False)
class Uncertain:
    """One fitted number, or two that were fitted together. `rim` is None without limits.

    Each row of `rim` is a point on the limits. The same row of `bearings` is the unit vector
    along which the errors lead there, on `axes` that stand for independent errors. Quantities that
    share an axis are correlated.
    """

    label: str
    centre: tuple[float, ...]
    rim: Array | None = None
    bearings: Array | None = None
    axes: tuple[Axis, ...] = ()


def between_limits(label: str, estimate: Estimate, loadings: Mapping[Axis, float]) -> Uncertain:
    """One number, which cannot be negative. `loadings` is a unit vector."""
    centre = (max(estimate.value, 0.0),)
    if estimate.lower is None or estimate.upper is None:
        return Uncertain(label, centre)
    rim = np.maximum([[estimate.lower], [estimate.upper]], 0.0)
    return Uncertain(label, centre, rim, _ENDS * list(loadings.values()), tuple(loadings))


def within_ellipse(
    label: str, centre: Array, covariance: Array, sample: Sample, confidence: float
) -> Uncertain:
    """Two positive numbers, on the part of their Student-t ellipse where neither is negative."""
    reach = t_quantile(confidence, sample.df) * np.sqrt(np.diag(covariance))
    rim = centre + reach * (_CIRCLE @ triangular_root(covariance).T)
    for index in (0, 1):
        rim = _onto_zero(rim, covariance, index)
    return Uncertain(
        label, tuple(centre.tolist()), np.maximum(rim, 0.0), _CIRCLE, ((sample, 0), (sample, 1))
    )


def triangular_root(covariance: Array) -> Array:
    """The Cholesky factor of a 2 × 2 covariance's correlation matrix, even a singular one."""
    scale = math.sqrt(covariance[0, 0] * covariance[1, 1])
    r = min(max(covariance[0, 1] / scale, -1.0), 1.0) if scale > 0 else 0.0
    return np.array([[1.0, 0.0], [r, math.sqrt(1 - r * r)]])


def _onto_zero(points: Array, covariance: Array, index: int) -> Array:
    """Points whose coordinate `index` is negative, moved to the likeliest place where it is 0."""
    variance = covariance[index, index]
    slope = covariance[index] / variance if variance > 0 else np.eye(2)[index]
    return np.asarray(points - np.minimum(points[..., index, None], 0.0) * slope)


class Trials:
    """The values at which a design is solved: the estimates first, then each rim in turn."""

    def __init__(self, quantities: Iterable[Uncertain]) -> None:
        self.quantities = list(dict.fromkeys(quantities))
        self.without_limits = [each.label for each in self.quantities if each.rim is None]
        self._spans: dict[Uncertain, slice] = {}
        self.size = 1
        for quantity in self.quantities:
            if quantity.rim is not None and not self.without_limits:
                self._spans[quantity] = slice(self.size, self.size + len(quantity.rim))
                self.size += len(quantity.rim)

    def values(self, quantity: Uncertain, index: int) -> Array:
        """One of the quantity's numbers in every trial."""
        values = np.full(self.size, quantity.centre[index])
        if quantity.rim is not None and quantity in self._spans:
            values[self._spans[quantity]] = quantity.rim[:, index]
        return values

    def estimate(self, answers: Array, confidence: float, unsolved: float) -> Estimate:
        """The first trial's answer, with limits from the others.

        A trial without a solution counts as `unsolved`: 0 for a spacing, infinite for a head.
        """
        value = float(answers[0])
        if not self._spans:
            return Estimate(value)
        with np.errstate(divide="ignore"):
            moves = np.log(np.where(np.isnan(answers), unsolved, answers) / value)
        down, se_down = self._reach(-moves, confidence)
        up, se_up = self._reach(moves, confidence)
        se = value * (se_down + se_up) / 2
        return Estimate(
            value,
            value * math.exp(-down),
            value * math.exp(up) if up < 700 else None,
            se if math.isfinite(se) else None,
            METHOD,
        )

    def _reach(self, moves: Array, confidence: float) -> tuple[float, float]:
        """How far ln(answer) can rise, and the standard error behind that."""
        errors: dict[Axis, float] = {}
        for quantity, span in self._spans.items():
            assert quantity.bearings is not None
            furthest = int(np.argmax(moves[span]))
            move = max(float(moves[span][furthest]), 0.0)
            if math.isinf(move):
                return math.inf, math.inf
            se = move / t_quantile(confidence, quantity.axes[0][0].df)
            for axis, share in zip(quantity.axes, quantity.bearings[furthest], strict=True):
                errors[axis] = errors.get(axis, 0.0) + se * float(share)
        variances: dict[Sample, float] = {}
        for (sample, _), error in errors.items():
            variances[sample] = variances.get(sample, 0.0) + error**2
        total = sum(variances.values())
        if total == 0:
            return 0.0, 0.0
        df = 1 / sum((part / total) ** 2 / sample.df for sample, part in variances.items())
        return t_quantile(confidence, df) * math.sqrt(total), math.sqrt(total)


def spanning(estimate: Estimate, others: Sequence[Estimate]) -> Estimate:
    """The estimate, with limits wide enough to hold those of the others too."""
    if estimate.lower is None or not others:
        return estimate
    every = [estimate, *others]
    lower = min(each.value if each.lower is None else each.lower for each in every)
    uppers = [each.value if each.lower is None else each.upper for each in every]
    upper = None if None in uppers else max(number or 0.0 for number in uppers)
    return Estimate(estimate.value, lower, upper, estimate.se, f"{METHOD}, with the runner-up")
