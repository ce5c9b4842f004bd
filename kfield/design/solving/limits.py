"""Limits of a design from the joint uncertainty of all that was fitted.

The design is solved with each uncertain quantity in turn on the rim of its confidence region. Its
largest moves of ln(answer), added as vectors, show which joint error is the likeliest to move the
answer. A limit is the answer at Student's t along that error, with Welch and Satterthwaite's
degrees of freedom. Nothing is drawn at random.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from kfield.design.soil.uncertain import Axis, Points, Rim, Sample, Uncertain
from kfield.estimate import Estimate, t_quantile
from kfield.flow.layers import Array

METHOD = "joint Student-t"
_BEYOND_FLOATS = 600.0
_DOWN_AND_UP = np.array([-1.0, 1.0])


def joint_estimates(
    quantities: Sequence[Uncertain],
    solve: Callable[[Points], Array],
    confidence: float,
    unsolved: float,
) -> list[Estimate | None]:
    """The answer with its limits in each of several cases; None for a case without a solution.

    `solve` gives a row of answers for each case, with a column for each trial, and NaN where there
    is no solution. Such a trial counts as `unsolved`: 0 for a spacing, infinite for a head.
    """
    rims = {each: each.rim for each in quantities if each.rim}
    if len(rims) < len(quantities):
        rims = {}
    trials, spans = _one_at_a_time(quantities, rims)
    answers = solve(trials)
    values = answers[:, :1]

    def moves_of(found: Array) -> Array:
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.asarray(np.log(np.where(np.isnan(found), unsolved, found) / values))

    if not rims:
        return [Estimate(value) if value > 0 else None for value in values[:, 0].tolist()]
    moves = np.where(values > 0, moves_of(answers), 0.0)
    pushes = [[_Push(rims, spans, sign * row, confidence) for sign in (-1, 1)] for row in moves]
    reaches = np.array([[push.reach for push in pair] for pair in pushes])
    if len(rims) > 1:
        joint = {q: np.array([[push.point(q) for push in pair] for pair in pushes]) for q in rims}
        found = moves_of(solve(joint)) * _DOWN_AND_UP
        reaches = np.where(np.isfinite(reaches) & (found > 0), found, reaches)
    return [
        _estimate(value, reach[0], reach[1], (down.se + up.se) / 2) if value > 0 else None
        for value, reach, (down, up) in zip(
            values[:, 0].tolist(), reaches.tolist(), pushes, strict=True
        )
    ]


def _one_at_a_time(
    quantities: Iterable[Uncertain], rims: Mapping[Uncertain, Rim]
) -> tuple[Points, dict[Uncertain, slice]]:
    """The estimates first, then each rim in turn, with the columns that it takes."""
    size = 1 + sum(len(rim.points) for rim in rims.values())
    trials = {each: np.full((size, len(each.centre)), each.centre) for each in quantities}
    spans, start = {}, 1
    for quantity, rim in rims.items():
        spans[quantity] = slice(start, start + len(rim.points))
        trials[quantity][spans[quantity]] = rim.points
        start += len(rim.points)
    return trials, spans


class _Push:
    """The likeliest joint error that raises `moves`. `reach` is that rise, to first order."""

    def __init__(
        self,
        rims: Mapping[Uncertain, Rim],
        spans: Mapping[Uncertain, slice],
        moves: Array,
        confidence: float,
    ) -> None:
        self._rims = rims
        self._furthest = {each: int(moves[span].argmax()) for each, span in spans.items()}
        self._own_t = {q: t_quantile(confidence, rim.axes[0][0].df) for q, rim in rims.items()}
        self._errors: dict[Axis, float] = defaultdict(float)
        self.se = self.reach = self._t = 0.0
        for quantity, rim in rims.items():
            move = max(float(moves[spans[quantity]].max()), 0.0)
            if math.isinf(move):
                self.se = self.reach = math.inf
                return
            for axis, share in zip(rim.axes, self._bearing(quantity), strict=True):
                self._errors[axis] += share * move / self._own_t[quantity]
        variances: dict[Sample, float] = defaultdict(float)
        for (sample, _), error in self._errors.items():
            variances[sample] += error**2
        if total := sum(variances.values()):
            df = 1 / sum((part / total) ** 2 / sample.df for sample, part in variances.items())
            self.se, self._t = math.sqrt(total), t_quantile(confidence, df)
            self.reach = self._t * self.se

    def point(self, quantity: Uncertain) -> Array:
        """Where this error puts the quantity. A correlation may pull it against its own push."""
        rim, centre = self._rims[quantity], np.array(quantity.centre)
        if not self._t:
            return centre
        shares = zip(rim.axes, self._bearing(quantity), strict=True)
        cosine = sum(share * self._errors[axis] for axis, share in shares) / self.se
        fraction = abs(cosine) * self._t / self._own_t[quantity]
        end = rim.points[self._furthest[quantity] - (len(rim.points) // 2 if cosine < 0 else 0)]
        if rim.is_logarithmic:
            return np.asarray(centre * (end / centre) ** fraction)
        return np.asarray(np.maximum(centre + fraction * (end - centre), 0.0))

    def _bearing(self, quantity: Uncertain) -> list[float]:
        return list(self._rims[quantity].bearings[self._furthest[quantity]].tolist())


def _estimate(value: float, down: float, up: float, se_ln: float) -> Estimate:
    upper = value * math.exp(up) if up < _BEYOND_FLOATS else None
    se = value * se_ln if math.isfinite(se_ln) else None
    return Estimate(value, value * math.exp(-down), upper, se, METHOD)


def spanning(estimate: Estimate, others: Sequence[Estimate]) -> Estimate:
    """The estimate, with limits wide enough to hold those of the others too."""
    if estimate.lower is None or not others:
        return estimate
    every = [estimate, *others]
    lower = min(each.value if each.lower is None else each.lower for each in every)
    uppers = [each.value if each.lower is None else each.upper for each in every]
    upper = None if None in uppers else max(number or 0.0 for number in uppers)
    return Estimate(estimate.value, lower, upper, estimate.se, f"{METHOD}, with the runner-up")


def no_wider_than(spacing: Estimate, ideal: Estimate | None) -> Estimate:
    """The spacing, with neither limit above that for ideal drains.

    An entrance resistance that errs together with K narrows the limits, which could lift one.
    """
    if ideal is None or spacing.lower is None or ideal.lower is None:
        return spacing
    uppers = [upper for upper in (spacing.upper, ideal.upper) if upper is not None]
    return replace(spacing, lower=min(spacing.lower, ideal.lower), upper=min(uppers, default=None))
