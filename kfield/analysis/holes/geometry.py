"""Checks that a run's hole can exist, and that its readings lie in it."""

import math
from dataclasses import dataclass

import numpy as np

from kfield.analysis.holes.wording import metres
from kfield.fielddata import HoleData, HoleRun
from kfield.flow.holes import DEPTH_RATIOS, Array
from kfield.notes import InputError, Place, refusal

TOLERANCE = 1e-6  # converting units leaves equal lengths this far apart, at most
_RADII = (0.005, 1.0)


@dataclass(frozen=True)
class AugerGeometry:
    """`depth` is H, below the water table. `barrier` is S, below the bottom."""

    radius: float
    water_table: float
    depth: float
    barrier: float


def place_of(field: str, run: HoleRun, hole: HoleData) -> Place:
    """The cell of one of the run's dimensions, or else the hole's."""
    return run.places.get(field, hole.place)


def reading_place(index: int, run: HoleRun, hole: HoleData) -> Place:
    return hole.locate(int(run.water_at[index]))


def auger_drawdown(run: HoleRun, hole: HoleData) -> tuple[AugerGeometry, Array]:
    """The hole, and how far below the water table each reading is."""
    radius = _radius(run, hole)
    bottom = _needed("hole_depth", run, hole)
    water_table = _needed("water_table_depth", run, hole)
    depth = bottom - water_table
    at_water_table = place_of("water_table_depth", run, hole)
    if depth <= TOLERANCE:
        raise _impossible(
            f"The water table, at {metres(water_table)}, is not above the hole's bottom, at "
            f"{metres(bottom)}. A hole above the water table needs the inversed method.",
            at_water_table,
        )
    if water_table < (run.reference_height or 0) - TOLERANCE:
        raise _impossible(
            f"The water table, at {metres(water_table)}, is above the soil surface.", at_water_table
        )
    if not DEPTH_RATIOS[0] <= depth / radius <= DEPTH_RATIOS[1]:
        raise refusal(
            "hole-outside-table",
            f"The hole reaches {metres(depth)} below the water table, which is "
            f"{depth / radius:.3g} times its radius. The shape factor is known from "
            f"{DEPTH_RATIOS[0]:g} to {DEPTH_RATIOS[1]:g} times. Check the depths and their units.",
            place_of("hole_depth", run, hole),
        )
    geometry = AugerGeometry(radius, water_table, depth, _to_barrier(bottom, run, hole))
    drawdown = depth - _water_column(run, hole)
    if drawdown[0] <= TOLERANCE:
        raise _impossible(
            f"The first reading is not below the water table, at {metres(water_table)}. A run "
            "starts with the first reading after bailing.",
            reading_place(0, run, hole),
        )
    return geometry, drawdown


def inversed_column(run: HoleRun, hole: HoleData) -> tuple[float, Array]:
    """The radius, and the height of the water at each reading."""
    radius = _radius(run, hole)
    column = _water_column(run, hole)
    if run.hole_depth is None:
        return radius, column
    if run.water_table_depth is not None and run.water_table_depth < run.hole_depth - TOLERANCE:
        raise _impossible(
            f"The water table, at {metres(run.water_table_depth)}, is above the hole's bottom, at "
            f"{metres(run.hole_depth)}. The inversed method is for holes above the water table.",
            place_of("water_table_depth", run, hole),
        )
    _to_barrier(run.hole_depth, run, hole)
    in_soil = run.hole_depth - (run.reference_height or 0)
    if column.max() > in_soil + TOLERANCE:
        raise _impossible(
            f"The water stands {metres(column.max())} high in a hole that is {metres(in_soil)} "
            "deep.",
            reading_place(int(column.argmax()), run, hole),
        )
    return radius, column


def _water_column(run: HoleRun, hole: HoleData) -> Array:
    unreadable = ~np.isfinite(run.water + run.time)
    if unreadable.any():
        raise refusal(
            "hole-missing-value",
            "This reading or its time is not a finite number. Correct it, or empty the cell.",
            reading_place(int(unreadable.argmax()), run, hole),
        )
    column = run.water
    if run.measured == "level":
        column = _needed("hole_depth", run, hole) - run.water
    if column.min() < -TOLERANCE:
        index = int((column < -TOLERANCE).argmax())
        raise _impossible(
            f"This reading puts the water {metres(-column[index])} below the hole's bottom.",
            reading_place(index, run, hole),
        )
    return np.maximum(column, 0.0)


def _radius(run: HoleRun, hole: HoleData) -> float:
    radius = _needed("radius", run, hole)
    if not _RADII[0] <= radius <= _RADII[1]:
        raise refusal(
            "hole-implausible",
            f"A radius of {metres(radius)} is not plausible for an auger hole. Check its unit.",
            place_of("radius", run, hole),
        )
    return radius


def _to_barrier(bottom: float, run: HoleRun, hole: HoleData) -> float:
    if run.barrier_depth is None:
        return math.inf
    if not run.barrier_depth >= bottom - TOLERANCE:
        raise _impossible(
            f"The barrier, at {metres(run.barrier_depth)}, is above the hole's bottom, at "
            f"{metres(bottom)}. Its depth is not counted from the bottom.",
            place_of("barrier_depth", run, hole),
        )
    return max(run.barrier_depth - bottom, 0.0)


def _needed(field: str, run: HoleRun, hole: HoleData) -> float:
    value: float | None = getattr(run, field)
    if value is None or not math.isfinite(value):
        raise refusal(
            "hole-missing-value",
            f"The {field.replace('_', ' ')} is missing. Give it, with its unit, in the Holes table "
            "or above the readings.",
            place_of(field, run, hole),
        )
    return value


def _impossible(cause: str, place: Place) -> InputError:
    return refusal(
        "hole-impossible-geometry",
        f"{cause} Check the values and their units: every depth is from the reference level.",
        place,
    )
