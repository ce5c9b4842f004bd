import pytest

from benchmarks.holes import CASES, hole_coverage, survey_coverage


@pytest.mark.parametrize("holes", [5, 20, 80])
def test_the_limits_of_a_survey_hold_the_truth(holes):
    assert 0.87 <= survey_coverage(holes, 800) <= 0.93


@pytest.mark.parametrize(
    "case",
    [
        "Auger, 3 readings",
        "Auger, 6 readings",
        "Auger, 6 readings, rounding alone",
        "Auger, 3 runs, 10% apart",
        "Inversed, 6 readings",
        "Inversed, 30 readings, nearly emptied",
    ],
)
def test_the_limits_of_a_sound_hole_hold_the_truth(case):
    held, bias, screened = hole_coverage(CASES[case], 400)
    assert 0.86 <= held <= 0.95
    assert abs(bias) < 0.01
    assert screened < 0.03


def test_a_coarse_tape_errs_on_the_side_of_wide_limits():
    held, _, screened = hole_coverage(CASES["Auger, 12 readings, to the half inch"], 200)
    assert held >= 0.9
    assert screened < 0.03
