"""The tables and columns of the template. They are a stored format: add, but never rename."""

from dataclasses import dataclass

from kfield.display import UnitSystem

_US_UNITS = {"m": "ft", "cm": "in", "mm/d": "in/d", "m/d": "ft/d", "d/m": "d/ft"}


@dataclass(frozen=True)
class Column:
    """A column, with the hint that a spreadsheet shows in its cells.

    `holds` is a kind in `kfield.quantities`, or else "name", "number", "date" or "text".
    `names_from` is the sheet whose first column fills the drop-down list.
    """

    name: str
    hint: str
    holds: str = "text"
    unit: str | None = None
    needed: bool = False
    choices: tuple[str, ...] = ()
    names_from: str | None = None

    def unit_in(self, units: UnitSystem) -> str | None:
        return _US_UNITS.get(self.unit, self.unit) if self.unit and units == "us" else self.unit

    def header(self, units: UnitSystem) -> str:
        title = self.name[0].upper() + self.name[1:]
        return f"{title} ({self.unit_in(units)})" if self.unit else title


@dataclass(frozen=True)
class Table:
    """A sheet of the template."""

    name: str
    purpose: str
    columns: tuple[Column, ...]


_YES_NO = ("yes", "no")
_METHODS = (
    "hooghoudt",
    "ernst",
    "ernst-1976",
    "ernst-1976-simple",
    "wu-chieng",
    "kirkham",
    "toksoz-kirkham",
    "glover-dumm",
    "wells",
    "all",
)
_DRAIN_DEPTH = Column("drain depth", "From the soil surface to drain level.", "drain_depth", "m")
_DRAIN_RADIUS = Column("drain radius", "Half the diameter of the pipe.", "drain_radius", "cm")
_BARRIER_DEPTH = Column(
    "barrier depth",
    "From the soil surface to the impermeable layer, or deep.",
    "barrier_depth",
    "m",
)
_SITE = (
    Column("group", "The soil unit or layer. Each group gets its own mean K.", "name"),
    Column("texture", "Such as sandy loam or SiCL. K is compared with the usual range for it."),
    Column("x", "Easting, for the map.", "number", "m"),
    Column("y", "Northing, for the map.", "number", "m"),
)

