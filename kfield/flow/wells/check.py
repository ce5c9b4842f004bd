"""A second opinion on one case, without the sloping base or Oosterbaan's rectangle.

It solves Laplace's equation round one well by finite volumes, so it sees the vertical flow too.
"""

import math
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from kfield.flow.layers import Array, Layer
from kfield.flow.wells.equations import entrance_head, head_at, potential, stretches
from kfield.flow.wells.field import SPACING_OVER_REACH, WellField

_RINGS = 60
_GROWTH = 1.25  # of each row over the one before, away from a boundary or the screen's tip


def checked_head(field: WellField, spacing: float, rate: float) -> float:
    """The highest head, with the aquifer's share of it taken from the two-dimensional flow.

    The soil above drainage level enters as a fixed layer of the same mean transmissivity and
    vertical resistance. The entrance head stays Oosterbaan's.
    """
    reach = spacing / SPACING_OVER_REACH[field.grid]
    inner = float(entrance_head(field, reach, rate))
    outer = float(head_at(field, reach, rate, reach))
    fixed = replace(field, ka=0.0, entrance_resistance=0.0)
    if field.ka > 0:
        above = Layer(field.ka * (outer + inner) / (2 * outer), outer, field.ka)
        fixed = replace(fixed, layers=(above, *field.layers), screen_length=outer + field.screen)
    ratio = _laplace_head(fixed, reach, rate) / float(head_at(fixed, reach, rate, reach))
    head = inner + (outer - inner) * ratio
    if field.grid in ("square", "rectangular"):
        *_, (_, _, below) = stretches(field, reach)
        corner = rate * spacing**2 * corner_excess(float(field.aspect))
        head += corner / float(below + field.ka * outer)
    return head


def corner_excess(aspect: float) -> float:
    """T ΔH/(R L²) between the corner of a rectangular cell and the edge of a circle of its area.

    The doubly periodic solution gives [½ − ln(√(πa) θ₂ θ₄)]/2π, with the nome exp(−πa).
    """
    nome = math.exp(-math.pi * aspect)
    theta_2_over_first_term = 1 + nome**2 + nome**6
    theta_4 = 1 - 2 * nome + 2 * nome**4
    product = 2 * math.sqrt(math.pi * aspect) * theta_2_over_first_term * theta_4
    return aspect / 8 + (0.5 - math.log(product)) / (2 * math.pi)


def _laplace_head(field: WellField, reach: float, rate: float) -> float:
    """The head at the top of the layers at the edge of the circle, with recharge on that top."""
    from scipy.sparse import diags_array
    from scipy.sparse.linalg import splu

    thickness, kh, kv, screened = _rows(field, reach)
    radii = np.geomspace(field.well_radius, reach, _RINGS + 1)
    step = math.log(radii[1] / radii[0])
    # With these shares of the recharge, horizontal flow is exact at every node.
    passing = potential(radii[:-1], radii[1:], reach, 1.0) * 2 * math.pi / step
    area = -np.diff([math.pi * (reach**2 - radii[0] ** 2), *passing, 0.0])

    outward = np.zeros((len(radii), len(thickness)))
    outward[:-1] = 2 * math.pi * kh * thickness / step
    half_row = thickness / (2 * kv)
    downward = np.zeros_like(outward)
    downward[:, :-1] = area[:, None] / (half_row[:-1] + half_row[1:])
    # A conductance this far above the screen's adds no resistance, only rounding error.
    most = 1e8 * outward[0, screened].sum()
    outward, downward = np.minimum(outward, most), np.minimum(downward, most)
    diagonal = outward + np.roll(outward, 1, axis=0) + downward + np.roll(downward, 1, axis=1)
    diagonal[0, screened] *= 1e12  # holds the screen at the well's water level
    recharge = np.zeros_like(outward)
    recharge[:, 0] = rate * area

    down, out = -downward.ravel()[:-1], -outward[:-1].ravel()
    offsets = [0, 1, -1, len(thickness), -len(thickness)]
    matrix = diags_array([diagonal.ravel(), down, down, out, out], offsets=offsets, format="csc")
    # A banded Cholesky is quicker when idle, but its threads stall for seconds on a busy machine.
    heads = splu(matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0).solve(recharge.ravel())
    return float(heads[-len(thickness)] + rate * half_row[0])


def _rows(field: WellField, reach: float) -> tuple[Array, Array, Array, NDArray[np.bool_]]:
    """Each row's thickness, K and Kv, and whether it is screened; finest where the flow bends."""
    rows = []
    top = 0.0
    for layer in field.layers:
        if layer.thickness == 0:
            continue
        if layer.vertical_k == 0 and top >= field.screen:
            break
        # A floor keeps the matrix definite where the screen passes through a sealed layer.
        kh, kv = max(float(layer.k), 1e-9), max(float(layer.vertical_k), 1e-9)
        squeeze = math.sqrt(kv / kh)
        screened = min(max(float(field.screen) - top, 0.0), float(layer.thickness))
        rest = min(float(layer.thickness) - screened, 3 * reach * squeeze)
        for part, is_screened in ((screened, True), (rest, False)):
            if part > 1e-9 * min(field.screen, layer.thickness):
                finest = float(field.well_radius) * squeeze / 2
                rows += [(size, kh, kv, is_screened) for size in _graded(part, finest)]
        top += float(layer.thickness)
        if math.isinf(top):
            break
    thickness, khs, kvs, in_screen = map(np.array, zip(*rows, strict=True))
    return thickness, khs, kvs, in_screen


def _graded(length: float, finest: float) -> Array:
    count = math.ceil(math.log(1 + length / 2 / finest * (_GROWTH - 1), _GROWTH))
    half = _GROWTH ** np.arange(min(max(count, 2), 30))
    return np.concatenate([half, half[::-1]]) * length / (2 * float(half.sum()))
