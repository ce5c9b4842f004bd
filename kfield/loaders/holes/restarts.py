"""What it means when the time goes back in a hole's readings."""

import numpy as np

from kfield.loaders.layout.table import Table
from kfield.loaders.ledger import Floats, Ints
from kfield.loaders.values.numbers import Numbers
from kfield.notes import warning

_HOUR = 1 / 24


def split_at_restarts(table: Table, rows: Ints, times: Floats, water: Numbers) -> list[Ints]:
    """The rows by run. A clock that turns over, and a mistyped time, are mended in `times`."""
    timed = rows[np.isfinite(times[rows] + water.values[rows])]
    own, levels = times[timed], water.values[timed]
    starts = np.flatnonzero(np.diff(own) < 0) + 1
    if not len(starts):
        return [rows]
    if _is_one_way(levels):  # so nobody bailed or refilled the hole
        if own[0] > _HOUR and own.max() <= 1 and np.all(own[starts - 1] - own[starts] > 6 * _HOUR):
            turn = 0.5 if own.max() < 13 * _HOUR else 1.0
            times[timed] += turn * starts.searchsorted(np.arange(len(own)), "right")
            return [rows]
        if len(starts) == 1 and (slip := _slip(own, int(starts[0]))) is not None:
            message = "The time of this reading is out of order, so it is left out. Check it."
            table.ledger.add_cells(warning("time-out-of-order", message), water.at[timed[[slip]]])
            table.left_out["time out of order"] += 1
            times[timed[slip]] = np.nan
            return [rows]
    pairs = np.unique(np.column_stack([own, levels]), axis=0)
    is_unsorted = np.all(np.diff(pairs[:, 0]) > 0) and _is_one_way(pairs[:, 1])
    if is_unsorted or np.diff([0, *starts, len(own)]).min() < 2:
        return [rows]
    return np.split(rows, rows.searchsorted(timed[starts]))


def _is_one_way(levels: Floats) -> bool:
    steps = np.diff(levels)
    return bool(np.abs(steps).sum() <= 1.2 * abs(steps.sum()))


def _slip(times: Floats, back: int) -> int | None:
    """The one reading without which the times ascend, where they go back at index `back`."""
    fits = (at for at in (back, back - 1) if np.all(np.diff(np.delete(times, at)) > 0))
    return next(fits, None) if len(times) > 3 else None
