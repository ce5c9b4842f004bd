"""The Plots and Drains tables to each plot's geometry and readings."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from kfield.fielddata import PlotData
from kfield.loaders.layout.table import FACTS, Table
from kfield.loaders.ledger import Ledger, quoted
from kfield.loaders.plots.geometry import Geometry, Rows, options_note, read_geometry
from kfield.loaders.plots.grouping import Group, group_pieces
from kfield.loaders.plots.heads import Converter
from kfield.loaders.plots.pairing import NOUNS, Pairing, note_unpaired
from kfield.loaders.plots.pieces import Source, cut
from kfield.loaders.plots.record import Record
from kfield.loaders.values.dates import Calendar
from kfield.loaders.values.names import Values
from kfield.loaders.values.subjects import Roster, drop_shared_sites, subjects
from kfield.loaders.vocabulary.tables import LEVEL
from kfield.notes import InputError, Note, Place, refusal, warning
from kfield.options import Options

_STAGES = ("level", "height", "water_depth", "depth")


@dataclass
class _Draft:
    """A plot whose levels are still as they were measured."""

    group: Group
    geometry: Geometry
    pairing: Pairing
    record: Record | None = None
    refusal: Note | None = None


def read_plots(tables: Sequence[Table], options: Options, ledger: Ledger) -> list[PlotData]:
    """Every plot that has readings. One that cannot be used carries its refusal."""
    drains = [table for table in tables if table.kind == "Drains" and len(table.rows)]
    _pass_over_stages(drains)
    drop_shared_sites(
        [t for t in drains if t.column("discharge") and any(map(t.column, LEVEL))], "plot"
    )
    calendar = Calendar(options.dates, drains)
    sources: list[Source] = []
    pieces = [piece for table in drains for piece in cut(table, calendar, sources)]
    declared, shared = _declared(tables)
    groups = _worth_reporting(group_pieces(pieces, list(declared)), ledger)
    found = {group.name for group in groups}
    for name in [name for name in declared if found and name not in found]:
        values, rows = declared[name][0]
        message = "The plot has no readings. Check that the Drains table spells its name alike."
        ledger.add(warning("plot-without-readings", message, values.place("plot", rows[0])))
    drafts = [_draft(g, declared.get(g.name, []), shared, options, ledger) for g in groups]
    if groups and (note := options_note(tables, options)):
        ledger.add(note)
    converter = Converter(sources, [draft.record for draft in drafts if draft.record])
    return [_finished(draft, converter, ledger) for draft in drafts]


def _pass_over_stages(drains: Sequence[Table]) -> None:
    """A bare "Level" beside the flow is that in the flume, if the water table has its own table."""
    flows = {table: None for table in drains if table.column("discharge")}
    levels = {table: [each for each in table.fields if each.role in LEVEL] for table in drains}
    has_wells = any(
        each.header.term not in _STAGES
        for table in drains
        if table not in flows
        for each in levels[table]
    )
    if not has_wells or not all(levels[table] for table in flows):
        return
    for table in flows:
        for each in levels[table]:
            if each.header.term in _STAGES and not each.is_forced:
                table.fields.remove(each)
                message = (
                    f"{quoted(each.header.text)} is not used, since another table gives the water "
                    f"table. To use it, pass {table.option_for(each, role='head')}."
                )
                table.ledger.add(warning("column-not-used", message, table.place_of(each)))


def _declared(tables: Sequence[Table]) -> tuple[dict[str, list[Rows]], list[Rows]]:
    """The rows that describe each named plot, and those that describe all."""
    declared: dict[str, list[Rows]] = defaultdict(list)
    shared: list[Rows] = []
    roster = Roster()
    facts = [table for table in tables if table.kind == FACTS and table.get("plot")]
    for table in tables:
        if table.kind == FACTS:
            values = Values(table)
            name = values.text("plot", 0) if len(facts) > 1 else None
            (declared[roster.declare(name)] if name else shared).append(
                (values, np.zeros(1, np.int64))
            )
        elif table.kind == "Plots":
            values = Values(table)
            for plot in subjects(table, "plot") if len(table.rows) else ():
                rows = declared[roster.declare(plot.name)] if plot.name else shared
                rows.append((values, plot.rows))
    return dict(declared), shared


def _worth_reporting(groups: list[Group], ledger: Ledger) -> list[Group]:
    """Beside whole plots, a nameless table of levels or flows alone is something else."""
    if not any(group.is_whole for group in groups):
        return groups
    for group in groups:
        if not group.is_whole and not group.is_named:
            for piece in group.pieces:
                note_unpaired(piece)
                piece.table.kind = None
    return [group for group in groups if group.is_whole or group.is_named]


def _draft(
    group: Group, declared: list[Rows], shared: list[Rows], options: Options, ledger: Ledger
) -> _Draft:
    draft = _Draft(group, read_geometry((), (), options), Pairing(group.name, ledger))
    try:
        own = [*declared, *((piece.values, piece.rows) for piece in group.pieces)]
        draft.geometry = read_geometry(own, shared, options)
        for fault in (
            *(values.table.fault for values, _ in declared),
            *(p.fault for p in group.pieces),
        ):
            if fault:
                raise InputError(fault)
        if not group.is_whole:
            raise _half_missing(group)
        draft.record = draft.pairing.readings(group.pieces)
    except InputError as refused:
        draft.refusal = refused.notes[0]
        draft.pairing.dropped.clear()
        draft.pairing.dropped["plot refused"] = sum(len(piece.rows) for piece in group.pieces)
    return draft


def _half_missing(group: Group) -> InputError:
    table = group.pieces[0].table
    side, role = ("h", "head") if "q" in group.sides else ("q", "discharge")
    unknown = [h.text for h in table.block.headers.values() if not h.term and not h.other]
    example = quoted(f"{role}={unknown[0] if unknown else 'HEADER'}")
    return refusal(
        "readings-incomplete",
        f"No {NOUNS[side]} was found for this plot. Add its column or its file, give both tables "
        f"the same plot name, or say which column it is, as in --column {example}.",
        table.place,
    )


def _finished(draft: _Draft, converter: Converter, ledger: Ledger) -> PlotData:
    geometry, record, dropped = draft.geometry, draft.record, draft.pairing.dropped
    readings = _NO_READINGS
    if record:
        try:
            readings = _frame(record, converter, geometry)
        except InputError as refused:
            draft.refusal = refused.notes[0]
            dropped["plot refused"] += len(record)
    return PlotData(
        draft.group.name,
        readings,
        ledger.locate,
        _place(draft.group),
        {why: count for why, count in dropped.items() if count},
        bool(record and "he" in record.measured),
        geometry.spacing,
        geometry.drain_depth,
        geometry.drain_radius,
        geometry.barrier_depth,
        geometry.regime or "recession",
        geometry.procedure,
        draft.refusal,
    )


def _place(group: Group) -> Place:
    piece = group.pieces[0]
    if name := piece.values.fields.get("plot"):
        return piece.table.place_of(name, int(piece.rows[0]))
    return piece.table.place


def _frame(record: Record, converter: Converter, geometry: Geometry) -> pd.DataFrame:
    values = {
        side: converter.converted(record, side, geometry)
        for side in NOUNS
        if side in record.measured
    }
    cells = {side: each.at for side, each in record.measured.items()}
    columns = {
        "time": record.moments(),
        "q": values["q"],
        "h": values["h"],
        "he": values.get("he", np.zeros(len(record))),
        "event": pd.factorize(record.events)[0],
        "excluded": record.excluded,
        "q_at": cells["q"],
        "h_at": cells["h"],
        "he_at": cells.get("he", cells["h"]),
    }
    return pd.DataFrame(columns, copy=False)


_TYPES = {"time": "M8[s]", "q": float, "h": float, "he": float, "event": int, "excluded": bool}
_TYPES |= dict.fromkeys(("q_at", "h_at", "he_at"), int)
_NO_READINGS = pd.DataFrame({name: np.empty(0, kind) for name, kind in _TYPES.items()})
