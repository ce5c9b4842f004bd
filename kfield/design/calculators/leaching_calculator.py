"""The leaching requirement on its own, for the command line and for Python."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from kfield.design.calculators.arrays import common_shape, unsolved, warn_once
from kfield.design.calculators.drain_settings import option_label
from kfield.design.calculators.leaching_settings import (
    LEACHING_KINDS,
    one_balance,
    read_leaching,
    read_values,
)
from kfield.flow.leaching import Leaching, salinity_class, salt_balance, vertical_gradient
from kfield.notes import Note, refusal, warning
from kfield.quantities import read_quantity


@dataclass(frozen=True)
class Gradient:
    """Between the open ends of two piezometers, at these depths. Upward flow is positive."""

    top: float
    bottom: float
    gradient: float


@dataclass(frozen=True)
class LeachingResult:
    """The answer of `kfield leaching`. Given only piezometers, it has only gradients."""

    leaching_requirement: float | None = None
    irrigation: float | None = None
    rate: float | None = None
    salinity_class: str | None = None
    gradients: tuple[Gradient, ...] = ()


def leaching(
    *,
    ec_irrigation: ArrayLike,
    ec_drainage: ArrayLike,
    consumptive_use: ArrayLike,
    rain: ArrayLike | None = None,
    ec_rain: ArrayLike | None = None,
) -> Leaching:
    """The `leaching_requirement`, `irrigation` and drainage `rate`, by Gabriels (1983).

    The keywords are the options of `kfield leaching`, in dS/m and m/d. Each result is a float, or
    an array where any number is one. A single case with no solution raises `InputError`; in an
    array it is NaN, with one `UserWarning`.
    """
    settings = dict(locals())
    values = read_values(settings, {}, str)
    if not common_shape(values.values()):
        balance, notes = one_balance(values, {}, str)
        warn_once([note.message for note in notes if note.level == "warning"])
        return balance

    def solve_picked(pick: Callable[[Any], Any]) -> object:
        return read_leaching({name: pick(value) for name, value in settings.items()}, {}, str)

    balance = salt_balance(**values)
    warn_once(unsolved(np.asarray(balance.rate), solve_picked))
    return balance


def calculate_leaching(
    settings: Mapping[str, object], piezometers: Sequence[str]
) -> tuple[LeachingResult, list[Note]]:
    """The command's result and notes, from its options as typed."""
    balance, notes = read_leaching(settings, {}, option_label)
    result = LeachingResult(gradients=_gradients(piezometers))
    if balance is None:
        if not piezometers:
            raise refusal(
                "leaching-incomplete",
                "Give --ec-irrigation, --ec-drainage and --consumptive-use, "
                "or --piezometer twice or more.",
            )
        return result, notes
    if any(pair.gradient > 0 for pair in result.gradients):
        notes.append(
            warning(
                "upward-seepage",
                "Groundwater seeps upward, and this drainage rate holds neither its water nor its "
                "salt. Add the gradient times the vertical K between the piezometers.",
            )
        )
    tolerance = read_quantity(settings["ec_drainage"], LEACHING_KINDS["ec_drainage"], "")
    return replace(result, **asdict(balance), salinity_class=salinity_class(tolerance)), notes


def _gradients(typed: Sequence[str]) -> tuple[Gradient, ...]:
    piezometers = sorted(map(_read_piezometer, typed))
    if typed and not 1 < len(typed) == len({depth for depth, _ in piezometers}):
        message = "--piezometer: a vertical gradient needs two or more, each at its own depth."
        raise refusal("piezometer-depths", message)
    return tuple(
        Gradient(upper[0], lower[0], vertical_gradient(*upper, *lower))
        for upper, lower in pairwise(piezometers)
    )


def _read_piezometer(text: str) -> tuple[float, float]:
    if text.count(":") != 1:
        message = f'--piezometer: "{text}" should read DEPTH:WATER_DEPTH, like 3:1.2.'
        raise refusal("bad-value", message)
    depth, water = (
        read_quantity(part, "piezometer_depth", "--piezometer") for part in text.split(":")
    )
    if water >= depth:
        raise refusal(
            "piezometer-depths",
            f'--piezometer: in "{text}" the water is not above the open end, so it shows no '
            "head. Give the depth of the open end first.",
        )
    return depth, water
