"""The notes of a reading, and the addresses of its cells."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from kfield.loaders.cells import Sheet, column_letters
from kfield.notes import Note, Place, info

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Mask = NDArray[np.bool_]

REPEATED_ROW = info("repeated-rows", "The row repeats an earlier one, and is used once.")

_COLUMN_BITS = 20
_ROW_BITS = 26
_CELLS_NAMED = 5


def cell_name(sheet: Sheet, row: int, column: int) -> str:
    """Row 6 and column 1 are B7."""
    return _spelt(column, row) if sheet.is_turned else _spelt(row, column)


def _spelt(row: int, column: int) -> str:
    return f"{column_letters(max(column, 0))}{max(row, 0) + 1}"


def place_in(sheet: Sheet, row: int, column: int) -> Place:
    """The place of one cell."""
    return Place(sheet.file, f"{sheet.name}!{cell_name(sheet, row, column)}")


def middle_of(values: Floats) -> float:
    """The median, near enough to judge a size by, and far quicker for a few values."""
    return float(np.partition(values, len(values) // 2)[len(values) // 2])


def groups(codes: Ints) -> Iterator[tuple[int, Ints]]:
    """Each code in ascending order, with its rows in their own order."""
    if len(codes) and codes.min() == codes.max():
        yield int(codes[0]), np.arange(len(codes))
        return
    order = np.argsort(codes, kind="stable")
    for rows in np.split(order, np.flatnonzero(np.diff(codes[order])) + 1):
        if len(rows):
            yield int(codes[rows[0]]), rows


def quoted(text: object) -> str:
    """The user's own text in a message, cut short if it is long."""
    shown = str(text)
    return f'"{shown if len(shown) <= 60 else shown[:57] + "..."}"'


class Addresses:
    """Packs a cell's sheet, row and column into one integer, and spells it out again."""

    def __init__(self, sheets: Sequence[Sheet]) -> None:
        # Only the names are kept, so that the cells can be freed once they are read.
        self._names = [(sheet.file, sheet.name) for sheet in sheets]
        self._index = {name: index for index, name in enumerate(self._names)}

    def pack(self, sheet: Sheet, rows: Ints, column: int) -> Ints:
        start = self._index[sheet.file, sheet.name] << _ROW_BITS
        if sheet.is_turned:
            return ((start + column) << _COLUMN_BITS) + rows
        return ((start + rows) << _COLUMN_BITS) + column

    def __call__(self, address: int) -> Place:
        rest, column = divmod(int(address), 1 << _COLUMN_BITS)
        index, row = divmod(rest, 1 << _ROW_BITS)
        file, name = self._names[index]
        return Place(file, f"{name}!{_spelt(row, column)}")


@dataclass
class _Tally:
    count: int = 0
    first: list[Place] = field(default_factory=list)


class Ledger:
    """Collects notes, and folds those that differ only in their cell into one."""

    def __init__(self, sheets: Sequence[Sheet]) -> None:
        self.locate = Addresses(sheets)
        self._tallies: dict[Note, _Tally] = {}

    def add(self, note: Note) -> None:
        """Keep a note about the cell that it names, if any."""
        places = [Place(note.file, note.cell)] if note.file or note.cell else []
        self._count(replace(note, file=None, cell=None), len(places), places)

    def add_once(self, note: Note) -> None:
        """Keep a note, unless the same has been made before."""
        if replace(note, file=None, cell=None) not in self._tallies:
            self.add(note)

    def add_cells(self, note: Note, addresses: Ints) -> None:
        """Keep a note that holds for each of these cells; for no cells, none."""
        if len(addresses):
            self._count(note, len(addresses), map(self.locate, addresses[:_CELLS_NAMED].tolist()))

    def _count(self, note: Note, count: int, places: Iterable[Place]) -> None:
        tally = self._tallies.setdefault(note, _Tally())
        tally.count += count
        if len(tally.first) < _CELLS_NAMED:
            tally.first = [*tally.first, *places][:_CELLS_NAMED]

    def notes(self) -> list[Note]:
        """Every note, in the order in which each was first made."""
        notes = []
        for note, tally in self._tallies.items():
            if tally.count > 1:
                cells = ", ".join(place.cell or place.file or "" for place in tally.first)
                more = " and others" if tally.count > len(tally.first) else ""
                where = f"This holds in {tally.count:,} places: {cells}{more}."
                note = replace(note, message=f"{note.message} {where}")
            if tally.first:
                note = replace(note, file=tally.first[0].file, cell=tally.first[0].cell)
            notes.append(note)
        return notes
