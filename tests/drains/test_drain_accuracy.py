"""The formulas against finite elements, and the manual's table of their errors."""

import math

import pytest
from pytest import approx

from benchmarks import accuracy
from benchmarks.drain_model import model_fall, model_head
from tests.conftest import ROOT
from tests.drains.cases import solved

LAYERED = [name for name, soil in accuracy.SOILS.items() if soil.layers]


def stated(name):
    """The cells of a row of the manual's table, from the first method on."""
    manual = (ROOT / "docs" / "methods" / "drains.md").read_text(encoding="utf-8")
    (row,) = [line for line in manual.splitlines() if line.startswith(f"| {name} |")]
    return row.split("|")[4:-1]


def check_cell(cell, miss):
    assert float(cell.strip(" *!%")) == approx(100 * miss.error, abs=0.15)
    assert ("!" in cell) == miss.warned
    assert miss.warned or miss.error < 0.05


def test_the_model_gives_dupuits_head_in_a_flat_aquifer_on_the_barrier():
    assert model_head(100, 0.001, 0.1, 5, []) == approx(49.9 * math.sqrt(0.001 / 5), rel=0.002)


def test_the_model_lets_a_thin_layer_of_water_fall_as_the_heat_equation_says():
    # The first term of Dumm's series has the factor 192 (π² − 8)/π⁵ = 1.173.
    expected = 0.01 * 1.173 * math.exp(-(math.pi**2) * 2.5 * 60 / (0.05 * 200**2))
    assert model_fall(200, 0.1, 5, [(5, 0.5, 5)], 0.01, 0.05, 60, 30) == approx(expected, rel=0.015)


@pytest.mark.parametrize("name", LAYERED)
def test_toksoz_and_kirkham_is_exact_where_the_rain_enters_at_drainage_level(name):
    soil = accuracy.SOILS[name]
    case = {"spacing": soil.spacing, "rate": 0.007, "layers": soil.layers, "drain_radius": 0.1}
    found = solved(case, method="toksoz-kirkham", no_vertical=True).head
    assert found == approx(model_head(soil.spacing, 0.007, 0.1, None, soil.model_layers), rel=0.01)


@pytest.mark.parametrize("name", accuracy.SOILS)
def test_the_manual_states_each_error_and_an_unsafe_one_is_warned_of(name):
    soil = accuracy.SOILS[name]
    misses = accuracy.steady_misses(soil, accuracy.steady_head(soil))
    picked = misses.pop(None)
    assert picked.error < 0.01
    for cell, miss in zip(stated(name)[:-1], misses.values(), strict=True):
        assert ("**" in cell) == (miss == picked)
        if miss:
            check_cell(cell, miss)


def test_glover_dumm_is_warned_of_where_it_is_unsafe():
    soil = accuracy.SOILS["Clay on sand"]
    check_cell(stated("Clay on sand")[-1], accuracy.fall_miss(soil, accuracy.steady_head(soil)))
