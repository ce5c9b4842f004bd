"""The few marks that all figures are made of."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from kfield.display import percent
from kfield.report.figures.frame import SMALL_SIZE, Frame
from kfield.report.figures.palette import BAND, INK, Mark
from kfield.report.figures.thinning import THINNED, Floats, thin

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from numpy.typing import ArrayLike

_MOST_POINTS = 1000


class Chart(Frame):
    """An Axes being drawn on. Set both axes first, then add marks, then `finish`."""

    _off_scale = 0

    def points(
        self,
        x: ArrayLike,
        y: ArrayLike,
        mark: Mark,
        label: str | None,
        *,
        on_top: bool = True,
        crowd: int = 0,
    ) -> None:
        """Draw points, thinned if they are very many. Those off the scale become arrowheads.

        A # in the label becomes their count. `crowd` counts the points of all series together.
        """
        xy = np.column_stack([x, y]).astype(float)
        total = len(xy)
        with np.errstate(all="ignore"):
            place = (self.ax.transScale + self.ax.transLimits).transform(xy)
        inside = ((place >= -1e-9) & (place <= 1 + 1e-9)).all(axis=1)
        self._arrowheads(place[~inside & np.isfinite(xy).all(axis=1)], mark)
        xy, place = xy[inside], place[inside]
        if len(xy) > 1.25 * _MOST_POINTS:
            xy = xy[thin(place[:, 0], place[:, 1], _MOST_POINTS if on_top else _MOST_POINTS // 2)]
        count = f"{len(xy):,} of {total:,} drawn" if len(xy) < total else f"{total:,}"
        if len(xy) < len(place):
            self.remark(THINNED)
        if label and total:
            label = label.replace("#", count)
            self.key(mark, label)
        if len(xy):
            look = _look(mark, max(crowd, len(place)))
            self.ax.plot(*xy.T, zorder=3 if on_top else 2, clip_on=False, label=label, **look)

    def line(self, x: ArrayLike, y: ArrayLike, colour: str, label: str | None, **look: Any) -> None:
        """Draw a line, over the points unless told otherwise."""
        look = {"linewidth": 1.8, "zorder": 4} | look
        (line,) = self.ax.plot(x, y, color=colour, label=label, **look)
        if label:
            self.keys.append((line, label))

    def band(
        self, x: ArrayLike, lower: ArrayLike, upper: ArrayLike, confidence: float | None
    ) -> None:
        """Shade between the limits of a curve, where both are known."""
        if (np.isfinite(lower) & np.isfinite(upper)).any():
            label = f"{percent(confidence)} band" if confidence else "Confidence band"
            self.ax.fill_between(x, lower, upper, color=BAND, linewidth=0, zorder=1, label=label)
            self.key_area(BAND, label)

    def limits(self, rows: Floats, lower: Floats, upper: Floats, look: dict[str, Any]) -> None:
        """Draw a level bar from each lower to each upper limit, cut at the edge of the scale."""
        ends = np.clip(np.column_stack([lower, upper]), *self.ax.get_xlim())
        x = np.column_stack([ends, np.full(len(ends), np.nan)]).ravel()
        self.ax.plot(x, np.repeat(rows, 3), solid_capstyle="butt", zorder=2.5, **look)

    def write(self, x: float, y: float, text: str) -> None:
        """Put a few words of our own among the data."""
        self.ax.text(x, y, text, size=SMALL_SIZE, color=INK, zorder=6, ha="center", va="center")

    def key(self, mark: Mark, label: str, *, line: bool = False) -> None:
        """Explain a marker."""
        look = _look(mark)
        look["linestyle"] = "-" if line else "none"
        self.keys.append((Line2D([], [], **look), label))

    def key_area(self, colour: str, label: str, **look: Any) -> None:
        """Explain a fill."""
        self.keys.append((Patch(facecolor=colour, linewidth=0, **look), label))

    def finish(self) -> Axes:
        if self._off_scale:
            self.remark(f"Arrowheads at the edge stand for {self._off_scale:,} off the scale.")
        return super().finish()

    def _arrowheads(self, place: Floats, mark: Mark) -> None:
        self._off_scale += len(place)
        x, y = np.nan_to_num(place).T
        level = (y >= 0) & (y <= 1)
        sides = {"^": y > 1, "v": y < 0, "<": level & (x < 0), ">": level & (x > 1)}
        for head, beyond in sides.items():
            if beyond.any():
                steps = np.round(np.clip(x[beyond], 0, 1) * 50 + 1j * np.clip(y[beyond], 0, 1) * 30)
                at = np.unique(steps)
                look = _look(Mark(mark.colour, head, 4.5, hollow=True))
                look |= {"transform": self.ax.transAxes, "clip_on": False, "zorder": 3}
                self.ax.plot(at.real / 50, at.imag / 30, **look)


def _look(mark: Mark, crowd: int = 0) -> dict[str, Any]:
    """The keywords for a series, whose markers shrink and fade as they crowd."""
    scale, alpha = (1.0, None) if crowd <= 100 else (0.7, 0.75) if crowd <= 500 else (0.5, 0.6)
    is_stroke = mark.hollow or mark.marker == "x"
    return {
        "linestyle": "none",
        "marker": mark.marker,
        "markersize": mark.size * scale,
        "color": mark.colour,
        "markerfacecolor": "white" if mark.hollow else mark.colour,
        "markeredgewidth": scale if is_stroke else 0,
        "alpha": alpha,
    }
