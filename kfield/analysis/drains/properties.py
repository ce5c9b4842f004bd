"""What the readings tell besides K: entrance resistance and drainable porosity."""

from dataclasses import dataclass

import numpy as np

from kfield.analysis.drains.jackknife import Jackknife, jackknife
from kfield.analysis.drains.readings import Mask, Readings
from kfield.analysis.drains.weighted import Curve, not_negative
from kfield.estimate import Estimate, log_t_estimate, t_estimate
from kfield.flow.recession import MEAN_HEIGHT

_LONGEST_STEP = 3.0  # d; over more, rain may have come and gone unseen
_LEAST_FALL = 0.1  # m, in all


@dataclass(frozen=True)
class Property:
    estimate: Estimate
    spread: Jackknife | None


def entrance_resistance(readings: Readings, spacing: float, confidence: float) -> Property:
    """E (d/m) in he = E q L, by least squares through the origin."""
    inflow = readings.q * spacing
    value = float(inflow @ readings.he / (inflow @ inflow))
    events = int(readings.event.max()) + 1
    residual = readings.he / inflow - value
    spread = jackknife([np.ones_like(inflow)], residual, inflow**2, readings.event, events)
    estimate = Estimate(value, method="least squares")
    if spread:
        estimate = t_estimate(value, spread.se(), spread.df, confidence, "least squares")
    return Property(not_negative(estimate), spread)


def drainable_porosity(
    readings: Readings, receding: Mask, curve: Curve, confidence: float
) -> Property | None:
    """μ = ∫q dt / (c Δh + (1 − c) Δhe), over the steps within recessions.

    c is the mean height of the water table over its height midway. In pattern III it lies
    between those of I and II, by the share of the flow that each term carries.
    """
    waited = np.diff(readings.days)
    steps = np.flatnonzero(
        receding[:-1] & receding[1:] & (np.diff(readings.event) == 0) & (waited <= _LONGEST_STEP)
    )
    # A row left out in between may have been a rise, so only neighbours make a step.
    steps = steps[np.diff(readings.row)[steps] == 1]
    flows = zip(curve.parameters.items(), curve.terms, strict=True)
    c = sum(MEAN_HEIGHT[name] * value * term[steps] for (name, value), term in flows)
    c = c / curve.fitted[steps]
    fall = -(c * np.diff(readings.h)[steps] + (1 - c) * np.diff(readings.he)[steps])
    first, second = readings.q[steps], readings.q[steps + 1]
    # Close to the logarithmic mean, which is exact for an exponential decline.
    drained = waited[steps] * ((first + second) / 6 + 2 / 3 * np.sqrt(first * second))

    events = int(readings.event.max()) + 1
    falls = np.bincount(readings.event[steps], fall, events).astype(float)
    event = np.flatnonzero(falls > 0)
    falls, water = falls[event], np.bincount(readings.event[steps], drained, events)[event]
    if falls.sum() < _LEAST_FALL or not water.sum() > 0:
        return None
    value = float(water.sum() / falls.sum())
    spread = jackknife([np.ones(len(event))], water / falls - value, falls, event, events)
    estimate = Estimate(value, method="water balance")
    if spread:
        estimate = log_t_estimate(
            value, spread.se() / value, spread.df, confidence, "water balance"
        )
    return Property(estimate, spread)
