"""The papers' examples and tables, each through the command line and through Python."""

import math

import pytest
from pytest import approx

import kfield
from tests.drains.cases import FALL, UNIFORM, WU_CHIENG, options, solved

# Some of the papers' cases overstep a method's range, which `drain_spacing` warns of.
pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

# Wu and Chieng (1991), Table I: for each K₃, columns 1, 2 and 3 at D₃ = 0.4, 2.4 and 6.4 m.
TABLE_I = {
    0.024: [(36.1, 40.1, 36.0), (36.1, 40.2, 36.3), (35.6, 39.9, 36.7)],
    0.12: [(36.4, 40.4, 36.3), (37.9, 41.8, 37.8), (39.8, 43.7, 39.6)],
    0.24: [(36.7, 40.7, 36.6), (39.6, 43.5, 39.6), (43.4, 47.1, 42.9)],
    0.6: [(37.8, 41.7, 37.7), (44.4, 47.9, 44.1), (51.3, 54.7, 50.9)],
    1.2: [(39.4, 43.2, 39.3), (50.4, 53.6, 50.2), (60.7, 63.7, 60.5)],
    2.4: [(42.3, 45.9, 42.1), (59.7, 62.7, 59.0), (73.1, 75.8, 72.6)],
    6.0: [(49.4, 52.7, 48.9), (75.9, 78.3, 74.4), (91.3, 93.7, 90.2)],
    12.0: [(57.7, 60.6, 57.2), (89.5, 91.7, 87.4), (103.3, 105.7, 102.0)],
    60.0: [(84.3, 87.6, 84.7), (113.3, 115.9, 111.6), (119.3, 121.6, 118.3)],
    # Column 3 is printed as 123.8, but the paper's own eq. 14 gives 124.4.
    math.inf: [(124.5, 127.3, 124.4)] * 3,
}
# Their Tables II and III: h, q, K₁, K₂, K₃, D₂, D₃, α, and L with and without vertical resistance.
TABLE_III = [
    (0.6, 0.002, 0.8, 0.8, 0.8, 2.5, 2.5, 2.00, 85.8, 85.9),
    (0.6, 0.002, 0.05, 0.05, 0.8, 2.5, 2.5, 3.40, 15.5, 15.9),
    (0.6, 0.002, 0.8, 0.8, 0.1, 2.5, 2.5, 1.16, 70.5, 70.6),
    (0.8, 0.006, 0.4, 0.8, 0.8, 2.5, 2.5, 2.00, 51.7, 52.1),
    (0.8, 0.006, 0.4, 0.8, 2.0, 2.5, 2.5, 2.48, 60.7, 61.3),
    (0.8, 0.006, 0.4, 0.8, 0.1, 2.5, 2.5, 1.16, 43.6, 44.0),
    (0.8, 0.008, 0.8, 0.4, 0.4, 2.5, 2.5, 2.00, 31.8, 31.9),
    (0.8, 0.008, 0.8, 0.4, 2.0, 2.5, 2.5, 2.80, 37.4, 37.6),
    (0.8, 0.008, 0.8, 0.4, 0.1, 2.5, 2.5, 1.32, 29.4, 29.5),
    (1.0, 0.005, 1.6, 0.2, 0.2, 2.5, 2.5, 2.00, 46.8, 46.8),
    (1.0, 0.005, 1.6, 0.2, 2.0, 2.5, 2.5, 3.15, 54.7, 54.8),
    (1.0, 0.005, 1.6, 0.2, 0.1, 2.5, 2.5, 1.57, 45.4, 45.4),
    (0.9, 0.010, 0.05, 2.0, 2.0, 0.8, 2.4, 4.00, 52.2, 59.2),
    (0.9, 0.010, 0.05, 2.0, 5.0, 0.8, 2.4, 4.00, 70.8, 81.0),
    (0.9, 0.010, 0.05, 2.0, 0.1, 0.8, 2.4, 1.70, 31.2, 35.0),
]
ILRI_12_2 = {"spacing": 50, "rate": 0.005, "ka": 1, "drain_radius": 0.1}


@pytest.fixture
def spacing(command):
    """The spacing that the command and `drain_spacing` agree on."""

    def both(case, **changes):
        case = case | changes
        (result,) = command("spacing", *options(case), "--json").json["results"]
        assert kfield.drain_spacing(**case) == result["spacing"]
        return result["spacing"]

    return both


