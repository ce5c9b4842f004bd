"""One plot's record, laid out as people do. Each layout must give the clean file's readings."""

import datetime as dt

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
    sheet,
    split,
    times,
)

BODY = rows(DATES, Q, H)
FLOW = [["Date", "Flow (mm/d)"], *rows(DATES, Q)]
LEVEL = [["Date", "Water table depth (cm)"], *rows(DATES, DEPTH_CM)]
MONTHLY = [
    ["Month", "Discharge (mm/d)"],
    [dt.datetime(2021, 1, 1), 2.9],
    [dt.datetime(2021, 2, 1), 1.1],
]
NOISE = [3.0, 1.0, 4.0, 1.5, 5.0, 9.0, 2.0, 6.0, 5.0, 3.5]

LAYOUTS = {
    "clean": clean(),
    "titles": [["Polder Noord, drain discharge and head"], ["Measured by J. Smit"], [], *clean()],
    "title touching the header": [["Drain discharge"], *clean()],
    "long preamble": [[f"Note {n}: the weir was cleaned"] for n in range(80)] + clean(),
    "at C4": [[], [], [], *([None, None, *row] for row in clean())],
    "empty rows": [HEADERS, [], *BODY[:3], [], [], *BODY[3:]],
    "far below its header": [HEADERS, *[[]] * 9, *BODY],
    "empty columns": [[row[0], None, row[1], None, None, row[2]] for row in clean()],
    "units row": [["Date", "Discharge", "Head"], [None, "mm/d", "m"], *BODY],
    "units row in brackets": [["Date", "q", "h"], ["(dd/mm/yy)", "[mm/day]", "(m)"], *BODY],
    "units row with a dash": [["Date", "q", "h"], ["-", "mm/d", "m"], *BODY],
    "symbols, then units": [
        ["Date", "Discharge", "Head"],
        [None, "q", "h"],
        [None, "mm/d", "m"],
        *BODY,
    ],
    "symbols with units below": [
        ["Date", "Discharge", "Water table"],
        [None, "q (mm/d)", "h (m)"],
        *BODY,
    ],
    "names split over two rows": [
        ["Date", "Drain", "Water table"],
        [None, "discharge", "depth"],
        [None, "(mm/d)", "(cm)"],
        *rows(DATES, Q, DEPTH_CM),
    ],
    "units above the names": [[None, "mm/d", "m"], ["Date", "Discharge", "Head"], *BODY],
    "line breaks in headers": [
        ["Date", "Discharge\n(mm/d)", "Water table\ndepth\n(cm)"],
        *rows(DATES, Q, DEPTH_CM),
    ],
    "header repeated on each page": [*clean()[:5], HEADERS, *BODY[4:]],
    "header repeated after a gap": [*clean()[:5], [], ["Page 2"], HEADERS, *BODY[4:]],
    "continued beside": beside(clean()[:6], [HEADERS, *BODY[5:]]),
    "monthly table beside": beside(clean(), MONTHLY),
    "monthly table touching": beside(clean(), MONTHLY, gap=0),
    "monthly table below": [*clean(), [], *MONTHLY],
    "monthly table first": beside(MONTHLY, clean()),
    "monthly means of both": beside(
        clean(), [["Month", "q (mm/d)", "h (m)"], ["Jan", 2.9, 0.5], ["Feb", 2.0, 0.4]]
    ),
    "monthly means under a title": beside(
        [[], *clean()],
        [
            ["Monthly means"],
            HEADERS,
            [dt.datetime(2021, 1, 1), 2.9, 0.5],
            [dt.datetime(2021, 2, 1), 2.0, 0.4],
        ],
    ),
    "statistics beside": beside(
        clean(),
        [
            ["Statistic", "q (mm/d)", "h (m)"],
            ["Mean", 2.9, 0.5],
            ["Max", 6.12, 0.87],
            ["Min", 0.73, 0.31],
        ],
    ),
    "statistics above": [
        [None, "q (mm/d)", "h (m)"],
        ["Mean", 2.9, 0.5],
        ["Max", 6.12, 0.87],
        [],
        *clean(),
    ],
    "mean and total rows": [*clean(), ["Mean", 2.868, 0.566], ["Total", 28.68]],
    "mean row after a gap": [
        *clean(),
        [],
        ["Average:", 2.868, 0.566],
        ["St. dev.", 1.7, 0.2],
        ["n", 10, 10],
        ["CV", 0.6, 0.3],
    ],
    "unlabelled mean row": [*clean(), [None, 2.868, 0.566]],
    "unlabelled rounded mean row": [*clean(), [None, 2.87, 0.57]],
    "subtotals between": [*clean()[:6], ["Week 1 total", 21.58, 0.72], *BODY[5:]],
    "notes below": [
        *clean(),
        [],
        ["Note: the flow meter was replaced in March"],
        ["Source:", "field book 3"],
    ],
    "result below": [*clean(), [], ["K (m/d)", 0.8], ["Slope", 0.003]],
    "own derived columns": [
        [*HEADERS, "h′ (m)", "h* (m)", "q/h′ (1/d)", "Ka (m/d)", "K (m/d)", "h² (m2)"],
        *rows(DATES, Q, H, NOISE, NOISE, NOISE, NOISE, NOISE, NOISE),
    ],
    "other measurements": [
        [
            "Date",
            "Rainfall (mm/d)",
            "Drain flow (mm/d)",
            "Cumulative flow (mm)",
            "Ditch level (m)",
            "Head (m)",
            "Temp (°C)",
            "Remarks",
        ],
        *rows(DATES, NOISE, Q, NOISE, NOISE, H, NOISE, "ok"),
    ],
    "simulated beside observed": [
        ["Date", "Simulated flow (mm/d)", "Observed flow (mm/d)", "WTD sim (cm)", "WTD obs (cm)"],
        *rows(DATES, NOISE, Q, NOISE, DEPTH_CM),
    ],
    "weir head beside the water table": [
        ["Date", "Head over weir (cm)", "Flow (mm/d)", "Water table depth (cm)"],
        *rows(DATES, NOISE, Q, DEPTH_CM),
    ],
    "one flow in two units": [
        ["Date", "Q (l/s)", "q (mm/d)", "h (m)"],
        *rows(DATES, times(Q, 0.0463), Q, H),
    ],
    "one head in two units": [[*HEADERS, "Head (cm)"], *rows(DATES, Q, H, times(H, 100))],
    "depth and head": [["Date", "q (mm/d)", "Depth (cm)", "h (m)"], *rows(DATES, Q, DEPTH_CM, H)],
    "bucket and stopwatch": [
        ["Date", "Volume (l)", "Time (s)", "q (mm/d)", "h (m)"],
        *rows(DATES, 10, times(NOISE, 10), Q, H),
    ],
    "numbered rows": [["No.", *HEADERS], *rows(range(1, 11), DATES, Q, H)],
    "index without a header": [[None, *HEADERS], *rows(range(10), DATES, Q, H)],
    "dates without a header": [[None, *HEADERS[1:]], *BODY],
    "dates under another name": [["When", *HEADERS[1:]], *BODY],
    "newest first": [HEADERS, *BODY[::-1]],
    "flow and levels on two sheets": {"Flow": FLOW, "Levels": LEVEL},
    "flow and levels on default sheets": {"Sheet1": FLOW, "Sheet2": LEVEL},
    "flow and levels in two files": {"weir.csv:weir": FLOW, "well 3.csv:well 3": LEVEL},
    "flow and levels side by side": beside(FLOW, LEVEL),
    "flow and levels touching": beside(FLOW, LEVEL, gap=0),
    "flow above levels": [*FLOW, [], *LEVEL],
    "a rain sheet too": {
        "Flow": FLOW,
        "Rain": [["Date", "Measured (mm/d)"], *rows(DATES, NOISE)],
        "Levels": LEVEL,
    },
    "a ditch sheet too": {
        "Flow": FLOW,
        "Ditch": [["Date", "Water level (m)"], *rows(DATES, NOISE)],
        "Levels": LEVEL,
    },
    "the quantity in the sheet's name": {
        "Drain flow": [["Date", "Value (mm/d)"], *FLOW[1:]],
        "Water table depth": [["Date", "cm"], *LEVEL[1:]],
    },
    "a sheet for each year, in its own unit": {
        "2020": clean()[:6],
        "2021": [["Date", "q (cm/d)", "h (cm)"], *rows(DATES, times(Q, 0.1), times(H, 100))[5:]],
    },
    "flow and levels for each year": {
        "Flow 2020": FLOW[:6],
        "Flow 2021": [FLOW[0], *FLOW[6:]],
        "GWT 2020-21": LEVEL,
    },
    "a file for each year": {
        "polder_2020.csv:polder_2020": clean()[:6],
        "polder_2021.csv:polder_2021": [HEADERS, *BODY[5:]],
    },
    "overlapping downloads": {"a.csv:a": clean()[:8], "b.csv:b": [HEADERS, *BODY[4:]]},
    "an instructions sheet": {
        "Read me": [
            ["Column", "Meaning"],
            ["Date", "Day of the reading"],
            ["Discharge", "Flow at the outlet"],
            ["Head", "Water table above the drain"],
            ["Spacing", "Between drains"],
        ],
        "Data": clean(),
    },
    "a dictionary of units": {
        "Codes": [
            ["Name", "Unit", "Description"],
            ["q", "mm/d", "discharge"],
            ["h", "m", "head"],
            ["date", None, "day"],
        ],
        "Data": clean(),
    },
    "a summary sheet": {
        "Data": clean(),
        "Summary": [["Year", "Drain flow (mm)", "Mean WTD (cm)"], [2021, 28.7, 63]],
    },
    "a sheet of chart data": {"Data": clean(), "Chart": [["h (m)", "q (mm/d)"], *rows(H, Q)]},
    "a row for each quantity": [["Date", *DATES], ["Discharge (mm/d)", *Q], ["Head (m)", *H]],
    "a row for each value": [
        ["Date", "Parameter", "Value", "Unit"],
        *rows(DATES, "Discharge", Q, "mm/d"),
        *rows(DATES, "Rain", NOISE, "mm"),
        *rows(DATES, "Water table depth", DEPTH_CM, "cm"),
    ],
    "units in columns of their own": [
        ["Date", "Discharge", "Unit", "Head", "Unit"],
        *rows(DATES, Q, "mm/d", H, "m"),
    ],
    "units in the cells": [
        ["Date", "Discharge", "Head"],
        *rows(DATES, [f"{q} mm/d" for q in Q], [f"{h} m" for h in H]),
    ],
    "a row of explanations": [
        ["Date", "Discharge", "Head"],
        ["day of the reading", "flow at the outlet", "above the drains"],
        [None, "mm/d", "m"],
        *BODY,
    ],
    "a depth and a volume a day": [
        ["date", "tile_flow", "discharge", "wtd"],
        [None, "mm", "m3", "cm"],
        *rows(DATES, Q, NOISE, DEPTH_CM),
    ],
    "h over a weir": [
        ["Date", "h (cm)", "Q (mm/d)", "WTD (cm)"],
        *rows(DATES, times(Q, 2), Q, DEPTH_CM),
    ],
    "H is a depth": [["Date", "q (mm/d)", "H (cm)"], *rows(DATES, Q, DEPTH_CM)],
    "remarks that look like headers": [
        [*HEADERS, "Remarks"],
        *rows(DATES, Q, H, ["rain", "level", "flow", "K", "total"] * 2),
    ],
    "a copy of the sheet": {"Data": clean(), "Data (2)": clean()},
    "a sheet of calculations": {
        "North": clean(),
        "Calc": [[*HEADERS, "K (m/d)"], *rows(DATES, Q, H, NOISE)],
    },
    "own K on another sheet": {
        "North": clean(),
        "K": [["Date", "q/h (1/d)", "K (m/d)"], *rows(DATES, NOISE, NOISE)],
    },
    "a sheet for each season": {"19-20": clean()[:6], "Winter 2020-21": [HEADERS, *BODY[5:]]},
    "the year in a column": [
        ["Year", *HEADERS],
        *rows(2021, [f"{date:%d/%m}" for date in DATES], Q, H),
    ],
    "the year in the sheet's name": {
        "2021": [HEADERS, *rows([f"{date:%d/%m}" for date in DATES], Q, H)]
    },
    "a weather sheet": {
        "Flow": FLOW,
        "GWT": LEVEL,
        "Met": [["Date", "P (mm/d)", "E (mm/d)"], *rows(DATES, NOISE, NOISE)],
    },
    "potassium": {"Data": clean(), "Quality": [["Sample", "K (mg/l)"], *rows(range(10), NOISE)]},
    "depths with a minus sign": [
        ["Date", "q (mm/d)", "Water table depth (cm)"],
        *rows(DATES, Q, times(DEPTH_CM, -1)),
    ],
    "levels with a minus sign": [
        ["Date", "q (mm/d)", "GWL (cm)"],
        *rows(DATES, Q, times(DEPTH_CM, -1)),
    ],
    "a level that is a depth": [
        ["Date", "q (mm/d)", "Water level (cm)"],
        *rows(DATES, Q, DEPTH_CM),
    ],
    "a level that is a head": [["Date", "q (mm/d)", "Water table (m)"], *BODY],
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_a_layout_gives_the_clean_readings(name):
    result = read(LAYOUTS[name], drain_depth=1.2)
    assert_record(result.plot)
    assert not any((result.data.known, result.data.scenarios))
    assert len(result.data.plots) + len(result.data.holes) == 1


FLOW_HEADERS = """
DISCHARGE [MM/DAY] | discharge_mm_d | q_mm_per_day | flow_mmd | Flow, mm/d | Q mm/d | q(mm d-1)
| Drain flow in mm/day | Tile flow (mm day⁻¹) | Drainage rate (mm/d) | Drain discharge q (mm/d)
| Discharge (q) (mm/d) | Discharge, q [mm/d] | Daily drainage (mm) | Drain outflow (mm) |
q / mm/d | Discharge / mm d-1 | DrainFlow_mm_day | flow.mm.day | Débit (mm/j) | Caudal (mm/día)
| Vazão (mm/dia) | Dränabfluss [mm/Tag] | Draenabfluss (mm/d) | Afvoer (mm/etmaal) |
Total drain flow (mm/d) | Discharge (mm/d)* | Discharge - mm/d | Descarga del dren (mm/d) |
Outlet flow (mm/d) | Subsurface drain flow (mm/d) | Drain discharge rate (mm/24h) |
Discharge (l/m2/d)
"""
DEPTH_HEADERS = """
WTD (cm) | wtd_cm | WaterTableDepth_cm | Watertable depth (cm) | Depth to water table, cm |
Water table (cm below surface) | GWL (cm bgl) | Groundwater level (cm below ground) |
Grondwaterstand (cm-mv) | Grondwaterstand (cm -mv) | Flurabstand [cm] |
Profondeur de la nappe (cm) | Profundidad del nivel freático (cm) |
Profundidade do lençol freático (cm) | Midway water table depth (cm) |
Water table depth midway between drains (cm) | Depth of water table below soil surface (cm) |
Depth (cm) | Well 3 depth to water (cm) | Water table depth from surface (cm) | GW depth (cm) |
Grundwasserstand (cm u. GOK) | Niveau de la nappe (cm/sol) | Piezometer reading (cm) |
Observation well (cm) | Mid-spacing WTD [cm] | DTW cm
"""
HEAD_HEADERS = """
h (m) | H [m] | h_m | head_m | Hydraulic head h (m) | Head midway (m) |
Water table height above drains (m) | Water table (m above drain level) | h mid (m) | hm (m) |
Charge (m) | Carga hidráulica (m) | Opbolling (m) | Druckhöhe (m) |
Head above drain level, h (m) | Total head (m) |
Height of the water table above the drains midway between the drains (m) | Available head (m) |
Head (metres) | Hauteur de la nappe au-dessus des drains (m)
"""


@pytest.mark.parametrize("header", split(FLOW_HEADERS))
def test_a_name_for_the_discharge(header):
    result = read([["Date", header, "Head (m)"], *BODY])
    assert_record(result.plot)
    assert result.plot.name == "Sheet1"


@pytest.mark.parametrize("header", split(DEPTH_HEADERS))
def test_a_name_for_the_depth(header):
    assert_record(read([[*HEADERS[:2], header], *rows(DATES, Q, DEPTH_CM)], drain_depth=1.2).plot)


@pytest.mark.parametrize("header", split(HEAD_HEADERS))
def test_a_name_for_the_head(header):
    result = read([[*HEADERS[:2], header], *BODY])
    assert_record(result.plot)
    assert result.plot.name == "Sheet1"


HE = times(H, 0.1)


@pytest.mark.parametrize(
    ("midway", "at_drain"),
    [
        ("h (m)", "he (m)"),
        ("h (m)", "h_e (m)"),
        ("h (m)", "hₑ (m)"),
        ("Head (m)", "Entrance head he (m)"),
        ("Head midway (m)", "Head at the drain (m)"),
        ("Head (m)", "Head near drain (m)"),
        ("h mid (m)", "h drain (m)"),
        ("Total head (m)", "Entry head loss (m)"),
        ("Water table midway (m)", "Water table next to drain (m)"),
        ("Head (h) (m)", "Head (he) (m)"),
    ],
)
def test_a_name_for_the_entrance_head(midway, at_drain):
    plot = read([["Date", "q (mm/d)", midway, at_drain], *rows(DATES, Q, H, HE)]).plot
    assert_record(plot)
    assert list(plot.readings["he"]) == approx(HE)


def test_a_merged_header_over_the_levels_midway_and_at_the_drain():
    cells = [
        ["Date", "Discharge (mm/d)", "Water table depth (cm)"],
        [None, None, "midway", "at drain"],
        *rows(DATES, Q, DEPTH_CM, [120 - 100 * he for he in HE]),
    ]
    merges = ((0, 0, 1, 0), (0, 1, 1, 1), (0, 2, 0, 3))
    plot = read({"A": sheet("A", cells, merges=merges)}, drain_depth=1.2).plot
    assert_record(plot)
    assert list(plot.readings["he"]) == approx(HE)


def test_undated_rows_keep_their_order_and_their_repeats():
    cells = [
        ["q (mm/d)", "h (m)"],
        *rows([*Q, Q[0]], [*H, H[0]]),
        ["Mean"],
    ]
    assert_record(read(cells).plot, [*Q, Q[0]], [*H, H[0]], dates=None)


@pytest.mark.parametrize("label", ["Mean", "Total", "Average", "St.dev", "Moyenne", "n"])
def test_a_summary_row_under_numbered_rows_is_not_a_reading(label):
    cells = [["No.", "q (mm/d)", "h (m)"], *rows(range(1, 11), Q, H), [label, 2.5, 0.5]]
    assert_record(read(cells).plot, dates=None)
