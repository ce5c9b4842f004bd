"""The Design and Layers tables, and the designs that are made without them."""

import math
from dataclasses import replace

import pytest
from pytest import approx

from kfield.design.scenarios import make_designs, read_scenario
from kfield.estimate import Estimate
from kfield.fielddata import ScenarioLayer
from kfield.flow.drains.methods import METHODS
from kfield.notes import InputError, Place, error
from kfield.options import Options
from kfield.results.holes import Survey
from kfield.results.plots import Geometry
from tests.design.builders import (
    codes,
    defaults,
    design,
    hooghoudt,
    measured,
    plot_of,
    scenario_of,
    series_depth,
    study_of,
    survey_of,
)

DRAINS = {"drain_depth": 1.2, "drain_radius": 0.1, "barrier_depth": 4.2}
LAYER_ROW = Place("field.xlsx", "Layers!A3")
STEADY = [name for name, method in METHODS.items() if method.steady]


def test_each_plot_gets_the_default_criterion_labelled_as_such():
    designs, notes = defaults(plot_of("II"), plot_of("IV", "B"))
    assert [(each.name, each.method, each.rate, each.head) for each in designs] == [
        ("A", "hooghoudt", 0.007, 0.7),
        ("B", "hooghoudt", 0.007, 0.7),
    ]
    assert "default" in designs[0].criterion
    assert codes(notes) == ["default-criterion"]


@pytest.mark.parametrize(
    ("options", "settings", "rate", "head", "is_default"),
    [
        ({"design_rate": 0.01}, {}, 0.01, 0.7, True),
        ({"design_rate": 0.01, "design_head": 0.4}, {}, 0.01, 0.4, False),
        ({"design_rate": 0.01, "design_head": 0.4}, {"water_table_depth": 0.6}, 0.01, 0.6, False),
        ({"design_depth": 0.6}, {"rate": "5mm/d", "drain_depth": "100cm"}, 0.005, 0.4, False),
        ({"criterion": "french"}, {}, 0.009, 0.9, False),
        ({"criterion": "french"}, {"criterion": "Dutch grassland"}, 0.007, 0.8, False),
        ({"design_rate": 0.02}, {"criterion": "dutch-arable", "head": 0.3}, 0.007, 0.3, False),
        ({"spacing": 20.0}, {"water_table_depth": 0.0}, 0.007, 1.2, True),
    ],
)
def test_options_fill_what_a_row_leaves_blank(options, settings, rate, head, is_default):
    study = study_of(plot_of("II"))
    (made,), _ = make_designs(study, [scenario_of(**settings)], Options(**options))
    assert (made.rate, made.head, "default" in made.criterion) == (rate, head, is_default)
    assert made.spacing.value == approx(math.sqrt(4 * 0.8 * head**2 / rate))


@pytest.mark.parametrize(
    ("source", "options", "named"),
    [
        (plot_of("II", geometry=Geometry(20.0)), {}, ["--drain-depth", "--design-head"]),
        (replace(plot_of("II"), fit=None), {}, ["--procedure"]),
        (plot_of("II"), {"design_depth": 1.3}, ["--design-depth"]),
        (survey_of("all", 0.5), {}, ["--drain-depth", "--drain-radius", "--barrier-depth"]),
        (survey_of("all", 0.5), {"barrier_depth": math.inf}, ["--drain-depth", "--drain-radius"]),
        (survey_of("all", 0.5), DRAINS | {"barrier_depth": 1.0}, ["--barrier-depth"]),
    ],
)
def test_a_default_design_that_cannot_be_made_is_left_out_with_a_note(source, options, named):
    designs, (note,) = defaults(source, **options)
    assert (designs, note.subject) == ([], source.name)
    assert note.level != "error"
    assert all(option in note.message for option in named)


def test_many_alike_omissions_become_one_note():
    _, (note,) = defaults(*(plot_of("II", str(n), geometry=Geometry(20.0)) for n in range(40)))
    assert "40 plots" in note.message


