"""The formulas built on Ernst's radial resistance: his own three, and Wu and Chieng's (1991)."""

from dataclasses import dataclass

import numpy as np

from kfield.flow.drains.hooghoudt import flow_term
from kfield.flow.drains.kirkham import flow_resistance
from kfield.flow.drains.subsoil import VALUES_AT_ONCE, Subsoil, layered
from kfield.flow.drains.system import DrainSystem
from kfield.flow.layers import Array, Number

_NODES = 44


@dataclass(frozen=True)
class Resistance:
    """The soil below the drains: its transmissivity ΣKD and its radial resistance Ω, in d/m."""

    transmissivity: Array
    radial: Array
    geometry_factor: Number

    def equivalent_transmissivity(self, spacing: Number) -> Array:
        """K d = ΣKD · L / (L + 8 ΣKD Ω). Ernst (1976), eqs. 13, 32 and 45."""
        return np.asarray(1 / (1 / self.transmissivity + 8 * self.radial / spacing))


def log_geometry_factor(soil: Subsoil) -> Array:
    """ln a = ∫ [g(u) − 1/(Tu) − (coth u − 1/u)] du/u from 0 to ∞, with T = ΣKD/(K₂D₂).

    g is the soil's response at the wavenumber u/D₂. A uniform soil T times as thick has a = T, so
    this is ln T + ∫ [g(u) − coth Tu] du/u, on which the trapezoidal rule in ln u converges fast.
    """
    if len(soil.layers) == 1:
        return np.asarray(0.0)
    top = soil.top
    ratio = soil.transmissivity / (top.k * top.thickness)
    first = np.log(1e-3 / np.maximum(ratio, soil.reach / top.thickness))
    step = (np.log(12) - first) / (_NODES - 1)

    def excess(nodes: Array) -> Array:
        u = np.exp(first + np.multiply.outer(nodes, step))
        return np.asarray((soil.response(u / top.thickness) - 1 / np.tanh(ratio * u)).sum(axis=0))

    nodes = np.arange(float(_NODES))
    blocks = np.array_split(nodes, min(1 + step.size * _NODES // VALUES_AT_ONCE, _NODES))
    # Before the first node the integrand is proportional to u, and sums as a geometric series.
    integral = step * (sum(map(excess, blocks)) + excess(nodes[:1]) / np.expm1(step))
    return np.where(top.thickness > 0, np.log(ratio) + integral, 0.0)


def _log_factor_at(soil: Subsoil, spacing: Number) -> Array:
    """The ln a with which L/8ΣKD + Ω is the exact resistance F/K₂ at this spacing.

    The integral is its limit for drains far apart. Water leaks through an aquitard over so great a
    distance that drains in a field come nowhere near that limit.
    """
    radial = flow_resistance(soil, spacing) - spacing / (8 * soil.transmissivity)
    return np.asarray(
        np.pi * soil.top.k * radial - np.log(soil.top.thickness / (np.pi * soil.radius))
    )


def _soil_and_log_factor(system: DrainSystem, spacing: Number) -> tuple[Subsoil, Number]:
    """The soil down to L/4, where Ernst ends it; all of a finite one if the factor is given."""
    whole = layered(system)
    if system.geometry_factor is not None:
        depth = np.maximum(spacing / 4, whole.finite_depth)
        return whole.cut(depth), np.log(system.geometry_factor)
    soil = whole.cut(spacing / 4)
    log_factor = log_geometry_factor(soil)
    if np.any(whole.has_aquitard):
        capped = np.minimum(log_factor, _log_factor_at(soil, spacing))
        log_factor = np.where(whole.has_aquitard, capped, log_factor)
    return soil, log_factor


def resistance(system: DrainSystem, spacing: Number, knows_wide: bool = False) -> Resistance:
    """Ω = ln(a D₂/u)/(π K₂), at least 0. Ernst (1976), eqs. 8 and 49.

    With `knows_wide`, a wide ditch has 4 D₂/πu in place of D₂/u: his eqs. 9 and 50.
    """
    soil, log_factor = _soil_and_log_factor(system, spacing)
    perimeter = np.pi * soil.radius
    if knows_wide and system.ditch:
        perimeter = perimeter * np.where(system.ditch.is_wide, np.pi / 4, 1.0)
    logarithm = np.maximum(log_factor + np.log(soil.top.thickness / perimeter), 0)
    return Resistance(soil.transmissivity, logarithm / (np.pi * soil.top.k), np.exp(log_factor))


def head_losses(
    system: DrainSystem, spacing: Number, head: Number, rate: Number
) -> tuple[Array, Array, Array, Array]:
    """The vertical, horizontal, radial and entrance parts of the head (Ernst 1962).

    They are q h/Ka, q L²/(8 (ΣKD + Ka (h + he)/2)), q L Ω and he = E q L.
    """
    below = resistance(system, spacing)
    above = system.ka * (head + system.entrance_head(spacing, head, rate)) / 2
    return (
        head * (1 - system.infiltration_factor(rate)),
        rate * spacing**2 / (8 * (below.transmissivity + above)),
        rate * spacing * below.radial,
        np.asarray(rate * spacing * system.entrance_resistance),
    )


def ernst(system: DrainSystem, spacing: Array, head: Array, rate: Array) -> Array:
    """The head left after the vertical loss, over the other three losses."""
    _, horizontal, radial, entrance = head_losses(system, spacing, head, rate)
    return head * system.infiltration_factor(rate) / (horizontal + radial + entrance)


def ernst_1976(system: DrainSystem, spacing: Array, head: Array, rate: Array) -> Array:
    """q L² = (1 − q/Ka)(8 K d (h − he) + 4 Ka (h² − he²)), as carried over required.

    With he = 0 these are Ernst's (1976) eqs. 20, 33 and 45.
    """
    kb_d = resistance(system, spacing, knows_wide=True).equivalent_transmissivity(spacing)
    carried = flow_term(system, kb_d, head, system.entrance_head(spacing, head, rate))
    return system.infiltration_factor(rate) * carried / (rate * spacing**2)


def ernst_1976_simple(system: DrainSystem, spacing: Array, head: Array, rate: Array) -> Array:
    """L² = 4 Ka h²/q + (√(c² + 8 ΣKD h/q) − c)², over the L² given. Ernst (1976), eq. 40.

    c = 4 β₂ ΣKD Ω, with β₂ = ΣKD/(ΣKD + Ka h/2). With an entrance head, h is h − he, and Ka h/2
    is Ka (h + he)/2.
    """
    below = resistance(system, spacing, knows_wide=True)
    entrance_head = system.entrance_head(spacing, head, rate)
    kd, above = below.transmissivity, system.ka * (head + entrance_head) / 2
    per_transmissivity = 8 * (head - entrance_head) / rate
    c = 4 * kd**2 / (kd + above) * below.radial
    horizontal = kd * per_transmissivity
    root = np.where(horizontal > 0, horizontal / (np.sqrt(c**2 + horizontal) + c), 0.0)
    return np.asarray((above * per_transmissivity + root**2) / spacing**2)


def wu_chieng(system: DrainSystem, spacing: Array, head: Array, rate: Array) -> Array:
    """q L² = 8 K̄ de (h − he) + 4 Ka (h² − he²), as carried over required.

    With he = 0 this is Wu and Chieng's (1991) eq. 13. K̄ de = ΣKD L² / (L² + 8 ΣKD h/Ka + 8 ΣKD L Ω)
    is their eq. 9, or 10 without the term in h/Ka.
    """
    kb_d = resistance(system, spacing).equivalent_transmissivity(spacing)
    if not system.no_vertical:
        kb_d = 1 / (1 / kb_d + 8 * head / (system.ka * spacing**2))
    carried = flow_term(system, kb_d, head, system.entrance_head(spacing, head, rate))
    return carried / (rate * spacing**2)


def inflection_rate(system: DrainSystem, spacing: float) -> float | None:
    """The rate N at which the h(N) of ideal drains turns from flattening to steepening.

    Ernst (1976), eqs. 24 and 27, give N/Ka = (1 − 16δ²)/(4 − 16δ²), with δ = K d/(Ka L).
    """
    if system.no_vertical or system.entrance_resistance > 0:
        return None
    below = resistance(system, spacing, knows_wide=True)
    square = float(4 * below.equivalent_transmissivity(spacing) / (system.ka * spacing)) ** 2
    return float(system.ka * (1 - square) / (4 - square)) if square < 1 else None
