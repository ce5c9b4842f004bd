"""A design's spacing at other drainage rates."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from kfield.report.figures.designs.base import DesignDrawing
from kfield.report.figures.palette import BLUE, INK, VERMILION
from kfield.report.figures.thinning import widened
from kfield.report.wording import cautious_spacing, method_name
from kfield.results.designs import RateCurve

if TYPE_CHECKING:
    from kfield.report.figures.chart import Chart


class SpacingAgainstRate(DesignDrawing):
    name = "spacing_against_rate"
    title = "Spacing against drainage rate"

    @cached_property
    def _curve(self) -> RateCurve | None:
        return self.working.rate_curve()

    def obstacle(self) -> str | None:
        if self.result.status == "ok" and (
            self.result.rate is None or self.result.method == "glover-dumm"
        ):
            return "Its method is for a falling water table, and has no drainage rate."
        return super().obstacle()

    def alt(self) -> str:
        design = self.result
        assert design.spacing is not None
        return (
            f"{self.subject}: the spacing of the {self.outlets} narrows as the drainage rate "
            f"grows. At {self.say(design.rate or 0, 'rate')} it is "
            f"{self.say_estimate(design.spacing, 'length')}."
        )

    def draw(self, chart: Chart) -> None:
        design, to_rate, to_length = self.result, self.factor("rate"), self.factor("length")
        assert design.spacing is not None
        curve = self._curve or RateCurve(*np.empty((4, 0)))
        rate, chosen = curve.rate * to_rate, (design.rate or 0) * to_rate
        spacing, lower, upper = np.array([curve.spacing, curve.lower, curve.upper]) * to_length
        top = np.nanmax([*spacing, design.spacing.value * to_length])
        chart.heading = self.subject
        chart.x_axis(self.label("Drainage rate", "rate"), 0, rate.max(initial=chosen))
        chart.y_axis(
            self.label(f"Spacing of the {self.outlets}", "length"), 0, widened(0, top, upper)[1]
        )
        chart.line(rate, spacing, VERMILION, "Spacing")
        chart.band(rate, lower, upper, self.working.confidence)
        if np.isfinite(lower).any():
            look = {"linewidth": 1.1, "linestyle": (0, (4, 2))}
            cautious = cautious_spacing(design, self.units)
            label = f"Cautious, {cautious}" if cautious else "Cautious spacing"
            chart.line(rate, lower, INK, label, **look)
        label = f"{self.spacing} at {self.say(design.rate or 0, 'rate')}"
        look = {"marker": "o", "markersize": 7, "linestyle": "none", "zorder": 5}
        chart.line([chosen], [design.spacing.value * to_length], BLUE, label, **look)
        method = "The well equation" if design.method == "wells" else method_name(design.method)
        head = f", at a head of {self.say(design.head, 'length')}" if design.head else ""
        chart.remark(f"{method}{head}.")
