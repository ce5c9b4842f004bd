"""The weighted fit: variance proportional to the squared mean, and no negative coefficient.

It is a Gamma GLM with an identity link. With the scale profiled out, one parameter is a mean and
two are a bracketed root, which cannot step to a negative flow as the general iteration can.
"""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.optimize import brentq

from kfield.analysis.drains.jackknife import Jackknife, jackknife
from kfield.analysis.drains.patterns import PARAMETERS
from kfield.analysis.drains.readings import Array, Readings
from kfield.analysis.drains.scatter import Weights
from kfield.estimate import Estimate, log_t_estimate, t_estimate
from kfield.flow.recession import COEFFICIENTS, shape
from kfield.results.plots import Fit, Pattern

_METHOD = "weighted"
_BLURRED_ROWS = 5000
_USUAL_HEAD_ERROR = 0.02  # m, in a hand reading
# However long a log, its recessions only approach the shape that the coefficients assume.
_LEAST_LOG_ERROR = 0.01
# Pattern III's two terms, each exact alone, add up to a numerical recession only this closely.
_ERROR_OF_TWO_TERMS = 0.025


def unit_flow(parameter: str, h: Array, he: Array, spacing: float, regime: str) -> Array:
    """The discharge for a parameter of 1."""
    return COEFFICIENTS[regime][parameter] / spacing**2 * shape(parameter, h, he)


@dataclass(frozen=True)
class Curve:
    """A fitted pattern. `terms` is each row's discharge per unit of each parameter."""

    pattern: Pattern
    parameters: Mapping[str, float]
    readings: Readings
    weight: Array
    terms: list[Array]

    @property
    def values(self) -> Array:
        return np.array(list(self.parameters.values()))

    @cached_property
    def fitted(self) -> Array:
        return np.asarray(sum(v * term for v, term in zip(self.values, self.terms, strict=True)))

    def variance(self) -> float:
        """The variance of the log residuals."""
        residual = np.log(self.readings.q / self.fitted)
        residual -= self.weight @ residual / self.weight.sum()
        return float(self.weight @ residual**2 / self.weight.sum())

    def leave_out_events(self) -> Jackknife | None:
        columns, event = [term / self.fitted for term in self.terms], self.readings.event
        residual = self.readings.q / self.fitted - 1
        return jackknife(columns, residual, self.weight, event, int(event.max()) + 1)


@dataclass(frozen=True)
class Model:
    """How one plot is fitted. `head_error` is the standard deviation of a head, if known."""

    spacing: float
    regime: str
    weights: Weights
    head_error: float | None
    is_log: bool

    def as_read(self, pattern: Pattern, readings: Readings) -> Curve:
        """Solve Σ w (q/q̂ − 1) ∂ln q̂/∂θ = 0. III gives way to I or II at a coefficient of 0."""
        names = PARAMETERS[pattern]
        if pattern != "III":
            return self._scaled(pattern, {names[0]: 1.0}, readings)
        terms = self._terms(names, readings)
        above = _share_above(readings.q, terms[0], terms[1], self.weights.of(readings))
        if above in (0, 1):
            return self.as_read("II" if above else "I", readings)
        return self._scaled(pattern, {"ka": above, "kb_d": 1 - above}, readings)

    def scaled_to(self, curve: Curve, readings: Readings) -> Curve:
        """The curve's shape at the level of other readings."""
        return self._scaled(curve.pattern, curve.parameters, readings)

    def curve(self, pattern: Pattern, readings: Readings) -> Curve:
        """The fit, less the bias that a known error in h gives it."""
        curve = self.as_read(pattern, readings)
        if not self.head_error:
            return curve
        values = curve.values
        bias = self._bias(curve, self.head_error)
        corrected = values - bias if len(values) > 1 else values * np.exp(-bias / values)
        if corrected.min() <= 0:
            return self.curve("II" if corrected[0] > 0 else "I", readings)
        parameters = dict(zip(curve.parameters, corrected.tolist(), strict=True))
        return replace(curve, parameters=parameters)

    def fit(self, curve: Curve, others: Mapping[str, Jackknife]) -> Fit:
        """The fit for a design, with its correlation to the `others` from the same events."""
        spread = curve.leave_out_events()
        if spread is None:
            return Fit(curve.pattern, curve.parameters, None, 0)
        unseen = self._unseen_error(curve, spread)
        covariance = spread.covariance + np.outer(unseen, unseen)
        correlations = {name: spread.correlations(other) for name, other in others.items()}
        rows = tuple(tuple(row) for row in covariance.tolist())
        return Fit(curve.pattern, curve.parameters, rows, spread.df, correlations)

    def _terms(self, names: Iterable[str], readings: Readings) -> list[Array]:
        return [unit_flow(n, readings.h, readings.he, self.spacing, self.regime) for n in names]

    def _scaled(self, pattern: Pattern, mix: Mapping[str, float], readings: Readings) -> Curve:
        terms, weight = self._terms(mix, readings), self.weights.of(readings)
        form = sum(share * term for share, term in zip(mix.values(), terms, strict=True))
        scale = float(weight @ (readings.q / form) / weight.sum())
        parameters = {name: scale * share for name, share in mix.items()}
        return Curve(pattern, parameters, readings, weight, terms)

    def _bias(self, curve: Curve, error: float) -> Array:
        """What the same error, added once more, does to the fit (Cook and Stefanski 1994)."""
        before, after = (c.parameters for c in self.before_and_after(curve, error))
        return np.array([after.get(name, 0) - before.get(name, 0) for name in curve.parameters])

    def before_and_after(self, curve: Curve, error: float) -> tuple[Curve, Curve]:
        """The pattern fitted to the heads as read, and to those heads with `error` added."""
        some = curve.readings.thinned(_BLURRED_ROWS)
        return self.as_read(curve.pattern, some), self.as_read(curve.pattern, some.blurred(error))

    def _unseen_error(self, curve: Curve, spread: Jackknife) -> Array:
        """An error in the parameters that all events share, so that no jackknife shows it."""
        values = curve.values
        if self.is_log and self.regime == "recession":
            if curve.pattern == "III":
                return values * _ERROR_OF_TWO_TERMS
            shortfall = _LEAST_LOG_ERROR**2 - (spread.se() / float(values[0])) ** 2
            return values * math.sqrt(max(shortfall, 0))
        if curve.pattern != "III" or self.head_error is not None:
            return 0 * values
        # An unstated error in h flattens the line. It cannot exceed what the scatter allows.
        allowed = math.sqrt(curve.variance() / np.mean(curve.readings.h_prime**-2)) / 3
        return self._bias(curve, min(_USUAL_HEAD_ERROR, allowed))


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
