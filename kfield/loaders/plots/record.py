"""Rows of drain readings as columns of one length."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from kfield.loaders.ledger import Floats, Ints, Mask
from kfield.loaders.plots.pieces import QUANTITIES, Measured, Piece
from kfield.loaders.vocabulary.spelling import Problem


@dataclass(frozen=True)
class Record:
    """`times` is in days since 1970, and NaN where a row has none."""

    times: Floats
    measured: dict[str, Measured]
    events: NDArray[np.object_]
    excluded: Mask

    def __len__(self) -> int:
        return len(self.times)

    def __getitem__(self, rows: Ints | Mask | slice) -> "Record":
        measured = {side: each[rows] for side, each in self.measured.items()}
        return Record(self.times[rows], measured, self.events[rows], self.excluded[rows])

    @property
    def cells(self) -> Ints:
        """A cell of each row, by which to name it."""
        return next(iter(self.measured.values())).at

    def only(self, *sides: str) -> "Record":
        return replace(self, measured={s: m for s, m in self.measured.items() if s in sides})

    def beside(self, other: "Record") -> "Record":
        """These rows with the quantities of as many others."""
        events = np.where(pd.isna(self.events), other.events, self.events)
        measured = other.measured | self.measured
        return Record(self.times, measured, events, self.excluded | other.excluded)

    def repeats(self) -> Mask:
        """Which dated rows add nothing to another of the same time."""
        columns = {side: each.values for side, each in self.measured.items()}
        frame = pd.DataFrame({"time": self.times, **columns})
        # Rounded, so that a reading is itself in another unit.
        is_repeat = frame.round(10).duplicated().to_numpy()
        is_empty = frame[list(columns)].isna().all(axis=1).to_numpy()
        is_outdone = is_empty & np.isin(self.times, self.times[~is_empty])
        return np.asarray((is_repeat | is_outdone) & np.isfinite(self.times))

    def by_day(self) -> "Record":
        """One row for each day of a sorted record, with the mean of its usable values."""
        days = np.floor(self.times)
        starts = np.flatnonzero(np.diff(days, prepend=-np.inf))
        daily = self[starts]
        for side, each in self.measured.items():
            usable = (each.problems == Problem.NONE) & ~self.excluded
            counts = np.add.reduceat(usable.astype(int), starts)
            sums = np.add.reduceat(np.where(usable, each.values, 0), starts)
            daily.measured[side].values[counts > 0] = sums[counts > 0] / counts[counts > 0]
            daily.measured[side].problems[counts > 0] = Problem.NONE
        excluded = np.logical_and.reduceat(self.excluded, starts)
        return replace(daily, times=days[starts], excluded=excluded)

    def moments(self) -> NDArray[np.datetime64]:
        return np.round(self.times * 86400).astype("M8[s]")

    def period(self) -> str:
        first, last = self.moments()[[0, -1]].astype("M8[D]")
        return f"{first} to {last}"


def record_of(piece: Piece) -> Record:
    count = len(piece.rows)
    times = np.full(count, np.nan) if piece.times is None else piece.times
    return Record(
        times,
        piece.measured,
        np.empty(count, "O") if piece.events is None else piece.events,
        np.zeros(count, bool) if piece.excluded is None else piece.excluded,
    )


def joined(records: Sequence[Record]) -> Record:
    """One record under another. A quantity that some lack is blank there."""
    if len(records) == 1:
        return records[0]
    measured = {}
    for side in QUANTITIES:
        if any(side in record.measured for record in records):
            parts = [vars(record.measured.get(side) or _blank(record)) for record in records]
            measured[side] = Measured(
                *(np.concatenate([p[key] for p in parts]) for key in parts[0])
            )
    return Record(
        np.concatenate([record.times for record in records]),
        measured,
        np.concatenate([record.events for record in records]),
        np.concatenate([record.excluded for record in records]),
    )


def _blank(record: Record) -> Measured:
    count = len(record)
    problems = np.full(count, Problem.BLANK, np.uint8)
    return Measured(np.full(count, np.nan), problems, record.cells, np.full(count, -1))
