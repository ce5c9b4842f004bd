"""Give each column of a table its role, and settle which rows hold its values."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from kfield.loaders.cells import Column, Kind
from kfield.loaders.layout.labels import Label
from kfield.loaders.layout.scan import find, word_mask
from kfield.loaders.layout.table import Field, Table
from kfield.loaders.ledger import Ints, Mask, quoted
from kfield.loaders.vocabulary.headers import SUMMARIES, name_key, words
from kfield.loaders.vocabulary.synonyms import NAME_TERMS, ROLES, TIME_TERMS, WORD_TERMS, dimensions
from kfield.notes import error

FLOW, LEVEL, ENTRANCE = SIDES = (
    ("discharge",),
    ("head", "water_table_depth", "water_table_elevation", "level"),
    ("entrance_head", "water_table_depth_at_drain", "level_at_drain"),
)
WATER = ("level", "height", "drawdown", "level_or_height")
_SERIES = {"Drains": SIDES, "Hole readings": (WATER,), "K values": (("k",),)}
# In a form, a bare "Depth" is the hole's and "No." is its name.
_LABELLED = {
    "Drains": {"plot": ("plot", "site")}
    | {role: terms for role, terms in ROLES["Plots"].items() if role != "plot"},
    "Hole readings": {role: terms for role, terms in ROLES["Holes"].items() if role != "k"},
    "Plots": ROLES["Plots"],
    "Holes": {role: ROLES["Holes"][role] for role in ("method", "radius", "reference_height")},
}


def assign_roles(table: Table, forced: Mapping[int, str], inferred: Mapping[int, str]) -> None:
    """Fill in a table's fields and rows. `forced` gives the roles that --column set."""
    roles = ROLES.get(table.kind or "", {})
    offers: dict[tuple[str, str | None], list[Field]] = defaultdict(list)
    for at, header in table.block.headers.items():
        role = forced.get(at) or next(
            (r for r, terms in roles.items() if header.term in terms), None
        )
        if role in roles and role and (not header.owner or _side(table, role)):
            each = Field(role, header, at, owner=header.owner, is_forced=at in forced)
            each.inferred += ["set by --column"] if at in forced else []
            each.inferred += [inferred[at]] if at in inferred and at not in forced else []
            offers[role, header.owner and name_key(header.owner)].append(each)
    table.fields = [
        each for rivals in offers.values() for each in _best(table, rivals, roles, forced)
    ]
    for side in _SERIES.get(table.kind or "", ()):
        _narrow(table, side, forced)
    table.fields += fields_of(table.block.labels, _LABELLED.get(table.kind or "", {}), table)
    _find_rows(table)


def _side(table: Table, role: str) -> tuple[str, ...]:
    return next((side for side in _SERIES.get(table.kind or "", ()) if role in side), ())


def _best(
    table: Table,
    rivals: list[Field],
    roles: Mapping[str, tuple[str, ...]],
    forced: Mapping[int, str],
) -> list[Field]:
    """The plainest of the columns that could have one role."""
    if len(rivals) == 1 or rivals[0].role == "level_or_height":
        return rivals

    def rank(each: Field) -> tuple[int, ...]:
        terms, header, wanted = roles[each.role], each.header, dimensions(each.role)
        dimension = header.unit.dimension if header.unit else None
        return (
            each.column not in forced,
            table.is_empty(each),
            terms.index(header.term) if header.term in terms else 0,
            wanted.index(dimension) if dimension in wanted else len(wanted),
            header.name in ("H", "Q", "T"),
        )

    first, second, *_ = sorted(rivals, key=rank)
    is_measured = first.header.term not in WORD_TERMS | TIME_TERMS and not table.is_empty(first)
    if rank(first) == rank(second) and is_measured and not _are_equal(table, first, second):
        _undecided(table, first, second)
    return [first]


def _are_equal(table: Table, *pair: Field) -> bool:
    """Whether two columns give one quantity twice, perhaps in two units."""
    first, second = (
        table.sheet.columns[each.column].numbers[table.stored(each.column)]
        * (each.header.unit.factor if each.header.unit else 1)
        for each in pair
    )
    both = np.isfinite(first + second) if len(first) == len(second) else np.zeros(0, bool)
    return bool(both.any() and np.allclose(first[both], second[both], rtol=0.02, atol=0))


def _undecided(table: Table, first: Field, second: Field) -> None:
    message = (
        f"Both {quoted(first.header.text)} and {quoted(second.header.text)} could be the "
        f"{first.role.replace('_', ' ')}. Say which, as in {table.option_for(first)}."
    )
    table.fault = table.fault or error("ambiguous-column", message, table.place_of(second))


def _narrow(table: Table, side: tuple[str, ...], forced: Mapping[int, str]) -> None:
    """Among the columns for one measurement, keep those that the user most plainly meant."""
    fields = kept = [each for each in table.fields if each.role in side]
    for is_plainer in (
        lambda each: each.column in forced,
        lambda each: each.owner is not None or not table.is_empty(each),
        lambda each: each.owner is None,
    ):
        kept = list(filter(is_plainer, kept)) or kept
    dropped = {id(each) for each in fields} - {id(each) for each in kept}
    table.fields = [each for each in table.fields if id(each) not in dropped]
    if len(kept) > 1 and all(each.column in forced for each in kept):
        for each in kept:
            each.owner = each.owner or each.header.name


