"""Hole tests, as tables and as forms."""

import datetime as dt

import pytest
from pytest import approx

from tests.tables.support import (
    FALL_LEVELS,
    FALL_SECONDS,
    LEVELS,
    SECONDS,
    assert_fall,
    assert_test,
    beside,
    clean,
    read,
    rows,
    times,
)

HOLE_HEADERS = ["Hole", "Method", "Radius (cm)", "Hole depth (cm)", "Water table depth (cm)"]
HOLES = [HOLE_HEADERS, ["B1", "auger", 4, 240, 114]]
READINGS = [["Time (s)", "Level (cm)"], *rows(SECONDS, LEVELS)]
LABELS = [["Radius (cm)", 4], ["Hole depth (cm)", 240], ["Water table depth (cm)", 114]]
COLUMN = [round(240 - level, 1) for level in LEVELS]
DRAWDOWN = [round(level - 114, 1) for level in LEVELS]
STEPS = ["-", 1.2, 1.2, 1.1, 1.1, 1.0]


def first_only(value):
    return [value, *[None] * 5]


AUGER = {
    "two tables": {
        "Holes": HOLES,
        "Hole readings": [["Hole", *READINGS[0]], *rows("B1", SECONDS, LEVELS)],
    },
    "two tables on one sheet": [*HOLES, [], ["Hole", *READINGS[0]], *rows("B1", SECONDS, LEVELS)],
    "readings without a name": {"Holes": HOLES, "Readings": READINGS},
    "one table": [
        [*HOLE_HEADERS, *READINGS[0]],
        *rows("B1", "auger", 4, 240, 114, SECONDS, LEVELS),
    ],
    "geometry on the first row": [
        [*HOLE_HEADERS, *READINGS[0]],
        *rows(*map(first_only, HOLES[1]), SECONDS, LEVELS),
    ],
    "geometry on a row of its own": [
        [*HOLE_HEADERS, *READINGS[0]],
        HOLES[1],
        *rows(*[None] * 5, SECONDS, LEVELS),
    ],
    "labels above": [["Auger hole test"], *LABELS, [], *READINGS],
    "labels touching": [*LABELS, *READINGS],
    "labels beside": beside(READINGS, LABELS),
    "labels on the left": beside(LABELS, READINGS),
    "labels below": [*READINGS, [], *LABELS],
    "labels over their values": [[label[0] for label in LABELS], [4, 240, 114], [], *READINGS],
    "labels on another sheet": {"Hole": LABELS, "Readings": READINGS},
    "labels with units after": [
        ["r", 4, "cm"],
        ["Depth of hole", 2.4, "m"],
        ["Static water level", 114, "cm"],
        *READINGS,
    ],
    "labels in sentences": [
        ["r = 4 cm; hole depth = 240 cm; water table depth = 114 cm"],
        *READINGS,
    ],
    "a diameter": [["Diameter of the hole (mm):", 80], *LABELS[1:], *READINGS],
    "symbols after the labels": [
        ["Hole radius, r", 4, "cm"],
        ["Depth of hole (D)", 240, "cm"],
        ["Depth to water table W", 114, "cm"],
        *READINGS,
    ],
    "the book's form": [
        ["Nr.:", "Date:"],
        ["Location:", "Details:"],
        ["Depth of auger-hole D′", ": 240 cm below reference"],
        ["Depth of water table D1", ": 114 cm below reference"],
        ["D2 = D′ − D1", ": 126 cm"],
        ["Auger-hole radius", ": 4 cm"],
        ["Depth impermeable layer", ": D > ¼ D2"],
        [],
        ["t (s)", "H (cm)", "ΔH (cm)"],
        *rows(SECONDS, LEVELS, STEPS),
    ],
    "a form with its own result": [
        *LABELS,
        ["K (m/d)", 0.66],
        [],
        *READINGS,
        [],
        ["K =", 0.66, "m/d"],
    ],
    "a form with a date and a clock": [
        ["Date:", dt.datetime(2021, 5, 3), "Time:", dt.time(10, 30)],
        ["Observer:", "JS"],
        *LABELS,
        *READINGS,
    ],
    "own K for each step": [
        *LABELS,
        ["t (s)", "H (cm)", "Δt (s)", "K (m/d)"],
        *rows(SECONDS, LEVELS, 10, 0.66),
    ],
    "a mean under the readings": [*LABELS, *READINGS, ["Mean", 142.3]],
    "h is the depth": [*LABELS, ["t (s)", "h (cm)"], *READINGS[1:]],
    "H is the column": [*LABELS, ["t (s)", "H (cm)"], *rows(SECONDS, COLUMN)],
    "H and h": [*LABELS, ["t (s)", "H (cm)", "h (cm)"], *rows(SECONDS, LEVELS, COLUMN)],
    "H and the drawdown": [
        *LABELS,
        ["t (s)", "h (cm)", "H (cm)"],
        *rows(SECONDS, DRAWDOWN, LEVELS),
    ],
    "a drawdown": [*LABELS, ["t (s)", "Drawdown (cm)"], *rows(SECONDS, DRAWDOWN)],
    "y is the drawdown": [*LABELS, ["t (s)", "y (cm)"], *rows(SECONDS, DRAWDOWN)],
    "a reading": [*LABELS, ["Time (s)", "Reading (cm)"], *READINGS[1:]],
    "a water column": [*LABELS, ["t (s)", "Water column (cm)"], *rows(SECONDS, COLUMN)],
    "a water table depth that moves": [
        *LABELS,
        ["Time (s)", "Depth to water table (cm)"],
        *READINGS[1:],
    ],
    "unsorted": [*LABELS, READINGS[0], *(READINGS[i] for i in (3, 1, 6, 2, 5, 4))],
    "readings in rows": [*LABELS, [], ["Time (s)", *SECONDS], ["Level (cm)", *LEVELS]],
    "the depth below the water table": [
        LABELS[0],
        ["Depth of hole below water table (cm)", 126],
        LABELS[2],
        *READINGS,
    ],
    "depths from the surface": [
        LABELS[0],
        ["Hole depth below surface (cm)", 200],
        ["Water table depth below surface (cm)", 74],
        ["Reference height (cm)", 40],
        *READINGS,
    ],
    "French": [
        ["Méthode de la tarière"],
        ["Rayon du trou (cm)", 4],
        ["Profondeur du trou (cm)", 240],
        ["Profondeur de la nappe (cm)", 114],
        ["Temps (s)", "Niveau (cm)"],
        *READINGS[1:],
    ],
    "Dutch": [
        ["Boorgatenmethode"],
        ["Straal boorgat (cm)", 4],
        ["Diepte boorgat (cm)", 240],
        ["Grondwaterstand (cm)", 114],
        ["Tijd (s)", "Waterstand (cm)"],
        *READINGS[1:],
    ],
    "Spanish": [
        ["Radio del pozo (cm)", 4],
        ["Profundidad del pozo (cm)", 240],
        ["Nivel freático (cm)", 114],
        ["Tiempo (seg)", "Lectura (cm)"],
        *READINGS[1:],
    ],
}