def test_wu_and_chiengs_example(spacing):
    case = WU_CHIENG | {"method": "wu-chieng", "geometry_factor": 2.37, "no_vertical": True}
    assert spacing(case) == approx(35.71, rel=2e-4)  # printed as 35.8


@pytest.mark.parametrize("row", TABLE_III)
def test_wu_and_chiengs_table_iii(row, spacing):
    head, rate, k1, k2, k3, d2, d3, alpha, with_vertical, without = row
    case = {"head": head, "rate": rate, "ka": k1, "layers": [(k2, d2), (k3, d3)]}
    case |= {"drain_radius": 0.1, "geometry_factor": alpha, "method": "wu-chieng"}
    assert spacing(case) == approx(with_vertical, abs=0.06)
    assert spacing(case, no_vertical=True) == approx(without, abs=0.06)


@pytest.mark.parametrize("k3", TABLE_I)
def test_wu_and_chiengs_table_i(k3, spacing):
    for d3, (first, second, third) in zip((0.4, 2.4, 6.4), TABLE_I[k3], strict=True):
        case = UNIFORM | {"rate": 0.006, "ka": 1.2, "layers": [(1.2, 1.6), (k3, d3)]}
        assert spacing(case, method="toksoz-kirkham") == approx(third, abs=0.1)
        # The table's α is not printed, and differs a little from the computed one.
        case |= {"method": "wu-chieng", "no_vertical": True}
        assert spacing(case, ka=0) == approx(first, rel=0.035)
        assert spacing(case) == approx(second, rel=0.035)


@pytest.mark.parametrize(
    ("k3", "d3", "factor"),
    [(0.125, 1, 1.167), (0.5, 2, 2.417), (1, 1, 2.000), (10, 5, 4.307), (16, 1, 3.687)],
)
def test_the_geometry_factor_is_computed(k3, d3, factor):
    result = solved(ILRI_12_2, layers=[(1, 1), (k3, d3)], method="ernst")
    assert result.geometry_factor == approx(factor, rel=5e-4)


def test_kirkhams_example_in_gabriels(spacing):
    case = {"rate": 0.00173, "head": 0.6, "layers": [(1.2, 6)], "drain_radius": 0.05}
    assert spacing(case, method="kirkham") == approx(116.1, rel=5e-4)  # 118.2 from the graph


def test_ernst_1976_eq_20_for_one_soil(spacing):
    found = spacing(UNIFORM, drain_radius=None, wet_perimeter=1, method="ernst-1976")
    assert found == approx(38.78, rel=2e-4)


def test_ernst_1976_eq_33_for_a_tight_soil_on_a_permeable_one(spacing):
    case = {"rate": 0.01, "head": 0.9, "ka": 0.05, "layers": [(2, 3.2)], "drain_radius": 0.1}
    assert spacing(case, method="ernst-1976") == approx(52.13, rel=2e-4)


def test_glover_dumm(spacing):
    assert spacing(FALL, method="glover-dumm") == approx(45.35, rel=2e-4)


@pytest.mark.parametrize(("depth", "d"), [(2, 1.683), (12, 3.721), (math.inf, 3.873)])
def test_the_series_equivalent_depth(depth, d):
    assert solved(ILRI_12_2, layers=[(1, depth)]).equivalent_depth == approx(d, rel=3e-4)


@pytest.mark.parametrize(
    ("changes", "head"),
    [
        ({"layers": [(1, 2)]}, 0.758),
        ({"layers": [(1, 12)]}, 0.399),
        # Under a ditch wider than the layer is thick, d = D: these have the book's own d.
        ({"layers": [(1, 1.71)], "drain_radius": None, "wet_perimeter": 5}, 0.749),
        ({"layers": [(1, 3.74)], "drain_radius": None, "wet_perimeter": 5}, 0.397),
        (
            {"layers": [(1, 2), (10, 10)], "method": "ernst"}
            | {"geometry_factor": 4.2, "no_vertical": True},
            0.277,
        ),
    ],
)
def test_ilri_example_12_2(changes, head, command):
    (result,) = command("spacing", *options(ILRI_12_2 | changes), "--json").json["results"]
    assert result["head"] == solved(ILRI_12_2, **changes).head == approx(head, rel=2e-3)
