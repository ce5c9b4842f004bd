"""The surveys, and the holes behind them."""

from kfield.display import significant
from kfield.phrases import listed, p_value
from kfield.report import wording
from kfield.report.content.blocks import BLANK, facts, joined, overview, table, text_cell
from kfield.report.content.context import UNFOLDED, Context
from kfield.report.content.model import Cell, Section
from kfield.report.content.remarks import own_remarks, remarks
from kfield.results.holes import SIGNIFICANCE, Hole, Survey

_KNOWN_UNFOLDED = 30


def surveys_chapter(context: Context) -> Section | None:
    """The representative K of all holes and of each group."""
    surveys = context.findings.surveys
    if not surveys or len(context.findings.holes) < 2:
        return None
    header = ["Survey", "Geometric mean", "Median", "Bentley mean", "Arithmetic mean"]
    caption = (
        f"The geometric mean represents the soil; under it are its {context.limits}. The Bentley "
        "mean lies midway between the geometric and the arithmetic mean."
    )
    rows = [_survey_row(context, survey) for survey in surveys.values()]
    blocks = table(header, rows, range(1, 5), caption)
    blocks += context.study_figures("k_by_group", "k_map", "holes_against_drains")
    blocks += context.budget("survey")
    blocks += remarks(context, context.notes_without_section("survey"))
    sections = [_survey(context, survey) for survey in context.with_sections("survey")]
    return Section("Surveys", "surveys", blocks, sections)


def holes_chapter(context: Context) -> Section | None:
    """Every hole in one table, then the readings of each."""
    findings = context.findings
    if not findings.holes:
        return None
    rows = [_hole_row(context, hole) for hole in findings.holes.values()]
    header = ["Hole", "K", "Textbook K", "K of lower layer"]
    caption = None
    if any(hole.method != "known" for hole in findings.holes.values()):
        caption = f"{context.limits_below} Those in bold feed the surveys."
    # A lone hole's own section says all that its row would.
    listing = table(header, rows, (1, 2, 3), caption) if len(rows) > 1 or not caption else []
    # The folded sections of measured holes already make a list.
    most = UNFOLDED if caption else _KNOWN_UNFOLDED
    blocks, sections = overview("Table of holes", "hole-table", listing, len(rows), most)
    blocks += context.budget("hole") + remarks(context, context.notes_without_section("hole"))
    sections += [_hole(context, hole) for hole in context.with_sections("hole")]
    return Section("Holes", "holes", blocks, sections)


def _survey_row(context: Context, survey: Survey) -> list[Cell]:
    mean = survey.geometric_mean
    others = survey.median, survey.bentley_mean, survey.arithmetic_mean
    return [
        context.name("survey", survey.name, wording.survey_size(survey)),
        context.estimate(mean, "conductivity", strong=True),
        *(context.beside(mean, other, "conductivity") for other in others),
    ]


def _hole_row(context: Context, hole: Hole) -> list[Cell]:
    group = f"group {hole.group}" if hole.group else None
    name = context.name("hole", hole.name, wording.hole_verdict(hole), group, hole.texture)
    if hole.method == "known":
        return [
            name,
            text_cell(context.value(hole.k.value if hole.k else None, "conductivity")),
            BLANK,
            BLANK,
        ]
    textbook = context.findings.textbook
    leading = wording.leading_hole_k(hole, textbook)
    return [
        name,
        context.estimate(hole.k, "conductivity", strong=leading is hole.k),
        context.estimate(hole.textbook.k, "conductivity", strong=leading is not hole.k),
        context.estimate(wording.leading_lower_k(hole, textbook), "conductivity", strong=True),
    ]


def _hole(context: Context, hole: Hole) -> Section:
    blocks, asides = own_remarks(context, context.notes_on("hole", hole.name))
    blocks += facts(
        {
            "K": context.stated(hole.k, "conductivity"),
            "K of the lower layer": context.stated(hole.k_lower_layer, "conductivity"),
            "Textbook K": context.stated(hole.textbook.k, "conductivity"),
            "Textbook K of the lower layer": context.stated(
                hole.textbook.k_lower_layer, "conductivity"
            ),
            "Interface below the surface": context.value(hole.interface_depth, "length"),
            "Bottom below the surface": context.value(hole.bottom_depth, "length"),
        }
    )
    blocks += context.figures("hole", hole.name) + asides
    k = wording.leading_hole_k(hole, context.findings.textbook)
    value = f"K {context.estimate(k, 'conductivity').text}" if k else None
    return context.section("hole", hole.name, blocks, joined(wording.hole_verdict(hole), value))


def _survey(context: Context, survey: Survey) -> Section:
    blocks, asides = own_remarks(context, context.notes_on("survey", survey.name))
    known = {
        "Standard deviation of ln K": None
        if survey.sd_ln is None
        else significant(survey.sd_ln, 2),
        "Log-normal (Shapiro-Wilk)": _log_normal_verdict(survey.log_normal_p),
        "Outliers": listed(survey.outliers, 10),
        "Median depth of the holes": context.value(survey.bottom_depth, "length"),
    }
    blocks += facts(known) + context.figures("survey", survey.name) + asides
    mean = context.estimate(survey.geometric_mean, "conductivity")
    gist = joined(wording.survey_size(survey), None if mean is BLANK else f"K {mean.text}")
    return context.section("survey", survey.name, blocks, gist)


def _log_normal_verdict(p: float | None) -> str | None:
    if p is None:
        return None
    return f"{'rejected' if p < SIGNIFICANCE else 'not rejected'}, {p_value(p)}"
