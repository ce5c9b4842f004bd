"""The main job: load, analyse, design."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from html import escape
from pathlib import Path
from typing import Any

from kfield.analysis.drains import analyse_plot
from kfield.analysis.holes import analyse_holes
from kfield.analysis.surveys import analyse_surveys
from kfield.design.scenarios import make_design, make_designs, read_scenario
from kfield.display import UnitSystem
from kfield.fielddata import FieldData
from kfield.loaders.files import read_bytes
from kfield.loaders.sources import Sources, StrPath, read_sources
from kfield.loaders.tidy import tidy
from kfield.notes import InputError, Note, Place, error
from kfield.options import DEFAULT_FORMATS, Options, read_choice, read_formats, read_options
from kfield.progress import announce
from kfield.results.designs import Design
from kfield.results.findings import Findings
from kfield.results.record import UNSAVED, Named

Value = float | str | None


@dataclass(frozen=True, repr=False)
class Study(Findings):
    """The plots, holes, surveys, designs and notes of one analysis, under the JSON's names."""

    _units: UnitSystem = field(default="si", compare=False, metadata=UNSAVED)
    _paths: tuple[Path, ...] = field(default=(), compare=False, metadata=UNSAVED)

    def write(
        self,
        folder: StrPath,
        format: str | Iterable[str] = DEFAULT_FORMATS,
        units: str | None = None,
    ) -> list[Path]:
        """Write the report in each format, all or none, and return the files."""
        from kfield.report.output import write_reports

        system = read_choice(units or self._units, ("si", "us"), "--units")
        return write_reports(self, Path(folder), read_formats(format), system, self._paths)

    def design(
        self,
        source: str | None = None,
        *,
        layers: Iterable[tuple[float | str, ...]] = (),
        **settings: Value,
    ) -> Design:
        """Another design from the K of a plot or a group. Its `notes` say what to doubt.

        The keywords are the columns of the Design table. Each layer below drainage level is
        `(source or K, thickness)` or `(source or K, thickness, Kv)`.
        """
        design, notes = make_design(self, read_scenario(source, layers, settings))
        if design.status == "refused":
            raise InputError(*notes)
        return replace(design, notes=tuple(notes))

    def _repr_html_(self) -> str:
        parts = (self.plots, self.surveys, self.designs)
        return f"<pre>{escape(repr(self))}</pre>" + "".join(p._repr_html_() for p in parts if p)

    def __repr__(self) -> str:
        from kfield.report.summary import summary_lines

        return "\n".join(summary_lines(self, self._units))


def analyse(
    *sources: Sources,
    confidence: float | str = 0.9,
    spacing: Value = None,
    drain_depth: Value = None,
    drain_radius: Value = None,
    barrier_depth: Value = None,
    drain_length: Value = None,
    regime: str | None = None,
    procedure: int | str | None = None,
    select: str = "auto",
    head_error: Value = None,
    precision: Value = None,
    textbook: bool = False,
    design_rate: Value = None,
    design_head: Value = None,
    design_depth: Value = None,
    criterion: str | None = None,
    column: str | Iterable[str] | Mapping[str, str] | None = None,
    dates: str | None = None,
    units: str = "si",
) -> Study:
    """Analyse files, or DataFrames by name, as one study. Nothing is written or printed.

    The keywords are the options of `kfield analyse`. A number is in metres and days; text may
    carry a unit. Raises `InputError` when nothing can be analysed.
    """
    keywords: dict[str, Any] = dict(locals())
    del keywords["sources"], keywords["units"]
    options = read_options(**keywords)
    system = read_choice(units, ("si", "us"), "--units")

    inputs = read_sources(sources)
    announce("Finding the tables")
    data, reading, table_notes = tidy(inputs.sheets, options)
    inputs.sheets.clear()  # the cells of a large file outweigh all that follows
    study = Study(
        confidence=options.confidence,
        textbook=options.textbook,
        inputs=tuple(inputs.files),
        reading=tuple(reading),
        notes=(*inputs.notes, *table_notes),
        _units=system,
        _paths=tuple(inputs.paths),
    )
    study = _with_estimates(study, data, options)
    announce("Designing")
    designs, design_notes = make_designs(study, data.scenarios, options)
    study = replace(study, designs=Named(designs), notes=(*study.notes, *design_notes))
    _require_a_result(study)
    return study


def load(path: StrPath) -> Study:
    """A study from its `report.json`. It has every result, but not the rows behind them."""
    from kfield.results.schema import read_findings

    file = Path(path).expanduser()
    place = Place(file.name)
    return Study(**vars(read_findings(read_bytes(file, place), place)))


def _with_estimates(study: Study, data: FieldData, options: Options) -> Study:
    plots = []
    notes: list[Note] = []
    for done, plot_data in enumerate(data.plots):
        announce("Fitting the plots", done, len(data.plots))
        plot, plot_notes = analyse_plot(plot_data, options)
        plots.append(plot)
        notes += plot_notes
    holes, hole_notes = analyse_holes(data.holes, data.known, options)
    surveys, survey_notes = analyse_surveys(holes, options)
    return replace(
        study,
        plots=Named(plots),
        holes=Named(holes),
        surveys=Named(surveys),
        notes=(*study.notes, *notes, *hole_notes, *survey_notes),
    )


def _require_a_result(study: Study) -> None:
    measured = [plot.status for plot in study.plots.values()]
    measured += [hole.status for hole in study.holes.values()]
    if "ok" in (measured or [design.status for design in study.designs.values()]):
        return
    notes = list(study.notes)
    if not any(note.level == "error" for note in notes):
        message = "The tables hold no readings. Fill in Drains, Hole readings or K values."
        notes.append(error("no-input", message, Place(study.inputs[0].file)))
    raise InputError(*notes)
