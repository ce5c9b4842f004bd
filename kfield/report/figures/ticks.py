"""Ticks that read as the plain numbers and dates that they are."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib import dates
from matplotlib.axis import Axis
from matplotlib.ticker import Formatter, Locator, MaxNLocator, NullLocator

from kfield.display import significant

_ROUND = (1, 2, 5, 10)


class _PlainNumbers(Formatter):
    """No offset, power or mathematical text. `aligned` gives all ticks the same decimals."""

    def __init__(self, *, aligned: bool) -> None:
        self._aligned = aligned

    def __call__(self, x: float, pos: int | None = None) -> str:
        return np.format_float_positional(x + 0.0, 12, fractional=False, trim="-")

    def format_ticks(self, values: list[float]) -> list[str]:
        largest = max(map(abs, values), default=0.0)
        numbers = [0.0 if self._aligned and abs(v) < largest * 1e-9 else v for v in values]
        labels = [self(number) for number in numbers]
        if max(map(len, labels), default=0) > 10:
            labels = [f"{number:.10g}" for number in numbers]
        elif self._aligned:
            decimals = max((len(label.partition(".")[2]) for label in labels), default=0)
            labels = [f"{number:.{decimals}f}" if number else "0" for number in numbers]
        return [label.replace("-", "−") for label in labels]


class _RoundLogTicks(Locator):
    """A few round numbers on a log axis, whether it spans a few percent or ten decades."""

    def __call__(self) -> Sequence[float]:
        assert self.axis is not None
        return self.tick_values(*sorted(self.axis.get_view_interval()))

    def tick_values(self, vmin: float, vmax: float) -> Sequence[float]:
        if vmax < 3 * vmin:
            return list(MaxNLocator(7, steps=_ROUND).tick_values(vmin, vmax))
        decades = range(math.floor(math.log10(vmin)), math.ceil(math.log10(vmax)) + 1)
        most = 7 if vmin > 0.001 and vmax < 10_000 else 5
        for steps in ((1, 1.5, 2, 3, 5, 7), (1, 2, 5), (1, 3), (1,)):
            ticks = [float(significant(s * 10.0**d)) for d in decades for s in steps]
            ticks = [tick for tick in ticks if vmin <= tick <= vmax]
            if len(ticks) <= most:
                return ticks
        return ticks[:: math.ceil(len(ticks) / most)]


def number_ticks(axis: Axis, *, log: bool = False, most: int = 7) -> None:
    """Put round numbers along an axis."""
    axis.set_major_locator(_RoundLogTicks() if log else MaxNLocator(most, steps=_ROUND))
    axis.set_major_formatter(_PlainNumbers(aligned=not log))
    axis.set_minor_locator(NullLocator())


def date_ticks(axis: Axis) -> None:
    """Put dates along an axis, each as short as its neighbours allow."""
    ticks = dates.AutoDateLocator("UTC", minticks=3, maxticks=7)  # type: ignore[no-untyped-call]
    labels = dates.ConciseDateFormatter(  # type: ignore[no-untyped-call]
        ticks,
        "UTC",
        formats=["%Y", "%b", "%d %b", "%H:%M", "%H:%M", "%M:%S"],
        zero_formats=["", "%Y", "%d %b", "%d %b", "%H:%M", "%H:%M"],
        show_offset=False,
    )
    axis.set_major_locator(ticks)
    axis.set_major_formatter(labels)


def tick_labels(axis: Axis) -> list[str]:
    """The labels, without making the ticks."""
    return axis.get_major_formatter().format_ticks(list(axis.get_majorticklocs()))
