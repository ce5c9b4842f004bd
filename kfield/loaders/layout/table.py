"""A table whose columns have roles, and the cells that it holds."""

from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from kfield.loaders.cells import Kind, Sheet, column_letters
from kfield.loaders.layout.blocks import Block
from kfield.loaders.layout.labels import Label
from kfield.loaders.layout.scan import find
from kfield.loaders.ledger import Floats, Ints, Ledger, Mask, cell_name, place_in
from kfield.loaders.vocabulary.headers import Header
from kfield.loaders.vocabulary.spelling import shows_decimal_comma
from kfield.notes import Note, Place
from kfield.results.reading import ColumnReading, TableReading

BLANK = 0  # The kind of an empty cell.
_MOST_IGNORED = 200


@dataclass(frozen=True)
class Cells:
    """A field's cells, one for each row of its table. `at` holds their addresses."""

    kinds: NDArray[np.uint8]
    numbers: Floats
    texts: NDArray[np.object_]
    at: Ints


@dataclass(eq=False)
class Field:
    """A column with a role, or a label with one. `owner` is its plot or hole in a wide table."""

    role: str
    header: Header
    column: int
    label: Label | None = None
    owner: str | None = None
    inferred: list[str] = field(default_factory=list)
    is_used: bool = False
    is_chosen: bool = False  # among rivals, for some run of a hole
    is_forced: bool = False  # by --column

    def infer(self, statement: str) -> None:
        """Record something that the header did not settle."""
        if statement not in self.inferred:
            self.inferred.append(statement)


@dataclass(eq=False)
class Table:
    """`kind` is None for a table that is not used. `fault` is why none of its rows can be."""

    block: Block
    kind: str | None
    ledger: Ledger
    fields: list[Field] = field(default_factory=list)
    rows: Ints = field(default_factory=lambda: np.empty(0, np.int64))
    left_out: Counter[str] = field(default_factory=Counter)
    fault: Note | None = None
    rows_set_aside: int = 0

    @property
    def sheet(self) -> Sheet:
        return self.block.sheet

    @property
    def place(self) -> Place:
        return place_in(self.sheet, self.block.row, min(self.block.headers))

    def get(self, role: str) -> Field | None:
        """The first field with this role."""
        return next((each for each in self.fields if each.role == role), None)

    def place_of(self, each: Field, index: int | None = None) -> Place:
        """The place of a field's header, or of its cell in one of the table's rows."""
        if each.label:
            return place_in(self.sheet, each.label.row, each.column)
        row = self.block.row if index is None else int(self.rows[index])
        return place_in(self.sheet, row, each.column)

    def option_for(self, each: Field, unit: str | None = None, role: str | None = None) -> str:
        """The --column that would settle a field."""
        role = (role or each.role).replace("_", "-").replace("level-or-", "")
        where = f"{self.sheet.name}!{column_letters(each.column)}"
        return f'--column "{role}={where}{f" ({unit})" if unit else ""}"'

    def stored(self, column: int) -> slice:
        """Where a column of the sheet keeps the cells of this table's body."""
        if column not in self.sheet.columns:
            return slice(0, 0)
        bounds = self.sheet.columns[column].rows.searchsorted([self.block.start, self.block.end])
        return slice(*bounds.tolist())

    def is_empty(self, each: Field) -> bool:
        """Whether a field has no cell at all."""
        part = self.stored(each.column)
        return each.label is None and part.start >= part.stop

    def has_cell(self, each: Field) -> Mask:
        """Which of the table's rows have something in a field's column."""
        return find(self.sheet.columns[each.column].rows, self.rows) >= 0

    def cells(self, each: Field, merged: bool = False) -> Cells:
        """A column's cells, or a label's one. With `merged`, a merged cell fills all its rows."""
        each.is_used = True
        if each.label:
            kind, number, text, _ = each.label.value
            at = self.ledger.locate.pack(self.sheet, np.array([each.label.row]), each.column)
            return Cells(np.array([kind], np.uint8), np.array([number]), np.array([text], "O"), at)
        rows = self._merged_rows(each.column) if merged else self.rows
        at = self.ledger.locate.pack(self.sheet, rows, each.column)
        part, count = self.stored(each.column), len(rows)
        if part.start >= part.stop:
            return Cells(
                np.zeros(count, np.uint8), np.full(count, np.nan), np.empty(count, "O"), at
            )
        column = self.sheet.columns[each.column]
        stored = Cells(column.kinds[part], column.numbers[part], column.texts[part], at)
        if np.array_equal(column.rows[part], rows):
            return stored
        found = find(column.rows[part], rows)
        cells = Cells(stored.kinds[found], stored.numbers[found], stored.texts[found], at)
        absent = found < 0
        cells.kinds[absent], cells.numbers[absent], cells.texts[absent] = BLANK, np.nan, None
        return cells

    def _merged_rows(self, column: int) -> Ints:
        rows = self.rows
        for top, left, bottom, _ in self.sheet.merges:
            if left == column and top >= self.block.start and top < min(bottom, self.block.end):
                rows = rows.copy() if rows is self.rows else rows
                rows[slice(*self.rows.searchsorted([top, bottom + 1]))] = top
        return rows

    @cached_property
    def has_decimal_commas(self) -> bool:
        """Whether some number in this table can only be read with a decimal comma."""
        for index in self.block.headers:
            if column := self.sheet.columns.get(index):
                part = self.stored(index)
                texts = column.texts[part][column.kinds[part] == Kind.TEXT]
                if any(map(shows_decimal_comma, texts[:: max(1, len(texts) // 300)])):
                    return True
        return False

    def reading(self) -> TableReading:
        """The account of this table."""
        name, headers = self.sheet.name, self.block.headers
        first, last = (self.rows[[0, -1]] if len(self.rows) else [self.block.start] * 2)[:]
        used = [each for each in self.fields if each.is_used and not self.is_empty(each)]
        columns = tuple(
            ColumnReading(
                each.role.replace("_or_height", "").replace("_", "-"),
                each.header.text,
                str(self.place_of(each).cell)
                if each.label
                else f"{name}!{cell_name(first, each.column)}:{cell_name(last, each.column)}",
                each.header.unit_text,
                "; ".join(each.inferred) or None,
            )
            for each in used
        )
        taken = {each.column for each in used if not each.label}
        ignored = [
            header.text
            for column, header in headers.items()
            if column not in taken and (part := self.stored(column)).start < part.stop
        ]
        corners = f"{cell_name(self.block.row, min(headers))}:{cell_name(last, max(headers))}"
        return TableReading(
            self.sheet.file,
            f"{name}!{corners}",
            self.kind,
            len(self.rows) + self.rows_set_aside,
            columns,
            tuple(ignored[:_MOST_IGNORED]),
            {reason: count for reason, count in self.left_out.items() if count},
        )
