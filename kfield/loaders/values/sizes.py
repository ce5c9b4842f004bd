"""What size a value should have, and so which unit it is likely to be in."""

import math

import numpy as np

from kfield.loaders.layout.table import Field, Table
from kfield.loaders.ledger import Floats, Mask, quoted
from kfield.loaders.vocabulary.tables import dimensions
from kfield.notes import InputError, refusal
from kfield.units import Dimension, parse_unit

# A usual size for each role, in metres and days, and the units to try when none is stated.
_USUAL = {
    **dict.fromkeys(("discharge", "rate", "rain", "consumptive_use"), 0.003),
    **dict.fromkeys(("radius", "drain_radius", "well_radius", "entrance_head"), 0.08),
    **dict.fromkeys(("spacing", "screen_length"), 20.0),
    **dict.fromkeys(("water_table_elevation", "drain_elevation", "drain_length"), 100.0),
    "time": 0.002,
    **dict.fromkeys(("area", "x", "y"), 50_000.0),
}
_UNITS_TO_TRY: dict[Dimension, tuple[str, ...]] = {
    "length": ("m", "cm", "mm"),
    "rate": ("m/d", "cm/d", "mm/d"),
    "area": ("m2", "ha"),
    "time": ("s", "min", "d"),
    "resistance": ("d/m",),
    "salinity": ("dS/m",),
}


def usual_size(role: str) -> float:
    """In metres and days. Most roles are depths in a soil."""
    return _USUAL.get(role, 0.6)


def likely_unit(role: str, typed: float) -> str:
    """The unit in which a typed number would be closest to the usual size of its role."""
    usual = usual_size(role)

    def distance(name: str) -> float:
        unit = parse_unit(name)
        return abs(math.log(max(typed * unit.factor, 1e-300) / usual)) if unit else math.inf

    units = _UNITS_TO_TRY[dimensions(role)[0]]
    return min(
        units if role in ("k", "ka", "kv") else [unit for unit in units if unit != "cm/d"],
        key=distance,
    )


def unit_refusal(
    table: Table, field: Field, cause: str, likely: str, has_unit: bool = True
) -> InputError:
    """The refusal of a column whose unit is missing or cannot be right."""
    remedy = f"write {quoted(f'{field.header.name or field.role} ({likely})')}"
    if not field.label:
        remedy += f" or pass {table.option_for(field, likely)}"
    message, place = f"{cause}. If the values are in {likely}, {remedy}.", table.place_of(field)
    if has_unit:
        return refusal("implausible-unit", message, place)
    return refusal("no-unit", message, place)


def out_of_scale(
    sizes: Floats, typed: Floats, suspect: float, impossible: float, gap: float = 100
) -> Mask:
    """Which values have lost their decimal mark, as 673 has among values near 0.673.

    A true peak has neighbours in size. So a value counts only if it is impossible, or if a wide
    gap parts it from all the rest and it is either suspect in itself or a whole number.
    """
    slips: Mask = sizes > impossible
    known = sizes[(sizes > 0) & ~slips]
    if len(known) < 4:
        return slips
    count = max(1, len(known) // 5) + 1
    top = np.sort(np.partition(known, len(known) - count)[-count:])
    for at in np.flatnonzero(top[1:] >= 30 * top[:-1]):
        above, below = sizes >= top[at + 1], sizes <= top[at]
        is_whole = np.abs(typed - np.round(typed)) < 1e-9
        lost_mark = top[at + 1] >= gap * top[at] and is_whole[below & (sizes > 0)].mean() < 0.5
        slips |= above & ((sizes > suspect) | (lost_mark & is_whole & (np.abs(typed) >= 10)))
    return slips
