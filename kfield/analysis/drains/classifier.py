"""Names the pattern that the readings follow, or says why none can be named."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from kfield.analysis.drains.patterns import MEANINGS, PARAMETERS
from kfield.analysis.drains.readings import Readings
from kfield.analysis.drains.scatter import (
    LEAST_SCATTER,
    Misfit,
    PowerLaw,
    fit_power_law,
    lack_of_fit,
)
from kfield.analysis.drains.weighted import Curve, Model
from kfield.notes import Note, info, warning
from kfield.phrases import metres
from kfield.results.plots import Evidence, Pattern

SECOND_PARAMETER = 3.2
CLOSE_CALL = 2.0
_NEGLIGIBLE_MISFIT = 0.015  # in ln q; however many the rows, so little earns no second term
_LOWEST_EXPONENT, _HIGHEST_EXPONENT = 0.9, 3.3
_SURE = 0.97
_CLEAR_SUPPORT = 0.75
_MOST_SCATTER = 1.0  # in ln q
# Gaps in ln q between the best curve and the readings' own trend.
POOR_FIT = 0.1
_NO_FIT = 0.3  # where the trend is plain
_GROSS_MISFIT = 0.35  # even where it is not


@dataclass(frozen=True)
class Verdict:
    """`objection` says why there is no pattern, or why the one named is in doubt."""

    pattern: Pattern | None
    evidence: Evidence
    objection: Note | None
    observations: float


def classify(readings: Readings, model: Model) -> Verdict:
    """The least n·ln(variance of the log residuals) wins, with 3.2 added for pattern III."""
    weight = model.weights.of(readings)
    law = fit_power_law(readings, weight)
    fits = ((pattern, model.curve(pattern, readings)) for pattern in PARAMETERS)
    # A pattern with a negative coefficient has given way to another.
    curves = {pattern: curve for pattern, curve in fits if curve.pattern == pattern}
    variances = _variances(curves, model)
    scores = {pattern: _score(pattern, v, law.observations) for pattern, v in variances.items()}
    best, second, *_ = sorted(scores, key=lambda pattern: (scores[pattern], variances[pattern]))
    exponent = law.exponent if math.isfinite(law.se) else None
    support = _support(scores)
    misfit = lack_of_fit(readings, weight, curves[best].variance(), law.observations)
    objection = _objection(law, readings, support[best], misfit)
    if objection:
        evidence = Evidence(support, objection.message, None, exponent)
        return Verdict(None, evidence, objection, law.observations)
    runner_up = second if scores[second] - scores[best] <= CLOSE_CALL else None
    evidence = Evidence(support, MEANINGS[best], runner_up, exponent)
    return Verdict(best, evidence, _poor_fit(best, misfit), law.observations)


def _variances(curves: Mapping[Pattern, Curve], model: Model) -> dict[Pattern, float]:
    variances = {pattern: curve.variance() for pattern, curve in curves.items()}
    if not model.head_error:
        return variances
    # An error in h scatters a steep curve more than a flat one. Charge every pattern the same.
    added = {}
    for pattern, curve in curves.items():
        before, after = model.before_and_after(curve, model.head_error)
        added[pattern] = after.variance() - before.variance()
    common = added[min(variances, key=variances.__getitem__)]
    return {pattern: variances[pattern] - added[pattern] + common for pattern in variances}


def _score(pattern: Pattern, variance: float, observations: float) -> float:
    if pattern == "III":
        variance += _NEGLIGIBLE_MISFIT**2
    penalty = SECOND_PARAMETER * (pattern == "III")
    return observations * math.log(max(variance, LEAST_SCATTER**2)) + penalty


def _support(scores: Mapping[Pattern, float]) -> dict[str, float]:
    """Weights of evidence, exp(−Δ/2), as for Akaike's criterion."""
    least = min(scores.values())
    odds = {name: math.exp((least - scores.get(name, math.inf)) / 2) for name in PARAMETERS}
    return {name: value / sum(odds.values()) for name, value in odds.items()}


def _objection(
    law: PowerLaw, readings: Readings, support: float, misfit: Misfit | None
) -> Note | None:
    if law.exponent + law.margin(_SURE) < _LOWEST_EXPONENT:
        return warning(
            "intensity-falls",
            "The flow grows more slowly than the head (q/h′ falls as h* rises), which none of the "
            "four patterns allows. Likely causes are a wrong drain level, seepage from outside the "
            "plot, or a full pipe. Check the datum of the levels and the outlet.",
        )
    if law.exponent - law.margin(_SURE) > _HIGHEST_EXPONENT:
        return warning(
            "intensity-too-steep",
            f"The flow grows with the head to the power {law.exponent:.1f}; the steepest of the "
            "four patterns has 3. Likely causes are drains that lie higher than stated, a raised "
            "outlet, or flow through the topsoil or over the surface. Check the drain level, and "
            "strike out readings taken during rain.",
        )
    if misfit and misfit.is_plain and misfit.gap > _NO_FIT:
        return warning(
            "curve-fits-no-pattern",
            "The flow follows the head along a curve with a bend that none of the four patterns "
            "has. Likely causes are a far more permeable layer that the water table enters, "
            "seepage, a wrong drain level, or a change of meter. If the curve is plain over the "
            "heads that matter for the design, strike out the others in an exclude column.",
        )
    if law.scatter > _MOST_SCATTER:
        return warning(
            "scatter-too-wide",
            f"At one and the same head the flow varies by a factor of {math.exp(law.scatter):.1f} "
            "either way, so none of the four patterns fits. Likely causes are flow and levels "
            "from different times or plots, mixed units, or readings taken during rain.",
        )
    # The exponents of patterns I, II and IV lie 1 apart.
    if law.margin(0.9) > (2 if support > _CLEAR_SUPPORT else 1):
        return warning(
            "pattern-undecided",
            f"Heads of {metres(readings.h.min())} to {metres(readings.h.max())} span too little, "
            "for the number of readings and their scatter, to tell the patterns apart. Add "
            "readings at higher and lower water tables. If the soil profile is known, pass "
            "--procedure.",
        )
    if law.exponent < law.margin(0.9):
        return warning(
            "flow-unrelated-to-head",
            "The flow does not clearly grow with the head, as it does in all four patterns. "
            "Likely causes are too narrow a range of heads, seepage, a full pipe, or flow and "
            "levels from different times or plots.",
        )
    return None


def _poor_fit(pattern: Pattern, misfit: Misfit | None) -> Note | None:
    if misfit is None or misfit.gap <= POOR_FIT:
        return None
    message = (
        f"Pattern {pattern} fits best, but the flow departs from its curve by about "
        f"{misfit.gap:.0%}, upwards at some heads and downwards at others. K and its limits are "
        "those of the mean over the heads observed. Likely causes are a layered soil or a wrong "
        "drain level. Compare the curve with the readings at the design's head."
    )
    return (warning if misfit.is_plain or misfit.gap > _GROSS_MISFIT else info)("poor-fit", message)
