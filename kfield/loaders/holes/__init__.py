"""The Holes, Hole readings and K values tables to each hole's runs, and to known K."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from pathlib import PurePath
from typing import Literal

import numpy as np

from kfield.fielddata import HoleData, HoleRun, KnownK, Site
from kfield.loaders.holes.known import read_known, read_site
from kfield.loaders.holes.series import Series, cut
from kfield.loaders.holes.water import choose_water
from kfield.loaders.layout.finder import FACTS
from kfield.loaders.layout.kinds import contexts
from kfield.loaders.layout.table import Table
from kfield.loaders.ledger import Ints, Ledger
from kfield.loaders.values.dates import Calendar
from kfield.loaders.values.names import Values, choose
from kfield.loaders.values.subjects import Roster, name_in_titles, subjects
from kfield.loaders.vocabulary.headers import words
from kfield.notes import InputError, Place, refusal
from kfield.options import Options

Method = Literal["auger", "inversed"]
Row = tuple[Values, int]

_GEOMETRY = (
    "radius",
    "hole_depth",
    "water_table_depth",
    "barrier_depth",
    "interface_depth",
    "reference_height",
)
_METHODS: dict[Method, tuple[str, ...]] = {
    "inversed": ("inver", "porchet", "revers", "omgekeerd", "umgekehrt"),
    "auger": ("auger", "tariere", "barren", "trado", "bohrloch", "boorgat", "hooghoudt", "ernst"),
}


def read_holes(
    tables: Sequence[Table], options: Options, ledger: Ledger
) -> tuple[list[HoleData], list[KnownK]]:
    """Every hole that is listed or has readings, and every K that is given."""
    roster = Roster()
    listed, shared = _listed(tables, roster)
    readings = [table for table in tables if table.kind == "Hole readings" and len(table.rows)]
    calendar = Calendar(options.dates, readings)
    runs = _by_hole(
        [run for table in readings for run in cut(table, calendar)], roster, list(listed)
    )
    given = [table for table in tables if table.kind in ("K values", "Holes") and table.get("k")]
    found = [each for table in given for each in read_known(table, len(given) == 1)]
    known = [replace(k, name=roster.find(k.name) or k.name) for k in found if isinstance(k, KnownK)]
    has_k = {each.name for each in known}
    holes = [
        _hole(name, listed.get(name, []), runs.get(name, []), shared, ledger)
        for name in {**listed, **runs}
        if name in runs or name not in has_k
    ]
    return holes + [each for each in found if isinstance(each, HoleData)], known


def _listed(tables: Sequence[Table], roster: Roster) -> tuple[dict[str, list[Row]], list[Row]]:
    """The rows of the Holes tables by hole, and the rows that speak for all holes."""
    listed: dict[str, list[Row]] = defaultdict(list)
    shared: list[Row] = []
    for table in tables:
        if table.kind == FACTS:
            shared.append((Values(table), 0))
        elif table.kind == "Holes" and len(table.rows):
            values = Values(table)
            for hole in subjects(table, "hole"):
                rows = listed[roster.declare(hole.name)] if hole.name else shared
                rows += [(values, row) for row in hole.rows.tolist()]
    return dict(listed), shared


def _by_hole(runs: list[Series], roster: Roster, listed: list[str]) -> dict[str, list[Series]]:
    unnamed = {run.values.table.sheet: None for run in runs if not run.hole}
    sheet_names = Counter(sheet.name for sheet in unnamed)
    by_hole: dict[str, list[Series]] = defaultdict(list)
    for run in runs:
        table, name = run.values.table, run.hole
        if not name:
            title = name_in_titles(table, "hole")
            said = (title, *table.block.titles[:1], *contexts(table.block)[-2:])
            name = next(filter(None, (roster.find(text) for text in said if text)), title)
        if not name and len(listed) == 1 and len(unnamed) == 1:
            name = listed[0]
        if not name:
            is_shared = sheet_names[table.sheet.name] > 1
            name = PurePath(table.sheet.file).stem if is_shared else table.sheet.name
        by_hole[roster.enter(name)].append(run)
    return dict(by_hole)


def _hole(
    name: str, listed: list[Row], runs: list[Series], shared: list[Row], ledger: Ledger
) -> HoleData:
    own = [*listed, *((run.values, int(run.rows[0])) for run in runs)]
    values, row = own[0]
    place = values.place("hole", row) if "hole" in values.fields else values.table.place
    sites = [vars(read_site(*each)) for each in reversed(own)]
    site = Site(**{key: value for s in sites for key, value in s.items() if value is not None})
    method = None
    try:
        for fault in (*(values.table.fault for values, _ in listed), *(run.fault for run in runs)):
            if fault:
                raise InputError(fault)
        method = _method([*own, *shared])
        made = _runs(listed, runs, shared, method, place)
    except InputError as refused:
        return HoleData(name, method, (), ledger.locate, site, place, refused.notes[0])
    return HoleData(name, method, made, ledger.locate, site, place)


def _method(rows: list[Row]) -> Method | None:
    for values, row in rows:
        if text := values.text("method", row):
            return choose(text, _METHODS, "method", values.place("method", row))
    # "Auger hole" in a title may be either method, but "inversed" is only one.
    for values, _ in rows:
        said = [word for text in contexts(values.table.block) for word in words(text)]
        if any(word.startswith(_METHODS["inversed"]) for word in said):
            return "inversed"
    return None


def _runs(
    listed: list[Row], runs: list[Series], shared: list[Row], method: Method | None, place: Place
) -> tuple[HoleRun, ...]:
    made = []
    geometry: dict[str, float] = {}
    places: dict[str, Place] = {}
    for values, row in shared[::-1]:
        _update(geometry, places, values, [row])
    for index, run in enumerate(runs):
        for values, row in _rows_for(listed, runs, index, place):
            _update(geometry, places, values, [row])
        _update(geometry, places, run.values, run.rows)
        if run.waters:
            water, measured = choose_water(run.values.table, run.waters, method, geometry)
            name = run.run or str(index + 1)
            made.append(
                HoleRun(
                    name,
                    water.time,
                    water.values,
                    measured,
                    water.at,
                    places=dict(places),
                    **geometry,
                )
            )
    return tuple(made)


def _rows_for(listed: list[Row], runs: list[Series], index: int, place: Place) -> list[Row]:
    """The rows of the Holes table that hold for a run; a later one amends those before it."""
    if len(listed) < 2:
        return listed
    names = [values.text("run", row) for values, row in listed]
    if runs[index].run and runs[index].run in names:
        return listed[: names.index(runs[index].run) + 1]
    if len(listed) == len(runs):
        return listed[: index + 1]
    if all(
        len({values.text(role, row) for values, row in listed} - {None}) < 2 for role in _GEOMETRY
    ):
        return listed
    raise refusal(
        "conflicting-values",
        f"The hole has {len(listed)} different rows in the Holes table and {len(runs)} runs of "
        "readings. Give each row its run, in a Run column of both tables.",
        place,
    )


def _update(
    geometry: dict[str, float], places: dict[str, Place], values: Values, rows: Sequence[int] | Ints
) -> None:
    for role in filter(values.fields.__contains__, _GEOMETRY):
        for row in rows if len(rows) == 1 else values.changes(role, np.asarray(rows))[:1]:
            value = values.number(role, int(row))
            if value is not None:
                geometry[role], places[role] = value, values.place(role, int(row))
