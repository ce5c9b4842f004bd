"""The figures of a drained plot over time: its log, and the K of each event."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from kfield.estimate import Estimate
from kfield.phrases import counted
from kfield.report.figures.palette import BLUE, LEFT_OUT, SILVER, USED, VERMILION
from kfield.report.figures.plots import PlotDrawing
from kfield.report.figures.thinning import Floats, bulk_range, envelope, widened
from kfield.report.wording import K_TERMS, leading_k

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from numpy.typing import NDArray

    from kfield.report.figures.chart import Chart

_MOST_ROWS_AS_A_LINE = 4000
_MOST_ROWS_AS_POINTS = 300
_SLICES = 400


class Log(PlotDrawing):
    name = "log"
    title = "Head and discharge over time"

    def lack(self) -> str | None:
        times = self._times()
        dated = times[~np.isnat(times)]
        return None if len(dated) and np.ptp(dated) else "It takes readings at two or more times."

    def alt(self) -> str:
        times = self._times()
        first, last = (np.datetime_as_string(end(times), "D") for end in (np.nanmin, np.nanmax))
        return (
            f"{self.subject}: head and discharge from {first} to {last}. Of "
            f"{counted(len(times), 'reading')}, the {self.result.rows.used:,} that were used are "
            f"marked; they have heads of {self.say_used('h', 'length')} and discharges of "
            f"{self.say_used('q', 'rate')}."
        )

    def draw(self, chart: Chart) -> None:
        times = self._times()
        order = np.argsort(times, kind="stable")[: (~np.isnat(times)).sum()]
        days, used = chart.date_axis(times[order]), self.used[order]
        h, q = self.column("h", "length")[order], self.column("q", "rate")[order]
        chart.heading = self.subject
        upper, lower = _scale(h, used), _scale(q, used)
        panels = chart.two_panels(
            (self.label("Head, h", "length"), *upper), (self.label("Discharge, q", "rate"), *lower)
        )
        if len(days) > _MOST_ROWS_AS_A_LINE:
            trace = _as_envelope
            chart.remark(f"Each of {_SLICES} slices of time shows its lowest to highest reading.")
        elif self.working.is_log or len(days) > _MOST_ROWS_AS_POINTS:
            trace = _as_line
        else:
            trace = _as_points
        off_scale = 0
        for ax, values, (low, high) in zip(panels, (h, q), (upper, lower), strict=True):
            trace(ax, days, np.clip(values, low, high), used)
            off_scale += int(((values < low) | (values > high)).sum())
        self._explain(chart, used, as_points=trace is _as_points)
        if undated := len(times) - len(days):
            chart.remark(f"{counted(undated, 'row')} with no date cannot be drawn.")
        if off_scale:
            chart.remark(f"Off the scale, and drawn at its edge: {counted(off_scale, 'value')}.")

    def _explain(self, chart: Chart, used: NDArray[np.bool_], *, as_points: bool) -> None:
        recessions = self.working.is_log and not used.all()
        kept = f"{'Recessions used' if recessions else 'Used'} ({counted(int(used.sum()), 'row')})"
        left_out = f"Left out ({(~used).sum():,})"
        if as_points:
            chart.key(USED, kept)
        else:
            chart.key_area(BLUE, kept)
        if used.all():
            return
        if as_points:
            chart.key(LEFT_OUT, left_out)
        else:
            chart.key_area(SILVER, left_out)

    def _times(self) -> NDArray[np.datetime64]:
        return np.asarray(self.working.rows["time"], "datetime64[us]")


def _scale(values: Floats, used: NDArray[np.bool_]) -> tuple[float, float]:
    """From zero, around the rows used, and around those left out that would not squash them."""
    kept = values[used] if used.any() else values
    return widened(min(kept.min(), 0), max(kept.max(), 0), values, share=2.0)


def _as_points(ax: Axes, days: Floats, values: Floats, used: NDArray[np.bool_]) -> None:
    ax.plot(*_broken_at_gaps(days, values), color=SILVER, linewidth=0.8)
    for mark, rows in ((LEFT_OUT, ~used), (USED, used)):
        look: dict[str, Any] = {"color": mark.colour, "markersize": 3.5, "clip_on": False}
        ax.plot(days[rows], values[rows], mark.marker, **look)


def _as_line(ax: Axes, days: Floats, values: Floats, used: NDArray[np.bool_]) -> None:
    ax.plot(*_broken_at_gaps(days, values), color=SILVER, linewidth=0.8)
    x, y = _broken_at_gaps(days, np.where(used, values, np.nan))
    ax.plot(x, y, color=BLUE, linewidth=1.3)
    known = np.pad(np.isfinite(y), 1)
    alone = known[1:-1] & ~known[:-2] & ~known[2:]
    ax.plot(x[alone], y[alone], "o", color=BLUE, markersize=1.8, markeredgewidth=0)


def _as_envelope(ax: Axes, days: Floats, values: Floats, used: NDArray[np.bool_]) -> None:
    edges = np.linspace(days[0], days[-1], _SLICES + 1)
    x = np.repeat((edges[:-1] + edges[1:]) / 2, 3)
    for colour, rows in ((SILVER, slice(None)), (BLUE, used)):
        low, high = envelope(days[rows], values[rows], edges)
        strokes = np.column_stack([low, high, np.full(_SLICES, np.nan)]).ravel()
        ax.plot(x, strokes, color=colour, linewidth=0.9, solid_capstyle="round", snap=False)


def _broken_at_gaps(days: Floats, values: Floats) -> tuple[Floats, Floats]:
    """No line is drawn across a time without readings."""
    steps = np.diff(days)
    gaps = np.flatnonzero(steps > 4 * np.median(steps)) + 1
    return np.insert(days, gaps, np.nan), np.insert(values, gaps, np.nan)


class KOverTime(PlotDrawing):
    """An event's K is the plot's times its observed over its fitted flow.

    Pattern III has two conductivities, which one event cannot tell apart, so it shows that ratio.
    """

    name = "k_over_time"
    title = "K over time"

    def lack(self) -> str | None:
        return None if len(self._events()) > 1 else "It takes dated readings of two or more events."

    def alt(self) -> str:
        ratio = self._events()["ratio"]
        return (
            f"{self.subject}: the K of each of {counted(len(ratio), 'event')} against its date. "
            f"It runs from {ratio.min():.2f} to {ratio.max():.2f} times the K of the whole plot: "
            f"{ratio.iloc[0]:.2f} in the first event and {ratio.iloc[-1]:.2f} in the last."
        )

    def draw(self, chart: Chart) -> None:
        events = self._events()
        k, axis_label, line_label = self._whole_plot()
        y = np.asarray(events["ratio"], float) * k.value
        low, high = np.exp(bulk_range(np.log(y)))
        chart.heading = self.subject
        x = chart.date_axis(np.asarray(events["start"], "datetime64[us]"))
        chart.y_axis(axis_label, min(low, k.value / 1.25), max(high, k.value * 1.25), log=True)
        chart.points(x, y, USED, "Events (#)")
        ends = chart.ax.get_xlim()
        chart.line(ends, [k.value] * 2, VERMILION, line_label, linewidth=1.4)
        if k.lower and k.upper and k.lower > 0:
            chart.band(ends, [k.lower] * 2, [k.upper] * 2, self.working.confidence)

    def _whole_plot(self) -> tuple[Estimate, str, str]:
        """The plot's K in the figure's unit, and the labels of the axis and of the line."""
        estimates = leading_k(self.result, textbook=False)
        if len(estimates) != 1:
            return Estimate(1.0), "Event's K ÷ plot's K (log scale)", "Whole plot, Ka and Kb"
        ((name, k),) = estimates.items()
        term = K_TERMS[name]
        return (
            k.scaled(self.factor(term.kind)),
            self.label(f"{term.symbol}, log scale", term.kind),
            f"Whole plot, {self.say_value(k, term.kind)}",
        )

    def _events(self) -> Any:
        events = self.working.events
        return events[events["ratio"].between(1e-50, 1e50)] if len(events) else events
