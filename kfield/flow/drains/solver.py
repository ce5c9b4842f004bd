"""Solve a method for spacing, head or rate."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from kfield.flow.drains.equivalent_depth import equivalent_depth
from kfield.flow.drains.system import DrainSystem
from kfield.flow.layers import Array, Number, horizontal_k
from kfield.notes import Note, refusal


@dataclass(frozen=True)
class Solution:
    method: str
    spacing: float
    head: float
    rate: float | None
    solved: Literal["spacing", "head", "rate"]


def solve(
    system: DrainSystem,
    method: str,
    *,
    spacing: Number | None = None,
    head: Number | None = None,
    rate: Number | None = None,
) -> Array:
    """The one of spacing, head and rate that is not given; NaN where there is no solution."""
    shape = np.broadcast_shapes(*map(np.shape, [*system.numbers(), spacing, head, rate]))
    low, high = np.full(shape, -16.0), np.full(shape, 9.0)
    for _ in range(55):
        x = np.exp((low + high) / 2)
        length, h, q = (x if given is None else given for given in (spacing, head, rate))
        he = system.entrance_resistance * q * length
        kb_d = 0.0 if system.kb_d is None else system.kb_d
        if system.layers and system.radius is not None:
            depth = sum(layer.thickness for layer in system.layers)
            kb_d = horizontal_k(system.layers) * equivalent_depth(length, depth, system.radius)
        flow = 8 * kb_d * (h - he) + 4 * system.ka * (h**2 - he**2)
        if system.ka_per_head is not None:
            flow = flow + 4 * system.ka_per_head * (h**3 - he**3)
        up = (flow > q * length**2) != (head is None)
        low, high = np.where(up, np.log(x), low), np.where(up, high, np.log(x))
    return np.where((low > -15.9) & (low < 8.9), np.exp(low), np.nan)


def solve_case(
    system: DrainSystem,
    method: str,
    *,
    spacing: float | None = None,
    head: float | None = None,
    rate: float | None = None,
) -> tuple[Solution, list[Note]]:
    """One case with its notes. Raises `InputError` with the reason where there is no solution."""
    value = float(solve(system, method, spacing=spacing, head=head, rate=rate))
    if np.isnan(value):
        raise refusal("no-solution", "The case has no solution.")
    solved: Literal["spacing", "head", "rate"] = (
        "spacing" if spacing is None else "head" if head is None else "rate"
    )
    return Solution(method, spacing or value, head or value, rate or value, solved), []


def water_table(system: DrainSystem, solution: Solution) -> tuple[Array, Array]:
    """Distance from one drain to the next, and the head there."""
    x = np.linspace(0, 1, 101)
    return x * solution.spacing, 2 * solution.head * np.sqrt(x * (1 - x))
