"""The error of Oosterbaan's well equations against finite elements.

Run `python -m benchmarks.well_accuracy`. Every case has wells of radius 0.15 m, 300 m apart, that
drain 2 mm/d.
"""

import math
from dataclasses import dataclass
from functools import partial

from benchmarks.well_model import plan_head, section_head
from kfield.flow.layers import Layer
from kfield.flow.wells.case import solve_case
from kfield.flow.wells.field import WellField

SPACING, RATE, RADIUS = 300.0, 0.002, 0.15
_UNIFORM = (Layer(5, 40),)

# These stand in a triangular grid, whose cell is all but the circle that the model drains.
_wells = partial(WellField, RADIUS, grid="triangular")
SECTIONS = {
    "Full penetration, uniform": _wells(5, _UNIFORM),
    "Full penetration, 5 m of K 0.1 on top": _wells(0.1, (Layer(0.1, 5), Layer(10, 40))),
    "Screen in 75% of the aquifer": _wells(5, _UNIFORM, 30),
    "Screen in 50% of the aquifer": _wells(5, _UNIFORM, 20),
    "Screen in 25% of the aquifer": _wells(5, _UNIFORM, 10),
    "Screen in 10% of the aquifer": _wells(5, _UNIFORM, 4),
    "Screen of 20 m, deep aquifer": _wells(5, (Layer(5, math.inf),), 20),
    "Screen in 50%, Kv = K/10": _wells(5, (Layer(5, 40, 0.5),), 20),
    "Screen reaches into 10 times the K": _wells(2, (Layer(2, 20), Layer(20, 20)), 25),
    "Screen ends above 10 times the K": _wells(2, (Layer(2, 20), Layer(20, 20)), 15),
    "Screen ends above a tenth of the K": _wells(5, (Layer(5, 20), Layer(0.5, 20)), 15),
}
GRIDS = {
    "Square grid": WellField(RADIUS, 5, _UNIFORM),
    "Triangular grid": WellField(RADIUS, 5, _UNIFORM, grid="triangular"),
    **{
        f"Rectangular grid, aspect {aspect:g}": WellField(
            RADIUS, 5, _UNIFORM, grid="rectangular", aspect=aspect
        )
        for aspect in (1.25, 2, 4, 8, 16)
    },
}


@dataclass(frozen=True)
class Row:
    """Errors are fractions of the model's head; a negative one is on the unsafe side."""

    case: str
    error: float
    check_error: float
    warned: bool


def model_head(name: str) -> float:
    """The finite-element head for a case in `SECTIONS` or `GRIDS`."""
    if name in SECTIONS:
        field, reach = SECTIONS[name], SPACING * math.sqrt(math.sqrt(3) / 2 / math.pi)
        layers = [(a.k, min(a.thickness, 5 * reach), a.vertical_k) for a in field.layers]
        return section_head(reach, RATE, RADIUS, field.ka, layers, field.screen)
    field = GRIDS[name]
    long, short = SPACING / 2 * field.aspect**0.5, SPACING / 2 / field.aspect**0.5
    corners = [(long, 0), (long, short), (0, short)]
    if field.grid == "triangular":
        corners = [(SPACING / 2, 0), (SPACING / 2, SPACING / 2 / math.sqrt(3))]
    return plan_head(corners, RATE, RADIUS, field.ka, float(field.transmissivity))


def row(name: str) -> Row:
    """One case's errors."""
    solution, notes = solve_case((SECTIONS | GRIDS)[name], spacing=SPACING, rate=RATE)
    truth = model_head(name)
    warned = any(note.code.startswith("well-head-too") for note in notes)
    return Row(name, solution.head / truth - 1, solution.checked_head / truth - 1, warned)


def main():
    print("| Case | Error in `head` | Error in `checked_head` | Warning |")
    print("| --- | --- | --- | --- |")
    for found in map(row, SECTIONS | GRIDS):
        warning = "yes" if found.warned else ""
        print(f"| {found.case} | {found.error:+.1%} | {found.check_error:+.1%} | {warning} |")


if __name__ == "__main__":
    main()
