"""The weighted fit: variance proportional to the squared mean, and no negative coefficient.

It is a Gamma GLM with an identity link. With the scale profiled out, one parameter is a mean and
two are a bracketed root, which cannot step to a negative flow as the general iteration can.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from kfield.analysis.drains.jackknife import Jackknife, jackknife
from kfield.analysis.drains.patterns import PARAMETERS
from kfield.analysis.drains.readings import Array, Readings
from kfield.estimate import Estimate, log_t_estimate, t_estimate
from kfield.flow.recession import COEFFICIENTS, shape
from kfield.results.plots import Fit, Pattern

_METHOD = "weighted"


@dataclass(frozen=True)
class Curve:
    """A fitted pattern. `terms` is each row's discharge per unit of each parameter."""

    pattern: Pattern
    parameters: Mapping[str, float]
    terms: list[Array]
    fitted: Array


def unit_flow(parameter: str, h: Array, he: Array, spacing: float, regime: str) -> Array:
    """The discharge for a parameter of 1."""
    return COEFFICIENTS[regime][parameter] / spacing**2 * shape(parameter, h, he)


def fit_curve(
    pattern: Pattern, readings: Readings, weight: Array, spacing: float, regime: str
) -> Curve:
    """Solve Σ w (q/q̂ − 1) ∂ln q̂/∂θ = 0. Pattern III gives way to I or II at a coefficient of 0."""
    names = PARAMETERS[pattern]
    terms = [unit_flow(name, readings.h, readings.he, spacing, regime) for name in names]
    mix = [1.0]
    if pattern == "III":
        above = _share_above(readings.q, terms[0], terms[1], weight)
        if above in (0, 1):
            return fit_curve("II" if above else "I", readings, weight, spacing, regime)
        mix = [above, 1 - above]
    form = sum(share * term for share, term in zip(mix, terms, strict=True))
    scale = float(weight @ (readings.q / form) / weight.sum())
    parameters = {name: scale * share for name, share in zip(names, mix, strict=True)}
    return Curve(pattern, parameters, terms, np.asarray(scale * form))


def _share_above(q: Array, above: Array, below: Array, weight: Array) -> float:
    """Ka/(Ka + Kb·d), kept from 0 to 1."""
    gap = above - below

    def score(share: float) -> float:
        inverse = 1 / (below + share * gap)
        ratio = weight * q * inverse
        return float((ratio * (weight.sum() / ratio.sum()) - weight) @ (gap * inverse))

    edge = 1e-6  # rounding must not leave a term of 1e-16 standing
    if score(1 - edge) >= 0:
        return 1.0
    if score(edge) <= 0:
        return 0.0
    return float(brentq(score, edge, 1 - edge, xtol=1e-10))


def leave_out_events(curve: Curve, readings: Readings, weight: Array) -> Jackknife | None:
    columns = [term / curve.fitted for term in curve.terms]
    residual = readings.q / curve.fitted - 1
    return jackknife(columns, residual, weight, readings.event, int(readings.event.max()) + 1)


def as_fit(
    curve: Curve, spread: Jackknife | None, others: Mapping[str, Jackknife], least_error: float
) -> Fit:
    """The fit for a design. Its scale has a relative standard error of at least `least_error`."""
    if spread is None:
        return Fit(curve.pattern, curve.parameters, None, 0)
    values = np.array(list(curve.parameters.values()))
    gradient = np.array([np.mean(term / curve.fitted) for term in curve.terms])
    shortfall = max(least_error**2 - gradient @ spread.covariance @ gradient, 0)
    covariance = spread.covariance + shortfall * np.outer(values, values)
    correlations = {name: spread.correlations(other) for name, other in others.items()}
    rows = tuple(tuple(row) for row in covariance.tolist())
    return Fit(curve.pattern, curve.parameters, rows, spread.df, correlations)


def estimates(fit: Fit, confidence: float) -> dict[str, Estimate]:
    """Student-t limits: on the log scale for one parameter, and cut off at zero for two."""
    if fit.covariance is None:
        return {name: Estimate(value, method=_METHOD) for name, value in fit.parameters.items()}
    found = {}
    for i, (name, value) in enumerate(fit.parameters.items()):
        se = fit.covariance[i][i] ** 0.5
        if len(fit.parameters) == 1:
            found[name] = log_t_estimate(value, se / value, fit.df, confidence, _METHOD)
        else:
            found[name] = not_negative(t_estimate(value, se, fit.df, confidence, _METHOD))
    return found


def not_negative(estimate: Estimate) -> Estimate:
    lower, upper = (
        None if end is None else max(end, 0.0) for end in (estimate.lower, estimate.upper)
    )
    return Estimate(max(estimate.value, 0.0), lower, upper, estimate.se, estimate.method)
