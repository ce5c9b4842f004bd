"""Finite-element models of flow to wells, which share no equation with the package."""

import math

import numpy as np
from skfem import Basis, BilinearForm, ElementQuad1, LinearForm, MeshQuad, condense, solve
from skfem.models.poisson import laplace, unit_load


def section_head(reach, rate, well_radius, ka, layers, screen_length):
    """The water table at the edge of a circular area drained by one well, above the well's water.

    The flow is axisymmetric, under a free surface, with a seepage face above the water in the
    well. `layers` are (K, thickness, Kv). With `ka` of 0, the recharge enters at drainage level.
    """
    tops = np.cumsum([0, *(thickness for _, thickness, _ in layers)])
    breaks = np.union1d(tops, [screen_length])
    ends = (1 - np.cos(np.linspace(0, math.pi, 17))) / 2
    ends = (1 - np.cos(math.pi * ends)) / 2  # very fine at the screen's tip and each interface
    levels = -np.interp(np.add.outer(np.arange(len(breaks) - 1), ends), range(len(breaks)), breaks)
    levels = np.union1d(levels, np.linspace(0, 1, 9) if ka else [0])
    radii = np.geomspace(well_radius, reach, 71)
    flat = MeshQuad.init_tensor(radii, levels)
    r, level = flat.p
    top = np.flatnonzero(level == levels[-1])
    top = top[np.argsort(r[top])]
    wall = np.flatnonzero((r == radii[0]) & (level >= -screen_length - 1e-9))
    kh = np.array([ka, *(layer[0] for layer in layers)])
    kv = np.array([ka, *(layer[2] for layer in layers)])

    @BilinearForm
    def darcy(u, v, w):
        soil = np.searchsorted(tops, -w.x[1])
        return w.x[0] * (kh[soil] * u.grad[0] * v.grad[0] + kv[soil] * u.grad[1] * v.grad[1])

    @LinearForm
    def recharge(v, w):
        return rate * w.x[0] * v

    surface = flat.facets_satisfying(lambda x: x[1] == levels[-1])
    load = recharge.assemble(Basis(flat, ElementQuad1()).boundary(surface))
    table = np.ones_like(radii)
    for _ in range(60):
        z = np.where(level > 0, level * np.interp(r, radii, table), level)
        basis = Basis(MeshQuad(np.array([r, z]), flat.t), ElementQuad1(), intorder=3)
        heads = solve(*condense(darcy.assemble(basis), load, x=np.maximum(z, 0), D=wall))[top]
        if not ka or abs(heads[-1] / table[-1] - 1) < 1e-5:
            return float(heads[-1])
        # The water table leaves the seepage face at the height of its neighbour.
        heads[0] = heads[1] - (radii[1] - radii[0])
        table = (table + np.maximum(heads, 1e-3)) / 2
    raise RuntimeError("the free surface did not settle")


def plan_head(corners, rate, well_radius, ka, transmissivity):
    """The highest water table in a fully penetrating well's cell, by Dupuit's flow in plan.

    `corners` outline one symmetric part of the cell, anticlockwise about the well at (0, 0).
    """
    corners = np.array(corners, float)
    turns = np.arctan2(corners[:, 1], corners[:, 0])
    parts = []
    for index in range(len(corners) - 1):
        # Half the rays are evenly spaced in angle and half along the side, for long thin cells.
        start, side = corners[index], corners[index + 1] - corners[index]
        angle = np.linspace(turns[index], turns[index + 1], 30)
        ray = np.array([np.cos(angle), np.sin(angle)])
        by_angle = (start[1] * ray[0] - start[0] * ray[1]) / (side[0] * ray[1] - side[1] * ray[0])
        parts.append(index + np.union1d(by_angle[1:-1], np.linspace(0, 1, 30)))
    flat = MeshQuad.init_tensor(np.linspace(0, 1, 161), np.unique(np.concatenate(parts)))
    outward, along = flat.p
    edge = np.array([np.interp(along, range(len(corners)), axis) for axis in corners.T])
    points = edge * (well_radius / np.hypot(*edge)) ** (1 - outward)
    basis = Basis(MeshQuad(points, flat.t), ElementQuad1())
    well = np.flatnonzero(outward == 0)
    potential = solve(*condense(laplace.assemble(basis), rate * unit_load.assemble(basis), D=well))
    highest = float(potential.max())  # of T H + Ka H²/2
    return 2 * highest / (transmissivity + math.sqrt(transmissivity**2 + 2 * ka * highest))
