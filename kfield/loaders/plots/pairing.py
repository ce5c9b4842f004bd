"""A plot's pieces as one list of readings: sorted, without repeats, flow beside level."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from kfield.loaders.ledger import REPEATED_ROW, Floats, Ints, Ledger, Mask
from kfield.loaders.plots.pieces import Piece
from kfield.loaders.plots.record import Record, joined, record_of
from kfield.loaders.values.numbers import reason
from kfield.loaders.vocabulary.spelling import Problem
from kfield.notes import Note, info, refusal, warning

NOUNS = {"q": "discharge", "h": "water level", "he": "level at the drain"}
_LOG_LENGTH = 60


@dataclass
class Pairing:
    """Builds one plot's readings. `dropped` counts each moment or row that gives none, once."""

    name: str
    ledger: Ledger
    dropped: Counter[str] = field(default_factory=Counter)

    def readings(self, pieces: Sequence[Piece]) -> Record:
        """The rows that have every quantity."""
        wholes = [piece for piece in pieces if {"q", "h"} <= piece.sides]
        flows = [piece for piece in pieces if "q" in piece.sides and "h" not in piece.sides]
        levels = [piece for piece in pieces if "h" in piece.sides and "q" not in piece.sides]
        entrances = [piece for piece in pieces if piece.sides == {"he"}]
        records = [self._own_rows(piece) for piece in wholes]
        if flows and levels:
            records.append(self._paired(self._series(flows), self._series(levels), "h"))
        else:
            for piece in flows + levels:
                note_unpaired(piece)
                self.dropped[reason(NOUNS["h" if flows else "q"], Problem.BLANK)] += len(piece.rows)
        record = self._without_repeats(joined(records), drop_conflicts=False)
        if entrances and "he" not in record.measured:
            record = self._paired(record, self._series(entrances), "he", count_unpaired=False)
        return self._complete(record)

    def _record(self, piece: Piece) -> Record:
        record = record_of(piece)
        unreadable = np.isinf(record.times)
        self._count("date cannot be read", unreadable)
        return record[~unreadable] if unreadable.any() else record

    def _own_rows(self, piece: Piece) -> Record:
        record = self._record(piece)
        has_q, has_h = (record.measured[side].problems != Problem.BLANK for side in ("q", "h"))
        if (
            np.isfinite(record.times).all()
            and (has_q & has_h).sum() < min(has_q.sum(), has_h.sum()) / 10
        ):
            # Two loggers' rows in one table, each at its own times.
            flow, level = record[has_q].only("q"), record[~has_q].only("h", "he")
            return self._paired(
                self._without_repeats(flow, True), self._without_repeats(level, True), "h"
            )
        return record

    def _series(self, pieces: Sequence[Piece]) -> Record:
        for piece in pieces:
            if piece.times is None:
                raise refusal(
                    "no-dates",
                    "Discharge and water levels stand in separate tables, which are paired by "
                    "date, and this one has no dates. Add them, or name them with "
                    '--column "date=HEADER".',
                    piece.table.place,
                )
        record = joined([self._record(piece) for piece in pieces])
        is_dated = np.isfinite(record.times)
        self._count("no date", ~is_dated)
        return self._without_repeats(record[is_dated], drop_conflicts=True)

    def _without_repeats(self, record: Record, drop_conflicts: bool) -> Record:
        """The rows in order of time. Rows of one moment that differ cannot be paired."""
        steps = np.diff(record.times)
        if np.all(steps > 0) or np.isnan(record.times).all():
            return record
        record = record[np.argsort(record.times, kind="stable")]
        if not np.any(np.diff(record.times) == 0):
            return record
        is_repeat = record.repeats()
        self._count("repeated row", is_repeat)
        self._note(REPEATED_ROW, record.cells[is_repeat])
        record = record[~is_repeat]
        is_later = np.diff(record.times, prepend=np.nan) == 0
        clashes = is_later | np.append(is_later[1:], False)
        is_log = len(record) >= _LOG_LENGTH and clashes.mean() < 0.5
        sources = next(iter(record.measured.values())).source
        is_across_tables = np.any(is_later[1:] & (np.diff(sources) != 0))
        if not (drop_conflicts or is_log or is_across_tables or not _is_daily(record.times)):
            return record  # Several readings by hand on one day.
        effect = (
            "Neither can be paired, so both are left out" if drop_conflicts else "Both are kept"
        )
        message = (
            "This row has the time of an earlier one but other values, as when downloads overlap "
            f"or the clocks go back. {effect}; delete the one that is wrong."
        )
        self._note(warning("conflicting-rows", message), record.cells[is_later])
        if not drop_conflicts:
            return record
        self._count("conflicting rows at one time", clashes)
        return record[~clashes]

    def _paired(
        self, left: Record, right: Record, side: str, count_unpaired: bool = True
    ) -> Record:
        """Each row of `left` with the row of `right`, which holds `side`, of the same moment."""
        if not len(left) or not len(right):
            message = (
                f"The {NOUNS[side if len(left) else 'q']} has no reading with a time of its own. "
                "Check its dates. If the table holds several wells or plots, keep one, or name "
                'their column with --column "plot=HEADER".'
            )
            raise refusal("no-common-dates", message)
        is_daily = _is_daily(left.times), _is_daily(right.times)
        if is_daily[0] != is_daily[1]:
            fine = right if is_daily[0] else left
            days = fine.by_day()
            self.dropped["averaged into its day"] += len(fine) - len(days)
            message = (
                f"The {NOUNS[side if is_daily[0] else 'q']} has times of day and the other "
                "readings have only dates, so each day's mean is paired."
            )
            self._note(info("paired-by-day", message), days.cells[:1])
            left, right = (left, days) if is_daily[0] else (days, right)
        here, there = _matches(left.times, right.times)
        if not len(here):
            raise refusal(
                "no-common-dates",
                f"The discharge ({left.period()}) and the {NOUNS[side]} ({right.period()}) have no "
                "time in common. Check the dates of both, and their order of day and month.",
                self.ledger.locate(right.cells[0]),
            )
        self.dropped[reason(NOUNS[side], Problem.BLANK)] += len(left) - len(here)
        if count_unpaired:
            self.dropped[reason(NOUNS["q"], Problem.BLANK)] += len(right) - len(there)
        return left[here].beside(right[there])

    def _complete(self, record: Record) -> Record:
        usable = np.ones(len(record), bool)
        for side, noun in NOUNS.items():
            if side not in record.measured:
                continue
            problems = np.where(usable, record.measured[side].problems, Problem.NONE)
            for problem, count in enumerate(np.bincount(problems).tolist()):
                if problem and count:
                    self.dropped[reason(noun, problem)] += count
            usable &= problems == Problem.NONE
        return record if usable.all() else record[usable]

    def _count(self, why: str, rows: Mask) -> None:
        self.dropped[why] += int(rows.sum())

    def _note(self, note: Note, cells: Ints) -> None:
        self.ledger.add_cells(note.about("plot", self.name), cells)


def note_unpaired(piece: Piece) -> None:
    message = (
        f"The table is not used, since no separate {NOUNS['h' if 'q' in piece.sides else 'q']} "
        "goes with it. If it has one, give both tables the same plot name."
    )
    piece.table.ledger.add(warning("table-unpaired", message, piece.table.place))


def _is_daily(times: Floats) -> bool:
    return bool(np.all(times[np.isfinite(times)] % 1 == 0))


def _matches(left: Floats, right: Floats) -> tuple[Ints, Ints]:
    """The rows of two sorted series that are each other's nearest, and near enough."""
    steps = [float(np.median(np.diff(times))) for times in (left, right) if len(times) > 1]
    tolerance = min([0.5, *(step / 2 for step in steps)]) + 1e-7
    there = _nearest(right, left, "left")
    here = np.arange(len(left))
    is_mutual = _nearest(left, right, "right")[there] == here
    keep = is_mutual & (np.abs(right[there] - left) <= tolerance)
    return here[keep], there[keep]


def _nearest(among: Floats, times: Floats, ties: str) -> Ints:
    midpoints = (among[1:] + among[:-1]) / 2 + (1e-8 if ties == "left" else -1e-8)
    return midpoints.searchsorted(times)
