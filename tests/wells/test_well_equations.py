import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import quad, solve_ivp

from kfield.flow.layers import Layer
from kfield.flow.wells.case import solve_case, water_table
from kfield.flow.wells.field import WellField
from kfield.flow.wells.solver import solve
from kfield.notes import InputError

UNIFORM = WellField(0.15, 5, (Layer(5, 40),))
CASE = {"spacing": 500, "rate": 0.002}
REACH = 500 / math.sqrt(math.pi)
POTENTIAL = 0.002 * (REACH**2 * math.log(REACH / 0.15) - (REACH**2 - 0.15**2) / 2)


def test_full_penetration_gives_the_closed_form():
    solution, notes = solve_case(UNIFORM, **CASE)
    assert solution.head == approx(2.709, rel=2e-4)
    assert 2 * 5 * 40 * solution.head + 5 * solution.head**2 == approx(POTENTIAL, rel=1e-12)
    assert solution.discharge == approx(0.002 * 500**2)
    assert solution.equivalent_k == solution.textbook_equivalent_k == approx(5)
    assert notes == []


def test_oosterbaans_equation_4_is_six_percent_higher():
    head = math.sqrt(40**2 + 0.002 * REACH**2 * math.log(REACH / 0.15) / 5) - 40
    assert head / solve(UNIFORM, **CASE) == approx(1.065, abs=0.01)


def test_wells_on_the_base_drain_only_the_soil_above_their_water():
    assert solve(WellField(0.15, 5), **CASE) == approx(math.sqrt(POTENTIAL / 5))


@pytest.mark.parametrize(
    ("grid", "factor"), [("square", 1.772), ("triangular", 1.905), ("irregular", 1.75)]
)
def test_grids_share_one_radius_of_influence(grid, factor):
    head = solve(UNIFORM, **CASE)
    spacing = solve(replace(UNIFORM, grid=grid), head=head, rate=0.002)
    assert spacing / REACH == approx(factor, rel=3e-4)


def test_a_rectangular_grid_follows_section_9():
    square = solve(UNIFORM, **CASE)
    solution, _ = solve_case(replace(UNIFORM, grid="rectangular", aspect=4), **CASE)
    rise = solution.head - square
    assert (solution.long_side, solution.short_side) == approx((1000, 250))
    assert rise == approx(250 * (1000 - 500) * 0.002 / ((square + rise / 2) * 5 + 200))


def test_the_entrance_head_follows_section_6_and_adds_transmissivity():
    solution, _ = solve_case(replace(UNIFORM, entrance_resistance=0.05), **CASE)
    inner, outer = math.pi * 0.05 * 0.002 * REACH**2 / 40, solution.head
    assert solution.entrance_head == approx(inner)
    assert 400 * (outer - inner) + 5 * (outer**2 - inner**2) == approx(POTENTIAL)


def transmissivity_below(field, distance):
    """Sections 3, 7 and 8 as written: transform each layer, then cut at the sloping base."""
    screen, slope_left, total = field.screen_length, (distance - 0.15) * math.pi / 2, 0
    for layer in field.layers:
        ratio = math.sqrt(layer.k / layer.vertical_k)
        screened = min(screen, layer.thickness)
        reached = min(slope_left, ratio * (layer.thickness - screened))
        total += layer.k * screened + layer.k / ratio * reached
        screen, slope_left = screen - screened, slope_left - reached
    return total


PARTIAL = [
    replace(UNIFORM, screen_length=10),
    WellField(0.15, 0, (Layer(5, math.inf),), 10),
    WellField(0.15, 1, (Layer(1, 10, 0.1), Layer(50, 40, 10)), 8, entrance_resistance=0.02),
    WellField(0.15, 2, (Layer(2, 10, 0.5), Layer(8, 200, 0.1)), 25),
    WellField(0.15, 3, (Layer(3, 5), Layer(0.3, 5), Layer(9, 30)), 2),
]