_PLOTS = (
    Column("plot", "The plot's name, as in the Drains sheet.", "name", needed=True),
    Column("spacing", "The distance between the plot's drains.", "spacing", "m", needed=True),
    _DRAIN_DEPTH,
    _DRAIN_RADIUS,
    _BARRIER_DEPTH,
    Column("drain length", "Needed if discharge is a volume per time.", "drain_length", "m"),
    Column("drain elevation", "Needed if water levels are elevations.", "number", "m"),
    Column(
        "regime",
        "Blank means recession: readings taken while the water table fell.",
        choices=("recession", "steady"),
    ),
    Column(
        "procedure",
        "Blank lets the readings decide. A number overrules them.",
        choices=("auto", "1", "2", "3", "4"),
    ),
)
_DRAINS = (
    Column("plot", "A name from the Plots sheet.", "name", names_from="Plots"),
    Column("date", "With the time, if known. Dates group the readings into events.", "date"),
    Column(
        "discharge",
        "Per area drained. For a volume per time, write L/s, m3/d or gpm in the header.",
        "number",
        "mm/d",
        needed=True,
    ),
    Column(
        "head",
        "The water table midway between the drains, up from drain level. "
        "Or fill in one of the next two columns.",
        "number",
        "m",
        needed=True,
    ),
    Column("water table depth", "Midway, down from the surface. Replaces the head.", "number", "m"),
    Column("water table elevation", "Midway, above a datum. Replaces the head.", "number", "m"),
    Column("entrance head", "The water table at the drain, up from drain level.", "number", "m"),
    Column(
        "water table depth at drain",
        "Down from the surface. Replaces the entrance head.",
        "number",
        "m",
    ),
    Column("event", "One label for the readings of one recession. Blank uses the dates.", "name"),
    Column("exclude", "Yes leaves the reading out.", choices=_YES_NO),
)
_HOLES = (
    Column("hole", "The hole's name, as in the Hole readings sheet.", "name", needed=True),
    Column(
        "method",
        "Auger: below the water table, the water rises. Inversed: above it, the water falls.",
        needed=True,
        choices=("auger", "inversed"),
    ),
    Column("radius", "Half the diameter of the hole.", "number", "cm", needed=True),
    Column(
        "hole depth",
        "From the reference level to the bottom. A hole that was deepened has a row for "
        "each depth, and a run for each row.",
        "number",
        "cm",
        needed=True,
    ),
    Column(
        "water table depth", "From the reference level. An auger test needs it.", "number", "cm"
    ),
    Column(
        "barrier depth",
        "From the reference level to the impermeable layer, or deep.",
        "barrier_depth",
        "cm",
    ),
    Column(
        "interface depth",
        "From the reference level to the lower layer, for a hole that was deepened into it.",
        "number",
        "cm",
    ),
    Column("reference height", "The reference level, up from the soil surface.", "number", "cm"),
    *_SITE,
)
_HOLE_READINGS = (
    Column("hole", "A name from the Holes sheet.", "name", needed=True, names_from="Holes"),
    Column("run", "Tells repeated tests in one hole apart.", "name"),
    Column("time", "Since the start of the test.", "number", "s", needed=True),
    Column(
        "level",
        "From the reference level down to the water. Or fill in the height.",
        "number",
        "cm",
        needed=True,
    ),
    Column("height", "The water column above the bottom. Replaces the level.", "number", "cm"),
)
_K_VALUES = (
    Column("hole", "Rows of one name are repeats in one hole.", "name"),
    Column("K", "Hydraulic conductivity that was worked out elsewhere.", "k", "m/d", needed=True),
    *_SITE,
)
_DESIGN = (
    Column("design", "The design's name.", "name", needed=True),
    Column("source", "The plot, or the group of holes, whose K is used.", "name", needed=True),
    Column("rate", "The drainage rate to carry.", "rate", "mm/d", needed=True),
    Column(
        "head",
        "The water table midway, up from drainage level. Or fill in its depth.",
        "well_head",
        "m",
        needed=True,
    ),
    Column(
        "water table depth",
        "Midway, down from the surface. Replaces the head.",
        "water_table_depth",
        "m",
    ),
    _DRAIN_DEPTH,
    _DRAIN_RADIUS,
    Column("wet perimeter", "Of a ditch or a trench. Replaces the radius.", "wet_perimeter", "m"),
    _BARRIER_DEPTH,
    Column("method", "Blank picks one that suits the soil.", choices=_METHODS),
    Column(
        "criterion",
        "A named rate and water-table depth, in place of your own.",
        choices=("dutch-arable", "dutch-grassland", "french"),
    ),
    Column("spacing", "Give it to solve for the head or the rate.", "well_spacing", "m"),
    Column("Ka", "K above drainage level, if the source is not to supply it.", "k", "m/d"),
    Column(
        "ditch",
        "Bottom width, water depth and, if any, side slope, with their units: "
        "0.5m:0.3m:1 or 2ft:1ft. Replaces the radius.",
        "name",
    ),
    Column(
        "entrance resistance",
        "Entrance head over inflow per length of pipe. Blank uses the plot's own.",
        "entrance_resistance",
        "d/m",
    ),
    Column("equivalent depth", "Blank uses the series.", choices=("series", "moody")),
    Column("geometry factor", "Ernst's a. Blank computes it.", "number"),
    Column("no vertical", "Yes leaves out the vertical resistance.", choices=_YES_NO),
    Column("initial head", "Glover-Dumm: the head before the fall.", "head", "m"),
    Column("time", "Glover-Dumm: the time allowed for the fall.", "time", "d"),
    Column("porosity", "Glover-Dumm: drainable fraction. Blank uses the plot's own.", "porosity"),
    Column("well radius", "Wells: half the diameter of the screen.", "well_radius", "cm"),
    Column(
        "grid",
        "Wells: their layout. Blank means square.",
        choices=("square", "triangular", "rectangular", "irregular"),
    ),
    Column("aspect", "Wells: the long side of a rectangular grid over the short.", "number"),
    Column(
        "screen length",
        "Wells: the submerged part. Blank reaches the base of the aquifer.",
        "screen_length",
        "m",
    ),
    Column("EC irrigation", "Leaching: salinity of the irrigation water.", "salinity", "dS/m"),
    Column("EC drainage", "Leaching: the salinity that the crop tolerates.", "salinity", "dS/m"),
    Column("EC rain", "Leaching: salinity of the rain.", "salinity", "dS/m"),
    Column(
        "consumptive use",
        "Leaching: the crop's water use. With the salinities, it replaces the rate.",
        "consumptive_use",
        "mm/d",
    ),
    Column("rain", "Leaching: the rain that enters the soil.", "rain", "mm/d"),
)
_LAYERS = (
    Column("design", "A name from the Design sheet.", "name", needed=True, names_from="Design"),
    Column("source", "The plot or group whose K is used. Or fill in K.", "name", needed=True),
    Column("K", "Horizontal conductivity. Replaces the source.", "k", "m/d"),
    Column("thickness", "The last layer may be deep.", "thickness", "m", needed=True),
    Column("Kv", "Vertical conductivity. Blank means the same as K.", "k", "m/d"),
)

TABLES = (
    Table("Plots", "One row for each drained plot.", _PLOTS),
    Table("Drains", "One row for each reading of discharge and water table.", _DRAINS),
    Table("Holes", "One row for each auger-hole or inversed auger-hole test.", _HOLES),
    Table("Hole readings", "One row for each reading of the water in a hole.", _HOLE_READINGS),
    Table("K values", "One row for each K that is already known.", _K_VALUES),
    Table(
        "Design",
        "One row for each spacing wanted. Left empty, every plot gets a design for the default "
        "criterion. The columns to the right of Method serve special cases.",
        _DESIGN,
    ),
    Table(
        "Layers",
        "One row for each layer below drainage level, top first. For a design with layers, the "
        "design's own source gives only the soil above drainage level.",
        _LAYERS,
    ),
)
