"""The figures of one hole and of one survey."""

from __future__ import annotations

from itertools import cycle
from statistics import NormalDist
from typing import TYPE_CHECKING

import numpy as np

from kfield.display import percent
from kfield.estimate import Estimate
from kfield.phrases import counted
from kfield.report.figures.drawing import NOT_SAVED, REFUSED, Drawing, zeros_not_drawn
from kfield.report.figures.palette import INK, LEFT_OUT, RESULT, SERIES, USED, VERMILION, Mark
from kfield.report.figures.thinning import widened
from kfield.report.wording import titled
from kfield.results.holes import Hole, Survey

if TYPE_CHECKING:
    from kfield.report.figures.chart import Chart

_PERCENTAGES = ((0.1, 1, 5, 20, 50, 80, 95, 99, 99.9), (1, 5, 10, 25, 50, 75, 90, 95, 99))


class HoleReadings(Drawing[Hole]):
    """An inversed hole is drawn on a log scale, where its fit is straight (ILRI 16, eq. 12.14)."""

    name = "hole_readings"
    title = "Readings and fit"

    def obstacle(self) -> str | None:
        if self.result.status == "refused":
            return REFUSED
        if self.result.method == "known":
            return "Its K was given, so it has no readings."
        return None if self.result.working else NOT_SAVED

    def alt(self) -> str:
        hole, runs = self.result, self.result.working or ()
        quantity = "h + r/2" if hole.method == "inversed" else "drawdown"
        return (
            f"{titled('hole', hole.name)}: {quantity} against time for "
            f"{counted(sum(len(run.time) for run in runs), 'reading')} in "
            f"{counted(len(runs), 'run')}, of which {sum(int(run.used.sum()) for run in runs):,} "
            "were used."
            + (f" The fit gives K = {self.say_estimate(hole.k, 'conductivity')}." if hole.k else "")
        )

    def draw(self, chart: Chart) -> None:
        runs = self.result.working or ()
        to_time, to_head = self.factor("seconds"), self.factor("small_length")
        time = np.concatenate([run.time for run in runs]) * to_time
        head = np.concatenate([run.head for run in runs]) * to_head
        used = np.concatenate([run.used for run in runs])
        inversed = self.result.method == "inversed"
        scaled = head[head > 0] if inversed else head
        low, high = widened(head[used].min(), head[used].max(), scaled, share=5.0)
        label = "h + r/2, log scale" if inversed else "Drawdown in the hole"
        chart.heading = titled("hole", self.result.name)
        chart.x_axis(self.label("Time", "seconds"), -0.0001 * time.max(), time.max())
        chart.y_axis(self.label(label, "small_length"), low, high, log=inversed and low > 0)
        for run, mark in zip(runs, cycle(SERIES)):
            x = run.time[run.used] * to_time
            fitted, alone = run.fitted[run.used] * to_head, len(runs) == 1
            estimate = self.result.k if alone and self.result.k else Estimate(run.k)
            k = f"K = {self.say_value(estimate, 'conductivity')}"
            chart.points(x, run.head[run.used] * to_head, mark, "Used (#)" if alone else None)
            if alone:
                chart.line(x, fitted, VERMILION, f"Fit, {k}", zorder=2.5)
            else:
                chart.line(x, fitted, mark.colour, None, linewidth=1.2, zorder=2.5)
                if len(runs) <= len(SERIES):
                    chart.key(mark, f"{k}, run {run.name}", line=True)
        chart.points(time[~used], head[~used], LEFT_OUT, "Left out (#)", on_top=False)
        if len(runs) > len(SERIES):
            chart.remark(f"{len(runs):,} runs, each with its fit.")
        if self.result.interface_depth is not None:
            chart.remark("The K of a run through the interface is that of both layers together.")


class LogProbability(Drawing[Survey]):
    """ILRI 16, Figure 12.2: a log-normal K lies on the straight line."""

    name = "log_probability"
    title = "K on log-probability paper"

    def obstacle(self) -> str | None:
        if self.result.n < 2:
            return "It takes two or more holes with a K above zero."
        return None if self.result.working else NOT_SAVED

    def belongs_in_report(self) -> bool:
        return self.result.n > 2 and super().belongs_in_report()

    def alt(self) -> str:
        survey = self.result
        assert survey.working is not None
        k = survey.working.k
        text = (
            f"{titled('survey', survey.name)}: the K of {counted(len(k), 'hole')}, "
            f"{self.say_range(k[0], k[-1], 'conductivity')}, against cumulative frequency."
        )
        if survey.geometric_mean:
            mean = self.say_estimate(survey.geometric_mean, "conductivity")
            text += f" The log-normal line passes through the geometric mean, {mean}."
        return text

    def draw(self, chart: Chart) -> None:
        survey, to_k = self.result, self.factor("conductivity")
        assert survey.working is not None
        score, k = np.array(survey.working.normal_score), np.array(survey.working.k) * to_k
        outlier = np.isin(survey.working.holes, survey.outliers)
        reach = max(np.abs(score).max(), 1.3)
        chart.heading = titled("survey", survey.name)
        chart.x_axis("Cumulative frequency (%)", -reach, reach)
        chart.y_axis(self.label("K, log scale", "conductivity"), k.min(), k.max(), log=True)
        scores = {f"{p:g}": NormalDist().inv_cdf(p / 100) for p in _PERCENTAGES[int(reach < 2.3)]}
        ticks = {label: at for label, at in scores.items() if abs(at) <= reach * 1.1}
        chart.ax.set_xticks(list(ticks.values()), list(ticks))
        chart.points(score[~outlier], k[~outlier], USED, "Holes (#)")
        chart.points(score[outlier], k[outlier], Mark(INK, "s", hollow=True), "Outliers (#)")
        if survey.geometric_mean and survey.sd_ln is not None:
            mean, ends = survey.geometric_mean.scaled(to_k), np.array(chart.ax.get_xlim())
            line = mean.value * np.exp(survey.sd_ln * ends)
            chart.line(ends, line, VERMILION, "Log-normal", linewidth=1.4, zorder=2.5)
            if mean.lower is not None and mean.upper is not None:
                chart.line([0, 0], [mean.lower, mean.upper], VERMILION, None)
            chart.points([0], [mean.value], RESULT, None)
            value = self.say_value(survey.geometric_mean, "conductivity")
            level = percent(survey.working.confidence)
            chart.key(RESULT, f"Geometric mean {value}, with {level} limits")
        chart.remark(zeros_not_drawn(survey.n_zero))
