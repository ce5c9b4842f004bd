"""A first look at a sheet: the few rows in which headers, labels and titles may stand."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from kfield.loaders.cells import Column, Kind, Sheet
from kfield.loaders.ledger import Ints, Mask
from kfield.loaders.vocabulary import synonyms
from kfield.loaders.vocabulary.headers import LONGEST_HEADER, read_header

Spot = tuple[int, int]  # row, column
# In an unbroken run of words, such as a column of names, only the two ends can hold a header.
_RUN_START, _RUN_END = 60, 5
_MANY = 500
_ROWS_ABOVE, _ROWS_BELOW = 4, 6
_NAMED_DATE = re.compile(r"[^\W\d]{2,9}\.?,?[ /-]\d+(?:st|nd|rd|th)?[ ,./-]+(?:\w{3,9}\.? )?\d")
_PLACEHOLDERS = frozenset(
    synonyms.listed(f"{synonyms.MISSING}, {synonyms.DRY}, {synonyms.DEEP}")
) - {"m", "x", "sec"}


class Cell(NamedTuple):
    """One cell. `is_word` if it is text that neither is a value nor stands in for one."""

    kind: int
    number: float
    text: str | None
    is_word: bool

    @classmethod
    def of(cls, column: Column, at: int) -> "Cell":
        kind, text = int(column.kinds[at]), column.texts[at]
        return cls(kind, float(column.numbers[at]), text, kind == Kind.TEXT and is_word(text))

    @property
    def spelling(self) -> str:
        return self.text if self.text is not None else f"{self.number:.15g}"

    @property
    def is_value(self) -> bool:
        """A date is a value too, though it may start with the name of a day or a month."""
        return not self.is_word or bool(_NAMED_DATE.match(self.spelling))


@lru_cache(maxsize=65536)
def is_word(text: str) -> bool:
    """Whether `text` could be a header or a title."""
    if re.match(r"[-+−–—.,<>~≈±≤≥\d]|#[A-Z/0]+[!?A]$", text):
        return bool(re.fullmatch(r"[\w. -]+[(\[].+[)\]]", text) and read_header(text).unit)
    return text.casefold() not in _PLACEHOLDERS


class Scan:
    """The `anchors` of a sheet, cells that name a known quantity, and the rows around them."""

    def __init__(self, sheet: Sheet, is_named: Callable[[str], bool], seeds: Iterable[Spot]):
        self.sheet = sheet
        self.named = set(seeds)
        self.anchors = set(self.named)
        for index, column in sheet.columns.items():
            at = _ends_of_runs(column.rows, column.is_wordy)
            if len(at) > _MANY:
                at = at[~self._are_remarks(index, column.rows[at])]
            texts = set(column.texts[at])
            named = set(filter(is_named, texts))
            anchors = named.union(filter(_names_something, texts))
            for row, text in zip(column.rows[at].tolist(), column.texts[at], strict=True):
                if text in anchors:
                    self.anchors.add((row, index))
                    self.named.update([(row, index)] if text in named else [])
        self.rows = self._gather()

    def _are_remarks(self, index: int, rows: Ints) -> Mask:
        """Which of these words close a row of values, and so are neither header nor label."""
        left, right = (self.sheet.columns.get(index + step) for step in (-1, 1))
        if left is None:
            return np.zeros(len(rows), bool)
        found: Mask = find(left.rows[~left.is_wordy], rows) >= 0
        return found if right is None else found & (find(right.rows, rows) < 0)

    def _gather(self) -> dict[int, dict[int, Cell]]:
        anchor_rows = np.array([0, *{row for row, _ in self.anchors}])
        wanted = np.unique(anchor_rows[:, None] + np.arange(-_ROWS_ABOVE, _ROWS_BELOW + 1))
        rows: dict[int, dict[int, Cell]] = defaultdict(dict)
        for index, column in sorted(self.sheet.columns.items()):
            if len(column.rows) < len(wanted):
                at = np.flatnonzero(find(wanted, column.rows) >= 0)
            else:
                at = find(column.rows, wanted)
                at = at[at >= 0]
            parts = (column.rows, column.kinds, column.numbers, column.texts)
            for row, kind, number, text in zip(*(p[at].tolist() for p in parts), strict=True):
                rows[row][index] = Cell(kind, number, text, kind == Kind.TEXT and is_word(text))
        return dict(rows)

    def row(self, row: int) -> dict[int, Cell]:
        """The cells of a row near an anchor, from left to right."""
        return self.rows.get(row, {})

    def cells(self, row: int, columns: Iterable[int]) -> dict[int, Cell]:
        """Those of a row's cells that stand in these columns."""
        cells = self.row(row)
        return {at: cells[at] for at in columns if at in cells}

    def has_value_below(self, row: int, index: int) -> bool:
        """Whether a value, and not more words, comes next under this cell."""
        column = self.sheet.columns.get(index)
        if column is None:
            return False
        at = int(column.rows.searchsorted(row, "right"))
        return at < len(column.rows) and Cell.of(column, at).is_value

    @cached_property
    def merged_width(self) -> dict[Spot, int]:
        """The number of columns that each merged cell spans, by its first cell."""
        return {(top, left): right - left + 1 for top, left, _, right in self.sheet.merges}


def find(ascending: Ints, wanted: Ints) -> Ints:
    """The position of each wanted number in `ascending`, or -1."""
    if not len(ascending):
        return np.full(len(wanted), -1)
    at = np.minimum(ascending.searchsorted(wanted), len(ascending) - 1)
    return np.where(ascending[at] == wanted, at, -1)


def _ends_of_runs(rows: Ints, mask: Mask) -> Ints:
    at = np.flatnonzero(mask)
    if len(at) <= _RUN_START:
        return at
    starts = np.flatnonzero(np.diff(rows[at], prepend=-9) > 2)
    lengths = np.diff(starts, append=len(at))
    position = np.arange(len(at)) - np.repeat(starts, lengths)
    is_near_end: Mask = np.repeat(lengths, lengths) - position <= _RUN_END
    return at[is_near_end | (position < _RUN_START)]


@lru_cache(maxsize=65536)
def _names_something(text: str) -> bool:
    if len(text) > LONGEST_HEADER:
        return False
    return bool(read_header(text).term or re.search(r"[^\W\d]['′)\]]? ?[:=] ?\S", text))
