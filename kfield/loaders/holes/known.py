"""The K values tables, and what any table says of the spot where a K was measured."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from kfield.fielddata import HoleData, KnownK, Site
from kfield.loaders.layout.roles import owners
from kfield.loaders.layout.table import Field, Table
from kfield.loaders.values.names import Values
from kfield.loaders.values.numbers import Numbers, read_numbers, reason, report_problems
from kfield.loaders.values.sizes import likely_unit, out_of_scale, unit_refusal
from kfield.loaders.vocabulary.spelling import Problem
from kfield.notes import InputError, info, warning
from kfield.phrases import unused_name
from kfield.quantities import QUANTITIES

_HIGHEST_K = QUANTITIES["k"].highest


def read_site(values: Values, row: int) -> Site:
    return Site(
        values.text("group", row),
        values.text("texture", row),
        _coordinate(values, "x", row),
        _coordinate(values, "y", row),
    )


def _coordinate(values: Values, role: str, row: int) -> float | None:
    try:
        return values.number(role, row)
    except InputError:
        message = "The coordinate is not a plain number, so the hole is left off the map."
        values.table.ledger.add(warning("bad-coordinate", message, values.place(role, row)))
        return None


def read_known(tables: Sequence[Table]) -> tuple[list[KnownK], list[HoleData]]:
    """A K for each row that has one, and a refused hole for each column that cannot be read."""
    known: list[KnownK] = []
    refused: list[HoleData] = []
    seen: set[float] = set()
    for table in tables:
        columns = {o: f[0] for o, f in owners(table).items() if f and not table.is_empty(f[0])}
        for owner, field in columns.items():
            try:
                read = _read_k(table, field)
            except InputError as fault:
                name = unused_name(
                    f"{table.sheet.name} {field.header.name}", [h.name for h in refused]
                )
                refused.append(
                    HoleData(name, None, (), table.ledger.locate, refusal=fault.notes[0])
                )
                continue
            given = set(read.values[read.problems == Problem.NONE].tolist())
            if len(columns) == 1 and len(given) > 2 and given <= seen and not table.column("hole"):
                message = "The table repeats the K values of another, and is not used."
                table.ledger.add(info("table-repeated", message, table.place))
                table.kind = None
                continue
            seen |= given
            is_repeat = table.column("hole") and re.fullmatch(r"\D{0,6}\d", owner or "")
            group = owner if len(columns) > 1 and not is_repeat else None
            known += _rows(table, field, read, group, is_alone=len(tables) == 1)
    return known, refused


def _rows(
    table: Table, field: Field, read: Numbers, group: str | None, is_alone: bool
) -> Iterator[KnownK]:
    """Rows without a name are called by their row, and by their sheet unless that `is_alone`."""
    values, names = Values(table), table.column("hole")
    sheet = None if is_alone else table.sheet.name
    # A number that starts again on each sheet does not name one hole.
    is_counter = names and names.header.term == "name" and table.cells(names).numbers[0] in (0, 1)
    for row in np.flatnonzero(read.problems == Problem.NONE).tolist():
        name = values.text("hole", row)
        if name is None:
            name = " ".join(filter(None, [sheet, group, f"row {table.rows[row] + 1}"]))
        elif is_counter and sheet:
            name = f"{sheet} {name}"
        site = read_site(values, row)
        site = replace(site, group=group) if group else site
        yield KnownK(name, float(read.values[row]), site, table.place_of(field, row))


def _read_k(table: Table, field: Field) -> Numbers:
    if table.fault and table.kind == "K values":
        raise InputError(table.fault)
    read = read_numbers(table, field, table.cells(field))
    known = read.values[read.problems == Problem.NONE]
    if len(known) and np.median(known) > _HIGHEST_K:
        typed = f"{np.median(known) / read.factor:.3g} {field.header.unit_text or 'm/d'}"
        cause = f"A K of about {typed} is not plausible for a soil"
        raise unit_refusal(table, field, cause, likely_unit("k", np.median(known) / read.factor))
    # A sand among clays is a hundred times as permeable, and no slip.
    slips = out_of_scale(read.values, read.values / read.factor, np.inf, np.inf, gap=300)
    read.problems[slips] = Problem.SCALE
    report_problems(table, read.problems, read.at)
    for problem, count in enumerate(np.bincount(read.problems).tolist()):
        if problem and count and table.kind == "K values":
            table.left_out[reason("K", problem)] += count
    return read
