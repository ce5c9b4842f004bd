"""The figures of a drained plot's fit: its pattern, its residuals and its entrance head."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from kfield.phrases import counted
from kfield.report.figures.drawing import NOT_SAVED, REFUSED, Drawing
from kfield.report.figures.palette import GREEN, INK, LEFT_OUT, USED, VERMILION
from kfield.report.figures.thinning import Floats, bulk_range, widened
from kfield.report.wording import titled
from kfield.results.plots import Plot, PlotWorking

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from kfield.report.figures.chart import Chart

_SHAPES = {
    "I": "a level line",
    "II": "a line through the origin",
    "III": "a rising line with a positive intercept",
    "IV": "a curve that bends up from the origin",
}


class PlotDrawing(Drawing[Plot]):
    """A figure that is drawn from a plot's rows."""

    def obstacle(self) -> str | None:
        if self.result.status == "refused":
            return REFUSED
        if self.result.working is None:
            return NOT_SAVED
        return self.lack() if self.used.any() else "None of its readings could be used."

    def lack(self) -> str | None:
        """What this figure needs that the plot's rows do not have."""
        return None

    @property
    def working(self) -> PlotWorking:
        assert self.result.working is not None
        return self.result.working

    @property
    def used(self) -> NDArray[np.bool_]:
        return np.asarray(self.working.rows["used"], bool)

    @property
    def subject(self) -> str:
        return titled("plot", self.result.name)

    @property
    def h_star_label(self) -> str:
        return "h* = h + he" if self.working.has_entrance_head else "Head, h* = h"

    def column(self, name: str, kind: str = "number") -> Floats:
        """One column of the rows, in the figure's unit."""
        values: Floats = self.working.rows[name].to_numpy(float)
        return values * self.factor(kind)

    def say_used(self, name: str, kind: str) -> str:
        """The range of one column over the rows that were used."""
        values = self.column(name)[self.used]
        return self.say_range(np.nanmin(values), np.nanmax(values), kind)

    def readings(self, chart: Chart, x: Floats, y: Floats) -> None:
        """Draw the rows that were used over those that were left out."""
        used = self.used
        chart.points(x[used], y[used], USED, "Used (#)")
        chart.points(x[~used], y[~used], LEFT_OUT, "Left out (#)", on_top=False)


class Pattern(PlotDrawing):
    """ILRI 16, Figures 12.22 to 12.24. Both axes start at zero, as the patterns are told by it."""

    name = "pattern"
    title = "Drainage intensity q/h′ against h*"
    power = 1

    def alt(self) -> str:
        plot = self.result
        left_out = len(self.used) - plot.rows.used
        fit = (
            f" The fit is pattern {plot.fit.pattern}, {_SHAPES[plot.fit.pattern]} against h*."
            if plot.fit
            else ""
        )
        return (
            f"{self.subject}: q/h′ against h*{'²' * (self.power - 1)} for "
            f"{counted(plot.rows.used, 'reading')}"
            f"{f', with {left_out:,} more left out' if left_out > 0 else ''}. "
            f"q/h′ runs from {self.say_used('intensity', 'per_day')} and h* from "
            f"{self.say_used('h_star', 'length')}.{fit}"
            f"{'' if plot.pattern else ' None of the four patterns describes the readings well.'}"
        )

    def draw(self, chart: Chart) -> None:
        used, curve = self.used, self.working.curve
        h_star, y = self.column("h_star", "length"), self.column("intensity")
        x = np.sign(h_star) * np.abs(h_star) ** self.power
        top = bulk_range(y[used])[1]
        if len(curve):
            top = widened(0, top, np.asarray(curve[["value", "upper"]], float).ravel())[1]
        chart.heading = self.subject
        chart.x_axis(self._x_label(), 0, widened(0, x[used].max(), x[~used])[1])
        chart.y_axis(
            self.label("Drainage intensity, q/h′", "per_day"), 0, widened(0, top, y[~used])[1]
        )
        self.readings(chart, x, y)
        if len(curve) and self.result.fit:
            along = (np.asarray(curve["h_star"]) * self.factor("length")) ** self.power
            chart.line(
                along, curve["value"], VERMILION, f"Pattern {self.result.fit.pattern}, weighted fit"
            )
            chart.band(along, curve["lower"], curve["upper"], self.working.confidence)
        if self.result.procedure == 3 and self.power == 1:
            self._two_way_lines(chart)
        if headless := int(np.isnan(y).sum()):
            chart.remark(f"{counted(headless, 'row')} with no head h′ cannot be drawn.")
        if self.result.pattern is None:
            chart.remark("None of the four patterns describes these readings well.")

    def _x_label(self) -> str:
        return self.label(self.h_star_label, "length")

    def _two_way_lines(self, chart: Chart) -> None:
        two_way = self.result.two_way
        if two_way is None:
            return
        x = np.array(chart.ax.get_xlim())
        for line, label, colour, dashes in (
            (two_way.direct, "Two-way: direct", GREEN, (0, (5, 2))),
            (two_way.intermediate, "Two-way: intermediate", INK, (0, (6, 1.5, 1, 1.5))),
            (two_way.inverse, "Two-way: inverse", GREEN, (0, (1, 1.5))),
        ):
            y = line.slope * x / self.factor("length") + line.intercept
            chart.line(x, y, colour, label, linestyle=dashes, linewidth=1.2, zorder=3.5)


