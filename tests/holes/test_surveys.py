import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from benchmarks.holes import deepened_hole
from kfield.analysis.holes import analyse_holes
from kfield.analysis.holes.texture import texture_range
from kfield.analysis.surveys import analyse_surveys
from kfield.fielddata import KnownK, Site
from kfield.notes import Place
from kfield.options import Options
from kfield.results.record import Named
from tests.holes.support import auger, clean_levels, inversed


def rows(values, prefix="H", **site):
    return [
        KnownK(f"{prefix}{i}", k, Site(**site), Place("field.xlsx", f"K!B{i + 2}"))
        for i, k in enumerate(values)
    ]


def surveyed(known, measured=(), **options):
    holes, notes = analyse_holes(measured, known, Options(**options))
    surveys, more = analyse_surveys(holes, Options(**options))
    return Named(holes), Named(surveys), {note.code: note for note in notes + more}


def log_normal(n, mean=0.5, sd=0.8):
    return list(mean * np.exp(sd * stats.norm.ppf((np.arange(n) + 0.5) / n)))


def test_the_means_and_their_limits():
    survey = surveyed(rows([0.25, 1, 4]), confidence=0.95)[1]["all"]
    factor = 4 ** (4.3027 / math.sqrt(3))
    mean = survey.geometric_mean
    assert (mean.lower, mean.value, mean.upper) == approx((1 / factor, 1, factor), rel=1e-4)
    assert (survey.arithmetic_mean, survey.bentley_mean, survey.median) == approx((1.75, 1.375, 1))
    assert (survey.n, survey.sd_ln) == (3, approx(math.log(4)))


def test_one_hole_has_no_limits_and_says_so():
    _, surveys, notes = surveyed(rows([0.4]))
    mean = surveys["all"].geometric_mean
    assert (mean.value, mean.lower, surveys["all"].sd_ln) == (0.4, None, None)
    assert set(notes) == {"survey-one-hole"}


def test_a_zero_is_counted_and_named_but_not_logged():
    _, surveys, notes = surveyed(rows([0.0, 1, 4]))
    survey = surveys["all"]
    assert (survey.n, survey.n_zero, survey.median) == (2, 1, 1)
    assert (survey.geometric_mean.value, survey.arithmetic_mean) == approx((2, 5 / 3))
    assert '"H0"' in notes["survey-zero-k"].message
    assert surveyed(rows([0.0, 0.0]))[1]["all"].geometric_mean is None


def test_a_negative_k_is_refused_by_its_cell():
    holes, surveys, notes = surveyed(rows([0.5, -0.2, 1]))
    assert (holes["H1"].status, notes["hole-negative-k"].cell) == ("refused", "K!B3")
    assert surveys["all"].n == 2


def test_repeats_in_one_hole_count_once():
    holes, surveys, _ = surveyed(rows([1, 2, 0.0]) + rows([4, 2, 1]))
    assert [hole.k.value for hole in holes.values()] == approx([2, 2, 0.5])
    assert surveys["all"].n == 3


def test_one_name_in_two_groups_is_two_holes():
    holes, surveys, _ = surveyed(rows([1, 2], group="N") + rows([3, 4], group="S"))
    assert list(holes) == ["H0", "H1", "H0 (S)", "H1 (S)"]
    assert surveys["S"].arithmetic_mean == 3.5


def test_a_known_k_of_a_measured_hole_is_not_counted_twice():
    measured = replace(auger(clean_levels()), name="H0")
    holes, surveys, notes = surveyed(rows([5, 1], group="N"), [measured])
    assert holes["H0"].k.value == approx(0.8, rel=0.02)
    assert surveys["all"].n == surveys["N"].n == 2
    assert notes["hole-known-and-measured"].subject == "H0"


def test_a_group_called_all_gets_a_name_of_its_own():
    known = rows([1, 2], group="all") + rows([3], "X", group="all (group)")
    _, surveys, notes = surveyed(known)
    sizes = {name: survey.n for name, survey in surveys.items()}
    assert sizes == {"all": 3, "all (group) (2)": 2, "all (group)": 1}
    assert "survey-renamed" in notes
    assert list(surveyed(known[:2])[1]) == ["all"]


