"""The designs of a study: the three steps put together, with what their reader should know."""

from kfield.design.request.keywords import read_scenario
from kfield.design.scenarios.table import make_design, make_designs

__all__ = ["make_design", "make_designs", "read_scenario"]
