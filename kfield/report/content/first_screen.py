"""The four questions: what is K, how sure is it, what spacing follows, and what should worry me."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from kfield.display import percent
from kfield.estimate import Estimate
from kfield.notes import Level, SubjectKind
from kfield.report import wording
from kfield.report.content.context import BLANK, Context, joined, table
from kfield.report.content.designs import designs_table
from kfield.report.content.model import Block, Cell, Paragraph, Section
from kfield.report.content.remarks import remarks
from kfield.report.wording import K_TERMS, Term, counted

# Longer lists give way to their lowest and highest members.
_LISTED = 6
_WORRIES_IN_FULL = 4
_HOLE_K = Term("K", "K of the hole", "conductivity")
_SURVEY_K = Term("K", "geometric mean", "conductivity")


@dataclass(frozen=True)
class _Result:
    kind: SubjectKind
    name: str
    basis: str | None
    term: Term | None = None
    estimate: Estimate | None = None


def conductivity(context: Context) -> Section:
    """K with its limits, from the plots and from the holes."""
    findings = context.findings
    plots = list(_plot_results(context))
    blocks: list[Block] = []
    if len(findings.plots) > _LISTED:
        outcomes = wording.tally(map(wording.plot_outcome, findings.plots.values()))
        text = f"{outcomes}. These are the lowest and the highest of each quantity."
        blocks.append(Paragraph(text, f"{counted(len(findings.plots), 'plot')}:"))
        plots = _extremes(plots)
    rows = _rows(context, [*plots, *_hole_results(context)])
    blocks += table(["Source", "K", context.limits], rows, numeric=(1, 2))
    if findings.textbook:
        text = (
            "These are the textbook figures, as asked. Their limits take every reading as "
            "independent, and are often too narrow."
        )
    else:
        text = (
            f"The limits are set to hold the true K {percent(findings.confidence)} of the time. "
            "They allow for the scatter of the readings, not for a wrong datum or a faulty meter."
        )
    if not any(row[1] != BLANK for row in rows):
        text = "These data give no K. The warnings say why."
    if not rows:
        text = "No K was measured. The designs take K as it was given, so they have no limits."
    blocks.append(Paragraph(text, minor=True))
    return Section("What is K, and how sure is it?", "k", blocks)


def spacing(context: Context) -> Section:
    """Each design's spacing, and the one that meets the criterion with a stated confidence."""
    designs = list(context.findings.designs.values())
    blocks: list[Block] = []
    spaced = [(one.spacing.value, one) for one in designs if one.spacing]
    if len(designs) > _LISTED:
        refused = sum(design.status == "refused" for design in designs)
        text = f"{refused:,} were refused. " if refused else ""
        text += "These are the narrowest and the widest." if spaced else ""
        blocks.append(Paragraph(text, f"{counted(len(designs), 'design')}."))
        spaced.sort(key=lambda pair: pair[0])
        designs = [design for _, design in spaced[:1] + spaced[1:][-1:]]
    blocks += designs_table(context, designs, brief=True)
    if any(wording.cautious_spacing(design, context.units) for design in designs):
        text = (
            "The cautious spacing is the lower limit. It meets the criterion with "
            f"{wording.one_sided(context.findings)} confidence; the best estimate is about as "
            "likely to miss it as to meet it."
        )
        blocks.append(Paragraph(text, minor=True))
    if not context.findings.designs:
        blocks.append(Paragraph("No spacing was worked out."))
    why_not = [note for note in context.notes if note.code == "no-design"]
    blocks += remarks(context, why_not, in_full=2)
    return Section("What spacing follows?", "spacing", blocks)


def worries(context: Context) -> Section:
    """Every kind of refusal and warning."""
    serious = [note for note in context.notes if note.level != "info"]
    blocks = remarks(context, serious, _WORRIES_IN_FULL) or [
        Paragraph(
            "No check raised a warning. The checks see only the numbers: confirm that the "
            "geometry and the design criterion are those of the field."
        )
    ]
    return Section("What should worry me?", "worries", blocks)


def status(context: Context) -> tuple[Cell, Level]:
    """One line that counts the refusals and warnings, and the gravest level among them."""
    levels = [note.level for note in context.notes]
    counts = {"refusal": levels.count("error"), "warning": levels.count("warning")}
    found = " and ".join(counted(number, noun) for noun, number in counts.items() if number)
    if not found:
        return Cell("No warnings", anchor="worries"), "info"
    level: Level = "error" if counts["refusal"] else "warning"
    return Cell(f"{found} to read before signing", anchor="worries"), level


def _plot_results(context: Context) -> Iterator[_Result]:
    for plot in context.findings.plots.values():
        basis = joined(
            wording.plot_outcome(plot), wording.imposed(plot), wording.readings_used(plot)
        )
        found = wording.leading_k(plot, context.findings.textbook)
        for name, k in found.items():
            yield _Result("plot", plot.name, basis, K_TERMS[name], k)
        if not found:
            yield _Result("plot", plot.name, basis)


def _hole_results(context: Context) -> Iterator[_Result]:
    findings = context.findings
    if len(findings.holes) <= 3 or not findings.surveys:
        for hole in list(findings.holes.values())[:_LISTED]:
            k = wording.leading_hole_k(hole, findings.textbook)
            basis = wording.hole_verdict(hole)
            yield _Result("hole", hole.name, basis, _HOLE_K, k)
            if lower := wording.leading_lower_k(hole, findings.textbook):
                term = replace(_HOLE_K, meaning="lower layer")
                yield _Result("hole", hole.name, basis, term, lower)
    surveys = list(findings.surveys.values()) if len(findings.holes) > 1 else []
    if len(findings.holes) <= 3 or len(surveys) > _LISTED:
        surveys = surveys[:1]
    for survey in surveys:
        basis = wording.survey_size(survey)
        yield _Result("survey", survey.name, basis, _SURVEY_K, survey.geometric_mean)


def _extremes(results: Sequence[_Result]) -> list[_Result]:
    chosen: list[_Result] = []
    for term in K_TERMS.values():
        valued = [(one.estimate.value, one) for one in results if one.estimate and one.term == term]
        valued.sort(key=lambda pair: pair[0])
        if len(valued) == 1:
            chosen.append(replace(valued[0][1], basis=f"the only {term.symbol}"))
        elif valued:
            for word, (_, result) in (("lowest", valued[0]), ("highest", valued[-1])):
                chosen.append(replace(result, basis=f"{word} {term.symbol} of {len(valued):,}"))
    return chosen


def _rows(context: Context, results: Iterable[_Result]) -> list[list[Cell]]:
    rows = []
    for result in results:
        basis = joined(result.basis, context.alarm(result.kind, result.name))
        source = context.link(result.kind, result.name, basis)
        if result.term is None or result.estimate is None:
            rows.append([source, BLANK, BLANK])
            continue
        shown = context.estimate(result.estimate, result.term.kind)
        meaning = None if result.term is _HOLE_K else result.term.meaning
        value = Cell(f"{result.term.symbol} = {shown.text}", meaning, strong=True)
        rows.append([source, value, Cell(shown.detail or "")])
    return rows
