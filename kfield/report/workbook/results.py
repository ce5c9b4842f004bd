"""The sheets with one row for each plot, hole, survey, design or layer."""

from operator import attrgetter

from kfield.display import UnitSystem, shown
from kfield.estimate import Estimate
from kfield.report import wording
from kfield.report.sentences import sentence_in_units
from kfield.report.workbook.table import Columns, Table
from kfield.results.designs import Design
from kfield.results.findings import Findings


def plots_table(findings: Findings, units: UnitSystem) -> Table:
    """Each plot's geometry, its weighted fit and the textbook's figures."""
    add = Columns(list(findings.plots.values()), units, findings.confidence)
    add.plain("Plot", lambda plot: plot.name)
    add.plain("Status", lambda plot: plot.status)
    add.plain("Pattern", lambda plot: plot.pattern or ("none" if plot.status == "ok" else None))
    add.plain("Procedure", lambda plot: plot.procedure)
    for name, term in wording.K_TERMS.items():
        add.estimate(term.symbol, term.kind, attrgetter(name))
        add.estimate(
            f"Textbook {term.symbol}", term.kind, attrgetter(f"textbook.{name}"), pale=True
        )
    add.estimate("Entrance resistance", "resistance", lambda plot: plot.entrance_resistance)
    add.estimate("Drainable porosity", "number", lambda plot: plot.drainable_porosity)
    add.plain("Regime", lambda plot: plot.regime)
    for name in ("spacing", "drain_depth", "drain_radius", "barrier_depth"):
        add.quantity(name.replace("_", " ").capitalize(), "length", attrgetter(f"geometry.{name}"))
    add.quantity("Equivalent depth", "length", lambda plot: plot.equivalent_depth)
    add.quantity("Lowest head", "length", lambda plot: plot.head_range and plot.head_range[0])
    add.quantity("Highest head", "length", lambda plot: plot.head_range and plot.head_range[1])
    add.plain("Rows read", lambda plot: plot.rows.read)
    add.plain("Rows used", lambda plot: plot.rows.used)
    add.plain("Independent observations", lambda plot: plot.events)
    add.plain("Rows left out", lambda plot: wording.reasons(plot.rows.dropped) or None)
    return Table("Plots", add)


def two_way_table(findings: Findings, units: UnitSystem) -> Table:
    """The three lines of Procedure 3 (ILRI 16, Example 12.5)."""
    lines = [
        (plot.name, plot.two_way.r, name, getattr(plot.two_way, name))
        for plot in findings.plots.values()
        if plot.two_way and plot.procedure == 3
        for name in ("direct", "intermediate", "inverse")
    ]
    length = shown("length", units)
    add = Columns(lines, units, findings.confidence)
    add.plain("Plot", lambda line: line[0])
    add.plain("Line", lambda line: line[2])
    add.plain(f"Slope (1/({length.label}·d))", lambda line: line[3].slope / length.factor)
    add.quantity("Intercept", "per_day", lambda line: line[3].intercept)
    add.quantity("Ka", "conductivity", lambda line: line[3].ka)
    add.quantity("Kb·d", "transmissivity", lambda line: line[3].kb_d)
    add.plain("Correlation, r", lambda line: line[1])
    return Table("Two-way regression", add)


def holes_table(findings: Findings, units: UnitSystem) -> Table:
    """Each hole's K beside the textbook's."""
    add = Columns(list(findings.holes.values()), units, findings.confidence)
    add.plain("Hole", lambda hole: hole.name)
    add.plain("Status", lambda hole: hole.status)
    add.plain("Method", lambda hole: wording.HOLE_METHODS.get(hole.method or ""))
    add.plain("Group", lambda hole: hole.group)
    add.estimate("K", "conductivity", lambda hole: hole.k)
    add.estimate(
        "Textbook K",
        "conductivity",
        lambda hole: None if hole.method == "known" else hole.textbook.k,
        pale=True,
    )
    add.estimate("K of lower layer", "conductivity", lambda hole: hole.k_lower_layer)
    add.estimate(
        "Textbook K of lower layer",
        "conductivity",
        lambda hole: hole.textbook.k_lower_layer,
        pale=True,
    )
    add.quantity("Depth of bottom", "length", lambda hole: hole.bottom_depth)
    add.quantity("Depth of interface", "length", lambda hole: hole.interface_depth)
    add.plain("Texture", lambda hole: hole.texture)
    add.plain("x", lambda hole: hole.x, "General")
    add.plain("y", lambda hole: hole.y, "General")
    return Table("Holes", add)


