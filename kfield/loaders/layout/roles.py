"""Give each column of a table its role, and settle which rows hold its values."""

import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from kfield.loaders.layout.block import Block
from kfield.loaders.layout.rivals import best, choose_head_or_depth, narrow, undecided
from kfield.loaders.layout.rows import find_rows
from kfield.loaders.layout.table import FACTS, Field, Table
from kfield.loaders.ledger import quoted
from kfield.loaders.vocabulary.ends import find_ends
from kfield.loaders.vocabulary.tables import ROLES, SIDES, WATER, WORD_TERMS
from kfield.loaders.vocabulary.terms import name_key
from kfield.notes import error

_SERIES = {"Drains": SIDES, "Hole readings": (WATER,), "K values": (("k",),), "Holes": (("k",),)}
# In a form, a bare "Depth" is the hole's and "No." is its name.
_PLOT_LABELS = {**ROLES["Plots"], "plot": ("plot", "site"), "drain_depth": ("drain_depth",)}
_HOLE_LABELS = {role: terms for role, terms in ROLES["Holes"].items() if role != "k"}
_LABELLED: Mapping[str, Mapping[str, tuple[str, ...]]] = {
    "Drains": _PLOT_LABELS,
    "Hole readings": _HOLE_LABELS,
    "Plots": {role: terms for role, terms in _PLOT_LABELS.items() if role != "plot"},
    "Holes": {role: _HOLE_LABELS[role] for role in ("method", "radius", "reference_height")},
    FACTS: {
        **{role: terms[:1] for role, terms in (_HOLE_LABELS | _PLOT_LABELS).items()},
        "spacing": ("spacing", "l"),
        "radius": ("radius", "diameter"),
        "drain_radius": ("drain_radius", "drain_diameter"),
    },
}


def assign_roles(table: Table, forced: Mapping[int, str]) -> None:
    """Fill in a table's fields and rows. `forced` gives the roles that --column set."""
    if table.kind == "Hole readings" and not forced:
        _keep_last_levels(table.block)
    roles, terms = ROLES.get(table.kind or "", {}), table.block.terms
    offers: dict[tuple[str, str | None], list[Field]] = defaultdict(list)
    for at, header in table.block.headers.items():
        role = forced.get(at) or _role_of(table, header.term, terms)
        if table.kind == "Design" and re.fullmatch(r"(?i)layers? ?\d?", header.name):
            role = "layer"
        if role and role in roles and (not header.owner or _side(table, role)):
            each = Field(role, header, at, owner=header.owner, is_forced=at in forced)
            if why := "set by --column" if at in forced else table.block.inferred.get(at):
                each.infer(why)
            offers[role, header.owner and name_key(header.owner)].append(each)
    table.fields = [each for rivals in offers.values() for each in best(table, rivals, roles)]
    for side in _SERIES.get(table.kind or "", ()):
        narrow(table, side)
    if table.kind == "Drains":
        choose_head_or_depth(table)
    _add_labels(table, _LABELLED.get(table.kind or "", {}))
    measured = [each.column for each in table.fields if not each.label and _side(table, each.role)]
    if table.kind == "Holes":
        measured += find_ends(table.block.headers)
    find_rows(table, measured)


def _keep_last_levels(block: Block) -> None:
    """Of a level at the start of each interval and one at its end, the time is that of the end."""
    if ends := find_ends(block.headers):
        first, last = ends
        block.headers[first] = replace(ends[first], term=None, other=True)
        block.headers[last] = ends[last]


def _role_of(table: Table, term: str | None, terms: set[str]) -> str | None:
    """The role of a term, which may depend on the other `terms` in its table."""
    roles = ROLES.get(table.kind or "", {})
    if term in ("x", "y") and not {"x", "y"} <= terms:
        # Without an x, the y of a hole's readings is Ernst's drawdown.
        return "level_or_height" if table.kind == "Hole readings" and term == "y" else None
    if table.kind == "Hole readings" and term in ("water_table", "water_table_depth"):
        has_water = any(terms.intersection(roles[role]) for role in WATER)
        return "water_table_depth" if has_water else "level"
    if table.kind == "Drains" and term == "site" and "plot" in terms:
        return "site"
    if table.kind == "Holes" and term in ("level", "depth_to_water"):
        return None if terms.intersection(roles["water_table_depth"]) else "water_table_depth"
    if table.kind == "K values" and term == "site" and _has_repeats(table):
        return None if terms.intersection(roles["group"]) else "group"
    if table.kind == "Holes" and term == "run" and not terms.intersection(roles["hole"]):
        return "hole"
    return next((role for role, own in roles.items() if term in own), None)


def _has_repeats(table: Table) -> bool:
    """Whether a site comes twice, and so is a place with several holes."""
    column = table.block.body(table.block.column_of("site") or 0)
    names = list(zip(column.texts, np.nan_to_num(column.numbers), strict=True))
    return len(set(names)) < len(names)


def _side(table: Table, role: str) -> tuple[str, ...]:
    return next((side for side in _SERIES.get(table.kind or "", ()) if role in side), ())


def owners(table: Table) -> dict[str | None, list[Field]]:
    """The measured columns of each plot or hole that the headers name; None if they name none."""
    sides = _SERIES[table.kind or ""]
    measured = [each for each in table.fields if not each.label and _side(table, each.role)]
    by_key: dict[str | None, list[Field]] = defaultdict(list)
    for each in measured:
        by_key[each.owner and name_key(each.owner)].append(each)
    for side in sides:
        rivals = {each.owner: each for each in measured if each.role in side}
        subject = table.get(table.subject)
        is_single = None in by_key or (
            subject and not subject.label and not table.is_empty(subject)
        )
        # K1 and K2 are repeats, and "K 0-30" and "K 30-60" are layers.
        are_all_wanted = side == ("k",) and all(re.search(r"\d", name or "") for name in rivals)
        if len(rivals) > 1 and is_single and not are_all_wanted:
            undecided(table, *list(rivals.values())[:2])
            return {None: measured}
        if len(rivals) > 1:
            return {fields[0].owner: fields for fields in by_key.values()}
    return {measured[0].owner if len(by_key) == 1 else None: measured}


def _add_labels(table: Table, roles: Mapping[str, tuple[str, ...]]) -> None:
    """Add a field for each role that a label gives and no column does."""
    labels = table.block.labels
    for role, terms in roles.items() if labels else ():
        found = [label for term in terms for label in labels if label.header.term == term]
        if not found or table.column(role):
            continue
        table.fields = [each for each in table.fields if each.role != role]
        if found[0].is_of_column:
            table.fields += [Field(role, each.header, each.column, each) for each in found]
            continue
        first, *others = (Field(role, each.header, each.column, each) for each in found)
        table.fields.append(first)
        for other, label in zip(others, found[1:], strict=True):
            is_rival = (
                other.header.text == first.header.text and first.header.term not in WORD_TERMS
            )
            if is_rival and label.value.spelling != found[0].value.spelling:
                message = (
                    f"{quoted(other.header.text)} is also given in {table.place_of(first).cell}, "
                    "with another value. Put each above the readings that it belongs to."
                )
                table.fault = error("conflicting-values", message, table.place_of(other))
