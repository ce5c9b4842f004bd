"""The figures that set several K values side by side, each with its limits."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from kfield.display import percent, shown
from kfield.phrases import counted
from kfield.report.figures.drawing import Drawing, zeros_not_drawn
from kfield.report.figures.palette import INK, RESULT, SERIES, SKY, Mark
from kfield.report.figures.thinning import Floats, widened
from kfield.report.wording import leading_k, titled
from kfield.results.findings import Findings

if TYPE_CHECKING:
    from collections.abc import Mapping, Sequence

    from kfield.estimate import Estimate
    from kfield.report.figures.chart import Chart
    from kfield.results.holes import Survey
    from kfield.results.plots import Plot

_MOST_NAMES = 30


@dataclass(frozen=True)
class _Series:
    symbol: str
    label: str
    mark: Mark
    kind: str = "conductivity"


_SERIES = {
    "ka": _Series("Ka", "Ka, above the drains", SERIES[0]),
    "kb": _Series("Kb", "Kb, below the drains", SERIES[2]),
    "ka_per_head": _Series("λh", "Ka = λh, at the highest head", SERIES[3]),
    "kb_d": _Series(
        "Kb·d", "Kb·d, where Kb is unknown", Mark(INK, "s", hollow=True), "transmissivity"
    ),
    "holes": _Series("geometric mean", "Geometric mean of holes", RESULT),
}


@dataclass(frozen=True)
class _Row:
    """One line of a comparison. `holes` are the single values behind a survey's mean."""

    name: str
    estimates: Mapping[str, Estimate]
    holes: Sequence[float] = ()

    @property
    def first(self) -> float:
        return next(iter(self.estimates.values())).value


def _plot_row(plot: Plot, textbook: bool) -> _Row:
    estimates = leading_k(plot, textbook)
    if (per_head := estimates.pop("ka_per_head", None)) and plot.head_range:
        estimates["ka_per_head"] = per_head.scaled(plot.head_range[1])
    return _Row(plot.name, {name: k for name, k in estimates.items() if k.value > 0})


def _survey_row(survey: Survey, name: str) -> _Row:
    estimates = {"holes": survey.geometric_mean} if survey.geometric_mean else {}
    return _Row(name, estimates, survey.working.k if survey.working else ())


class _Comparison(Drawing[Findings]):
    """A row for each name, and K along a log scale."""

    @cached_property
    def plots(self) -> list[_Row]:
        rows = (_plot_row(plot, self.result.textbook) for plot in self.result.plots.values())
        return [row for row in rows if row.estimates]

    @cached_property
    def surveys(self) -> list[Survey]:
        return [survey for survey in self.result.surveys.values() if survey.geometric_mean]

    def say_rows(self, rows: Sequence[_Row]) -> str:
        """Each row of a few, or the lowest and the highest of many."""

        def say(row: _Row) -> str:
            values = (
                f"{_SERIES[name].symbol} {self.say_value(estimate, _SERIES[name].kind)}"
                for name, estimate in row.estimates.items()
            )
            return f"{row.name}: {', '.join(values)}"

        if len(rows) <= 5:
            return "; ".join(map(say, rows)) + "."
        ordered = sorted(rows, key=lambda row: row.first)
        return f"The lowest is {say(ordered[0])}; the highest is {say(ordered[-1])}."

    def draw_rows(self, chart: Chart, rows: Sequence[_Row]) -> None:
        """Draw the rows at y = 0, 1, 2, ..., on a y axis that is already set."""
        holes = np.concatenate([row.holes for row in rows]) * self.factor("conductivity")
        tables = {name: table for name in _SERIES if len(table := self._table(rows, name))}
        values = np.concatenate([holes, *(table[:, 1] for table in tables.values())])
        limits = np.concatenate([table[:, 2:].ravel() for table in tables.values()])
        low, high = np.log([values.min() / 2, values.max() * 2])
        ends = np.exp(widened(low, high, np.log(limits[limits > 0]), share=0.5))
        seen = np.concatenate([values, np.clip(limits[np.isfinite(limits)], *ends)])
        chart.x_axis(self._axis_label(tables), seen.min() / 1.05, seen.max() * 1.05, log=True)
        if len(holes):
            at = np.repeat(np.arange(len(rows)), [len(row.holes) for row in rows])
            jitter = np.random.default_rng(0).uniform(-0.28, 0.28, len(holes))
            chart.points(holes, at + jitter, Mark(SKY, "o", 4.5), "Single holes", on_top=False)
            chart.remark(zeros_not_drawn(self.result.surveys["all"].n_zero))
        for name, table in tables.items():
            series, (y, value, lower, upper) = _SERIES[name], table.T
            look: dict[str, Any] = (
                {"linewidth": 1.5} if len(rows) <= 80 else {"linewidth": 0.5, "alpha": 0.4}
            )
            chart.limits(y, lower, upper, look | {"color": series.mark.colour})
            chart.points(value, y, series.mark, None, crowd=len(rows))
            chart.key(series.mark, series.label)
        if np.isfinite(limits).any():
            chart.remark(f"Bars are {percent(self.result.confidence)} limits.")
        left, right = chart.ax.get_xlim()
        if ((limits < left) | (limits > right)).any():
            chart.remark("One that meets the edge goes on beyond it.")
        if self.result.textbook:
            chart.remark("These are the textbook figures.")

    def _table(self, rows: Sequence[_Row], name: str) -> Floats:
        """The y, value, lower and upper of one series. Two estimates share their row's height."""
        table = []
        for at, row in enumerate(rows):
            if name in row.estimates:
                k = row.estimates[name].scaled(self.factor(_SERIES[name].kind))
                shift = list(row.estimates).index(name) - (len(row.estimates) - 1) / 2
                table.append((at + 0.36 * shift, k.value, k.lower, k.upper))
        return np.array(table, float)

    def _axis_label(self, names: Mapping[str, object]) -> str:
        quantities = dict.fromkeys(
            f"{'Kb·d' if name == 'kb_d' else 'K'} ({shown(_SERIES[name].kind, self.units).label})"
            for name in names
        )
        return f"{' or '.join(quantities)}, log scale"


