"""Solve a method for spacing, head or rate: quietly over arrays, or one case with its notes."""

from collections.abc import Mapping

import numpy as np

from kfield.flow.drains.caveats import case_notes
from kfield.flow.drains.cross_checks import deep_soil, flow_above, layering_error
from kfield.flow.drains.methods import METHODS
from kfield.flow.drains.profile_notes import profile_notes
from kfield.flow.drains.refusals import (
    faults,
    find_unknown,
    is_solution,
    no_solution,
    refuse_faults,
    require_inputs,
)
from kfield.flow.drains.roots import solve_for
from kfield.flow.drains.system import DrainSystem, Solution
from kfield.flow.drains.water_table import water_table
from kfield.flow.layers import Array, Number
from kfield.notes import Note

__all__ = ["Solution", "possible_spacing", "solve", "solve_case", "water_table"]


def solve(
    system: DrainSystem,
    method: str,
    *,
    spacing: Number | None = None,
    head: Number | None = None,
    rate: Number | None = None,
) -> Array:
    """The root of the method's equation in what is not given; NaN where it has none.

    Raises `InputError` only if the method cannot take that kind of description or of question.
    """
    chosen, given = METHODS[method], _given(spacing, head, rate)
    unknown = find_unknown(chosen, given)
    require_inputs(system, chosen)
    known = given if chosen.steady else {**given, "rate": 1.0}
    return solve_for(chosen.formula, system, unknown, known)


def possible_spacing(system: DrainSystem, method: str, given: Mapping[str, Number]) -> Array:
    """The spacing for the head and rate `given`; NaN wherever `solve_case` would refuse."""
    chosen = METHODS[method]
    spacing = solve(system, method, **given)
    with np.errstate(all="ignore"):
        possible = is_solution(system, chosen, "spacing", spacing)
        for holds, _ in faults(system, chosen, given):
            possible = possible & ~np.asarray(holds)
    return np.where(possible, spacing, np.nan)


def solve_case(
    system: DrainSystem,
    method: str,
    *,
    spacing: float | None = None,
    head: float | None = None,
    rate: float | None = None,
) -> tuple[Solution, list[Note]]:
    """One case with its notes. Raises `InputError` with the reason where there is no solution."""
    chosen = METHODS[method]
    given = {name: float(value) for name, value in _given(spacing, head, rate).items()}
    unknown = find_unknown(chosen, given)
    require_inputs(system, chosen)
    system = system.map(np.float64)
    with np.errstate(all="ignore"):
        refuse_faults(system, chosen, given)
        value = float(solve(system, method, **given))
        if not is_solution(system, chosen, unknown, value):
            raise no_solution(system, chosen, unknown, given)
        found = {**given, unknown: value}
        if unknown == "rate":
            # A method without the vertical term can give a rate that the soil would not take in.
            refuse_faults(system, chosen, found)
        solution = Solution(method, found["spacing"], found["head"], found.get("rate"), unknown)
        checks = (case_notes, profile_notes, layering_error, flow_above, deep_soil)
        notes = [note for check in checks for note in check(system, solution)]
    return solution, notes


def _given(spacing: Number | None, head: Number | None, rate: Number | None) -> dict[str, Number]:
    values = {"spacing": spacing, "head": head, "rate": rate}
    return {name: value for name, value in values.items() if value is not None}
