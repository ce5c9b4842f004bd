"""Solve a well field for spacing, head or rate, over whole arrays."""

from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import NDArray

from kfield.flow.layers import Array, Number
from kfield.flow.wells.equations import highest_head
from kfield.flow.wells.field import SPACING_OVER_REACH, WellField
from kfield.notes import Note, error

Obstacle = tuple[bool | NDArray[np.bool_], Note]

NARROWEST = 2.0  # the least reach, in well radii
WIDEST = 1e5  # the greatest spacing
HIGHEST_HEAD = 1000.0
_RATES = (1e-12, 1e3)


def solve(
    field: WellField,
    *,
    spacing: Number | None = None,
    head: Number | None = None,
    rate: Number | None = None,
) -> Array:
    """The one of spacing, head and rate that is not given; NaN where there is no solution."""
    with np.errstate(all="ignore"):
        solved = solve_equations(field, spacing, head, rate)
        if rate is None:
            rate = solved
        valid = (solved > 0) & (solved <= (HIGHEST_HEAD if head is None else WIDEST))
        for number in field.numbers():
            valid = valid & (number >= 0)
        for blocked, _ in obstacles(field, spacing, rate):
            valid = valid & np.logical_not(blocked)
    return np.where(valid, solved, np.nan)


def solve_equations(
    field: WellField, spacing: Number | None, head: Number | None, rate: Number | None
) -> Array:
    """As `solve`, whether or not the equations apply to the case."""
    field = field.map(lambda number: np.asarray(number, float))
    if spacing is not None and rate is not None:
        return highest_head(field, np.asarray(spacing, float), rate)
    if head is not None and rate is not None:
        narrowest = NARROWEST * SPACING_OVER_REACH[field.grid] * field.well_radius
        return _root(highest_head, field, rate, head, (narrowest, WIDEST))
    if head is not None and spacing is not None:
        return _root(lambda f, r, s: highest_head(f, s, r), field, spacing, head, _RATES)
    raise TypeError("give two of spacing, head and rate")


def obstacles(field: WellField, spacing: Number | None, rate: Number | None) -> Iterator[Obstacle]:
    """Each reason why the equations cannot apply, with where it holds."""
    yield (
        np.isinf(sum(layer.thickness for layer in field.layers[:-1])),
        error("layer-under-deep", "Only the last layer can be deep. Give the others a thickness."),
    )
    yield (
        np.isinf(field.screen),
        error(
            "screen-length-needed",
            "A well cannot reach the base of a deep aquifer. Give the screen length "
            "(--screen-length).",
        ),
    )
    yield (
        field.screen > field.thickness * (1 + 1e-6),
        error(
            "screen-below-base",
            "The screen is longer than the layers below drainage level are thick. "
            "Shorten it, or add the layers that it reaches.",
        ),
    )
    yield (
        (field.entrance_resistance > 0) & (field.screen == 0),
        error(
            "no-submerged-screen",
            "Entrance resistance acts on the submerged screen, and a well with no layer below "
            "its water level has none. Add a layer, or leave the resistance out.",
        ),
    )
    yield (
        (field.ka == 0) & (field.transmissivity == 0),
        error("no-aquifer", "No soil carries water to the wells. Give a K above zero."),
    )
    if spacing is not None:
        yield (
            spacing < NARROWEST * SPACING_OVER_REACH[field.grid] * field.well_radius,
            error("wells-too-close", "The spacing is hardly more than the wells' own diameter."),
        )
    if rate is not None:
        yield (
            ((field.ka > 0) & (rate >= field.ka)) | (rate >= _top_kv(field)),
            error(
                "rate-above-k",
                "The rate is not below Ka and the top layer's vertical K, so the recharge cannot "
                "soak down to the aquifer. Check the rate, the K values and their units.",
            ),
        )


def _top_kv(field: WellField) -> Number:
    kv: Number = np.inf
    for layer in reversed(field.layers):
        kv = np.where(layer.thickness > 0, layer.vertical_k, kv)
    return kv


def _root(
    head_of: Callable[[WellField, Array, Array], Array],
    field: WellField,
    given: Number,
    head: Number,
    bracket: tuple[Number, Number],
) -> Array:
    """The x for which head_of(field, x, given) is `head`. In logarithms this is nearly linear."""
    from scipy.optimize.elementwise import find_root

    shape = np.broadcast_shapes(*map(np.shape, [*field.numbers(), given, head]))

    def flat(number: Number) -> Array:
        return np.broadcast_to(np.asarray(number, float), shape).ravel()

    cases, givens, heads = field.map(flat), flat(given), flat(head)

    def misfit(log_x: Array, index: NDArray[np.int64]) -> Array:
        unsolved = cases.map(lambda number: np.take(number, index))
        return np.log(head_of(unsolved, np.exp(log_x), givens[index]) / heads[index])

    found = find_root(
        misfit,
        (np.log(flat(bracket[0])), np.log(flat(bracket[1]))),
        args=(np.arange(heads.size),),
        tolerances={"xatol": 1e-11, "xrtol": 0, "fatol": 1e-12},
    )
    return np.where(found.success, np.exp(found.x), np.nan).reshape(shape)