class PatternSquared(Pattern):
    """Against h*², pattern IV is a line through the origin."""

    name = "pattern_squared"
    title = "Drainage intensity q/h′ against h*²"
    power = 2

    def belongs_in_report(self) -> bool:
        return self.result.procedure == 4 and super().belongs_in_report()

    def _x_label(self) -> str:
        return self.label("h*²", "area")


class Residuals(PlotDrawing):
    name = "residuals"
    title = "Residuals of the weighted fit"

    def lack(self) -> str | None:
        return None if len(self._points()[0]) else "No pattern was fitted, so it has no residuals."

    def alt(self) -> str:
        ratio = self._points()[1]
        low, high = np.quantile(ratio, [0.05, 0.95])
        return (
            f"{self.subject}: observed over fitted q/h′ against h* for "
            f"{counted(len(ratio), 'reading')}. Nine in ten lie from {low:.2f} to {high:.2f} "
            "times the fit."
        )

    def draw(self, chart: Chart) -> None:
        x, ratio = self._points()
        low, high = np.exp(bulk_range(np.log(ratio)))
        chart.heading = self.subject
        chart.x_axis(self.label(self.h_star_label, "length"), x.min(), x.max())
        chart.y_axis(
            "Observed ÷ fitted q/h′ (log scale)",
            min(low, 0.9, high**-0.5),
            max(high, 1.1, low**-0.5),
            log=True,
        )
        chart.points(x, ratio, USED, "Used (#)")
        chart.line(chart.ax.get_xlim(), [1, 1], VERMILION, "Weighted fit", linewidth=1.4)

    def _points(self) -> tuple[Floats, Floats]:
        residual = self.column("residual")
        known = self.used & np.isfinite(residual)
        return self.column("h_star", "length")[known], np.exp(np.clip(residual[known], -50, 50))


class EntranceHead(PlotDrawing):
    """ILRI 16, Figure 12.23B, with the line he = E q L."""

    name = "entrance_head"
    title = "Entrance head against discharge"

    def lack(self) -> str | None:
        return None if self.working.has_entrance_head else "Its entrance head was not measured."

    def belongs_in_report(self) -> bool:
        return super().belongs_in_report() and bool(self.column("he")[self.used].any())

    def alt(self) -> str:
        text = (
            f"{self.subject}: entrance heads of {self.say_used('he', 'length')} against "
            f"discharges of {self.say_used('q', 'rate')}."
        )
        if resistance := self.result.entrance_resistance:
            slope = self.say_estimate(resistance, "resistance")
            text += f" The line through the origin is an entrance resistance of {slope}."
        return text

    def draw(self, chart: Chart) -> None:
        used, q, he = self.used, self.column("q", "rate"), self.column("he", "length")
        resistance, spacing = self.result.entrance_resistance, self.result.geometry.spacing
        right = widened(0, bulk_range(q[used])[1], q[~used])[1]
        low, high = bulk_range(he[used])
        chart.heading = self.subject
        chart.x_axis(self.label("Discharge, q", "rate"), 0, right)
        top = widened(0, max(high, 0), he[~used])[1]
        chart.y_axis(self.label("Entrance head, he", "length"), min(low, 0), top)
        self.readings(chart, q, he)
        if resistance and spacing:
            x = np.array(chart.ax.get_xlim())
            per_resistance = x / self.factor("rate") * spacing * self.factor("length")
            label = f"he = E q L, E = {self.say_value(resistance, 'resistance')}"
            chart.line(x, resistance.value * per_resistance, VERMILION, label)
            if resistance.lower is not None and resistance.upper is not None:
                limits = np.outer([resistance.lower, resistance.upper], per_resistance)
                chart.band(x, limits[0], limits[1], self.working.confidence)