def test_a_survey_gives_the_whole_soil():
    survey = survey_of("A", 0.5)
    (_, made), _ = defaults(plot_of("II"), survey, **DRAINS)
    mean = survey.geometric_mean
    assert made.name == "A (holes)"
    assert (made.spacing.lower, made.spacing.value, made.spacing.upper) == approx(
        [hooghoudt(0.007, 0.7, k, k, 3, 0.1) for k in (mean.lower, mean.value, mean.upper)]
    )


def test_one_group_used_twice_is_one_quantity():
    a, b = survey_of("A", 0.5), survey_of("B", 0.5)
    whole = design(a, **DRAINS)[0].spacing
    twice = design(a, layers=[ScenarioLayer(3.0, source="a")], **DRAINS)[0].spacing
    apart = design(a, b, layers=[ScenarioLayer(3.0, source="B")], **DRAINS)[0].spacing
    assert (twice.lower, twice.upper) == approx((whole.lower, whole.upper))
    assert whole.lower < apart.lower < apart.upper < whole.upper


def test_all_holes_and_a_group_that_holds_them_all_are_one_quantity():
    sources = survey_of("all", 0.5), survey_of("B", 0.5)
    both = design(*sources, source="all", layers=[ScenarioLayer(3.0, source="B")], **DRAINS)[0]
    assert both.spacing.lower == approx(design(*sources, source="B", **DRAINS)[0].spacing.lower)


def test_a_plot_gives_a_layer_its_kb():
    layers = [ScenarioLayer(3.0, source="A")]
    made, _ = design(plot_of("III"), layers=layers)
    assert made.layers[0].k == approx(0.2 / series_depth(20, 3, 0.1))
    assert made.spacing == design(plot_of("III"))[0].spacing


def test_one_hole_gives_a_spacing_without_limits():
    made, notes = design(Survey("A", 1, Estimate(0.5)), **DRAINS)
    assert made.spacing == Estimate(approx(hooghoudt(0.007, 0.7, 0.5, 0.5, 3, 0.1)))
    assert "design-without-limits" in codes(notes, "warning")


@pytest.mark.parametrize(
    ("holes", "barrier", "warned"), [(1.5, 9.0, True), (3.0, 9.0, False), (1.5, 1.6, False)]
)
def test_holes_that_stop_well_short_of_the_soil_that_matters(holes, barrier, warned):
    _, notes = design(
        survey_of("A", 0.5, bottom_depth=holes), **DRAINS | {"barrier_depth": barrier}
    )
    assert ("holes-too-shallow" in codes(notes)) == warned


def test_typed_values_alone_give_a_spacing_without_limits():
    made, notes = design(source=None, ka=0.5, layers=[ScenarioLayer(3.0, 1.0)], **DRAINS)
    assert made.spacing == Estimate(approx(hooghoudt(0.007, 0.7, 0.5, 1.0, 3, 0.1)))
    assert codes(notes, "warning") == []


@pytest.mark.parametrize("method", STEADY)
@pytest.mark.parametrize("source", [plot_of("I"), plot_of("III"), survey_of("A", 0.5)])
def test_every_method_gives_limits(source, method):
    made, _ = design(source, method=method, **DRAINS)
    assert (made.status, made.method) == ("ok", method)
    assert 0 < made.spacing.lower < made.spacing.value < made.spacing.upper


def test_all_gives_a_design_for_each_method_that_applies():
    rows = [scenario_of(method="all"), scenario_of("B", name="E", method="All")]
    designs, notes = make_designs(study_of(plot_of("III"), plot_of("II", "B")), rows, Options())
    assert [each.name for each in designs] == [*(f"D ({name})" for name in STEADY), "E (hooghoudt)"]
    assert "method-does-not-apply" in codes(notes)
    assert codes(notes, "error") == []


