"""Tables on their side, with a row for each quantity and a column for each reading or plot."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from kfield.loaders.cells import Column, Sheet
from kfield.loaders.files.builder import joined, typed_column
from kfield.loaders.layout.labels import Label
from kfield.loaders.layout.scan import Scan
from kfield.loaders.vocabulary.headers import read_header
from kfield.loaders.vocabulary.tables import WORD_TERMS
from kfield.loaders.vocabulary.unit_text import unit_in

Strip = tuple[int, list[int]]  # the column of the names, and the rows that they head


def find_strips(scan: Scan) -> list[Strip]:
    """Stacks of names that each head a row of values, and have no values under them."""
    by_column = defaultdict(list)
    for row, column in sorted(scan.anchors):
        if _heads_a_row(scan, row, column):
            by_column[column].append(row)
    strips = []
    for column, rows in by_column.items():
        for stack in np.split(rows, np.flatnonzero(np.diff(rows) > 3) + 1):
            terms = {read_header(scan.row(row)[column].spelling).term for row in stack}
            top = _row_of_names(scan, int(stack[0]), column)
            has_values_below = scan.has_value_below(int(stack[-1]), column)
            if len(terms) + (top < stack[0]) >= 2 and not has_values_below:
                strips.append((column, list(range(top, int(stack[-1]) + 1))))
    return strips


def _heads_a_row(scan: Scan, row: int, column: int) -> bool:
    cells = scan.row(row)
    if column not in cells or column - 1 in cells:
        return False
    header = read_header(cells[column].spelling)
    first = column + 1 + bool(column + 1 in cells and unit_in(cells[column + 1].spelling))
    values = [cells.get(at) for at in (first, first + 1)]
    has_unit = bool(header.unit or first > column + 1) or header.term in ("date", "time")
    is_quantity = header.term is not None and header.term not in WORD_TERMS and has_unit
    return is_quantity and all(cell and cell.is_value for cell in values)


def _row_of_names(scan: Scan, row: int, column: int) -> int:
    """The top of a strip: the row that names its plots or holes, if one stands over it."""
    top = row
    for above in range(row - 1, row - 4, -1):
        cells = scan.row(above)
        if not (column + 2 in cells and (column + 1 in cells or column + 3 in cells)):
            break
        term = read_header(cells[column].spelling).term if column in cells else "plot"
        if term in (*WORD_TERMS, "parameter"):
            top = above
    return top


def without(sheet: Sheet, strips: list[Strip]) -> Sheet:
    """The rest of the sheet."""
    rows = [row for _, own in strips for row in own]
    rest = {at: column[~np.isin(column.rows, rows)] for at, column in sheet.columns.items()}
    return replace(sheet, columns={at: column for at, column in rest.items() if len(column.rows)})


def turned(scan: Scan, strip: Strip) -> Sheet:
    """A strip as a sheet of its own, with rows and columns exchanged."""
    first, rows = strip
    columns: dict[int, Column] = {}
    for row in rows:
        cells = {at: cell for at, cell in scan.row(row).items() if at >= first}
        if cells:
            kinds, numbers, texts, _ = zip(*cells.values(), strict=True)
            arrays = np.array(kinds, np.uint8), np.array(numbers, float), np.array(texts, "O")
            columns[row] = Column(np.array(list(cells)), *arrays)
    corner = scan.row(rows[0]).get(first)
    if corner is None or read_header(corner.spelling).term == "parameter":
        # The names along the top are of plots or holes, though the corner does not say so.
        name = typed_column(np.array([first]), ["Name"])
        columns[rows[0]] = joined([name, columns[rows[0]]])
    return replace(scan.sheet, columns=columns, merges=(), is_turned=True)


def turned_label(label: Label) -> Label:
    return replace(label, row=label.column, column=label.row)