def surveys_table(findings: Findings, units: UnitSystem) -> Table:
    """The means and the tests of all holes and of each group."""
    add = Columns(list(findings.surveys.values()), units, findings.confidence)
    add.plain("Survey", lambda survey: survey.name)
    add.plain("Holes", lambda survey: survey.n)
    add.plain("More holes with a K of zero", lambda survey: survey.n_zero or None)
    add.estimate("Geometric mean", "conductivity", lambda survey: survey.geometric_mean)
    add.quantity("Arithmetic mean", "conductivity", lambda survey: survey.arithmetic_mean)
    add.quantity("Bentley's mean", "conductivity", lambda survey: survey.bentley_mean)
    add.quantity("Median", "conductivity", lambda survey: survey.median)
    add.plain("Standard deviation of ln K", lambda survey: survey.sd_ln)
    add.plain("Test of log-normality, p", lambda survey: survey.log_normal_p)
    add.plain("Test of equal groups, p", lambda survey: survey.groups_differ_p)
    add.plain("Wanted precision", lambda survey: survey.wanted_precision, "0%")
    add.plain("More holes needed", lambda survey: survey.holes_needed)
    add.quantity("Median depth of holes", "length", lambda survey: survey.bottom_depth)
    add.plain("Outliers", lambda survey: ", ".join(survey.outliers) or None)
    return Table("Surveys", add)


def designs_table(findings: Findings, units: UnitSystem) -> Table:
    """Each design's spacing, and what it rests on."""
    add = Columns(list(findings.designs.values()), units, findings.confidence)
    add.plain("Design", lambda design: design.name)
    add.plain("Status", lambda design: design.status)
    add.plain("Source", lambda design: design.source)
    add.plain("Method", lambda design: wording.method_name(design.method) or None)
    add.plain("Solved for", lambda design: design.solved if design.status == "ok" else None)
    add.estimate("Spacing", "length", lambda design: design.spacing)
    add.estimate("Rate", "rate", lambda design: _given_or_solved(design, "rate"))
    add.estimate("Head", "length", lambda design: _given_or_solved(design, "head"))
    add.estimate(
        "Spacing of ideal drains", "length", lambda design: design.ideal_spacing, pale=True
    )
    add.quantity("Drain depth", "length", lambda design: design.drain_depth)
    add.quantity("Radius", "length", lambda design: design.drain_radius)
    add.quantity("Entrance resistance", "resistance", lambda d: d.entrance_resistance or None)
    add.quantity("Ka", "conductivity", lambda design: design.ka)
    add.quantity("λ", "per_day", lambda design: design.ka_per_head)
    add.quantity("Kb·d held", "transmissivity", lambda design: design.kb_d)
    add.plain("Drainable porosity", lambda design: design.drainable_porosity)
    add.quantity("Screen length", "length", lambda design: design.screen_length)
    add.quantity("Discharge of a well", "flow", lambda design: design.well_discharge)
    add.plain("Criterion", lambda d: d.criterion and sentence_in_units(d.criterion, units))
    return Table("Designs", add)


def layers_table(findings: Findings, units: UnitSystem) -> Table:
    """The layers below drainage level, as each design used them."""
    layers = [
        (design.name, number, layer)
        for design in findings.designs.values()
        for number, layer in enumerate(design.layers, start=1)
    ]
    add = Columns(layers, units, findings.confidence)
    add.plain("Design", lambda row: row[0])
    add.plain("Layer below drainage level", lambda row: row[1])
    add.quantity("K", "conductivity", lambda row: row[2].k)
    add.quantity("Kv", "conductivity", lambda row: row[2].kv)
    add.quantity("Thickness", "length", lambda row: row[2].thickness)
    add.plain("Source", lambda row: row[2].source)
    return Table("Design layers", add)


def _given_or_solved(design: Design, name: str) -> Estimate | None:
    if design.solved == name and design.solution:
        return design.solution
    value = getattr(design, name)
    return None if value is None else Estimate(value)
