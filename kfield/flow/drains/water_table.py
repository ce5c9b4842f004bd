"""The shape of the water table between two drains."""

import numpy as np

from kfield.flow.drains.hooghoudt import equivalent_transmissivity, flow_term
from kfield.flow.drains.kirkham import flow_resistance
from kfield.flow.drains.methods import METHODS
from kfield.flow.drains.subsoil import Subsoil, layered
from kfield.flow.drains.system import DrainSystem, Solution
from kfield.flow.layers import Array


def water_table(system: DrainSystem, solution: Solution) -> tuple[Array, Array]:
    """Distance from one drain to the next, and the head there: he at each end, h midway.

    The equivalent-depth methods have Dupuit's ellipse and the potential methods Kirkham's curve.
    Ernst's give no curve; theirs is a blend by the transmissivity above and below the drains.
    """
    spacing, head, method = solution.spacing, solution.head, METHODS[solution.method]
    system = system.map(np.float64)
    half = spacing / 2 * (1 - np.cos(np.linspace(0, np.pi / 2, 61)))
    half[-1] = spacing / 2
    at_drain = float(system.entrance_head(spacing, head, solution.rate or 0.0))
    soil = layered(system)
    with np.errstate(all="ignore"):
        heads = _ellipse(system, half, at_drain, head)
        if method.family != "equivalent depth" and soil.depth > 0 and 2 * soil.radius < spacing:
            still_to_rise = flow_resistance(Subsoil(soil.layers, half.clip(soil.radius)), spacing)
            curve = head - (head - at_drain) * still_to_rise / still_to_rise[0]
            above = system.ka * head / 2 * (method.family != "potential")
            share = above / (above + soil.cut(spacing / 4).transmissivity)
            heads = share * heads + (1 - share) * curve
    return np.concatenate([half, spacing - half[-2::-1]]), np.concatenate([heads, heads[-2::-1]])


def _ellipse(system: DrainSystem, distance: Array, at_drain: float, head: float) -> Array:
    """The heads at which Hooghoudt's flow term has 4x(L − x)/L² of its value midway."""
    spacing = 2 * distance[-1]
    heads = at_drain + (head - at_drain) * np.linspace(0, 1, 400) ** 2
    terms = flow_term(system, equivalent_transmissivity(system, spacing), heads, at_drain)
    wanted = terms[-1] * 4 * distance * (spacing - distance) / spacing**2
    return np.asarray(np.interp(wanted, terms, heads))
