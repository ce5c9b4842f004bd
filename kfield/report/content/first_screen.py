"""The four questions: what is K, how sure is it, what spacing follows, and what should worry me."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from kfield.display import percent
from kfield.estimate import Estimate
from kfield.notes import Level, SubjectKind
from kfield.phrases import counted
from kfield.report import wording
from kfield.report.content.blocks import BLANK, joined, table
from kfield.report.content.context import ON_FIRST_SCREEN, Context
from kfield.report.content.designs import designs_table
from kfield.report.content.model import Block, Cell, Paragraph, Section
from kfield.report.content.remarks import brief_remarks, without_options
from kfield.report.wording import K_TERMS, Term
from kfield.results.designs import Design
from kfield.results.plots import Plot

_SINGLE_HOLES = 3
_HOLE_K = Term("K", "", "conductivity")
_LOWER_K = Term("K", "lower layer", "conductivity")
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
    blocks: list[Block] = []
    plots = [one for plot in context.findings.plots.values() for one in _of_plot(context, plot)]
    if len(plots) > ON_FIRST_SCREEN:
        outcomes = wording.tally(map(wording.plot_outcome, context.findings.plots.values()))
        blocks.append(Paragraph(f"{outcomes}.", f"{len(context.findings.plots):,} plots:"))
        plots = _extremes(plots)
    results = [*plots, *_of_holes(context), *_of_surveys(context)]
    if any(result.estimate for result in results):
        blocks += table(["Source", "K", context.limits], list(_rows(context, results)), (1, 2))
        blocks.append(Paragraph(_how_sure(context, results), minor=True))
    elif context.findings.plots or context.findings.holes:
        blocks.append(Paragraph("These data give no K. The warnings say why."))
    else:
        text = "No K was measured. The designs take K as it was given, so they have no limits."
        blocks.append(Paragraph(text))
    return Section("What is K, and how sure is it?", "k", blocks)


def spacing(context: Context) -> Section:
    """Each design's spacing, and the one that meets the criterion with a stated confidence."""
    designs = list(context.findings.designs.values())
    blocks: list[Block] = []
    if len(designs) > ON_FIRST_SCREEN:
        refused = sum(design.status == "refused" for design in designs)
        lead = counted(len(designs), "design") + (f", {refused:,} refused." if refused else ".")
        designs = _narrowest_and_widest(designs)
        blocks.append(Paragraph("These are the narrowest and the widest." if designs else "", lead))
    blocks += designs_table(context, designs, brief=True)
    advice = []
    if any(wording.cautious_spacing(design, context.units) for design in designs):
        advice.append(
            "The cautious spacing meets the criterion with "
            f"{wording.one_sided(context.findings)} confidence; the best estimate is about as "
            "likely to miss it as to meet it."
        )
        if context.findings.textbook:
            advice.append("Resting on the textbook's limits, that confidence may be overstated.")
    if any(note.code == "default-criterion" for note in context.notes):
        advice.append("The default criterion was not chosen for this site, and needs confirming.")
    if advice:
        blocks.append(Paragraph(" ".join(advice), minor=True))
    return Section("What spacing follows?", "spacing", blocks + _why_no_spacing(context))


def worries(context: Context) -> Section:
    """Every kind of refusal and warning."""
    serious = [note for note in context.notes if note.level != "info"]
    blocks = brief_remarks(context, serious) or [
        Paragraph(
            "No check raised a warning. The checks see only the numbers: confirm that the "
            "geometry and the units are those of the field."
        )
    ]
    return Section("What should worry me?", "worries", blocks)


def status(context: Context) -> tuple[Cell, Level]:
    """One line that counts the refusals and warnings, and the gravest level among them."""
    found = wording.alarms(context.notes)
    if not found:
        return Cell("No warnings", anchor="worries"), "info"
    is_refused = any(note.level == "error" for note in context.notes)
    level: Level = "error" if is_refused else "warning"
    return Cell(f"{found} to read before signing", anchor="worries"), level


def _narrowest_and_widest(designs: Sequence[Design]) -> list[Design]:
    """Of the drains, and of the wells. A spacing that was given counts only if none was solved."""
    made = [design for design in designs if design.spacing]
    solved = [design for design in made if design.solved == "spacing"] or made
    solved.sort(key=lambda design: design.spacing.value if design.spacing else 0)
    drains = [design for design in solved if design.method != "wells"]
    wells = [design for design in solved if design.method == "wells"]
    return [design for alike in (drains, wells) for design in alike[:1] + alike[1:][-1:]]


