"""How a plot's fit reaches a design."""

import math
import pickle
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from kfield.design.scenarios import make_design
from kfield.estimate import Estimate
from kfield.fielddata import ScenarioLayer
from kfield.results.plots import Fit, Geometry, Textbook
from tests.design.builders import (
    GEOMETRY,
    TRUTHS,
    codes,
    design,
    fit_of,
    hooghoudt,
    measured,
    plot_of,
    scenario_of,
    series_depth,
    steady_rate,
    study_of,
)

NO_BARRIER = replace(GEOMETRY, barrier_depth=None)


@pytest.mark.parametrize("pattern", TRUTHS)
@pytest.mark.parametrize("barrier", [4.2, "deep", None])
@pytest.mark.parametrize("entrance_head", [0, 0.15])
def test_a_point_on_the_fitted_curve_gives_back_the_plots_spacing(pattern, barrier, entrance_head):
    rate = steady_rate(TRUTHS[pattern], 20, 0.6, entrance_head)
    plot = plot_of(
        pattern,
        geometry=replace(GEOMETRY, barrier_depth=barrier),
        entrance_resistance=measured(entrance_head / (rate * 20)),
    )
    made, _ = design(plot, rate=rate, head=0.6)
    assert made.spacing.value == approx(20, rel=1e-6)
    assert made.spacing.lower < 20 < made.spacing.upper


def test_kb_is_carried_and_d_follows_the_new_spacing_depth_and_radius():
    made, _ = design(plot_of("III"), rate=0.002, head=0.6, drain_depth=1.7, drain_radius="4cm")
    kb = 0.2 / series_depth(20, 3, 0.1)
    assert (made.layers[0].k, made.layers[0].thickness) == approx((kb, 2.5))
    assert made.spacing.value == approx(hooghoudt(0.002, 0.6, 0.8, kb, 2.5, 0.04), rel=1e-6)


def test_an_unknown_barrier_holds_kb_d_and_says_so():
    made, notes = design(plot_of("I", geometry=NO_BARRIER), rate=0.014, head=0.5)
    assert made.spacing.value == approx(math.sqrt(8 * 0.55 * 0.5 / 0.014))
    assert (made.kb_d, made.layers, made.ka) == (0.55, (), None)
    (held,) = [note for note in notes if note.level == "warning"]
    assert held.code == "kb-d-held"
    assert "barrier_depth" in held.message
    _, notes = design(plot_of("I", geometry=NO_BARRIER), rate=0.002, head=0.5)
    assert [(note.level, note.code) for note in notes] == [("info", "kb-d-held")]


def test_the_designs_barrier_serves_a_plot_that_has_none():
    made, notes = design(plot_of("I", geometry=NO_BARRIER), barrier_depth=4.2, drain_depth=1.0)
    assert made.layers[0].k == approx(0.55 / series_depth(20, 3, 0.1))
    assert made.layers[0].thickness == approx(3.2)
    assert "kb-from-design-geometry" in codes(notes)
    assert "kb-d-held" not in codes(notes)


@pytest.mark.parametrize("pattern", ["I", "II", "IV"])
def test_with_one_parameter_the_limits_are_the_spacings_at_its_limits(pattern):
    plot = plot_of(pattern, geometry=NO_BARRIER)
    k = getattr(plot, next(iter(TRUTHS[pattern])))
    spacing = design(plot)[0].spacing
    assert spacing.lower / spacing.value == approx(math.sqrt(k.lower / k.value), rel=1e-6)
    assert spacing.upper / spacing.value == approx(math.sqrt(k.upper / k.value), rel=1e-6)


def test_two_parameters_give_the_t_limits_of_their_sum():
    fit = fit_of("III", spread=0.25, correlation=-0.95)
    spacing = design(plot_of("III", fit=fit, geometry=NO_BARRIER), rate=0.007, head=0.6)[0].spacing
    weights = np.array([4 * 0.6**2, 8 * 0.6]) / 0.007
    half_width = 1.73406 * math.sqrt(weights @ np.array(fit.covariance) @ weights)
    assert spacing.value**2 - spacing.lower**2 == approx(half_width, rel=4e-3)
    assert spacing.upper**2 - spacing.value**2 == approx(half_width, rel=4e-3)


