"""Give each column of a table its role, and settle which rows hold its values."""

import re
from collections import defaultdict
from collections.abc import Mapping

import numpy as np

from kfield.loaders.layout.rows import find_rows
from kfield.loaders.layout.table import FACTS, Field, Table
from kfield.loaders.ledger import quoted
from kfield.loaders.vocabulary.tables import ROLES, TIME_TERMS, WORD_TERMS, dimensions
from kfield.loaders.vocabulary.terms import name_key
from kfield.notes import error, warning

FLOW, LEVEL, ENTRANCE = SIDES = (
    ("discharge",),
    ("head", "water_table_depth", "water_table_elevation", "level"),
    ("entrance_head", "water_table_depth_at_drain", "level_at_drain"),
)
WATER = ("level", "height", "drawdown", "level_or_height")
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
    roles = ROLES.get(table.kind or "", {})
    offers: dict[tuple[str, str | None], list[Field]] = defaultdict(list)
    for at, header in table.block.headers.items():
        role = forced.get(at) or _role_of(table, header.term, roles)
        if table.kind == "Design" and re.fullmatch(r"(?i)layers? ?\d?", header.name):
            role = "layer"
        if role and role in roles and (not header.owner or _side(table, role)):
            each = Field(role, header, at, owner=header.owner, is_forced=at in forced)
            if why := "set by --column" if at in forced else table.block.inferred.get(at):
                each.infer(why)
            offers[role, header.owner and name_key(header.owner)].append(each)
    table.fields = [each for rivals in offers.values() for each in _best(table, rivals, roles)]
    for side in _SERIES.get(table.kind or "", ()):
        _narrow(table, side)
    if table.kind == "Drains":
        _choose_head_or_depth(table)
    _add_labels(table, _LABELLED.get(table.kind or "", {}))
    find_rows(table, [each for each in table.fields if not each.label and _side(table, each.role)])


def _role_of(table: Table, term: str | None, roles: Mapping[str, tuple[str, ...]]) -> str | None:
    terms = table.block.terms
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


def _best(table: Table, rivals: list[Field], roles: Mapping[str, tuple[str, ...]]) -> list[Field]:
    """The plainest of the columns that could have one role."""
    if len(rivals) == 1 or rivals[0].role == "layer":
        return rivals
    if table.kind == "Hole readings" and rivals[0].role in ("time", *WATER):
        return [each for each in rivals if each.is_forced] or rivals  # Their values will decide.

    def rank(each: Field) -> tuple[int, ...]:
        terms, header, wanted = roles[each.role], each.header, dimensions(each.role)
        dimension = header.unit.dimension if header.unit else None
        return (
            not each.is_forced,
            table.is_empty(each),
            terms.index(header.term) if header.term in terms else 0,
            wanted.index(dimension) if dimension in wanted else len(wanted) + (not dimension),
            header.name in ("H", "Q", "T"),
        )

    first, second, *_ = sorted(rivals, key=rank)
    is_measured = first.header.term not in WORD_TERMS | TIME_TERMS and not table.is_empty(first)
    if rank(first) == rank(second) and is_measured and not _are_equal(table, first, second):
        _undecided(table, first, second)
    return [first]


def _are_equal(table: Table, *pair: Field) -> bool:
    """Whether two columns give one quantity twice, perhaps in two units."""
    first, second = (table.block.body(each.column).numbers * each.factor for each in pair)
    both = np.isfinite(first + second) if len(first) == len(second) else np.zeros(0, bool)
    return bool(both.any() and np.allclose(first[both], second[both], rtol=0.02, atol=0))


def _undecided(table: Table, first: Field, second: Field) -> None:
    message = (
        f"Both {quoted(first.header.text)} and {quoted(second.header.text)} could be the "
        f"{first.role.replace('_', ' ')}. Say which, as in {table.option_for(first)}."
    )
    table.fault = table.fault or error("ambiguous-column", message, table.place_of(second))


def _narrow(table: Table, side: tuple[str, ...]) -> None:
    """Among the columns for one measurement, keep those that the user most plainly meant."""
    fields = kept = [each for each in table.fields if each.role in side]
    for is_plainer in (
        lambda each: each.is_forced,
        lambda each: each.owner is not None or not table.is_empty(each),
        lambda each: each.owner is None,
    ):
        kept = list(filter(is_plainer, kept)) or kept
    for each in fields:
        is_rival = (
            each.owner and not kept[0].owner and not kept[0].is_forced and not table.is_empty(each)
        )
        if is_rival and not _are_equal(table, each, kept[0]):
            message = (
                f"{quoted(kept[0].header.text)} is used, and {quoted(each.header.text)} is not. "
                f"To use that one, pass {table.option_for(each)}."
            )
            table.ledger.add(warning("column-not-used", message, table.place_of(each)))
    dropped = {id(each) for each in fields} - {id(each) for each in kept}
    table.fields = [each for each in table.fields if id(each) not in dropped]
    if len(kept) > 1 and all(each.is_forced for each in kept):
        for each in kept:
            each.owner = each.owner or each.header.name


def _choose_head_or_depth(table: Table) -> None:
    """A head and a depth in the same rows must add up, or one of them is something else."""
    head, depth = table.column("head"), table.column("water_table_depth")
    if not head or not depth or head.owner != depth.owner or depth.header.term == "depth":
        return
    heads, depths = (table.block.body(each.column) for each in (head, depth))
    _, here, there = np.intersect1d(heads.rows, depths.rows, True, return_indices=True)
    up, down = heads.numbers[here] * head.factor, np.abs(depths.numbers[there]) * depth.factor
    both = (up > 0) & (down < 50)
    if both.sum() < 3 or not (head.header.unit and depth.header.unit):
        return
    low, high = np.quantile((up + down)[both], [0.25, 0.75])
    if high - low > 0.02 and table.column("plot") is None:
        if head.header.term == "h":  # over a weir, most likely
            table.fields.remove(head)
        else:
            _undecided(table, head, depth)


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
        # K1 and K2 are repeats, and "K 0-30" and "K 30-60" are layers.
        are_all_wanted = side == ("k",) and all(re.search(r"\d", name or "") for name in rivals)
        if len(rivals) > 1 and is_single and not are_all_wanted:
            _undecided(table, *list(rivals.values())[:2])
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
