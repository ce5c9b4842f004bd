"""What a cell may hold in place of a plain number, and columns in the wrong unit."""

import datetime as dt

import pytest
from pytest import approx

from kfield.loaders.files.builder import Fault
from tests.tables.support import (
    DATES,
    DEPTH_CM,
    HEADERS,
    H,
    Q,
    assert_record,
    clean,
    read,
    read_files,
    rows,
    times,
)


def with_third(column, value):
    cells = clean()
    cells[3][column] = value
    return read(cells)


def assert_third_left_out(result, reason):
    assert_record(result.plot, *([*each[:2], *each[3:]] for each in (Q, H, DATES)))
    assert result.plot.dropped == {reason: 1}


@pytest.mark.parametrize(
    "spelling", ["4,27", "4.27", " 4,27 ", "4,27 mm/d", "0,427 cm/d", "4.27e0", "+4.27", "4,27E+00"]
)
def test_a_number_as_text(spelling):
    result = with_third(1, spelling)
    assert_record(result.plot)
    assert not result.notes


@pytest.mark.parametrize("spelling", ["1 234,5", "1\u00a0234,5", "1.234,5", "1,234.5", "1'234.5"])
def test_grouped_digits(spelling):
    cells = [["Q (l/h)", "h (m)"], [spelling, 0.9], [900, 0.8], [700, 0.7]]
    assert read(cells, spacing=20, drain_length=240).plot.readings["q"][0] == approx(
        1234.5 * 0.024 / 4800
    )


def test_a_comma_before_three_digits_is_judged_by_the_size_of_the_values():
    assert list(
        read([["q (mm/d)", "h (m)"], ["4,270", 0.9], ["3,100", 0.8]]).plot.readings["q"]
    ) == approx([0.00427, 0.0031])
    cells = [["q (mm/d)", "h (mm)"], [5, "1,050"], [4, 950], [3, 800]]
    assert read(cells).plot.readings["h"][0] == approx(1.05)


@pytest.mark.parametrize(
    ("value", "reason"),
    [
        (None, "no water level"),
        *(
            (mark, "water level marked as missing")
            for mark in ("NAN", "NaN", "n/a", "-", "—", -9999, "-9999", -999.9)
        ),
        ("dry", "water level marked as dry"),
        *((mark, "water level is an error value") for mark in ("#N/A", Fault("#DIV/0!"))),
    ],
)
def test_a_missing_value_is_counted_by_its_reason(value, reason):
    result = with_third(2, value)
    assert_third_left_out(result, reason)
    assert not result.warnings


@pytest.mark.parametrize(
    ("value", "code", "reason"),
    [
        ("0.4?", "doubtful-value", "is not a plain number"),
        ("<0.1", "doubtful-value", "is not a plain number"),
        ("0.4-0.5", "doubtful-value", "is not a plain number"),
        ("frozen", "doubtful-value", "is not a plain number"),
        (True, "doubtful-value", "is not a plain number"),
        (Fault(), "uncalculated-formula", "is a formula with no value"),
        (dt.datetime(2021, 4, 2), "number-became-date", "was turned into a date"),
        (673, "out-of-scale", "is out of scale"),
        (44288, "out-of-scale", "is out of scale"),
    ],
)
@pytest.mark.parametrize(("column", "noun"), [(1, "discharge"), (2, "water level")])
def test_a_doubtful_value_is_left_out_and_named(column, noun, value, code, reason):
    result = with_third(column, value)
    assert_third_left_out(result, f"{noun} {reason}")
    assert (result.note(code).level, result.note(code).cell) == (
        "warning",
        f"Sheet1!{'ABC'[column]}4",
    )


def test_a_true_peak_is_not_a_slip():
    flows = [45.0, *times(Q[1:], 0.1)]
    assert_record(read([HEADERS, *rows(DATES, flows, H)]).plot, flows)


def test_a_sand_among_clays_is_kept_and_a_lost_mark_is_not():
    clays = [["K (m/d)"], *rows([0.03, 0.05, 0.12, 0.08, 0.11])]
    assert len(read([*clays, [15]]).data.known) == 6
    assert read([*clays, [673]]).note("out-of-scale").cell == "Sheet1!A7"


def test_a_thousand_alike_warnings_are_one_note():
    cells = [HEADERS[1:], *rows(Q, H), *[["<0.1", 0.2]] * 1000]
    (note,) = read(cells).notes
    assert note.cell == "Sheet1!A12"
    assert "1,000" in note.message
    assert "A13" in note.message