def test_the_textbook_option_feeds_the_textbook_k():
    holes, surveys, _ = surveyed([], [auger(clean_levels())], textbook=True)
    assert surveys["all"].median == holes["A"].textbook.k.value != holes["A"].k.value


def test_the_lower_layer_has_surveys_of_its_own():
    hole = replace(deepened_hole(5), group="N")
    surveys = Named(analyse_surveys([hole], Options())[0])
    assert list(surveys) == ["all", "N", "all lower layer", "N lower layer"]
    assert (surveys["all"].n, surveys["all"].bottom_depth) == (1, 1.8)
    lower = surveys["N lower layer"]
    assert (lower.geometric_mean.value, lower.bottom_depth) == approx((5, 2.4), rel=0.06)


def test_mixed_methods_are_noted():
    other = replace(inversed([0, 60, 120], [0.5, 0.481, 0.463]), name="B")
    assert "survey-mixed-methods" in surveyed([], [auger(clean_levels()), other])[2]


def test_outliers_that_mask_each_other_are_named_and_kept():
    assert surveyed(rows(log_normal(30)))[1]["all"].outliers == ()
    _, surveys, notes = surveyed(rows([60, 61, 62, *log_normal(27)]))
    assert (set(surveys["all"].outliers), surveys["all"].n) == ({"H0", "H1", "H2"}, 30)
    assert "would be 0.5 m/d" in notes["survey-outliers"].message


@pytest.mark.parametrize("n", [40, 6000])
def test_two_soils_are_not_log_normal(n):
    assert surveyed(rows(log_normal(n)))[1]["all"].log_normal_p > 0.5
    mixed = log_normal(n // 2, 0.05, 0.2) + log_normal(n // 2, 2, 0.2)
    assert "survey-not-log-normal" in surveyed(rows(mixed))[2]


@pytest.mark.parametrize(
    ("mean", "code"), [(0.6, "survey-groups-alike"), (3, "survey-groups-differ")]
)
def test_groups_are_compared_by_analysis_of_variance(mean, code):
    north, south = log_normal(9), log_normal(6, mean)
    _, surveys, notes = surveyed(rows(north, "N", group="N") + rows(south, "S", group="S"))
    expected = stats.f_oneway(np.log(north), np.log(south)).pvalue
    assert surveys["all"].groups_differ_p == approx(expected)
    assert code in notes


@pytest.mark.parametrize("precision", [0.1, 0.3])
def test_holes_needed_is_the_fewest_that_reach_the_precision(precision):
    survey = surveyed(rows(log_normal(10)), precision=precision)[1]["all"]

    def reached(n):
        return math.exp(stats.t.ppf(0.95, n - 1) * survey.sd_ln / math.sqrt(n)) - 1

    total = survey.n + survey.holes_needed
    assert reached(total) <= precision < reached(total - 1)


def test_identical_values_are_flagged():
    assert "survey-no-scatter" in surveyed(rows([0.3] * 7))[2]


@pytest.mark.parametrize(
    ("texture", "expected"),
    [
        ("Gravelly coarse sand", (10, 50)),
        ("medium sand", (1, 5)),
        ("Sandy Loam", (1, 3)),
        ("fine sand", (1, 3)),
        ("L", (0.5, 2)),
        ("clay loam (well-structured)", (0.5, 2)),
        ("VFSL", (0.2, 0.5)),
        ("Poorly structured clay", (0.002, 0.2)),
        ("Dense clay (no cracks, no pores)", (0, 0.002)),
        ("Argile", (0.002, 2)),
    ],
)
def test_textures_have_the_ranges_of_table_12_3(texture, expected):
    assert texture_range(texture)[1:] == expected


def test_a_hole_too_slow_to_move_is_no_surprise_in_clay():
    def notes(texture):
        return surveyed([], [replace(auger([1.403] * 8), site=Site(texture=texture))])[2]

    assert "hole-texture-mismatch" not in notes("clay")
    assert "hole-texture-mismatch" in notes("sand")


def test_only_a_k_far_from_its_texture_is_noted():
    _, _, notes = surveyed(rows([0.5, 0.05, 8], texture="sandy loam") + rows([1], "P", texture="?"))
    assert notes["hole-texture-mismatch"].subject == "H1"
    assert notes["hole-texture-unknown"].subject == "P0"
