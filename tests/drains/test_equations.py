"""Each formula against the paper's equation, written out again for a single case."""

import math
from dataclasses import astuple
from math import log, pi, sqrt

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

from kfield.flow.drains.equivalent_depth import equivalent_depth, moody_depth
from kfield.flow.drains.solver import solve, solve_case, water_table
from kfield.flow.drains.system import DrainSystem
from kfield.flow.layers import Layer, horizontal_k, radial_k, vertical_k
from tests.drains.cases import FALL, STEADY, UNIFORM, WU_CHIENG, codes, solved

# Gabriels (1983), for r = 4 cm. The 1.13 at D = 4 m and L = 15 m is a misprint, and is left out.
GABRIELS_SPACINGS = (5, 7.5, 10, 12, 15, 20, 25, 30)
GABRIELS_DEPTHS = {
    0.5: (0.39, 0.42, 0.45, 0.46, 0.48, 0.49, 0.48, 0.48),
    0.75: (0.47, 0.53, 0.58, 0.61, 0.64, 0.67, 0.69, 0.70),
    1: (0.52, 0.61, 0.68, 0.73, 0.76, 0.81, 0.84, 0.87),
    1.25: (0.55, 0.66, 0.74, 0.80, 0.87, 0.94, 1.00, 1.05),
    1.5: (0.69, 0.80, 0.87, 0.95, 1.05, 1.13, 1.18),
    2: (0.72, 0.87, 0.95, 1.07, 1.21, 1.31, 1.40),
    2.5: (0.90, 1.00, 1.14, 1.31, 1.46, 1.57),
    3: (1.01, 1.19, 1.40, 1.56, 1.71),
    4: (1.49, 1.71, 1.90),
    5: (1.54, 1.79, 2.01),
    7: (1.58, 1.85, 2.12),
    10: (1.86, 2.14),
}


@pytest.mark.parametrize("x", [0.1, 0.4999, 0.5001, 1, 3, 30])
def test_both_branches_of_the_equivalent_depth_are_the_series(x):
    f = sum(4 * math.exp(-2 * n * x) / (n * -math.expm1(-2 * n * x)) for n in range(1, 999, 2))
    expected = pi * 50 / 8 / (log(50 / (pi * 0.1)) + f)
    assert equivalent_depth(50, x * 50 / (2 * pi), 0.1) == approx(expected, rel=1e-8)


def test_the_equivalent_depth_agrees_with_gabriels_table():
    errors = np.concatenate(
        [
            abs(equivalent_depth(GABRIELS_SPACINGS[-len(row) :], depth, 0.04) / row - 1)
            for depth, row in GABRIELS_DEPTHS.items()
        ]
    )
    assert np.mean(errors < 0.05) > 0.75
    assert errors.max() < 0.085


@pytest.mark.parametrize("depth_of", [equivalent_depth, moody_depth])
def test_the_equivalent_depth_never_exceeds_the_real_one(depth_of):
    assert depth_of(30, [0, 0.05, 0.3], 0.1) == approx([0, 0.05, 0.3])


def test_moodys_equivalent_depth():
    case = UNIFORM | {"spacing": 50, "head": None, "equivalent_depth": "moody"}
    shallow = 2 / (1 + 0.04 * (8 / pi * log(20) - (3.55 - 1.6 * 0.04 + 2 * 0.04**2)))
    assert solved(case, layers=[(1, 2)]).equivalent_depth == approx(shallow)
    deep = pi * 50 / (8 * (log(500) - 1.15))
    assert solved(case, layers=[(1, math.inf)]).equivalent_depth == approx(deep)


def test_drains_on_the_barrier_have_the_ellipse():
    found = solved(UNIFORM, layers=[], drain_radius=None)
    assert found.spacing == approx(2 * 0.6 * sqrt(0.8 / 0.007))


def test_hooghoudt_counts_the_heads_from_the_entrance_head():
    found = solved(UNIFORM, ka=0.3, entrance_resistance=0.5)
    he, d = 0.5 * 0.007 * found.spacing, equivalent_depth(found.spacing, 3, 0.1)
    assert found.entrance_head == approx(he)
    assert 0.007 * found.spacing**2 == approx(8 * 0.8 * d * (0.6 - he) + 4 * 0.3 * (0.36 - he**2))


@pytest.mark.parametrize("resistance", [0, 0.5, 50])
@pytest.mark.parametrize("kb_d", [0, 0.3])
def test_hooghoudt_with_a_k_that_grows_with_height(kb_d, resistance):
    system = DrainSystem(ka_per_head=0.4, kb_d=kb_d, entrance_resistance=resistance)
    spacing = solve(system, "hooghoudt", head=0.6, rate=0.007)
    he = resistance * 0.007 * spacing
    assert 0.007 * spacing**2 == approx(8 * kb_d * (0.6 - he) + 4 * 0.4 * (0.6**3 - he**3))


