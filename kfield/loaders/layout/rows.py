"""Which rows of a table hold readings: not its means, totals, notes or headings."""

import numpy as np
import pandas as pd

from kfield.loaders.cells import Column, Kind
from kfield.loaders.layout.scan import Cell, find, is_word
from kfield.loaders.layout.table import Table
from kfield.loaders.ledger import Floats, Ints, Mask
from kfield.loaders.vocabulary.datetext import MONTHS
from kfield.loaders.vocabulary.spelling import as_numbers
from kfield.loaders.vocabulary.tables import NAME_TERMS
from kfield.loaders.vocabulary.terms import SUMMARIES, name_after, words

_MOST_TEXTS = 20_000
_MOST_FOOTER_ROWS = 12


def find_rows(table: Table, measured: list[int]) -> None:
    """Settle the table's rows. `measured` are its columns of readings, if it has any."""
    block = table.block
    columns = [each.column for each in table.fields if not each.label] or list(block.headers)
    filled = [block.body(at).rows for at in columns]
    rows = max(filled, key=len)
    if others := [each for each in filled if not np.array_equal(each, rows)]:
        every = np.sort(np.concatenate([rows, *others]), kind="stable")
        rows = every[np.diff(every, prepend=-1) > 0]
    table.rows = rows
    _drop_footnotes(table)
    if not measured or not len(table.rows):
        return
    _take_headings(table, measured)
    rows = table.rows
    aside = _labelled_summaries(table, min(measured))
    table.rows = rows[~aside]
    footer = _unlabelled_summaries(table, measured)
    table.rows = table.rows[: len(table.rows) - footer]
    table.set_aside("mean or total row", int(aside.sum()) + footer)


def _drop_footnotes(table: Table) -> None:
    """Drop the rows that have only a text in the column of names, and head no other rows."""
    name = table.column(table.subject)
    others = [each.column for each in table.fields if each is not name and not each.label]
    if name is None or not others:
        return
    is_named = table.has_cell(name)
    is_lone = is_named & np.append(is_named[1:], True)
    for at in others:
        lone = np.flatnonzero(is_lone)
        is_lone[lone] = find(table.block.body(at).rows, table.rows[lone]) < 0
    if table.kind in ("Plots", "Holes"):  # A bare name is a plot or a hole there.
        texts = table.block.body(name.column).texts[is_lone[is_named]]
        is_lone[is_lone] = [len(words(text or "")) > 3 for text in texts]
    table.rows = table.rows[~is_lone]


def _take_headings(table: Table, measured: list[int]) -> None:
    """Take out the rows that only say "Plot B" or "Hole 2", and keep the names."""
    subject = table.subject
    column = table.block.body(min(table.block.headers))
    if table.column(subject) or not np.any(column.kinds == Kind.TEXT):
        return
    lone = column[column.is_wordy][:_MOST_TEXTS]
    for at in measured:
        others = table.block.body(at)
        lone = lone[find(others.rows[~others.is_wordy], lone.rows) < 0]
    names = zip(lone.rows.tolist(), (name_after(subject, text) for text in lone.texts), strict=True)
    table.headings = {row: name for row, name in names if name}
    table.headings = table.headings or _bare_headings(table, lone)
    table.rows = (
        table.rows[~np.isin(table.rows, list(table.headings))] if table.headings else table.rows
    )


def _bare_headings(table: Table, lone: Column) -> dict[int, str]:
    """Names with nothing beside them, from the first row on, that each head some readings."""
    if len(lone.rows) < 2 or lone.rows[0] != table.rows[0] or np.diff(lone.rows).min() < 3:
        return {}
    others = list(table.block.headers)[1:]
    is_bare = all(np.all(find(table.block.body(at).rows, lone.rows) < 0) for at in others)
    are_names = len(set(lone.texts)) == len(lone.rows) and all(map(is_word, lone.texts))
    is_period = any(MONTHS.keys() & words(text) for text in lone.texts[:3])
    return (
        dict(zip(lone.rows.tolist(), lone.texts, strict=True))
        if is_bare and are_names and not is_period
        else {}
    )


