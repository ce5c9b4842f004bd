"""What must hold for any soil."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pytest import approx

from kfield.flow.drains.methods import METHODS
from kfield.flow.drains.solver import solve
from kfield.flow.drains.system import DrainSystem
from kfield.flow.layers import Layer
from tests.drains.cases import LAYERED, STEADY

few = settings(max_examples=15)


def between(low, high):
    return st.floats(math.log(low), math.log(high)).map(math.exp)


heads, rates, ks = between(0.3, 1.5), between(0.001, 0.015), between(0.1, 10)
thicknesses, radii = between(0.4, 20), between(0.03, 0.1)


@st.composite
def layers(draw):
    k = draw(ks)
    return Layer(k, draw(thicknesses), k / draw(st.just(1) | between(1, 5)))


@st.composite
def systems(draw, method, ideal=False):
    below = draw(st.lists(layers(), min_size=1, max_size=3 if METHODS[method].layered else 1))
    if draw(st.booleans()):
        below[-1] = replace(below[-1], thickness=math.inf)
    resistance = 0 if ideal else draw(st.just(0) | between(0.01, 2))
    return DrainSystem(draw(ks), tuple(below), draw(radii), entrance_resistance=resistance)


@pytest.mark.parametrize("method", STEADY)
@few
@given(st.data(), heads, rates)
def test_solving_for_the_spacing_and_back_returns_the_input(method, data, head, rate):
    system = data.draw(systems(method))
    spacing = solve(system, method, head=head, rate=rate)
    assert solve(system, method, spacing=spacing, rate=rate) == approx(head)
    assert solve(system, method, spacing=spacing, head=head) == approx(rate)


@few
@given(systems("glover-dumm"), heads, between(0.1, 0.9), between(1, 10))
def test_glover_dumm_there_and_back(system, initial_head, left, time):
    system = replace(system, initial_head=initial_head, time=time, porosity=0.05)
    spacing = solve(system, "glover-dumm", head=left * initial_head)
    assert solve(system, "glover-dumm", spacing=spacing) == approx(left * initial_head)


@pytest.mark.parametrize("method", STEADY)
@few
@given(st.data(), heads, rates, between(1.05, 3))
def test_spacing_grows_with_k_and_head_and_falls_with_rate(method, data, head, rate, factor):
    system = data.draw(systems(method))
    # After the first case, each has one more thing in its favour.
    more = 1 + (factor - 1) * np.tri(6, 5, -1).T
    below = tuple(Layer(a.k * more[0], a.thickness, a.kv * more[0]) for a in system.layers)
    system = replace(
        system,
        layers=below,
        ka=system.ka * more[1],
        entrance_resistance=(system.entrance_resistance + 0.01) / more[2],
    )
    spacings = solve(system, method, head=head * more[3], rate=rate / more[4])
    assert (np.diff(spacings) > 0).all()


@pytest.mark.parametrize("count", [1, 2, 3, 4])
@pytest.mark.parametrize("method", LAYERED)
def test_spacing_grows_with_the_k_of_each_layer_alone(method, count):
    random = np.random.default_rng(count)

    def drawn(low, high, *shape):
        return np.exp(random.uniform(math.log(low), math.log(high), (*shape, 100)))

    # The first row is the soil as drawn; each further row has twice the K in one layer.
    doubled = 1 + np.eye(count, count + 1, 1)[..., None]
    below = tuple(map(Layer, drawn(0.02, 20, count, 1) * doubled, drawn(0.4, 15, count)))
    system = DrainSystem(drawn(0.05, 5), below, drawn(0.03, 0.1))
    if method in ("ernst", "ernst-1976-simple"):
        # As published, these two have the property only without flow above the drains.
        system = replace(system, ka=0, no_vertical=True)
    before, *after = solve(system, method, head=drawn(0.3, 1.2), rate=drawn(0.001, 0.015))
    # Ernst's geometry factor takes a small step where a layer becomes an aquitard.
    slack = 0.006 if count > 2 and METHODS[method].family == "radial resistance" else 1e-5
    assert (after >= before * (1 - slack)).all()


@pytest.mark.parametrize("method", STEADY)
@few
@given(st.data(), layers(), heads, rates)
def test_a_layer_without_thickness_changes_nothing(method, data, layer, head, rate):
    system = data.draw(systems(method))
    place = data.draw(st.integers(0, len(system.layers) - 1))
    below = (*system.layers[:place], replace(layer, thickness=0), *system.layers[place:])
    expected = solve(system, method, head=head, rate=rate)
    found = solve(replace(system, layers=below), method, head=head, rate=rate)
    assert found == approx(expected, rel=1e-4)


@pytest.mark.parametrize("method", LAYERED)
@few
@given(st.data(), heads, rates, between(0.3, 0.9))
def test_splitting_a_lower_layer_in_two_changes_nothing(method, data, head, rate, share):
    system, last = data.draw(systems(method)), data.draw(layers())
    top = replace(system.layers[0], thickness=data.draw(thicknesses))
    parts = (replace(last, thickness=last.thickness * part) for part in (share, 1 - share))
    whole, split = (
        solve(replace(system, layers=below), method, head=head, rate=rate)
        for below in ((top, last), (top, *parts))
    )
    assert split == approx(whole, rel=1e-4)


@pytest.mark.parametrize("method", LAYERED)
@few
@given(st.data(), layers(), heads, rates, between(0.3, 0.9))
def test_two_equal_layers_are_one(method, data, layer, head, rate, share):
    system = data.draw(systems(method))
    parts = tuple(replace(layer, thickness=layer.thickness * part) for part in (share, 1 - share))
    whole, split = (
        solve(replace(system, layers=below), method, head=head, rate=rate)
        for below in ((layer,), parts)
    )
    assert split == approx(whole, rel=1e-3)


@given(ks, ks, between(0.5, 8), radii, heads, rates)
def test_over_a_shallow_barrier_the_equivalent_depths_agree(ka, kb, depth, radius, head, rate):
    system = DrainSystem(ka, (Layer(kb, depth),), radius, no_vertical=True)
    series = solve(system, "hooghoudt", head=head, rate=rate)
    assume(depth < series / 4.1)
    for method in ("ernst-1976", "wu-chieng"):
        assert solve(system, method, head=head, rate=rate) == approx(series, rel=0.01)
    moody = solve(replace(system, equivalent_depth="moody"), "hooghoudt", head=head, rate=rate)
    assert moody == approx(series, rel=0.03)


@few
@given(between(0.5, 10), thicknesses | st.just(math.inf), radii, heads, rates)
def test_without_flow_above_the_drains_hooghoudt_is_kirkham(kb, depth, radius, head, rate):
    system = DrainSystem(0, (Layer(kb, depth),), radius, no_vertical=True)
    expected = solve(system, "kirkham", head=head, rate=rate)
    assert solve(system, "hooghoudt", head=head, rate=rate) == approx(expected, rel=0.01)


@few
@given(systems("ernst", ideal=True), heads, rates)
def test_without_flow_above_the_drains_ernsts_formulas_are_one(system, head, rate):
    system = replace(system, ka=0, no_vertical=True)
    classical = solve(system, "ernst", head=head, rate=rate)
    for method in ("ernst-1976", "ernst-1976-simple", "wu-chieng"):
        assert solve(system, method, head=head, rate=rate) == approx(classical)