def test_wells_take_their_k_from_the_study():
    survey = survey_of("A", 5.0)
    wells = {"method": "wells", "well_radius": 0.15, "rate": 0.002, "spacing": 500.0}
    made, _ = design(survey, layers=[ScenarioLayer(40.0, source="A")], **wells)
    assert made.head == approx(2.709, rel=2e-4)
    assert (made.well_discharge, made.drain_radius) == approx((500, 0.15))
    flow = 2 * 5 * 40 * 2.709 + 5 * 2.709**2  # 2 K J H + K H² stays the same for any K
    highest = -40 + math.sqrt(40**2 + flow / survey.geometric_mean.lower)
    assert made.solution.upper == approx(highest, rel=2e-4)
    assert made.working.water_table().head.max() == approx(made.head)


def test_wells_take_neither_the_drains_resistance_nor_their_depth():
    plot = plot_of("III", entrance_resistance=measured(2.0))
    made, notes = design(plot, layers=[ScenarioLayer(40.0, 5.0)], well_radius=0.15, head=12.0)
    assert (made.method, made.entrance_resistance, made.drain_depth) == ("wells", None, None)
    assert codes(notes, "warning") == ["wells-from-drains"]


def test_a_leaching_rate_is_a_designs_rate():
    salt = {"ec_irrigation": 1.0, "ec_drainage": 8.0, "consumptive_use": "0.35in/d"}
    made, _ = design(plot_of("II"), head=0.5, **salt)
    assert made.rate == approx(0.05 * 0.0254)
    assert "leaching" in made.criterion


@pytest.mark.parametrize(
    ("settings", "unused"),
    [
        ({"method": "hooghoudt", "grid": "square"}, "grid"),
        ({"well_radius": 0.1, "drain_radius": 0.1}, "drain_radius"),
        ({"criterion": "french", "rate": 0.005, "head": 0.5}, "criterion"),
    ],
)
def test_a_setting_that_is_not_used_is_never_passed_over_in_silence(settings, unused):
    _, notes = design(plot_of("I"), **settings)
    assert [note.cell for note in notes if note.code == "setting-not-used"] == [f"Design!{unused}"]


@pytest.mark.parametrize(
    ("row", "code", "cell"),
    [
        ({"source": "Z"}, "unknown-source", "Design!source"),
        ({"source": "twin"}, "ambiguous-source", "Design!source"),
        ({"source": None}, "design-without-source", "Design!source"),
        ({"source": "sand"}, "design-lacks-value", "Design!A2"),
        ({"method": "darcy"}, "unknown-method", "Design!method"),
        ({"criterion": "belgian"}, "unknown-criterion", "Design!criterion"),
        ({"rate": 7.0}, "implausible-value", "Design!rate"),
        ({"rate": 0.15, "ka": 0.1}, "rate-above-k", "Design!rate"),
        ({"entrance_resistance": 900.0}, "entrance-head-too-high", "Design!entrance_resistance"),
        ({"initial_head": 0.9, "time": 2.0}, "fall-not-described", "Design!A2"),
        ({"well_radius": 0.1, "screen_length": 9.0}, "screen-below-base", "Design!screen_length"),
        ({"head": "high"}, "bad-value", "Design!head"),
        ({"head": math.nan}, "bad-value", "Design!head"),
        ({"head": 0.5, "water_table_depth": 0.5}, "conflicting-settings", "Design!head"),
        ({"water_table_depth": 1.2}, "water-table-below-drains", "Design!water_table_depth"),
        ({"drain_depth": 5.0}, "drain-below-barrier", "Design!drain_depth"),
        ({"rate": 0.007, "head": 0.5, "spacing": 9.0}, "nothing-to-solve", "Design!spacing"),
        ({"layers": [ScenarioLayer(2.0, place=LAYER_ROW)]}, "layer-needs-one-k", "Layers!A3"),
        ({"layers": [ScenarioLayer(2.0, -1.0, place=LAYER_ROW)]}, "implausible-value", "Layers!A3"),
        (
            {"layers": [ScenarioLayer(math.inf, 1.0), ScenarioLayer(2.0, 1.0, place=LAYER_ROW)]},
            "layer-under-deep",
            "Layers!A3",
        ),
    ],
)
def test_a_bad_row_is_refused_by_its_cell_and_leaves_the_others(row, code, cell):
    study = study_of(
        plot_of("III"), plot_of("I", "twin"), survey_of("twin", 1.0), survey_of("sand", 1.0)
    )
    rows = [scenario_of(**row), scenario_of(name="good")]
    designs, notes = make_designs(study, rows, Options())
    assert [each.status for each in designs] == ["refused", "ok"]
    errors = [(note.code, note.cell, note.subject) for note in notes if note.level == "error"]
    assert errors == [(code, cell, "D")]


