"""What a term means in each table.

A *term* is what a header says, such as "depth". A *role* is what the column is for, which also
depends on its table: that depth is the water table's in Drains, and the hole's in Holes.
"""

from collections.abc import Mapping

from kfield.fielddata import SCENARIO_SETTINGS
from kfield.units import Dimension

_GEOMETRY = {
    "spacing": ("spacing", "l"),
    "drain_depth": ("drain_depth",),
    "drain_radius": ("drain_radius", "radius", "drain_diameter", "diameter"),
    "barrier_depth": ("barrier_depth",),
    "drain_length": ("drain_length",),
    "drain_elevation": ("drain_elevation",),
    "area": ("area",),
    "regime": ("regime",),
    "procedure": ("procedure",),
}
_SITE = {"group": ("group", "soil", "plot"), "texture": ("texture",), "x": ("x",), "y": ("y",)}
_HOLE = {
    "method": ("method",),
    "radius": ("radius", "diameter"),
    "hole_depth": ("hole_depth",),
    "water_table_depth": ("water_table_depth", "water_table"),
    "barrier_depth": ("barrier_depth",),
    "submerged_depth": ("submerged_depth",),
    "barrier_below_hole": ("barrier_below_hole",),
    "interface_depth": ("interface_depth",),
    "reference_height": ("reference_height",),
    **_SITE,
}
# For each table, its roles, and for each role the terms that may fill it, the plainest first.
# A table's first role names its subject.
ROLES: Mapping[str, Mapping[str, tuple[str, ...]]] = {
    "Plots": {
        "plot": ("plot", "name", "site"),
        **_GEOMETRY,
        "drain_depth": ("drain_depth", "depth"),
    },
    "Drains": {
        "plot": ("plot", "site"),
        "site": ("site",),
        "date": ("date",),
        "time": ("time", "clock"),
        "day": ("day",),
        "month": ("month",),
        "year": ("year",),
        "discharge": ("discharge", "rate"),
        "head": ("head", "h"),
        "water_table_depth": ("water_table_depth", "depth_to_water", "depth"),
        "water_table_elevation": ("water_table_elevation", "elevation"),
        "level": ("water_table", "level", "water_depth", "height"),
        "entrance_head": ("entrance_head",),
        "water_table_depth_at_drain": ("water_table_depth_at_drain",),
        "level_at_drain": ("water_table_at_drain",),
        "event": ("event",),
        "exclude": ("exclude",),
        **_GEOMETRY,
    },
    "Holes": {
        "hole": ("hole", "name", "site"),
        "run": ("run",),
        **_HOLE,
        "hole_depth": ("hole_depth", "depth"),
        "k": ("k",),
    },
    "Hole readings": {
        "hole": ("hole", "site"),
        "run": ("run",),
        "time": ("time", "clock", "date"),
        "level": ("depth_to_water", "level", "depth"),
        "height": ("height",),
        "drawdown": ("drawdown",),
        "level_or_height": ("h", "water_depth", "head"),
        **_HOLE,
    },
    "K values": {"hole": ("hole", "name", "site"), "k": ("k",), **_SITE},
    "Design": {
        "design": ("design", "name"),
        "source": ("source", "plot", "group"),
        **{name: (name,) for name in SCENARIO_SETTINGS},
        "rate": ("rate", "discharge"),
        "head": ("head", "design_head", "h"),
        "water_table_depth": ("water_table_depth", "design_depth"),
        "ka": ("ka", "k"),
        "layer": (),
        "drain_radius": _GEOMETRY["drain_radius"],
    },
    "Layers": {
        "design": ("design",),
        "source": ("source", "group", "plot"),
        "k": ("k",),
        "thickness": ("thickness",),
        "kv": ("kv",),
    },
}

# The roles that can give each of a drain's three measurements, and a hole's one.
FLOW, LEVEL, ENTRANCE = SIDES = (
    ("discharge",),
    ("head", "water_table_depth", "water_table_elevation", "level"),
    ("entrance_head", "water_table_depth_at_drain", "level_at_drain"),
)
WATER = ("level", "height", "drawdown", "level_or_height")

# The terms of a drain's readings, which may carry a plot's name, as in "Flow A".
SERIES_TERMS = frozenset(
    term
    for role in ROLES["Drains"]
    if role.startswith(("discharge", "head", "water_table", "level", "entrance"))
    for term in ROLES["Drains"][role]
)
FLOW_TERMS = frozenset(ROLES["Drains"]["discharge"])
TIME_TERMS = frozenset({"date", "time", "clock", "day", "month", "year"})
NAME_TERMS = frozenset({"plot", "site", "hole", "name", "design", "source"})
CRITERION_TERMS = frozenset({"rate", "criterion", "design_head", "design_depth"})
KEY_TERMS = NAME_TERMS | TIME_TERMS
WORD_TERMS = NAME_TERMS | {
    *("event", "exclude", "regime", "procedure", "method", "run", "group", "soil", "texture"),
    *("remarks", "criterion", "ditch", "equivalent_depth", "no_vertical", "grid"),
    *("parameter", "unit"),
}
_NOT_LENGTHS: Mapping[str, tuple[Dimension, ...]] = {
    "discharge": ("rate", "flow"),
    **dict.fromkeys(("rate", "k", "ka", "kv", "rain", "consumptive_use", "source"), ("rate",)),
    **dict.fromkeys(TIME_TERMS, ("time",)),
    **dict.fromkeys(("ec_irrigation", "ec_drainage", "ec_rain"), ("salinity",)),
    "entrance_resistance": ("resistance",),
    "porosity": ("fraction",),
    "area": ("area",),
    "aspect": (),
    "geometry_factor": (),
}


def dimensions(name: str) -> tuple[Dimension, ...]:
    """What the unit of a term or a role may measure; nothing if it takes no unit."""
    return _NOT_LENGTHS.get(name, () if name in WORD_TERMS else ("length",))
