"""A plot's readings as arrays, and the account of those that are left out."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from kfield.fielddata import PlotData
from kfield.results.plots import Rows

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
Index = NDArray[np.intp]


@dataclass(frozen=True, eq=False)
class Readings:
    """Columns of one length. `days` counts from 1970, and is NaN where there is no date.

    `row` is the position in the plot's own table. `event` is -1 where there is none.
    """

    row: Index
    days: Array
    q: Array
    h: Array
    he: Array
    event: Index

    @classmethod
    def of(cls, data: PlotData) -> Readings:
        table = data.readings
        days = (table["time"].to_numpy() - np.datetime64(0, "s")) / np.timedelta64(1, "D")
        q, h, he = (table[name].to_numpy(dtype=float) for name in ("q", "h", "he"))
        return cls(np.arange(len(table)), days, q, h, he, table["event"].to_numpy(dtype=np.intp))

    def __len__(self) -> int:
        return len(self.row)

    def __getitem__(self, which: Mask | Index | slice) -> Readings:
        return Readings(*(column[which] for column in self._columns()))

    def thinned(self, most: int) -> Readings:
        """At most so many rows, spread over the record, for searches that need no more."""
        if len(self) <= most:
            return self
        # Random rows, since a fixed stride could fall in step with the events.
        return self[np.sort(np.random.default_rng(0).choice(len(self), most, replace=False))]

    def joined(self, other: Readings) -> Readings:
        pairs = zip(self._columns(), other._columns(), strict=True)
        return Readings(*(np.concatenate(pair) for pair in pairs))

    def _columns(self) -> tuple[NDArray[Any], ...]:
        return self.row, self.days, self.q, self.h, self.he, self.event

    def blurred(self, error: float) -> Readings:
        """Every row twice, with its head raised and lowered by `error`."""
        step = np.minimum(error, np.minimum(self.h_prime, self.h_star) / 3)
        twice = self.joined(self)
        return replace(twice, h=twice.h + np.concatenate([step, -step]))

    @cached_property
    def event_spans(self) -> tuple[Array, Array]:
        """The first and the last day of each event; NaN where it has no date."""
        start, end = np.full((2, self.event.max() + 1), np.nan)
        np.fmin.at(start, self.event, self.days)
        np.fmax.at(end, self.event, self.days)
        return start, end

    @cached_property
    def h_prime(self) -> Array:
        return self.h - self.he

    @cached_property
    def h_star(self) -> Array:
        return self.h + self.he

    @cached_property
    def intensity(self) -> Array:
        """q/h′."""
        return self.q / self.h_prime


class Ledger:
    """Why each row was left out. A row keeps the first reason that it is given."""

    def __init__(self, data: PlotData) -> None:
        self._earlier = data.dropped
        self.reasons: list[str] = []
        self.codes = np.full(len(data.readings), -1, dtype=np.int8)

    @property
    def kept(self) -> Mask:
        return np.less(self.codes, 0)

    def drop(self, rows: Mask, reason: str) -> Index:
        """Leave out these rows, and return those of them that were still in."""
        dropped = np.flatnonzero(rows & self.kept)
        if dropped.size:
            if reason not in self.reasons:
                self.reasons.append(reason)
            self.codes[dropped] = self.reasons.index(reason)
        return dropped

    def rows(self) -> Rows:
        used, *counts = np.bincount(self.codes + 1, minlength=len(self.reasons) + 1).tolist()
        dropped = dict(self._earlier)
        for reason, count in zip(self.reasons, counts, strict=True):
            dropped[reason] = dropped.get(reason, 0) + count
        return Rows(used + sum(dropped.values()), used, dropped)