def test_the_plots_entrance_resistance_is_carried_beside_the_ideal_spacing():
    plot = plot_of("I", geometry=NO_BARRIER, entrance_resistance=measured(2.0))
    made, _ = design(plot, rate=0.007, head=0.6)
    # L² q + 8 Kb d E q L − 8 Kb d h = 0
    assert made.spacing.value == approx(-8.8 / 2 + math.sqrt(4.4**2 + 4.4 * 0.6 / 0.007))
    assert made.ideal_spacing.value == approx(math.sqrt(4.4 * 0.6 / 0.007))
    assert made.entrance_resistance == 2.0
    ideal, _ = design(plot, rate=0.007, head=0.6, entrance_resistance=0.0)
    assert (ideal.spacing, ideal.ideal_spacing) == (made.ideal_spacing, None)


@pytest.mark.parametrize("correlation", [-0.9, 0.9])
@pytest.mark.parametrize("method", ["hooghoudt", "ernst", "ernst-1976", "wu-chieng", "kirkham"])
def test_entrance_resistance_widens_neither_a_spacing_nor_its_limits(method, correlation):
    fit = replace(fit_of("I", spread=0.2), correlations={"entrance_resistance": (correlation,)})
    found = []
    for resistance in (None, measured(0.02, spread=20), measured(1.0, spread=0.4)):
        spacing = design(plot_of("I", fit=fit, entrance_resistance=resistance), method=method)[
            0
        ].spacing
        found.append((spacing.lower, spacing.value, spacing.upper))
    assert (np.array(found[1:]) <= found[0]).all()
    assert found[2][1] < found[1][1] < found[0][1]


def test_a_close_call_spans_the_limits_of_both_patterns():
    rival = fit_of("IV")
    made, notes = design(plot_of("II", runner_up_fit=rival), head=0.3)
    first, second = design(plot_of("II"), head=0.3)[0], design(plot_of("IV"), head=0.3)[0]
    assert (made.spacing.lower, made.spacing.value, made.spacing.upper) == approx(
        (second.spacing.lower, first.spacing.value, first.spacing.upper)
    )
    assert "runner-up-in-limits" in codes(notes)


def test_a_runner_up_that_the_method_cannot_take_is_a_warning():
    made, notes = design(plot_of("III", runner_up_fit=fit_of("II")), method="ernst")
    assert made.status == "ok"
    assert "runner-up-left-out" in codes(notes, "warning")


def test_the_textbook_fit_feeds_a_textbook_study():
    book = Textbook(ka=Estimate(1.6, 0.9, 2.5), fit=fit_of("II", {"ka": 1.6}))
    study = study_of(plot_of("II", textbook=book, runner_up_fit=fit_of("IV")), textbook=True)
    spacing = make_design(study, scenario_of(rate=0.01, head=0.5))[0].spacing
    assert (spacing.lower, spacing.value, spacing.upper) == approx(np.sqrt([90, 160, 250]))


def test_a_negative_k_never_reaches_a_design():
    made, notes = design(plot_of("III", fit=fit_of("III", {"ka": 0.8, "kb_d": -0.01})))
    assert (made.status, codes(notes)) == ("refused", ["source-without-k"])


def test_limits_that_reach_below_zero_stop_at_zero():
    fit = fit_of("III", spread=0.9, correlation=0.0)
    made, _ = design(plot_of("III", fit=fit))
    assert 0 <= made.spacing.lower < made.spacing.value < made.spacing.upper
    made, notes = design(plot_of("II", ka=Estimate(0.8, -0.1, 1.7)))
    assert made.spacing.lower == 0
    assert "design-unbounded" in codes(notes, "warning")


def test_a_fit_without_limits_gives_a_spacing_without_limits():
    made, notes = design(plot_of("II", fit=Fit("II", {"ka": 0.8}, None, 0)))
    assert (made.spacing.lower, made.spacing.upper) == (None, None)
    assert codes(notes, "warning") == ["design-without-limits"]
    assert np.isnan(made.working.rate_curve().lower).all()


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({"head": 0.6}, []),
        ({"head": 1.0}, ["head-extrapolated"]),
        ({"head": 0.1}, ["head-extrapolated"]),
        ({"head": 0.6, "drain_depth": 1.5}, ["drain-depth-extrapolated"]),
        ({"spacing": 40.0}, ["water-table-above-surface", "head-extrapolated"]),
        ({"spacing": 14.0, "criterion": "dutch-arable"}, []),
        ({"spacing": 17.0, "criterion": "dutch-arable"}, ["criterion-not-met"]),
    ],
)
def test_extrapolations_get_a_warning(settings, expected):
    assert codes(design(plot_of("II"), **settings)[1], "warning") == expected


