"""Whether two unnamed tables hold the same plot, judged by their readings."""

import numpy as np

from kfield.loaders.ledger import Mask
from kfield.loaders.plots.pieces import Piece
from kfield.loaders.values.subjects import names_a_period


def overlap(one: Piece, other: Piece) -> bool:
    """Whether the two have some moments in common, and the same readings at them."""
    same = _agreement(one, other)
    return bool(0 < len(same) < max(len(one.rows), len(other.rows)) and same.mean() > 0.5)


def are_rivals(one: Piece, other: Piece) -> bool:
    """Whether the two cannot be of one plot: they differ in spacing, sheet, or readings."""
    spacings = {piece.values.text("spacing", int(piece.rows[0])) for piece in (one, other)}
    if len(spacings - {None}) > 1:
        return True
    names = {piece.table.sheet.name for piece in (one, other)}
    if (one.times is None or other.times is None) and len(names) > 1:
        return not all(map(names_a_period, names))
    same = _agreement(one, other)
    return bool(len(same) > max(2, min(len(one.rows), len(other.rows)) / 2) and same.mean() < 0.2)


def is_copy(one: Piece, other: Piece) -> bool:
    """Whether every reading of `one` stands in `other`."""
    if not {"q", "h"} <= one.measured.keys() & other.measured.keys():
        return False
    if (
        one.times is not None
        and other.times is not None
        and not np.isin(one.times, other.times).all()
    ):
        return False
    own, others = (
        np.round(piece.measured["q"].values + 1j * piece.measured["h"].values, 9)
        for piece in (one, other)
    )
    own = own[np.isfinite(own)]
    return bool(len(own) and np.isin(own, others).all())


def _agreement(one: Piece, other: Piece) -> Mask:
    """For each moment at which both have something to read, whether they read the same."""
    if one.times is None or other.times is None or one.measured.keys() != other.measured.keys():
        return np.zeros(0, bool)
    _, here, there = np.intersect1d(one.times, other.times, return_indices=True)
    same, telling = np.ones(len(here), bool), np.ones(len(here), bool)
    for side, measured in one.measured.items():
        first, second = measured.values[here], other.measured[side].values[there]
        same &= np.isclose(first, second, rtol=1e-9, atol=0)
        telling &= np.isfinite(first + second) & (first + second != 0)
    return same[telling] if one.measured else same[:0]
