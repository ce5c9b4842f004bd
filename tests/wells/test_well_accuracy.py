import math
import re

import pytest
from pytest import approx

from benchmarks import well_accuracy
from benchmarks.well_model import plan_head, section_head
from kfield.flow.layers import Layer
from kfield.flow.wells.case import solve_case
from kfield.flow.wells.field import WellField
from tests.conftest import ROOT


def test_the_free_surface_model_gives_the_exact_head_of_a_full_well():
    # Charny showed that Dupuit's discharge is exact here, whatever the seepage face.
    reach = 500 / math.sqrt(math.pi)
    assert section_head(reach, 0.002, 0.15, 5, [(5, 40, 5)], 40) == approx(2.709, rel=0.005)


def test_the_plan_model_gives_the_exact_head_between_lines_of_wells():
    exact = 0.002 * (800**2 / 8 + 800 * 100 / (2 * math.pi) * math.log(100 / (2 * math.pi * 0.15)))
    found = plan_head([(400, 0), (400, 50), (0, 50)], 0.002, 0.15, 0, 200)
    assert found == approx(exact / 200, rel=0.003)


@pytest.mark.parametrize("name", [*well_accuracy.SECTIONS, *well_accuracy.GRIDS])
def test_a_large_error_is_warned_of_and_the_manual_states_it(name):
    row = well_accuracy.row(name)
    assert abs(row.check_error) < 0.05
    assert row.warned if abs(row.error) > 0.1 else not row.warned or abs(row.error) > 0.07
    manual = (ROOT / "docs" / "methods" / "wells.md").read_text(encoding="utf-8")
    stated = re.search(rf"\| {re.escape(name)} \| (\S+)%", manual)[1]
    assert float(stated) == approx(100 * row.error, abs=0.15)


def test_the_spacing_in_the_warning_meets_the_criterion():
    layers = (Layer(2, 20), Layer(20, 20))
    solution, (note,) = solve_case(
        WellField(0.15, 2, layers, 15, grid="triangular"), head=3, rate=0.002
    )
    safe = float(re.search(r"about (\d+) m", note.message)[1])
    assert (note.level, note.code) == ("warning", "well-head-too-low")
    assert safe < 0.92 * solution.spacing
    head = section_head(safe / 1.905, 0.002, 0.15, 2, [(2, 20, 2), (20, 20, 20)], 15)
    assert head == approx(3, rel=0.03)