def test_a_ditch_acts_as_the_half_circle_with_its_wet_perimeter():
    perimeter = 0.5 + 2 * 0.3 * sqrt(1 + 1.5**2)
    pipe = solved(UNIFORM, drain_radius=perimeter / pi).spacing
    assert solved(UNIFORM, drain_radius=None, ditch=(0.5, 0.3, 1.5)).spacing == approx(pipe)
    assert solved(UNIFORM, drain_radius=None, wet_perimeter=perimeter).spacing == approx(pipe)


@pytest.mark.parametrize(
    ("ka", "layers", "factor"),
    [(0.8, [(0.8, 3)], 1), (0.05, [(2, 3)], 1), (1, [(1, 1.5), (0.5, 3)], 2.417)],
    ids=["one soil", "drains on the interface", "drains in the upper layer"],
)
def test_ernsts_three_cases_and_their_shares_of_the_head(ka, layers, factor):
    found = solved(UNIFORM, ka=ka, layers=layers, entrance_resistance=0, method="ernst")
    spacing, (k2, d2) = found.spacing, layers[0]
    kd = ka * 0.3 + sum(k * d for k, d in layers)
    radial = 0.007 * spacing / (pi * k2) * log(factor * d2 / (0.1 * pi))
    shares = (0.007 * 0.6 / ka, 0.007 * spacing**2 / (8 * kd), radial, 0)
    assert astuple(found.head_shares) == approx(shares, rel=1e-4)
    assert sum(shares) == approx(0.6, rel=1e-4)


def test_ernsts_radial_resistance_is_never_negative():
    found = solved(UNIFORM, drain_radius=None, wet_perimeter=4, method="ernst")
    assert found.head_shares.radial == 0


@pytest.mark.parametrize(("k3", "d3"), [(0.01, 8), (0.3, 0.1), (200, 3)])
def test_the_geometry_factor_is_its_integral(k3, d3):
    def integrand(u):
        below, t = k3 * math.tanh(u * d3), math.tanh(u)
        return ((1 + below * t) / (below + t) - 1 / ((1 + k3 * d3) * u) - 1 / t + 1 / u) / u

    pieces = [(1e-6, 1e-2), (1e-2, 1), (1, np.inf)]
    expected = math.exp(sum(quad(integrand, *piece)[0] for piece in pieces))
    found = solved(UNIFORM, head=None, spacing=50, layers=[(1, 1), (k3, d3)], method="ernst")
    assert found.geometry_factor == approx(expected, rel=1e-3)


@pytest.mark.parametrize("method", ["ernst", "ernst-1976", "ernst-1976-simple", "wu-chieng"])
@pytest.mark.parametrize("aquifer", [0.5, 5, 50])
def test_over_an_aquitard_ernst_has_the_exact_flow_below_the_drains(method, aquifer):
    case = UNIFORM | {"ka": 0, "no_vertical": True, "layers": [(2, 2), (0.01, 3), (aquifer, 5)]}
    exact = solved(case, method="toksoz-kirkham").spacing
    assert solved(case, method=method).spacing == approx(exact)


@pytest.mark.parametrize(("k3", "chart", "stated"), [(0.05, 2.00, 8.25), (0.8, 3.40, 7.11)])
def test_ernsts_own_formula_and_chart_narrow_the_spacing_over_a_better_subsoil(k3, chart, stated):
    square = 0.007 / (8 * (0.5 * (0.05 + k3) + 0.3))
    linear = 0.007 * log(chart * 0.5 / (0.1 * pi)) / (pi * 0.05)
    by_hand = max(np.roots([square, linear, -0.6 * (1 - 0.007)]))
    layers = [(0.05, 0.5), (k3, 0.5)]
    found = solved(UNIFORM, ka=1, layers=layers, geometry_factor=chart, method="ernst")
    assert found.spacing == approx(by_hand)
    assert round(by_hand, 2) == stated
    assert "flow-above-underrated" in codes(found, "warning")


@pytest.mark.parametrize(
    ("drain", "logarithm"),
    [
        ({"ditch": (0.5, 0.25)}, log(2.37 * 1.5 / 1.0)),
        ({"ditch": (1.0, 0.05)}, log(2.37 * 4 * 1.5 / (pi * 1.1))),
    ],
    ids=["deep channel, eq. 49", "wide channel, eq. 50"],
)
def test_ernst_1976_eq_45_for_three_layers(drain, logarithm):
    case = WU_CHIENG | {"drain_radius": None, "geometry_factor": 2.37, "method": "ernst-1976"}
    spacing, kd = solved(case, **drain).spacing, 1.5 + 0.5 * 3
    left = 0.008 * spacing**2 / (4 * (0.5 - 0.008) * 0.6**2) - 1
    assert left == approx(2 * kd * spacing / (0.5 * 0.6 * (spacing + 8 * kd * logarithm / pi)))


