"""The first sheet: each result on a line, with the textbook's figure beside it."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from kfield.display import UnitSystem, format_estimate, percent, shown
from kfield.estimate import Estimate
from kfield.notes import SubjectKind
from kfield.phrases import listed
from kfield.report import wording
from kfield.report.sentences import in_units
from kfield.report.workbook.table import Column, Rounded, Table, with_unit
from kfield.results.findings import Findings

_MOST_HOLES = 20
_MOST_FILES = 5


@dataclass(frozen=True)
class _Line:
    subject_kind: SubjectKind
    name: str
    finding: str | None = None  # None if it was refused
    quantity: str | None = None
    kind: str = "conductivity"
    estimate: Estimate | None = None
    textbook: Estimate | None = None


def summary_table(findings: Findings, units: UnitSystem, remarks: Sequence[str]) -> Table:
    """The findings of the plots, of the holes if they are few, the surveys and the designs."""
    lines = [*_plot_lines(findings), *_hole_lines(findings), *_design_lines(findings, units)]
    worries = Counter((n.subject_kind, n.subject) for n in findings.notes if n.level == "warning")
    errors = in_units([note for note in findings.notes if note.level == "error"], units)
    refusals = {(note.subject_kind, note.subject): f"Refused. {note.message}" for note in errors}
    level = percent(findings.confidence)
    columns = [
        Column("Of", [line.subject_kind for line in lines]),
        Column("Name", [line.name for line in lines]),
        Column(
            "Quantity (unit)", [x.quantity and with_unit(x.quantity, x.kind, units) for x in lines]
        ),
    ]
    for textbook, headers in (
        (False, ("Result", f"Lower {level} limit", f"Upper {level} limit")),
        (True, ("Textbook result", "Textbook lower limit", "Textbook upper limit")),
    ):
        cells = [_numbers(x.textbook if textbook else x.estimate, x.kind, units) for x in lines]
        columns += [
            Column(header, [row[at] for row in cells], pale=textbook)
            for at, header in enumerate(headers)
        ]
    columns += [
        Column("Warnings", [worries[line.subject_kind, line.name] or None for line in lines]),
        Column("Basis", [x.finding or refusals.get((x.subject_kind, x.name)) for x in lines]),
    ]
    title = "Hydraulic conductivity and spacing" if findings.designs else "Hydraulic conductivity"
    return Table("Summary", columns, title, [*_remarks(findings), *remarks], frozen_columns=0)


def _remarks(findings: Findings) -> Iterator[str]:
    files = [source.file for source in findings.inputs]
    origin = f" from {listed(files, _MOST_FILES)}" if files else ""
    worries = wording.alarms(findings.notes)
    verdict = f"Read the {worries} in the Notes sheet." if worries else "No warnings."
    yield f"Made by kfield {findings.kfield}{origin}. {verdict}"
    sentences = []
    if findings.plots:
        sentences.append("A plot's result is the weighted fit.")
    if any(hole.method != "known" for hole in findings.holes.values()):
        sentences.append("A hole's result uses the readings that pass the checks.")
    if sentences:
        fed = "The textbook results" if findings.textbook else "The results in the dark columns"
        sentences += [
            "The textbook result follows ILRI 16, chapter 12.",
            f"{fed} feed the surveys and designs.",
        ]
    if findings.designs:
        sentences.append("A spacing's lower limit is the cautious spacing.")
    yield " ".join(sentences)


def _plot_lines(findings: Findings) -> Iterator[_Line]:
    for plot in findings.plots.values():
        if plot.status == "refused":
            yield _Line("plot", plot.name)
            continue
        finding = f"{wording.plot_verdict(plot)}; {wording.readings_used(plot)}"
        names = wording.leading_k(plot, False) | wording.leading_k(plot, True)
        for name, term in wording.K_TERMS.items():
            if name in names:
                both = getattr(plot, name), getattr(plot.textbook, name)
                yield _Line("plot", plot.name, finding, term.symbol, term.kind, *both)
        if not names:
            yield _Line("plot", plot.name, finding)


def _hole_lines(findings: Findings) -> Iterator[_Line]:
    for hole in findings.holes.values() if len(findings.holes) <= _MOST_HOLES else ():
        if hole.status == "refused":
            yield _Line("hole", hole.name)
            continue
        method = wording.HOLE_METHODS.get(hole.method or "", "")
        yield _Line(
            "hole",
            hole.name,
            method,
            "K",
            estimate=hole.k,
            textbook=None if hole.method == "known" else hole.textbook.k,
        )
        if hole.k_lower_layer:
            both = hole.k_lower_layer, hole.textbook.k_lower_layer
            yield _Line("hole", hole.name, method, "K of the lower layer", "conductivity", *both)
    for survey in findings.surveys.values():
        finding = f"geometric mean of {wording.survey_size(survey)}"
        yield _Line("survey", survey.name, finding, "K", estimate=survey.geometric_mean)


def _design_lines(findings: Findings, units: UnitSystem) -> Iterator[_Line]:
    for design in findings.designs.values():
        if design.status == "refused":
            yield _Line("design", design.name)
            continue
        answer, kind = wording.design_answer(design)
        finding = f"{wording.method_name(design.method)}; {wording.design_givens(design, units)}"
        yield _Line("design", design.name, finding, design.solved.capitalize(), kind, answer)


def _numbers(estimate: Estimate | None, kind: str, units: UnitSystem) -> list[Rounded | None]:
    """The value and its limits, shown to the same digits as in the report."""
    if estimate is None:
        return [None] * 3
    digits = format_estimate(estimate, kind, units)[0].split()[0]
    decimals = len(digits.partition(".")[2])
    scaled = estimate.scaled(shown(kind, units).factor)
    numbers = (scaled.value, scaled.lower, scaled.upper)
    return [None if number is None else Rounded(number, decimals) for number in numbers]
