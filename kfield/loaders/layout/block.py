"""A rectangle of a sheet with headers on top, before anything is known of its meaning."""

from dataclasses import dataclass, field

import numpy as np

from kfield.loaders.cells import Column, Sheet
from kfield.loaders.layout.labels import Label
from kfield.loaders.ledger import Ints
from kfield.loaders.vocabulary.headers import Header

END = 1 << 26
_EMPTY = Column(np.empty(0, np.int64), np.empty(0, np.uint8), np.empty(0), np.empty(0, "O"))


@dataclass(eq=False)
class Block:
    """Headers in `row`, with values in the rows from `start` up to `end`, or in `only_rows`."""

    sheet: Sheet
    row: int
    start: int
    headers: dict[int, Header]
    end: int = END
    labels: list[Label] = field(default_factory=list)
    titles: list[str] = field(default_factory=list)  # the nearest first
    only_rows: Ints | None = None
    inferred: dict[int, str] = field(default_factory=dict)  # why a column has its term

    @property
    def terms(self) -> set[str]:
        return {header.term for header in self.headers.values() if header.term}

    def column_of(self, *terms: str) -> int | None:
        """The first filled column with one of these terms."""
        found = (at for at, header in self.headers.items() if header.term in terms)
        return next((at for at in found if len(self.body(at).rows)), None)

    def body(self, index: int) -> Column:
        """The filled cells of a column under the header."""
        column = self.sheet.columns.get(index, _EMPTY)
        part = column[slice(*column.rows.searchsorted((self.start, self.end)).tolist())]
        return part if self.only_rows is None else part[np.isin(part.rows, self.only_rows)]
