"""A case solved in an uncertain soil: the answer with its limits, and the curves of its figures."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from kfield.design.soil.model import Soil
from kfield.design.soil.uncertain import Points
from kfield.design.solving.cases import Case
from kfield.design.solving.limits import joint_estimates, spanning
from kfield.estimate import Estimate
from kfield.flow.drains.system import DrainSystem
from kfield.flow.layers import Array, Number
from kfield.results.designs import RateCurve, WaterTable

_RATE_FACTORS = np.geomspace(1 / 3, 3, 31)


@dataclass(frozen=True)
class Answer:
    """`rivals` are the soils that the runner-up patterns give."""

    case: Case
    drain: DrainSystem
    soil: Soil
    confidence: float
    rivals: tuple[Soil, ...] = ()

    def estimate(self, soil: Soil) -> Estimate | None:
        """The answer in one soil, or None where it has none."""
        target = self.case.target
        unsolved = math.inf if target.solved == "head" else 0.0
        return self._estimates(soil, target.givens, unsolved)[0]

    def with_rivals(self) -> Estimate | None:
        """The answer, with limits that allow for the runner-up patterns."""
        own, *others = map(self.estimate, (self.soil, *self.rivals))
        return own and spanning(own, [other for other in others if other])

    def with_ideal_drains(self) -> "Answer":
        own, *rivals = (
            replace(soil, entrance_resistance=None) for soil in (self.soil, *self.rivals)
        )
        drain = replace(self.drain, entrance_resistance=0.0)
        return replace(self, drain=drain, soil=own, rivals=tuple(rivals))

    def rate_curve(self, answer: float) -> RateCurve | None:
        """Spacing at the design's head, from a third of its rate to three times that rate."""
        _, head, rate = self.case.target.completed(answer)
        if rate is None:
            return None
        rates = rate * _RATE_FACTORS
        givens = {"spacing": None, "head": head, "rate": rates[:, None]}
        curves = [self._estimates(soil, givens, 0.0) for soil in (self.soil, *self.rivals)]
        rows = []
        for at, own, *others in zip(rates, *curves, strict=True):
            if own:
                spacing = spanning(own, [other for other in others if other])
                rows.append((at, spacing.value, spacing.lower, spacing.upper))
        return RateCurve(*np.array(rows, dtype=float).T) if rows else None

    def water_table(self, answer: float) -> WaterTable:
        return WaterTable(*self.case.water_table(self.soil.at_estimates(self.drain), answer))

    def _estimates(
        self, soil: Soil, givens: Mapping[str, Number | None], unsolved: float
    ) -> list[Estimate | None]:
        def solve(trials: Points) -> Array:
            return np.atleast_2d(self.case.solve(soil.in_trials(self.drain, trials), **givens))

        return joint_estimates(soil.quantities(), solve, self.confidence, unsolved)