def test_a_column_of_formulas_without_values_says_to_save_the_file():
    result = read([HEADERS, *rows(DATES, Fault(), H)])
    assert "save it once" in result.plot.refusal.message


@pytest.mark.parametrize(
    ("headers", "columns", "code", "advice"),
    [
        (["q", "h (m)"], [Q, H], "no-unit", '"discharge=Sheet1!A (mm/d)"'),
        (["q (mm/d)", "Head"], [Q, times(H, 100)], "no-unit", '"Head (cm)"'),
        (["q (furlongs)", "h (m)"], [Q, H], "no-unit", '"furlongs"'),
        (["q (mm)", "h (m)"], [Q, H], "no-unit", "mm/d"),
        (["q (mm/d)", "Head (m)"], [Q, times(H, 100)], "implausible-unit", '"Head (cm)"'),
        (["q (mm/d)", "Head (cm)"], [Q, H], "implausible-unit", '"Head (m)"'),
        (["q (m/d)", "h (m)"], [Q, H], "implausible-unit", '"q (mm/d)"'),
        (["q (mm/d)", "h (m)"], [times(Q, 0.001), H], "implausible-unit", '"q (m/d)"'),
        (["q (mm/d)", "WTD (m)"], [Q, DEPTH_CM], "implausible-unit", '"WTD (cm)"'),
        (["Q (l/s)", "h (m)"], [Q, H], "plot-lacks-value", "--drain-length"),
        (["q (mm/d)", "GWL (m amsl)"], [Q, H], "plot-lacks-value", "Plots table"),
        (
            ["q (mm/d)", "Level (m)"],
            [Q, [0.5, 0.9, 0.3, 0.6, 0.4] * 2],
            "level-unclear",
            '"head=Sheet1!B"',
        ),
    ],
)
def test_a_column_that_cannot_be_trusted_is_refused_with_its_remedy(headers, columns, code, advice):
    plot = read([headers, *rows(*columns)], drain_depth=1.2, spacing=20).plot
    assert plot.refusal.code == code
    assert advice in plot.refusal.message
    assert plot.refusal.cell in ("Sheet1!A1", "Sheet1!B1")
    assert sum(plot.dropped.values()) == 10


def test_depths_need_the_drain_depth():
    refusal = read([["q (mm/d)", "WTD (cm)"], *rows(Q, DEPTH_CM)]).plot.refusal
    assert "--drain-depth" in refusal.message


def test_a_drain_radius_in_the_wrong_unit_is_refused():
    plots = [["Spacing (m)", "Drain radius (m)"], [20, 5]]
    refusal = read({"Plots": plots, "Drains": clean()}).plot.refusal
    assert (refusal.cell, '"Drain radius (cm)"' in refusal.message) == ("Plots!B2", True)


@pytest.mark.parametrize(
    ("unit", "in_cubic_metres_a_day"),
    [("m³/d", 1), ("L/s", 86.4), ("l/min", 1.44), ("gpm", 5.450993)],
)
def test_a_volume_is_spread_over_the_spacing_and_the_length(unit, in_cubic_metres_a_day):
    volumes = times(Q, 20 * 150 / 1000 / in_cubic_metres_a_day)
    cells = [["Date", f"Q ({unit})", "h (m)"], *rows(DATES, volumes, H)]
    assert_record(read(cells, spacing=20, drain_length=150).plot)
    assert_record(read([["Drained area (ha)", 0.3], *cells]).plot)


def test_us_units():
    cells = [
        ["Date", "Flow (in/day)", "WTD (ft)"],
        *rows(DATES, times(Q, 1 / 25.4), times(DEPTH_CM, 1 / 30.48)),
    ]
    assert_record(read(cells, drain_depth=1.2).plot)


@pytest.mark.parametrize(
    "header", ["Water table elevation (m)", "GWL (m a.s.l.)", "Level (m)", "Peil (m NAP)"]
)
@pytest.mark.parametrize("drain", [212.4, -5.6, 0.4])
def test_elevations_become_heads(header, drain):
    book = {
        "Plots": [["Spacing (m)", "Drain elevation (m)"], [20, drain]],
        "Drains": [[*HEADERS[:2], header], *rows(DATES, Q, [drain + head for head in H])],
    }
    assert_record(read(book).plot)


def test_a_vague_level_is_stated():
    result = read([["q (mm/d)", "Level (cm)"], *rows(Q, DEPTH_CM)], drain_depth=1.2)
    assert "depth below the surface" in result.note("level-inferred").message
    assert result.tables[0].columns[1].role == "water-table-depth"