def _labelled_summaries(table: Table, first_value: int) -> Mask:
    """Which rows say "Mean", "Total" or the like before their values."""
    found = np.zeros(len(table.rows), bool)
    headers, date = table.block.headers, table.column("date") or table.column("time")
    for at in range(min(headers) - 1, first_value + 1):
        column = table.block.body(at)
        if not np.any(column.kinds == Kind.TEXT):
            continue
        is_name = at in headers and headers[at].term in NAME_TERMS
        rows = _summary_rows(column, is_name)
        if at < first_value:
            rows = np.concatenate([rows, _closing_words(column, is_name, table.rows)])
        if date and date.column != at and (date.role == "date" or not is_name):
            # A remark on a dated row does not make it a summary.
            rows = rows[find(table.block.body(date.column).rows, rows) < 0]
        positions = find(table.rows, rows)
        found[positions[positions >= 0]] = True
    return found


def _summary_rows(column: Column, is_name: bool) -> Ints:
    is_wordy = column.is_wordy
    codes, texts = pd.factorize(column.texts[is_wordy])
    # So many are dates that start with a name, and a total can only be near their end.
    skipped = len(texts) - 20 if len(texts) > _MOST_TEXTS else 0
    is_summary = np.zeros(len(texts), bool)
    is_summary[skipped:] = [_is_summary(text, is_name) for text in texts[skipped:]]
    if is_name and len(codes):  # A plot may be called "Max", and then has many rows.
        is_summary &= np.bincount(codes) <= max(2, len(texts) - is_summary.sum())
    found: Mask = is_summary[codes]
    return column.rows[is_wordy][found]


def _is_summary(text: str, is_name: bool) -> bool:
    said = words(text)
    if " ".join(said) in SUMMARIES:
        return True
    if is_name:
        return not {"mean", "average", "total"}.isdisjoint(said)
    return bool(SUMMARIES.intersection(said))


def _closing_words(column: Column, is_name: bool, rows: Ints) -> Ints:
    """The last rows, if they have words where all the others have numbers or dates."""
    count = 0
    while count < min(len(column.rows), _MOST_FOOTER_ROWS):
        if Cell.of(column, -count - 1).is_value:
            break
        count += 1
    above = column[: len(column.rows) - count]
    is_key = len(above.rows) >= max(3, len(rows) / 2) and above.is_wordy.mean() < 0.2
    is_short = count and all(len(text) <= 2 for text in column.texts[-count:])
    if not count or not is_key or (is_name and not is_short and count > 3):
        return np.empty(0, np.int64)
    is_label = [not any(map(str.isdigit, text)) for text in column.texts[-count:]]
    is_counter = len(pd.unique(above.numbers)) == len(above.rows)
    return column.rows[-count:][is_label] if is_counter or not is_name else np.empty(0, np.int64)


def _unlabelled_summaries(table: Table, measured: list[int]) -> int:
    """How many of the last rows only hold the sum or the mean of those above them."""
    keys = [table.column(role) for role in ("date", "time", "hole")]
    for key in filter(None, keys):
        if np.any(find(table.block.body(key.column).rows, table.rows[-1:]) >= 0):
            return 0
    undated = _undated_at_end(table)
    if undated and table.rows[-undated] > table.rows[-undated - 1] + 1:
        return undated  # They stand apart, too.
    # Where only these rows lack a date, a rounded mean is proof enough.
    tolerance = 0.02 if undated else 1e-9
    bodies = [table.block.body(at) for at in measured[:8]]
    columns = [(body.rows, as_numbers(body.numbers, body.texts)) for body in bodies]
    for count in [undated] if undated else (2, 1):
        if len(table.rows) >= count + 4:
            checks = [
                _sums_up(numbers[rows < table.rows[-count]], last, tolerance)
                for rows, numbers in columns
                for last in numbers[np.isin(rows, table.rows[-count:])]
            ]
            if len(checks) >= count and all(checks):
                return count
    return 0


def _undated_at_end(table: Table) -> int:
    """The number of last rows with neither a date nor a plot, if all others have a date."""
    date, plot = table.column("date"), table.column("plot")
    dated = table.block.body(date.column).rows if date else table.rows[:0]
    count = len(table.rows) - len(dated)
    if not 0 < count <= 3 < len(dated) or not np.array_equal(dated, table.rows[: len(dated)]):
        return 0
    return 0 if plot and table.has_cell(plot)[-count:].any() else count


def _sums_up(above: Floats, last: float, tolerance: float) -> bool:
    above = above[np.abs(above) < 1e12]
    if len(above) < 4 or np.any(above == last):
        return False
    return bool(np.isclose(last, [above.sum(), above.mean()], rtol=tolerance, atol=0).any())
