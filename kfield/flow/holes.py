"""The equations of the auger-hole and the inversed auger-hole method. Metres and days.

r is the hole's radius, H its depth below the water table, y the drawdown of the water in it, and
S the distance from its bottom to the barrier. A factor C turns a rate of rise into K; both are in
m/d here, so the C of the literature, which takes cm/s, is 864 times as large.
"""

import math
from functools import cache
from importlib.resources import files

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

# What the table of the exact factor covers, at any S.
DEPTH_RATIOS = (0.5, 1000.0)  # H/r
DRAWDOWN_RATIOS = (0.002, 1.0)  # y/H

# Where Ernst's factors hold (Oosterbaan and Nijland 1994, §12.6.1).
ERNST_RADII = (0.03, 0.07)
ERNST_DEPTHS = (0.2, 2.0)
ERNST_LEAST_DRAWDOWN_RATIO = 0.2

_CM_PER_S = 864.0  # in m/d
_ROUNDING = 1e-9


def ernst_factor(radius: float, depth: float, drawdown: float, barrier: float) -> float:
    """Ernst's approximate C (Oosterbaan and Nijland 1994, eqs. 12.10 and 12.11).

    864 C = 4000 (r/y) / ((20 + H/r)(2 − y/H)) for S ≥ H/2, and
    864 C = 3600 (r/y) / ((10 + H/r)(2 − y/H)) for S = 0; linear in S between them.
    """
    deep = 4000 / (20 + depth / radius)
    on_barrier = 3600 / (10 + depth / radius)
    between = on_barrier + (deep - on_barrier) * min(2 * barrier / depth, 1.0)
    return between * radius / drawdown / (2 - drawdown / depth) / _CM_PER_S


class ExactFactor:
    """The C of one hole by Laplace's equation: C = π r / (F y), with F = Q / (K r y) tabulated.

    ln F is interpolated by Chebyshev polynomials in ln(H/r), √(S/(S + H)) and ln(y/H). A hole or
    a drawdown outside the table raises ValueError.
    """

    def __init__(self, radius: float, depth: float, barrier: float) -> None:
        self._radius, self._depth = radius, depth
        table = _coefficients()
        by_depth = _chebyshev(_log_position(np.asarray(depth / radius), DEPTH_RATIOS), len(table))
        by_barrier = _chebyshev(_barrier_position(np.asarray(barrier / depth)), table.shape[1])
        self._series: Array = by_depth @ (by_barrier @ table)

    def __call__(self, drawdown: Array) -> Array:
        position = _log_position(drawdown / self._depth, DRAWDOWN_RATIOS)
        shape = np.exp(_chebyshev(position, len(self._series)) @ self._series)
        return math.pi * self._radius / (shape * drawdown)

    def progress(self, drawdown: Array) -> tuple[Array, Array]:
        """∫ C dy from each drawdown up to the first, which equals K t; and C at each.

        Simpson's rule in ln y between successive drawdowns, where C y is nearly constant.
        """
        points = np.concatenate([drawdown, np.sqrt(drawdown[:-1] * drawdown[1:])])
        factor = self(points)
        integrand = factor * points
        ends, middles = integrand[: len(drawdown)], integrand[len(drawdown) :]
        steps = (ends[:-1] + 4 * middles + ends[1:]) / 6 * np.log(drawdown[:-1] / drawdown[1:])
        return np.concatenate([[0.0], steps.cumsum()]), factor[: len(drawdown)]


def lower_layer_k(upper_k: float, apparent_k: float, factor_ratio: float) -> float:
    """K₂ = (C₀ v − K₁) / (C₀/C₂ − 1) of a deepened hole (after van Beers 1970).

    `apparent_k` is C₂ v, the second test's K as if the soil were uniform. `factor_ratio` is
    C₀/C₂, where C₀ is for a hole that ends on a barrier at the interface.
    """
    return (factor_ratio * apparent_k - upper_k) / (factor_ratio - 1)


def inversed_progress(head: Array, radius: float) -> tuple[Array, Array]:
    """K t = (r/2) ln(head₀/head), with head = h + r/2; and the factor r / (2 head) at each.

    Oosterbaan and Nijland (1994), eq. 12.14, which rounds ln(10)/2 to 1.15.
    """
    return radius / 2 * np.log(head[0] / head), radius / 2 / head


def _log_position(value: Array, bounds: tuple[float, float]) -> Array:
    """Where `value` lies between the bounds, from −1 to 1 on a log scale."""
    low, high = bounds
    position: Array = np.log(value / low) * (2 / math.log(high / low)) - 1
    if not np.abs(position).max() <= 1 + _ROUNDING:
        raise ValueError(f"the table of the shape factor covers ratios of {low:g} to {high:g}")
    return position


def _barrier_position(ratio: Array) -> Array:
    return np.asarray(2 * np.sqrt(1 - 1 / (1 + ratio)) - 1)


def _chebyshev(position: Array, count: int) -> Array:
    """T₀ to Tₙ at each position, ten times as fast as NumPy's chebvander on a few points."""
    angle = np.arccos(np.minimum(np.maximum(position, -1.0), 1.0))
    return np.asarray(np.cos(angle[..., None] * np.arange(count)))


@cache
def _coefficients() -> Array:
    """The Chebyshev series of ln F, with axes H/r, S/H and y/H."""
    text = files("kfield.flow").joinpath("shape_factor.csv").read_text(encoding="utf-8")
    table = np.loadtxt(text.splitlines(), delimiter=",")
    positions = (
        _log_position(np.unique(table[1:, 0]), DEPTH_RATIOS),
        _barrier_position(np.unique(table[1:, 1])),
        _log_position(table[0, 2:], DRAWDOWN_RATIOS),
    )
    values = np.log(table[1:, 2:]).reshape([len(axis) for axis in positions])
    inverses = [np.linalg.inv(_chebyshev(axis, len(axis))) for axis in positions]
    return np.ascontiguousarray(np.einsum("ai,bj,ck,ijk->abc", *inverses, values, optimize=True))
