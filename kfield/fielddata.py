"""What the loaders hand on: tidy data in metres and days, with the place of every value.

A `refusal` marks something that was found but cannot be used; its other fields may be empty.
A deep barrier or layer is `math.inf`.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from kfield.notes import NOWHERE, Note, Place

if TYPE_CHECKING:
    import numpy as np
    import pandas as pd
    from numpy.typing import NDArray

# Rows carry their cell as one integer, because a million strings are slow. This spells it out.
Locate = Callable[[int], Place]


@dataclass(frozen=True)
class PlotData:
    """One plot: its geometry, with the options already applied, and its readings.

    `readings` has a row for each complete reading, in order of time where there are dates:

    - `time`: datetime64, NaT if undated;
    - `q`, `h`, `he`: finite, of any sign; `he` is 0 throughout unless `has_entrance_head`;
    - `event`: the user's event as a number from 0, or -1 where none is given;
    - `excluded`: whether the user struck the row out;
    - `q_at`, `h_at`, `he_at`: the cells, for `locate`.

    `dropped` counts, by reason, the rows that never became readings.
    """

    name: str
    readings: pd.DataFrame
    locate: Locate
    place: Place = NOWHERE
    dropped: Mapping[str, int] = field(default_factory=dict)
    has_entrance_head: bool = False
    spacing: float | None = None
    drain_depth: float | None = None
    drain_radius: float | None = None
    barrier_depth: float | None = None
    regime: Literal["recession", "steady"] = "recession"
    procedure: Literal[1, 2, 3, 4] | None = None
    refusal: Note | None = None


@dataclass(frozen=True)
class HoleRun:
    """One series of readings, with the hole's geometry at that time.

    Depths are from the reference level; `places` gives the cell of each by its field name.
    `water` is the depth to the water if `measured` is "level", and the water column if "height".
    """

    name: str
    time: NDArray[np.float64]  # days since the run's first reading, ascending
    water: NDArray[np.float64]
    measured: Literal["level", "height"]
    water_at: NDArray[np.int64]
    radius: float | None = None
    hole_depth: float | None = None
    water_table_depth: float | None = None
    barrier_depth: float | None = None
    interface_depth: float | None = None
    reference_height: float | None = None
    places: Mapping[str, Place] = field(default_factory=dict)


@dataclass(frozen=True)
class Site:
    """What is known about the spot where a K was measured."""

    group: str | None = None
    texture: str | None = None
    x: float | None = None
    y: float | None = None


@dataclass(frozen=True)
class HoleData:
    """One hole. Runs with different hole depths are the tests of a deepened hole."""

    name: str
    method: Literal["auger", "inversed"] | None
    runs: tuple[HoleRun, ...]
    locate: Locate
    site: Site = Site()
    place: Place = NOWHERE
    refusal: Note | None = None


@dataclass(frozen=True)
class KnownK:
    """A K that was worked out elsewhere, of any sign. Rows of one name are repeats in a hole."""

    name: str
    k: float
    site: Site = Site()
    place: Place = NOWHERE


@dataclass(frozen=True)
class ScenarioLayer:
    """A layer below drainage level, whose K is a number or comes from a plot or a group."""

    thickness: float
    k: float | None = None
    source: str | None = None
    kv: float | None = None
    place: Place = NOWHERE


@dataclass(frozen=True)
class Scenario:
    """A design to make. `settings` holds what was given, under the options' Python names.

    A number in it is in metres and days. Text is as typed, and may carry a unit. The names are
    those of `SCENARIO_SETTINGS`; `places` gives the cell of each.
    """

    name: str
    source: str | None = None
    settings: Mapping[str, float | str] = field(default_factory=dict)
    layers: tuple[ScenarioLayer, ...] = ()
    place: Place = NOWHERE
    places: Mapping[str, Place] = field(default_factory=dict)
    refusal: Note | None = None


# Each setting of a scenario, with its kind in `kfield.quantities`, or None if it has no unit.
SCENARIO_SETTINGS: Mapping[str, str | None] = {
    "method": None,
    "criterion": None,
    "rate": "rate",
    "head": "head",
    "water_table_depth": "water_table_depth",
    "spacing": "spacing",
    "ka": "k",
    "drain_depth": "drain_depth",
    "drain_radius": "drain_radius",
    "wet_perimeter": "wet_perimeter",
    "ditch": None,
    "barrier_depth": "barrier_depth",
    "entrance_resistance": "entrance_resistance",
    "equivalent_depth": None,
    "geometry_factor": None,
    "no_vertical": None,
    "initial_head": "head",
    "time": "time",
    "porosity": "porosity",
    "well_radius": "well_radius",
    "grid": None,
    "aspect": None,
    "screen_length": "screen_length",
    "ec_irrigation": "salinity",
    "ec_drainage": "salinity",
    "ec_rain": "salinity",
    "consumptive_use": "consumptive_use",
    "rain": "rain",
}


@dataclass(frozen=True)
class FieldData:
    """Everything in a study's inputs. Names are unique among plots, holes and scenarios."""

    plots: tuple[PlotData, ...] = ()
    holes: tuple[HoleData, ...] = ()
    known: tuple[KnownK, ...] = ()
    scenarios: tuple[Scenario, ...] = ()
