"""A user's settings, as numbers or typed text, turned into the description of a well field."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from kfield.design.calculators.arrays import read_numbers
from kfield.flow.layers import Layer, Number
from kfield.flow.wells.field import SPACING_OVER_REACH, Grid, WellField
from kfield.notes import NOWHERE, Place, refusal

# Each numeric setting of a well field, and of its criterion, with its kind in `kfield.quantities`.
FIELD_KINDS = {
    "well_radius": "well_radius",
    "ka": "k",
    "screen_length": "screen_length",
    "entrance_resistance": "entrance_resistance",
    "aspect": "aspect",
}
CRITERION_KINDS = {"spacing": "well_spacing", "head": "well_head", "rate": "rate"}


def read_field(
    settings: Mapping[str, object],
    ka: Number = 0.0,
    layers: Sequence[Layer] = (),
    places: Mapping[str, Place] | None = None,
    *,
    label: Callable[[str], str],
) -> WellField:
    """The well field that `grid` and the settings in `FIELD_KINDS` describe.

    A setting that is None was not given. A setting for Ka replaces `ka`.
    """
    places = places or {}
    values: dict[str, Any] = {
        name: read_numbers(settings[name], kind, label(name), places.get(name, NOWHERE))
        for name, kind in FIELD_KINDS.items()
        if settings.get(name) is not None
    }
    if "well_radius" not in values:
        raise refusal(
            "well-radius-needed",
            f"Wells need a radius. Give {label('well_radius')}, like 15cm.",
            places.get("method", NOWHERE),
        )
    grid = _read_grid(settings.get("grid"), "aspect" in values, places.get("grid", NOWHERE), label)
    return WellField(**{"ka": ka} | values, layers=tuple(layers), grid=grid)


def _read_grid(given: object, has_aspect: bool, place: Place, label: Callable[[str], str]) -> Grid:
    """The grid of that name. Without a name it is square, or rectangular if it has an aspect."""
    if given is None:
        return "rectangular" if has_aspect else "square"
    grid = next((name for name in SPACING_OVER_REACH if name == str(given).strip().lower()), None)
    if grid is None:
        grids = ", ".join(SPACING_OVER_REACH)
        message = f'{label("grid")}: "{given}" is not a grid. Use one of {grids}.'
        raise refusal("bad-value", message, place)
    if grid == "rectangular" and not has_aspect:
        message = f"A rectangular grid needs its long side over its short. Give {label('aspect')}."
        raise refusal("grid-and-aspect", message, place)
    if grid != "rectangular" and has_aspect:
        message = f"Only a rectangular grid has an aspect. Leave {label('aspect')} out."
        raise refusal("grid-and-aspect", message, place)
    return grid
