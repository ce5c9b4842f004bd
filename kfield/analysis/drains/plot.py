"""One plot from its readings to its result: screen, select, classify, fit."""

from dataclasses import replace

import numpy as np

from kfield.analysis.drains.classifier import Verdict, classify
from kfield.analysis.drains.conductivity import Sample, add_conductivity
from kfield.analysis.drains.datum import (
    DatumCheck,
    check_curvature,
    check_dry_flow,
    find_dry_flow,
)
from kfield.analysis.drains.patterns import PATTERNS
from kfield.analysis.drains.properties import entrance_resistance
from kfield.analysis.drains.readings import Ledger, Readings
from kfield.analysis.drains.scatter import choose_weights, find_outliers
from kfield.analysis.drains.screening import FEWEST_READINGS, screen
from kfield.analysis.drains.selection import Selection, select
from kfield.analysis.drains.textbook import Book
from kfield.analysis.drains.weighted import Model
from kfield.analysis.drains.working import RowResults, working
from kfield.fielddata import PlotData
from kfield.notes import InputError, Note, about, info, refusal, warning
from kfield.options import Options
from kfield.phrases import counted
from kfield.results.plots import Geometry, Plot, Rows


def analyse_plot(data: PlotData, options: Options) -> tuple[Plot, list[Note]]:
    """The plot's result and the notes on it. Data that cannot be used give a refused plot."""
    ledger = Ledger(data)
    notes: list[Note] = []
    try:
        plot = _analyse(data, options, ledger, notes)
    except InputError as refused:
        notes += refused.notes
        ledger.drop(ledger.kept, "plot refused")
        plot = Plot(data.name, "refused", data.regime, _geometry(data), ledger.rows())
    place = data.place
    placed = (
        note if note.file or note.cell else replace(note, file=place.file, cell=place.cell)
        for note in notes
    )
    return plot, about("plot", data.name, placed)


def _analyse(data: PlotData, options: Options, ledger: Ledger, notes: list[Note]) -> Plot:
    if data.refusal:
        raise InputError(data.refusal)
    if data.spacing is None:
        raise refusal(
            "no-spacing",
            "The spacing of the drains is not given, and K depends on its square. "
            "Pass --spacing, or add it to the Plots table.",
        )
    if not len(data.readings):
        raise _too_few(ledger.rows())
    readings = Readings.of(data)
    ledger.drop(data.readings["excluded"].to_numpy(dtype=bool), "excluded")
    dry = find_dry_flow(readings[ledger.kept])
    screen(data, readings, ledger, notes)
    selection = select(data, readings, ledger, options.select, notes)
    used = selection.used
    datum = check_dry_flow(data, dry, used) if dry else None
    if len(used) < FEWEST_READINGS:
        notes += [datum.note] if datum else []
        raise _too_few(ledger.rows())

    # A slip of the pen stays in the fit, but has no say in the pattern or the weights.
    outliers = find_outliers(used)
    typical = used[~outliers] if outliers.any() else used
    head_error = selection.head_noise if options.head_error is None else options.head_error
    weights = choose_weights(typical, head_error or 0.0)
    model = Model(data.spacing, data.regime, weights, head_error, selection.is_log)
    verdict = classify(typical, model)
    datum = datum or check_curvature(
        data, typical, selection.too_low, weights, verdict.observations
    )
    verdict = _allowing_for_datum(data, verdict, datum, notes)
    book = Book(used, data.spacing, data.regime)
    entrance = None
    if data.has_entrance_head:
        entrance = entrance_resistance(used, data.spacing, options.confidence)
    plot = Plot(
        data.name,
        "ok",
        data.regime,
        _geometry(data),
        ledger.rows(),
        head_range=(float(used.h.min()), float(used.h.max())),
        events=int(used.event.max()) + 1,
        pattern=verdict.pattern,
        evidence=verdict.evidence,
        entrance_resistance=entrance.estimate if entrance else None,
        two_way=book.two_way(),
    )
    notes += _how_selected(plot, selection)
    results = RowResults()
    if pattern := PATTERNS[data.procedure] if data.procedure else verdict.pattern:
        sample = Sample(data, book, selection, model, outliers, entrance, options.confidence)
        plot, results = add_conductivity(plot, pattern, sample, notes)
    tables = working(data, readings, ledger, selection, plot, results, options.confidence)
    return replace(plot, working=tables)


def _allowing_for_datum(
    data: PlotData, verdict: Verdict, datum: DatumCheck | None, notes: list[Note]
) -> Verdict:
    if datum and datum.is_fatal and verdict.pattern:
        meaning = "None of the four patterns fits the heads as read; their datum looks wrong."
        evidence = replace(verdict.evidence, meaning=meaning, runner_up=None)
        verdict = replace(verdict, pattern=None, evidence=evidence, objection=None)
    notes += [note for note in (verdict.objection, datum.note if datum else None) if note]
    if verdict.pattern is None and data.procedure is None:
        message = "No pattern can be named, so no K is given. Pass --procedure to force one."
        notes.append(warning("no-pattern", message))
    return verdict


def _how_selected(plot: Plot, selection: Selection) -> list[Note]:
    if not selection.is_log:
        return []
    message = (
        f"The readings are a continuous log. {plot.rows.used:,} of its {plot.rows.read:,} rows "
        f"are used, in {counted(plot.events or 0, 'event')}; the limits count each event as one "
        "observation. An event or exclude column, or --select, overrules the choice."
    )
    return [info("log-selection", message)]


def _too_few(rows: Rows) -> InputError:
    reasons = ", ".join(f"{reason} ({number:,})" for reason, number in rows.dropped.items())
    remedy = "Add readings, taken while the drains run and the water table falls."
    if rows.dropped.get("head not falling", 0) > rows.read / 2:
        remedy = "If the flow was steady, pass --regime steady; to use every row, --select all."
    if "negative flow" in rows.dropped:
        remedy = "Write the flow out of the drains as a positive number."
    found = f"The plot has {counted(rows.read, 'reading')}"
    if reasons:
        found += f", of which {rows.used} can be used. Left out: {reasons}"
    return refusal("too-few-readings", f"{found}. K needs at least {FEWEST_READINGS}. {remedy}")


def _geometry(data: PlotData) -> Geometry:
    is_deep = data.barrier_depth == np.inf
    return Geometry(
        data.spacing, data.drain_depth, data.drain_radius, "deep" if is_deep else data.barrier_depth
    )
