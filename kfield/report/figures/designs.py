"""The figures of a design: its spacing at other rates, and a section through it."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from kfield.report.figures.drawing import NOT_SAVED, REFUSED, Drawing
from kfield.report.figures.palette import BLUE, GREY, INK, VERMILION
from kfield.report.figures.thinning import Floats, widened
from kfield.report.wording import counted, method_name, titled
from kfield.results.designs import Design, DesignLayer, RateCurve

if TYPE_CHECKING:
    from kfield.report.figures.chart import Chart

_SURFACE, _DRY_SOIL, _WET_SOIL = "#6b4f2a", "#f5efe3", "#d8eaf5"
_LAYERS = ("#e9dfcb", "#d9ccb2")
_BARRIER: dict[str, Any] = {"hatch": "////", "edgecolor": GREY}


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
        chart.heading = titled("design", design.name)
        chart.x_axis(self.label("Drainage rate", "rate"), 0, rate.max(initial=chosen))
        chart.y_axis(
            self.label(f"Spacing of the {self.outlets}", "length"), 0, widened(0, top, upper)[1]
        )
        chart.line(rate, spacing, VERMILION, "Spacing")
        chart.band(rate, lower, upper, getattr(design.working, "confidence", None))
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
        text = f"Design {design.name}: section through two {self.outlets} {self.spacing} apart"
        if design.drain_depth:
            text += f", with drainage level {self.say(design.drain_depth, 'length')} deep"
        if design.head:
            text += f". The water table rises to {self.say(design.head, 'length')} between them"
        if design.layers:
            text += f". The soil below drainage level has {counted(len(design.layers), 'layer')}"
        return f"{text}."

    def draw(self, chart: Chart) -> None:
        design, to_length = self.result, self.factor("length")
        x, head = self._water_table()
        span, crest = float(x[-1]), float(np.nanmax(head))
        surface = (design.drain_depth or 0) * to_length
        top = max(surface, crest * 1.05) if surface else crest * 1.4
        bottoms = -np.cumsum([_thickness(layer) for layer in design.layers]) * to_length
        screen = (design.screen_length or 0) * to_length
        foot = _foot(bottoms, top, screen, times_top=14 if self.outlets == "wells" else 5)
        height = top - foot
        chart.heading = titled("design", design.name)
        chart.x_axis(self.label("Distance", "length"), 0, span)
        chart.y_axis(self.label("Height above drainage level", "length"), foot, top)
        chart.height = 205.0
        ax, sides = chart.ax, np.array([-0.1, 1.1]) * span
        ax.set(xlim=sides, ylim=(foot, top + height * 0.1 if surface else top))
        ax.grid(False)
        # The neighbouring spans repeat this one.
        x, head = np.concatenate([x - span, x, x + span]), np.tile(head, 3)
        ax.fill_between(sides, 0, surface or top, color=_DRY_SOIL, linewidth=0)
        ax.fill_between(x, 0, head, color=_WET_SOIL, linewidth=0)
        chart.line(x, head, BLUE, f"Water table, head {self.say(design.head or 0, 'length')}")
        if surface:
            chart.line(sides, [surface] * 2, _SURFACE, None)
            chart.write(span / 2, top + height * 0.05, "Soil surface")
        self._outlets(chart, span, surface or top, -screen or max(foot, bottoms.min(initial=0)))
        self._soil_above(chart, span / 2, crest, height)
        self._soil_below(chart, bottoms, foot, height)
        chart.remark("Heights and distances are on different scales.")

    def _water_table(self) -> tuple[Floats, Floats]:
        """From one outlet to the next. A well's curve is cut to half the way to its neighbour."""
        assert self.result.working is not None
        assert self.result.spacing is not None
        table, spacing = self.result.working.water_table(), self.result.spacing.value
        near = table.distance < min(spacing, table.distance[-1]) / 2
        x, head = table.distance[near], table.head[near]
        middle = np.interp(min(spacing, table.distance[-1]) / 2, table.distance, table.head)
        x, head = np.r_[x, spacing / 2, spacing - x[::-1]], np.r_[head, middle, head[::-1]]
        return x * self.factor("length"), head * self.factor("length")

    def _outlets(self, chart: Chart, span: float, top: float, base: float) -> None:
        label = f"{self.outlets.capitalize()}, {self.spacing} apart"
        if self.outlets == "wells":
            x, y = [0, 0, np.nan, span, span], [top, base, np.nan, top, base]
            chart.line(x, y, INK, label, linewidth=2.5, solid_capstyle="butt", zorder=5)
        else:
            look = {"marker": "o", "markersize": 8, "markerfacecolor": "white", "mew": 1.5}
            chart.line([0, span], [0, 0], INK, label, linestyle="none", zorder=5, **look)

    def _soil_above(self, chart: Chart, middle: float, crest: float, height: float) -> None:
        if self.result.ka:
            symbol = "Ka = λh" if self.result.ka_per_head else "Ka"
            text = f"{symbol} = {self.say(self.result.ka, 'conductivity')}"
            if crest > 0.09 * height:
                chart.write(middle, crest * 0.42, text)
            else:
                chart.remark(f"Above drainage level, {text}.")

    def _soil_below(self, chart: Chart, bottoms: Floats, foot: float, height: float) -> None:
        ax, layers = chart.ax, self.result.layers
        sides = ax.get_xlim()
        middle, ceiling, unwritten = sum(sides) / 2, 0.0, []
        for number, (layer, bottom) in enumerate(zip(layers, bottoms, strict=True)):
            floor = max(bottom, foot)
            ax.fill_between(sides, floor, ceiling, color=_LAYERS[number % 2], linewidth=0)
            if ceiling - floor > 0.065 * height:
                chart.write(middle, (floor + ceiling) / 2, self._describe(layer))
            else:
                unwritten.append(f"Layer {number + 1}: {self._describe(layer)}.")
            ceiling = floor
        chart.remark(" ".join(unwritten) if len(unwritten) <= 6 else f"{len(layers)} layers.")
        if self.result.kb_d:
            ax.fill_between(sides, foot, 0, color=_LAYERS[0], linewidth=0)
            transmissivity = self.say(self.result.kb_d, "transmissivity")
            chart.write(middle, foot / 2, f"Kb·d = {transmissivity}, depth unknown")
        elif ceiling > foot:
            ax.fill_between(sides, foot, ceiling, facecolor="white", linewidth=0, **_BARRIER)
            chart.key_area("white", "Barrier" if layers else "No flow", **_BARRIER)
        else:
            chart.remark("The soil goes on below the figure.")

    def _describe(self, layer: DesignLayer) -> str:
        parts = [f"K = {self.say(layer.k, 'conductivity')}"]
        if layer.kv is not None and layer.kv != layer.k:
            parts.append(f"Kv = {self.say(layer.kv, 'conductivity')}")
        if layer.thickness == "deep":
            return ", ".join([*parts, "deep"])
        return ", ".join([*parts, f"{self.say(layer.thickness, 'length')} thick"])


def _thickness(layer: DesignLayer) -> float:
    return np.inf if layer.thickness == "deep" else layer.thickness


def _foot(bottoms: Floats, top: float, screen: float, times_top: float) -> float:
    """Where the figure ends below: just inside the barrier, or well inside a deep layer."""
    if not len(bottoms):
        return -top / 4
    known = max(-float(bottoms[np.isfinite(bottoms)].min(initial=0)), screen)
    beyond = max(top, known * 0.4) if np.isinf(bottoms).any() else (known + top) * 0.1
    return -min(known + beyond, top * times_top)
