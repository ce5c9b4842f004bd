"""A user's settings, as numbers or typed text, turned into the description of soil and drain."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from kfield.design.calculators.arrays import as_floats, is_array, read_numbers
from kfield.fielddata import SCENARIO_SETTINGS
from kfield.flow.drains.methods import METHODS
from kfield.flow.drains.subsoil import UNLIMITED_K
from kfield.flow.drains.system import Ditch, DrainSystem
from kfield.flow.layers import Layer, Number
from kfield.notes import NOWHERE, Place, refusal
from kfield.quantities import QUANTITIES

_DRAIN_SIZES = ("drain_radius", "wet_perimeter", "ditch")
_MEASURES = (
    "ka",
    "drain_radius",
    "wet_perimeter",
    "entrance_resistance",
    "initial_head",
    "time",
    "porosity",
)
_YES = ("1", "1.0", "true", "yes", "y", "x")
_NO = ("0", "0.0", "false", "no", "n", "")


def column_label(name: str) -> str:
    """A setting as the Design table heads it."""
    return name.replace("_", " ")


def option_label(name: str) -> str:
    """A setting as the command line spells it."""
    return "--layer" if name == "layers" else "--" + name.replace("_", "-")


def read_system(
    settings: Mapping[str, object],
    base: DrainSystem | None = None,
    places: Mapping[str, Place] | None = None,
    label: Callable[[str], str] = column_label,
) -> DrainSystem:
    """`base`, with each setting that describes the soil, the drain or the method put over it.

    A setting that is None was not given. A drain size replaces any size that `base` has.
    """
    given = {name: value for name, value in settings.items() if value is not None}
    changes: dict[str, Any] = {}
    sizes = [name for name in _DRAIN_SIZES if name in given]
    if len(sizes) > 1:
        raise refusal(
            "two-drain-sizes",
            f"{' and '.join(map(label, sizes))} each give the size of the drain. Keep one.",
            (places or {}).get(sizes[-1], NOWHERE),
        )
    if sizes:
        changes = dict.fromkeys(_DRAIN_SIZES)
    for name, value in given.items():
        place = (places or {}).get(name, NOWHERE)
        if name in _MEASURES:
            changes[name] = read_numbers(value, str(SCENARIO_SETTINGS[name]), label(name), place)
        elif name in _READERS:
            changes[name] = _READERS[name](value, label(name), place)
    return replace(base or DrainSystem(), **changes)


def read_method(
    given: object, label: str = "method", place: Place = NOWHERE, also: Sequence[str] = ()
) -> str:
    """The name of a drain method, or one of `also`, however it is capitalised or spaced."""
    words = str(given).casefold().replace("ö", "o")
    for mark in "_-–()&,":
        words = words.replace(mark, " ")
    name = "-".join(word for word in words.split() if word != "and")
    if name not in (*METHODS, *also):
        raise refusal(
            "unknown-method",
            f'{label}: "{given}" is not a method. Use one of {", ".join((*METHODS, *also))}.',
            place,
        )
    return name


def read_layers(
    given: Iterable[object], label: str = "--layer", unlimited: bool = False
) -> tuple[Layer, ...]:
    """Layers typed as K:THICKNESS[:KV], or given as tuples of those.

    With `unlimited`, a lower layer may have a K far beyond any soil's, or an infinite one, to stand
    for an aquifer without resistance.
    """
    form = "K:THICKNESS or K:THICKNESS:KV, like 0.5:3"
    layers: list[Layer] = []
    for each in given:
        k, thickness, kv = _parts(each, label, form, NOWHERE)
        if not is_array(thickness) and str(thickness).strip().startswith("-"):
            raise refusal(
                "drain-below-barrier",
                f'{label}: a thickness of "{thickness}" puts the drains below the barrier. '
                "Thickness is measured down from drainage level; for drains on the barrier, give "
                "no layer.",
            )
        layers.append(
            Layer(
                _read_layer_k(k, f"{label} K", unlimited and bool(layers)),
                read_numbers(thickness, "thickness", f"{label} thickness"),
                None if kv is None else read_numbers(kv, "k", f"{label} Kv"),
            )
        )
    return tuple(layers)


def _read_layer_k(given: object, label: str, unlimited: bool) -> Number:
    highest = QUANTITIES["k"].highest
    if unlimited and is_array(given):
        k = as_floats(given, label)
        return np.where(k > highest, np.minimum(k, UNLIMITED_K), read_numbers(k, "k", label))
    with suppress(TypeError, ValueError, OverflowError):
        if unlimited and (number := float(given)) > highest:  # type: ignore[arg-type]
            return min(number, UNLIMITED_K)
    return read_numbers(given, "k", label)


def _parts(given: object, label: str, form: str, place: Place) -> tuple[object, object, object]:
    parts: list[object] = list(str(given).split(":"))
    if isinstance(given, tuple | list) or (isinstance(given, np.ndarray) and given.ndim):
        parts = list(given)
    if len(parts) not in (2, 3):
        in_python = "" if isinstance(given, str) else " In Python, that is one tuple for each."
        raise refusal("bad-value", f'{label}: "{given}" should read {form}.{in_python}', place)
    return parts[0], parts[1], parts[2] if len(parts) == 3 else None


def _read_ditch(given: object, label: str, place: Place) -> Ditch:
    form = "WIDTH:WATER_DEPTH or WIDTH:WATER_DEPTH:SIDE_SLOPE, like 0.5:0.3:1.5"
    width, depth, slope = _parts(given, label, form, place)
    ditch = Ditch(
        read_numbers(width, "ditch_width", f"{label} width", place),
        read_numbers(depth, "ditch_water_depth", f"{label} water depth", place),
        0.0 if slope is None else read_numbers(slope, "side_slope", f"{label} side slope", place),
    )
    if not any(map(is_array, (width, depth, slope))):
        read_numbers(ditch.wet_perimeter, "wet_perimeter", f"{label}, its wet perimeter", place)
    return ditch


def _read_equivalent_depth(given: object, label: str, place: Place) -> str:
    name = str(given).strip().casefold()
    if name not in ("series", "moody"):
        raise refusal("bad-value", f'{label}: "{given}" should be series or moody.', place)
    return name


def _read_geometry_factor(given: object, label: str, place: Place) -> Number:
    return read_numbers(given, "geometry_factor", label, place)


def _read_flag(given: object, label: str, place: Place) -> bool:
    word = str(given).strip().casefold()
    if word not in _YES + _NO:
        raise refusal("bad-value", f'{label}: "{given}" should be yes or no.', place)
    return word in _YES


_READERS: Mapping[str, Callable[[object, str, Place], object]] = {
    "ditch": _read_ditch,
    "equivalent_depth": _read_equivalent_depth,
    "geometry_factor": _read_geometry_factor,
    "no_vertical": _read_flag,
}
