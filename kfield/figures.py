"""The report's figures, each as a function of a result that takes and returns a matplotlib Axes.

Without `ax`, a figure is made that shows itself in a notebook; save it by `ax.figure.savefig`.
`units` is "si" or "us". A figure that does not apply raises `kfield.InputError` with the reason.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from kfield.notes import refusal
from kfield.options import read_choice
from kfield.report.figures import comparisons, designs, holes, maps, plots, timelines
from kfield.report.figures.catalogue import DRAWINGS
from kfield.results.findings import Findings

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from kfield.display import UnitSystem
    from kfield.report.figures.drawing import Drawing
    from kfield.results.designs import Design
    from kfield.results.holes import Hole, Survey
    from kfield.results.plots import Plot

__all__ = [
    "cross_section",
    "entrance_head",
    "hole_readings",
    "holes_against_drains",
    "k_by_group",
    "k_map",
    "k_over_time",
    "log",
    "log_probability",
    "pattern",
    "pattern_squared",
    "plots_compared",
    "residuals",
    "spacing_against_rate",
]


def pattern(result: Plot, ax: Axes | None = None, *, units: UnitSystem = "si") -> Axes:
    """q/h′ against h*, with the weighted fit, its band and the rows left out.

    For Procedure 3 it has the three two-way lines too.
    """
    return _draw(plots.Pattern, result, ax, units)


def pattern_squared(result: Plot, ax: Axes | None = None, *, units: UnitSystem = "si") -> Axes:
    """q/h′ against h*², where pattern IV is a line through the origin."""
    return _draw(plots.PatternSquared, result, ax, units)


def log(result: Plot, ax: Axes | None = None, *, units: UnitSystem = "si") -> Axes:
    """Head and discharge over time, with the recessions that were used marked."""
    return _draw(timelines.Log, result, ax, units)


def residuals(result: Plot, ax: Axes | None = None, *, units: UnitSystem = "si") -> Axes:
    """Observed over fitted q/h′, against h*."""
    return _draw(plots.Residuals, result, ax, units)


def entrance_head(result: Plot, ax: Axes | None = None, *, units: UnitSystem = "si") -> Axes:
    """Entrance head against discharge, with the fitted entrance resistance."""
    return _draw(plots.EntranceHead, result, ax, units)


def k_over_time(result: Plot, ax: Axes | None = None, *, units: UnitSystem = "si") -> Axes:
    """The K of each event over the K of the whole plot."""
    return _draw(timelines.KOverTime, result, ax, units)


def hole_readings(result: Hole, ax: Axes | None = None, *, units: UnitSystem = "si") -> Axes:
    """A hole's readings against time, with the fit of each run."""
    return _draw(holes.HoleReadings, result, ax, units)


def log_probability(result: Survey, ax: Axes | None = None, *, units: UnitSystem = "si") -> Axes:
    """A survey's K against cumulative frequency, with the log-normal line."""
    return _draw(holes.LogProbability, result, ax, units)


def plots_compared(result: Findings, ax: Axes | None = None, *, units: UnitSystem = "si") -> Axes:
    """The K of each plot of a study, with its limits."""
    return _draw(comparisons.PlotsCompared, result, ax, units)


def k_by_group(result: Findings, ax: Axes | None = None, *, units: UnitSystem = "si") -> Axes:
    """The holes of each group of a study, with their geometric mean and its limits."""
    return _draw(comparisons.KByGroup, result, ax, units)


def k_map(result: Findings, ax: Axes | None = None, *, units: UnitSystem = "si") -> Axes:
    """The holes of a study at their coordinates, by class of K."""
    return _draw(maps.KMap, result, ax, units)


def holes_against_drains(
    result: Findings, ax: Axes | None = None, *, units: UnitSystem = "si"
) -> Axes:
    """A study's K from holes beside its K from drains."""
    return _draw(comparisons.HolesAgainstDrains, result, ax, units)


def spacing_against_rate(
    result: Design, ax: Axes | None = None, *, units: UnitSystem = "si"
) -> Axes:
    """A design's spacing at other drainage rates, with its confidence band."""
    return _draw(designs.SpacingAgainstRate, result, ax, units)


def cross_section(result: Design, ax: Axes | None = None, *, units: UnitSystem = "si") -> Axes:
    """A section through a design: its layers, its drains or wells, and the water table."""
    return _draw(designs.CrossSection, result, ax, units)


def _draw(kind: type[Drawing[Any]], result: Any, ax: Axes | None, units: UnitSystem) -> Axes:
    from matplotlib.axes import Axes

    from kfield.report.figures.chart import Chart

    owner = next(owner for owner, kinds in DRAWINGS.items() if kind in kinds)
    noun = "study" if owner is Findings else owner.__name__.lower()
    if not isinstance(result, owner):
        example = "what kfield.analyse returns" if owner is Findings else f'study.{noun}s["A"]'
        raise refusal(
            "figure-wrong-argument",
            f"{kind.name} draws a {noun}, not a {type(result).__name__}. Pass {example}.",
        )
    if not isinstance(ax, Axes | None):
        raise refusal(
            "figure-wrong-argument",
            f"ax is a {type(ax).__name__}. Pass one matplotlib Axes, or leave it out.",
        )
    drawing = kind(result, read_choice(units, ("si", "us"), "units"))
    if obstacle := drawing.obstacle():
        subject = "this study" if owner is Findings else f'{noun} "{drawing.result.name}"'
        raise refusal("figure-does-not-apply", f"{kind.name} cannot draw {subject}. {obstacle}")
    chart = Chart(ax)
    drawing.draw(chart)
    return chart.finish()
