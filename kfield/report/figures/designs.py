"""The figures of a design: its spacing at other rates, and a section through it."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from kfield.report.figures.drawing import NOT_SAVED, REFUSED, Drawing
from kfield.report.figures.palette import BLUE, GREY, INK, VERMILION
from kfield.report.figures.thinning import Floats, widened
from kfield.report.wording import counted, method_name
from kfield.results.designs import Design, DesignLayer, RateCurve

if TYPE_CHECKING:
    from kfield.report.figures.chart import Chart

_DRY_SOIL, _WET_SOIL = "#f5efe3", "#d8eaf5"
_LAYERS = ("#e9dfcb", "#d9ccb2")
_BARRIER: dict[str, Any] = {"hatch": "////", "edgecolor": GREY, "linewidth": 0}


class _DesignDrawing(Drawing[Design]):
    def obstacle(self) -> str | None:
        if self.result.status == "refused" or self.result.spacing is None:
            return REFUSED
        return None if self.result.working else NOT_SAVED

    @property
    def outlets(self) -> str:
        return "wells" if self.result.method == "wells" else "drains"

    @property
    def spacing(self) -> str:
        assert self.result.spacing is not None
        return self.say_value(self.result.spacing, "length")


class SpacingAgainstRate(_DesignDrawing):
    name = "spacing_against_rate"
    title = "Spacing against drainage rate"

    @cached_property
    def _curve(self) -> RateCurve | None:
        assert self.result.working is not None
        return self.result.working.rate_curve()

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
            f"Design {design.name}: the spacing of the {self.outlets} narrows as the drainage rate "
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
        chart.heading(f"Design {design.name}")
        chart.x_axis(self.label("Drainage rate", "rate"), 0, rate.max(initial=chosen))
        chart.y_axis(
            self.label(f"Spacing of the {self.outlets}", "length"), 0, widened(0, top, upper)[1]
        )
        chart.line(rate, spacing, VERMILION, "Spacing")
        chart.band(rate, lower, upper, "Confidence band")
        if np.isfinite(lower).any():
            look = {"linewidth": 1.1, "linestyle": (0, (4, 2))}
            chart.line(rate, lower, INK, "Cautious spacing", **look)
        label = f"{self.spacing} at {self.say(design.rate or 0, 'rate')}"
        look = {"marker": "o", "markersize": 7, "linestyle": "none", "zorder": 5}
        chart.line([chosen], [design.spacing.value * to_length], BLUE, label, **look)
        method = "The well equation" if design.method == "wells" else method_name(design.method)
        head = f", at a head of {self.say(design.head, 'length')}" if design.head else ""
        chart.remark(f"{method}{head}.")


class CrossSection(_DesignDrawing):
    """Heights are from drainage level. A thick profile is cut short so that the head shows."""

    name = "cross_section"
    title = "Cross-section"

    def alt(self) -> str:
        design = self.result
        depth = (
            f", drainage level {self.say(design.drain_depth, 'length')} deep"
            if design.drain_depth
            else ""
        )
        head = (
            f" The water table rises {self.say(design.head, 'length')} between them."
            if design.head
            else ""
        )
        layers = (
            f" Below drainage level: {counted(len(design.layers), 'layer')}."
            if design.layers
            else ""
        )
        return f"Design {design.name}: section through two {self.outlets} {self.spacing} apart{depth}.{head}{layers}"

    def draw(self, chart: Chart) -> None:
        design, to_length = self.result, self.factor("length")
        assert design.working is not None
        table = design.working.water_table()
        x, head = table.distance * to_length, table.head * to_length
        span, crest = float(x[-1]), float(np.nanmax(head))
        surface = design.drain_depth * to_length if design.drain_depth else None
        top = max(surface or 0, crest * 1.05) if surface else crest * 1.3
        bottoms = -np.cumsum([_thickness(layer) for layer in design.layers]) * to_length
        foot = _foot(bottoms, top)
        chart.heading(f"Design {design.name}")
        chart.x_axis(self.label("Distance", "length"), 0, span)
        chart.y_axis(self.label("Height above drainage level", "length"), foot, top)
        chart.height = 205.0
        ax, sides = chart.ax, np.array([-0.1, 1.1]) * span
        ax.set(xlim=sides, ylim=(foot, top + (top - foot) * 0.1))
        ax.grid(False)
        # The neighbouring spans repeat this one.
        x, head = np.concatenate([x - span, x, x + span]), np.tile(head, 3)
        ax.fill_between(sides, 0, surface or ax.get_ylim()[1], color=_DRY_SOIL, linewidth=0)
        ax.fill_between(x, 0, head, color=_WET_SOIL, linewidth=0)
        chart.line(x, head, BLUE, f"Water table, head {self.say(crest / to_length, 'length')}")
        if surface:
            chart.line(sides, [surface] * 2, "#6b4f2a", None)
            chart.write(span / 2, surface + (top - foot) * 0.05, "Soil surface", ha="center")
        self._outlets(chart, span, surface or top, max(foot, bottoms.min(initial=0)))
        self._soil_above(chart, span / 2, crest, top - foot)
        self._soil_below(chart, bottoms, foot, top - foot)
        chart.remark("Heights are exaggerated.")

    def _outlets(self, chart: Chart, span: float, top: float, base: float) -> None:
        label = f"{self.outlets.capitalize()}, {self.spacing} apart"
        if self.outlets == "wells":
            x, y = [0, 0, np.nan, span, span], [top, base, np.nan, top, base]
            chart.line(x, y, INK, label, linewidth=3.0, solid_capstyle="butt", zorder=5)
        else:
            look = {"marker": "o", "markersize": 8, "markerfacecolor": "white", "mew": 1.5}
            chart.line([0, span], [0, 0], INK, label, linestyle="none", zorder=5, **look)

    def _soil_above(self, chart: Chart, middle: float, crest: float, height: float) -> None:
        if self.result.ka:
            text = f"Ka = {self.say(self.result.ka, 'conductivity', 2)}"
            if crest > 0.09 * height:
                chart.write(middle, crest * 0.42, text, ha="center")
            else:
                chart.remark(f"Above drainage level, {text}.")

    def _soil_below(self, chart: Chart, bottoms: Floats, foot: float, height: float) -> None:
        ax, layers = chart.ax, self.result.layers
        sides = ax.get_xlim()
        middle, ceiling = sum(sides) / 2, 0.0
        for number, (layer, bottom) in enumerate(zip(layers, bottoms, strict=True)):
            floor = max(bottom, foot)
            ax.fill_between(sides, floor, ceiling, color=_LAYERS[number % 2], linewidth=0)
            if ceiling - floor > 0.065 * height:
                chart.write(middle, (floor + ceiling) / 2, self._describe(layer), ha="center")
            elif number < 8:
                chart.remark(f"Layer {number + 1}: {self._describe(layer)}.")
            ceiling = floor
        if ceiling > foot and (layers or not self.result.kb_d):
            ax.fill_between(sides, foot, ceiling, facecolor="white", **_BARRIER)
            chart.key_area("white", "Barrier", **_BARRIER)
        elif not layers:
            ax.fill_between(sides, foot, 0, color=_LAYERS[0], linewidth=0)
            transmissivity = self.say(self.result.kb_d, "transmissivity", 2)
            chart.write(middle, foot / 2, f"Kb·d = {transmissivity}, depth unknown", ha="center")
        else:
            chart.remark("The soil goes on below the figure.")

    def _describe(self, layer: DesignLayer) -> str:
        parts = [f"K = {self.say(layer.k, 'conductivity', 2)}"]
        if layer.kv is not None and layer.kv != layer.k:
            parts.append(f"Kv = {self.say(layer.kv, 'conductivity', 2)}")
        deep = layer.thickness == "deep"
        return ", ".join(
            [*parts, "deep" if deep else f"{self.say(_thickness(layer), 'length')} thick"]
        )


def _thickness(layer: DesignLayer) -> float:
    return np.inf if layer.thickness == "deep" else layer.thickness


def _foot(bottoms: Floats, top: float) -> float:
    """Where the figure ends below: just inside the barrier, or well inside a deep layer."""
    known = -float(bottoms[np.isfinite(bottoms)].min(initial=0))
    beyond = max(top, known * 0.4) if np.isinf(bottoms).any() else (known + top) * 0.1
    return -min(known + beyond if len(bottoms) else top * 0.25, top * 5)
