"""What every section needs: the findings, their notes, and one way to show a number or a name."""

import itertools
from bisect import bisect
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from kfield.display import UnitSystem, format_value, percent
from kfield.estimate import Estimate
from kfield.notes import Note, SubjectKind
from kfield.phrases import counted
from kfield.progress import announce
from kfield.report.content.blocks import BLANK, ELSEWHERE, joined
from kfield.report.content.captions import HOW_TO_READ
from kfield.report.content.model import Block, Cell, Figure, Figures, Paragraph, Section
from kfield.report.figures.catalogue import Illustration, figures_of
from kfield.report.sentences import in_units, sentence_in_units
from kfield.report.wording import titled, to_the_digits_of, value_and_limits
from kfield.results.findings import Findings
from kfield.results.plots import Plot

# The budget that keeps the report of a large study quick to make and to open. Each count is of
# plots, holes, surveys or designs; those with a warning or a refusal are served first.
SECTIONS: Mapping[SubjectKind, int] = {"plot": 1000, "hole": 30, "survey": 12, "design": 250}
ALL_FIGURES: Mapping[SubjectKind, int] = {"plot": 12, "hole": 30, "survey": 12, "design": 12}
# Of plots with few readings. So many points weigh as much as a figure, up to the most it draws.
PLOTS_WITH_A_FIGURE = 250
_POINTS_PER_FIGURE, _MOST_POINTS = 300, 1500
# More sections of one kind than this are folded.
UNFOLDED = 6
# On the first screen, longer lists give way to their lowest and highest members.
ON_FIRST_SCREEN = 8


