import math

import numpy as np
import pytest
from scipy.integrate import quad

from benchmarks.hole_simulator import series_factor
from benchmarks.holes import error_against_fresh_solutions, error_against_series
from data.make_shape_factor import TABLE, solve_shape_factor
from kfield.flow.holes import ExactFactor, ernst_factor

CM_PER_S = 864


@pytest.mark.parametrize(
    ("depth", "drawdown", "barrier", "expected"),
    [
        (10, 0.5, 0, 23.25),
        (10, 0.5, 0.1, 21.5),
        (10, 0.5, math.inf, 18.7),
        (20, 0.5, 0, 7.67),
        (20, 0.5, math.inf, 6.42),
        (31.5, 0.225, 0, 6.43),
        (31.5, 0.225, math.inf, 5.65),
    ],
)
def test_exact_factor_matches_independent_solutions(depth, drawdown, barrier, expected):
    radius = 0.04
    depth *= radius
    factor = ExactFactor(radius, depth, barrier * depth)(np.asarray(drawdown * depth))
    assert CM_PER_S * factor == pytest.approx(expected, rel=0.004)


def test_exact_factor_matches_the_series_across_the_table():
    assert error_against_series(12) < 0.002


def test_the_shipped_table_is_what_its_script_writes():
    table = np.loadtxt(TABLE, delimiter=",")
    depth, barrier, *factors = table[56]
    fresh = solve_shape_factor(depth, barrier * depth, table[0, 2:] * depth)
    assert factors == pytest.approx(fresh, rel=1e-4)


def test_interpolation_matches_fresh_solutions_between_the_nodes():
    assert error_against_fresh_solutions(8, growth=1.6) < 0.003


@pytest.mark.parametrize(("depth", "drawdown"), [(0.4, 0.2), (1001, 500), (10, 0.01), (10, 11)])
def test_the_table_is_never_extrapolated(depth, drawdown):
    with pytest.raises(ValueError, match="covers"):
        ExactFactor(1, depth, 0)(np.asarray(drawdown))


def test_progress_is_the_integral_of_the_factor():
    progress, _ = ExactFactor(0.04, 1.0, 0).progress(np.array([0.8, 0.7, 0.3]))
    expected, _ = quad(lambda y: series_factor(0.04, 1.0, y, 2000), 0.3, 0.8, epsrel=1e-4)
    assert progress[-1] == pytest.approx(expected, rel=0.002)


def test_ernst_factor_reproduces_table_12_4_and_interpolates_to_the_barrier():
    def factor(barrier):
        return CM_PER_S * ernst_factor(0.04, 1.26, 0.284, barrier)

    on_barrier = 3600 * 4 / 28.4 / ((10 + 31.5) * (2 - 28.4 / 126))
    assert factor(math.inf) == factor(0.63) == pytest.approx(6.164, rel=1e-3)
    assert factor(0) == pytest.approx(on_barrier)
    assert factor(0.315) == pytest.approx((6.164 + on_barrier) / 2, rel=1e-3)
