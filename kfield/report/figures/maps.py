"""The holes' K where they stand."""

from __future__ import annotations

import math
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from kfield.display import significant
from kfield.phrases import counted
from kfield.report.figures.drawing import Drawing
from kfield.report.figures.palette import CLASSES, INK, Mark
from kfield.report.figures.thinning import THINNED, Floats, thin
from kfield.report.wording import leading_hole_k
from kfield.results.findings import Findings

if TYPE_CHECKING:
    from kfield.report.figures.chart import Chart

_MOST_HOLES = 2000


class KMap(Drawing[Findings]):
    """Classes of K with about as many holes in each. A class has a marker as well as a colour."""

    name = "k_map"
    title = "Map of K"

    @cached_property
    def _sites(self) -> Floats:
        """The x, y and K of each hole that has all three."""
        sites = [
            (hole.x, hole.y, k.value)
            for hole in self.result.holes.values()
            if None not in (hole.x, hole.y) and (k := leading_hole_k(hole, self.result.textbook))
        ]
        return np.array(sites, float).reshape(-1, 3)

    def obstacle(self) -> str | None:
        if len(self._sites) and np.ptp(self._sites[:, :2], axis=0).any():
            return None
        return "It takes holes at two or more places, with a K and with x and y coordinates."

    def alt(self) -> str:
        lowest, highest = (
            f"{self.say(k, 'conductivity', 2)} at x = {x:.10g}, y = {y:.10g}"
            for x, y, k in self._sites[[self._sites[:, 2].argmin(), self._sites[:, 2].argmax()]]
        )
        return (
            f"Map of {counted(len(self._sites), 'hole')}, marked by class of K. "
            f"The lowest K is {lowest}; the highest is {highest}."
        )

    def draw(self, chart: Chart) -> None:
        x, y, k = self._sites.T
        k = k * self.factor("conductivity")
        # A transect along one axis still gets some room across it.
        wide, high = np.maximum([np.ptp(x), np.ptp(y)], max(np.ptp(x), np.ptp(y)) * 0.3)
        chart.heading = self.label("K of each hole", "conductivity")
        for set_axis, name, values, span in (
            (chart.x_axis, "x", x, wide),
            (chart.y_axis, "y", y, high),
        ):
            middle, half = (values.min() + values.max()) / 2, span * 0.51
            set_axis(f"{name} (as given)", middle - half, middle + half)
        chart.to_scale()
        drawn = thin((x - x.min()) / wide, (y - y.min()) / high, _MOST_HOLES)
        if len(drawn) < len(k):
            chart.remark(f"{len(drawn):,} of {len(k):,} holes are drawn. {THINNED}")
        if elsewhere := sum(None in (hole.x, hole.y) for hole in self.result.holes.values()):
            chart.remark(f"{counted(elsewhere, 'hole')} with no coordinates cannot be drawn.")
        classes = _classes(k)
        x, y, k = x[drawn], y[drawn], k[drawn]
        shift = _fanned_out(x, y) * max(wide, high) * 0.011
        if shift.any():
            chart.remark("Holes at one spot are drawn slightly apart.")
        for low, top, mark, label in classes:
            member = (k >= low) & (k < top)
            place = np.array([x, y])[:, member] + shift[:, member]
            chart.points(place[0], place[1], mark, None, crowd=len(k) // 2)
            chart.key(mark, label)


def _classes(k: Floats) -> list[tuple[float, float, Mark, str]]:
    """Each class's least K, the K that it stays below, its marker and its label."""
    least = math.ulp(0.0)
    classes = [(-np.inf, least, Mark(INK, "x"), "0")] if (k < least).any() else []
    k = k[k >= least]
    if not len(k):
        return classes
    cuts = {float(significant(cut, 2)) for cut in np.quantile(k, [0.2, 0.4, 0.6, 0.8])}
    edges = [least, *sorted(cut for cut in cuts if k.min() < cut <= k.max()), np.inf]
    marks = [CLASSES[round(at)] for at in np.linspace(0, len(CLASSES) - 1, len(edges) - 1)]
    for (low, top), mark in zip(pairwise(edges), marks, strict=True):
        start = float(significant(k.min(), 2)) if low == least else low
        end = float(significant(k.max(), 2)) if top == np.inf else top
        ends = (np.format_float_positional(value, trim="-") for value in sorted({start, end}))
        classes.append((low, top, mark, " to ".join(ends)))
    return classes


def _fanned_out(x: Floats, y: Floats) -> Floats:
    """Unit steps, as x and y, that put holes with the same coordinates on a small circle."""
    _, spot, sharing = np.unique(x + 1j * y, return_inverse=True, return_counts=True)
    rank = np.empty(len(x))
    rank[np.argsort(spot, kind="stable")] = np.arange(len(x))
    angle = 2 * np.pi * (rank - (np.cumsum(sharing) - sharing)[spot]) / sharing[spot]
    return np.asarray(np.array([np.cos(angle), np.sin(angle)]) * (sharing[spot] > 1))