@pytest.mark.parametrize("name", AUGER)
def test_an_auger_hole(name):
    result = read(AUGER[name])
    assert_test(result.hole)
    assert len(result.hole.runs) == 1
    assert not any((result.data.known, result.data.scenarios))
    assert len(result.data.plots) + len(result.data.holes) == 1


FALL_LABELS = [["Inversed auger-hole method"], ["r (cm)", 4], ["D' (cm)", 90]]
FALL_COLUMN = [90 - level for level in FALL_LEVELS]
INVERSED = {
    "H is the depth": [*FALL_LABELS, ["t (s)", "H (cm)"], *rows(FALL_SECONDS, FALL_LEVELS)],
    "H is the column": [*FALL_LABELS, ["t (s)", "H (cm)"], *rows(FALL_SECONDS, FALL_COLUMN)],
    "a falling water level": [
        *FALL_LABELS,
        ["t (s)", "Water level (cm)"],
        *rows(FALL_SECONDS, FALL_COLUMN),
    ],
    "the book's table": [
        ["Example of measurements with inversed auger-hole method (r = 4 cm, D′ = 90 cm)"],
        ["t (s)", "Ht (cm)", "ht = D′ − Ht (cm)", "ht + ½r (cm)"],
        *rows(FALL_SECONDS, FALL_LEVELS, FALL_COLUMN, [h + 2 for h in FALL_COLUMN]),
    ],
    "a method label": [
        ["Method:", "Porchet"],
        *FALL_LABELS[1:],
        ["t (s)", "h (cm)"],
        *rows(FALL_SECONDS, FALL_COLUMN),
    ],
}


@pytest.mark.parametrize("name", INVERSED)
def test_an_inversed_hole(name):
    hole = read(INVERSED[name]).hole
    assert_fall(hole)
    assert hole.method == "inversed"


SLOW = times(SECONDS, 2)


