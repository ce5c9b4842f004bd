"""Well spacing from a known K, for the command line and for Python."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from kfield.design.calculators.arrays import Parts, common_shape, read_numbers, unsolved, warn_once
from kfield.design.calculators.drain_settings import option_label, read_layers
from kfield.design.calculators.well_settings import CRITERION_KINDS, read_field
from kfield.flow.layers import Number
from kfield.flow.wells.case import WellSolution, profile, solve_case
from kfield.flow.wells.field import Grid, WellField
from kfield.flow.wells.solver import solve
from kfield.notes import Note, info, refusal

_PROFILE = (0.01, 0.03, 0.1, 0.25, 0.5, 1.0)  # of the way to the highest point
_UNCHECKED = (
    "For a partial screen or a rectangular grid, Oosterbaan's spacing can be over 10% too wide, "
    "and arrays are not checked for that. Solve the case that you choose on its own."
)


@dataclass(frozen=True)
class Level:
    """The water table at a distance from a well's axis."""

    distance: float
    head: float


@dataclass(frozen=True)
class WellResult(WellSolution):
    """The answer of `kfield wells`."""

    water_table: tuple[Level, ...]


def calculate_wells(
    settings: Mapping[str, object], typed_layers: Iterable[str]
) -> tuple[WellResult, list[Note]]:
    """The command's result and notes, from its options as typed."""
    field, given = _read(settings, typed_layers, option_label)
    solution, notes = _solve_one(field, given)
    if not field.layers:
        message = "With no --layer, the water in the wells stands at the aquifer's base."
        notes.insert(0, info("wells-on-base", message))
    elif settings.get("ka") is None:
        notes.insert(0, info("ka-assumed", "With no --ka, Ka is the K of the first layer."))
    distance, head = profile(field, solution, np.array(_PROFILE))
    levels = tuple(map(Level, distance.tolist(), head.tolist()))
    return WellResult(**asdict(solution), water_table=levels), notes


def well_spacing(
    *,
    rate: ArrayLike,
    head: ArrayLike,
    well_radius: ArrayLike,
    ka: ArrayLike | None = None,
    layers: Iterable[Parts] = (),
    grid: Grid | None = None,
    aspect: ArrayLike | None = None,
    screen_length: ArrayLike | None = None,
    entrance_resistance: ArrayLike | None = None,
) -> Any:
    """The spacing in metres, by Oosterbaan (2017): a float, or an array where any number is one.

    The keywords are the options of `kfield wells`, in metres and days, with `layers` as in
    `drain_spacing`. A single case with no solution raises `InputError`; in an array it is NaN.
    One `UserWarning` tells of NaNs, or of what the command would warn of in a single case. Only a
    single case is checked against Laplace's equation.
    """
    settings = dict(locals())
    if isinstance(layers, str) or not isinstance(layers, Iterable):
        raise refusal("bad-value", "layers: give a list of tuples, like [(5, 40)].")
    listed = list(layers)
    field, given = _read(settings, listed, str)
    if not common_shape([*field.numbers(), *given.values()]):
        solution, notes = _solve_one(field, given)
        warn_once([note.message for note in notes if note.level == "warning"])
        return solution.spacing

    def solve_picked(pick: Callable[[Any], Any]) -> object:
        one = {name: pick(value) for name, value in settings.items() if name != "layers"}
        picked = [each if isinstance(each, str) else [*map(pick, each)] for each in listed]
        return _solve_one(*_read(one, picked, str))

    spacing = solve(field, **given)
    is_rough = np.any((field.screen < field.thickness) | (field.aspect > 1))
    warn_once([*unsolved(spacing, solve_picked), *([_UNCHECKED] if is_rough else [])])
    return spacing


def _read(
    settings: Mapping[str, object], layers: Iterable[object], label: Callable[[str], str]
) -> tuple[WellField, dict[str, Number]]:
    given = {
        name: read_numbers(settings[name], kind, label(name))
        for name, kind in CRITERION_KINDS.items()
        if settings.get(name) is not None
    }
    if len(given) != 2:
        three = f"{label('rate')}, {label('head')} and {label('spacing')}"
        raise refusal("give-two", f"Give two of {three}, and the third is solved.")
    below = read_layers(layers, label("layers"))
    if not below and settings.get("ka") is None:
        raise refusal(
            "no-aquifer",
            f"Wells need an aquifer. Give {label('layers')}, with the K and the thickness of the "
            "soil below the water level in the wells, like 5:40.",
        )
    ka: Number = 0.0
    for layer in reversed(below):
        ka = np.where(layer.thickness > 0, layer.k, ka)
    return read_field(settings, ka, below, label=label), given


def _solve_one(field: WellField, given: Mapping[str, Number]) -> tuple[WellSolution, list[Note]]:
    return solve_case(field, **{name: float(value) for name, value in given.items()})
