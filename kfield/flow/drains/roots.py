"""Solve a formula for whichever of spacing, head and rate is unknown, over whole arrays."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from kfield.flow.drains.hooghoudt import hooghoudt, quick_spacing
from kfield.flow.drains.subsoil import VALUES_AT_ONCE, layered
from kfield.flow.drains.system import DrainSystem, Unknown
from kfield.flow.layers import Array, Number

# What the drains can do over what they must: it grows with head, and falls with spacing and rate.
Formula = Callable[[DrainSystem, Array, Array, Array], Array]

# The lowest value, the first try and the highest value of a search.
_SEARCH = {"spacing": (1e-3, 20.0, 1e6), "head": (1e-12, 1.0, 1e5), "rate": (1e-15, 0.01, 1e4)}


@dataclass(frozen=True)
class _Cases:
    """Cases in a row: each number is one value for all, or has one value for each."""

    system: DrainSystem
    known: Mapping[str, Number]

    def map(self, change: Callable[[Array], Array]) -> "_Cases":
        def changed(number: Number) -> Number:
            numbers = np.asarray(number, dtype=float)
            return change(numbers) if numbers.ndim else numbers[()]

        known = {name: changed(value) for name, value in self.known.items()}
        return _Cases(self.system.map(changed), known)

    def take(self, which: Any) -> "_Cases":
        return self.map(lambda numbers: numbers[which])


def solve_for(
    formula: Formula, system: DrainSystem, unknown: Unknown, known: Mapping[str, Number]
) -> Array:
    """The unknown at which the formula gives 1, in the broadcast shape; NaN where there is none."""
    shape = np.broadcast_shapes(*map(np.shape, (*system.numbers(), *known.values())))
    cases = _Cases(system, known).map(lambda numbers: np.broadcast_to(numbers, shape).reshape(-1))
    solved = np.empty(shape).reshape(-1)
    with np.errstate(all="ignore"):
        for start in range(0, solved.size, VALUES_AT_ONCE):
            block = slice(start, start + VALUES_AT_ONCE)
            solved[block] = _solve_block(formula, cases.take(block), unknown, solved[block].size)
    return solved.reshape(shape)


def _solve_block(formula: Formula, cases: _Cases, unknown: Unknown, size: int) -> Array:
    valid = np.ones(size, dtype=bool)
    for number in cases.system.numbers():
        valid &= number >= 0
    for number in cases.known.values():
        valid &= (number > 0) & (number < np.inf)
    lowest, _, highest = _SEARCH[unknown]
    low = np.full(size, lowest)
    if cases.system.layers and cases.system.radius is not None:
        # Drains closer than their own wet perimeter would all but touch.
        perimeter = np.pi * cases.system.radius
        valid &= (perimeter > 0) & (cases.known.get("spacing", np.inf) > perimeter)
        if unknown == "spacing":
            low = np.maximum(low, perimeter)
    solved = np.full(size, np.nan)
    if formula is hooghoudt and unknown == "spacing":
        quick = quick_spacing(cases.system, cases.known["head"], cases.known["rate"])
        solved = np.where(valid & (quick > low) & (quick < highest), quick, np.nan)
    left = np.flatnonzero(valid & np.isnan(solved))
    if left.size:
        solved[left] = _search(formula, cases.take(left), unknown, low[left])
    return solved


def _search(formula: Formula, cases: _Cases, unknown: Unknown, low: Array) -> Array:
    """Step up from `low` to the first change of sign, and close in on it."""
    from scipy.optimize.elementwise import find_root

    def room(log_value: Array, which: NDArray[np.number[Any]]) -> Array:
        """From 1 far below the root to −1 far above it."""
        some = cases.take(which.astype(np.intp))
        values = {**some.known, unknown: np.exp(log_value)}
        spacing, head, rate = (
            np.broadcast_to(values[name], which.shape) for name in ("spacing", "head", "rate")
        )
        surplus = 1 - 2 / (1 + formula(some.system, spacing, head, rate))
        return -surplus if unknown == "head" else surplus

    _, first, highest = _SEARCH[unknown]
    stops = _kinks(cases.system, low.size) if unknown == "spacing" else []
    high, found = low.copy(), np.zeros(low.size, dtype=bool)
    everyone = np.arange(low.size)
    rising = everyone[room(np.log(low), everyone) > 0]
    while rising.size:
        low[rising] = high[rising]
        step = np.maximum(3 * low[rising], first)
        for stop in stops:
            step = np.where(stop[rising] > low[rising], np.minimum(step, stop[rising]), step)
        high[rising] = step
        left = room(np.log(step), rising)
        found[rising] = left <= 0
        rising = rising[(left > 0) & (step < highest)]
    solved = np.full(low.size, np.nan)
    if found.any():
        bracket = np.log(low[found]), np.log(high[found])
        root = find_root(room, bracket, args=(everyone[found],), tolerances={"xatol": 1e-11})
        solved[found] = np.where(root.success, np.exp(root.x), np.nan)
    return solved


def _kinks(system: DrainSystem, size: int) -> list[Array]:
    """The spacings at which L/4 reaches another layer.

    A very permeable one then lowers Ernst's head for a while, which can give three roots. Stopping
    at each kink finds the narrowest, which is the cautious one.
    """
    thicknesses = [np.broadcast_to(layer.thickness, size) for layer in layered(system).layers]
    return list(4 * np.cumsum(thicknesses, axis=0)[:-1])