def test_ernst_1976_eq_40_is_his_eq_41():
    k1, k2, root = 0.5, 0.8, sqrt(0.007 / 0.5)
    alpha = 4 * 3 * log(3 / (0.1 * pi)) / pi / 0.6 * root
    beta = k1 * 0.6 / (2 * k2 * 3)
    half = alpha / (2 * (1 + beta))
    expected = 2 * 0.6 / root * sqrt(1 + (sqrt(half**2 + 1 / beta) - half) ** 2)
    assert solved(UNIFORM, ka=k1, method="ernst-1976-simple").spacing == approx(expected)


@pytest.mark.parametrize("method", ["ernst", "ernst-1976", "ernst-1976-simple", "wu-chieng"])
@pytest.mark.parametrize("depth", [30, math.inf])
def test_ernst_ends_a_thick_soil_at_a_quarter_of_the_spacing(method, depth):
    spacing = solved(UNIFORM, layers=[(0.8, depth)], method=method).spacing
    assert solved(UNIFORM, layers=[(0.8, spacing / 4)], method=method).spacing == approx(spacing)


def test_the_head_curve_is_eq_24_and_turns_on_the_locus_of_eq_27():
    found = solved(UNIFORM, head=None, spacing=20, method="ernst-1976")
    d = 3 * 20 / (20 + 8 * 3 * log(3 / (0.1 * pi)) / pi)

    def head(rate):
        return 20 * sqrt(rate / (0.8 - rate) / 4 + (d / 20) ** 2) - d

    assert [point.rate for point in found.head_curve] == [0.00175, 0.0035, 0.007, 0.014, 0.028]
    for point in (*found.head_curve, found.inflection):
        assert point.head == approx(head(point.rate))
    turn = found.inflection
    assert (turn.head + d) / 20 == approx(sqrt(0.8 / (0.8 - turn.rate)) / 4)
    bend = np.diff([head(rate) for rate in turn.rate * np.linspace(0.9, 1.1, 21)], 2)
    assert bend[0] < 0 < bend[-1]


@pytest.mark.parametrize(
    ("spacing", "layers"),
    [
        (40, [(1, 0.3)]),
        (40, [(1, math.inf)]),
        (40, [(1, 0.02), (5, 3)]),
        (40, [(1, 1), (0.02, 0.5), (5, 5), (0.3, 9)]),
        (900, [(1, 0.01), (5, math.inf)]),
    ],
)
def test_toksoz_and_kirkhams_series_summed_term_by_term(spacing, layers):
    m, y = np.arange(1, 300_000), 0
    for k, thickness in reversed(layers):
        t = np.tanh(2 * m * pi * thickness / spacing)
        y = k * (y + k * t) / (k + y * t)
    terms = (np.cos(2 * m * pi * 0.1 / spacing) - np.cos(m * pi)) * (1 / y - 1) / m
    f = (terms.sum() - log(math.sin(pi * 0.1 / spacing))) / pi
    expected = spacing * f / (1 / 0.007 - 1 / 0.8)
    found = solved(UNIFORM, head=None, spacing=spacing, layers=layers, method="toksoz-kirkham")
    assert found.head == approx(expected, rel=1e-4)


@pytest.mark.parametrize("method", STEADY)
def test_an_anisotropic_layer_is_a_thicker_isotropic_one(method):
    stretched = solved(UNIFORM, layers=[(0.6, 6)], drain_radius=0.2, method=method)
    assert solved(UNIFORM, layers=[(1.8, 2, 0.2)], method=method).spacing == approx(
        stretched.spacing
    )


def test_glover_dumm_gives_the_head_after_the_fall():
    found = solved(FALL, head=None, spacing=30)
    transmissivity = equivalent_depth(30, 3, 0.1) + (0.9 + found.head) / 4
    assert found.head == approx(1.16 * 0.9 * math.exp(-(pi**2) * transmissivity * 4 / 0.05 / 900))
    assert found.rate is None


def test_the_averages_of_layers():
    layers = [Layer(1, 1), Layer(4, 3, 2)]
    found = horizontal_k(layers), vertical_k(layers), radial_k(layers)
    assert found == approx((13 / 4, 4 / 2.5, sqrt(13 / 2.5)))


def test_the_water_table_over_the_barrier_is_an_ellipse():
    system = DrainSystem(ka=1)
    solution, _ = solve_case(system, "hooghoudt", spacing=20, rate=0.005)
    x, heads = water_table(system, solution)
    assert heads == approx(np.sqrt(0.005 * x * (20 - x)), rel=1e-3)


@pytest.mark.parametrize("method", STEADY)
def test_the_water_table_rises_from_the_entrance_head_to_the_head(method):
    system = DrainSystem(0.5, (Layer(1, 3),), drain_radius=0.1, entrance_resistance=0.5)
    solution, _ = solve_case(system, method, spacing=30, rate=0.007)
    x, heads = water_table(system, solution)
    assert (x[0], x[-1], heads[0], heads.max()) == approx((0, 30, 0.105, solution.head))
    assert (np.diff(heads[x <= 15]) >= -1e-12).all()
