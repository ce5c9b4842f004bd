"""The K of a plot whose procedure is settled, with what the reader should know about it."""

import math
from dataclasses import dataclass, replace

import numpy as np

from kfield.analysis.drains.drift import drift, history
from kfield.analysis.drains.patterns import PROCEDURES
from kfield.analysis.drains.properties import Property, drainable_porosity
from kfield.analysis.drains.readings import Mask
from kfield.analysis.drains.selection import FEW_EVENTS, Selection
from kfield.analysis.drains.textbook import Book
from kfield.analysis.drains.weighted import Curve, Model, estimates
from kfield.analysis.drains.wording import amount, place_of, readings_at, symbol
from kfield.analysis.drains.working import RowResults
from kfield.display import format_value
from kfield.fielddata import PlotData
from kfield.flow.drains.equivalent_depth import equivalent_depth
from kfield.notes import Note, info, warning
from kfield.phrases import counted, listed, metres
from kfield.quantities import QUANTITIES
from kfield.results.plots import Fit, Pattern, Plot

_NOTICEABLE = 0.02  # of K
_SLIGHT_WEIGHT = 0.25
_MOST_SLIPS = 3  # in a log, more outliers than this are the weather's doing


@dataclass(frozen=True)
class Sample:
    """The rows to fit. `outliers` follows `selection.used`."""

    data: PlotData
    book: Book
    selection: Selection
    model: Model
    outliers: Mask
    entrance: Property | None
    confidence: float

    def curve(self, pattern: Pattern) -> Curve:
        """The fit to every row. An outlier may move it, but may not cost pattern III a term."""
        used = self.selection.used
        curve = self.model.curve(pattern, used)
        if curve.pattern != pattern and self.outliers.any():
            return self.model.scaled_to(self.model.curve(pattern, used[~self.outliers]), used)
        return curve

    def fit(self, curve: Curve, porosity: Property | None) -> Fit:
        properties = {"entrance_resistance": self.entrance, "drainable_porosity": porosity}
        others = {name: p.spread for name, p in properties.items() if p and p.spread}
        return self.model.fit(curve, others)


def add_conductivity(
    plot: Plot, pattern: Pattern, sample: Sample, notes: list[Note]
) -> tuple[Plot, RowResults]:
    """The plot with the weighted and the textbook estimates of `pattern`'s procedure."""
    used = sample.selection.used
    curve = sample.curve(pattern)
    porosity = _porosity(sample, curve, notes)
    fit = sample.fit(curve, porosity)
    found = estimates(fit, sample.confidence)
    plot = replace(
        plot,
        procedure=PROCEDURES[pattern],
        ka=found.get("ka"),
        kb_d=found.get("kb_d"),
        ka_per_head=found.get("ka_per_head"),
        fit=fit,
        drainable_porosity=porosity.estimate if porosity else None,
        textbook=sample.book.procedure(pattern, plot.two_way, sample.confidence),
    )
    runner_up = plot.evidence.runner_up if plot.evidence else None
    if runner_up and sample.data.procedure is None:
        other = sample.fit(sample.curve(runner_up), porosity)
        plot = replace(plot, runner_up_fit=other)
        notes.append(_close_call(pattern, runner_up, other))
    plot = _add_kb(plot, sample.data, sample.model.spacing, notes)
    events = history(used, curve.fitted, curve.weight)
    notes += _overruled(plot, pattern)
    notes += _negative_terms(plot, pattern, curve)
    notes += _few_events(plot, fit)
    notes += _outliers(plot, pattern, sample, curve)
    notes += _how_fitted(sample.model)
    notes += drift(events)
    by_row = None if pattern == "III" else sample.book.row_values(pattern)
    return plot, RowResults(curve.fitted, by_row, events)


def _close_call(pattern: Pattern, runner_up: Pattern, other: Fit) -> Note:
    terms = [f"{symbol(name)} = {amount(name, k)}" for name, k in other.parameters.items()]
    message = (
        f"Pattern {runner_up} fits almost as well as pattern {pattern}, and would give "
        f"{listed(terms)}. The limits of K hold only if pattern {pattern} is right; those of a "
        "spacing allow for both. Add readings at high and low heads, or pass --procedure if the "
        "soil profile is known."
    )
    return warning("close-call", message)


def _porosity(sample: Sample, curve: Curve, notes: list[Note]) -> Property | None:
    selection = sample.selection
    if sample.data.regime == "steady" or not selection.receding.any():
        return None
    found = drainable_porosity(selection.used, selection.receding, curve, sample.confidence)
    plausible = QUANTITIES["porosity"]
    if found is None or plausible.lowest <= found.estimate.value <= plausible.highest:
        return found
    message = (
        f"The recessions give a drainable porosity of {found.estimate.value:.2g}, which no soil "
        "has, so none is reported. Rain or seepage may have fed the drains meanwhile; otherwise "
        "check the dates and the unit of the discharge."
    )
    notes.append(info("implausible-porosity", message))
    return None


