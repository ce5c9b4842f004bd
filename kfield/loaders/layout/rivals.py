"""Choose among columns that could have the same role."""

from collections import Counter
from collections.abc import Mapping

import numpy as np

from kfield.loaders.layout.table import Field, Table
from kfield.loaders.ledger import Floats, quoted
from kfield.loaders.vocabulary.spelling import as_numbers
from kfield.loaders.vocabulary.tables import TIME_TERMS, WATER, WORD_TERMS, dimensions
from kfield.loaders.vocabulary.terms import SUMMARIES, words
from kfield.notes import error, warning

_SAMPLE = 300


def best(table: Table, rivals: list[Field], roles: Mapping[str, tuple[str, ...]]) -> list[Field]:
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
        undecided(table, first, second)
    return [first]


def _are_equal(table: Table, first: Field, second: Field) -> bool:
    """Whether two columns give one quantity twice, perhaps in two units and rounded."""
    one, other = _side_by_side(table, first, second)
    return bool(len(one) and np.isclose(one, other, rtol=0.02, atol=0).mean() >= 0.7)


def _side_by_side(table: Table, *pair: Field) -> Floats:
    """Two columns' numbers, in metres and days, in a sample of the rows that have both."""
    bodies = [table.block.body(each.column) for each in pair]
    rows = np.intersect1d(bodies[0].rows, bodies[1].rows, assume_unique=True)
    rows = rows[:: max(1, len(rows) // _SAMPLE)]
    values = np.empty((2, len(rows)))
    for own, body, each in zip(values, bodies, pair, strict=True):
        cells = body[body.rows.searchsorted(rows)]
        own[:] = as_numbers(cells.numbers, cells.texts) * each.factor
    return values[:, np.isfinite(values).all(axis=0) & values.any(axis=0)]


def undecided(table: Table, first: Field, second: Field) -> None:
    message = (
        f"Both {quoted(first.header.text)} and {quoted(second.header.text)} could be the "
        f"{first.role.replace('_', ' ')}. Say which, as in {table.option_for(first)}."
    )
    table.fault = table.fault or error("ambiguous-column", message, table.place_of(second))


def narrow(table: Table, side: tuple[str, ...]) -> None:
    """Among the columns for one measurement, keep those that the user most plainly meant."""
    fields = kept = [each for each in table.fields if each.role in side]
    named = Counter(each.role for each in table.fields if each.owner)
    if named["discharge"] > 1:  # A column for each plot, and perhaps one for their mean.
        kept = [each for each in kept if each.is_forced or not _is_mean(each)] or kept
    for is_plainer in (
        lambda each: each.is_forced,
        lambda each: each.owner is not None or not table.is_empty(each),
        lambda each: each.owner is None,
    ):
        kept = list(filter(is_plainer, kept)) or kept
    if kept and not (kept[0].owner or kept[0].is_forced or _is_mean(kept[0])):
        for each in fields:
            if each.owner and not table.is_empty(each) and not _are_equal(table, each, kept[0]):
                _note_passed_over(table, each, kept[0])
    dropped = {id(each) for each in fields} - {id(each) for each in kept}
    table.fields = [each for each in table.fields if id(each) not in dropped]
    if len(kept) > 1 and all(each.is_forced for each in kept):
        for each in kept:
            each.owner = each.owner or each.header.name


def _is_mean(each: Field) -> bool:
    return not each.owner and not SUMMARIES.isdisjoint(words(each.header.name))


def _note_passed_over(table: Table, each: Field, chosen: Field) -> None:
    message = (
        f"{quoted(chosen.header.text)} is used, and {quoted(each.header.text)} is not. "
        f"To use that one, pass {table.option_for(each)}."
    )
    table.ledger.add(warning("column-not-used", message, table.place_of(each)))


def choose_head_or_depth(table: Table) -> None:
    """A head and a depth in the same rows must add up, or one of them is something else."""
    head, depth = table.column("head"), table.column("water_table_depth")
    if not head or not depth or head.owner != depth.owner or depth.header.term == "depth":
        return
    up, down = _side_by_side(table, head, depth)
    both = (up > 0) & (np.abs(down) < 50)
    if both.sum() < 3 or not (head.header.unit and depth.header.unit):
        return
    low, high = np.quantile((up + np.abs(down))[both], [0.25, 0.75])
    if high - low > 0.02 and table.column("plot") is None:
        if head.header.term == "h":  # over a weir, most likely
            table.fields.remove(head)
        else:
            undecided(table, head, depth)
