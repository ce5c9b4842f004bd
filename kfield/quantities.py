"""The single values that a user may give, each with its dimension and plausible range."""

import math
from dataclasses import dataclass
from decimal import Decimal
from numbers import Real

from kfield.notes import NOWHERE, Place, refusal
from kfield.units import Dimension, parse_quantity, parse_unit


@dataclass(frozen=True)
class Quantity:
    """A value is plausible from `lowest` to `highest`, in metres and days."""

    dimension: Dimension
    lowest: float
    highest: float
    example: str
    likely_units: tuple[str, ...] = ()
    may_be_deep: bool = False


_SMALL = ("cm", "mm", "in")
_DAILY = ("mm/d", "in/d")
_US = {"in": "inches", "in/d": "inches a day"}
QUANTITIES = {
    "spacing": Quantity("length", 0.5, 1000, "20m", _SMALL),
    "well_spacing": Quantity("length", 2, 20_000, "500m", _SMALL),
    "drain_depth": Quantity("length", 0.1, 10, "1.2m", _SMALL),
    "drain_radius": Quantity("length", 0.005, 1.5, "5cm", _SMALL),
    "drain_length": Quantity("length", 1, 10_000, "200m", _SMALL),
    "wet_perimeter": Quantity("length", 0.01, 200, "1.5m", _SMALL),
    "ditch_width": Quantity("length", 0, 100, "0.5m", _SMALL),
    "ditch_water_depth": Quantity("length", 0, 10, "0.3m", _SMALL),
    "side_slope": Quantity("fraction", 0, 20, "1.5"),
    "geometry_factor": Quantity("fraction", 0.1, 100, "2.4"),
    "aspect": Quantity("fraction", 1, 100, "2"),
    "barrier_depth": Quantity("length", 0.1, 150, "4m", _SMALL, may_be_deep=True),
    "thickness": Quantity("length", 0, 1000, "3m", _SMALL, may_be_deep=True),
    "head": Quantity("length", 0.001, 10, "0.6m", _SMALL),
    "head_error": Quantity("length", 0, 0.3, "2cm", _SMALL),
    "piezometer_depth": Quantity("length", -20, 500, "3m", _SMALL),
    "precision": Quantity("fraction", 0.01, 1, "20%", ("%",)),
    "well_head": Quantity("length", 0.001, 100, "2.5m", _SMALL),
    "water_table_depth": Quantity("length", 0, 10, "0.5m", _SMALL),
    "well_radius": Quantity("length", 0.01, 3, "15cm", _SMALL),
    "screen_length": Quantity("length", 0.05, 1000, "20m", _SMALL),
    "rate": Quantity("rate", 1e-7, 0.2, "7mm/d", _DAILY),
    "rain": Quantity("rate", 0, 0.2, "1mm/d", _DAILY),
    "consumptive_use": Quantity("rate", 1e-6, 0.05, "8mm/d", _DAILY),
    "k": Quantity("rate", 0, 1000, "0.5m/d", ("cm/d", "mm/d")),
    "time": Quantity("time", 0.001, 1000, "4d", ("h",)),
    "entrance_resistance": Quantity("resistance", 0, 1000, "0.5d/m"),
    "porosity": Quantity("fraction", 0.0005, 0.6, "0.05", ("%",)),
    "salinity": Quantity("salinity", 0, 100, "1.5dS/m", ("uS/cm",)),
}
_BASE_UNITS: dict[Dimension, str] = {
    "length": " m",
    "time": " d",
    "rate": " m/d",
    "flow": " m³/d",
    "resistance": " d/m",
    "salinity": " dS/m",
    "fraction": "",
}


def read_quantity(given: object, kind: str, label: str, place: Place = NOWHERE) -> float:
    """A number in metres and days, or text with a unit, as a plausible value of `kind`.

    `label` is the name under which the user gave it. `deep` gives infinity where it may.
    """
    quantity = QUANTITIES[kind]
    if quantity.may_be_deep and str(given).strip().casefold() in ("deep", "inf"):
        return math.inf
    parsed = parse_quantity(given) if isinstance(given, str) else None
    if isinstance(given, Real | Decimal) and not isinstance(given, bool) and math.isfinite(given):
        parsed = float(given), None
    if parsed is None or (parsed[1] and parsed[1].dimension != quantity.dimension):
        or_deep = ", or deep" if quantity.may_be_deep else ""
        noun = {"fraction": "number"}.get(quantity.dimension, quantity.dimension)
        noun = "conductivity" if kind == "k" else noun
        raise refusal(
            "bad-value",
            f'{label}: "{given}" is not a {noun}. Write it like {quantity.example}{or_deep}.',
            place,
        )
    number, unit = parsed
    value = number * unit.factor if unit else number
    if not quantity.lowest <= value <= quantity.highest:
        raise refusal("implausible-value", f"{label}: {_doubt(value, number, quantity)}", place)
    return value


def _doubt(value: float, number: float, quantity: Quantity) -> str:
    base = _BASE_UNITS[quantity.dimension]
    doubt = (
        f"{value:g}{base} is not plausible; "
        f"expected {quantity.lowest:g} to {quantity.highest:g}{base}."
    )
    fitting = [
        name
        for name in quantity.likely_units
        if (unit := parse_unit(name))
        and quantity.lowest <= number * unit.factor <= quantity.highest
    ]
    if fitting:
        likeliest, *others = fitting
        in_us = "".join(f"; if {_US[name]}, {number:g}{name}" for name in others if name in _US)
        return f"{doubt} If you mean {number:g} {likeliest}, write {number:g}{likeliest}{in_us}."
    return f"{doubt} Write it {'with its unit, ' if base else ''}like {quantity.example}."
