"""Fewer points that give the same picture."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

THINNED = "Crowded points are thinned at random; lone ones are kept."
_CELLS = 14


def thin(x: Floats, y: Floats, most: int) -> NDArray[np.intp]:
    """The positions of about `most` points to draw, given coordinates from 0 to 1.

    A random sample keeps the density true. Each cell of a coarse grid that the sample misses then
    gets one of its points, so that no outlier or thin branch is lost.
    """
    if len(x) <= most:
        return np.arange(len(x))
    sample = np.random.default_rng(0).choice(len(x), most, replace=False)
    column, row = (np.clip((v * _CELLS).astype(np.intp), 0, _CELLS - 1) for v in (x, y))
    cell = column * _CELLS + row
    member = np.full(_CELLS**2, -1)
    member[cell] = np.arange(len(x))
    member[cell[sample]] = -1
    return np.sort(np.concatenate([sample, member[member >= 0]]))


def envelope(x: Floats, y: Floats, edges: Floats) -> tuple[Floats, Floats]:
    """The least and the greatest y between each pair of edges; NaN where there is none.

    x ascends, and lies within the edges.
    """
    starts = np.searchsorted(x, edges[:-1])
    filled = np.diff(starts, append=len(x)) > 0
    low, high = np.full((2, len(starts)), np.nan)
    if filled.any():
        low[filled] = np.fmin.reduceat(y, starts[filled])
        high[filled] = np.fmax.reduceat(y, starts[filled])
    return low, high


def bulk_range(values: NDArray[Any]) -> tuple[float, float]:
    """The range of the finite values, without the few in a thousand that lie far outside it."""
    values = values[np.isfinite(values)]
    if not len(values):
        return 0.0, 1.0
    if len(values) >= 200:
        low, high = np.quantile(values[:: len(values) // 20_000 + 1], [0.005, 0.995])
        reach = (high - low) / 2
        values = values[(values >= low - reach) & (values <= high + reach)]
    return float(values.min()), float(values.max())


def widened(low: float, high: float, others: Floats, share: float = 0.4) -> tuple[float, float]:
    """The range, stretched by at most `share` of itself each way to take in other values."""
    reach = (high - low) * share
    near = others[(others >= low - reach) & (others <= high + reach)]
    return float(near.min(initial=low)), float(near.max(initial=high))
