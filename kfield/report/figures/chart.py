"""The few marks that all figures are made of, with a key under the axes where it hides nothing."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib import dates
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.transforms import offset_copy

from kfield.report.figures import frame, lettering
from kfield.report.figures.frame import LABEL_SIZE, SMALL_SIZE, WIDTH, X_AXIS_ROOM
from kfield.report.figures.palette import BAND, INK, Mark
from kfield.report.figures.thinning import Floats, thin

if TYPE_CHECKING:
    from collections.abc import Sequence

    from matplotlib.artist import Artist
    from matplotlib.axes import Axes
    from matplotlib.text import Text
    from numpy.typing import ArrayLike

_MOST_POINTS = 1000
_KEY_ROW = SMALL_SIZE * 1.45
_KEY_HANDLE = SMALL_SIZE * 3.2  # the handle, with the gaps on both its sides
_EDGE = 6.0


class Chart:
    """An Axes being drawn on. Set both axes first, then add marks, then `finish`.

    With `as_typed`, names are left for a browser to shape and to find fonts for.
    """

    def __init__(self, ax: Axes | None = None, *, as_typed: bool = False) -> None:
        self.ax = frame.new_axes() if ax is None else ax
        self.height = frame.AXES_HEIGHT
        self._own_figure = ax is None
        self._as_typed = as_typed
        self._heading = ""
        self._keys: list[tuple[Artist, str]] = []
        self._remarks: list[str] = []
        self._off_scale = 0
        self._twin: Axes | None = None
        frame.style(self.ax)

    def heading(self, text: str) -> None:
        """Name what the figure is of."""
        self._heading = text

    def x_axis(self, label: str, low: float, high: float, *, log: bool = False) -> None:
        """Label the x axis, and make it hold low to high with a margin."""
        if log:
            self.ax.set_xscale("log")
        self.ax.set_xlim(_with_margin(low, high, log=log))
        self.ax.set_xlabel(label, fontsize=LABEL_SIZE, color=INK)
        long_numbers = not 0.01 < max(abs(low), abs(high)) < 1e5
        frame.number_ticks(self.ax.xaxis, log=log, most=4 if long_numbers else 7)

    def y_axis(self, label: str, low: float, high: float, *, log: bool = False) -> None:
        """Label the y axis, and make it hold low to high with a margin."""
        if log:
            self.ax.set_yscale("log")
        self.ax.set_ylim(_with_margin(low, high, log=log))
        self.ax.set_ylabel(label, fontsize=LABEL_SIZE, color=INK)
        frame.number_ticks(self.ax.yaxis, log=log)

    def date_axis(self, times: ArrayLike) -> Floats:
        """Make the x axis a calendar that holds the times, and return their places on it."""
        days = np.asarray(dates.date2num(times), float)  # type: ignore[no-untyped-call]
        first, last = float(np.nanmin(days)), float(np.nanmax(days))
        margin = (last - first) * 0.02 or 1.0
        self.ax.xaxis_date()
        # matplotlib's calendar runs from the year 1 to 9999.
        self.ax.set_xlim(max(first - margin, -719_000), min(last + margin, 2_932_000))
        ticks = dates.AutoDateLocator(minticks=3, maxticks=8)  # type: ignore[no-untyped-call]
        labels = dates.ConciseDateFormatter(  # type: ignore[no-untyped-call]
            ticks,
            formats=["%Y", "%b", "%d %b", "%H:%M", "%H:%M", "%H:%M:%S"],
            zero_formats=["", "%Y", "%d %b", "%d %b", "%H:%M", "%H:%M"],
            show_offset=False,
        )
        self.ax.xaxis.set_major_locator(ticks)
        self.ax.xaxis.set_major_formatter(labels)
        ends = (f"{dates.num2date(day):%Y-%m-%d}" for day in (first, last))  # type: ignore[no-untyped-call]
        label = f"Date ({' to '.join(dict.fromkeys(ends))})"
        self.ax.set_xlabel(label, fontsize=LABEL_SIZE, color=INK)
        return days

    def named_rows(self, names: Sequence[str]) -> None:
        """Make the y axis a list of names, the first at the top, at y = 0, 1, 2, ..."""
        lettered = [self._lettered(lettering.shortened(name, SMALL_SIZE, 125)) for name in names]
        self.ax.set_ylim(len(names) - 0.4, -0.6)
        self.ax.set_yticks(range(len(names)), [text for text, _ in lettered])
        self.ax.tick_params(axis="y", length=0)
        for label, (_, families) in zip(self.ax.get_yticklabels(), lettered, strict=True):
            _set_literal(label, families)
        self.height = max(70.0, len(names) * (24.0 if len(names) <= 10 else 16.0))

    def lower_panel(self, upper: tuple[float, float], label: str, low: float, high: float) -> Axes:
        """Keep the range `upper` to the top of the Axes, and put a second quantity under it."""
        twin = self._twin = self.ax.twinx()
        frame.style(twin)
        twin.spines[:].set_visible(False)
        twin.yaxis.tick_left()
        twin.yaxis.set_label_position("left")
        twin.set_ylabel(label, fontsize=LABEL_SIZE, color=INK)
        for ax, limits, foot, top in ((self.ax, upper, 0.48, 1.0), (twin, (low, high), 0.0, 0.42)):
            start, end = _with_margin(*limits)
            per_share = (end - start) / (top - foot)
            frame.number_ticks(ax.yaxis, most=4)
            ticks = ax.yaxis.get_major_locator().tick_values(start, end)
            ax.set_yticks([tick for tick in ticks if start <= tick <= end])
            ax.set_ylim(start - foot * per_share, end + (1 - top) * per_share)
            ax.yaxis.label.set_y((foot + top) / 2)
        self.height = 215.0
        return twin

    def to_scale(self) -> None:
        """Make a unit as long across as it is up, as on a map."""
        (left, right), (foot, top) = self.ax.get_xlim(), self.ax.get_ylim()
        self.height = min((WIDTH - 70) * (top - foot) / (right - left), 280.0)
        self.ax.set_aspect("equal", anchor="SW")
        across = self.height * (right - left) / (top - foot)
        label = lettering.width(f"{max(abs(left), abs(right)):.0f}", SMALL_SIZE) + 25
        frame.number_ticks(self.ax.xaxis, most=max(2, min(7, int(across / label))))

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
        """Draw points, thinned if they are very many. Those off the scale become arrows.

        A # in the label becomes their count. `crowd` counts the points of all series together.
        """
        xy = np.column_stack([x, y]).astype(float)
        total = len(xy)
        with np.errstate(all="ignore"):
            place = (self.ax.transScale + self.ax.transLimits).transform(xy)
        inside = ((place >= -1e-9) & (place <= 1 + 1e-9)).all(axis=1)
        self._arrows(place[~inside & np.isfinite(xy).all(axis=1)], mark)
        xy, place = xy[inside], place[inside]
        xy = xy[thin(place[:, 0], place[:, 1], _MOST_POINTS if on_top else _MOST_POINTS // 2)]
        count = f"{len(xy):,} of {total:,} drawn" if len(xy) < total else f"{total:,}"
        if label and total:
            label = label.replace("#", count)
            self.key(mark, label)
        elif len(xy) < len(place):
            self.remark(f"Points are thinned: {count}.")
        if len(xy):
            look = _look(mark, max(crowd, len(place)))
            self.ax.plot(*xy.T, zorder=3 if on_top else 2, clip_on=False, label=label, **look)

    def line(self, x: ArrayLike, y: ArrayLike, colour: str, label: str | None, **look: Any) -> None:
        """Draw a line over the points."""
        look = {"linewidth": 1.8, "zorder": 4} | look
        (line,) = self.ax.plot(x, y, color=colour, label=label, **look)
        if label:
            self._keys.append((line, label))

    def band(self, x: ArrayLike, lower: ArrayLike, upper: ArrayLike, label: str) -> None:
        """Shade between two curves, where both are known."""
        if (np.isfinite(lower) & np.isfinite(upper)).any():
            self.ax.fill_between(x, lower, upper, color=BAND, linewidth=0, zorder=1, label=label)
            self.key_area(BAND, label)

    def limits(self, rows: ArrayLike, lower: ArrayLike, upper: ArrayLike, **look: Any) -> None:
        """Draw a level bar from each lower to each upper limit, cut at the edge of the scale."""
        ends = np.clip(np.column_stack([lower, upper]), *self.ax.get_xlim())
        x = np.column_stack([ends, np.full(len(ends), np.nan)]).ravel()
        self.ax.plot(x, np.repeat(rows, 3), solid_capstyle="butt", **{"zorder": 2.5} | look)

    def key(self, mark: Mark, label: str, *, line: bool = False) -> None:
        """Explain a marker."""
        look = _look(mark) | ({"linestyle": "-", "linewidth": 1.5} if line else {})
        self._keys.append((Line2D([], [], **look), label))

    def key_area(self, colour: str, label: str, **look: Any) -> None:
        """Explain a fill."""
        self._keys.append((Patch(facecolor=colour, **{"linewidth": 0} | look), label))

    def remark(self, text: str) -> None:
        """Add a sentence under the key."""
        self._remarks.append(text)

    def write(self, x: float, y: float, text: str, **look: Any) -> None:
        """Put a few words among the data."""
        text, families = self._lettered(lettering.shortened(text, SMALL_SIZE, 270))
        look = {"fontsize": SMALL_SIZE, "color": INK, "zorder": 6, "va": "center"} | look
        _set_literal(self.ax.text(x, y, text, **look), families)

    def finish(self) -> Axes:
        """Add the heading, the key and the remarks, and make room for them."""
        ax = self.ax
        if self._off_scale:
            self.remark(f"Arrowheads at the edge stand for {self._off_scale:,} off the scale.")
        ticks = max(frame.tick_width(panel.yaxis) for panel in (ax, self._twin or ax))
        left = _EDGE + ticks + 6 + (LABEL_SIZE + 6 if ax.get_ylabel() else 0)
        outdent = left - _EDGE if self._own_figure else 0.0
        room = WIDTH - 2 * _EDGE if self._own_figure else frame.size_in_points(ax)[0]

        def corner(down: float) -> Any:
            return offset_copy(ax.transAxes, ax.figure.figure, -outdent, -down, units="points")

        text, families = self._lettered(lettering.shortened(self._heading, 11, room - outdent))
        title = ax.set_title(text, loc="left", fontsize=11, color=INK, y=1, pad=8)
        _set_literal(title, families)
        below = X_AXIS_ROOM + self._add_key(room, corner(X_AXIS_ROOM))
        for line in lettering.wrapped(" ".join(self._remarks), SMALL_SIZE, room):
            below += _KEY_ROW
            ax.text(0, 0, line, transform=corner(below - 3), size=SMALL_SIZE, color="#555555")
        if self._own_figure:
            right = max(12.0, frame.tick_width(ax.xaxis) / 2 + 2)
            frame.fit_figure(ax, left=left, right=right, height=self.height, below=below + 4)
            self._pin_labels(ticks)
        else:
            frame.make_room_below(ax, below - X_AXIS_ROOM)
        return ax

    def _pin_labels(self, ticks: float) -> None:
        """Fixed places line up the labels of two panels, and save measuring every tick."""
        ax = self.ax
        for panel in filter(None, (ax, self._twin)):
            place = offset_copy(ax.transAxes, ax.figure.figure, -ticks - 10, 0, units="points")
            panel.yaxis.set_label_coords(0, panel.yaxis.label.get_position()[1], place)
        place = offset_copy(ax.transAxes, ax.figure.figure, 0, -20, units="points")
        ax.xaxis.set_label_coords(0.5, 0, place)

    def _add_key(self, room: float, corner: Any) -> float:
        """Add the legend in as few rows as fit, and return its height."""
        if not self._keys:
            return 0.0
        labels = [lettering.shortened(text, SMALL_SIZE, WIDTH - 40) for _, text in self._keys]
        widths = [lettering.width(label, SMALL_SIZE) + _KEY_HANDLE for label in labels]
        columns = next(
            count
            for count in range(len(labels), 0, -1)
            if count == 1 or sum(map(max, np.array_split(widths, count))) <= room + SMALL_SIZE
        )
        legend = self.ax.legend(
            [handle for handle, _ in self._keys],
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
            text, families = self._lettered(label)
            entry.set_text(text)
            _set_literal(entry, families)
        return math.ceil(len(labels) / columns) * _KEY_ROW + 2

    def _arrows(self, place: Floats, mark: Mark) -> None:
        self._off_scale += len(place)
        x, y = np.nan_to_num(place).T
        level = (y >= 0) & (y <= 1)
        for head, beyond in zip(
            "^v<>", (y > 1, y < 0, level & (x < 0), level & (x > 1)), strict=True
        ):
            if beyond.any():
                at = np.unique(np.round(np.clip([x[beyond], y[beyond]], 0, 1) * 50) / 50, axis=1)
                look = _look(Mark(mark.colour, head, 4.5, hollow=True))
                self.ax.plot(*at, transform=self.ax.transAxes, clip_on=False, zorder=3, **look)

    def _lettered(self, text: str) -> tuple[str, list[str] | None]:
        return (text, None) if self._as_typed or text.isascii() else lettering.drawable(text)


def _set_literal(text: Text, families: list[str] | None) -> None:
    text.set_parse_math(False)
    text.set_usetex(False)
    if families:
        text.set_fontfamily(families)


def _look(mark: Mark, crowd: int = 0) -> dict[str, Any]:
    """The keywords for a series, whose markers shrink and fade as they crowd."""
    scale, alpha = (1.0, None) if crowd <= 80 else (0.7, 0.7) if crowd <= 500 else (0.5, 0.55)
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


def _with_margin(low: float, high: float, *, log: bool = False) -> tuple[float, float]:
    """A little more than low to high. An end at zero stays there."""
    if log:
        factor = max((high / low) ** 0.06, 1.03)
        return low / factor, high * factor
    margin = max((high - low) * 0.05, abs(high) * 1e-6) if high > low else abs(high) * 0.1 or 1.0
    return (low - margin if low else 0.0), high + margin
