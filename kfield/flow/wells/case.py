"""One well field worked out in full, with what its designer should know."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from kfield.flow.layers import Array
from kfield.flow.wells import equations
from kfield.flow.wells.check import checked_head
from kfield.flow.wells.field import SPACING_OVER_REACH, WellField
from kfield.flow.wells.solver import (
    HIGHEST_HEAD,
    NARROWEST,
    WIDEST,
    obstacles,
    solve,
    solve_equations,
)
from kfield.notes import InputError, Note, info, refusal, warning
from kfield.phrases import metres
from kfield.quantities import QUANTITIES

_LARGE_ERROR = 0.1  # of the head, which is about 5% of the spacing


@dataclass(frozen=True)
class WellSolution:
    """`head` is the highest, above the water level in the wells; `checked_head` is the same from
    Laplace's equation. `discharge` is one well's. Without a layer, or with a deep one, there is
    no equivalent K.
    """

    method: str
    spacing: float
    head: float
    rate: float
    solved: str
    grid: str
    long_side: float | None
    short_side: float | None
    radius_of_influence: float
    discharge: float
    entrance_head: float
    equivalent_k: float | None
    textbook_equivalent_k: float | None
    checked_head: float


@np.errstate(all="ignore")
def solve_case(
    field: WellField,
    *,
    spacing: float | None = None,
    head: float | None = None,
    rate: float | None = None,
) -> tuple[WellSolution, list[Note]]:
    """One case with its notes. Raises `InputError` with the reason where there is no solution."""
    _refuse_obstacles(field, spacing, rate)
    solved = "spacing" if spacing is None else "head" if head is None else "rate"
    value = float(solve_equations(field, spacing, head, rate))
    if not 0 < value < math.inf:
        raise _no_solution(field, head, rate)
    spacing, head, rate = (value if given is None else given for given in (spacing, head, rate))
    _refuse_obstacles(field, spacing, rate)
    if head > HIGHEST_HEAD:
        message = f"The head would be {metres(head)}. Check the spacing, the rate and each K."
        raise refusal("no-solution", message)

    reach = spacing / SPACING_OVER_REACH[field.grid]
    is_rectangle, has_base = field.grid == "rectangular", 0.001 < field.thickness < math.inf
    solution = WellSolution(
        method="wells",
        spacing=spacing,
        head=head,
        rate=rate,
        solved=solved,
        grid=field.grid,
        long_side=spacing * math.sqrt(field.aspect) if is_rectangle else None,
        short_side=spacing / math.sqrt(field.aspect) if is_rectangle else None,
        radius_of_influence=reach,
        discharge=float(equations.well_discharge(reach, rate)),
        entrance_head=float(equations.entrance_head(field, reach, rate)),
        equivalent_k=equations.equivalent_k(field, reach, rate) if has_base else None,
        textbook_equivalent_k=(
            equations.textbook_equivalent_k(field, reach, rate) if has_base else None
        ),
        checked_head=checked_head(field, spacing, rate),
    )
    return solution, [*_accuracy_notes(field, solution), *_input_notes(field, solution)]


@np.errstate(all="ignore")
def profile(field: WellField, solution: WellSolution, shares: Array) -> tuple[Array, Array]:
    """Distance and head at the screen, and at these shares of the way to the highest point.

    That point is the radius of influence away or, in a rectangular grid, half the long side. The
    rise along that side is spread as the parabola of parallel flow.
    """
    reach, rate = solution.radius_of_influence, solution.rate
    half_way = max(reach, (solution.long_side or 0) / 2)
    distance = np.append(
        field.well_radius, half_way * shares[half_way * shares > field.well_radius]
    )
    head = equations.head_at(field, reach, rate, np.minimum(distance, reach))
    across = (distance - distance[0]) / (half_way - distance[0])
    rise = solution.head - equations.head_at(field, reach, rate, reach)
    return distance, head + rise * across * (2 - across)


def water_table(field: WellField, solution: WellSolution) -> tuple[Array, Array]:
    """Distance and head from one well's axis to the next, through the highest point."""
    distance, head = profile(field, solution, np.linspace(0, 1, 51) ** 3)
    distance, head = np.append(0.0, distance), np.append(0.0, head)
    return np.append(distance, 2 * distance[-1] - distance[-2::-1]), np.append(head, head[-2::-1])


