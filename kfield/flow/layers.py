"""Soil layers, and the one conductivity that stands for several (Oosterbaan and Nijland 1994)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Number: TypeAlias = float | Array
Mask: TypeAlias = NDArray[np.bool_]


@dataclass(frozen=True)
class Layer:
    """`k` is horizontal. Without `kv` the layer is isotropic. A deep layer is infinitely thick."""

    k: Number
    thickness: Number
    kv: Number | None = None

    @property
    def vertical_k(self) -> Number:
        return self.k if self.kv is None else self.kv


def horizontal_k(layers: Sequence[Layer]) -> Array:
    """Kh = Σ K D / Σ D, which keeps the transmissivity."""
    shares = _shares(layers)
    return np.asarray(sum(share * layer.k for share, layer in zip(shares, layers, strict=True)))


def vertical_k(layers: Sequence[Layer]) -> Array:
    """Kv = Σ D / Σ (D/Kv), which keeps the resistance. One sealed layer makes it zero."""
    with np.errstate(divide="ignore", invalid="ignore"):
        resistance = sum(
            np.where(share > 0, share / layer.vertical_k, 0.0)
            for share, layer in zip(_shares(layers), layers, strict=True)
        )
        return np.asarray(np.divide(1.0, resistance))


def radial_k(layers: Sequence[Layer]) -> Array:
    """Kr = √(Kh Kv), for the flow that converges on a drain."""
    return np.asarray(np.sqrt(horizontal_k(layers) * vertical_k(layers)))


def _shares(layers: Sequence[Layer]) -> list[Array]:
    """Each layer's share of the whole thickness; a deep layer takes it all."""
    total = sum(layer.thickness for layer in layers)
    with np.errstate(invalid="ignore"):
        return [
            np.where(np.isinf(layer.thickness), 1.0, np.divide(layer.thickness, total))
            for layer in layers
        ]
