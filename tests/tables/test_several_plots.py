"""Several plots in one study, and where their geometry comes from."""

import math

import pytest
from pytest import approx

from tests.tables.support import (
    DATES,
    DEPTH_CM,
    HEADERS,
    H,
    Q,
    assert_record,
    beside,
    clean,
    read,
    rows,
    times,
)

Q2, H2 = times(Q, 0.5), times(H, 0.9)
SECOND = [HEADERS, *rows(DATES, Q2, H2)]
PLOTS = [["Plot", "Spacing (m)"], ["A", 20], ["B", 30]]
LONG = [["Plot", *HEADERS], *rows("A", DATES, Q, H), *rows("B", DATES, Q2, H2)]


def first_only(name):
    return [name, *[None] * 9]


TWO_PLOTS = {
    "a plot column": {"Drains": LONG},
    "rows in turn": {"Drains": [LONG[0], *sorted(LONG[1:], key=lambda row: row[1])]},
    "names on first rows": {
        "Drains": [
            LONG[0],
            *rows(first_only("A"), DATES, Q, H),
            *rows(first_only("B"), DATES, Q2, H2),
        ]
    },
    "names on rows of their own": {
        "Drains": [LONG[0], ["A"], *rows(None, DATES, Q, H), ["B"], *rows(None, DATES, Q2, H2)]
    },
    "headings among the rows": {
        "Drains": [HEADERS, ["Plot A"], *clean()[1:], [], ["Plot B"], *SECOND[1:]]
    },
    "names in another case": {
        "Drains": [LONG[0], *rows("a ", DATES, Q, H), *rows("Plot B", DATES, Q2, H2)]
    },
    "names under another header": {"Drains": [["Treatment", *HEADERS], *LONG[1:]]},
    "names under an unknown header": {"Drains": [["Vak", *HEADERS], *LONG[1:]]},
    "names under ID": {"Drains": [["ID", *HEADERS], *LONG[1:]]},
    "a site and a plot": {"Drains": [["Site", *LONG[0]], *(["Polder", *row] for row in LONG[1:])]},
    "a sheet each": {"A": clean(), "B": SECOND},
    "a sheet each, called Plot": {"Plot A": clean(), "Plot_B": SECOND},
    "a sheet for each plot and year": {
        "A 2020": clean()[:5],
        "A 2021": [HEADERS, *clean()[5:]],
        "B 2020": SECOND,
    },
    "a file each": {"A.xlsx:Sheet1": clean(), "B.xlsx:Sheet1": SECOND},
    "stacked under titles": {"Data": [["Plot A"], *clean(), [], ["Plot B"], *SECOND]},
    "stacked under bare names": {"Data": [["A"], *clean(), [], ["B"], *SECOND]},
    "stacked under labels": {"Data": [["Plot:", "A"], *clean(), [], ["Plot:", "B"], *SECOND]},
    "side by side under titles": {"Data": beside([["Plot A"], *clean()], [["Plot B"], *SECOND])},
    "side by side, touching": {
        "Data": beside([["Plot A"], *clean()], [["Plot B"], *SECOND], gap=0)
    },
    "side by side, one date": {
        "Data": [
            [None, "Plot A", None, "Plot B"],
            ["Date", "q (mm/d)", "h (m)", "q (mm/d)", "h (m)"],
            *rows(DATES, Q, H, Q2, H2),
        ]
    },
    "side by side, units below": {
        "Data": [
            ["Date", "A", None, "B"],
            [None, "q", "h", "q", "h"],
            [None, "mm/d", "m", "mm/d", "m"],
            *rows(DATES, Q, H, Q2, H2),
        ]
    },
    "plots under quantities": {
        "Data": [
            ["Date", "Discharge (mm/d)", None, "Head (m)"],
            [None, "A", "B", "A", "B"],
            *rows(DATES, Q, Q2, H, H2),
        ]
    },
    "plots beside the date": {
        "Data": [
            [None, "Discharge (mm/d)", None, "Head (m)"],
            ["Date", "A", "B", "A", "B"],
            *rows(DATES, Q, Q2, H, H2),
        ]
    },
    "names in the headers": {
        "Data": [
            ["Date", "Flow A (mm/d)", "Flow B (mm/d)", "Head B (m)", "Head A (m)"],
            *rows(DATES, Q, Q2, H2, H),
        ]
    },
    "names before the headers": {
        "Data": [["date", "A_q_mm_d", "A_h_m", "B_q_mm_d", "B_h_m"], *rows(DATES, Q, H, Q2, H2)]
    },
    "wide, units in the headers": {
        "Flow": [["Date", "A (mm/d)", "B (mm/d)"], *rows(DATES, Q, Q2)],
        "Head": [["Date", "B (m)", "A (m)"], *rows(DATES, H2, H)],
    },
    "wide, units in a row": {
        "Discharge": [["Date", "A", "B"], [None, "mm/d", "mm/d"], *rows(DATES, Q, Q2)],
        "Levels": [["Date", "A", "B"], [None, "m", "m"], *rows(DATES, H, H2)],
    },
    "wide, units in titles": {
        "Sheet1": [["Drain discharge (mm/d)"], ["Date", "A", "B"], *rows(DATES, Q, Q2)],
        "Sheet2": [["Head (m)"], [], ["Date", "A", "B"], *rows(DATES, H, H2)],
    },
    "wide, units in sheet names": {
        "Flow (mm per day)": [["Date", "Plot A", "Plot B"], *rows(DATES, Q, Q2)],
        "Head (m)": [["Date", "Plot A", "Plot B"], *rows(DATES, H, H2)],
    },
    "wide, with a mean and rain": {
        "Flow": [
            ["Date", "A (mm/d)", "B (mm/d)", "Mean (mm/d)", "Rain (mm/d)"],
            *rows(DATES, Q, Q2, Q, Q),
        ],
        "Head": [["Date", "A (m)", "B (m)", "Average (m)"], *rows(DATES, H, H2, H)],
    },
    "wide flow, long levels": {
        "Flow": [["Date", "A (mm/d)", "B (mm/d)"], *rows(DATES, Q, Q2)],
        "Wells": [["Plot", "Date", "Head (m)"], *rows("A", DATES, H), *rows("B", DATES, H2)],
    },
    "a sheet for each plot and quantity": {
        "Flow A": [HEADERS[:2], *rows(DATES, Q)],
        "Flow B": [HEADERS[:2], *rows(DATES, Q2)],
        "B levels": [HEADERS[::2], *rows(DATES, H2)],
        "A levels": [HEADERS[::2], *rows(DATES, H)],
    },
}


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


