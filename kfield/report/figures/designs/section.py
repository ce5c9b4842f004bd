"""A section through a design: its layers, its drains or wells, and the water table."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from kfield.phrases import counted
from kfield.report.figures.designs.base import DesignDrawing
from kfield.report.figures.palette import BLUE, GREY, INK, SKY
from kfield.report.figures.thinning import Floats
from kfield.results.designs import DesignLayer

if TYPE_CHECKING:
    from kfield.report.figures.chart import Chart

_SURFACE, _DRY_SOIL = "#6b4f2a", "#f5efe3"
# All soil under the water table is saturated, so all of it is a shade of blue.
_WET_SOIL, _LAYERS = "#dcecf6", ("#c5d9e8", "#aec6d9")
_BARRIER: dict[str, Any] = {"hatch": "////", "edgecolor": GREY}


class CrossSection(DesignDrawing):
    """Heights are from drainage level. A thick profile is cut short so that the head shows."""

    name = "cross_section"
    title = "Cross-section"

    def alt(self) -> str:
        design = self.result
        text = f"{self.subject}: section through two {self.outlets} {self.spacing} apart"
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
        bed = self.working.ditch[1] * to_length if self.working.ditch else 0.0
        foot = _foot(bottoms, top, screen or bed)
        height = top - foot
        chart.heading = self.subject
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
        table = "Final water table" if design.method == "glover-dumm" else "Water table"
        chart.line(x, head, BLUE, f"{table}, head {self.say(design.head or 0, 'length')}")
        if surface:
            chart.line(sides, [surface] * 2, _SURFACE, None)
            chart.write(span / 2, top + height * 0.05, "Soil surface")
        self._outlets(chart, span, surface or top, -screen or max(foot, bottoms.min(initial=0)))
        self._soil_above(chart, span / 2, crest, height)
        self._soil_below(chart, bottoms, foot, height)
        if design.entrance_resistance and head[0] > 0.01 * crest:
            entrance_head = self.say(head[0] / to_length, "length", 2)
            chart.remark(f"The entrance head is {entrance_head}.")
        chart.remark("The two axes differ in scale.")

    def _water_table(self) -> tuple[Floats, Floats]:
        """From one outlet to the next. A well's curve is cut to half the way to its neighbour."""
        assert self.result.spacing is not None
        table, spacing = self.working.water_table(), self.result.spacing.value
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
        elif self.working.ditch:
            self._ditches(chart, span, top, self.working.ditch, label)
        else:
            look = {"marker": "o", "markersize": 8, "markerfacecolor": "white", "mew": 1.5}
            chart.line([0, span], [0, 0], INK, label, linestyle="none", zorder=5, **look)

    def _ditches(
        self, chart: Chart, span: float, top: float, ditch: tuple[float, float, float], label: str
    ) -> None:
        """Drainage level is the water's surface in the ditch."""
        half_width, bed = np.array([ditch[0] / 2, -ditch[1]]) * self.factor("length")
        for level, colour in ((top, "white"), (0.0, SKY)):
            bank = half_width + ditch[2] * (level - bed)
            x, y = np.array([-bank, -half_width, half_width, bank]), [level, bed, bed, level]
            for middle in (0, span):
                chart.ax.fill(middle + x, y, color=colour, linewidth=0, zorder=5)
                chart.line(middle + x, y, _SURFACE, None, linewidth=1.0, zorder=5.5)
        chart.key_area(SKY, label)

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
        k = self.say(layer.k, "conductivity")
        if layer.kv is not None and layer.kv != layer.k:
            text = f"Kh = {k}, Kv = {self.say(layer.kv, 'conductivity')}"
        else:
            text = f"{'Kb' if len(self.result.layers) == 1 else 'K'} = {k}"
        if layer.thickness == "deep":
            return f"{text}, deep"
        return f"{text}, {self.say(layer.thickness, 'length')} thick"


def _thickness(layer: DesignLayer) -> float:
    return np.inf if layer.thickness == "deep" else layer.thickness


def _foot(bottoms: Floats, top: float, outlet: float) -> float:
    """Where the figure ends below: just inside the barrier, or well inside a deep layer."""
    if not len(bottoms):
        return -top / 4 - outlet
    known = max(-float(bottoms[np.isfinite(bottoms)].min(initial=0)), outlet)
    beyond = max(top, known * 0.4) if np.isinf(bottoms).any() else (known + top) * 0.1
    return -min(known + beyond, max(5 * top, min(1.3 * outlet, 14 * top)))
