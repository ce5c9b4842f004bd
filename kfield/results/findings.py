"""A whole study's result: what every report is a view of."""

from __future__ import annotations

from dataclasses import dataclass, field

from kfield.notes import Note
from kfield.results.designs import Design
from kfield.results.holes import Hole, Survey
from kfield.results.plots import Plot
from kfield.results.reading import InputFile, TableReading
from kfield.results.record import Named, Record
from kfield.version import __version__

FORMAT = 1


@dataclass(frozen=True)
class Findings(Record):
    """`textbook` is true when the textbook K fed the surveys and the designs."""

    format: int = FORMAT
    kfield: str = __version__
    confidence: float = 0.9
    textbook: bool = False
    inputs: tuple[InputFile, ...] = ()
    plots: Named[Plot] = field(default_factory=Named)
    holes: Named[Hole] = field(default_factory=Named)
    surveys: Named[Survey] = field(default_factory=Named)
    designs: Named[Design] = field(default_factory=Named)
    reading: tuple[TableReading, ...] = ()
    notes: tuple[Note, ...] = ()