def _why_no_spacing(context: Context) -> list[Block]:
    notes = [note for note in context.notes if note.code == "no-design"]
    if not context.findings.designs:
        reasons = dict.fromkeys(without_options(note.message) for note in notes)
        return [Paragraph(text) for text in list(reasons)[:3] or ["None. The warnings say why."]]
    # That a plot without a K has no spacing goes without saying.
    without_k = {("plot", name) for name, plot in context.findings.plots.items() if not plot.fit}
    unexplained = [note for note in notes if (note.subject_kind, note.subject) not in without_k]
    return brief_remarks(context, unexplained)


def _how_sure(context: Context, results: Sequence[_Result]) -> str:
    sentences = ["K is how readily the saturated soil passes water."]
    if any(result.term == K_TERMS["kb_d"] for result in results):
        sentences.append("Kb·d is K times a depth of flow that these data do not give.")
    limited = {one.kind for one in results if one.estimate and one.estimate.lower is not None}
    if context.findings.textbook:
        sentences.append(
            "These are the textbook figures, as asked. Their limits take every reading as "
            "independent, and are often too narrow."
        )
    elif limited - {"hole"}:
        sentences.append(
            f"Limits like these hold the true value {percent(context.findings.confidence)} of the "
            "time. They allow for scatter, not for a wrong datum or a faulty meter."
        )
    if "hole" in limited:
        sentences.append("A hole's limits are for that spot alone; a field varies far more.")
    elif "survey" in limited:
        sentences.append("Single holes vary far more than their mean.")
    return " ".join(sentences)


def _of_plot(context: Context, plot: Plot) -> Iterator[_Result]:
    used = counted(plot.rows.used, "reading") if plot.status == "ok" else None
    basis = joined(wording.plot_outcome(plot), wording.imposed(plot), used)
    found = wording.leading_k(plot, context.findings.textbook)
    for name, k in found.items():
        term = K_TERMS[name]
        if name == "ka_per_head" and plot.head_range:
            ka = context.estimate(k.scaled(plot.head_range[1]), "conductivity").text
            term = replace(term, meaning=f"K is {ka} at the highest head")
        yield _Result("plot", plot.name, basis, term, k)
    if not found:
        yield _Result("plot", plot.name, basis)


def _of_holes(context: Context) -> Iterator[_Result]:
    findings = context.findings
    if len(findings.holes) > _SINGLE_HOLES and findings.surveys:
        return
    for hole in list(findings.holes.values())[:ON_FIRST_SCREEN]:
        basis = wording.hole_verdict(hole)
        k = wording.leading_hole_k(hole, findings.textbook)
        yield _Result("hole", hole.name, basis, _HOLE_K, k)
        if lower := wording.leading_lower_k(hole, findings.textbook):
            yield _Result("hole", hole.name, basis, _LOWER_K, lower)


def _of_surveys(context: Context) -> list[_Result]:
    findings = context.findings
    if len(findings.holes) < 2:
        return []
    results = [
        _Result("survey", one.name, wording.survey_size(one), _SURVEY_K, one.geometric_mean)
        for one in findings.surveys.values()
    ]
    if len(findings.holes) <= _SINGLE_HOLES:
        return results[:1]
    return results if len(results) <= ON_FIRST_SCREEN else results[:1] + _extremes(results[1:])


def _extremes(results: Sequence[_Result]) -> list[_Result]:
    """The lowest and the highest of each quantity."""
    by_symbol: dict[str, list[tuple[float, _Result]]] = {}
    for one in results:
        if one.term and one.estimate:
            by_symbol.setdefault(one.term.symbol, []).append((one.estimate.value, one))
    chosen: list[_Result] = []
    for symbol, valued in by_symbol.items():
        low, *others = (one for _, one in sorted(valued, key=lambda pair: pair[0]))
        if others:
            among = f"{symbol} of {counted(len(valued), 'plot' if low.kind == 'plot' else 'group')}"
            chosen.append(replace(low, basis=f"lowest {among}"))
            chosen.append(replace(others[-1], basis=f"highest {among}"))
        else:
            chosen.append(replace(low, basis=f"the only {symbol}"))
    return chosen


def _rows(context: Context, results: Sequence[_Result]) -> Iterator[list[Cell]]:
    previous = None
    for result in results:
        basis = joined(result.basis, context.alarm(result.kind, result.name))
        source = context.link(result.kind, result.name, basis)
        first = Cell("") if source == previous else source
        previous = source
        if result.term is None or result.estimate is None:
            yield [first, BLANK, BLANK]
            continue
        shown = context.estimate(result.estimate, result.term.kind)
        value = Cell(
            f"{result.term.symbol} = {shown.text}", result.term.meaning or None, strong=True
        )
        yield [first, value, Cell(shown.detail or "")]
