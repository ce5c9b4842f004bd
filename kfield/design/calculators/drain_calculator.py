"""Drain spacing from a known K, in Python."""

# Spelt out, each ArrayLike would fill six lines of help(drain_spacing).
from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from kfield.design.calculators.arrays import Parts, common_shape, unsolved, warn_once
from kfield.design.calculators.drain_case import Question, answer, read_question
from kfield.design.calculators.drain_result import DrainResult
from kfield.design.calculators.drain_settings import read_method
from kfield.flow.drains.caveats import input_notes
from kfield.flow.drains.methods import METHODS, suitable_methods
from kfield.flow.drains.solver import possible_spacing
from kfield.flow.layers import Array
from kfield.notes import refusal


def drain_spacing(
    *,
    head: ArrayLike,
    rate: ArrayLike | None = None,
    ka: ArrayLike | None = None,
    layers: Iterable[Parts] = (),
    drain_radius: ArrayLike | None = None,
    wet_perimeter: ArrayLike | None = None,
    ditch: Parts | None = None,
    method: str | None = None,
    entrance_resistance: ArrayLike | None = None,
    equivalent_depth: Literal["series", "moody"] | None = None,
    geometry_factor: ArrayLike | None = None,
    no_vertical: bool = False,
    initial_head: ArrayLike | None = None,
    time: ArrayLike | None = None,
    porosity: ArrayLike | None = None,
) -> Any:
    """The spacing in metres: a float, or an array where any number is one.

    The keywords are the options of `kfield spacing`, in metres and days. `layers` holds
    `(k, thickness)` or `(k, thickness, kv)` from drainage level down to the barrier, with
    `math.inf` for a deep one. `ditch` is `(width, water_depth[, side_slope])`.

    A single case with no solution raises `InputError`; in an array it is NaN. One `UserWarning`
    tells of NaNs, of an input that the method cannot use, and of a single case out of its range.
    """
    settings = {name: value for name, value in locals().items() if name != "layers"}
    layers = _listed(layers)
    question, name = _read(settings, layers)
    shape = common_shape([*question.system.numbers(), *question.given.values()])
    if not shape:
        result = answer(question, name)
        warn_once([note.message for note in result.notes if note.level == "warning"])
        return result.spacing

    def solve_one(pick: Callable[[Any], Any]) -> DrainResult:
        def each(parts: Any) -> Any:
            return parts if parts is None or isinstance(parts, str) else [*map(pick, parts)]

        one = {key: (each if key == "ditch" else pick)(value) for key, value in settings.items()}
        return answer(*_read(one, [each(layer) for layer in layers]))

    spacing, unused = _spacings(question, name, shape)
    warn_once([*unsolved(spacing, solve_one), *unused])
    return spacing


def solve_drains(*, layers: Iterable[Parts] = (), **options: float | str | None) -> DrainResult:
    """One case, as `kfield spacing` solves it: give two of `rate`, `head` and `spacing`.

    The other keywords are `criterion`, `drain_depth` and those of `drain_spacing`, without arrays.
    The result has the fields of the command's JSON, and its `notes`.
    """
    known = {"spacing", "criterion", "drain_depth", *drain_spacing.__annotations__} - {"return"}
    if unknown := sorted(options.keys() - known):
        raise TypeError(f"solve_drains() got an unexpected keyword argument {unknown[0]!r}")
    question, name = _read(options, _listed(layers))
    if common_shape([*question.system.numbers(), *question.given.values()]):
        raise refusal("bad-value", "solve_drains takes one case. For arrays, use drain_spacing.")
    return answer(question, name)


def _listed(layers: Iterable[Parts] | None) -> list[Parts]:
    if isinstance(layers, str) or not isinstance(layers, Iterable | None):
        raise refusal("bad-value", "layers: give a list of tuples, like [(0.5, 3)].")
    return [] if layers is None else list(layers)


def _read(settings: Mapping[str, object], layers: Iterable[object]) -> tuple[Question, str | None]:
    method = settings.get("method")
    return read_question(settings, layers, str), None if method is None else read_method(method)


def _spacings(
    question: Question, method: str | None, shape: tuple[int, ...]
) -> tuple[Array, list[str]]:
    """Each case by the method named, or else by the one that it would get on its own."""
    system = question.system
    spacing, unused = np.full(shape, np.nan), []
    for name, suits in (suitable_methods(system) if method is None else {method: True}).items():
        if np.any(suits):
            spacing = np.where(suits, possible_spacing(system, name, question.given), spacing)
            with np.errstate(all="ignore"):
                unused += [note.message for note in input_notes(system, METHODS[name])]
    return spacing, unused
