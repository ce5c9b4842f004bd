"""Flow to parallel drains by finite elements, with a free water table.

The model shares nothing with kfield's formulas. It covers half a spacing. The drain is a half
circle full of water, under a free-draining slot of the same width whose wall is a seepage face.
Layers are (Kh, thickness, Kv), from drainage level down to the barrier. The spacing must be well
over 20 radii, and the first layer thicker than one.
"""

import numpy as np
from scipy.sparse import diags
from skfem import Basis, BilinearForm, ElementQuad1, MeshQuad, condense, solve

_CELLS_IN_DRAIN = 8


@BilinearForm
def _darcy(u, v, w):
    return w.kh * u.grad[0] * v.grad[0] + w.kv * u.grad[1] * v.grad[1]


class _Section:
    """The mesh of half a spacing, with a column of nodes at each of `columns`."""

    def __init__(self, spacing, radius, ka, layers, fineness):
        x, z = _grid(spacing, radius, layers, fineness)
        # Above drainage level the grid runs from 0 to 1, and is stretched to the water table.
        above = [] if ka is None else np.linspace(0, 1, 8 * fineness + 1)[1:]
        grid = MeshQuad.init_tensor(x, np.concatenate([z, above]))
        middle = grid.p[:, grid.t].mean(axis=1)
        grid = grid.remove_elements(np.flatnonzero((middle[0] < radius) & (middle[1] > -radius)))
        across, up = grid.p
        surface = np.flatnonzero(up == up.max())
        self.grid, self.radius = grid, radius
        self.points = _rounded(grid.p, radius, layers)
        self.kh, self.kv = (np.tile(k, (4, 1)).T for k in _conductivities(grid, ka, layers))
        self.wall = np.flatnonzero((across <= radius) & (up >= -radius))
        self.surface = surface[np.argsort(across[surface])]
        self.columns = across[self.surface]
        self.widths = np.zeros(up.size)
        edges = [0, *(self.columns[1:] + self.columns[:-1]) / 2, spacing / 2]
        self.widths[self.surface] = np.diff(edges)

    def heads(self, table, rate=0.0, storage=0.0):
        """The head along `table`, which takes in `rate` and `storage` times its own fall."""
        across, up = self.grid.p
        height = np.interp(across, self.columns, table)
        points = np.array([self.points[0], np.where(up > 0, up * height, self.points[1])])
        basis = Basis(MeshQuad(points, self.grid.t), ElementQuad1(), intorder=2)
        matrix = _darcy.assemble(basis, kh=self.kh, kv=self.kv) + diags(storage * self.widths)
        inflow = self.widths * (rate + storage * height)
        heads = solve(*condense(matrix, inflow, x=np.maximum(points[1], 0), D=self.wall))
        heads = heads[self.surface]
        # The seepage face ends where the water table meets it.
        heads[0] = 0.9 * heads[1]
        return np.maximum(heads, self.radius / 100)


def model_head(spacing, rate, radius, ka, layers, fineness=1):
    """The steady height of the water table midway, above drainage level.

    With `ka` None there is no soil above drainage level: the rain enters at that level, as in
    Kirkham's theory, and the result is the hydraulic head there.
    """
    section = _Section(spacing, radius, ka, layers, fineness)
    # A start that is too high would feed the soil from the seepage face, and come down slowly.
    table = np.full(section.columns.size, radius)
    for _ in range(200):
        heads = section.heads(table, rate)
        moved = np.abs(heads - table) / heads[-1]
        if ka is None or (moved[-1] < 1e-4 and moved[section.columns > 4 * radius].max() < 1e-3):
            return float(heads[-1])
        table = np.sqrt(table * heads)
    raise RuntimeError("The water table did not settle.")


def model_fall(spacing, radius, ka, layers, initial_head, porosity, time, steps=60):
    """The height midway after `time` without rain, from Dumm's parabola of the fourth degree."""
    section = _Section(spacing, radius, ka, layers, fineness=1)
    table = initial_head * (1 - (1 - 2 * section.columns / spacing) ** 4)
    for _ in range(steps):
        table = section.heads(table, storage=porosity * steps / time)
    return float(table[-1])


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
