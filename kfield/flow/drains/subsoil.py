"""The soil below drainage level, in the form that the formulas take: isotropic layers."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from kfield.flow.drains.system import DrainSystem
from kfield.flow.layers import Array, Layer, Mask, Number

# Stands for an infinite K: far beyond any soil, and still safe in the arithmetic.
UNLIMITED_K = 1e12
# Arrays of this size stay in the processor's cache. Working in such blocks also bounds the memory.
VALUES_AT_ONCE = 8192
_NO_LAYER = Layer(1.0, 0.0)


@dataclass(frozen=True)
class Subsoil:
    """Isotropic layers, top first, with the radius that the drain has in them."""

    layers: tuple[Layer, ...]
    radius: Number

    @property
    def top(self) -> Layer:
        return self.layers[0]

    @property
    def depth(self) -> Array:
        return np.asarray(sum(layer.thickness for layer in self.layers))

    @property
    def finite_depth(self) -> Array:
        """The depth down to the barrier, or to the top of a deep layer."""
        return np.asarray(sum(np.nan_to_num(layer.thickness, posinf=0) for layer in self.layers))

    @property
    def transmissivity(self) -> Array:
        return np.asarray(sum(layer.k * layer.thickness for layer in self.layers))

    @property
    def reach(self) -> Array:
        """√(ΣKD · ΣD/K): no disturbance by the drain dies out more slowly than e^(−x/reach)."""
        resistance = sum(layer.thickness / layer.k for layer in self.layers)
        return np.asarray(np.sqrt(self.transmissivity * resistance))

    @property
    def is_layered(self) -> Mask:
        """Whether any layer differs from the top one."""
        differs = ((layer.thickness > 0) & (layer.k != self.top.k) for layer in self.layers[1:])
        return np.asarray(sum(differs)) > 0

    @property
    def has_aquitard(self) -> Mask:
        """Whether a layer lies between two more permeable ones."""
        has_fallen = found = np.asarray(False)
        for upper, lower in pairwise(self.layers):
            found = found | (has_fallen & (lower.k > upper.k) & (lower.thickness > 0))
            has_fallen = has_fallen | (lower.k < upper.k)
        return found

    def cut(self, depth: Number) -> "Subsoil":
        """The soil with a barrier at `depth`."""
        return replace(self, layers=cut_layers(self.layers, depth))

    def response(self, wavenumber: Array) -> Array:
        """g = K₂/Y: the head under a wave of inflow, relative to that in a deep top layer.

        From Y = 0 at the barrier upwards, Y ← K (Y + K t)/(K + Y t), with t = tanh(wavenumber D).
        This extends Toksöz and Kirkham (1971) to any number of layers. One layer gives coth.
        """
        y: Number = 0.0
        for layer in reversed(self.layers):
            t = np.tanh(wavenumber * layer.thickness)
            y = layer.k * (y + layer.k * t) / (layer.k + y * t)
        return np.asarray(self.top.k / y)


def cut_layers(layers: Sequence[Layer], depth: Number) -> tuple[Layer, ...]:
    """The part of each layer that lies within `depth` of drainage level."""
    kept = []
    for layer in layers:
        kept.append(replace(layer, thickness=np.minimum(layer.thickness, depth)))
        depth = depth - kept[-1].thickness
    return tuple(kept)


def open_layers(layers: Sequence[Layer]) -> list[Layer]:
    """The layers as the water finds them, each with a positive K; there is always one.

    A sealed layer and all below it lose their thickness. The layers under one without thickness
    move up into its place, so that the first is always the one in which the drain lies.
    """
    reached = np.asarray(True)
    thicknesses = []
    for layer in layers:
        reached = reached & ((layer.thickness == 0) | ((layer.k > 0) & (layer.vertical_k > 0)))
        thicknesses.append(np.where(reached, layer.thickness, 0.0))
    opened: list[Layer] = []
    for layer, thickness in zip(reversed(layers), reversed(thicknesses), strict=True):
        k, kv = np.minimum(layer.k, UNLIMITED_K), np.minimum(layer.vertical_k, UNLIMITED_K)
        pairs = zip([Layer(k, thickness, kv), *opened], [*opened, _NO_LAYER], strict=True)
        opened = [_either(thickness > 0, staying, moved_up) for staying, moved_up in pairs]
    return opened or [_NO_LAYER]


def _either(condition: Mask, one: Layer, other: Layer) -> Layer:
    return Layer(
        np.where(condition, one.k, other.k),
        np.where(condition, one.thickness, other.thickness),
        np.where(condition, one.vertical_k, other.vertical_k),
    )


def real_depth(system: DrainSystem, depth: Number) -> Array:
    """A depth in the stretched soil of `layered`, as it is in the field."""
    pairs = zip(layered(system).cut(depth).layers, open_layers(system.layers), strict=True)
    return np.asarray(sum(stretched.thickness * stretched.k / real.k for stretched, real in pairs))


def layered(system: DrainSystem) -> Subsoil:
    """Stretch each layer by A = √(Kh/Kv), which leaves it isotropic with K = √(Kh Kv).

    The stretch turns a round drain into an ellipse that acts with the radius r (1 + A)/2.
    """
    layers = open_layers(system.layers)
    stretches = [np.sqrt(layer.k / layer.vertical_k) for layer in layers]
    stretch, ditch = stretches[0], system.ditch
    if ditch:
        slope = np.hypot(stretch, ditch.side_slope)
        radius = (ditch.width + 2 * ditch.water_depth * slope) / np.pi
    else:
        radius = (1.0 if system.radius is None else system.radius) * (1 + stretch) / 2
    stretched = zip(layers, stretches, strict=True)
    return Subsoil(tuple(Layer(lay.k / a, lay.thickness * a) for lay, a in stretched), radius)
