"""Rows of words in the body of a table, which change its units or start something else."""

from dataclasses import replace
from functools import reduce

import numpy as np

from kfield.loaders.layout.block import Block
from kfield.loaders.layout.scan import Cell
from kfield.loaders.ledger import Ledger, place_in
from kfield.loaders.vocabulary.tables import TIME_TERMS, WORD_TERMS
from kfield.loaders.vocabulary.unit_text import unit_in
from kfield.notes import warning

_MOST_ROWS = 200


def broken_up(block: Block, ledger: Ledger) -> list[Block]:
    """The block, parted at each row of units, and ended at headers that are not known."""
    numeric = [
        at for at, head in block.headers.items() if head.term and head.term not in WORD_TERMS
    ]
    bodies = {at: block.body(at) for at in numeric}
    wordy = {at: body[body.is_wordy] for at, body in bodies.items() if len(body.rows)}
    rows = reduce(
        np.union1d,
        [w.rows for at, w in wordy.items() if block.headers[at].term not in TIME_TERMS],
        np.empty(0, int),
    )
    if "design" in block.terms or "source" in block.terms or len(rows) > _MOST_ROWS:
        return [block]
    parts = [block]
    end = block.end
    for row in rows.tolist():
        found = {at: column[column.rows == row] for at, column in wordy.items()}
        cells = {at: Cell.of(column, 0) for at, column in found.items() if len(column.rows)}
        units = {
            at: unit_in(cell.spelling)
            for at, cell in cells.items()
            if len(cell.spelling) > 1 or cell.text == "m"
        }
        is_only_words = not any(row in body.rows for at, body in bodies.items() if at not in cells)
        if is_only_words and units and all(units.values()):
            headers = parts[-1].headers | {
                at: replace(block.headers[at], unit_text=unit) for at, unit in units.items()
            }
            parts[-1].end = row
            parts.append(
                replace(block, row=row, start=row + 1, end=end, headers=headers, inferred={})
            )
        elif len(cells) == len(wordy) > 1 and _starts_a_table(cells, block, row):
            parts[-1].end = row
            message = (
                "Other headers stand here, so the table above ends, and the rows below are not "
                "used. If they belong to it, delete this row."
            )
            ledger.add(warning("table-ends", message, place_in(block.sheet, row, min(cells))))
            break
    return parts


def _starts_a_table(cells: dict[int, Cell], block: Block, row: int) -> bool:
    """Whether different words stand over numbers, after some values and a gap."""
    column = block.body(max(cells))
    above, below = column[column.rows < row], column[column.rows > row]
    values = above.rows[~above.is_wordy]
    is_apart = len(values) > 0 and values[-1] < row - 1
    is_header = len({cell.text for cell in cells.values()}) > 1 and not any(
        c.is_value for c in cells.values()
    )
    return bool(is_apart and is_header and not below.is_wordy.all())
