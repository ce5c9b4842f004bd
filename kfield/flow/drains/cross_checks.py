"""Notes that solve a case again, to say how far a shortcut or an unknown could move it."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from kfield.flow.drains.ernst import resistance
from kfield.flow.drains.kirkham import flow_resistance
from kfield.flow.drains.methods import METHODS
from kfield.flow.drains.roots import solve_for
from kfield.flow.drains.subsoil import UNLIMITED_K, Subsoil, layered, real_depth
from kfield.flow.drains.system import DrainSystem, Solution
from kfield.flow.drains.wording import say
from kfield.flow.layers import Array, Layer, Number
from kfield.notes import Note, info, warning

# A head or a rate changes about twice as much as a spacing.
_TOLERANCE = {"spacing": 0.1, "head": 0.2, "rate": 0.2}


def layering_error(system: DrainSystem, solution: Solution) -> Iterator[Note]:
    """A warning where Ernst's shortcut through the layers moves the spacing by over a tenth."""
    method, spacing, soil = METHODS[solution.method], solution.spacing, layered(system)
    is_plain = not soil.is_layered and system.geometry_factor is None
    if is_plain or soil.depth == 0 or method.family != "radial resistance":
        return
    own = resistance(system, spacing).equivalent_transmissivity(spacing)
    value = float(_rescaled(system, solution, spacing / 8 / flow_resistance(soil, spacing) / own))
    change = value / getattr(solution, solution.solved) - 1
    if abs(change) > _TOLERANCE[solution.solved]:
        side = "unsafe" if (change > 0) == (solution.solved == "head") else "cautious"
        yield warning(
            "outside-method-range",
            f"For this soil, the radial resistance of {method.title} errs on the {side} "
            f"side: with the exact flow below the drains, the {solution.solved} would be about "
            f"{_beside(value, solution)}. Compare with toksoz-kirkham.",
        )


def flow_above(system: DrainSystem, solution: Solution) -> Iterator[Note]:
    """A warning where a method gives the horizontal flow above the drains less than its due."""
    method = METHODS[solution.method]
    if method.family == "potential":
        system, shortcut = replace(system, geometry_factor=None), "leaves out the flow"
    elif solution.method == "ernst":
        shortcut = "charges radial resistance even to the flow"
    else:
        return
    value = float(_solved_again(system, solution, "ernst-1976"))
    change = value / getattr(solution, solution.solved) - 1
    if (-change if solution.solved == "head" else change) > _TOLERANCE[solution.solved]:
        yield warning(
            "flow-above-underrated",
            f"{method.title} {shortcut} above the drains, and errs on the cautious side. By "
            f"ernst-1976 the {solution.solved} is {_beside(value, solution)}.",
        )


def deep_soil(system: DrainSystem, solution: Solution) -> Iterator[Note]:
    """How far the soil below L/4 could move the answer, after Ernst's (1976) Fig. 12."""
    soil, spacing = layered(system), solution.spacing
    if not np.isinf(soil.depth):
        return
    known = soil.cut(np.maximum(spacing / 4, soil.finite_depth))
    extremes = Layer(np.array([1 / UNLIMITED_K, UNLIMITED_K]), np.inf)
    varied = Subsoil((*known.layers, extremes), soil.radius)
    factors = flow_resistance(soil, spacing) / flow_resistance(varied, spacing)
    sealed, permeable = _rescaled(system, solution, factors)
    if np.isfinite(sealed + permeable):
        yield info(
            "deep-soil-unknown",
            f"The last layer is taken to have no bottom. If the soil more than "
            f"{say(real_depth(system, known.depth), 'length')} below the drains were impermeable, "
            f"the {solution.solved} by {METHODS[solution.method].title} would be about "
            f"{_beside(sealed, solution)}; if it were very permeable, about "
            f"{_beside(permeable, solution)}.",
        )


def _rescaled(system: DrainSystem, solution: Solution, factor: Number) -> Array:
    """The answer with every K below the drains scaled by a ratio of conductances."""
    layers = tuple(Layer(a.k * factor, a.thickness, a.vertical_k * factor) for a in system.layers)
    return _solved_again(replace(system, layers=layers), solution, solution.method)


def _solved_again(system: DrainSystem, solution: Solution, method: str) -> Array:
    known = {"spacing": solution.spacing, "head": solution.head, "rate": solution.rate or 1.0}
    del known[solution.solved]
    return solve_for(METHODS[method].formula, system, solution.solved, known)


def _beside(value: float, solution: Solution) -> str:
    change = round(100 * (value / getattr(solution, solution.solved) - 1))
    return f"{say(value, 'rate' if solution.solved == 'rate' else 'length')} ({change:+d}%)"
