"""The one description of soil and drain that every method reads."""

from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from typing import Literal

import numpy as np

from kfield.flow.layers import Array, Layer, Mask, Number

Unknown = Literal["spacing", "head", "rate"]
FALL_INPUTS = ("initial_head", "time", "porosity")


@dataclass(frozen=True)
class Ditch:
    """`side_slope` is horizontal over vertical; 0 is an upright wall."""

    width: Number
    water_depth: Number
    side_slope: Number = 0.0

    @property
    def wet_perimeter(self) -> Number:
        """u = b + 2y √(1 + s²)."""
        return self.width + 2 * self.water_depth * (1 + self.side_slope**2) ** 0.5

    @property
    def is_wide(self) -> Mask:
        """Whether the water is ten times as wide as deep: nearer a strip than a half circle."""
        surface = self.width + 2 * self.water_depth * self.side_slope
        return np.asarray(surface >= 10 * self.water_depth)


@dataclass(frozen=True)
class DrainSystem:
    """Soil and drain, in metres and days. Any number may be an array; they broadcast.

    `ka` is K above drainage level, and `layers` run from that level down to the barrier. At most
    one of `drain_radius`, `wet_perimeter` and `ditch` is given. The entrance head is E q L.

    Two fields are for soils known from a drained plot, and only Hooghoudt and Glover-Dumm read
    them: `ka_per_head` is λ where K grows with the height z above the drains as 3λz, and `kb_d`
    is a product Kb·d that is held, in place of `layers`, where the barrier is unknown.
    """

    ka: Number = 0.0
    layers: tuple[Layer, ...] = ()
    drain_radius: Number | None = None
    wet_perimeter: Number | None = None
    ditch: Ditch | None = None
    entrance_resistance: Number = 0.0
    equivalent_depth: Literal["series", "moody"] | None = None
    geometry_factor: Number | None = None
    no_vertical: bool = False
    initial_head: Number | None = None
    time: Number | None = None
    porosity: Number | None = None
    ka_per_head: Number | None = None
    kb_d: Number | None = None

    @property
    def radius(self) -> Number | None:
        """The pipe's radius, or u/π: that of a half circle with the same wet perimeter u."""
        perimeter = self.ditch.wet_perimeter if self.ditch else self.wet_perimeter
        return self.drain_radius if perimeter is None else perimeter / np.pi

    @property
    def has_fitted_terms(self) -> bool:
        return self.kb_d is not None or self.ka_per_head is not None

    def entrance_head(self, spacing: Number, head: Number, rate: Number) -> Array:
        """he = E q L, held to the head midway, at which no flow is left."""
        return np.asarray(np.minimum(self.entrance_resistance * rate * spacing, head))

    def infiltration_factor(self, rate: Number) -> Array:
        """1 − q/Ka: the share of the head that the vertical flow above the drains leaves."""
        return np.asarray(1.0 if self.no_vertical else np.maximum(1 - np.divide(rate, self.ka), 0))

    def numbers(self) -> list[Number]:
        """Every number in the description."""
        found: list[Number] = []

        def keep(number: Number) -> Number:
            found.append(number)
            return number

        self.map(keep)
        return found

    def map(self, change: Callable[[Number], Number]) -> "DrainSystem":
        """The description with `change` applied to every number."""

        def changed(value: object) -> object:
            if value is None or isinstance(value, str | bool):
                return value
            if isinstance(value, tuple):
                return tuple(changed(item) for item in value)
            if isinstance(value, DrainSystem | Layer | Ditch):
                parts = {f.name: changed(getattr(value, f.name)) for f in fields(value)}
                return replace(value, **parts)  # type: ignore[arg-type]
            return change(value)  # type: ignore[arg-type]

        return changed(self)  # type: ignore[return-value]


@dataclass(frozen=True)
class Solution:
    """One solved case. A falling water table has no rate."""

    method: str
    spacing: float
    head: float
    rate: float | None
    solved: Unknown
