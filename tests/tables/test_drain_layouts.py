"""One plot's record, laid out as people do. Each layout must give the clean file's readings."""

import pytest
from pytest import approx

from tests.tables.layouts.one_plot import BODY, LAYOUTS, NOISE
from tests.tables.support import (
    DATES,
    DEPTH_CM,
    HEADERS,
    H,
    Q,
    assert_record,
    read,
    rows,
    sheet,
    split,
    times,
)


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


@pytest.mark.parametrize(
    "headers",
    [
        ["Infiltration rate (mm/d)", "h (m)"],
        ["q × 10 (mm/d)", "h (m)"],
        ["q (mm/d)", "Sensor depth (m)"],
        ["q (mm/d)", "Water table height above barrier (m)"],
        ["q (mm/d) (cm/d)", "h (m)"],
    ],
)
def test_a_header_that_means_something_else_is_not_taken(headers):
    assert read([["Date", *headers], *BODY], drain_depth=1.2).plot.refusal


def test_a_foreign_table_under_undated_rows_is_named():
    result = read([HEADERS[1:], *rows(Q, H), [], ["Volts", "Litres"], *rows(NOISE, H)])
    assert_record(result.plot, dates=None)
    assert result.note("table-ends").cell == "Sheet1!A13"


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