@pytest.mark.parametrize("field", PARTIAL)
def test_partial_penetration_agrees_with_an_adaptive_integration(field):
    def slope(x, head):
        return (
            0.002 * (REACH**2 - x**2) / (2 * x * (field.ka * head + transmissivity_below(field, x)))
        )

    start = field.entrance_resistance * 500 / field.screen_length
    exact = solve_ivp(slope, (0.15, REACH), [start], rtol=1e-9, atol=1e-9, dense_output=True).sol
    solution, _ = solve_case(field, **CASE)
    distance, head = water_table(field, solution)
    near = (distance > 0) & (distance <= REACH)
    assert solution.head == approx(exact(REACH)[0], rel=1e-3)
    assert head[near] == approx(exact(distance[near])[0], rel=1e-3)


def test_the_equivalent_k_gives_a_full_well_the_same_head():
    partial, _ = solve_case(PARTIAL[0], **CASE)
    assert solve(WellField(0.15, 5, (Layer(partial.equivalent_k, 40),)), **CASE) == approx(
        partial.head
    )


def test_the_textbook_equivalent_k_is_the_mean_of_section_5_and_flatters_the_well():
    def integral(weight):
        return quad(lambda x: weight(x) * (REACH**2 - x**2) / x, 0.15, REACH, points=[19.25])[0]

    mean = integral(lambda x: transmissivity_below(PARTIAL[0], x)) / integral(lambda x: 1)
    partial, _ = solve_case(PARTIAL[0], **CASE)
    assert partial.textbook_equivalent_k == approx(mean / 40, rel=1e-3)
    head = solve(WellField(0.15, 5, (Layer(mean / 40, 40),)), **CASE)
    assert head / partial.head == approx(0.79, abs=0.01)


def test_a_screen_to_the_base_is_a_full_well_and_a_sealed_layer_is_a_base():
    assert solve(replace(UNIFORM, screen_length=40), **CASE) == approx(solve(UNIFORM, **CASE))
    sealed = WellField(0.15, 5, (Layer(5, 40), Layer(0, 1), Layer(50, 100)), 10)
    assert solve(sealed, **CASE) == approx(solve(PARTIAL[0], **CASE))
    checked = [solve_case(field, **CASE)[0].checked_head for field in (sealed, PARTIAL[0])]
    assert checked[0] == approx(checked[1])


@pytest.mark.parametrize("field", [PARTIAL[2], replace(UNIFORM, grid="rectangular", aspect=3)])
def test_the_water_table_rises_from_one_well_and_falls_to_the_next(field):
    solution, _ = solve_case(field, **CASE)
    distance, head = water_table(field, solution)
    middle = len(head) // 2
    assert (np.diff(distance) > 0).all()
    assert (np.diff(head[: middle + 1]) >= 0).all()
    assert head == approx(head[::-1])
    assert (head[0], head[middle]) == approx((0, solution.head))


def log_uniform(low, high):
    return st.floats(math.log(low), math.log(high)).map(math.exp)


@st.composite
def fields(draw):
    ks, thicknesses = log_uniform(0.3, 50), log_uniform(2, 100)
    layers = tuple(
        Layer(k, draw(thicknesses), k / draw(log_uniform(1, 20)))
        for k in draw(st.lists(ks, min_size=1, max_size=3))
    )
    share = draw(st.none() | st.floats(0.05, 1))
    grid = draw(st.sampled_from(["square", "triangular", "rectangular", "irregular"]))
    return WellField(
        draw(st.floats(0.05, 0.5)),
        draw(st.just(0.0) | ks),
        layers,
        share and share * sum(layer.thickness for layer in layers),
        draw(st.just(0.0) | log_uniform(0.001, 0.5)),
        grid,
        draw(st.floats(1, 6)) if grid == "rectangular" else 1.0,
    )


@given(fields(), log_uniform(20, 2000), log_uniform(1e-4, 0.01))
def test_solving_for_the_head_and_back_returns_the_input(field, spacing, rate):
    head = solve(field, spacing=spacing, rate=rate)
    assert solve(field, head=head, rate=rate) == approx(spacing, rel=1e-8)
    assert solve(field, head=head, spacing=spacing) == approx(rate, rel=1e-8)