def test_a_depth_that_grows_with_the_flow_is_doubted():
    result = read([["q (mm/d)", "Water table depth (m)"], *rows(Q, H)], drain_depth=1.2)
    assert '"head=Sheet1!B"' in result.note("level-against-flow").message


def test_a_rival_column_that_is_passed_over_is_named():
    result = read([[*HEADERS, "Head corrected (m)"], *rows(DATES, Q, H, times(H, 1.1))])
    assert_record(result.plot)
    assert result.note("column-not-used").cell == "Sheet1!D1"


def test_events_and_exclusions():
    marks = [None, "x", "no", True, 0, "yes", "leak", None, "FALSE", 1]
    result = read(
        [[*HEADERS, "Event", "Exclude"], *rows(DATES, Q, H, [*"aaaabbbb", None, 7], marks)]
    )
    assert list(result.plot.readings["event"]) == [0, 0, 0, 0, 1, 1, 1, 1, -1, 2]
    assert list(result.plot.readings["excluded"].to_numpy().nonzero()[0]) == [1, 3, 5, 6, 9]
    assert result.note("exclude-unclear").cell == "Sheet1!E8"


def test_every_reading_keeps_its_cells():
    plot = read([[], [None, *HEADERS], *([None, *row] for row in clean()[:0:-1])]).plot
    first = plot.readings.iloc[0]
    assert [plot.locate(first[name]).cell for name in ("q_at", "h_at")] == [
        "Sheet1!C12",
        "Sheet1!D12",
    ]


def lines(separator, decimal, date_format="%Y-%m-%d"):
    return [
        separator.join([f"{date:{date_format}}", *(str(v).replace(".", decimal) for v in values)])
        for date, *values in clean()[1:]
    ]


EXPORTS = {
    "semicolons in UTF-16": (
        "utf-16",
        ["Datum;Abfluss (mm/d);Druckhöhe (m)", *lines(";", ",", "%d.%m.%Y")],
    ),
    "a byte-order mark": ("utf-8-sig", [",".join(HEADERS), *lines(",", ".")]),
    "tabs": ("utf-8", ["\t".join(HEADERS), *lines("\t", ",")]),
    "Campbell": (
        "cp1252",
        [
            '"TOA5","CR1000","CR1000","1234","CR1000.Std.32","CPU:drain.CR1","5120","Daily"',
            '"TIMESTAMP","Flow_Avg","Head_Avg","T107_C"',
            '"TS","mm/d","m","°C"',
            '"","Avg","Avg","Smp"',
            *(f"{line},4.5" for line in lines(",", ".", '"%Y-%m-%d %H:%M:%S"')),
        ],
    ),
    "HOBO": (
        "cp1252",
        [
            '"Plot Title: 10542"',
            '"#","Date Time, GMT+01:00","Flow, mm/d (LGR S/N: 10542, SEN S/N: 10542)",'
            '"Water Level, meters (LGR S/N: 10542)","Temp, °C (LGR S/N: 10542)"',
            *(f"{n},{line},4.5" for n, line in enumerate(lines(",", ".", "%m/%d/%y %I:%M:%S %p"))),
        ],
    ),
    "Solinst": (
        "cp1252",
        [
            "Serial_number:",
            "2041234",
            "Location:",
            "North",
            "LEVEL",
            "UNIT: m",
            "Offset: 0.000000 m",
            "TEMPERATURE",
            "UNIT: °C",
            "Date,Flow (mm/d),LEVEL,TEMPERATURE",
            *(f"{line},4.5" for line in lines(",", ".", "%Y/%m/%d")),
        ],
    ),
    "Diver": (
        "cp1252",
        [
            "Data file for DataLogger.",
            "==========",
            "DATE       : 20/01/2021",
            "[Logger settings]",
            "  Location  =Well 3",
            "  Sample period =T24",
            "[Channel 1]",
            "  Identification =WATER HEAD",
            "  Reference level =400.000 cm",
            "",
            "Date/time;Flow[mm/d];Water head[m];Temperature[°C]",
            *(f"{line};4,5" for line in lines(";", ",", "%Y/%m/%d %H:%M:%S")),
            "END OF DATA FILE OF DATALOGGER FOR WINDOWS",
        ],
    ),
}


@pytest.mark.parametrize("name", EXPORTS)
def test_a_text_export(name, tmp_path):
    encoding, text = EXPORTS[name]
    path = tmp_path / "export.csv"
    path.write_bytes("\r\n".join(text).encode(encoding))
    result = read_files(path)
    assert_record(result.plot)
    assert not result.warnings
