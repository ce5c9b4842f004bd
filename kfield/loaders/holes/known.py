"""The K values tables, and what any table says of the spot where a K was measured."""

from collections.abc import Iterator

import numpy as np

from kfield.fielddata import HoleData, KnownK, Site
from kfield.loaders.layout.table import Table
from kfield.loaders.values.names import Values
from kfield.loaders.values.numbers import read_numbers, reason, report_problems
from kfield.notes import InputError, warning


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


def read_known(table: Table, is_alone: bool) -> Iterator[KnownK | HoleData]:
    """A K for each row that has one, or else one refused hole that says why there are none.

    Rows without a name are called by their row, and by their sheet unless the table `is_alone`.
    """
    field, values = table.get("k"), Values(table)
    if field is None or table.is_empty(field):
        return
    try:
        if table.fault and table.kind == "K values":
            raise InputError(table.fault)
        read = read_numbers(table, field, table.cells(field))
    except InputError as refused:
        name = f"{table.sheet.name} {field.header.name}"
        yield HoleData(name, None, (), table.ledger.locate, refusal=refused.notes[0])
        return
    report_problems(table, read.problems, read.at)
    for problem, count in enumerate(np.bincount(read.problems).tolist()):
        if problem and count and table.kind == "K values":
            table.left_out[reason("K", problem)] += count
    prefix = "row" if is_alone else f"{table.sheet.name} row"
    for row in np.flatnonzero(read.problems == 0).tolist():
        name = values.text("hole", row) or f"{prefix} {table.rows[row] + 1}"
        yield KnownK(name, float(read.values[row]), read_site(values, row), values.place("k", row))
