"""The potential-theory formulas: Kirkham (1958), and Toksöz and Kirkham (1971)."""

import numpy as np

from kfield.flow.drains.subsoil import VALUES_AT_ONCE, Subsoil, layered
from kfield.flow.drains.system import DrainSystem
from kfield.flow.layers import Array, Layer, Number


def flow_resistance(soil: Subsoil, spacing: Number) -> Array:
    """F/K₂, in d/m: the head between the drain's wall and midway, over q L.

    π F = ln(1/sin(πr/L)) + Σ (cos(2mπr/L) − cos mπ)(g − 1)/m over m = 1, 2, …, where g is the
    soil's response at the wavenumber 2mπ/L.
    """
    # Beyond the drain's reach the flow is horizontal, so a shorter series and Dupuit do the same.
    radius = np.minimum(soil.radius, spacing / 2)
    near = np.minimum(spacing, 2 * radius + 25 * soil.reach)
    beyond = (spacing - near) / 8 * (1 - 4 * radius**2 / (spacing * near)) / soil.transmissivity
    pi_f = _series(Subsoil(soil.layers, radius), near) - np.log(np.sin(np.pi * radius / near))
    return np.where(soil.depth > 0, np.maximum(pi_f / (np.pi * soil.top.k) + beyond, 0), np.inf)


def toksoz_kirkham(system: DrainSystem, spacing: Array, head: Array, rate: Array) -> Array:
    """h (1 − q/Ka) = q L (F/K₂ + E), left side over right. The factor is Wesseling's (1964).

    For one layer, g = coth(2mπD/L) and this is Kirkham (1958).
    """
    resistance = flow_resistance(layered(system), spacing) + system.entrance_resistance
    return np.asarray(head * system.infiltration_factor(rate) / (rate * spacing * resistance))


def _series(soil: Subsoil, spacing: Array) -> Array:
    """The sum over m, in blocks that hold only the cases which still need terms."""
    of_layers = (number for layer in soil.layers for number in (layer.k, layer.thickness))
    arrays = np.broadcast_arrays(spacing, soil.radius, *of_layers)
    spacing, radius, *numbers = (array.ravel() for array in arrays)
    # g − 1 dies out as exp(−4πmD₂/L). In a top layer much thinner than the drain that takes too
    # long, and the terms, which only oscillate by then, are faded out instead.
    top = numbers[1]
    terms = np.where(top > 0, spacing * np.minimum(1.8 / top, 24 / radius), 0)
    total = np.zeros(spacing.size)
    done = 0
    while (open_ := np.flatnonzero(terms > done)).size:
        count = int(min(max(VALUES_AT_ONCE // open_.size, 2), terms[open_].max() - done + 1))
        stride = _stride(done, (spacing[open_] / radius[open_]).min())
        m = done + 0.5 + stride * (np.arange(count)[:, None] + 0.5)
        wavenumber = m * (2 * np.pi / spacing[open_])
        pairs = zip(numbers[::2], numbers[1::2], strict=True)
        part = Subsoil(tuple(Layer(k[open_], thickness[open_]) for k, thickness in pairs), 0.0)
        angle = wavenumber * radius[open_]
        weight = (np.cos(angle) - ((-1) ** m if stride == 1 else 0)) * stride / m
        if angle[-1].max() > 5:
            weight *= np.exp(-np.square(np.square(np.square(angle / 100))))
        total[open_] += (weight * (part.response(wavenumber) - 1)).sum(axis=0)
        done += count * stride
    return total.reshape(arrays[0].shape)


def _stride(done: int, spacing_in_radii: float) -> int:
    """How many terms one may stand for. Far out they change slowly, and cos mπ cancels."""
    return 1 if done < 20_000 else max(int(min(done / 1000, spacing_in_radii / 300)), 1)
