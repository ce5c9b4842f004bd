"""Simulated hole tests with a known K, made without the package's own equations."""

import math
from functools import cache

import numpy as np
from scipy.integrate import cumulative_trapezoid
from scipy.special import k0e, k1e

from data.make_shape_factor import solve_shape_factor
from kfield.fielddata import HoleData, HoleRun, Site
from kfield.notes import Place

SECOND = 1 / 86400
GEOMETRY_CELLS = {
    "radius": "Holes!C2",
    "hole_depth": "Holes!D2",
    "water_table_depth": "Holes!E2",
    "barrier_depth": "Holes!F2",
    "interface_depth": "Holes!G2",
}


def series_factor(radius, depth, drawdown, terms=20_000):
    """The exact C of a hole that ends on the barrier, for a rate of rise in m/d."""
    n = np.arange(1, 2 * terms, 2)
    x = n * np.pi * radius / (2 * depth)
    signs = (-1.0) ** ((n - 1) // 2)
    total = signs * np.cos(n * np.pi * (1 - drawdown / depth) / 2) * k1e(x) / (n**2 * k0e(x))
    return np.pi**2 * radius / (16 * depth * total.sum())


@cache
def _recovery(radius, depth, barrier, first, interface, lower_k):
    """K t against the drawdown, from a fresh finite-element solution."""
    drawdown = np.geomspace(first, first / 4, 40)
    layers = {} if interface is None else {"interface": interface / radius, "lower_k": lower_k}
    shape = solve_shape_factor(
        depth / radius, barrier / radius, drawdown / radius, growth=1.6, **layers
    )
    return -cumulative_trapezoid(np.pi * radius / shape, np.log(drawdown), initial=0), drawdown


def auger_levels(
    k, seconds, *, radius=0.04, hole_depth=2.0, water_table_depth=1.0, barrier_depth=math.inf,
    first=0.4, interface_depth=None, lower_k=None,
):  # fmt: skip
    """The depth to the water after bailing to `first` below the water table."""
    progress, drawdown = _recovery(
        radius,
        hole_depth - water_table_depth,
        barrier_depth - hole_depth,
        first,
        None if lower_k is None else interface_depth - water_table_depth,
        None if lower_k is None else lower_k / k,
    )
    along = k * np.asarray(seconds) * SECOND
    return water_table_depth + np.exp(np.interp(along, progress, np.log(drawdown)))


def inversed_heights(k, seconds, *, radius=0.04, first=0.5, excess=0.0, wetting=60.0):
    """The water column, where infiltration starts `excess` times K too fast and settles."""
    seconds = np.asarray(seconds, dtype=float)
    along = k * SECOND * (seconds + excess * wetting * (1 - np.exp(-seconds / wetting)))
    return (first + radius / 2) * np.exp(-2 * along / radius) - radius / 2


def as_read(water, rng, error, step=0.001):
    """With a normal error, and rounded to the tape's step."""
    return np.round((water + rng.normal(0, error, len(water))) / step) * step


def make_run(seconds, water, measured, name="1", **geometry):
    """A run whose readings stand in Readings!D2 and below."""
    places = {field: Place("field.xlsx", cell) for field, cell in GEOMETRY_CELLS.items()}
    time, water = np.asarray(seconds) * SECOND, np.asarray(water, dtype=float)
    cells = np.arange(2, len(water) + 2)
    return HoleRun(name, time, water, measured, cells, places=places, **geometry)


def auger_run(seconds, levels, **geometry):
    usual = {"radius": 0.04, "hole_depth": 2.0, "water_table_depth": 1.0, "barrier_depth": math.inf}
    return make_run(seconds, levels, "level", **(usual | geometry))


def inversed_run(seconds, heights, **geometry):
    return make_run(seconds, heights, "height", **({"radius": 0.04, "hole_depth": 1.0} | geometry))


def make_hole(method, *runs, name="A", **site):
    def locate(row):
        return Place("field.xlsx", f"Readings!D{row}")

    return HoleData(name, method, runs, locate, Site(**site), Place("field.xlsx", "Holes!A2"))