class PlotsCompared(_Comparison):
    name = "plots_compared"
    title = "The plots compared"

    def obstacle(self) -> str | None:
        return None if self.plots else "It has no plot with a K."

    def belongs_in_report(self) -> bool:
        return len(self.plots) > 1

    def alt(self) -> str:
        return (
            f"K with its limits for {counted(len(self.plots), 'plot')}. {self.say_rows(self.plots)}"
        )

    def draw(self, chart: Chart) -> None:
        rows = self.plots
        chart.heading = "K by plot"
        if len(rows) <= _MOST_NAMES:
            chart.named_rows([row.name for row in rows])
        else:
            rows = sorted(rows, key=lambda row: row.first)
            chart.y_axis("Number of plots with a lower K", -0.5, len(rows) - 0.5)
            chart.height = 260.0
            chart.remark(f"{len(rows):,} plots, in order of K.")
        self.draw_rows(chart, rows)


class KByGroup(_Comparison):
    name = "k_by_group"
    title = "K by group"

    def obstacle(self) -> str | None:
        return None if len(self.surveys) > 1 else "Its holes are not in groups."

    def belongs_in_report(self) -> bool:
        return len({survey.geometric_mean for survey in self.surveys}) > 1

    def alt(self) -> str:
        rows = [_survey_row(survey, survey.name) for survey in self.surveys]
        return (
            f"The holes' K by group, with each geometric mean and its limits. {self.say_rows(rows)}"
        )

    def draw(self, chart: Chart) -> None:
        surveys = _largest(self.surveys, _MOST_NAMES)
        chart.heading = "K by group"
        chart.named_rows([f"{survey.name} ({survey.n:,})" for survey in surveys])
        self.draw_rows(chart, [_survey_row(survey, survey.name) for survey in surveys])
        chart.remark("The number of holes is in brackets.")
        if len(surveys) < len(self.surveys):
            chart.remark(f"Only the largest {len(surveys)} of {len(self.surveys):,} are drawn.")


class HolesAgainstDrains(_Comparison):
    name = "holes_against_drains"
    title = "K from holes against K from drains"

    def obstacle(self) -> str | None:
        if self.surveys and self._with_k(self.plots):
            return None
        return "It takes both holes and a plot with a Ka or a Kb."

    def alt(self) -> str:
        holes = self.say_rows([_survey_row(self.surveys[0], "holes")])
        return (
            f"K from {holes} K from drains, plot by plot. {self.say_rows(self._with_k(self.plots))}"
        )

    def draw(self, chart: Chart) -> None:
        surveys, plots = _largest(self.surveys, 8), self._with_k(self.plots)
        room = _MOST_NAMES - len(surveys)
        if len(plots) > room:
            chart.remark(
                f"{room} of {len(plots):,} plots, evenly from the lowest K to the highest."
            )
            plots.sort(key=lambda row: row.first)
            plots = [plots[round(at)] for at in np.linspace(0, len(plots) - 1, room)]
        if len(surveys) < len(self.surveys):
            chart.remark(f"The largest {len(surveys)} of {len(self.surveys):,} surveys.")
        rows = [_survey_row(survey, f"Holes: {survey.name}") for survey in surveys]
        rows += [_Row(titled("plot", row.name), row.estimates) for row in plots]
        chart.heading = "Holes and drains"
        chart.named_rows([row.name for row in rows])
        self.draw_rows(chart, rows)
        chart.line(chart.ax.get_xlim(), [len(surveys) - 0.5] * 2, INK, None, linewidth=0.5)
        across = [rows[0].first * self.factor("conductivity")] * 2
        look = {"linewidth": 0.8, "linestyle": (0, (4, 3)), "zorder": 1.8}
        chart.line(across, chart.ax.get_ylim(), RESULT.colour, "Mean of all holes", **look)

    @staticmethod
    def _with_k(rows: Sequence[_Row]) -> list[_Row]:
        """A transmissivity cannot be set against a hole's K."""
        kept = (
            _Row(row.name, {name: k for name, k in row.estimates.items() if name != "kb_d"})
            for row in rows
        )
        return [row for row in kept if row.estimates]


def _largest(surveys: Sequence[Survey], most: int) -> list[Survey]:
    names = {survey.name for survey in sorted(surveys, key=lambda survey: -survey.n)[:most]}
    return [survey for survey in surveys if survey.name in names]
