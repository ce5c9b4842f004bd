"""One more design from a finished study, as `Study.design` asks for it."""

from kfield.design.request.row import Request
from kfield.design.scenarios.table import row_designs
from kfield.fielddata import Scenario
from kfield.notes import Note
from kfield.options import Options
from kfield.results.designs import Design
from kfield.results.findings import Findings


def make_design(findings: Findings, scenario: Scenario) -> tuple[Design, list[Note]]:
    """The design and its notes, with the warnings on its sources: no report will show them.

    The method `all` gives the design whose answer is the most cautious.
    """
    designs, notes = row_designs(findings, Request(scenario, Options(), "python"), set())
    design = min(designs, key=_boldness)
    sources = {design.source, *(layer.source for layer in design.layers)}
    inherited = [
        note
        for note in findings.notes
        if note.subject in sources
        and note.subject_kind in ("plot", "survey")
        and note.level == "warning"
        and note.code != "no-design-solution"
    ]
    own = [note for note in notes if note.subject in (None, design.name)]
    return design, list(dict.fromkeys([*inherited, *own]))


def _boldness(design: Design) -> float:
    answer = design.solution or design.spacing
    return 0.0 if answer is None else -answer.value if design.solved == "head" else answer.value