def form(name, seconds):
    return [["Hole:", name], *LABELS, READINGS[0], *rows(seconds, LEVELS)]


BOTH = [*HOLES, ["B2", "auger", 4, 240, 114]]
TWO_HOLES = {
    "names on first rows": {
        "Holes": BOTH,
        "Readings": [
            ["Hole", *READINGS[0]],
            *rows(first_only("B1"), SECONDS, LEVELS),
            *rows(first_only("B2"), SLOW, LEVELS),
        ],
    },
    "names under No.": {
        "Holes": BOTH,
        "Readings": [
            ["No.", *READINGS[0]],
            *rows("B1", SECONDS, LEVELS),
            *rows("B2", SLOW, LEVELS),
        ],
    },
    "names under Test": {
        "Holes": [["Test", *BOTH[0][1:]], *BOTH[1:]],
        "Readings": [
            ["Test", *READINGS[0]],
            *rows("B1", SECONDS, LEVELS),
            *rows("B2", SLOW, LEVELS),
        ],
    },
    "a sheet each": {"B1": form("B1", SECONDS)[1:], "B2": form("B2", SLOW)[1:]},
    "a sheet each and a list": {
        "Holes": BOTH,
        "Hole B1": READINGS,
        "Hole B2": form("B2", SLOW)[4:],
    },
    "a file each": {"B1.xlsx:Form": form("B1", SECONDS)[1:], "B2.xlsx:Form": form("B2", SLOW)[1:]},
    "forms stacked": [*form("B1", SECONDS), [], *form("B2", SLOW)],
    "forms stacked, touching": [*form("B1", SECONDS), *form("B2", SLOW)],
    "forms side by side": beside(form("B1", SECONDS), form("B2", SLOW)),
    "forms under titles": [
        ["Hole B1"],
        *form("", SECONDS)[1:],
        [],
        ["Hole B2"],
        *form("", SLOW)[1:],
    ],
    "forms under bare names": [["B1"], *form("", SECONDS)[1:], [], ["B2"], *form("", SLOW)[1:]],
    "pairs of columns": {
        "Holes": BOTH,
        "Readings": beside([["B1"], *READINGS], [["B2"], READINGS[0], *rows(SLOW, LEVELS)], gap=0),
    },
}


@pytest.mark.parametrize("name", TWO_HOLES)
def test_two_holes(name):
    holes = read(TWO_HOLES[name]).holes
    assert list(holes) == ["B1", "B2"]
    assert_test(holes["B1"])
    assert_test(holes["B2"], SLOW)


def test_a_column_for_each_hole():
    lower = [level + 5 for level in LEVELS]
    wide = [["Depth to water (cm)"], ["Time (s)", "B1", "B2"], *rows(SECONDS, LEVELS, lower)]
    holes = read({"Holes": BOTH, "Readings": wide}).holes
    assert_test(holes["B1"])
    assert_test(holes["B2"], levels=lower)


def test_a_form_never_takes_the_geometry_of_another():
    second = [row for row in form("B2", SLOW) if row[0] != "Radius (cm)"]
    for cells in ([*form("B1", SECONDS), [], *second], {"1": form("B1", SECONDS), "2": second}):
        assert read(cells).holes["B2"].runs[0].radius is None


def test_unnamed_forms_with_their_own_geometry_are_separate_holes():
    first, second = read([*form("", SECONDS)[1:], [], *form("", SLOW)[1:]]).data.holes
    assert_test(first)
    assert_test(second, SLOW)


TWO_RUNS = {
    "a run column": [
        *LABELS,
        ["Run", *READINGS[0]],
        *rows(1, SECONDS, LEVELS),
        *rows(2, SLOW, LEVELS),
    ],
    "the time starts again": [*LABELS, *READINGS, *rows(SLOW, LEVELS)],
    "tables under titles": [
        *LABELS,
        [],
        ["Run 1"],
        *READINGS,
        [],
        ["Run 2"],
        READINGS[0],
        *rows(SLOW, LEVELS),
    ],
    "tables side by side": [
        *LABELS,
        [],
        *beside([["Run 1"], *READINGS], [["Run 2"], READINGS[0], *rows(SLOW, LEVELS)]),
    ],
}


@pytest.mark.parametrize("name", TWO_RUNS)
def test_two_runs_in_one_hole(name):
    hole = read(TWO_RUNS[name]).hole
    assert_test(hole)
    assert_test(hole, SLOW, run=1)


