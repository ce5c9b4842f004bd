"""Drains and wells behind one face, so that one routine gives either its limits."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from kfield.design.calculators.well_settings import read_field
from kfield.design.request.row import Request, quoted
from kfield.design.request.target import Target
from kfield.display import format_value
from kfield.flow.drains import solver as drains
from kfield.flow.drains.system import DrainSystem, Solution
from kfield.flow.layers import Array, Number
from kfield.flow.wells import case as well_case
from kfield.flow.wells import solver as wells
from kfield.flow.wells.field import WellField
from kfield.notes import Note, info
from kfield.phrases import metres


class Checked(NamedTuple):
    """A case in one soil: what was solved, the method's notes, and what only wells have."""

    answer: float
    notes: list[Note]
    well_radius: Number | None = None
    screen_length: Number | None = None
    well_discharge: float | None = None


@dataclass(frozen=True)
class DrainCase:
    """A method and a target. The soil comes with each call."""

    method: str
    target: Target

    def checked(self, system: DrainSystem) -> Checked:
        """Raises `InputError` with the reason where there is no solution."""
        solution, notes = drains.solve_case(system, self.method, **self.target.givens)
        return Checked(getattr(solution, self.target.solved), notes)

    def solve(self, system: DrainSystem, **givens: Number | None) -> Array:
        """The one of spacing, head and rate that is None; NaN where there is no solution."""
        return drains.solve(system, self.method, **givens)

    def water_table(self, system: DrainSystem, answer: float) -> tuple[Array, Array]:
        """Distance from one drain to the next, and the head there."""
        spacing, head, rate = self.target.completed(answer)
        solution = Solution(self.method, spacing, head, rate, self.target.solved)
        return drains.water_table(system, solution)


@dataclass(frozen=True)
class WellCase:
    """As `DrainCase`, for the wells of `field`."""

    field: WellField
    target: Target

    def checked(self, system: DrainSystem) -> Checked:
        solution, notes = well_case.solve_case(self._in(system), **self.target.givens)
        pumped = format_value(solution.discharge, "flow", "si")
        message = f"Each well of the {solution.grid} grid pumps {pumped}."
        if solution.long_side and solution.short_side:
            sides = f"{metres(solution.long_side)} by {metres(solution.short_side)}"
            message += f" The spacing is the side of a square as large as the grid's {sides}."
        message += (
            f" Laplace's equation gives these wells a head of {metres(solution.checked_head)}."
        )
        return Checked(
            getattr(solution, self.target.solved),
            [info("well-discharge", message), *notes],
            self.field.well_radius,
            self.field.screen_length,
            solution.discharge,
        )

    def solve(self, system: DrainSystem, **givens: Number | None) -> Array:
        return wells.solve(self._in(system), **givens)

    def water_table(self, system: DrainSystem, answer: float) -> tuple[Array, Array]:
        field = self._in(system)
        spacing, _, rate = self.target.completed(answer)
        solution, _ = well_case.solve_case(field, spacing=spacing, rate=rate)
        return well_case.water_table(field, solution)

    def _in(self, system: DrainSystem) -> WellField:
        return replace(
            self.field,
            ka=system.ka,
            layers=system.layers,
            entrance_resistance=system.entrance_resistance,
        )


Case = DrainCase | WellCase


def case_of(request: Request, method: str, target: Target) -> Case:
    if method != "wells":
        return DrainCase(method, target)
    places = {"method": request.place("method"), **request.scenario.places}
    return WellCase(read_field(request.scenario.settings, places=places, label=quoted), target)