def _add_kb(plot: Plot, data: PlotData, spacing: float, notes: list[Note]) -> Plot:
    """Kb = Kb·d / d, with d at the drain's own radius, as in the book."""
    has_kb_d = plot.kb_d or plot.textbook.kb_d
    needed = {
        "--barrier-depth": data.barrier_depth,
        "--drain-radius": data.drain_radius,
        "--drain-depth": 0.0 if data.barrier_depth == math.inf else data.drain_depth,
    }
    barrier, radius, drain_depth = needed.values()
    if barrier is None or radius is None or drain_depth is None:
        if has_kb_d:
            options = listed([name for name, value in needed.items() if value is None])
            message = (
                "Only the product Kb·d is given, because the equivalent depth d is unknown. "
                f"For Kb itself pass {options}, or add the same to the Plots table."
            )
            notes.append(info("kb-needs-geometry", message))
        return plot
    depth = float(equivalent_depth(spacing, max(barrier - drain_depth, 0.0), radius))
    if not math.isfinite(depth):
        return plot
    if depth <= 0:
        if plot.kb_d:
            message = (
                f"The readings show flow below the drains, but a barrier at {metres(barrier)} "
                "leaves no soil there, so only Kb·d is given. Check the barrier depth."
            )
            notes.append(warning("flow-below-barrier", message))
        return replace(plot, equivalent_depth=0.0)
    kb, book_kb = (k.scaled(1 / depth) if k else None for k in (plot.kb_d, plot.textbook.kb_d))
    return replace(plot, equivalent_depth=depth, kb=kb, textbook=replace(plot.textbook, kb=book_kb))


def _overruled(plot: Plot, pattern: Pattern) -> list[Note]:
    if plot.pattern == pattern:
        return []
    found = f"follow pattern {plot.pattern}" if plot.pattern else "show none of the patterns"
    message = (
        f"Procedure {plot.procedure} was asked for, which assumes pattern {pattern}, but the "
        f"readings {found}. K and its limits hold only if pattern {pattern} is right."
    )
    return [warning("procedure-overruled", message)]


def _negative_terms(plot: Plot, pattern: Pattern, curve: Curve) -> list[Note]:
    notes = []
    if curve.pattern != pattern:
        (kept,) = curve.parameters
        lost = symbol("ka" if kept == "kb_d" else "kb_d")
        message = (
            f"Procedure 3 would give a negative {lost}, which no soil has. That term is left "
            f"out, and {symbol(kept)} is fitted alone, as in Procedure {PROCEDURES[curve.pattern]}."
        )
        notes.append(warning("negative-coefficient", message))
    book = plot.textbook.fit
    if book and book.pattern != pattern:
        lost = symbol("ka" if book.pattern == "I" else "kb_d")
        message = (
            f"The textbook line gives a negative {lost}, which is shown as the book would give it. "
            f"A design with --textbook uses Procedure {PROCEDURES[book.pattern]} instead."
        )
        notes.append(info("negative-textbook-coefficient", message))
    return notes


def _few_events(plot: Plot, fit: Fit) -> list[Note]:
    events = plot.events or 0
    if events == 1:
        consequence = "so K has no limits: one event cannot show how much the next would differ"
    elif fit.covariance is None:
        consequence = "but their heads differ too little to give limits to two terms"
    elif events < FEW_EVENTS:
        consequence = "too few for firm limits or a sure pattern"
    else:
        return []
    noun = "independent reading" if events == plot.rows.used else "event"
    message = (
        f"K rests on {counted(events, noun)}, {consequence}. Record at least {FEW_EVENTS} "
        "recessions, or number the independent readings in an event column."
    )
    return [warning("few-events", message)]


def _outliers(plot: Plot, pattern: Pattern, sample: Sample, curve: Curve) -> list[Note]:
    if not sample.outliers.any():
        return []
    used = sample.selection.used
    without = sample.model.curve(pattern, used[~sample.outliers])
    ratios = (used.q / curve.fitted)[sample.outliers]
    rows = used.row[sample.outliers][np.argsort(-np.abs(np.log(ratios)), kind="stable")]
    changes, largest = [], 0.0
    for name in {**curve.parameters, **without.parameters}:
        value, other = (c.parameters.get(name, 0.0) for c in (curve, without))
        largest = max(largest, abs(other - value) / max(other, value))
        if name == "kb_d" and plot.equivalent_depth:
            name, value, other = "kb", value / plot.equivalent_depth, other / plot.equivalent_depth
        changes.append(
            f"{symbol(name)} would be {amount(name, other)} instead of {amount(name, value)}"
        )
    is_weather = sample.selection.is_log and len(rows) > _MOST_SLIPS
    cause = "rain or a faulty sensor" if is_weather else "a typing slip"
    message = (
        f"Far from the rest, but kept in the fit: {readings_at(sample.data, rows)}. Without "
        f"{'it' if len(rows) == 1 else 'them'}, {' and '.join(changes)}. Check the flow and the "
        f"head for {cause}; correct what is wrong, or strike it out in an exclude column."
    )
    place = place_of(sample.data, rows[0])
    is_slight = is_weather or curve.weight[sample.outliers].max() < _SLIGHT_WEIGHT
    if is_slight and largest < _NOTICEABLE:
        return [info("outlier", message, place)]
    return [warning("outlier", message, place)]


def _how_fitted(model: Model) -> list[Note]:
    if model.head_error:
        error = format_value(model.head_error, "length", "si", 2)
        message = (
            f"The weighted fit allows for a random error of {error} in each head. That is the "
            "value of --head-error or, without it, the noise that the log itself shows."
        )
        return [info("head-error-allowed-for", message)]
    if model.weights.knee:
        message = (
            "The readings scatter more at low heads, as a constant error in head or flow makes "
            "them do, so those count for less in the weighted fit. If the error of a head "
            "reading is known, give it as --head-error."
        )
        return [info("low-heads-weighted", message)]
    return []
