"""The terminal summary: the findings in a screenful, however large the study."""

import re
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import TypeVar

from kfield.display import UnitSystem, format_estimate, percent, printable
from kfield.estimate import Estimate
from kfield.report import wording
from kfield.report.sentences import in_units, sentence_in_units
from kfield.report.wording import K_TERMS, counted
from kfield.results.designs import Design
from kfield.results.findings import Findings
from kfield.results.holes import Hole, Survey
from kfield.results.plots import Plot
from kfield.results.reading import ColumnReading, TableReading

__all__ = ["in_units", "summary_lines"]

Item = TypeVar("Item")

# A list of up to _WHOLE items is printed whole; of a longer one, the first few.
_WHOLE, _FIRST = 8, 3


def summary_lines(findings: Findings, units: UnitSystem) -> list[str]:
    """What was read, then K and the spacings with their limits. The notes are not included."""
    say = _Summary(findings, units)
    used_tables = [table for table in findings.reading if table.table]
    # A survey of one hole, or a list of the values typed in, would only repeat what is known.
    surveys = [survey for survey in findings.surveys.values() if len(findings.holes) > 1]
    holes = [hole for hole in findings.holes.values() if hole.method != "known" or not surveys]
    paragraphs = (
        _listed(used_tables, say.table, "table", lambda table: str(table.table)),
        _listed(findings.plots.values(), say.plot, "plot", wording.plot_outcome),
        _listed(holes, say.hole, "hole", wording.hole_verdict),
        _listed(surveys, say.survey, "survey"),
        _listed(findings.designs.values(), say.design, "design", lambda design: design.status),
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
        outcomes = f" (in all: {wording.tally(map(outcome, items))})" if outcome else ""
        lines.append(f"... and {counted(len(items) - _FIRST, f'more {noun}')}{outcomes}")
    return lines


def _column(column: ColumnReading) -> str:
    """`C head (cm)`."""
    letter = re.match(r"[A-Z]*", column.cells.rpartition("!")[2])
    unit = column.unit and f"({column.unit})"
    return " ".join(part for part in (letter and letter[0], column.role, unit) if part)


@dataclass(frozen=True)
class _Summary:
    findings: Findings
    units: UnitSystem

    def table(self, table: TableReading) -> Iterator[str]:
        columns = ", ".join(map(_column, table.columns))
        yield f"Read {table.cells}   {table.table}, {counted(table.rows, 'row')}   {columns}"
        for column in table.columns:
            if column.inferred:
                yield f"  {column.role}: {sentence_in_units(column.inferred, self.units, True)}"
        if table.left_out:
            yield f"  left out: {wording.reasons(table.left_out)}"

    def plot(self, plot: Plot) -> Iterator[str]:
        yield f"Plot {plot.name}   {wording.plot_verdict(plot)}   {wording.readings_used(plot)}"
        textbook = self.findings.textbook
        for name, k in wording.leading_k(plot, textbook).items():
            other = getattr(plot if textbook else plot.textbook, name)
            term = K_TERMS[name]
            yield self._line(term.symbol, k, term.kind) + self._beside(other, term.kind, "weighted")
        if plot.rows.dropped:
            yield f"  left out  {wording.reasons(plot.rows.dropped)}"

    def hole(self, hole: Hole) -> Iterator[str]:
        k = wording.leading_hole_k(hole, self.findings.textbook)
        yield f"Hole {hole.name}   {wording.hole_verdict(hole)}"
        if k is None:
            return
        other = hole.textbook.k if k is hole.k else hole.k
        beside = "" if hole.method == "known" else self._beside(other, "conductivity", "refined")
        yield self._line("K", k, "conductivity") + beside
        if lower := wording.leading_lower_k(hole, self.findings.textbook):
            yield self._line("K lower", lower, "conductivity")

    def survey(self, survey: Survey) -> Iterator[str]:
        yield f"Survey {survey.name}   geometric mean of {wording.survey_size(survey)}"
        if survey.geometric_mean:
            yield self._line("K", survey.geometric_mean, "conductivity")

    def design(self, design: Design) -> Iterator[str]:
        answer, kind = wording.design_answer(design)
        if answer is None:
            yield f"Design {design.name}   refused"
            return
        givens = wording.design_givens(design, self.units)
        yield f"Design {design.name}   {wording.method_name(design.method)}   {givens}"
        yield self._line(design.solved, answer, kind)
        if cautious := wording.cautious_spacing(design, self.units):
            confidence = wording.one_sided(self.findings)
            yield f"  cautious  {cautious:<8}   meets the criterion with {confidence} confidence"

    def _line(self, label: str, estimate: Estimate, kind: str) -> str:
        value, limits = format_estimate(estimate, kind, self.units)
        level = percent(self.findings.confidence)
        return f"  {label:<10}{value:<8}   " + (
            f"{level} limits {limits}" if limits else "no limits"
        )

    def _beside(self, other: Estimate | None, kind: str, own: str) -> str:
        """The figure that does not feed the designs. `own` names kfield's own method."""
        if other is None:
            return ""
        label = f"textbook; {own}" if self.findings.textbook else "textbook"
        return f"   ({label} {format_estimate(other, kind, self.units)[0]})"
