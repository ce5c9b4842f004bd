"""Units as people write them, and their factors to metres and days."""

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

Dimension = Literal["length", "area", "time", "rate", "flow", "resistance", "salinity", "fraction"]

FOOT = 0.3048
INCH = 0.0254
SECOND = 1 / 86400
_GALLON = 0.003785411784


@dataclass(frozen=True)
class Unit:
    """`factor` times a number in this unit gives metres and days, or dS/m for salinity."""

    dimension: Dimension
    factor: float


def _spellings(table: dict[str, float]) -> dict[str, float]:
    return {name: factor for names, factor in table.items() for name in names.split()}


_LENGTHS = _spellings(
    {
        "m meter meters metre metres metro metros": 1.0,
        "dm": 0.1,
        "cm centimeter centimeters centimetre centimetres": 0.01,
        "mm millimeter millimeters millimetre millimetres": 0.001,
        "um μm": 1e-6,
        "km": 1000.0,
        "ft foot feet": FOOT,
        "in inch inches": INCH,
    }
)
_TIMES = _spellings(
    {
        "s sec secs second seconds sek seg seconde secondes segundos sekunden": SECOND,
        "min mins minute minutes mn minutos minuten": 1 / 1440,
        "h hr hrs hour hours heure hora std uur": 1 / 24,
        "d day days j jour jours dia día dias días tag tage dag dagen etm etmaal 24h 24hr": 1.0,
        "wk week weeks": 7.0,
        "mo month months": 365.25 / 12,
        "a y yr year years": 365.25,
    }
)
_VOLUMES = _spellings(
    {
        "m3": 1.0,
        "l liter liters litre litres dm3": 1e-3,
        "ml cm3": 1e-6,
        "gal gallon gallons": _GALLON,
        "ft3 cf": FOOT**3,
    }
)
_AREAS = _spellings({"m2": 1.0, "ha": 1e4, "ft2": FOOT**2, "ac acre acres": 43560 * FOOT**2})
_WHOLE_UNITS = {
    "gpm": Unit("flow", _GALLON * 1440),
    "gpd": Unit("flow", _GALLON),
    "cfs": Unit("flow", FOOT**3 / SECOND),
    "lps": Unit("flow", 1e-3 / SECOND),
    "lpm": Unit("flow", 1e-3 * 1440),
    "ds/m": Unit("salinity", 1.0),
    "ms/cm": Unit("salinity", 1.0),
    "mmho/cm": Unit("salinity", 1.0),
    "mmhos/cm": Unit("salinity", 1.0),
    "us/cm": Unit("salinity", 1e-3),
    "μs/cm": Unit("salinity", 1e-3),
    "%": Unit("fraction", 0.01),
}
_QUOTIENTS: tuple[tuple[Dimension, tuple[dict[str, float], ...]], ...] = (
    ("length", (_LENGTHS,)),
    ("time", (_TIMES,)),
    ("area", (_AREAS,)),
    ("rate", (_LENGTHS, _TIMES)),
    ("rate", (_VOLUMES, _TIMES, _AREAS)),
    ("rate", (_VOLUMES, _AREAS, _TIMES)),
    ("flow", (_VOLUMES, _TIMES)),
    ("resistance", (_TIMES, _LENGTHS)),
)
_POWER_OF_TEN = re.compile(r"[x×*·]? ?(?:10|1?e)(-\d\d?) ?[x×*·]? ?(?=[^\W\d])")
_TWO_DIVISORS = re.compile(r"/ ?\(?([^\W\d]+2?)[ .·*×]+([^\W\d]+2?)\)?$")  # as in l/s·ha
_OF_WATER = re.compile(r"(?<=m)(?:h2o|wc|ws|ce|ca)$")  # a head as a column of water
# As in 3/8 in/d or 1 1/2 in. Without a unit, it may as well be a date.
_FRACTION = re.compile(r"\s*(?:(\d{1,3})[ -])?(\d\d?)/([1-9]\d?)\s*([^\W\d].*)")
_QUANTITY = re.compile(r"\s*([-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][-+]?\d+)?)\s*(.*)", re.DOTALL)


@lru_cache(maxsize=4096)
def parse_unit(text: str) -> Unit | None:
    """The unit that `text` spells, such as `mm/d`, `m³ day-1` or `gpm`; None if it is none."""
    name = unicodedata.normalize("NFKC", text).casefold().replace("−", "-").replace("^", "")
    scale = 1.0
    if power := _POWER_OF_TEN.match(name):
        scale, name = 10.0 ** int(power[1]), name[power.end() :]
    name = re.sub(r"[ .·*]+([^\W\d]+) ?-(?:1|(2))", r"/\1\2", name.strip())
    name = re.sub(r"\s+(?:per|par|por|pro)\s+", "/", name)
    name = _TWO_DIVISORS.sub(r"/\1/\2", name)
    name = _OF_WATER.sub("", re.sub(r"[\s.]", "", name))
    if name in _WHOLE_UNITS:
        return Unit(_WHOLE_UNITS[name].dimension, scale * _WHOLE_UNITS[name].factor)
    parts = name.split("/")
    for dimension, tables in _QUOTIENTS:
        if len(parts) == len(tables) and all(map(dict.__contains__, tables, parts)):
            above, *below = map(dict.__getitem__, tables, parts)
            return Unit(dimension, scale * above / math.prod(below))
    return None


def parse_quantity(text: str) -> tuple[float, Unit | None] | None:
    """Split `7mm/d` into its number and its unit; None if `text` is not a quantity."""
    if fraction := _FRACTION.fullmatch(text):
        whole, above, below, rest = fraction.groups()
        text = f"{float(whole or 0) + float(above) / float(below)!r} {rest}"
    match = _QUANTITY.fullmatch(text)
    # 1,500 is a thousand and a half to some and one and a half to others.
    if not match or re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", match[1]):
        return None
    number = float(match[1].replace(",", "."))
    unit = parse_unit(match[2]) if match[2] else None
    if not math.isfinite(number) or (match[2] and unit is None):
        return None
    return number, unit