def _refuse_obstacles(field: WellField, spacing: float | None, rate: float | None) -> None:
    for blocked, reason in obstacles(field, spacing, rate):
        if blocked:
            raise InputError(reason)


def _no_solution(field: WellField, head: float | None, rate: float | None) -> InputError:
    cause = "No water reaches the screen. Check the K of the layers that it stands in."
    if head is not None and rate is not None:
        if solve(field, spacing=WIDEST, rate=rate) < head:
            cause = "Wells 100 km apart would meet this criterion. Check the K values and the rate."
        elif equations.entrance_head(field, NARROWEST * field.well_radius, rate) >= head:
            cause = "The entrance head is above the head at any spacing. Check the resistance."
        elif solve(field, spacing=WIDEST, rate=rate) > head:
            cause = "No spacing is close enough. Allow a higher head, or check K and the rate."
    return refusal("no-solution", cause)


def _accuracy_notes(field: WellField, case: WellSolution) -> Iterator[Note]:
    ratio = case.checked_head / case.head
    if abs(ratio - 1) <= _LARGE_ERROR:
        return
    found = (
        f"Laplace's equation gives these wells a head of {metres(case.checked_head)}, which is "
        f"{abs(ratio - 1):.0%} {'more' if ratio > 1 else 'less'} than Oosterbaan's approximations."
    )
    spacing = _checked_spacing(field, case)
    if spacing is not None:
        found += f" To match this rate and head, space them about {metres(spacing)} apart."
    if ratio > 1:
        yield warning("well-head-too-low", f"The result errs on the unsafe side. {found}")
    else:
        yield warning("well-head-too-high", f"The result errs on the cautious side. {found}")


def _checked_spacing(field: WellField, case: WellSolution) -> float | None:
    """The spacing at which the check gives the case's head; None if there is none."""
    from scipy.optimize import brentq

    def misfit(log_spacing: float) -> float:
        return math.log(checked_head(field, math.exp(log_spacing), case.rate) / case.head)

    is_too_wide = case.checked_head > case.head
    other = max(case.spacing / 30, 10 * field.well_radius) if is_too_wide else case.spacing * 30
    if (misfit(math.log(other)) > 0) == is_too_wide:
        return None
    return math.exp(brentq(misfit, math.log(case.spacing), math.log(other), xtol=2e-3))


def _input_notes(field: WellField, case: WellSolution) -> Iterator[Note]:
    limit = QUANTITIES["rate" if case.solved == "rate" else f"well_{case.solved}"]
    if not limit.lowest <= getattr(case, case.solved) <= limit.highest:
        yield warning(
            "implausible-result",
            f"No well field has such a {case.solved}. Check the values given, and their units.",
        )
    if field.grid == "irregular":
        yield info(
            "irregular-wells",
            "The spacing is the square root of the area for each well. The water table will be "
            "higher than this head wherever the wells leave a gap.",
        )
    if field.aspect > 1 and math.isinf(field.thickness):
        yield info(
            "aspect-without-effect",
            "In a deep aquifer, Oosterbaan's rise along the long side of the grid is zero.",
        )
    is_full = field.screen >= field.thickness
    if is_full and any(layer.vertical_k != layer.k for layer in field.layers):
        yield info(
            "kv-only-checked",
            "The flow to a fully penetrating well is taken as horizontal, so Kv enters only the "
            "check by Laplace's equation.",
        )
    for number, layer in enumerate(field.layers[:-1], start=1):
        if layer.thickness > 0 and layer.vertical_k <= case.rate:
            yield warning(
                "layer-holds-up-recharge",
                f"The vertical K of layer {number} is not above the rate, so the recharge may "
                "not reach the layers under it. Try the design with the base at that layer.",
            )
    if case.entrance_head > case.head / 2:
        yield warning(
            "well-entrance-head",
            f"The entrance head, {metres(case.entrance_head)}, takes most of the head. "
            "A longer or cleaner screen would allow a wider spacing.",
        )