def test_a_row_that_the_loader_refused_stays_refused():
    row = replace(scenario_of(), refusal=error("bad-value", "No.", LAYER_ROW))
    (made,), (note,) = make_designs(study_of(plot_of("II")), [row], Options())
    assert (made.status, note.cell, note.subject) == ("refused", "Layers!A3", "D")


@pytest.mark.parametrize(
    ("option", "own", "is_overruled"),
    [
        ({"design_rate": 0.01}, {"rate": 0.007}, True),
        ({"design_rate": 0.01}, {"head": 0.6}, False),
        ({"design_depth": 0.3}, {"head": 0.6}, True),
        ({"criterion": "french"}, {"head": 0.6}, False),
        ({"criterion": "french"}, {"head": 0.6, "rate": 0.007}, True),
        ({"drain_depth": 1.0}, {}, True),
    ],
)
def test_an_option_that_no_row_leaves_room_for_is_not_quietly_ignored(option, own, is_overruled):
    row = scenario_of("G", drain_depth=1.2, drain_radius=0.1, barrier_depth=4.2, **own)
    _, notes = make_designs(study_of(survey_of("G", 1.0)), [row], Options(**option))
    assert ("option-overruled" in codes(notes, "warning")) == is_overruled


@pytest.mark.parametrize(
    ("barrier", "warned"), [(4.0, ["all", "all lower layer"]), (1.5, ["all lower layer"])]
)
def test_one_layer_of_deepened_holes_stands_for_both_only_with_a_warning(barrier, warned):
    upper = survey_of("all", 0.4, bottom_depth=1.5)
    lower = survey_of("all lower layer", 2.0, bottom_depth=2.2)
    _, notes = defaults(upper, lower, drain_depth=1.2, drain_radius=0.1, barrier_depth=barrier)
    assert [note.subject for note in notes if note.code == "one-layer-for-two"] == warned


def test_over_layers_a_pattern_i_plot_gives_its_own_kb_to_the_soil_above():
    kb = 0.55 / series_depth(20, 3.0, 0.1)
    layers = [ScenarioLayer(3.0, 2.0)]
    made, notes = design(plot_of("I", kb=measured(kb)), layers=layers, method="ernst-1976")
    assert made.ka == approx(kb, rel=1e-4)
    assert made.spacing.lower < made.spacing.value
    assert "ka-taken-as-kb" in codes(notes)


def test_an_assumed_ka_is_no_ground_for_advising_a_wider_spacing():
    assert "flow-above-underrated" not in codes(design(plot_of("I"), method="kirkham")[1])
    assert "flow-above-underrated" in codes(design(plot_of("III"), method="kirkham")[1])


@pytest.mark.parametrize(("p", "warned"), [(0.01, ["all"]), (0.4, [])])
def test_groups_that_differ_are_a_warning_only_for_a_design_on_them_all(p, warned):
    surveys = survey_of("all", 1.0, groups_differ_p=p), survey_of("north", 2.0)
    _, notes = defaults(*surveys, drain_depth=1.2, drain_radius=0.1, barrier_depth=4.0)
    assert [note.subject for note in notes if note.code == "design-on-unlike-groups"] == warned


def test_a_result_in_place_of_its_name_is_refused_in_a_few_words():
    with pytest.raises(InputError, match="give the name"):
        read_scenario(plot_of("I"), (), {})
