"""Oosterbaan's (2017) equations. Z is the radius of influence, or reach, and R the rate.

Impossible inputs give NaN with NumPy's warnings, which the caller silences.
"""

from collections.abc import Iterator

import numpy as np

from kfield.flow.layers import Array, Number
from kfield.flow.wells.field import SPACING_OVER_REACH, WellField

_STEPS = 48  # along the sloping base in each layer; the head is then within 0.1%
_SLOPE = np.pi / 2


def well_discharge(reach: Number, rate: Number) -> Number:
    """Q = π Z² R."""
    return np.pi * reach**2 * rate


def entrance_head(field: WellField, reach: Number, rate: Number) -> Array:
    """Fe = E Q / s, with s the submerged screen length (§6)."""
    loss = field.entrance_resistance * well_discharge(reach, rate)
    return np.where(loss == 0, 0.0, np.divide(loss, field.screen))


def potential(inner: Number, outer: Number, reach: Number, rate: Number) -> Array:
    """∫ R (Z² − X²)/(2X) dX from `inner` to `outer`, which is ∫ T dH over the same stretch."""
    return np.asarray(rate / 2 * (reach**2 * np.log(outer / inner) - (outer**2 - inner**2) / 2))


def stretches(field: WellField, distance: Number) -> Iterator[tuple[Number, Number, Number]]:
    """Rings out to `distance`: inner radius, outer radius, and Σ K D below drainage level.

    An imaginary base slopes down from the bottom of the screen with a tangent of π/2 (§3). A
    layer's thickness counts √(K/Kv) times in that slope, and its K as √(K Kv) (§7 and §8).
    """
    if field.screen_length is None:
        yield field.well_radius, distance, field.transmissivity
        return
    below: Number = 0.0
    top: Number = 0.0
    unscreened = []
    for layer in field.layers:
        screened = np.clip(field.screen_length - top, 0, layer.thickness)
        below = below + layer.k * screened
        unscreened.append(layer.thickness - screened)
        top = top + layer.thickness
    start = field.well_radius
    for layer, thickness in zip(field.layers, unscreened, strict=True):
        if not np.any(thickness > 0):
            continue
        ratio = np.where(layer.vertical_k > 0, np.divide(layer.k, layer.vertical_k), np.inf)
        run = np.where(thickness > 0, thickness * np.sqrt(ratio) / _SLOPE, 0)
        run = np.clip(distance - start, 0, run)
        gain = _SLOPE * np.sqrt(layer.k * layer.vertical_k)
        # Steps grow from the length over which 1/X or 1/T first changes, whichever is shorter.
        scale = np.clip(np.fmin(np.divide(below, gain), start), 1e-6 * start, None)
        half_step = (1 + run / scale) ** (0.5 / _STEPS)
        inner = scale
        for _ in range(_STEPS):
            middle = inner * half_step
            outer = middle * half_step
            yield start + inner - scale, start + outer - scale, below + gain * (middle - scale)
            inner = outer
        start, below = start + run, below + gain * run
    yield start, distance, below


def head_at(field: WellField, reach: Number, rate: Number, distance: Number) -> Array:
    """The water table H at X: dH/dX = R (Z² − X²)/(2 X T), with T = Ka H + Σ K D (eq. 1 and 2).

    For a fully penetrating well with no entrance head, one exact step gives
    2 H Σ K D + Ka H² = R [Z² ln(Z/r) − (Z² − r²)/2] at X = Z.
    """
    head = entrance_head(field, reach, rate)
    for inner, outer, below in stretches(field, distance):
        head = head + _rise(potential(inner, outer, reach, rate), below + field.ka * head, field.ka)
    return head


def long_side_rise(field: WellField, spacing: Number, rate: Number, head: Number) -> Array:
    """ΔH = B (A − L) R / T, with T = (H + ΔH/2) Ka + Σ K D, in a grid of sides A and B (§9).

    The water table midway along the long side stands this much above the square grid's H.
    """
    excess = rate * spacing**2 * (1 - field.aspect**-0.5)
    return _rise(excess, field.transmissivity + field.ka * head, field.ka)


def highest_head(field: WellField, spacing: Number, rate: Number) -> Array:
    """The head where the water table is highest, above the water level in the wells."""
    reach = spacing / SPACING_OVER_REACH[field.grid]
    head = head_at(field, reach, rate, reach)
    return head + long_side_rise(field, spacing, rate, head)


def equivalent_k(field: WellField, reach: float, rate: float) -> float:
    """The uniform K below drainage level in which a fully penetrating well has the same head."""
    inner = entrance_head(field, reach, rate)
    outer = head_at(field, reach, rate, reach)
    below = potential(field.well_radius, reach, reach, rate) - field.ka * (outer**2 - inner**2) / 2
    return max(float(below / ((outer - inner) * field.thickness)), 0.0)


def textbook_equivalent_k(field: WellField, reach: float, rate: float) -> float:
    """Ke = ∫ T q dX / (D ∫ q dX), with q = R (Z² − X²)/(2X) and T below drainage level (§5)."""
    weighted = sum(
        below * potential(inner, outer, reach, rate)
        for inner, outer, below in stretches(field, reach)
    )
    return float(weighted / potential(field.well_radius, reach, reach, rate) / field.thickness)


def _rise(integral: Number, transmissivity: Number, ka: Number) -> Array:
    """The ΔH for which T ΔH + Ka ΔH²/2 equals `integral`, in a form that allows Ka = 0."""
    root = np.sqrt(transmissivity**2 + 2 * ka * integral)
    return np.where(integral <= 0, 0.0, 2 * integral / (transmissivity + root))
