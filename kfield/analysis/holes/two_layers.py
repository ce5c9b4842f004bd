"""The K of the lower layer, from a hole that was tested, deepened and tested again."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from kfield.analysis.holes.geometry import TOLERANCE, place_of
from kfield.analysis.holes.repeats import combine, margin, widened, with_margin
from kfield.analysis.holes.runs import RunFit
from kfield.analysis.holes.wording import metres, metres_a_day
from kfield.estimate import Estimate
from kfield.fielddata import HoleData
from kfield.flow import holes as equations
from kfield.notes import Note, warning

_MOST_MAGNIFIED = 3.0  # the upper layer's inflow over the lower one's
# The method ignores the flow across the interface. These allowances for it are set so that the
# limits hold K in two-layer finite-element solutions.
_REFLECTION = 1.5
_FORMULA_ERROR = 0.1


@dataclass(frozen=True)
class LayerK:
    """The lower layer's K by the exact factors and by the book's, where they give one.

    `upper_bias` is how far the lower layer may have moved the K of the upper one.
    """

    k: Estimate | None = None
    textbook: Estimate | None = None
    notes: list[Note] = field(default_factory=list)
    upper_bias: float = 0.0


def lower_layer(
    shallow: Sequence[RunFit],
    deep: Sequence[RunFit],
    interface: float,
    hole: HoleData,
    confidence: float,
) -> LayerK:
    """K₂, from the runs that end above the interface and those that pass through it."""
    apparent = combine([fit.k for fit in deep], confidence)
    apparent_textbook = combine([fit.textbook for fit in deep], confidence)
    if deep[0].geometry is None:
        wetted = _wetted_upper_layer(deep, interface, hole)
        return LayerK(notes=wetted) if wetted else LayerK(apparent, apparent_textbook)

    place = place_of("hole_depth", deep[0].run, hole)
    ratios = [_factor_ratios(fit, interface) for fit in deep]
    if not all(min(pair) > 1 for pair in ratios):
        message = (
            "The deepened hole takes in too little of one of the layers to tell them apart. "
            "No K is given for the lower layer. Check the interface depth."
        )
        return LayerK(notes=[warning("hole-layers-not-separated", message, place)])
    exact, ernst = (float(ratio) for ratio in np.mean(ratios, axis=0))
    upper = combine([fit.k for fit in shallow], confidence)
    k = _separated(upper, apparent, exact)
    lower = max(k.value, 0.0)
    contrast = abs(upper.value - lower) / (upper.value + lower) if upper.value else 1.0
    upper_bias = _REFLECTION * contrast * _barrier_effect(shallow[0], interface) * upper.value
    if k.value < 0:
        message = (
            "The deepened hole filled more slowly than the upper layer alone would fill it, so "
            f"the lower layer's K comes out negative ({metres_a_day(k.value)}) and is refused. "
            "That layer is much tighter than the upper one, or the wall was smeared. A survey "
            "of the lower layer lacks this hole, and so overstates its K."
        )
        return LayerK(
            notes=[warning("hole-negative-lower-k", message, place)], upper_bias=upper_bias
        )

    notes = []
    if upper.value > _MOST_MAGNIFIED * k.value * (exact - 1):
        message = (
            "The lower layer gives only a small share of the inflow to the deepened hole, so "
            f"its K of {metres_a_day(k.value)} is a rough figure. Test it "
            "with a piezometer if the design depends on it."
        )
        notes.append(warning("hole-lower-k-uncertain", message, place))
    k = widened(
        k, upper_bias / (exact - 1) + _FORMULA_ERROR * contrast * apparent.value / (1 - 1 / exact)
    )
    upper_textbook = combine([fit.textbook for fit in shallow], confidence)
    by_ernst = equations.lower_layer_k(upper_textbook.value, apparent_textbook.value, ernst)
    textbook = Estimate(by_ernst, method="ernst") if by_ernst >= 0 else None
    return LayerK(k, textbook, notes, upper_bias)


def _barrier_effect(fit: RunFit, interface: float) -> float:
    """The share by which a shallow run's K would rise if the interface were a barrier."""
    assert fit.geometry
    radius, depth = fit.geometry.radius, fit.geometry.depth
    gap = max(interface - fit.geometry.water_table - depth, 0.0)
    as_barrier, as_given = (
        equations.ExactFactor(radius, depth, barrier)(np.asarray(fit.drawdown))
        for barrier in (gap, fit.geometry.barrier)
    )
    return abs(float(as_barrier / as_given) - 1)


def _separated(upper: Estimate, apparent: Estimate, ratio: float) -> Estimate:
    """K₂ is linear in the two tests' K, so their errors add in quadrature."""
    k = Estimate(equations.lower_layer_k(upper.value, apparent.value, ratio), method="two-layer")
    of_upper, of_apparent = margin(upper), margin(apparent)
    if of_upper is None or of_apparent is None:
        return k
    half_width = math.hypot(of_upper, ratio * of_apparent) / (ratio - 1)
    se = math.hypot(upper.se or 0, ratio * (apparent.se or 0)) / (ratio - 1)
    return with_margin(replace(k, se=se), half_width)


def _factor_ratios(fit: RunFit, interface: float) -> tuple[float, float]:
    """C₀/C₂ at the run's mean drawdown, exactly and by Ernst; zero where C₀ is not known."""
    assert fit.geometry
    radius, depth, barrier = fit.geometry.radius, fit.geometry.depth, fit.geometry.barrier
    thickness = interface - fit.geometry.water_table
    if thickness < equations.DEPTH_RATIOS[0] * radius:
        return 0.0, 0.0
    # Once the water is below the interface, the upper layer yields no more.
    above = min(fit.drawdown, thickness)
    exact = equations.ExactFactor(radius, thickness, 0.0)(np.asarray(above))
    exact /= equations.ExactFactor(radius, depth, barrier)(np.asarray(fit.drawdown))
    ernst = equations.ernst_factor(radius, thickness, above, 0.0)
    return float(exact), ernst / equations.ernst_factor(radius, depth, fit.drawdown, barrier)


def _wetted_upper_layer(deep: Sequence[RunFit], interface: float, hole: HoleData) -> list[Note]:
    """An inversed test measures the lower layer only if its water stands below the interface."""
    for fit in deep:
        column = fit.working.head[fit.working.used].max() - (fit.run.radius or 0) / 2
        if (fit.run.hole_depth or 0) - column < interface - TOLERANCE:
            message = (
                "The water in the deepened hole stood above the interface, at "
                f"{metres(interface)}, so it entered both layers. No K is given for the lower "
                "layer. Keep the water below the interface."
            )
            place = place_of("interface_depth", fit.run, hole)
            return [warning("hole-layers-not-separated", message, place)]
    return []
