"""From a workbook to its designs, through the command line and the public Python names."""

import math
import re

import numpy as np
import openpyxl
import pandas as pd
import pytest
from pytest import approx

import kfield
from tests.design.builders import TRUTHS, codes, hooghoudt, series_depth, steady_rate

HEADS = np.linspace(0.2, 0.9, 12)
ROUND_TRIP_HEAD = 0.6
GROUPS = {"top": 0.6, "sub": 1.5, "aquifer": 5.0}
KB = 0.2 / series_depth(20, 3, 0.1)
DESIGN_COLUMNS = {
    "design": "Design",
    "source": "Source",
    "method": "Method",
    "rate": "Rate (mm/d)",
    "head": "Head (cm)",
    "spacing": "Spacing (m)",
    "drain_radius": "Drain radius (cm)",
    "well_radius": "Well radius (m)",
    "initial_head": "Initial head (m)",
    "time": "Time (h)",
    "porosity": "Porosity",
    "ec_irrigation": "EC irrigation (dS/m)",
    "ec_drainage": "EC drainage (dS/m)",
    "consumptive_use": "Consumptive use (in/d)",
}
STEADY = [
    *("hooghoudt", "ernst", "ernst-1976", "ernst-1976-simple"),
    *("wu-chieng", "kirkham", "toksoz-kirkham"),
]


def simulated_tables():
    """A steady plot of each pattern, and groups of known geometric mean. Errors cancel in pairs."""
    plots = [["Plot", "Spacing (m)", "Drain depth (m)", "Drain radius (m)", "Barrier depth (m)"]]
    plots += [[pattern, 20, 1.2, 0.1, 4.2] for pattern in TRUTHS]
    drains = [["Plot", "Discharge (m/d)", "Head (m)"]]
    for pattern, truth in TRUTHS.items():
        for head in HEADS:
            rate = steady_rate(truth, 20, head, 0)
            drains += [[pattern, rate * factor, head] for factor in (0.97, 1.03)]
    known = [["Group", "K (m/d)"]]
    known += [[group, k * 1.3**power] for group, k in GROUPS.items() for power in range(-2, 3)]
    return {"Plots": plots, "Drains": drains, "K values": known}


def saved(path, designs=(), layers=()):
    tables = simulated_tables()
    if designs:
        rows = [[row.get(name) for name in DESIGN_COLUMNS] for row in designs]
        tables["Design"] = [list(DESIGN_COLUMNS.values()), *rows]
    if layers:
        tables["Layers"] = [["Design", "Source", "K (m/d)", "Thickness (m)"], *layers]
    book = openpyxl.Workbook(write_only=True)
    for name, rows in tables.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


@pytest.fixture(scope="module")
def field(tmp_path_factory):
    return saved(tmp_path_factory.mktemp("design") / "field.xlsx")


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    criterion = {"rate": 7, "head": 60}
    salt = {"ec_irrigation": 1, "ec_drainage": 8, "consumptive_use": 0.35}
    fall = {"initial_head": 0.9, "head": 40, "time": 96, "porosity": 0.05}
    wells = {"method": "wells", "rate": 2, "spacing": 500, "well_radius": 0.15}
    designs = [
        *({"design": name, "source": "III", "method": name, **criterion} for name in STEADY),
        {"design": "fall", "source": "III", "method": "Glover-Dumm", **fall},
        {"design": "layers", "source": "top", "drain_radius": 5, **criterion},
        {"design": "wells", "source": "aquifer", **wells},
        {"design": "leaching", "source": "II", "head": 60, **salt},
    ]
    layers = [["layers", "sub", None, 3], ["wells", "aquifer", None, 40]]
    path = saved(tmp_path_factory.mktemp("design") / "designs.xlsx", designs, layers)
    return kfield.analyse(path, regime="steady")


