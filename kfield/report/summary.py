"""The terminal summary: the findings in a screenful, however large the study."""

import re
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import TypeVar

from kfield.display import UnitSystem, percent, printable
from kfield.estimate import Estimate
from kfield.phrases import counted, listed
from kfield.report import wording
from kfield.report.sentences import sentence_in_units
from kfield.report.wording import K_TERMS, titled
from kfield.results.designs import Design
from kfield.results.findings import Findings
from kfield.results.holes import Hole, Survey
from kfield.results.plots import Plot
from kfield.results.reading import ColumnReading, TableReading

Item = TypeVar("Item")

# A list of up to _WHOLE items is printed whole; of a longer one, the first few.
_WHOLE, _FIRST = 12, 3


def summary_lines(findings: Findings, units: UnitSystem) -> list[str]:
    """What was read, then K and the spacings with their limits. The notes are only counted."""
    say = _Summary(findings, units)
    alarms = wording.alarms(findings.notes)
    used_tables = [table for table in findings.reading if table.table]
    unused = [wording.table_place(findings, table) for table in findings.reading if not table.table]
    reading = _listed(used_tables, say.table, "table", lambda table: str(table.table))
    reading += [f"Not used: {listed(unused, _FIRST)}"] if unused else []
    # A survey of one hole, or a list of the values typed in, would only repeat what is known.
    surveys = [survey for survey in findings.surveys.values() if len(findings.holes) > 1]
    holes = [hole for hole in findings.holes.values() if hole.method != "known" or not surveys]
    paragraphs = (
        reading,
        _listed(findings.plots.values(), say.plot, "plot", wording.plot_outcome),
        _listed(holes, say.hole, "hole", wording.hole_verdict),
        _listed(surveys, say.survey, "survey"),
        _listed(findings.designs.values(), say.design, "design", _design_outcome),
        [f"See the notes before using these results: {alarms}."] if alarms else [],
    )
    lines = [line for paragraph in paragraphs if paragraph for line in ("", *paragraph)]
    return [printable(line).rstrip() for line in lines[1:]]


def _listed(
    items: Collection[Item],
    describe: Callable[[Item], Iterator[str]],
    noun: str,
    outcome: Callable[[Item], str] | None = None,
) -> list[str]:
    whole = len(items) <= _WHOLE
    lines = [line for item in islice(items, None if whole else _FIRST) for line in describe(item)]
    if not whole:
        outcomes = f". In all: {wording.tally(map(outcome, items))}" if outcome else ""
        lines.append(f"... and {counted(len(items) - _FIRST, f'more {noun}')}{outcomes}")
    return lines


def _design_outcome(design: Design) -> str:
    return "refused" if design.status == "refused" else f"by {wording.method_name(design.method)}"


def _column(column: ColumnReading) -> str:
    """`C head (cm)`, or `B4 radius (cm)` for a single cell."""
    letter = re.match(r"[A-Z]+\d+$|[A-Z]*", column.cells.rpartition("!")[2])
    unit = column.unit and f"({column.unit})"
    return " ".join(
        part for part in (letter and letter[0], wording.role_name(column.role), unit) if part
    )


@dataclass(frozen=True)
class _Summary:
    findings: Findings
    units: UnitSystem

    def table(self, table: TableReading) -> Iterator[str]:
        columns = ", ".join(map(_column, table.columns[:_WHOLE]))
        if more := len(table.columns[_WHOLE:]):
            columns += f" and {more:,} more"
        place = wording.table_place(self.findings, table)
        yield f"Read {place}   {table.table}, {counted(table.rows, 'row')}   {columns}"
        # A wide table may have the same thing inferred for each of a hundred columns.
        inferred = {(column.role, column.inferred): None for column in table.columns}
        for role, text in islice((pair for pair in inferred if pair[1]), _WHOLE):
            yield f"  {wording.role_name(role)}: {sentence_in_units(text or '', self.units, True)}"
        if table.left_out:
            yield f"  left out: {wording.reasons(table.left_out)}"
        if table.ignored:
            yield f"  not used: {wording.quoted(table.ignored, _FIRST)}"

    def plot(self, plot: Plot) -> Iterator[str]:
        used = wording.readings_used(plot) if plot.status == "ok" else ""
        yield f"{titled('plot', plot.name)}   {wording.plot_verdict(plot)}   {used}"
        textbook = self.findings.textbook
        for name, k in wording.leading_k(plot, textbook).items():
            other, kind = getattr(plot if textbook else plot.textbook, name), K_TERMS[name].kind
            yield self._line(K_TERMS[name].symbol, k, kind) + self._beside(k, other, kind)
        if plot.rows.dropped and plot.status == "ok":
            yield f"  left out  {wording.reasons(plot.rows.dropped)}"

    def hole(self, hole: Hole) -> Iterator[str]:
        k = wording.leading_hole_k(hole, self.findings.textbook)
        yield f"{titled('hole', hole.name)}   {wording.hole_verdict(hole)}"
        if k is None:
            return
        other = None if hole.method == "known" else hole.textbook.k if k is hole.k else hole.k
        yield self._line("K", k, "conductivity") + self._beside(k, other, "conductivity", "refined")
        if lower := wording.leading_lower_k(hole, self.findings.textbook):
            yield self._line("K lower", lower, "conductivity")

    def survey(self, survey: Survey) -> Iterator[str]:
        yield f"{titled('survey', survey.name)}   geometric mean of {wording.survey_size(survey)}"
        if survey.geometric_mean:
            yield self._line("K", survey.geometric_mean, "conductivity")

    def design(self, design: Design) -> Iterator[str]:
        title = titled("design", design.name)
        answer, kind = wording.design_answer(design)
        if answer is None:
            yield f"{title}   refused"
            return
        givens = wording.design_givens(design, self.units)
        yield f"{title}   {wording.method_name(design.method)}   {givens}"
        yield self._line(design.solved, answer, kind)
        if cautious := wording.cautious_spacing(design, self.units):
            confidence = wording.one_sided(self.findings)
            yield f"  cautious  {cautious:<10} meets the criterion with {confidence} confidence"
        if design.ideal_spacing:
            ideal = self._line("ideal", design.ideal_spacing, "length")
            yield f"{ideal}   (with no entrance resistance)"

    def _line(self, label: str, estimate: Estimate, kind: str) -> str:
        value, limits = wording.value_and_limits(estimate, kind, self.units)
        level = percent(self.findings.confidence)
        return f"  {label:<10}{value:<10} {f'{level} limits {limits}' if limits else 'no limits'}"

    def _beside(
        self, leading: Estimate, other: Estimate | None, kind: str, own: str = "weighted"
    ) -> str:
        """The figure that does not feed the designs. `own` names kfield's own method."""
        if other is None:
            return ""
        label = f"textbook; {own}" if self.findings.textbook else "textbook"
        return f"   ({label} {wording.to_the_digits_of(leading, other.value, kind, self.units)})"