@pytest.mark.parametrize("has_run_column", [True, False])
def test_a_deepened_hole_has_a_row_for_each_test(has_run_column):
    holes = [["Run", *HOLE_HEADERS], [1, *HOLES[1]], [2, "B1", None, None, 300]]
    readings = [
        ["Run", "Hole", *READINGS[0]],
        *rows(1, "B1", SECONDS, LEVELS),
        *rows(2, "B1", SLOW, LEVELS),
    ]
    start = 0 if has_run_column else 1
    hole = read({"Holes": [row[start:] for row in holes], "Readings": readings}).hole
    assert_test(hole)
    assert_test(hole, SLOW, geometry=(0.04, 3.0, 1.14), run=1)


LONG_SECONDS = [0, 30, 60, 90, 150, 210]
START = dt.datetime(2021, 5, 3, 23, 58)
MOMENTS = [START + dt.timedelta(seconds=s) for s in LONG_SECONDS]
TIMES = {
    "Time (min)": [s / 60 for s in LONG_SECONDS],
    "Time (mm:ss)": [f"{s // 60}:{s % 60:02}" for s in LONG_SECONDS],
    "Time (min:sec)": [dt.time(s // 60, s % 60) for s in LONG_SECONDS],
    "Time (min)  ": [f"{s // 60:02}:{s % 60:02}" for s in LONG_SECONDS],
    "Elapsed": [dt.timedelta(seconds=s) for s in LONG_SECONDS],
    "Elapsed time": [f"0:{s // 60:02}:{s % 60:02}" for s in LONG_SECONDS],
    "Duration": [dt.timedelta(hours=23, minutes=59, seconds=s) for s in LONG_SECONDS],
    "Time": [moment.time() for moment in MOMENTS],
    "Clock time": [f"{moment:%I:%M:%S %p}" for moment in MOMENTS],
    "Timestamp": MOMENTS,
    "Date time": [f"{moment:%d/%m/%Y %H:%M:%S}" for moment in MOMENTS],
    "t": [f"{s} s" for s in LONG_SECONDS],
    "T": [f"{s // 60}'{s % 60:02}\"" for s in LONG_SECONDS],
    "Seconds": LONG_SECONDS,
}


@pytest.mark.parametrize("header", TIMES)
def test_a_way_to_write_the_time(header):
    hole = read([*LABELS, [header, "Level (cm)"], *rows(TIMES[header], LEVELS)]).hole
    assert_test(hole, LONG_SECONDS)


@pytest.mark.parametrize(
    ("headers", "columns"),
    [
        (["Date", "Time"], [[m.date() for m in MOMENTS], [m.time() for m in MOMENTS]]),
        (["Time", "Elapsed (s)"], [[m.time().replace(second=0) for m in MOMENTS], LONG_SECONDS]),
        (
            ["Time (min)", "Time (s)"],
            [[s // 60 for s in LONG_SECONDS], [s % 60 for s in LONG_SECONDS]],
        ),
        (["min", "sec"], [[s // 60 for s in LONG_SECONDS], [s % 60 for s in LONG_SECONDS]]),
        (["Time (min)", "Time (s)"], [[s / 60 for s in LONG_SECONDS], LONG_SECONDS]),
        (["Time interval (s)", "Cumulative time (s)"], [[0, 30, 30, 30, 60, 60], LONG_SECONDS]),
    ],
)
def test_the_time_in_two_columns(headers, columns):
    assert_test(
        read([*LABELS, [*headers, "Level (cm)"], *rows(*columns, LEVELS)]).hole, LONG_SECONDS
    )


def test_minutes_and_seconds_under_a_bare_header_are_read_with_a_warning():
    result = read([*LABELS, ["Time", "Level (cm)"], *rows(TIMES["Time (mm:ss)"], LEVELS)])
    assert_test(result.hole, LONG_SECONDS)
    assert '--column "time=Sheet1!A (hh:mm)"' in result.note("time-format-assumed").message


def test_a_plain_header_outranks_the_direction():
    cells = [["Method", "auger"], *LABELS, ["t (s)", "Depth to water (cm)"], *rows(SECONDS, COLUMN)]
    assert read(cells).hole.runs[0].measured == "level"


def test_a_falling_level_with_no_method_and_no_water_table_is_refused():
    assert (
        read([*LABELS[:2], ["t (s)", "H (cm)"], *READINGS[1:]]).hole.refusal.code == "level-unclear"
    )


def test_a_column_for_each_run():
    cells = [
        *LABELS,
        [None, "Level (cm)"],
        ["Time (s)", "Test 1", "Test 2"],
        *rows(SECONDS, LEVELS, LEVELS),
    ]
    assert_test(read(cells).hole, run=1)


def test_times_without_a_unit_are_refused():
    refusal = read([*LABELS, ["Time", "Level (cm)"], *READINGS[1:]]).hole.refusal
    assert (refusal.code, refusal.cell) == ("no-unit", "Sheet1!A4")


def test_centimetres_headed_as_metres_are_refused_with_the_likely_unit():
    refusal = read([*LABELS, ["Time (s)", "Level (m)"], *READINGS[1:]]).hole.refusal
    assert refusal.code == "implausible-unit"
    assert '"Level (cm)"' in refusal.message


def test_a_lost_decimal_mark_is_left_out():
    result = read([*LABELS, *READINGS[:3], [20, 1428], *READINGS[4:]])
    assert_test(result.hole, [0, 10, 30, 40, 50], [*LEVELS[:2], *LEVELS[3:]])
    assert result.note("out-of-scale").cell == "Sheet1!B7"


def test_holes_and_drains_share_a_workbook():
    result = read({"Drains": clean(), "B1": form("B1", SECONDS)})
    assert_test(result.hole)
    assert len(result.plot.readings) == 10


K = [0.31, 1.2, 0.55, 0.08, 0.9]
NAMES = ["a", "b", "c", "d", "e"]
SURVEYS = {
    "one column": [["K (m/d)"], *rows(K)],
    "a title and a mean": [
        ["Survey of 2021"],
        ["Hole", "K (m/d)"],
        *rows(NAMES, K),
        ["Geometric mean", 0.43],
        ["St. dev.", 0.4],
    ],
    "an unlabelled mean": [["Hole", "K (m/d)"], *rows(NAMES, K), [None, 0.608]],
    "other units": [["Sample", "Ksat (cm/h)"], *rows(NAMES, times(K, 100 / 24))],
    "two units": [
        ["No", "K (m/s)", "K (m/d)", "log K"],
        *rows(NAMES, [k / 86400 for k in K], K, -1),
    ],
    "a power of ten in the unit": [
        ["Bohrung", "kf (10⁻⁶ m/s)"],
        *rows(NAMES, times(K, 1e6 / 86400)),
    ],
    "with geometry": [
        [
            "Hole",
            "Date",
            "Method",
            "Radius (cm)",
            "Hole depth (cm)",
            "Water table depth (cm)",
            "K (m/d)",
        ],
        *rows(NAMES, dt.datetime(2021, 5, 3), "auger", 4, 200, 80, K),
    ],
    "with a plot and a depth": [
        ["Plot", "Date", "Depth (cm)", "Hydraulic conductivity K (m/day)"],
        *rows("A", dt.datetime(2021, 5, 3), 80, K),
    ],
    "with Ernst's working": [
        ["Hole", "r (cm)", "H (cm)", "y (cm)", "Δy (cm)", "t (s)", "C", "K (m/d)"],
        *rows(NAMES, 4, 126, 28, 5.6, 50, 6, K),
    ],
    "a column for each soil": [
        ["K clay (m/d)", "K loam (m/d)"],
        [K[0], K[3]],
        [K[1], K[4]],
        [K[2]],
    ],
    "several holes at a site": [["Site", "K (m/d)"], *rows([*"NNNSS"], K)],
    "numbered anew on each sheet": {
        "Clay": [["No", "K (m/d)"], *rows([1, 2, 3], K[:3])],
        "Loam": [["No", "K (m/d)"], *rows([1, 2], K[3:])],
    },
    "means beside": beside(
        [["Hole", "K (m/d)"], *rows(NAMES, K)],
        [["Soil", "Mean K (m/d)"], ["clay", 0.5], ["loam", 0.7]],
    ),
    "ranked beside": beside(
        [["Hole", "K (m/d)"], *rows(NAMES, K)], [["Rank", "K (m/d)"], *rows(range(5), sorted(K))]
    ),
    "on its side": [["Hole", *NAMES], ["K (m/d)", *K]],
    "a method in the header": [["Location", "K auger hole (m/d)"], *rows(NAMES, K)],
}


@pytest.mark.parametrize("name", SURVEYS)
def test_a_survey_of_known_k(name):
    data = read(SURVEYS[name]).data
    assert [known.k for known in data.known] == approx(K, rel=1e-6)
    assert len({known.name for known in data.known}) == 5
    assert not any((data.holes, data.plots))
    assert all(known.site.y is None for known in data.known)
