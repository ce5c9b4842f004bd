"""A small run of the benchmark: the limits of a design hold a known true spacing."""

import pytest

from benchmarks.design_limits import shares


@pytest.mark.parametrize("case", ["III with entrance resistance", "Two groups of 3 holes"])
def test_90_percent_limits_hold_about_that_often(case):
    held, too_wide, undesigned = shares(case, 100)
    assert 0.82 <= held <= 0.97
    assert too_wide <= 0.11
    assert undesigned <= 0.02


def test_a_fitted_porosity_does_not_make_a_falling_water_table_look_certain():
    held, _, _ = shares("I by Glover-Dumm", 8)
    assert held >= 0.75
