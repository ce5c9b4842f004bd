"""The K values tables, and what any table says of the spot where a K was measured."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from kfield.fielddata import HoleData, KnownK, Site
from kfield.loaders.layout.roles import owners
from kfield.loaders.layout.table import Field, Table
from kfield.loaders.values.names import Values
from kfield.loaders.values.numbers import (
    Numbers,
    likely_unit,
    out_of_scale,
    read_numbers,
    reason,
    report_problems,
    unit_refusal,
)
from kfield.loaders.vocabulary.spelling import Problem
from kfield.notes import InputError, warning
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


def read_known(table: Table, is_alone: bool) -> Iterator[KnownK | HoleData]:
    """A K for each row that has one, or else one refused hole that says why there are none.

    Rows without a name are called by their row, and by their sheet unless the table `is_alone`.
    """
    values, columns = Values(table), owners(table)
    has_names = table.column("hole") is not None
    for owner, fields in columns.items():
        field = next((each for each in fields if not table.is_empty(each)), None)
        if field is None:
            continue
        try:
            read = _read_k(table, field)
        except InputError as refused:
            name = f"{table.sheet.name} {field.header.name}"
            yield HoleData(name, None, (), table.ledger.locate, refusal=refused.notes[0])
            continue
        group = owner if len(columns) > 1 and not has_names else None
        prefix = " ".join(filter(None, [None if is_alone else table.sheet.name, group, "row"]))
        for row in np.flatnonzero(read.problems == 0).tolist():
            name = values.text("hole", row) or f"{prefix} {table.rows[row] + 1}"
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
    slips = out_of_scale(read.values, read.values / read.factor, np.inf, np.inf)
    read.problems[slips] = Problem.SCALE
    report_problems(table, read.problems, read.at)
    for problem, count in enumerate(np.bincount(read.problems).tolist()):
        if problem and count and table.kind == "K values":
            table.left_out[reason("K", problem)] += count
    return read
