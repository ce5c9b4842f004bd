"""A fitted number, or two fitted together, as the points on the rim of its confidence region."""

import math
from collections.abc import Hashable, Mapping
from dataclasses import dataclass

import numpy as np

from kfield.estimate import Estimate, t_quantile
from kfield.flow.layers import Array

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


@dataclass(frozen=True)
class Rim:
    """Points on a quantity's limits, in opposite pairs half the list apart.

    Each row of `bearings` is the unit vector along which the errors lead to that point, on `axes`
    that stand for independent errors. Quantities that share an axis are correlated.
    """

    points: Array
    bearings: Array
    axes: tuple[Axis, ...]
    is_logarithmic: bool = False


@dataclass(frozen=True, eq=False)
class Uncertain:
    """One fitted number, or two that were fitted together. `rim` is None without limits."""

    label: str
    centre: tuple[float, ...]
    rim: Rim | None = None


# Each quantity's numbers, on the last axis, in every trial.
Points = Mapping[Uncertain, Array]


def between_limits(label: str, estimate: Estimate, loadings: Mapping[Axis, float]) -> Uncertain:
    """One number, which cannot be negative. `loadings` is a unit vector."""
    centre = (max(estimate.value, 0.0),)
    if estimate.lower is None or estimate.upper is None:
        return Uncertain(label, centre)
    points = np.maximum([[estimate.lower], [estimate.upper]], 0.0)
    is_logarithmic = math.isclose(estimate.lower * estimate.upper, estimate.value**2)
    bearings = _ENDS * list(loadings.values())
    return Uncertain(label, centre, Rim(points, bearings, tuple(loadings), is_logarithmic))


def within_ellipse(
    label: str, centre: Array, covariance: Array, sample: Sample, confidence: float
) -> Uncertain:
    """Two positive numbers, on the part of their Student-t ellipse where neither is negative."""
    reach = t_quantile(confidence, sample.df) * np.sqrt(np.diag(covariance))
    points = centre + reach * (_CIRCLE @ triangular_root(covariance).T)
    for index in (0, 1):
        points = _onto_zero(points, covariance, index)
    rim = Rim(np.maximum(points, 0.0), _CIRCLE, ((sample, 0), (sample, 1)))
    return Uncertain(label, tuple(centre.tolist()), rim)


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
