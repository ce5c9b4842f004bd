"""Each drained plot with its evidence, and the plots compared."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from kfield.display import percent, shown, significant
from kfield.estimate import Estimate
from kfield.phrases import counted
from kfield.report import wording
from kfield.report.content.blocks import BLANK, facts, joined, overview, table
from kfield.report.content.context import Context
from kfield.report.content.model import Block, Cell, Paragraph, Section
from kfield.report.content.remarks import own_remarks, remarks
from kfield.report.wording import K_TERMS
from kfield.results.plots import Plot, Textbook, TwoWay

_SYMBOLS = (
    "In the figures, h′ = h − he and h* = h + he. The head h is the height of the water table "
    "above the drains, midway between them; he is the head at the drain, and q the discharge."
)
_AVERAGES = (
    "The textbook averages the {} of the single readings; the weighted fit allows for how the "
    "scatter changes with the head."
)
_APPROACHES = {
    1: _AVERAGES.format("Kb"),
    2: _AVERAGES.format("Ka"),
    3: "The textbook takes the line between two regressions, which is too steep when most of the "
    "scatter is in q. The weighted fit lets the scatter grow with the flow.",
    4: _AVERAGES.format("λ"),
}
_SIDES = {"Above the drains": ("ka", "ka_per_head"), "Below the drains": ("kb", "kb_d")}
_REGIMES = {"recession": "falling water table", "steady": "steady"}
_BOOK_EXCESS = {"ka": "Ka about 10%", "ka_per_head": "λ about 14%"}


def plots_chapter(context: Context) -> Section | None:
    """A section for each plot."""
    if not context.findings.plots:
        return None
    sections = [_plot(context, plot) for plot in context.with_sections("plot")]
    blocks = [Paragraph(_SYMBOLS, minor=True), *context.budget("plot")]
    blocks += remarks(context, context.notes_without_section("plot"))
    return Section("Drained plots", "plots", blocks, sections)


def comparison_chapter(context: Context) -> Section | None:
    """All plots in one table and one figure."""
    findings = context.findings
    if len(findings.plots) < 2:
        return None
    rows = []
    for plot in findings.plots.values():
        found = wording.leading_k(plot, findings.textbook)
        name = context.name(
            "plot", plot.name, wording.plot_outcome(plot), counted(plot.rows.used, "reading")
        )
        rows.append([name, *(_k_cell(context, found, names) for names in _SIDES.values())])
    header = ["Plot", *_SIDES]
    listing = table(header, rows, (1, 2), context.limits_below)
    blocks, sections = overview("Table of plots", "plot-table", listing, len(rows))
    blocks = context.study_figures("plots_compared") + blocks
    return Section("The plots compared", "compared", blocks, sections)


def _k_cell(context: Context, found: Mapping[str, Estimate], names: Iterable[str]) -> Cell:
    for name in names:
        if name in found:
            cell = context.estimate(found[name], K_TERMS[name].kind)
            return replace(cell, text=f"{K_TERMS[name].symbol} = {cell.text}")
    return BLANK


def _plot(context: Context, plot: Plot) -> Section:
    found = wording.leading_k(plot, context.findings.textbook)
    values = [
        f"{K_TERMS[name].symbol} {context.estimate(k, K_TERMS[name].kind).text}"
        for name, k in found.items()
    ]
    notes = context.notes_on("plot", plot.name)
    meaning = plot.evidence and context.sentence(plot.evidence.meaning)
    blocks: list[Block] = []
    if meaning and all(note.message != meaning for note in notes):
        blocks.append(Paragraph(meaning))
    doubts, asides = own_remarks(context, notes)
    blocks += doubts + _facts(context, plot)
    if plot.rows.dropped and plot.status == "ok":
        blocks.append(Paragraph(f"{wording.reasons(plot.rows.dropped)}.", "Readings left out:"))
    blocks += context.figures("plot", plot.name)
    blocks += _side_by_side(context, plot)
    if plot.two_way and plot.procedure == 3:
        blocks += _two_way(context, plot.two_way, plot.textbook)
    blocks += _evidence(plot) + asides
    return context.section("plot", plot.name, blocks, joined(wording.plot_verdict(plot), *values))


def _facts(context: Context, plot: Plot) -> list[Block]:
    geometry = plot.geometry
    unit = shown("length", context.units)
    heads = " to ".join(f"{head * unit.factor:.2f}" for head in plot.head_range or ())
    return facts(
        {
            "Drain spacing": context.value(geometry.spacing, "length"),
            "Drain depth": context.value(geometry.drain_depth, "length") or "not given",
            "Drain radius": context.value(geometry.drain_radius, "length") or "not given",
            "Barrier depth": context.value(geometry.barrier_depth, "length") or "not given",
            "Equivalent depth d": context.value(plot.equivalent_depth, "length"),
            "Flow": _REGIMES[plot.regime],
            "Heads observed": heads and f"{heads} {unit.label}",
            "Readings used": f"{plot.rows.used:,} of {plot.rows.read:,}",
            "Independent events": f"{plot.events:,}" if _has_events(plot) else None,
        }
    )


def _has_events(plot: Plot) -> bool:
    return plot.events is not None and plot.events < plot.rows.used


def _side_by_side(context: Context, plot: Plot) -> list[Block]:
    textbook = context.findings.textbook
    rows = []
    for name, term in K_TERMS.items():
        weighted, book = getattr(plot, name), getattr(plot.textbook, name)
        if weighted or book:
            rows.append(
                [
                    Cell(term.symbol, term.meaning),
                    context.estimate(weighted, term.kind, strong=not textbook),
                    context.estimate(book, term.kind, strong=textbook),
                ]
            )
    if not rows:
        return []
    others = (
        (Cell("E", "entrance resistance"), plot.entrance_resistance, "resistance"),
        (Cell("μ", "drainable porosity"), plot.drainable_porosity, "number"),
    )
    rows += [
        [label, context.estimate(estimate, kind), BLANK]
        for label, estimate, kind in others
        if estimate
    ]
    header = ["Quantity", "Weighted fit", f"Textbook, Procedure {plot.procedure}"]
    caption = f"{context.limits_below} Those in bold feed the designs."
    return [*table(header, rows, (1, 2), caption), *_why_they_differ(plot)]


def _why_they_differ(plot: Plot) -> list[Block]:
    if plot.procedure is None or plot.fit is None:
        return []
    sentences = _difference(plot)
    if plot.regime == "recession":
        sentences += [
            f"Its coefficient π for a falling water table, taken alone, puts {excess} too high."
            for name, excess in _BOOK_EXCESS.items()
            if name in plot.fit.parameters
        ]
    sentences.append(_APPROACHES[plot.procedure])
    if _has_events(plot):
        sentences.append(
            f"The textbook's limits count {counted(plot.rows.used, 'reading')} as independent, "
            f"but readings of one event share their errors, so the weighted fit counts "
            f"{counted(plot.events or 0, 'event')}."
        )
    return [Paragraph(" ".join(sentences), "Weighted against textbook.")]


def _difference(plot: Plot) -> list[str]:
    parts = []
    for name, weighted in wording.leading_k(plot, textbook=False).items():
        book = getattr(plot.textbook, name)
        if book and book.value > 0 and weighted.value > 0:
            excess = round(book.value / weighted.value - 1, 2)
            size = f"{percent(abs(excess))} {'higher' if excess > 0 else 'lower'}"
            parts.append(f"{K_TERMS[name].symbol} is {size if excess else 'the same within 1%'}")
    return [f"The textbook's {', and its '.join(parts)}."] if parts else []


def _two_way(context: Context, two_way: TwoWay, book: Textbook) -> list[Block]:
    lines = (
        (Cell("Direct", "q/h′ on h*"), two_way.direct),
        (Cell("Intermediate", "the textbook's result"), two_way.intermediate),
        (Cell("Inverse", "h* on q/h′"), two_way.inverse),
    )
    rows = [
        [
            label,
            context.beside(book.ka, line.ka, "conductivity"),
            context.beside(book.kb_d, line.kb_d, "transmissivity"),
        ]
        for label, line in lines
    ]
    caption = (
        f"The two-way regression, with r = {two_way.r:.2f}. The book's shortcut takes the direct "
        "and inverse lines as limits; they have no confidence level."
    )
    return table(["Line", "Ka", "Kb·d"], rows, (1, 2), caption)


def _evidence(plot: Plot) -> list[Block]:
    evidence = plot.evidence
    if evidence is None or plot.pattern is None:
        return []
    shares = ", ".join(f"{name}: {_share(share)}" for name, share in evidence.support.items())
    text = f"{shares}."
    if evidence.exponent is not None:
        text += (
            f" The discharge grows as the head to the power {significant(evidence.exponent, 2)}."
        )
    return [Paragraph(text, "Support for each pattern.")]


def _share(share: float) -> str:
    if not 0.01 <= share <= 0.99:
        return "under 1%" if share < 0.01 else "over 99%"
    return percent(round(share, 2))
