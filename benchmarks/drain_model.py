"""Steady flow to parallel drains by finite elements, with a free water table.

The model shares nothing with kfield's formulas. It covers half a spacing. The drain is a half
circle full of water, under a free-draining slot of the same width whose wall is a seepage face.
Layers are (Kh, thickness, Kv), from drainage level down to the barrier.
"""

import numpy as np
from skfem import Basis, BilinearForm, ElementQuad1, MeshQuad, condense, solve

_CELLS_IN_DRAIN = 8


@BilinearForm
def _darcy(u, v, w):
    return w.kh * u.grad[0] * v.grad[0] + w.kv * u.grad[1] * v.grad[1]


def model_head(spacing, rate, radius, ka, layers, fineness=1):
    """The height of the water table midway, above drainage level.

    With `ka` None there is no soil above drainage level: the rain enters at that level, as in
    Kirkham's theory, and the result is the hydraulic head there.
    """
    x, z = _grid(spacing, radius, layers, fineness)
    rows_above = 0 if ka is None else 8 * fineness
    # Above drainage level the grid runs from 0 to 1, and is stretched to the water table.
    grid = MeshQuad.init_tensor(x, np.concatenate([z, np.linspace(0, 1, rows_above + 1)[1:]]))
    middle = grid.p[:, grid.t].mean(axis=1)
    grid = grid.remove_elements(np.flatnonzero((middle[0] < radius) & (middle[1] > -radius)))
    kh, kv = _conductivities(grid, ka, layers)
    across, up = grid.p
    wall = np.flatnonzero((across <= radius) & (up >= -radius))
    surface = np.flatnonzero(up == up.max())
    surface = surface[np.argsort(across[surface])]
    columns = across[surface]
    rain = np.zeros(up.size)
    rain[surface] = rate * np.diff([0, *(columns[1:] + columns[:-1]) / 2, spacing / 2])

    points = _rounded(grid.p, radius, layers)
    table = np.full(columns.size, 0.01 * spacing)
    for _ in range(200):
        points[1] = np.where(up > 0, up * np.interp(across, columns, table), points[1])
        basis = Basis(MeshQuad(points.copy(), grid.t), ElementQuad1(), intorder=2)
        stiffness = _darcy.assemble(basis, kh=np.tile(kh, (4, 1)).T, kv=np.tile(kv, (4, 1)).T)
        head = solve(*condense(stiffness, rain, x=np.maximum(points[1], 0), D=wall))[surface]
        if ka is None or abs(head[-1] / table[-1] - 1) < 2e-5 > np.abs(head - table)[9:].max() / 50:
            return float(head[-1])
        # The seepage face ends where the water table meets it.
        head[0] = 0.9 * head[1]
        table = np.sqrt(table * head)
    raise RuntimeError("The water table did not settle.")


def _grid(spacing, radius, layers, fineness):
    """Lines that are evenly spaced across the drain, and then ever wider apart."""

    def widening(start, end):
        cells = max(int(np.ceil(7 * fineness * np.log(end / start))), 2)
        return np.geomspace(start, end, cells + 1)[1:]

    in_drain = np.linspace(0, radius, _CELLS_IN_DRAIN * fineness + 1)
    x = np.concatenate([in_drain, widening(radius, spacing / 20)])
    x = np.concatenate([x, np.linspace(spacing / 20, spacing / 2, 24 * fineness)[1:]])
    depths = list(in_drain) if layers else [0.0]
    for bottom in np.cumsum([thickness for _, thickness, _ in layers]):
        depths += list(widening(depths[-1], min(bottom, 2 * spacing)))
    return x, -np.array(depths[::-1])


def _conductivities(grid, ka, layers):
    depth = -grid.p[1, grid.t].mean(axis=0)
    tops = np.cumsum([0, *(thickness for _, thickness, _ in layers)])
    table = np.array([(ka or 0, ka or 0), *((kh, kv) for kh, _, kv in layers)])
    return table[np.searchsorted(tops, depth)].T


def _rounded(points, radius, layers):
    """The grid with its square notch bent into a quarter circle."""
    if not layers:
        return points.copy()
    outer = min(4 * radius, layers[0][1])
    ring = np.abs(points).max(axis=0)
    bend = np.clip((outer - ring) / (outer - radius), 0, 1) * (points[1] < 0)
    return points * (1 - bend + bend * ring / np.hypot(*points))
