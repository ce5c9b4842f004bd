"""A table whose columns have roles, and the cells that it holds."""

from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from kfield.loaders.cells import Kind, Sheet, column_letters
from kfield.loaders.layout.block import Block
from kfield.loaders.layout.labels import Label
from kfield.loaders.layout.scan import find
from kfield.loaders.ledger import Floats, Ints, Ledger, Mask, cell_name, place_in
from kfield.loaders.vocabulary.headers import Header
from kfield.loaders.vocabulary.spelling import as_numbers, shows_decimal_comma
from kfield.loaders.vocabulary.tables import ROLES
from kfield.notes import Note, Place
from kfield.results.reading import ColumnReading, TableReading

BLANK = 0  # The kind of an empty cell.
FACTS = "Labelled cells"  # The kind of a group of labels with no table, as on a sheet of settings.
_MOST_IGNORED = 200


@dataclass(frozen=True)
class Cells:
    """A field's cells, one for each row of its table. `at` holds their addresses."""

    kinds: NDArray[np.uint8]
    numbers: Floats
    texts: NDArray[np.object_]
    at: Ints

    def as_numbers(self) -> Floats:
        return as_numbers(self.numbers, self.texts)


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
    read_as: str | None = None  # the role that its values showed it to have
    is_forced: bool = False  # by --column

    @property
    def factor(self) -> float:
        """What takes a number in this field's unit to metres and days."""
        return self.header.unit.factor if self.header.unit else 1.0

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
    headings: dict[int, str] = field(default_factory=dict)  # names among the rows, by row

    @property
    def sheet(self) -> Sheet:
        return self.block.sheet

    @property
    def place(self) -> Place:
        return place_in(self.sheet, self.block.row, min(self.block.headers))

    @property
    def subject(self) -> str:
        """The role that names a row's plot, hole or design; "" in a table that has none."""
        return next(iter(ROLES.get(self.kind or "", [""])))

    def get(self, role: str) -> Field | None:
        """The first field with this role."""
        return next((each for each in self.fields if each.role == role), None)

    def place_of(self, each: Field, index: int | None = None) -> Place:
        """The place of a field's header, or of its cell in one of the table's rows."""
        if each.label:
            return place_in(self.sheet, each.label.row, each.column)
        row = self.block.row if index is None else int(self.rows[index])
        return place_in(self.sheet, row, each.column)

    @cached_property
    def has_labels_by_column(self) -> bool:
        return any(each.label and each.label.is_of_column for each in self.fields)

    def column(self, role: str) -> Field | None:
        """The first field with this role, if it is a column with something in it."""
        found = self.get(role)
        return found if found and not found.label and not self.is_empty(found) else None

    def option_for(self, each: Field, unit: str | None = None, role: str | None = None) -> str:
        """The --column that would settle a field."""
        role = (role or each.role).replace("_", "-").replace("level-or-", "")
        column = each.header.name if self.sheet.is_turned else column_letters(each.column)
        return f'--column "{role}={self.sheet.name}!{column}{f" ({unit})" if unit else ""}"'

    def set_aside(self, why: str, count: int) -> None:
        """Count rows that are no longer among the table's."""
        self.left_out[why] += count
        self.rows_set_aside += count

    def is_empty(self, each: Field) -> bool:
        """Whether a field has no cell at all."""
        return each.label is None and not len(self.block.body(each.column).rows)

    def has_cell(self, each: Field) -> Mask:
        """Which of the table's rows have something in a field's column."""
        return find(self.block.body(each.column).rows, self.rows) >= 0

    def cells(self, each: Field, merged: bool = False) -> Cells:
        """A column's cells, or a label's one. With `merged`, a merged cell fills all its rows."""
        each.is_used = True
        if each.label:
            kind, number, text, _ = each.label.value
            at = self.ledger.locate.pack(self.sheet, np.array([each.label.row]), each.column)
            return Cells(np.array([kind], np.uint8), np.array([number]), np.array([text], "O"), at)
        rows = self._merged_rows(each.column) if merged else self.rows
        at = self.ledger.locate.pack(self.sheet, rows, each.column)
        column = self.block.body(each.column)
        if np.array_equal(column.rows, rows):
            return Cells(column.kinds, column.numbers, column.texts, at)
        found = find(column.rows, rows)  # -1 picks the blank that is appended
        return Cells(
            np.append(column.kinds, np.uint8(BLANK))[found],
            np.append(column.numbers, np.nan)[found],
            np.append(column.texts, np.array(None))[found],
            at,
        )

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
        for column in map(self.block.body, self.block.headers):
            texts = column.texts[column.kinds == Kind.TEXT]
            if any(map(shows_decimal_comma, texts[:: max(1, len(texts) // 300)])):
                return True
        return False

    def columns_of(self, fields: list[Field]) -> set[int]:
        """The columns of the table that these fields come from."""
        headers = self.block.headers
        return {f.column for f in fields if not f.label or headers.get(f.column) is f.header}

    def reading(self) -> TableReading:
        """The account of this table."""
        headers = self.block.headers
        used = [each for each in self.fields if each.is_used and not self.is_empty(each)]
        used.sort(key=lambda each: (each.label is not None, each.column))
        taken = self.columns_of(used)
        ignored = [
            header.text
            for at, header in headers.items()
            if at not in taken and header.text and len(self.block.body(at).rows)
        ]
        last = self.rows[-1] if len(self.rows) else self.block.row
        cells = self._range(self.block.row, min(headers), last, max(headers))
        count = len(self.rows) + self.rows_set_aside
        if self.kind == FACTS and used:
            rows, columns = (
                [each.label.row for each in used if each.label],
                [each.column for each in used],
            )
            cells, count = (
                self._range(min(rows), min(columns), max(rows), max(columns)),
                len(set(rows)),
            )
        return TableReading(
            self.sheet.file,
            cells,
            self.kind,
            count,
            tuple(map(self._column_reading, used)),
            tuple(ignored[:_MOST_IGNORED]),
            {reason: count for reason, count in self.left_out.items() if count},
        )

    def _column_reading(self, each: Field) -> ColumnReading:
        if each.label or not len(self.rows):
            cells = str(self.place_of(each).cell)
        else:
            cells = self._range(self.rows[0], each.column, self.rows[-1], each.column)
        role = (each.read_as or each.role).replace("_or_height", "").replace("_", "-")
        inferred = "; ".join(each.inferred) or None
        return ColumnReading(role, each.header.text, cells, each.header.unit_text, inferred)

    def _range(self, top: int, left: int, bottom: int, right: int) -> str:
        first, last = cell_name(self.sheet, top, left), cell_name(self.sheet, bottom, right)
        return f"{self.sheet.name}!{first}:{last}"
