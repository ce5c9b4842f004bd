"""Picks the readings of a run that can be trusted, as the operator would in the field."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from kfield.analysis.holes.geometry import TOLERANCE, reading_place
from kfield.analysis.holes.line import Line
from kfield.analysis.holes.wording import metres
from kfield.fielddata import HoleData, HoleRun
from kfield.flow.holes import Array
from kfield.notes import InputError, Note, Place, refusal, warning
from kfield.phrases import counted
from kfield.units import FOOT, INCH

Indices = NDArray[np.intp]
Progress = Callable[[Array], tuple[Array, Array]]

_LEAST_SETBACK = 0.01
_LEAST_STUCK = 0.004
_MOST_STRAYS = 20
_FINE_STEP = 0.001
_COARSE_STEPS = np.array([INCH, INCH / 2, 0.01, INCH / 4, 0.005, INCH / 8, FOOT / 100, INCH / 10])


class Screening:
    """A run's readings, of which `kept` are still in use. `head` falls as the test goes on."""

    def __init__(self, run: HoleRun, hole: HoleData, head: Array, direction: str) -> None:
        self.run, self.hole, self.head = run, hole, head
        self.kept: Indices = np.arange(len(head))
        self.notes: list[Note] = []
        self.resolution = _resolution(run)
        self._direction = direction
        self._strays_left = min(1 + len(head) // 10, _MOST_STRAYS)

    def place(self, position: int) -> Place:
        """The cell of one of the kept readings."""
        return reading_place(int(self.kept[position]), self.run, self.hole)

    def drop_setbacks(self) -> None:
        """Leave out a lone reading that moves the wrong way, and refuse a run that does."""
        head = self.head
        if (head[1:] <= head[:-1]).all():
            return
        # The median second difference of independent errors is 1.65 of their standard deviation.
        noise = float(np.median(np.abs(np.diff(head, 2)))) / 1.65 if len(head) >= 12 else 0.0
        allowed = max(_LEAST_SETBACK, self.resolution, 10 * noise) + TOLERANCE
        while (setback := _setbacks(self.head[self.kept], allowed)).any():
            position = int(setback.argmax())
            stray = _lone_stray(self.head[self.kept], position, allowed)
            if stray is None or not self._strays_left:
                raise self._wrong_way(position)
            self._drop_stray(stray)
        head = self.head[self.kept]
        if head[-1] - head[0] > 1.5 * max(self.resolution, 4 * noise):
            raise self._wrong_way(int((head > head[0]).argmax()))

    def _wrong_way(self, position: int) -> InputError:
        return refusal(
            "hole-wrong-way",
            f"The readings move the wrong way: the water must {self._direction}. Check the "
            "method, and whether the column holds the depth to the water or its height. "
            "Give each bailing or filling its own run.",
            self.place(position),
        )

    def drop_stuck(self) -> None:
        """Leave out readings that stand still while the water must have moved."""
        head, time = self.head[self.kept], self.run.time[self.kept]
        still = np.abs(head[1:] - head[:-1]) < TOLERANCE
        if not still.any() or still.all() or time[-1] == time[0]:
            return
        # For each reading, the one at which the float last moved.
        since = np.maximum.accumulate(np.where(np.append(False, still), 0, np.arange(len(head))))
        overall = (head[0] - head[-1]) / (time[-1] - time[0])
        onward = (head[since] - head[-1]) / np.maximum(time[-1] - time[since], 1e-12)
        rate = np.where(since == since[-1], overall, np.minimum(overall, onward))
        missed = rate * (time - time[since])
        late = missed > max(_LEAST_STUCK, 3 * self.resolution)
        if not late.any():
            return
        stuck = np.isin(since, since[late]) & np.append(False, still)
        self.notes.append(
            warning(
                "hole-stuck-float",
                "The level stands still here, where it should have moved "
                f"{metres(round(missed.max(), 3))}. The float may have stuck: tap the tape between "
                f"readings. Left out: {counted(int(stuck.sum()), 'reading')}.",
                self.place(int(stuck.argmax())),
            )
        )
        self.kept = self.kept[~stuck]

    def straight_line(
        self, progress: Progress, least_kept: int, least_ratio: float
    ) -> tuple[Line, Indices]:
        """The line without strays or a fast start, and the readings of that start.

        A fast start leaves at least `least_kept` readings.
        """
        start = self.kept[:0]
        while True:
            line = self.line(progress)
            bend = line.fast_start(line.n - least_kept, least_ratio)
            stray = line.stray() if self._strays_left else None
            if bend and not (stray and stray.index > 0 and stray.gain > bend.gain):
                start = np.append(start, self.kept[: bend.index])
                self.kept = self.kept[bend.index :]
            elif stray:
                self._drop_stray(stray.index)
            else:
                return line, start

    def line(self, progress: Progress, skip: int = 0) -> Line:
        """The line through the kept readings, less the first `skip`."""
        kept = self.kept[skip:]
        time = self.run.time[kept]
        if len(time) < 2 or time[-1] <= time[0]:
            raise refusal(
                "hole-too-few-readings",
                "Fewer than two usable readings at different times are left. "
                "Check the times, or repeat the test with readings closer together.",
                reading_place(0, self.run, self.hole),
            )
        return Line(time, *progress(self.head[kept]), self.resolution)

    def keep_first(self, count: int, note: Note) -> None:
        self.notes.append(note)
        self.kept = self.kept[:count]

    def leave_out(self, position: int, note: Note) -> None:
        self.notes.append(note)
        self.kept = np.delete(self.kept, position)

    def _drop_stray(self, position: int) -> None:
        message = (
            "This reading is far out of line with the others, and was left out. It may be a slip "
            "of the pen, a sticking float or wind on the tape. Check it."
        )
        self.leave_out(position, warning("hole-stray-reading", message, self.place(position)))
        self._strays_left -= 1


def _resolution(run: HoleRun) -> float:
    """The step to which levels were rounded: 1 mm, unless timed readings show a coarser one.

    Whole centimetres at irregular times were timed as the water passed them, not rounded.
    """
    marks = run.water / _COARSE_STEPS[:, None]
    fits = np.abs(marks - marks.round()).max(axis=1) < 1e-4
    if len(run.water) < 3 or not fits.any():
        return _FINE_STEP
    coarsest = fits.argmax()
    moves, waits = np.diff(marks[coarsest].round()), np.diff(run.time)
    timed_by_level = np.ptp(moves) == 0 and np.ptp(waits) > 1e-3 * waits.max()
    return _FINE_STEP if timed_by_level else float(_COARSE_STEPS[coarsest])


def _setbacks(head: Array, allowed: float) -> NDArray[np.bool_]:
    return head - np.minimum.accumulate(head) > allowed


def _lone_stray(head: Array, position: int, allowed: float) -> int | None:
    """Which single reading explains the setback at `position`: that one, or the one before."""
    if len(head) < 4:
        return None
    jumps = {}
    for suspect in (position, position - 1):
        rest = np.delete(head, suspect)[: position + 2]
        if not _setbacks(rest, allowed).any():
            jumps[suspect] = np.abs(np.diff(rest)).max()
    return min(jumps, key=jumps.__getitem__, default=None)