@settings(max_examples=20)
@given(fields(), log_uniform(0.5, 10))
def test_spacing_grows_with_head_k_and_screen_and_shrinks_with_rate_and_resistance(field, head):
    def spacing(head=head, rate=0.002, **changes):
        return solve(replace(field, **changes), head=head, rate=rate)

    base = spacing()
    assume(np.isfinite(base))
    better = tuple(Layer(1.2 * a.k, a.thickness, 1.2 * a.kv) for a in field.layers)
    assert spacing(head=1.1 * head) > base
    assert spacing(layers=better) > base
    assert spacing(ka=field.ka + 1) > base
    assert spacing(screen_length=None) >= base * (1 - 1e-9)
    assert spacing(rate=0.0022) < base
    assert spacing(entrance_resistance=field.entrance_resistance + 0.01) < base


@given(fields(), log_uniform(20, 2000))
def test_any_sound_field_is_worked_out_in_full(field, spacing):
    solution, _ = solve_case(field, spacing=spacing, rate=0.002)
    assert solution.entrance_head < solution.checked_head < math.inf
    assert 0 < solution.equivalent_k <= max(layer.k for layer in field.layers) * (1 + 1e-6)


def test_the_check_stands_a_sheet_of_aquifer_kilometres_wide():
    field = WellField(0.15, 0, (Layer(5, 1), Layer(1000, 0.001)))
    solution, _ = solve_case(field, head=100, spacing=20_000)
    assert solution.checked_head == approx(100, rel=0.015)


def test_arrays_broadcast_and_only_impossible_elements_are_nan():
    k, screen = np.array([[5], [-1], [0.001]]), np.array([10, 40, 41])
    found = solve(WellField(0.15, 5, (Layer(k, 40),), screen), head=2.5, rate=0.002)
    each = [float(solve(replace(UNIFORM, screen_length=s), head=2.5, rate=0.002)) for s in (10, 40)]
    assert found[0, :2] == approx(each)
    assert np.isnan(found).sum() == 7


@pytest.mark.parametrize(
    ("changes", "given_values", "code"),
    [
        ({"layers": (Layer(5, math.inf),)}, CASE, "screen-length-needed"),
        (
            {"layers": (Layer(5, math.inf), Layer(1, 2)), "screen_length": 9},
            CASE,
            "layer-under-deep",
        ),
        ({"screen_length": 41}, CASE, "screen-below-base"),
        ({"layers": (), "entrance_resistance": 1}, CASE, "no-submerged-screen"),
        ({"layers": (), "ka": 0}, CASE, "no-aquifer"),
        ({"well_radius": 1}, {"spacing": 2, "rate": 0.002}, "wells-too-close"),
        ({"ka": 0.001}, CASE, "rate-above-k"),
        ({"layers": (Layer(5, 40, 0.001),)}, CASE, "rate-above-k"),
        ({"ka": 0.1}, {"spacing": 20, "head": 5}, "rate-above-k"),
        ({"entrance_resistance": 1000}, {"head": 0.01, "rate": 0.01}, "no-solution"),
        ({"ka": 0, "layers": (Layer(0.01, 1),)}, CASE, "no-solution"),
        ({"layers": (Layer(900, 900),)}, {"head": 50, "rate": 1e-6}, "no-solution"),
    ],
)
def test_a_case_without_a_solution_is_refused_with_its_reason(changes, given_values, code):
    field = replace(UNIFORM, **changes)
    with pytest.raises(InputError) as refused:
        solve_case(field, **given_values)
    assert refused.value.notes[0].code == code
    assert np.isnan(solve(field, **given_values))


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"grid": "irregular"}, "irregular-wells"),
        ({"layers": (Layer(5, 40, 1),)}, "kv-only-checked"),
        ({"layers": (Layer(5, 9), Layer(0.001, 1), Layer(5, 30))}, "layer-holds-up-recharge"),
        ({"entrance_resistance": 0.5}, "well-entrance-head"),
        (
            {
                "layers": (Layer(5, math.inf),),
                "screen_length": 9,
                "grid": "rectangular",
                "aspect": 2,
            },
            "aspect-without-effect",
        ),
    ],
)
def test_notes_name_what_the_equations_cannot_use(changes, code):
    _, notes = solve_case(replace(UNIFORM, **changes), **CASE)
    assert code in [note.code for note in notes]