class Context:
    """The findings as one report shows them."""

    def __init__(self, findings: Findings, units: UnitSystem) -> None:
        self.findings = findings
        self.units = units
        self.limits = f"{percent(findings.confidence)} limits"
        self.limits_below = f"Under each value are its {self.limits}."
        self.notes = in_units(_shown_notes(findings), units)
        self._results: dict[SubjectKind, Mapping[str, Any]] = {
            "plot": findings.plots,
            "hole": findings.holes,
            "survey": findings.surveys,
            "design": findings.designs,
        }
        self._notes: dict[tuple[str | None, str | None], list[Note]] = defaultdict(list)
        for note in self.notes:
            self._notes[self._home(note)].append(note)
        self._figure_numbers = itertools.count(1)
        self._rank = {kind: self._ranked(kind) for kind in self._results}
        self._figure_rank = {kind: self._ranked_for_figures(kind) for kind in self._results}
        self._plots_with_a_figure = _affordable(
            [findings.plots[name] for name in self._figure_rank["plot"]]
        )

    def notes_on(self, kind: SubjectKind | None = None, name: str | None = None) -> list[Note]:
        """The notes on one result or, with no arguments, on the input as a whole."""
        return self._notes.get((kind, name), [])

    def alarm(self, kind: SubjectKind, name: str) -> str | None:
        """`2 warnings`, if the result has any."""
        count = sum(note.level == "warning" for note in self.notes_on(kind, name))
        return counted(count, "warning") if count else None

    def anchor(self, kind: SubjectKind, name: str) -> str | None:
        """The id of a result's own section, if it has one. A name is never part of an id."""
        rank = self._rank[kind].get(name)
        return None if rank is None or rank >= SECTIONS[kind] else f"{kind}-{rank + 1}"

    def link(self, kind: SubjectKind, name: str, detail: str | None = None) -> Cell:
        """`Plot A`, leading to its section."""
        return Cell(titled(kind, name), detail, self.anchor(kind, name))

    def name(self, kind: SubjectKind, name: str, *details: str | None) -> Cell:
        """A name in a table of its kind, with its warnings counted."""
        detail = joined(*details, self.alarm(kind, name))
        text = titled(kind, name) if (kind, name) == ("survey", "all") else name
        return Cell(text, detail, self.anchor(kind, name))

    def value(self, value: float | str | None, kind: str) -> str | None:
        """A value with its unit. Text, such as `deep`, stays as it is."""
        if value is None or isinstance(value, str):
            return value
        return format_value(value, kind, self.units)

    def estimate(self, estimate: Estimate | None, kind: str, strong: bool = False) -> Cell:
        """A value with its limits under it."""
        if estimate is None:
            return BLANK
        value, limits = value_and_limits(estimate, kind, self.units)
        return Cell(value, limits or "no limits", strong=strong)

    def beside(self, estimate: Estimate | None, value: float | None, kind: str) -> Cell:
        """A value with no limits of its own, to the digits of a like one that has them."""
        return BLANK if value is None else Cell(to_the_digits_of(estimate, value, kind, self.units))

    def stated(self, estimate: Estimate | None, kind: str) -> str | None:
        """A value with its limits, for a sentence."""
        if estimate is None:
            return None
        value, limits = value_and_limits(estimate, kind, self.units)
        return f"{value} ({self.limits} {limits})" if limits else value

    def sentence(self, text: str) -> str:
        """A sentence from the results, in the reader's units."""
        return sentence_in_units(text, self.units)

    def figures(self, kind: SubjectKind, name: str) -> list[Block]:
        """As many of a result's figures as the budget allows."""
        rank = self._figure_rank[kind].get(name, 0)
        illustrations = figures_of(self._results[kind][name], self.units)
        if rank >= ALL_FIGURES[kind]:
            illustrations = illustrations[
                : int(kind == "plot" and rank < self._plots_with_a_figure)
            ]
        return self._drawn(illustrations)

    def study_figures(self, *names: str) -> list[Block]:
        """Those of the named figures of the whole study that apply to it."""
        return self._drawn(
            one for one in figures_of(self.findings, self.units) if one.name in names
        )

    def with_sections(self, kind: SubjectKind) -> Iterable[Any]:
        """The results that have a section of their own, in the study's order."""
        chosen = [one for name, one in self._results[kind].items() if self.anchor(kind, name)]
        for done, result in enumerate(chosen):
            announce(f"Drawing the {kind}s", done, len(chosen))
            yield result

    def section(
        self, kind: SubjectKind, name: str, blocks: Sequence[Block], gist: str | None
    ) -> Section:
        """A result's own section, folded if there are many of its kind."""
        link = self.link(kind, name, joined(gist, self.alarm(kind, name)))
        folded = len(self._rank[kind]) > UNFOLDED
        return Section(link.text, link.anchor or "", blocks, gist=link.detail, folded=folded)

    def notes_without_section(self, kind: SubjectKind) -> list[Note]:
        """The notes on those results of a kind that have no section to hold them."""
        names = [name for name in self._results[kind] if not self.anchor(kind, name)]
        return [note for name in (None, *names) for note in self.notes_on(kind, name)]

    def budget(self, kind: SubjectKind) -> list[Block]:
        """A sentence on what a large study's report leaves out, if anything."""
        count = len(self._rank[kind])
        allowances = {
            "have a section of their own": SECTIONS[kind],
            "show q/h′ against h*": self._plots_with_a_figure if kind == "plot" else count,
            "show all their figures": ALL_FIGURES[kind]
            if ALL_FIGURES[kind] < SECTIONS[kind]
            else count,
        }
        cuts = [f"{limit:,} {what}" for what, limit in allowances.items() if limit < count]
        if not cuts:
            return []
        text = (
            f"Of the {count:,} {kind}s, {', and '.join(cuts)}, to keep this report quick to open. "
            f"Those with a warning or a refusal were chosen first. {ELSEWHERE} hold every result."
        )
        return [Paragraph(text, minor=True)]

    def _home(self, note: Note) -> tuple[SubjectKind | None, str | None]:
        kind = note.subject_kind
        if kind and note.subject in self._results[kind]:
            return kind, note.subject
        if note.code == "default-criterion" and self.findings.designs:
            return "design", None
        return None, None

    def _drawn(self, illustrations: Iterable[Illustration]) -> list[Block]:
        figures = []
        for one in illustrations:
            image, title = one.render(), f"Figure {next(self._figure_numbers)}. {one.title}."
            caption = HOW_TO_READ.get(one.name)
            figures.append(Figure(title, caption, one.alt, image.svg, image.width, image.height))
        return [Figures(figures)] if figures else []

    def _ranked(self, kind: SubjectKind) -> dict[str, int]:
        def is_untroubled(name: str) -> bool:
            return all(note.level == "info" for note in self.notes_on(kind, name))

        # A K that was typed in has no readings to show, and a lone hole is no survey.
        if kind == "survey" and len(self.findings.holes) < 2:
            return {}
        names = [
            name
            for name, result in self._results[kind].items()
            if kind != "hole" or result.method != "known"
        ]
        names.sort(key=lambda name: (kind, name) != ("survey", "all") and 1 + is_untroubled(name))
        return {name: rank for rank, name in enumerate(names)}

    def _ranked_for_figures(self, kind: SubjectKind) -> dict[str, int]:
        results = self._results[kind]
        drawn = (
            name for name in self._rank[kind] if getattr(results[name], "status", "ok") == "ok"
        )
        return {name: rank for rank, name in enumerate(drawn)}


def _affordable(plots: Sequence[Plot]) -> int:
    """How many plots may show their main figure, if these are the first in line."""
    weights = (1 + min(plot.rows.read, _MOST_POINTS) // _POINTS_PER_FIGURE for plot in plots)
    totals = list(itertools.accumulate(weights))
    count = bisect(totals, PLOTS_WITH_A_FIGURE)
    return count if count < len(plots) else SECTIONS["plot"]


def _shown_notes(findings: Findings) -> Sequence[Note]:
    """A lone hole is not shown as a survey, so it takes over the notes on its surveys."""
    if len(findings.holes) != 1:
        return findings.notes
    (hole,) = findings.holes
    moved = (
        note.about("hole", hole) if note.subject_kind == "survey" else note
        for note in findings.notes
    )
    return list(dict.fromkeys(moved))
