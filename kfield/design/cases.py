"""Drains and wells behind one face, so that one routine gives either its limits."""

from dataclasses import dataclass
from typing import Protocol

from kfield.design.target import Target
from kfield.flow.drains import solver
from kfield.flow.drains.system import DrainSystem
from kfield.flow.layers import Array, Number
from kfield.notes import Note


class Case(Protocol):
    """A method and a target. The soil comes with each call."""

    @property
    def target(self) -> Target: ...

    def checked(self, system: DrainSystem) -> tuple[float, list[Note]]:
        """The answer for one soil, with its notes. Raises `InputError` if there is none."""

    def solve(self, system: DrainSystem, **givens: Number | None) -> Array:
        """The one of spacing, head and rate that is None; NaN where there is no solution."""

    def water_table(self, system: DrainSystem, answer: float) -> tuple[Array, Array]:
        """Distance from one drain or well to the next, and the head there."""


@dataclass(frozen=True)
class DrainCase:
    method: str
    target: Target

    def checked(self, system: DrainSystem) -> tuple[float, list[Note]]:
        solution, notes = solver.solve_case(system, self.method, **self.target.givens)
        return getattr(solution, self.target.solved), notes

    def solve(self, system: DrainSystem, **givens: Number | None) -> Array:
        return solver.solve(system, self.method, **givens)

    def water_table(self, system: DrainSystem, answer: float) -> tuple[Array, Array]:
        spacing, head, rate = self.target.completed(answer)
        solution = solver.Solution(self.method, spacing, head, rate, self.target.solved)
        return solver.water_table(system, solution)
