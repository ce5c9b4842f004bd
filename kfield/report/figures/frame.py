"""All that stands around the data: the axes, the heading, and a key below, where it hides nothing.

The room for them is reckoned from the widths of the letters, since a layout engine draws
everything twice.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np
from matplotlib import dates
from matplotlib.transforms import offset_copy

from kfield.report.figures import lettering
from kfield.report.figures.notebook import new_axes
from kfield.report.figures.palette import GREY, GRID, INK, SLATE, STRIPE
from kfield.report.figures.ticks import date_ticks, number_ticks, tick_labels

if TYPE_CHECKING:
    from collections.abc import Sequence

    from matplotlib.artist import Artist
    from matplotlib.axes import Axes
    from matplotlib.axis import Axis
    from matplotlib.text import Text
    from matplotlib.transforms import Transform
    from numpy.typing import NDArray

    from kfield.report.figures.thinning import Floats

# All in points. At this width the smallest text is still 9 px high on a phone.
SMALL_SIZE, _LABEL_SIZE, _HEADING_SIZE = 9.5, 10.0, 11.0
_WIDTH, _EDGE = 360.0, 6.0
_HEADING_ROOM, _X_AXIS_ROOM, _NAME_ROOM = 24.0, 36.0, 125.0
_KEY_ROW = SMALL_SIZE * 1.45
_KEY_HANDLE = SMALL_SIZE * 3.2  # with the gaps on both its sides


class Frame:
    """With `as_typed`, names are left for a browser to shape and to find fonts for."""

    def __init__(self, ax: Axes | None = None, *, as_typed: bool = False) -> None:
        self.ax = new_axes() if ax is None else ax
        self.heading = ""
        self.height = 185.0
        self.keys: list[tuple[Artist, str]] = []
        self._own_figure = ax is None
        self._as_typed = as_typed
        self._remarks: list[str] = []
        self._panels = [self.ax]
        _style(self.ax)

    def x_axis(self, label: str, low: float, high: float, *, log: bool = False) -> None:
        """Label the x axis, and make it hold low to high with a margin."""
        if log:
            self.ax.set_xscale("log")
        self.ax.set_xlim(_with_margin(low, high, log=log))
        self.ax.set_xlabel(label, fontsize=_LABEL_SIZE, color=INK)
        long_numbers = not 0.01 < max(abs(low), abs(high)) < 1e5
        number_ticks(self.ax.xaxis, log=log, most=4 if long_numbers else 7)

    def y_axis(self, label: str, low: float, high: float, *, log: bool = False) -> None:
        """Label the y axis, and make it hold low to high with a margin."""
        if log:
            self.ax.set_yscale("log")
        self.ax.set_ylim(_with_margin(low, high, log=log))
        self.ax.set_ylabel(label, fontsize=_LABEL_SIZE, color=INK)
        number_ticks(self.ax.yaxis, log=log)

    def date_axis(self, times: NDArray[np.datetime64]) -> Floats:
        """Make the x axis a calendar that holds the times, and return their places on it."""
        epoch = np.datetime64(dates.get_epoch())  # type: ignore[no-untyped-call]
        days = np.asarray((times - epoch) / np.timedelta64(1, "D"), np.float64)
        margin = max(np.ptp(days) * 0.02, 1 / 1440) if np.ptp(days) else 1.0
        self.ax.xaxis_date()
        # matplotlib's calendar runs from the year 1 to 9999.
        self.ax.set_xlim(np.clip([days.min() - margin, days.max() + margin], -719_000, 2_932_000))
        date_ticks(self.ax.xaxis)
        ends = dict.fromkeys(np.datetime_as_string(np.array([times.min(), times.max()]), "D"))
        self.ax.set_xlabel(f"Date ({' to '.join(ends)})", fontsize=_LABEL_SIZE, color=INK)
        return days

    def named_rows(self, names: Sequence[str]) -> None:
        """Make the y axis a list of names, the first at the top, at y = 0, 1, 2, ..."""
        ax, count = self.ax, len(names)
        names = [lettering.shortened(name, SMALL_SIZE, _NAME_ROOM) for name in names]
        ax.set_ylim(count - 0.5, -0.5)
        ax.set_yticks(range(count), [self._lettered(name)[0] for name in names])
        ax.tick_params(axis="y", length=0, pad=6)
        ax.grid(False, axis="y")
        for label, name in zip(ax.get_yticklabels(), names, strict=True):
            self._set_literal(label, name)
        for row in range(0, count, 2):
            ax.axhspan(row - 0.5, row + 0.5, color=STRIPE, linewidth=0, zorder=0)
        self.height = max(60.0, min(count * 30.0, 120 + count * 14.0))

    def two_panels(self, *panels: tuple[str, float, float]) -> list[Axes]:
        """Stack two quantities, each given by its label and its range, on the one x axis."""
        twin = self.ax.twinx()
        _style(twin)
        twin.spines[:].set_visible(False)
        for ax, (label, low, high), (foot, top) in zip(
            (self.ax, twin), panels, ((0.53, 1.0), (0.0, 0.47)), strict=True
        ):
            start, end = _with_margin(low, high)
            per_share = (end - start) / (top - foot)
            ax.yaxis.tick_left()
            ax.yaxis.set_label_position("left")
            ax.set_ylabel(label, fontsize=_LABEL_SIZE, color=INK, y=(foot + top) / 2)
            number_ticks(ax.yaxis, most=5)
            ticks = ax.yaxis.get_major_locator().tick_values(start, end)
            ax.set_yticks([tick for tick in ticks if start <= tick <= end])
            ax.set_ylim(start - foot * per_share, end + (1 - top) * per_share)
            ax.axhline(0, color=GREY, linewidth=0.8, zorder=1)
        self._panels.append(twin)
        self.height = 235.0
        return self._panels

    def to_scale(self) -> None:
        """Make a unit as long across as it is up, as on a map."""
        (left, right), (foot, top) = self.ax.get_xlim(), self.ax.get_ylim()
        shape = (top - foot) / (right - left)
        self.height = min((_WIDTH - sum(self._margins())) * shape, 280.0)
        self.ax.set_aspect("equal", anchor="SW")
        per_tick = _widest_tick(self.ax.xaxis) + 14
        number_ticks(self.ax.xaxis, most=max(1, min(7, int(self.height / shape / per_tick))))
        number_ticks(self.ax.yaxis, most=max(2, min(7, int(self.height / 22))))

    def remark(self, text: str) -> None:
        """Add a sentence under the key."""
        if text not in self._remarks:
            self._remarks.append(text)

    def finish(self) -> Axes:
        """Add the heading, the key and the remarks, and make room for them."""
        ax, (left, right) = self.ax, self._margins()
        outdent = left - _EDGE if self._own_figure else 0.0
        room = _WIDTH - 2 * _EDGE if self._own_figure else ax.bbox.width * 72 / ax.figure.dpi
        title = ax.set_title("", loc="left", fontsize=_HEADING_SIZE, color=INK, y=1, pad=8)
        self._set_literal(title, lettering.shortened(self.heading, _HEADING_SIZE, room - outdent))
        below = _X_AXIS_ROOM + self._add_key(room, self._from_corner(outdent, _X_AXIS_ROOM))
        for line in lettering.wrapped(" ".join(self._remarks), SMALL_SIZE, room):
            below += _KEY_ROW
            place = self._from_corner(outdent, below - 3)
            ax.text(0, 0, line, transform=place, size=SMALL_SIZE, color=SLATE)
        if self._own_figure:
            self._fit_figure(left, right, below + 4)
        elif ax.figure.figure.get_layout_engine() is None:
            x, y, wide, high = ax.get_position(original=True).bounds
            # The usual gap under an Axes holds its own x axis or the next heading, but not both.
            points = below - _X_AXIS_ROOM + _HEADING_ROOM / 2
            taken = high * min(points / 72 * ax.figure.dpi / ax.bbox.height, 0.5)
            self._place(x, y + taken, wide, high - taken)
        return ax

    def _margins(self) -> tuple[float, float]:
        ticks = max(_widest_tick(panel.yaxis) for panel in self._panels)
        label = _LABEL_SIZE + 6 if self.ax.get_ylabel() else 0
        return _EDGE + label + ticks + 6, max(12.0, _widest_tick(self.ax.xaxis) / 2 + 2)

    def _fit_figure(self, left: float, right: float, below: float) -> None:
        total = math.ceil((_HEADING_ROOM + self.height + below) / 3) * 3  # whole CSS pixels
        self.ax.figure.figure.set_size_inches(_WIDTH / 72, total / 72)
        self._place(left / _WIDTH, below / total, 1 - (left + right) / _WIDTH, self.height / total)
        # Fixed places line up the labels of two panels, and save measuring every tick.
        beside = self._from_corner(left - _EDGE - _LABEL_SIZE - 1, 0)
        for panel in self._panels:
            panel.yaxis.set_label_coords(0, panel.yaxis.label.get_position()[1], beside)
        self.ax.xaxis.set_label_coords(0.5, 0, self._from_corner(0, 20))

    def _place(self, x: float, y: float, wide: float, high: float) -> None:
        self.ax.set_position((x, y, wide, high))
        self.ax.set_in_layout(True)  # or a later tight_layout would pass it by

    def _from_corner(self, left: float, down: float) -> Transform:
        return offset_copy(self.ax.transAxes, self.ax.figure.figure, -left, -down, units="points")

    def _add_key(self, room: float, corner: Transform) -> float:
        """Add the legend in as few rows as fit, and return its height."""
        if not self.keys:
            return 0.0
        labels = [lettering.shortened(text, SMALL_SIZE, _WIDTH - 40) for _, text in self.keys]
        widths = [lettering.width(label, SMALL_SIZE) + _KEY_HANDLE for label in labels]
        for rows in range(1, len(labels) + 1):
            columns = math.ceil(len(labels) / rows)
            if sum(map(max, np.array_split(widths, columns))) <= room:
                break
        legend = self.ax.legend(
            [handle for handle, _ in self.keys],
            ["label"] * len(labels),  # matplotlib would drop one that starts with "_"
            ncols=columns,
            loc="upper left",
            bbox_to_anchor=(0, 0),
            bbox_transform=corner,
            frameon=False,
            fontsize=SMALL_SIZE,
            labelcolor=INK,
            borderpad=0.2,
            borderaxespad=0,
            handlelength=1.7,
            handletextpad=0.5,
            columnspacing=1.0,
            labelspacing=0.4,
        )
        for entry, label in zip(legend.get_texts(), labels, strict=True):
            self._set_literal(entry, label)
        return rows * _KEY_ROW + 2

    def _lettered(self, text: str) -> tuple[str, list[str] | None]:
        return (text, None) if self._as_typed or text.isascii() else lettering.drawable(text)

    def _set_literal(self, artist: Text, text: str) -> None:
        text, families = self._lettered(text)
        artist.set(text=text, parse_math=False, usetex=False)
        if families:
            artist.set_fontfamily(families)


def _style(ax: Axes) -> None:
    ax.spines[["top", "right"]].set_visible(False)
    ax.spines[["left", "bottom"]].set_color(GREY)
    ax.tick_params(labelsize=SMALL_SIZE, labelcolor=INK, color=GREY, length=3, pad=3)
    ax.grid(color=GRID, linewidth=0.6)
    ax.set_axisbelow(True)


def _widest_tick(axis: Axis) -> float:
    return max((lettering.width(label, SMALL_SIZE) for label in tick_labels(axis)), default=0.0)


def _with_margin(low: float, high: float, *, log: bool = False) -> tuple[float, float]:
    """A little more than low to high. An axis that starts at zero still does."""
    if log:
        factor = max((high / low) ** 0.06, 1.03)
        return low / factor, high * factor
    is_one_value = high - low <= abs(high) * 1e-9
    margin = (abs(high) * 0.1 or 1.0) if is_one_value else (high - low) * 0.05
    return (low - margin if low else 0.0), high + margin
