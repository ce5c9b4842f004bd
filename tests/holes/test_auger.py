import math

import numpy as np
import pytest
from pytest import approx

from benchmarks.hole_simulator import auger_levels, auger_run, make_hole, make_run
from benchmarks.holes import deepened_hole
from kfield.units import FOOT, INCH
from tests.holes.support import SECONDS, analysed, auger, clean_levels


def test_table_12_4():
    levels = np.array([145.2, 144.0, 142.8, 141.7, 140.6, 139.6]) / 100
    hole, notes = analysed(auger(levels, SECONDS[:6], hole_depth=2.4, water_table_depth=1.14))
    assert hole.textbook.k.value == approx(0.6904, rel=1e-4)
    assert hole.k.value == approx(5.65 * 5.6 / 50, rel=0.01)
    assert hole.k.lower < hole.k.value < hole.k.upper
    assert not notes


@pytest.mark.parametrize("barrier_depth", [2.0, 2.07, math.inf])
def test_recovers_k_at_any_barrier_depth(barrier_depth):
    levels = auger_levels(0.8, SECONDS, barrier_depth=barrier_depth)
    hole, _ = analysed(auger(levels, barrier_depth=barrier_depth))
    assert hole.k.value == approx(0.8, rel=0.003)
    assert hole.working[0].fitted == approx(levels - 1, rel=1e-4)


def test_heights_give_the_same_k_as_levels():
    geometry = {"radius": 0.04, "hole_depth": 2.0, "water_table_depth": 1.0}
    run = make_run(SECONDS, 2 - clean_levels(), "height", reference_height=0.4, **geometry)
    hole, notes = analysed(make_hole(None, run))
    assert hole.k.value == approx(analysed(auger(clean_levels()))[0].k.value)
    assert (hole.method, hole.bottom_depth) == ("auger", approx(1.6))
    assert set(notes) == {"hole-method-inferred", "hole-barrier-assumed-deep"}


def test_the_25_percent_rule_leaves_out_readings_slowed_by_the_funnel():
    seconds = np.arange(0, 400, 20)
    levels = auger_levels(0.8, seconds)
    late = levels <= 1.3
    levels[late] += (1.3 - levels[late]) / 2
    hole, notes = analysed(auger(levels.round(3), seconds))
    assert list(hole.working[0].used) == list(~late)
    assert notes["hole-25-percent-rule"].cell == f"Readings!D{2 + late.argmax()}"
    assert hole.k.value == approx(0.8, rel=0.01)
    assert hole.textbook.k.value == approx(0.8, rel=0.1)


def test_a_hole_that_recovers_before_the_second_reading_is_flagged():
    seconds = [0, 150, 300]
    hole, notes = analysed(auger(clean_levels(seconds=seconds), seconds))
    assert hole.k.value == approx(0.8, rel=0.01)
    assert hole.k.lower is None
    assert set(notes) == {"hole-recovered-too-far", "hole-no-limits"}


@pytest.mark.parametrize("count", [5, 6, 8])
@pytest.mark.parametrize(
    ("index", "spoil", "code"),
    [
        (0, lambda levels: levels[0] + 0.012, "hole-dripping"),
        (1, lambda levels: levels[0], "hole-stuck-float"),
        (3, lambda levels: levels[2], "hole-stuck-float"),
        (4, lambda levels: levels[3], "hole-stuck-float"),
        (2, lambda levels: levels[2] - 0.1, "hole-stray-reading"),
        (3, lambda levels: levels[3] + 0.1, "hole-stray-reading"),
        (2, lambda levels: levels[2] + 0.014, "hole-stray-reading"),
    ],
)
def test_a_spoiled_reading_is_named_and_left_out(count, index, spoil, code):
    levels = clean_levels(0.7)[:count]
    levels[index] = spoil(levels)
    hole, notes = analysed(auger(levels, SECONDS[:count]))
    assert {key: note.cell for key, note in notes.items()} == {code: f"Readings!D{2 + index}"}
    assert np.flatnonzero(~hole.working[0].used).tolist() == [index]
    assert hole.k.value == approx(0.7, rel=0.02)


@pytest.mark.parametrize("error", [0.02, 0.05, 0.08, 0.1, 0.3])
def test_a_first_reading_far_off_does_not_mislead_the_25_percent_rule(error):
    levels = clean_levels()[:6]
    levels[0] += error
    hole, notes = analysed(auger(levels, SECONDS[:6]))
    assert notes["hole-dripping"].cell == "Readings!D2"
    assert hole.k.value == approx(0.8, rel=0.03)


def test_dripping_is_a_warning_where_the_textbook_k_that_keeps_it_is_used():
    levels = clean_levels()[:6]
    levels[0] += 0.012
    assert analysed(auger(levels, SECONDS[:6]))[1]["hole-dripping"].level == "info"
    assert (
        analysed(auger(levels, SECONDS[:6]), textbook=True)[1]["hole-dripping"].level == "warning"
    )