@pytest.mark.parametrize(
    ("options", "rate", "head"),
    [
        ("", 0.007, 0.7),
        ("--criterion french", 0.009, 0.9),
        ("--design-rate 0.5in/d --design-head 2ft", 0.0127, 0.6096),
        ("--design-depth 80cm", 0.007, 0.4),
    ],
)
def test_the_options_set_the_criterion_of_each_plot(command, field, options, rate, head):
    run = command("analyse", field, "--json", "--regime", "steady", *options.split())
    designs = {each["name"]: each["spacing"]["value"] for each in run.json["designs"]}
    assert run.status == 0
    assert designs == approx(
        {
            "I": hooghoudt(rate, head, 0, 0.55 / series_depth(20, 3, 0.1), 3, 0.1),
            "II": math.sqrt(4 * 0.8 * head**2 / rate),
            "III": hooghoudt(rate, head, 0.8, KB, 3, 0.1),
            "IV": math.sqrt(4 * 1.2 * head**3 / rate),
        },
        rel=5e-3,
    )


def test_groups_get_a_design_once_the_options_describe_the_drains(field):
    designs = kfield.analyse(field, drain_depth=1.2, drain_radius="5cm", barrier_depth=4.2).designs
    for group, k in GROUPS.items():
        assert designs[group].spacing.value == approx(hooghoudt(0.007, 0.7, k, k, 3, 0.05))


@pytest.mark.parametrize("textbook", [False, True])
def test_the_books_example_is_designed_on_the_k_that_was_asked_for(book_workbook, textbook):
    study = kfield.analyse(book_workbook, textbook=textbook)
    ka, kb_d = (3.302, 0.1223) if textbook else study.plots["12.5"].fit.parameters.values()
    design = study.designs["12.5"]
    flow = 8 * kb_d * design.head + 4 * ka * design.head**2
    assert design.spacing.value == approx(math.sqrt(flow / design.rate), rel=1e-3)


def test_a_negative_intercept_leaves_the_design_with_procedure_2s_k():
    heads = np.repeat(HEADS, 2)
    rates = 0.01 * heads**2.5 * np.tile([0.95, 1.05], len(HEADS))
    tables = {"Drains": pd.DataFrame({"discharge": rates, "head": heads})}
    study = kfield.analyse(tables, spacing=20, design_head=0.5, procedure=3, textbook=True)
    (plot,), (design,) = study.plots.values(), study.designs.values()
    ka = np.mean(rates * 20**2 / (math.pi * heads**2))
    assert plot.textbook.kb_d.value < 0
    assert design.spacing.value == approx(math.sqrt(4 * ka * 0.5**2 / 0.007))


@pytest.mark.parametrize("pattern", TRUTHS)
def test_a_point_on_the_fitted_curve_gives_back_the_plots_spacing(study, pattern):
    rate = steady_rate(study.plots[pattern].fit.parameters, 20, ROUND_TRIP_HEAD, 0)
    assert study.design(pattern, rate=rate, head=ROUND_TRIP_HEAD).spacing.value == approx(20)


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("method", STEADY)
def test_a_row_gives_what_the_calculator_gives_for_the_true_soil(study, method):
    expected = kfield.drain_spacing(
        rate=0.007, head=0.6, ka=0.8, layers=[(KB, 3)], drain_radius=0.1, method=method
    )
    spacing = study.designs[method].spacing
    assert spacing.value == approx(expected, rel=0.01)
    assert spacing.lower < expected < spacing.upper


def test_rows_for_a_fall_layers_wells_and_leaching(study):
    fall, layers, wells, leaching = list(study.designs.values())[-4:]
    length = fall.spacing.value
    transmissivity = KB * series_depth(length, 3, 0.1) + 0.8 * (0.9 + 0.4) / 4
    days = length**2 * 0.05 * math.log(1.16 * 0.9 / 0.4) / (math.pi**2 * transmissivity)
    assert days == approx(4, rel=0.01)
    assert layers.spacing.value == approx(hooghoudt(0.007, 0.6, 0.6, 1.5, 3, 0.05))
    assert wells.solution.value == approx(2.709, rel=2e-4)
    assert leaching.rate == approx(0.05 * 0.0254)
    assert all((each.solution or each.spacing).lower for each in (fall, layers, wells, leaching))


