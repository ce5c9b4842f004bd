"""One more design from a finished study, as `Study.design` asks for it."""

from kfield.design.request.row import Request
from kfield.design.scenarios.table import row_designs
from kfield.fielddata import Scenario
from kfield.notes import Note
from kfield.options import Options
from kfield.results.designs import Design
from kfield.results.findings import Findings


def make_design(findings: Findings, scenario: Scenario) -> tuple[Design, list[Note]]:
    """The design and its notes, with the warnings on its sources: no report will show them."""
    (design,), notes = row_designs(findings, Request(scenario, Options(), "python"), set())
    sources = {design.source, *(layer.source for layer in design.layers)}
    inherited = [
        note
        for note in findings.notes
        if note.subject in sources
        and note.subject_kind in ("plot", "survey")
        and note.level == "warning"
        and note.code != "no-design-solution"
    ]
    return design, [*inherited, *notes]
