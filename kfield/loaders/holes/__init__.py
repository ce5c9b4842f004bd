"""The Holes, Hole readings and K values tables to each hole's runs, and to known K."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from pathlib import PurePath
from typing import TypeVar

from kfield.fielddata import HoleData, KnownK, Site
from kfield.loaders.holes.known import read_known, read_site
from kfield.loaders.holes.runs import Method, Row, make_runs
from kfield.loaders.holes.series import Series, cut
from kfield.loaders.holes.two_readings import two_readings
from kfield.loaders.layout.context import contexts
from kfield.loaders.layout.labels import Label
from kfield.loaders.layout.scan import Cell
from kfield.loaders.layout.table import FACTS, Table
from kfield.loaders.ledger import Ledger
from kfield.loaders.values.dates import Calendar
from kfield.loaders.values.names import Values, choose
from kfield.loaders.values.subjects import (
    Roster,
    drop_shared_sites,
    name_in_titles,
    own_titles,
    subjects,
)
from kfield.loaders.vocabulary.terms import words
from kfield.notes import InputError
from kfield.options import Options

Spot = TypeVar("Spot", HoleData, KnownK)

_METHODS: dict[Method, tuple[str, ...]] = {
    "inversed": ("inver", "porchet", "revers", "omgekeerd", "umgekehrt"),
    "auger": ("auger", "tariere", "barren", "trado", "bohrloch", "boorgat", "hooghoudt", "ernst"),
}


def read_holes(
    tables: Sequence[Table], options: Options, ledger: Ledger
) -> tuple[list[HoleData], list[KnownK]]:
    """Every hole that is listed or has readings, and every K that is given."""
    roster = Roster()
    for table in tables:
        _spread_first_row(table)
    listed, shared = _listed(tables, roster)
    readings = [table for table in tables if table.kind == "Hole readings" and len(table.rows)]
    drop_shared_sites(readings, "hole")
    calendar = Calendar(options.dates, readings)
    series = [run for table in readings for run in cut(table, calendar)]
    if not series:  # Beside full readings, a first and a last level only sum them up.
        listings = [table for table in tables if table.kind == "Holes" and len(table.rows)]
        series = [run for table in listings for run in two_readings(table, calendar)]
    runs = _by_hole(series, roster, list(listed))
    given = [table for table in tables if table.kind in ("K values", "Holes") and table.column("k")]
    known, unreadable = read_known(given)
    known = [_placed(each, roster, listed) for each in known]
    has_k = {each.name for each in known}
    holes = [
        _hole(*part, shared, ledger)
        for name in {**listed, **runs}
        if name in runs or name not in has_k
        for part in _by_group(name, listed.get(name, []), runs.get(name, []))
    ]
    spellings: dict[str, str] = {}
    holes = [_in_known_group(each, spellings) for each in holes]
    return holes + unreadable, [_in_known_group(each, spellings) for each in known]


def _spread_first_row(table: Table) -> None:
    """One auger bores every hole, so a radius on a table's first row alone holds for all."""
    field = table.column("radius") if table.kind in ("Holes", "Hole readings") else None
    column = table.block.body(field.column) if field else None
    if field and column and len(table.rows) > 1 and list(column.rows) == [table.rows[0]]:
        field.label = Label(field.header, Cell.of(column, 0), int(column.rows[0]), field.column)


def _in_known_group(spot: Spot, spellings: dict[str, str]) -> Spot:
    """Letter case does not part a group. It may part short codes, such as C and c."""
    group = spot.site.group
    if group is None or len(group) < 3 or spellings.setdefault(group.casefold(), group) == group:
        return spot
    return replace(spot, site=replace(spot.site, group=spellings[group.casefold()]))


def _placed(known: KnownK, roster: Roster, listed: dict[str, list[Row]]) -> KnownK:
    """A known K under the name and at the site that the Holes table gives it."""
    name = roster.find(known.name) or known.name
    if name not in listed:
        return known if name == known.name else replace(known, name=name)
    return replace(
        known, name=name, site=_merged([known.site, *(read_site(*r) for r in listed[name])])
    )


