"""Chooses the rows to fit, and groups those that share their errors into events."""

from dataclasses import dataclass, replace

import numpy as np

from kfield.analysis.drains.hydrograph import Hydrograph, median_step, read_hydrograph
from kfield.analysis.drains.readings import Array, Index, Ledger, Mask, Readings
from kfield.analysis.drains.screening import SMALLEST_HEAD
from kfield.fielddata import PlotData
from kfield.notes import Note, warning

FEW_EVENTS = 5
_FEWEST_IN_A_LOG = 60
_LONGEST_LOG_STEP = 1.05  # d; a day, give or take the hour of the visit
_NEW_RISE = 0.03  # m, between hand readings
_HARMLESS_NOISE = 0.004  # m
_NEW_GAP = 7.5  # d
_STEADY_BLOCKS, _SHORTEST_BLOCK = 10, 2.0  # d


@dataclass(frozen=True)
class Selection:
    """`used` has its events numbered from 0. `receding` marks those of its rows in a recession.

    `too_low` has the rows that were left out for their small head alone.
    """

    used: Readings
    too_low: Readings
    receding: Mask
    is_log: bool
    head_noise: float | None  # of a sensor noisy enough to bias the fit


def select(
    data: PlotData, readings: Readings, ledger: Ledger, choice: str, notes: list[Note]
) -> Selection:
    """Enter in the ledger the rows that `choice`, the value of `--select`, leaves out."""
    dated = ~np.isnan(readings.days)
    # Rows that are unfit for their flow still show how the water table moved.
    on_record = dated & ~data.readings["excluded"].to_numpy(dtype=bool)
    is_log = bool(
        dated.sum() >= _FEWEST_IN_A_LOG and median_step(readings.days[dated]) <= _LONGEST_LOG_STEP
    )
    marked = readings.event >= 0
    is_automatic = choice == "auto" and is_log
    if is_automatic and marked.any():
        ledger.drop(~marked, "outside the marked events")
    elif is_automatic:
        ledger.drop(~dated, "no date")

    event, receding = np.full(len(readings), -1), dated.copy()
    noise = None
    if on_record.sum() > 2 and (is_log or choice == "recession"):
        record = readings[on_record]
        graph = read_hydrograph(record, is_log)
        event[on_record], receding[on_record] = graph.event, graph.tail
        noise = graph.error if graph.error > _HARMLESS_NOISE else None
        if data.regime == "steady" and graph.event[-1] + 1 < FEW_EVENTS:
            event[on_record] = _blocks(record.days)
        finds_tails = is_automatic and data.regime == "recession" and not marked.any()
        if finds_tails or choice == "recession":
            _keep_tails(graph, on_record, ledger)
    elif choice == "recession":
        message = (
            "Recessions cannot be found without dates, so every reading is used. "
            "Add a date column, or strike out the other readings in an exclude column."
        )
        notes.append(warning("selection-needs-dates", message, data.place))
    needs_head = is_log and choice != "all" and not marked.any()
    too_low = ledger.drop(
        needs_head & (readings.h_prime < SMALLEST_HEAD), "head too small to measure"
    )
    kept = ledger.kept
    if not is_log:
        event[dated & kept] = _visits(readings[dated & kept])
    used = replace(readings, event=_numbered(readings.event, event))[kept]
    used = replace(used, event=(np.cumsum(np.bincount(used.event) > 0) - 1)[used.event])
    return Selection(used, readings[too_low], receding[kept], is_log, noise)


def _keep_tails(graph: Hydrograph, on_record: Mask, ledger: Ledger) -> None:
    ledger.drop(~on_record, "no date")
    for wanted, reason in (
        (graph.falling, "head not falling"),
        (graph.tail, "edge of a recession"),
    ):
        unwanted = on_record.copy()
        unwanted[on_record] = ~wanted
        ledger.drop(unwanted, reason)


def _visits(readings: Readings) -> Index:
    """Hand readings share an event until the head rises or a week goes by."""
    waited = np.diff(readings.days, prepend=readings.days[:1])
    rose = np.diff(readings.h, prepend=readings.h[:1]) > _NEW_RISE
    return np.cumsum((rose & (waited > 0)) | (waited > _NEW_GAP))


def _blocks(days: Array) -> Index:
    """Equal stretches of time, which stand in for the events that a steady log lacks."""
    blocks = int(np.clip(np.ptp(days) // _SHORTEST_BLOCK, 1, _STEADY_BLOCKS))
    return np.searchsorted(np.linspace(days[0], days[-1], blocks + 1)[1:-1], days)


def _numbered(marked: Index, found: Index) -> Index:
    """The user's event where there is one, else the one found, else an event of its own."""
    after_marked = marked.max(initial=-1) + 1
    alone = found.max(initial=-1) + 1 + np.arange(len(found))
    return np.where(marked >= 0, marked, after_marked + np.where(found >= 0, found, alone))
