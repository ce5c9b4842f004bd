import numpy as np
import pytest
from pytest import approx

from benchmarks.hole_simulator import inversed_heights, inversed_run, make_hole, make_run
from tests.holes.support import analysed, inversed

SECONDS = np.arange(0, 1200, 40)


def test_table_12_5():
    levels = np.arange(71, 77) / 100
    run = make_run([0, 140, 300, 500, 650, 900], levels, "level", radius=0.04, hole_depth=0.9)
    hole, notes = analysed(make_hole("inversed", run))
    assert hole.textbook.k.value == approx(0.5243, rel=1e-4)
    assert hole.k.value == approx(0.5249, rel=1e-4)
    assert not notes


def test_eq_12_14_between_two_readings_of_table_12_5():
    hole, _ = analysed(inversed([0, 510], [0.18, 0.15]))
    assert hole.textbook.k.value == approx(0.550, rel=1e-3)
    assert hole.k.lower is None


def test_a_curved_start_is_left_out():
    heights = inversed_heights(0.5, SECONDS, excess=3, wetting=100).round(3)
    hole, notes = analysed(inversed(SECONDS, heights))
    assert set(notes) == {"hole-not-saturated"}
    assert hole.k.value == approx(0.5, rel=0.03)
    assert hole.textbook.k.value > 0.55


def test_a_sharp_bend_halfway_is_found():
    along = np.minimum(SECONDS, 600) * 2.5 + np.maximum(SECONDS - 600, 0)
    hole, notes = analysed(inversed(SECONDS, inversed_heights(0.5, along).round(3)))
    assert set(notes) == {"hole-not-saturated"}
    assert hole.k.value == approx(0.5, rel=0.01)


@pytest.mark.parametrize(("excess", "wetting", "step"), [(4, 700, 1), (2, 600, 1), (2, 600, 4)])
def test_a_plot_that_never_straightens_is_a_warning(excess, wetting, step):
    seconds = SECONDS[::step]
    heights = inversed_heights(0.5, seconds, excess=excess, wetting=wetting).round(3)
    _, notes = analysed(inversed(seconds, heights))
    assert notes["hole-never-straight"].level == "warning"


def test_readings_in_an_empty_hole_are_left_out():
    heights = np.maximum(inversed_heights(8, SECONDS), 0).round(3)
    hole, notes = analysed(inversed(SECONDS, heights))
    assert set(notes) == {"hole-ran-dry"}
    assert (hole.k.value, hole.textbook.k.value) == approx((8, 8), rel=0.01)


def test_first_fillings_that_drain_faster_are_left_out():
    runs = [inversed_run(SECONDS, inversed_heights(k, SECONDS)) for k in (1.5, 0.52, 0.48)]
    hole, notes = analysed(make_hole("inversed", *runs))
    assert hole.k.value == approx(0.4996, rel=1e-3)
    assert set(notes) == {"hole-not-saturated"}
    assert set(analysed(make_hole("inversed", *runs[:2]))[1]) == {"hole-never-straight"}


def test_a_deepened_hole_gives_the_lower_layer_only_if_the_water_stays_in_it():
    def result(bottom):
        runs = [
            inversed_run(SECONDS, inversed_heights(k, SECONDS), hole_depth=d, interface_depth=1.0)
            for k, d in ((0.9, 0.8), (0.2, bottom))
        ]
        return analysed(make_hole("inversed", *runs))

    hole, _ = result(1.6)
    assert (hole.k.value, hole.k_lower_layer.value) == approx((0.9, 0.2))
    hole, notes = result(1.2)
    assert hole.k_lower_layer is None
    assert set(notes) == {"hole-layers-not-separated"}


@pytest.mark.parametrize("heights", [[0.4, 0.401, 0.4], [0.401, 0.4, 0.399, 0.4, 0.401]])
@pytest.mark.parametrize("step", [1, 10, 70, 300])
def test_a_level_that_only_wavers_gives_exactly_zero(heights, step):
    hole, _ = analysed(inversed(step * np.arange(len(heights)), heights))
    assert (hole.k.value, hole.textbook.k.value) == (0, 0)
