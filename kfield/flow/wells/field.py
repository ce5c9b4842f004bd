"""The description of an aquifer and its wells."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from kfield.flow.layers import Layer, Number

Grid = Literal["square", "triangular", "rectangular", "irregular"]

# The spacing over the radius of influence Z. A circle of radius Z has the area that one well
# serves; the irregular field has Oosterbaan's slightly smaller factor.
SPACING_OVER_REACH: dict[Grid, float] = {
    "square": math.sqrt(math.pi),
    "triangular": math.sqrt(2 * math.pi / math.sqrt(3)),
    "rectangular": math.sqrt(math.pi),
    "irregular": 1.75,
}


@dataclass(frozen=True)
class WellField:
    """Aquifer and wells, in metres and days. Any number may be an array; they broadcast.

    Drainage level is the water level in the wells. `ka` is K above it, or 0 to leave that flow
    out, and `layers` run from it down to the impermeable base. `screen_length` is the submerged
    part, and None reaches the base. `aspect` is a rectangular grid's long side over its short.
    """

    well_radius: Number
    ka: Number = 0.0
    layers: tuple[Layer, ...] = ()
    screen_length: Number | None = None
    entrance_resistance: Number = 0.0
    grid: Grid = "square"
    aspect: Number = 1.0

    @property
    def thickness(self) -> Number:
        return sum((layer.thickness for layer in self.layers), 0.0)

    @property
    def screen(self) -> Number:
        return self.thickness if self.screen_length is None else self.screen_length

    @property
    def transmissivity(self) -> Number:
        """Σ K D of the whole aquifer below drainage level."""
        return sum(
            (np.where(layer.k == 0, 0.0, layer.thickness) * layer.k for layer in self.layers), 0.0
        )

    def numbers(self) -> list[Number]:
        """Every number in the description."""
        in_layers = [n for layer in self.layers for n in (layer.k, layer.thickness, layer.kv)]
        own = (self.well_radius, self.ka, self.screen_length, self.entrance_resistance, self.aspect)
        return [number for number in (*own, *in_layers) if number is not None]

    def map(self, change: Callable[[Number], Number]) -> "WellField":
        """The description with `change` applied to every number."""
        return replace(
            self,
            well_radius=change(self.well_radius),
            ka=change(self.ka),
            layers=tuple(
                Layer(change(a.k), change(a.thickness), None if a.kv is None else change(a.kv))
                for a in self.layers
            ),
            screen_length=None if self.screen_length is None else change(self.screen_length),
            entrance_resistance=change(self.entrance_resistance),
            aspect=change(self.aspect),
        )
