"""Hole tests, as tables and as forms."""

import datetime as dt
from collections import Counter

import pytest
from pytest import approx

from tests.tables.layouts.holes import (
    AUGER,
    BOTH,
    COLUMN,
    HOLE_HEADERS,
    HOLES,
    INVERSED,
    LABELS,
    READINGS,
    SLOW,
    TWO_HOLES,
    TWO_RUNS,
    form,
)
from tests.tables.layouts.surveys import SURVEYS, K
from tests.tables.support import (
    LEVELS,
    SECONDS,
    assert_fall,
    assert_test,
    clean,
    read,
    rows,
)


@pytest.mark.parametrize("name", AUGER)
def test_an_auger_hole(name):
    result = read(AUGER[name])
    assert_test(result.hole)
    assert len(result.hole.runs) == 1
    assert not any((result.data.known, result.data.scenarios))
    assert len(result.data.plots) + len(result.data.holes) == 1


@pytest.mark.parametrize("name", INVERSED)
def test_an_inversed_hole(name):
    hole = read(INVERSED[name]).hole
    assert_fall(hole)
    assert hole.method == "inversed"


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


@pytest.mark.parametrize(
    ("clock", "minutes"),
    [
        ("14:00 16:00 18:00 8:00 10:00 12:00", [0, 120, 240, 1080, 1200, 1320]),
        ("12:40 12:50 12:59 1:10 1:20 1:30", [0, 10, 19, 30, 40, 50]),
    ],
)
def test_a_clock_turns_over(clock, minutes):
    hole = read([*LABELS, ["Clock", "Level (cm)"], *rows(clock.split(), LEVELS)]).hole
    assert_test(hole, [60 * each for each in minutes])


def test_a_mistyped_time_starts_no_run():
    result = read([*LABELS, READINGS[0], *rows([0, 10, 20, 3, 40, 50], LEVELS)])
    assert_test(result.hole, [0, 10, 20, 40, 50], [*LEVELS[:3], *LEVELS[4:]])
    assert result.note("time-out-of-order").cell == "Sheet1!B8"


def test_intervals_in_place_of_times_are_refused():
    hole = read([*LABELS, READINGS[0], *rows([0, 10, 10, 10, 10, 10], LEVELS)]).hole
    assert hole.refusal.code == "conflicting-rows"


def test_holes_numbered_anew_in_each_group_stay_apart():
    readings = [
        ["Group", "Hole", *READINGS[0]],
        *rows("N", 1, SECONDS, LEVELS),
        *rows("S", 1, SLOW, LEVELS),
    ]
    holes = read([*LABELS, *readings]).holes
    assert_test(holes["1 (N)"])
    assert_test(holes["1 (S)"], SLOW)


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


@pytest.mark.parametrize("name", SURVEYS)
def test_a_survey_of_known_k(name):
    data = read(SURVEYS[name]).data
    assert [known.k for known in data.known] == approx(K, rel=1e-6)
    assert len({known.name for known in data.known}) == 5
    assert not any((data.holes, data.plots))
    assert all(known.site.y is None for known in data.known)


@pytest.mark.parametrize(
    "cells",
    [
        ["5:00", "5:30", "6:00", "6:30", "7:00", "7:30"],
        [dt.time(0, minute) for minute in range(0, 60, 10)],
    ],
)
def test_an_early_clock_time_may_be_minutes_and_seconds(cells):
    result = read([*LABELS, ["Time", "Level (cm)"], *rows(cells, LEVELS)])
    assert "factor of 60" in result.note("time-format-assumed").message


GEOMETRY = ["Hole", "Method", "Radius (cm)", "Hole depth (cm)", "Water table depth (cm)"]


def one_row_each(headers, *tests):
    return read([[*GEOMETRY, *headers], *([name, "auger", 4, 240, 114, *r] for name, *r in tests)])


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        (["Initial level (cm)", "Final level (cm)", "Time (s)"], [145.2, 139.6, 50]),
        (["Time (mm:ss)", "Level at start (m)", "Level at end (mm)"], ["0:50", 1.452, 1396]),
        (["y0 (cm)", "yt (cm)", "Δt (s)"], [31.2, 25.6, 50]),
        (["Initial drawdown (cm)", "Final drawdown (cm)", "Duration (s)"], [31.2, 25.6, 50]),
        (["H0 (cm)", "Ht (cm)", "t (s)"], [145.2, 139.6, 50]),
        (["h0 (cm)", "ht (cm)", "t (s)"], [94.8, 100.4, 50]),
    ],
)
@pytest.mark.parametrize("names", ["A", "AB", "AAB", "AAAA"])
def test_a_test_in_one_row(headers, cells, names):
    result = one_row_each(headers, *([name, *cells] for name in names))
    assert {name: len(hole.runs) for name, hole in result.holes.items()} == Counter(names)
    for hole in result.holes.values():
        assert_test(hole, [0, 50], [145.2, 139.6], run=-1)
    assert not result.warnings
    assert not result.tables[0].ignored


@pytest.mark.parametrize("name", ["Total", "Mean"])
def test_a_summary_under_tests_in_one_row_is_no_hole(name):
    tests = [["A", 145.2, 139.6, 50], ["B", 150, 141, 50], [name, 147.6, 140.3, 50]]
    result = one_row_each(["Initial level (cm)", "Final level (cm)", "Time (s)"], *tests)
    assert list(result.holes) == ["A", "B"]
    assert result.tables[0].left_out == {"mean or total row": 1}


def test_a_test_in_one_row_that_cannot_be_used_is_counted():
    tests = [[145.2, 139.6, 50], [146, None, 50], [147, 141, None], [148, 142, 0]]
    headers = ["Initial level (cm)", "Final level (cm)", "Time (s)"]
    result = one_row_each(headers, *(["A", *test] for test in tests))
    assert len(result.hole.runs) == 1
    assert result.tables[0].left_out == {
        "no level": 1,
        "no time": 1,
        "no time between the readings": 1,
    }


def test_a_first_level_beside_a_series_of_readings_makes_no_runs():
    table = rows("A", "auger", 4, 240, 114, SECONDS, LEVELS[0], LEVELS)
    assert_test(read([[*GEOMETRY, "t (s)", "H0 (cm)", "Ht (cm)"], *table]).hole)


def test_levels_at_both_ends_of_each_interval_are_one_hole():
    headers = ["t (s)", "Initial level (cm)", "Final level (cm)"]
    hole = read([*LABELS, headers, *rows(SECONDS[1:], LEVELS[:-1], LEVELS[1:])]).hole
    assert_test(hole, SECONDS[:-1], LEVELS[1:])


def test_the_time_of_day_is_not_the_time_between_two_readings():
    headers = ["Initial level (cm)", "Final level (cm)", "Time"]
    hole = one_row_each(headers, ["A", 145.2, 139.6, dt.time(10, 15)]).hole
    assert (hole.refusal.code, hole.refusal.cell) == ("no-times", "Sheet1!H1")


def test_holes_under_an_unknown_header_are_not_pooled_in_silence():
    readings = [*rows("P", SECONDS, LEVELS), *rows("Q", SECONDS, LEVELS)]
    cells = [*LABELS, ["Reikä", *READINGS[0]], *readings]
    assert '--column "hole=Sheet1!A"' in read(cells).note("column-not-used").message
    assert list(read(cells, column=["hole=Sheet1!A"]).holes) == ["P", "Q"]
