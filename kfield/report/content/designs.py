"""Each design: its criterion, the soil that it assumed, and the spacing that follows."""

from collections.abc import Collection

from kfield.report import wording
from kfield.report.content.blocks import BLANK, facts, joined, overview, table, text_cell
from kfield.report.content.context import ON_FIRST_SCREEN, Context
from kfield.report.content.model import Block, Cell, Paragraph, Section
from kfield.report.content.remarks import own_remarks, remarks
from kfield.results.designs import Design


def designs_chapter(context: Context) -> Section | None:
    """A section for each design, after a table of them if the first screen could not hold it."""
    designs = context.findings.designs
    if not designs:
        return None
    listing = designs_table(context, designs.values()) if len(designs) > ON_FIRST_SCREEN else []
    blocks, sections = overview("Table of designs", "design-table", listing, len(designs))
    blocks += context.budget("design") + remarks(context, context.notes_without_section("design"))
    sections += [_design(context, design) for design in context.with_sections("design")]
    return Section("Designs", "designs", blocks, sections)


def designs_table(
    context: Context, designs: Collection[Design], brief: bool = False
) -> list[Block]:
    """A row for each design, and then what all have in common.

    A `brief` table compares with the drains that are there, and a full one with ideal drains.
    """
    made = [design for design in designs if design.status == "ok"]
    bases = {design.name: _basis(context, design, brief) for design in made}
    first, *others = bases.values() or [[]]
    common = [text for text in first if all(text in other for other in others)]
    rows = []
    for design in designs:
        answer, kind = wording.design_answer(design)
        if answer is None:
            rows.append([context.link("design", design.name, "refused"), *[BLANK] * 4])
            continue
        detail = joined(
            *(text for text in bases[design.name] if text not in common),
            context.alarm("design", design.name),
        )
        shown = context.estimate(answer, kind)
        solved = "" if design.solved == "spacing" else f"{design.solved} "
        cautious = wording.cautious_spacing(design, context.units)
        rows.append(
            [
                context.link("design", design.name, detail),
                Cell(solved + shown.text, strong=True),
                Cell(shown.detail or ""),
                Cell(cautious, strong=True) if cautious else BLANK,
                BLANK if brief else context.estimate(design.ideal_spacing, "length"),
            ]
        )
    header = ["Design", "Best estimate", context.limits, "Cautious", "Ideal drains"]
    blocks = table(header, rows, range(1, 5))
    if basis := joined(*common):
        blocks.append(Paragraph(basis, "Basis:"))
    return blocks


def _basis(context: Context, design: Design, compared: bool) -> list[str]:
    basis = [wording.design_givens(design, context.units), wording.method_name(design.method)]
    plot = context.findings.plots.get(design.source or "")
    if compared and plot and design.method != "wells" and design.solved == "spacing":
        basis.append(f"existing drains {context.value(plot.geometry.spacing, 'length')} apart")
    return basis


def _design(context: Context, design: Design) -> Section:
    answer, kind = wording.design_answer(design)
    blocks: list[Block] = [Paragraph(_outcome(context, design))] if answer else []
    doubts, asides = own_remarks(context, context.notes_on("design", design.name))
    blocks += doubts
    wells = design.method == "wells"
    blocks += facts(
        {
            "K from": _source(context, design.source),
            "Method": wording.method_name(design.method),
            "Drainage rate": context.value(design.rate, "rate"),
            "Head midway": context.value(design.head, "length"),
            "Drainage level" if wells else "Drain depth": context.value(
                design.drain_depth, "length"
            ),
            "Well radius" if wells else "Drain radius": context.value(
                design.drain_radius, "length"
            ),
            "Entrance resistance": context.value(design.entrance_resistance or None, "resistance"),
            "Screen length": context.value(design.screen_length, "length"),
            "Discharge of a well": context.value(design.well_discharge, "flow"),
            "Drainable porosity": context.value(design.drainable_porosity, "number"),
            "Kb·d, held as fitted": context.value(design.kb_d, "transmissivity"),
            "K above drainage level": context.value(design.ka or None, "conductivity"),
        }
    )
    blocks += _layers(context, design) + context.figures("design", design.name) + asides
    gist = f"{design.solved} {context.estimate(answer, kind).text}" if answer else "refused"
    return context.section("design", design.name, blocks, gist)


def _source(context: Context, name: str | None) -> str | None:
    return name and wording.titled("plot" if name in context.findings.plots else "survey", name)


def _outcome(context: Context, design: Design) -> str:
    answer, kind = wording.design_answer(design)
    givens = wording.design_givens(design, context.units)
    text = f"For {givens}, the {design.solved} is {context.stated(answer, kind)}."
    if cautious := wording.cautious_spacing(design, context.units):
        confidence = wording.one_sided(context.findings)
        text += f" A spacing of {cautious} meets the criterion with {confidence} confidence."
    if ideal := context.stated(design.ideal_spacing, "length"):
        text += f" Ideal drains, with no entrance resistance, could lie {ideal} apart."
    return text


def _layers(context: Context, design: Design) -> list[Block]:
    rows = [
        [
            Cell(str(number), layer.source and f"K: {_source(context, layer.source)}"),
            text_cell(context.value(layer.thickness, "length")),
            text_cell(context.value(layer.k, "conductivity")),
            text_cell(context.value(layer.kv, "conductivity")),
        ]
        for number, layer in enumerate(design.layers, 1)
    ]
    caption = "The soil below drainage level, top first."
    return table(["Layer", "Thickness", "K", "Kv"], rows, (1, 2, 3), caption)