@pytest.mark.parametrize(
    ("drain", "warned"),
    [
        ({"drain_radius": 0.1}, False),
        ({"drain_radius": 0.04}, True),
        ({"ditch": (0.5, 0.3)}, True),
        ({"ditch": (0.5, 0.3), "entrance_resistance": 0}, False),
    ],
)
def test_a_plots_entrance_resistance_is_doubted_for_other_drains(drain, warned):
    _, notes = design(plot_of("I", entrance_resistance=measured(1.0)), **drain)
    assert codes(notes, "warning") == ["entrance-resistance-extrapolated"] * warned


def test_a_method_that_needs_ka_takes_it_equal_to_kb():
    made, notes = design(plot_of("I"), method="kirkham")
    assert made.ka == made.layers[0].k
    assert "ka-taken-as-kb" in codes(notes)
    assert design(plot_of("I"))[0].ka is None


@pytest.mark.parametrize("pattern", ["II", "IV"])
@pytest.mark.parametrize("method", ["ernst", "kirkham", "wu-chieng", "wells"])
def test_patterns_without_flow_below_need_a_layers_table(pattern, method):
    settings = {"method": method, "head": 0.6} | ({"well_radius": 0.1} if method == "wells" else {})
    made, notes = design(plot_of(pattern), **settings)
    assert (made.status, codes(notes)) == ("refused", ["method-needs-layers"])
    made, _ = design(plot_of(pattern), layers=[ScenarioLayer(3.0, 0.5)], **settings)
    assert made.ka == approx({"II": 0.8, "IV": 1.2 * 0.6}[pattern])
    assert made.spacing.lower < made.spacing.upper


def test_a_held_kb_d_does_not_serve_a_method_that_needs_kb():
    made, (note,) = design(plot_of("III", geometry=Geometry(20.0)), method="ernst", head=0.5)
    assert (made.status, note.code) == ("refused", "method-needs-kb")
    assert "barrier_depth" in note.message


def test_glover_dumm_uses_the_fitted_porosity_and_its_limits():
    fit = Fit("III", {"ka": 1.0, "kb_d": series_depth(20, 3, 0.1)}, ((0, 0), (0, 0)), 18)
    porosity = measured(0.05)
    fall = {"method": "glover-dumm", "initial_head": 0.9, "head": 0.4, "time": "96h"}
    plot = plot_of("III", fit=fit, drainable_porosity=porosity)
    made, _ = design(plot, **fall)
    assert made.spacing.value == approx(45.35, rel=2e-4)
    assert (made.rate, made.drainable_porosity, made.working.rate_curve()) == (None, 0.05, None)
    upper = 0.05 * math.exp(1.73406 * math.hypot(0.1, 0.03))  # with 3% for the table's shape
    at_upper, _ = design(plot, porosity=upper, **fall)
    assert made.spacing.lower == approx(at_upper.spacing.value, rel=1e-5)


def test_a_given_spacing_solves_the_head_or_the_rate():
    plot = plot_of("II")
    head = design(plot, spacing=15.0, rate=0.008)[0]
    assert (head.solved, head.spacing, head.head) == ("head", Estimate(15), approx(0.75))
    assert head.solution.upper == approx(0.75 * math.sqrt(0.8 / plot.ka.lower))
    rate = design(plot, spacing=15.0, head=0.75)[0]
    assert (rate.solved, rate.rate) == ("rate", approx(0.008))
    assert rate.solution.lower == approx(0.01 * plot.ka.lower)


def test_the_curves_pass_through_the_design_and_survive_pickling():
    plot = plot_of("III", runner_up_fit=fit_of("II"), entrance_resistance=measured(1.0))
    made = pickle.loads(pickle.dumps(design(plot)[0]))
    curve, table = made.working.rate_curve(), made.working.water_table()
    at = np.argmin(abs(curve.rate - made.rate))
    assert (curve.lower[at], curve.spacing[at], curve.upper[at]) == approx(
        (made.spacing.lower, made.spacing.value, made.spacing.upper)
    )
    assert (np.diff(curve.spacing) < 0).all()
    assert (table.distance[-1], table.head.max()) == approx((made.spacing.value, made.head))