def _merged(sites: list[Site]) -> Site:
    """The first value that any of the sites gives for each field."""
    if len(sites) == 1:
        return sites[0]
    given = [vars(site).items() for site in reversed(sites)]
    return Site(**{key: value for site in given for key, value in site if value is not None})


def _listed(tables: Sequence[Table], roster: Roster) -> tuple[dict[str, list[Row]], list[Row]]:
    """The rows of the Holes tables by hole, and the rows that speak for all holes."""
    listed: dict[str, list[Row]] = defaultdict(list)
    shared: list[Row] = []
    has_readings = any(table.kind == "Hole readings" and len(table.rows) for table in tables)
    for table in tables:
        if table.kind == FACTS and has_readings:
            values = Values(table)
            name = values.text("hole", 0)
            (listed[roster.declare(name)] if name else shared).append((values, 0))
        elif table.kind == "Holes" and len(table.rows):
            values = Values(table)
            for hole in subjects(table, "hole"):
                rows = listed[roster.declare(hole.name)] if hole.name else shared
                rows += [(values, row) for row in hole.rows.tolist()]
    return dict(listed), shared


def _by_hole(runs: list[Series], roster: Roster, listed: list[str]) -> dict[str, list[Series]]:
    tables = list(dict.fromkeys(run.values.table for run in runs if not run.hole))
    names = _table_names(tables, roster, listed)
    by_hole: dict[str, list[Series]] = defaultdict(list)
    for run in runs:
        by_hole[roster.enter(run.hole or names[run.values.table])].append(run)
    return dict(by_hole)


def _table_names(tables: list[Table], roster: Roster, listed: list[str]) -> dict[Table, str]:
    """The hole of each table that names none: by its title, its sheet or its file."""
    sheets = {(table.sheet.file, table.sheet.name) for table in tables}
    sheet_names, titles = Counter(name for _, name in sheets), own_titles(tables)
    forms: Counter[str] = Counter()
    seen = set()
    names = {}
    for table in tables:
        title = name_in_titles(table, "hole") or titles.get(table)
        said = (title, *table.block.titles[:1], *contexts(table.block)[-2:])
        name = next(filter(None, (roster.find(text) for text in said if text)), title)
        if not name and len(listed) == len(sheets) == 1:
            name = listed[0]
        if not name:
            is_shared = sheet_names[table.sheet.name] > 1
            name = PurePath(table.sheet.file).stem if is_shared else table.sheet.name
            # Each form that gives a radius anew is of another hole.
            radius = table.get("radius")
            if radius and radius.label and not table.get("run") and id(radius.label) not in seen:
                seen.add(id(radius.label))
                forms[name] += 1
            name += f" ({forms[name]})" if forms[name] > 1 else ""
        names[table] = name
    return names


def _by_group(
    name: str, listed: list[Row], runs: list[Series]
) -> list[tuple[str, list[Row], list[Series]]]:
    """Holes that are numbered anew in each group are different holes."""
    groups = [run.values.text("group", int(run.rows[0])) for run in runs]
    if len(set(groups)) < 2 or None in groups:
        return [(name, listed, runs)]
    rows = [*listed, *((run.values, int(run.rows[0])) for run in runs)]
    if any(values.text("interface_depth", row) for values, row in rows):
        return [(name, listed, runs)]  # The groups are the layers of one deepened hole.
    return [
        (
            f"{name} ({group})",
            [(values, row) for values, row in listed if values.text("group", row) in (group, None)],
            [run for run, own in zip(runs, groups, strict=True) if own == group],
        )
        for group in dict.fromkeys(groups)
    ]


def _hole(
    name: str, listed: list[Row], runs: list[Series], shared: list[Row], ledger: Ledger
) -> HoleData:
    own = [*listed, *((run.values, int(run.rows[0])) for run in runs)]
    values, row = own[0]
    place = values.place("hole", row) if "hole" in values.fields else values.table.place
    site = _merged([read_site(*each) for each in own])
    method = None
    try:
        for fault in (*(values.table.fault for values, _ in listed), *(run.fault for run in runs)):
            if fault:
                raise InputError(fault)
        method = _method([*own, *shared])
        made = make_runs(listed, runs, shared, method, place)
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
