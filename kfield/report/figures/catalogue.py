"""Which figures a result has. Nothing is drawn, nor matplotlib loaded, until one is rendered."""

from dataclasses import dataclass
from typing import Any

from kfield.display import UnitSystem, printable
from kfield.report.figures.comparisons import HolesAgainstDrains, KByGroup, PlotsCompared
from kfield.report.figures.designs import CrossSection, SpacingAgainstRate
from kfield.report.figures.drawing import Drawing
from kfield.report.figures.holes import HoleReadings, LogProbability
from kfield.report.figures.maps import KMap
from kfield.report.figures.plots import EntranceHead, Pattern, PatternSquared, Residuals
from kfield.report.figures.timelines import KOverTime, Log
from kfield.results.designs import Design
from kfield.results.findings import Findings
from kfield.results.holes import Hole, Survey
from kfield.results.plots import Plot

DRAWINGS: dict[type, tuple[type[Drawing[Any]], ...]] = {
    Plot: (Pattern, PatternSquared, Log, Residuals, EntranceHead, KOverTime),
    Hole: (HoleReadings,),
    Survey: (LogProbability,),
    Design: (SpacingAgainstRate, CrossSection),
    Findings: (PlotsCompared, KByGroup, KMap, HolesAgainstDrains),
}


@dataclass(frozen=True)
class Image:
    """An SVG, with its size in CSS pixels."""

    svg: bytes
    width: int
    height: int


class Illustration:
    """One figure of a report."""

    def __init__(self, drawing: Drawing[Any]) -> None:
        self._drawing = drawing
        self.name = drawing.name
        self.title = drawing.title

    @property
    def alt(self) -> str:
        """What the figure shows, in plain text."""
        return printable(self._drawing.alt())

    def render(self) -> Image:
        """Draw the figure."""
        from kfield.report.figures.svg import render

        return Image(*render(self._drawing))


def figures_of(
    result: Plot | Hole | Survey | Design | Findings, units: UnitSystem
) -> list[Illustration]:
    """The figures that belong in a report on this result, in reading order."""
    kinds = next(kinds for owner, kinds in DRAWINGS.items() if isinstance(result, owner))
    drawings = (kind(result, units) for kind in kinds)
    return [Illustration(drawing) for drawing in drawings if drawing.belongs_in_report()]
