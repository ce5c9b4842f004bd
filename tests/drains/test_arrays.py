"""`kfield.drain_spacing` over arrays."""

import math
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import kfield
from benchmarks.speed import hooghoudt_spacing
from kfield.flow.drains.methods import METHODS
from tests.drains.cases import FALL, STEADY, UNIFORM, solved


def test_a_single_case_gives_a_plain_float():
    assert type(kfield.drain_spacing(**UNIFORM)) is float


@pytest.mark.parametrize("rate", [np.array(0.007), Decimal("0.007"), "7mm/d"])
def test_a_single_number_may_come_in_any_form(rate):
    assert kfield.drain_spacing(**UNIFORM | {"rate": rate}) == approx(solved(UNIFORM).spacing)


def test_hooghoudt_agrees_with_a_brentq_loop_across_blocks():
    lowest, highest = (0.002, 0.3, 0.1, 0.1, 0.1, 0.04), (0.012, 1.0, 2.0, 3.0, 30.0, 0.15)
    cases = np.random.default_rng(1).uniform(lowest, highest, (9000, 6))
    rate, head, ka, kb, depth, radius = cases.T
    found = kfield.drain_spacing(
        rate=rate, head=head, ka=ka, layers=[(kb, depth)], drain_radius=radius, method="hooghoudt"
    )
    assert found[::10] == approx([hooghoudt_spacing(*case) for case in cases[::10]], rel=1e-6)


@pytest.mark.parametrize("method", [*METHODS, None])
def test_arrays_broadcast_and_each_element_is_its_single_case(method):
    case = (FALL if method == "glover-dumm" else UNIFORM) | {"method": method}
    kas, depths = np.array([[0.05], [2.0]]), [0.5, 4, math.inf]
    found = kfield.drain_spacing(**case | {"ka": kas, "layers": [(1, depths)]})
    singles = [[solved(case, ka=ka, layers=[(1, d)]).spacing for d in depths] for (ka,) in kas]
    assert found == approx(np.array(singles))


@pytest.mark.parametrize("method", STEADY)
@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"ka": [0.8, 0.005, 0.001]}, "would pond"),
        ({"entrance_resistance": [0, 200, 900]}, "entrance head"),
        ({"layers": [(0.8, [3, -1, -2])]}, "below the barrier"),
        ({"rate": [0.007, 7, math.nan]}, "7mm/d"),
        ({"head": np.ma.array([0.6, 1, 1], mask=[0, 1, 1])}, "not a length"),
    ],
)
def test_an_element_without_a_solution_is_nan_with_one_warning(method, change, reason):
    with pytest.warns(
        UserWarning, match=rf"2 of 3 cases. The first is at \[1\]: .*{reason}"
    ) as seen:
        found = kfield.drain_spacing(**UNIFORM | change, method=method)
    assert [warning.filename for warning in seen] == [__file__]
    assert found == approx([solved(UNIFORM, method=method).spacing, np.nan, np.nan], nan_ok=True)


def test_an_unused_input_shares_the_one_warning():
    with pytest.warns(UserWarning, match="1 of 2 cases.*no place for the porosity") as seen:
        kfield.drain_spacing(**UNIFORM | {"ka": [1, 0.001]}, porosity=0.05, method="ernst")
    assert len(seen) == 1


def test_a_single_case_out_of_range_warns():
    with pytest.warns(UserWarning, match="unsafe side"):
        kfield.drain_spacing(**UNIFORM | {"ka": 0.02}, method="hooghoudt")


def test_columns_and_empty_arrays_are_taken_and_left_unchanged():
    ka = pd.Series([0.8, 0.8], index=[7, 3])
    assert kfield.drain_spacing(**UNIFORM | {"ka": ka}) == approx([solved(UNIFORM).spacing] * 2)
    assert ka.tolist() == [0.8, 0.8]
    assert kfield.drain_spacing(**UNIFORM | {"ka": np.array([])}).shape == (0,)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"ka": [1, 2], "head": [1, 2, 3]}, "do not broadcast"),
        ({"ka": ["1m/d", "2m/d"]}, "plain numbers"),
        ({"layers": (1, 3)}, "one tuple for each"),
        ({"layers": 3}, "list of tuples"),
        ({"method": "all"}, "not a method"),
    ],
)
def test_a_wrong_call_is_refused(change, words):
    with pytest.raises(kfield.InputError, match=words):
        kfield.drain_spacing(**UNIFORM | change)


def test_solve_drains_takes_one_case_and_known_keywords():
    with pytest.raises(kfield.InputError, match="use drain_spacing"):
        solved(UNIFORM, ka=[1, 2])
    with pytest.raises(TypeError, match="kb"):
        solved(UNIFORM, kb=1)
