"""A figure's frame: the Axes, its ticks and the room around it.

The room is reckoned from the widths of the letters, since a layout engine draws everything twice.
"""

from __future__ import annotations

import io
import math
from typing import TYPE_CHECKING

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import Formatter, Locator, MaxNLocator, NullLocator

from kfield.display import significant
from kfield.report.figures.lettering import width
from kfield.report.figures.palette import GREY, GRID, INK

if TYPE_CHECKING:
    from collections.abc import Sequence

    from matplotlib.axis import Axis

# All in points. At this width the smallest text is still 9 px high on a phone.
WIDTH = 360.0
AXES_HEIGHT = 185.0
HEADING_ROOM = 24.0
X_AXIS_ROOM = 36.0
LABEL_SIZE = 10.0
SMALL_SIZE = 9.5


class _ShownFigure(Figure):
    """Jupyter shows a plain Figure only once pyplot has been started."""

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        picture = io.BytesIO()
        self.savefig(picture, format="png", dpi=220)
        return picture.getvalue(), {"width": round(self.get_figwidth() * 110)}


class _ShownAxes(Axes):
    def _repr_png_(self) -> tuple[bytes, dict[str, int]] | None:
        return self.figure._repr_png_() if isinstance(self.figure, _ShownFigure) else None


class _PlainNumbers(Formatter):
    """No offset, power or mathematical text: a tick reads as the number that it is."""

    def __init__(self, *, aligned: bool) -> None:
        self._aligned = aligned

    def __call__(self, x: float, pos: int | None = None) -> str:
        return np.format_float_positional(x + 0.0, 10, fractional=False, trim="-")

    def format_ticks(self, values: list[float]) -> list[str]:
        largest = max(map(abs, values), default=0.0)
        numbers = [0.0 if self._aligned and abs(v) < largest * 1e-9 else v for v in values]
        labels = [self(number) for number in numbers]
        if max(map(len, labels), default=0) > 10:
            labels = [f"{number:.6g}" for number in numbers]
        elif self._aligned:
            decimals = max((len(label.partition(".")[2]) for label in labels), default=0)
            labels = [f"{number:.{decimals}f}" if number else "0" for number in numbers]
        return [label.replace("-", "−") for label in labels]


class _RoundLogTicks(Locator):
    """At most seven round numbers on a log axis, whether it spans a few percent or ten decades."""

    def __call__(self) -> Sequence[float]:
        assert self.axis is not None
        return self.tick_values(*sorted(self.axis.get_view_interval()))

    def tick_values(self, vmin: float, vmax: float) -> Sequence[float]:
        if vmax < 4 * vmin:
            return list(MaxNLocator(5, steps=[1, 2, 5, 10]).tick_values(vmin, vmax))
        decades = range(math.floor(math.log10(vmin)), math.ceil(math.log10(vmax)) + 1)
        for steps in ((1, 2, 3, 5), (1, 2, 5), (1, 3), (1,)):
            ticks = [float(significant(s * 10.0**d)) for d in decades for s in steps]
            ticks = [tick for tick in ticks if vmin <= tick <= vmax]
            if len(ticks) <= 7:
                return ticks
        return ticks[:: math.ceil(len(ticks) / 6)]


def new_axes() -> Axes:
    """An Axes on a figure of its own, which shows itself in a notebook."""
    figure = _ShownFigure((WIDTH / 72, 4), facecolor="white", layout="none")
    return figure.add_axes((0.15, 0.2, 0.8, 0.7), axes_class=_ShownAxes, facecolor="white")


def style(ax: Axes) -> None:
    """Two quiet spines and a faint grid behind the data."""
    ax.spines[["top", "right"]].set_visible(False)
    ax.spines[["left", "bottom"]].set_color(GREY)
    ax.tick_params(labelsize=SMALL_SIZE, labelcolor=INK, color=GREY, length=3, pad=3)
    ax.grid(color=GRID, linewidth=0.6)
    ax.set_axisbelow(True)


def number_ticks(axis: Axis, *, log: bool = False, most: int = 6) -> None:
    """Put plain, round numbers along an axis."""
    axis.set_major_locator(_RoundLogTicks() if log else MaxNLocator(most, steps=[1, 2, 5, 10]))
    axis.set_major_formatter(_PlainNumbers(aligned=not log))
    axis.set_minor_locator(NullLocator())


def tick_width(axis: Axis) -> float:
    """The width in points of the widest tick label."""
    labels = axis.get_major_formatter().format_ticks(list(axis.get_majorticklocs()))
    return max((width(label, SMALL_SIZE) for label in labels), default=0.0)


def size_in_points(ax: Axes) -> tuple[float, float]:
    """The width and the height of the Axes."""
    return ax.bbox.width * 72 / ax.figure.dpi, ax.bbox.height * 72 / ax.figure.dpi


def fit_figure(ax: Axes, *, left: float, right: float, height: float, below: float) -> None:
    """Size a figure of our own around its Axes."""
    total = math.ceil((HEADING_ROOM + height + below) / 3) * 3  # whole CSS pixels
    assert isinstance(ax.figure, Figure)
    ax.figure.set_size_inches(WIDTH / 72, total / 72)
    ax.set_position((left / WIDTH, below / total, 1 - (left + right) / WIDTH, height / total))
    ax.set_in_layout(True)


def make_room_below(ax: Axes, points: float) -> None:
    """Give up the foot of a caller's Axes, unless the figure's layout engine will see to it."""
    if ax.figure.figure.get_layout_engine() is None:
        x, y, wide, high = ax.get_position(original=True).bounds
        taken = high * min(points / size_in_points(ax)[1], 0.5)
        ax.set_position((x, y + taken, wide, high - taken))
        ax.set_in_layout(True)
