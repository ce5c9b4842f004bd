"""Arrays in the Python calculators: a bad element becomes NaN, and the call warns once."""

import warnings
from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from kfield.flow.layers import Array, Number
from kfield.notes import NOWHERE, InputError, Place, refusal
from kfield.phrases import listed
from kfield.quantities import QUANTITIES, read_quantity

# A layer or a ditch: its numbers, or the text of its option.
Parts: TypeAlias = Sequence[ArrayLike] | str


def is_array(given: object) -> bool:
    """Whether a value is a row of numbers, not one number or text."""
    return isinstance(given, list | tuple | range) or getattr(given, "ndim", 0) > 0


def as_floats(given: Any, label: str) -> Array:
    """The numbers as an array, with NaN for a masked one."""
    try:
        if np.asarray(given).dtype.kind not in "fiuO":
            raise TypeError
        return np.asarray(np.ma.filled(np.asanyarray(given, dtype=float), np.nan))
    except (TypeError, ValueError, OverflowError):
        raise refusal(
            "bad-value", f"{label}: an array must hold plain numbers, in metres and days."
        ) from None


def read_numbers(given: object, kind: str, label: str, place: Place = NOWHERE) -> Number:
    """One value as `read_quantity` reads it, or an array with NaN for each implausible element."""
    if not is_array(given):
        return read_quantity(
            given.item() if isinstance(given, np.ndarray) else given, kind, label, place
        )
    numbers, quantity = as_floats(given, label), QUANTITIES[kind]
    plausible = (numbers >= quantity.lowest) & (numbers <= quantity.highest)
    if quantity.may_be_deep:
        plausible |= numbers == np.inf
    return numbers if plausible.all() else np.where(plausible, numbers, np.nan)


def common_shape(numbers: Iterable[Number]) -> tuple[int, ...]:
    """The shape to which the numbers broadcast."""
    shapes = list(dict.fromkeys(np.shape(number) for number in numbers))
    try:
        return np.broadcast_shapes(*shapes)
    except ValueError:
        named = listed([str(shape) for shape in shapes if shape])
        raise refusal(
            "arrays-do-not-broadcast",
            f"Arrays of the shapes {named} do not broadcast. Give them one length.",
        ) from None


def unsolved(values: Array, solve_one: Callable[[Callable[[Any], Any]], object]) -> list[str]:
    """A sentence on the NaNs among `values`, if any, with the reason for the first.

    `solve_one` solves a single case. It gets a function that takes that case out of an argument.
    """
    missing = np.isnan(values)
    if not missing.any():
        return []
    index = tuple(map(int, np.unravel_index(missing.argmax(), values.shape)))

    def pick(given: Any) -> Any:
        if not is_array(given):
            return given
        return float(np.broadcast_to(as_floats(given, ""), values.shape)[index])

    reason = ""
    try:
        solve_one(pick)
    except InputError as refused:
        reason = f" The first is at {list(index)}: {refused}"
    return [f"No solution, and so NaN, for {missing.sum()} of {missing.size} cases.{reason}"]


def warn_once(sentences: Sequence[str]) -> None:
    """One warning, pointing at the caller of the public function that calls this."""
    if sentences:
        warnings.warn(" ".join(dict.fromkeys(sentences)), UserWarning, stacklevel=3)
