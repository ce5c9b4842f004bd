"""The formulas built on the equivalent depth: Hooghoudt (1940), and Glover-Dumm (Dumm 1960)."""

import numpy as np

from kfield.flow.drains.equivalent_depth import equivalent_depth, moody_depth
from kfield.flow.drains.kirkham import flow_resistance
from kfield.flow.drains.subsoil import layered
from kfield.flow.drains.system import DrainSystem
from kfield.flow.layers import Array, Number


def equivalent_transmissivity(system: DrainSystem, spacing: Number) -> Array:
    """Kb·d at this spacing.

    The series for d is Kirkham's for one layer. So where the layers differ, Kb·d = K₂ L/(8F) with
    the F of Toksöz and Kirkham (1971), capped at ΣKD.
    """
    if system.kb_d is not None:
        return np.asarray(system.kb_d)
    soil = layered(system)
    depth = moody_depth if system.equivalent_depth == "moody" else equivalent_depth
    kb_d = soil.top.k * depth(spacing, soil.depth, soil.radius)
    if np.any(soil.is_layered):
        exact = np.minimum(spacing / 8 / flow_resistance(soil, spacing), soil.transmissivity)
        kb_d = np.where(soil.is_layered, exact, kb_d)
    return np.asarray(kb_d)


def flow_term(system: DrainSystem, kb_d: Number, head: Number, entrance_head: Number) -> Array:
    """q L² = 8 Kb d (h − he) + 4 Ka (h² − he²) + 4 λ (h³ − he³)."""
    above = system.ka * (head + entrance_head)
    if system.ka_per_head is not None:
        above = above + system.ka_per_head * (head**2 + head * entrance_head + entrance_head**2)
    return np.where(head > entrance_head, (8 * kb_d + 4 * above) * (head - entrance_head), 0.0)


def hooghoudt(system: DrainSystem, spacing: Array, head: Array, rate: Array) -> Array:
    """The rate that `flow_term` gives, over the rate required."""
    kb_d = equivalent_transmissivity(system, spacing)
    carried = flow_term(system, kb_d, head, system.entrance_head(spacing, head, rate))
    return carried / (rate * spacing**2)


def glover_dumm(system: DrainSystem, spacing: Array, head: Array, rate: Array) -> Array:
    """The time allowed, over t = μ ln(1.16 h₀/hₜ) (L²/(π² T) + E L). There is no rate.

    T = Kb d + Ka (h₀ + hₜ)/4. The term E L puts the entrance resistance in series with the soil.
    """
    assert system.initial_head is not None
    assert system.time is not None
    assert system.porosity is not None
    mean_head = (system.initial_head + np.minimum(head, system.initial_head)) / 2
    ka = system.ka if system.ka_per_head is None else system.ka + system.ka_per_head * mean_head
    transmissivity = equivalent_transmissivity(system, spacing) + ka * mean_head / 2
    resistance = spacing**2 / (np.pi**2 * transmissivity) + system.entrance_resistance * spacing
    fall = np.maximum(np.log(1.16 * system.initial_head / head), 0)
    return np.asarray(system.time / (system.porosity * fall * resistance))


def quick_spacing(system: DrainSystem, head: Number, rate: Number) -> Array:
    """Hooghoudt's spacing by a few secant steps; NaN where they do not settle.

    For a known d the equation is a polynomial in L, so only d has to be iterated. This is several
    times as fast as a bracketing solver, which takes over the cases that are left.
    """
    if system.equivalent_depth == "moody" or system.layers[1:]:
        return np.asarray(np.nan)
    soil = layered(system)
    entrance = system.entrance_resistance * rate
    square = rate + 4 * system.ka * entrance**2
    ka_per_head = 0.0 if system.ka_per_head is None else system.ka_per_head
    above = 4 * (system.ka + ka_per_head * head) * head**2 / square
    below = 8 * head / square
    cubic, linear = 4 * ka_per_head * entrance**3 / square, 8 * entrance / square

    def spacing_for(kb_d: Number) -> Array:
        constant = above + below * kb_d
        if not np.any(entrance):
            return np.asarray(np.sqrt(constant))
        return _positive_root(cubic, linear * kb_d, constant)

    if system.kb_d is not None:
        return spacing_for(system.kb_d)
    k, depth = soil.top.k, soil.top.thickness

    def misfit(spacing: Array) -> Array:
        return spacing_for(k * equivalent_depth(spacing, depth, soil.radius)) - spacing

    # d is near L/12 in a deep soil, and never above D.
    old = spacing_for(k / (1 / depth + 12 / (below * k / 12 + np.sqrt(above))))
    old_misfit = misfit(old)
    new = old + 1.3 * old_misfit
    for _ in range(8):
        new_misfit = misfit(new)
        step = new_misfit * (new - old) / (old_misfit - new_misfit)
        step = np.where(np.isfinite(step), step, new_misfit)
        old, old_misfit, new = new, new_misfit, new + step
        # The error after a secant step is far smaller than the misfit before it.
        unsettled = np.abs(new_misfit) > 1e-7 * new
        if not unsettled.any():
            break
    return np.where(unsettled, np.nan, new)


def _positive_root(cubic: Number, linear: Number, constant: Number) -> Array:
    """The root of cubic·L³ + L² + linear·L = constant, none of which is negative."""
    root = 2 * constant / (linear + np.sqrt(linear**2 + 4 * constant))
    if np.any(cubic):
        # Both starts lie above the root of this convex function, so Newton's steps close in on it.
        root = np.fmin(root, np.cbrt(constant / cubic))
        for _ in range(6):
            excess = ((cubic * root + 1) * root + linear) * root - constant
            root = root - excess / ((3 * cubic * root + 2) * root + linear)
    return np.asarray(root)