DEPTHS = [["Date", "q (mm/d)", "WTD (cm)"], *rows(DATES, Q, DEPTH_CM)]
GEOMETRY = {
    "a Plots table": {
        "Plots": [["Plot", "Spacing (m)", "Drain depth (cm)"], ["North", 20, 120]],
        "Drains": DEPTHS,
    },
    "a Plots table without names": {
        "Site": [["L (m)", "Drain depth (m)"], [20, 1.2]],
        "Data": DEPTHS,
    },
    "a Plots table above": [["Plot", "Spacing (m)", "Depth (m)"], ["North", 20, 1.2], [], *DEPTHS],
    "a Plots table beside": beside(DEPTHS, [["Spacing (m)", "Drain depth (m)"], [20, 1.2]]),
    "a Plots table on its side": {
        "Plots": [["Plot", "North"], ["Spacing (m)", 20], ["Drain depth (m)", 1.2]],
        "Data": DEPTHS,
    },
    "columns of the readings": [
        [*DEPTHS[0], "Spacing (m)", "Drain depth (m)"],
        *rows(DATES, Q, DEPTH_CM, 20, 1.2),
    ],
    "the first row of the readings": [
        [*DEPTHS[0], "Spacing (m)", "Drain depth (m)"],
        [*DEPTHS[1], 20, 1.2],
        *DEPTHS[2:],
    ],
    "labels above": [["Drain spacing (m)", 20], ["Drain depth (m)", 1.2], [], *DEPTHS],
    "labels touching": [["Drain spacing:", 20, "m"], ["Drain depth:", "120 cm"], *DEPTHS],
    "labels in one row": [["Spacing (m)", 20, None, "Drain depth (m)", 1.2], *DEPTHS],
    "labels beside": beside(DEPTHS, [[], ["L =", 20, "m"], ["Drain depth =", 1.2, "m"]]),
    "labels below": [*DEPTHS, [], ["Spacing (m)", 20], ["Drain depth (m)", 1.2]],
    "a title": [["Polder Noord (L = 20 m, drain depth = 1,2 m)"], *DEPTHS],
    "comment lines": [["# spacing: 20 m"], ["# drain depth: 1.2 m"], *DEPTHS],
    "a sheet of labels": {
        "Info": [["Site", "Polder"], ["Drain spacing", 20, "m"], ["Drain depth", 1.2, "m"]],
        "Data": DEPTHS,
    },
    "a sheet of parameters": {
        "Info": [
            ["Parameter", "Unit", "Value"],
            ["Drain spacing", "m", 20],
            ["Drain depth", "cm", 120],
        ],
        "Data": DEPTHS,
    },
    "parameters with symbols": {
        "Info": [
            ["Parameter", "Symbol", "Value", "Unit"],
            ["Drain spacing", "L", 20, "m"],
            ["Drain depth", "Dd", 1.2, "m"],
        ],
        "Data": DEPTHS,
    },
    "labels on the flow sheet": {
        "Flow": [["Spacing (m)", 20], ["Drain depth (m)", 1.2], *(r[:2] for r in DEPTHS)],
        "GWT": [r[::2] for r in DEPTHS],
    },
}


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
