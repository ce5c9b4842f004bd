"""A drain or well spacing that follows from a study's K."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from kfield.estimate import Estimate
from kfield.notes import Note
from kfield.results.record import UNSAVED, Record

if TYPE_CHECKING:
    from collections.abc import Callable

    import numpy as np
    from numpy.typing import NDArray


@dataclass(frozen=True)
class DesignLayer(Record):
    """A layer below drainage level, as the design used it."""

    k: float
    thickness: float | Literal["deep"]
    kv: float | None = None
    source: str | None = None


@dataclass(frozen=True, eq=False)
class RateCurve:
    """Spacing against drainage rate. The limits are NaN where there are none."""

    rate: NDArray[np.float64]
    spacing: NDArray[np.float64]
    lower: NDArray[np.float64]
    upper: NDArray[np.float64]


@dataclass(frozen=True, eq=False)
class WaterTable:
    """Head above drainage level, from one drain or well at distance 0 to the next."""

    distance: NDArray[np.float64]
    head: NDArray[np.float64]


@dataclass(frozen=True, eq=False)
class DesignWorking:
    """The curves for a design's figures, worked out only when one is drawn.

    `ditch` is the bottom width, the water depth and the side slope, where the drain is one.
    """

    rate_curve: Callable[[], RateCurve | None]
    water_table: Callable[[], WaterTable]
    confidence: float | None = None
    ditch: tuple[float, float, float] | None = None


@dataclass(frozen=True)
class Design(Record):
    """One design. The lower limit of `spacing` is the cautious spacing.

    `criterion` says in words where the rate and the head came from. `ideal_spacing` is the spacing
    without entrance resistance, set only where the design carries one. When the spacing was
    given, `solved` names what was solved instead, and `solution` gives that with its limits.
    In pattern IV, `ka` is `ka_per_head` times the head. `kb_d` is set only where that product was
    held, and `drainable_porosity` for Glover-Dumm.
    A ditch's `drain_radius` is its wet perimeter over π.
    For wells, the drain's depth and radius are those of the water level and of the well.
    Only a design from `Study.design` carries its own `notes`; the others' are in the study's.
    """

    name: str
    status: Literal["ok", "refused"]
    source: str | None = None
    method: str | None = None
    rate: float | None = None
    head: float | None = None
    spacing: Estimate | None = None
    ideal_spacing: Estimate | None = None
    solved: Literal["spacing", "head", "rate"] = "spacing"
    solution: Estimate | None = None
    criterion: str | None = None
    drain_depth: float | None = None
    drain_radius: float | None = None
    entrance_resistance: float | None = None
    ka: float | None = None
    ka_per_head: float | None = None
    kb_d: float | None = None
    drainable_porosity: float | None = None
    screen_length: float | None = None
    well_discharge: float | None = None
    layers: tuple[DesignLayer, ...] = ()
    notes: tuple[Note, ...] = field(default=(), compare=False, metadata=UNSAVED)
    working: DesignWorking | None = field(default=None, repr=False, compare=False, metadata=UNSAVED)