def owners(table: Table) -> dict[str | None, list[Field]]:
    """The measured columns of each plot or hole that the headers name; None if they name none."""
    sides = _SERIES[table.kind or ""]
    measured = [each for each in table.fields if not each.label and _side(table, each.role)]
    by_key: dict[str | None, list[Field]] = defaultdict(list)
    for each in measured:
        by_key[each.owner and name_key(each.owner)].append(each)
    for side in sides:
        rivals = {each.owner: each for each in measured if each.role in side}
        subject = table.get(next(iter(ROLES[table.kind or ""])))
        is_single = None in by_key or (
            subject and not subject.label and not table.is_empty(subject)
        )
        if len(rivals) > 1 and is_single:
            _undecided(table, *list(rivals.values())[:2])
            return {None: measured}
        if len(rivals) > 1:
            return {fields[0].owner: fields for fields in by_key.values()}
    return {measured[0].owner if len(by_key) == 1 else None: measured}


def fields_of(
    labels: list[Label], roles: Mapping[str, tuple[str, ...]], table: Table
) -> list[Field]:
    """A field for each role that a label gives and no column does."""
    filled = {each.role for each in table.fields if not table.is_empty(each)}
    fields = []
    for role, terms in roles.items():
        found = [label for term in terms for label in labels if label.header.term == term]
        if found and role not in filled:
            label = found[0]
            fields.append(Field(role, replace(label.header), label.column, label))
    table.fields = [each for each in table.fields if all(each.role != f.role for f in fields)]
    return fields


def _find_rows(table: Table) -> None:
    columns = [each.column for each in table.fields if not each.label] or list(table.block.headers)
    stored = [
        table.sheet.columns[at].rows[table.stored(at)]
        for at in columns
        if at in table.sheet.columns
    ]
    rows = max(stored, key=len, default=np.empty(0, np.int64))
    others = [each for each in stored if not np.array_equal(each, rows)]
    if others:
        every = np.sort(np.concatenate([rows, *others]), kind="stable")
        rows = every[np.diff(every, prepend=-1) > 0]
    table.rows = rows
    if table.kind in _SERIES and len(rows):
        aside = _is_labelled_summary(table)
        table.rows = rows[~aside]
        aside[np.flatnonzero(~aside)[len(table.rows) - _unlabelled_summaries(table) :]] = True
        table.rows, table.rows_set_aside = rows[~aside], int(aside.sum())
        table.left_out["mean or total row"] += table.rows_set_aside


def _is_labelled_summary(table: Table) -> Mask:
    """Which rows say "Mean", "Total" or the like, in or before a column of values."""
    found = np.zeros(len(table.rows), bool)
    fields = {each.column: each for each in table.fields if not each.label}
    first_value = min((at for at, each in fields.items() if _side(table, each.role)), default=0)
    date = table.get("date") or table.get("time")
    for at in range(min(table.block.headers) - 1, first_value + 1):
        rows = _summary_rows(table, at, exact=at in fields and fields[at].header.term in NAME_TERMS)
        if len(rows) and date and date.column != at and date.column in table.sheet.columns:
            rows = rows[find(table.sheet.columns[date.column].rows, rows) < 0]
        positions = find(table.rows, rows)
        found[positions[positions >= 0]] = True
    return found if found.mean() <= 0.6 else np.zeros(len(found), bool)


def _summary_rows(table: Table, at: int, exact: bool) -> Ints:
    column, part = table.sheet.columns.get(at), table.stored(at)
    if column is None or not np.any(column.kinds[part] == Kind.TEXT):
        return np.empty(0, np.int64)
    column = Column(column.rows[part], column.kinds[part], column.numbers[part], column.texts[part])
    is_word = word_mask(column)
    codes, texts = pd.factorize(column.texts[is_word])
    if len(texts) > 20_000:  # Dates that start with a name; a total can only be near the end.
        texts = np.where(np.arange(len(texts)) < len(texts) - 20, "", texts)

    def is_summary(text: str) -> bool:
        said = words(text)
        return " ".join(said) in SUMMARIES or (not exact and bool(SUMMARIES.intersection(said)))

    found: Mask = np.array([is_summary(text) for text in texts], bool)[codes]
    return column.rows[is_word][found]


def _unlabelled_summaries(table: Table) -> int:
    """How many of the last rows only hold the sum or the mean of those above them."""
    fields = [each for each in table.fields if not each.label and _side(table, each.role)]
    date = table.get("date") or table.get("time")
    dated = table.sheet.columns.get(date.column) if date and not date.label else None
    if dated and find(dated.rows, table.rows[-1:]).max(initial=0) >= 0:
        return 0
    columns = [table.cells(replace(each)).numbers for each in fields[:8]]
    for count in (2, 1):
        if len(table.rows) >= count + 4:
            checks = [
                _sums_up(numbers[:-count], last)
                for numbers in columns
                for last in numbers[-count:]
                if np.isfinite(last)
            ]
            if len(checks) >= count and all(checks):
                return count
    return 0


def _sums_up(above: np.typing.NDArray[np.float64], last: float) -> bool:
    above = above[np.abs(above) < 1e12]
    if len(above) < 4 or np.any(above == last):
        return False
    return bool(np.isclose(last, [above.sum(), above.mean()], rtol=1e-9, atol=0).any())
