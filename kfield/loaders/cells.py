"""A sheet's cells, whatever kind of file they came from."""

from dataclasses import dataclass, field
from enum import IntEnum
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

_STARTS_A_VALUE = np.zeros(0x2300, bool)
_STARTS_A_VALUE[[ord(letter) for letter in "0123456789+-−–—.,<>~≈±≤≥"]] = True


class Kind(IntEnum):
    """What a cell holds, and so where its value is."""

    NUMBER = 1  # in `numbers`
    TEXT = 2  # in `texts`, stripped and never empty
    DATE = 3  # in `numbers`, as days since 1970-01-01, with the time of day as the fraction
    DURATION = 4  # in `numbers`, as days: a clock time or an elapsed time
    BOOLEAN = 5  # in `numbers`, as 0 or 1
    ERROR = 6  # in `texts`, such as #DIV/0!
    UNCALCULATED = 7  # a formula with no stored value


@dataclass(frozen=True, eq=False)
class Column:
    """The cells of a column that are not empty, as arrays of one length.

    Only these are kept, so a stray cell far away costs nothing. `rows` ascends and counts from 0.
    `numbers` is NaN and `texts` is None where the kind puts nothing there.
    """

    rows: NDArray[np.int64]
    kinds: NDArray[np.uint8]
    numbers: NDArray[np.float64]
    texts: NDArray[np.object_]

    @cached_property
    def is_wordy(self) -> NDArray[np.bool_]:
        """Which cells are text that does not start as a number does."""
        mask: NDArray[np.bool_] = self.kinds == Kind.TEXT
        if mask.any():
            first = self.texts[mask].astype("U1").view(np.uint32)
            mask[mask] = ~_STARTS_A_VALUE[np.minimum(first, len(_STARTS_A_VALUE) - 1)]
        return mask

    def contents(self) -> NDArray[Any]:
        """Each cell's text, or else its number, to tell alike cells from others."""
        is_text = self.kinds == Kind.TEXT
        return np.where(is_text, self.texts, self.numbers) if is_text.any() else self.numbers

    def __getitem__(self, which: NDArray[Any] | slice) -> "Column":
        part = Column(self.rows[which], self.kinds[which], self.numbers[which], self.texts[which])
        if "is_wordy" in vars(self):
            vars(part)["is_wordy"] = self.is_wordy[which]  # Slow to find anew in a long column.
        return part


@dataclass(frozen=True, eq=False)
class Sheet:
    """A worksheet, a text file or a DataFrame. Rows and columns count from 0.

    A text file's name is its stem. Its cells are TEXT, but for a plain number with a decimal
    point, which is a NUMBER that also keeps its spelling in `texts`: "1.234" may mean 1234, and
    "007" may be a name. A DataFrame's headers are its row 0.
    """

    file: str
    name: str
    columns: dict[int, Column]
    merges: tuple[tuple[int, int, int, int], ...] = ()  # top, left, bottom, right, inclusive
    hidden: bool = False
    hidden_rows: NDArray[np.int64] = field(default_factory=lambda: np.empty(0, np.int64))
    dates_from_1904: bool = False  # matters only for a date that is stored as a plain number
    separator: str | None = None  # of a text file
    is_frame: bool = False
    is_turned: bool = False  # rows and columns are exchanged, to read a table on its side


@lru_cache(maxsize=1024)
def column_letters(column: int) -> str:
    """0 is A, 26 is AA."""
    letters = ""
    while column >= 0:
        column, letter = divmod(column, 26)
        letters = chr(ord("A") + letter) + letters
        column -= 1
    return letters


def column_index(letters: str) -> int:
    """A is 0, AA is 26."""
    index = 0
    for letter in letters.upper():
        index = index * 26 + ord(letter) - ord("A") + 1
    return index - 1