def test_a_bad_row_is_refused_by_its_cell_with_status_1(command, tmp_path):
    designs = [
        {"design": "good", "source": "II"},
        {"design": "a", "source": "V"},
        {"design": "b", "source": "II", "method": "kirkham"},
        {"design": "c", "source": "I", "rate": 7000},
        {"design": "d", "source": "I", "method": "glover-dumm", "porosity": 0.05},
        {"design": "e", "source": "I"},
    ]
    path = saved(tmp_path / "bad.xlsx", designs, [["e", "clay", None, 2]])
    run = command("analyse", path, "--json")
    errors = [note for note in run.json["notes"] if note["level"] == "error"]
    assert run.status == 1
    cells = {note["subject"]: note["cell"] for note in errors}
    assert re.fullmatch("Layers![A-D]2", cells.pop("e"))
    assert cells == {
        "a": "Design!B3",
        "b": "Design!C4",
        "c": "Design!D5",
        "d": "Design!C6",
    }
    assert not any("--time" in note["message"] for note in errors)  # only the calculator has it


@pytest.mark.parametrize("textbook", [False, True])
def test_a_saved_study_designs_as_its_workbook_does(book_workbook, tmp_path, textbook):
    study = kfield.analyse(book_workbook, textbook=textbook)
    loaded = kfield.load(*study.write(tmp_path, format="json"))
    for made in study.designs.values():
        again = loaded.design(made.source, rate=made.rate, head=made.head)
        assert (again.spacing, again.ideal_spacing) == (made.spacing, made.ideal_spacing)


def test_saved_groups_feed_layers_and_wells(study, tmp_path):
    loaded = kfield.load(*study.write(tmp_path, format="json"))
    drains = loaded.design("top", layers=[("sub", 3)], rate="7mm/d", head=0.6, drain_radius="5cm")
    wells = loaded.design(
        "aquifer", layers=[("aquifer", 40)], rate=0.002, spacing=500, well_radius=0.15
    )
    assert drains.spacing == study.designs["layers"].spacing
    assert wells.solution == study.designs["wells"].solution


def test_a_layers_k_may_carry_its_unit(study):
    made = study.design("II", layers=[("50cm/d", "deep", None)])
    assert (made.layers[0].k, made.layers[0].source) == (0.5, None)


def test_a_new_design_carries_the_warnings_on_its_source():
    study = kfield.analyse({"K values": pd.DataFrame({"K": [0, 0, 0.4, 0.5, 0.7, 0.9]})})
    warnings = [note for note in study.notes if note.subject_kind == "survey"]
    made = study.design("all", head=0.6, drain_radius=0.1, barrier_depth="deep")
    assert codes(made.notes, "warning") == codes(warnings, "warning") != []


@pytest.mark.parametrize(
    ("source", "arguments", "said"),
    [
        ("top", {}, "Give drain_depth, drain_radius and barrier_depth"),
        ("I", {"design_rate": 0.007}, "no setting"),
        ("I", {"drain_radius": [0.05, 0.1]}, "one value"),
        ("I", {"layers": (0.5, 3)}, "give a list"),
        ("I", {"layers": 3}, "give a list"),
        ("I", {"rate": 7}, "7mm/d"),
        ("I", {"method": "all"}, "Use one of"),
        ("top", {"well_radius": 0.1, "barrier_depth": 40, "head": 2}, "water in the wells"),
    ],
)
def test_a_wrong_call_says_what_to_write(study, source, arguments, said):
    with pytest.raises(kfield.InputError, match=said):
        study.design(source, **arguments)
