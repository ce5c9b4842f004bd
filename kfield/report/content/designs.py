"""Each design: its criterion, the soil that it assumed, and the spacing that follows."""

from collections.abc import Iterable

from kfield.report import wording
from kfield.report.content.context import BLANK, Context, facts, joined, overview, table, text_cell
from kfield.report.content.model import Block, Cell, Paragraph, Section
from kfield.report.content.remarks import own_remarks, remarks
from kfield.results.designs import Design


def designs_chapter(context: Context) -> Section | None:
    """All designs in one table, then a section for each."""
    designs = context.findings.designs
    if not designs:
        return None
    listing = designs_table(context, designs.values()) if len(designs) > 1 else []
    blocks, sections = overview("Table of designs", "design-table", listing, len(designs))
    blocks += context.budget("design") + remarks(context, context.notes_without_section("design"))
    sections += [_design(context, design) for design in context.with_sections("design")]
    return Section("Designs", "designs", blocks, sections)


def designs_table(context: Context, designs: Iterable[Design], brief: bool = False) -> list[Block]:
    """A row for each design. A `brief` table leaves out the spacing for ideal drains."""
    rows = []
    for design in designs:
        answer, kind = wording.design_answer(design)
        if answer is None:
            rows.append([context.link("design", design.name, "refused"), BLANK, BLANK, BLANK])
            continue
        basis = joined(
            wording.method_name(design.method),
            wording.design_givens(design, context.units),
            context.alarm("design", design.name),
        )
        shown = context.estimate(answer, kind)
        solved = "" if design.solved == "spacing" else f"{design.solved} "
        cautious = wording.cautious_spacing(design, context.units)
        limits = f"{context.limits} {shown.detail}" if answer.upper is not None else shown.detail
        rows.append(
            [
                context.link("design", design.name, basis),
                Cell(solved + shown.text, limits, strong=True),
                Cell(cautious, f"{wording.one_sided(context.findings)} confidence", strong=True)
                if cautious
                else BLANK,
                BLANK if brief else context.estimate(design.ideal_spacing, "length"),
            ]
        )
    return table(["Design", "Best estimate", "Cautious spacing", "Ideal drains"], rows, (1, 2, 3))


def _design(context: Context, design: Design) -> Section:
    answer, kind = wording.design_answer(design)
    blocks: list[Block] = [Paragraph(_outcome(context, design))] if answer else []
    blocks += own_remarks(context, context.notes_on("design", design.name))
    wells = design.method == "wells"
    blocks += facts(
        {
            "K from": design.source,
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
            "Discharge of a well": context.value(design.well_discharge, "flow"),
            "Drainable porosity": context.value(design.drainable_porosity, "number"),
            "Kb·d, held as fitted": context.value(design.kb_d, "transmissivity"),
            "K above drainage level": context.value(design.ka or None, "conductivity"),
        }
    )
    blocks += _layers(context, design) + context.figures("design", design.name)
    gist = f"{design.solved} {context.estimate(answer, kind).text}" if answer else "refused"
    return context.section("design", design.name, blocks, gist)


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
            Cell(str(number), layer.source and f"K from {layer.source}"),
            text_cell(context.value(layer.thickness, "length")),
            text_cell(context.value(layer.k, "conductivity")),
            text_cell(context.value(layer.kv, "conductivity")),
        ]
        for number, layer in enumerate(design.layers, 1)
    ]
    caption = "The soil below drainage level, top first."
    return table(["Layer", "Thickness", "K", "Kv"], rows, (1, 2, 3), caption)
