"""Several plots in one study, and where their geometry comes from."""

import math

import pytest
from pytest import approx

from tests.tables.layouts.plots import (
    GEOMETRY,
    H2,
    LONG,
    PLOTS,
    Q2,
    SECOND,
    TWO_PLOTS,
)
from tests.tables.support import (
    DATES,
    HEADERS,
    H,
    Q,
    assert_record,
    beside,
    clean,
    read,
    rows,
)


@pytest.mark.parametrize("name", TWO_PLOTS)
def test_two_plots_are_matched_with_their_geometry(name):
    plots = read({"Plots": PLOTS, **TWO_PLOTS[name]}).plots
    assert {name: plot.spacing for name, plot in plots.items()} == {"A": 20, "B": 30}
    assert_record(plots["A"])
    assert_record(plots["B"], Q2, H2)


@pytest.mark.parametrize("name", [name for name in TWO_PLOTS if "another case" not in name])
def test_two_plots_are_told_apart_without_a_plots_table(name):
    first, second = read(TWO_PLOTS[name]).data.plots
    assert (first.name[-1], second.name[-1]) == ("A", "B")
    assert_record(first)
    assert_record(second, Q2, H2)


@pytest.mark.parametrize(
    "names",
    [
        (1, 2),
        ("12.3", "12.30"),
        ("007", "7"),
        ("H", "Q"),
        ("North", "South"),
        ("K", "L"),
        ("D1", "D2"),
        ("T1", "T2"),
        ("M", "S"),
        ("Field 1", "Field 2"),
        ("Total", "NA"),
    ],
)
@pytest.mark.parametrize("is_wide", [False, True])
def test_any_name_is_text(names, is_wide):
    a, b = names
    book = {"Drains": [LONG[0], *rows(a, DATES, Q, H), *rows(b, DATES, Q2, H2)]}
    if is_wide:
        book = {
            "Flow": [["Discharge (mm/d)"], ["Date", a, b], *rows(DATES, Q, Q2)],
            "Head": [["Head (m)"], ["Date", a, b], *rows(DATES, H, H2)],
        }
    plots = read({"Plots": [PLOTS[0], [a, 20], [b, 30]], **book}).plots
    assert {name: plot.spacing for name, plot in plots.items()} == {str(a): 20, str(b): 30}
    assert_record(plots[str(b)], Q2, H2)


@pytest.mark.parametrize("name", GEOMETRY)
def test_the_geometry_is_found(name):
    plot = read(GEOMETRY[name]).plot
    assert_record(plot)
    assert (plot.spacing, plot.drain_depth) == approx((20, 1.2))


def test_a_plots_table_on_its_side_gives_each_plot_its_column():
    table = [["Plot", "A", "B"], ["Spacing (m)", 20, 30], ["Barrier depth (m)", "deep", 3]]
    a, b = read({"Plots": table, "Drains": LONG}).data.plots
    assert (a.spacing, a.barrier_depth, b.spacing, b.barrier_depth) == (20, math.inf, 30, 3)


def test_a_row_of_spacings_gives_each_plot_the_one_above_it():
    top = [[None, "A", None, "B"], ["Spacing (m)", 20, None, 30]]
    plots = read([*top, [*HEADERS, *HEADERS[1:]], *rows(DATES, Q, H, Q2, H2)]).plots
    assert {name: plot.spacing for name, plot in plots.items()} == {"A": 20, "B": 30}


@pytest.mark.parametrize(
    "names", [("H", "Q"), ("Test 1", "Test 2"), ("North field 2021", "South data")]
)
def test_undated_sheets_keep_their_names(names):
    plots = read(
        {names[0]: [HEADERS[1:], *rows(Q, H)], names[1]: [HEADERS[1:], *rows(Q2, H2)]}
    ).plots
    assert tuple(plots) == names


def test_a_short_undated_plot_after_a_dated_one_is_kept():
    assert len(read([*LONG[:11], *rows("B", None, Q, H)[:3]]).plots["B"].readings) == 3


def test_readings_at_two_spacings_are_two_plots():
    cells = [["Spacing (m)", *HEADERS], *rows(20, DATES, Q, H), *rows(30, DATES, Q2, H2)]
    first, second = read(cells).data.plots
    assert (first.spacing, second.spacing) == (20, 30)
    assert_record(second, Q2, H2)


def test_one_plot_name_at_two_sites_is_two_plots():
    cells = [["Site", *LONG[0]], *rows("North", 1, DATES, Q, H), *rows("South", 1, DATES, Q2, H2)]
    plots = read(cells).plots
    assert list(plots) == ["North 1", "South 1"]
    assert_record(plots["South 1"], Q2, H2)


def test_unnamed_tables_over_the_same_days_are_not_mixed():
    first, second = read(beside(clean(), SECOND)).data.plots
    assert_record(first)
    assert_record(second, Q2, H2)


def test_an_option_overrides_every_plot_even_where_its_cell_is_bad():
    plots = read({"Plots": [*PLOTS[:2], ["B", "?20"]], "Drains": LONG}, spacing="50ft").data.plots
    assert [plot.spacing for plot in plots] == approx([15.24, 15.24])


def test_one_bad_plot_does_not_stop_the_other():
    a, b = read({"Plots": [*PLOTS[:2], ["B", "wide"]], "Drains": LONG}).data.plots
    assert_record(a)
    assert (b.refusal.code, b.refusal.cell, b.dropped) == (
        "unreadable-value",
        "Plots!B3",
        {"plot refused": 10},
    )


def test_two_spacings_for_one_plot_are_refused():
    a, _ = read({"Plots": [*PLOTS, ["A", 25]], "Drains": LONG}).data.plots
    assert (a.refusal.code, a.refusal.cell) == ("conflicting-values", "Plots!B4")


def test_a_listed_plot_without_readings_is_named():
    result = read({"Plots": [*PLOTS, ["C", 25]], "Drains": LONG})
    assert result.note("plot-without-readings").cell == "Plots!A4"


def test_regime_and_procedure_are_read():
    table = [
        [*PLOTS[0], "Regime", "Procedure"],
        ["A", 20, "Steady state", 3],
        ["B", 30, "non-steady", "auto"],
    ]
    a, b = read({"Plots": table, "Drains": LONG}).data.plots
    assert (a.regime, a.procedure, b.regime, b.procedure) == ("steady", 3, "recession", None)


@pytest.mark.parametrize(
    "names",
    [["north"] * 5 + ["south"] * 5, [1, 2] * 5, ["north", *[None] * 4, "south", *[None] * 4]],
)
def test_plots_under_an_unknown_header_are_not_pooled_in_silence(names):
    cells = [["Kavel", "Discharge (mm/d)", "Head (m)"], *rows(names, Q, H)]
    assert '--column "plot=Sheet1!A"' in read(cells).note("column-not-used").message
    settled = read(cells, column=["plot=Sheet1!A"])
    assert (len(settled.plots), settled.warnings) == (2, [])


@pytest.mark.parametrize("cells", [range(10), "Jan", [None, "frost", *[None] * 7, "leak"]])
def test_a_counter_or_a_stray_remark_names_no_plots(cells):
    assert not read([["Muuta", "Discharge (mm/d)", "Head (m)"], *rows(cells, Q, H)]).warnings