@pytest.mark.parametrize("step", [0.001, 0.005, 0.01, 0.01 * FOOT, INCH / 4, INCH / 2, INCH])
def test_repeated_readings_in_a_slow_hole_are_not_a_stuck_float(step):
    seconds, k = np.arange(0, 600, 30), min(10 * step, 0.085)
    levels = (auger_levels(k, seconds) / step).round() * step
    hole, notes = analysed(auger(levels, seconds))
    assert not notes
    assert hole.working[0].used.all()
    assert hole.k.value == approx(k, rel=0.15)


def test_whole_centimetres_that_line_up_still_get_limits_as_wide_as_their_rounding():
    hole, _ = analysed(auger([1.40, 1.39, 1.38, 1.37, 1.36], SECONDS[:5]))
    slope_error = 0.01 / math.sqrt(12) / math.sqrt(10) / 0.01
    assert hole.k.upper / hole.k.value - 1 == approx(1.645 * slope_error, rel=0.02)


def test_water_that_does_not_move_gives_zero_with_an_upper_limit():
    hole, notes = analysed(auger([1.403] * 8))
    assert (hole.status, hole.k.value, hole.k.lower) == ("ok", 0, 0)
    assert 0 < hole.k.upper < 0.02
    assert set(notes) == {"hole-no-movement"}


def test_a_geometry_beyond_ernst_is_noted_and_k_still_holds():
    geometry = {"radius": 0.1, "hole_depth": 4.0}
    data = auger(auger_levels(0.8, SECONDS, **geometry), **geometry)
    hole, notes = analysed(data)
    assert hole.k.value == approx(0.8, rel=0.003)
    for fault in ("radius is 0.1 m", "water table is 3 m", "mean drawdown"):
        assert fault in notes["hole-outside-ernst-range"].message
    assert analysed(data, textbook=True)[1]["hole-ernst-misused"].level == "warning"


def test_water_above_the_stated_water_table_is_flagged():
    seconds = [0, 10, 20, 3000]
    _, notes = analysed(auger([*clean_levels()[:3], 0.95], seconds))
    assert notes["hole-above-water-table"].cell == "Readings!D5"


def test_repeated_runs_give_their_geometric_mean():
    runs = [auger_run(SECONDS, auger_levels(k, SECONDS)) for k in (0.3, 0.7)]
    hole, notes = analysed(make_hole("auger", *runs, auger_run([0], [1.4])))
    assert hole.k.value == approx(math.sqrt(0.21), rel=0.003)
    assert hole.k.lower < 0.3
    assert set(notes) == {"hole-repeats-disagree", "hole-run-left-out"}


@pytest.mark.parametrize(("ratio", "tolerance"), [(0.3, 0.2), (1, 0.01), (5, 0.06)])
def test_a_deepened_hole_gives_both_layers_of_a_two_layer_solution(ratio, tolerance):
    hole = deepened_hole(ratio)
    assert hole.k_lower_layer.value == approx(ratio, rel=tolerance)
    assert hole.k.lower < 1 < hole.k.upper
    assert hole.k_lower_layer.lower < ratio < hole.k_lower_layer.upper
    assert (hole.interface_depth, hole.bottom_depth) == (1.8, 2.4)


def test_the_textbook_k_of_a_lower_layer_is_that_worked_by_hand():
    def ernst(numerator, constant, depth):  # in cm, at a mean drawdown of 37
        return numerator * 4 / 37 / ((constant + depth / 4) * (2 - 37 / depth))

    upper = ernst(4000, 20, 65) * 6 / 60
    on_interface, whole = ernst(3600, 10, 80), ernst(4000, 20, 140)
    lower = (on_interface * 6 / 15 - upper) / (on_interface / whole - 1)
    runs = [
        auger_run([0, seconds], [1.40, 1.34], hole_depth=depth, interface_depth=1.8)
        for seconds, depth in ((60, 1.65), (15, 2.4))
    ]
    textbook = analysed(make_hole("auger", *runs))[0].textbook
    assert (textbook.k.value, textbook.k_lower_layer.value) == approx((upper, lower))


def deepened(apparent_k, **interface):
    runs = [
        auger_run(SECONDS, clean_levels(k, hole_depth=depth), hole_depth=depth, **interface)
        for k, depth in ((0.8, 1.65), (apparent_k, 2.4))
    ]
    return analysed(make_hole("auger", *runs))


def test_a_negative_lower_k_is_refused_and_the_upper_k_kept():
    hole, notes = deepened(0.2, interface_depth=1.8)
    assert hole.k.value == approx(0.8, rel=0.02)
    assert hole.k_lower_layer is hole.textbook.k_lower_layer is None
    assert "negative" in notes["hole-negative-lower-k"].message


@pytest.mark.parametrize(
    ("interface", "code"), [(None, "hole-no-interface"), (1.3, "hole-layers-not-separated")]
)
def test_layers_that_cannot_be_told_apart_are_flagged(interface, code):
    hole, notes = deepened(0.6, interface_depth=interface)
    assert hole.k_lower_layer is None
    assert notes[code].level == "warning"


def test_the_barrier_option_is_said_not_to_reach_a_hole():
    run = make_run(SECONDS, clean_levels(), "level", radius=0.04, hole_depth=2, water_table_depth=1)
    _, notes = analysed(make_hole("auger", run), barrier_depth=3.0)
    assert "--barrier-depth" in notes["hole-barrier-assumed-deep"].message
