"""The designs of a study: the three steps put together, with what their reader should know."""

from collections.abc import Sequence

from kfield.design.request.keywords import read_scenario
from kfield.design.scenarios.defaults import default_designs
from kfield.design.scenarios.single import make_design
from kfield.design.scenarios.table import table_designs
from kfield.fielddata import Scenario
from kfield.notes import Note
from kfield.options import Options
from kfield.results.designs import Design
from kfield.results.findings import Findings

__all__ = ["make_design", "make_designs", "read_scenario"]


def make_designs(
    findings: Findings, scenarios: Sequence[Scenario], options: Options
) -> tuple[list[Design], list[Note]]:
    """The designs of the Design table, or else one for each plot and survey, with their notes."""
    if scenarios:
        designs, notes = table_designs(findings, scenarios, options)
    else:
        designs, notes = default_designs(findings, options)
    return designs, list(dict.fromkeys(notes))
