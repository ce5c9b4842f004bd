"""--column, the Design tables, hidden parts, refusals, and the account of the reading."""

import datetime as dt
import math

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from kfield.notes import InputError
from tests.tables.support import (
    DATES,
    DEPTH_CM,
    HEADERS,
    LEVELS,
    SECONDS,
    H,
    Q,
    assert_record,
    assert_test,
    clean,
    read,
    read_files,
    rows,
    sheet,
    times,
)

STRANGE = [["Päivä", "Virtaama", "Korkeus"], *rows(DATES, Q, H)]


@pytest.mark.parametrize(
    "column",
    [
        ["discharge=Virtaama (mm/d)", "head=Korkeus (m)", "date=Päivä"],
        ["q=virtaama [mm/d]", "h=KORKEUS (m)"],
        ["discharge=Sheet1!B (mm/d)", "head=Sheet1!C (m)", "date=Sheet1!A"],
        ["drains.discharge=book.xlsx:Sheet1!B (mm/d)", "Drains.head=book.xlsx:Korkeus (m)"],
    ],
)
def test_columns_are_named_by_header_or_letter(column):
    result = read([["Mittaukset"], [], *STRANGE], column=column)
    assert_record(result.plot)
    assert "set by --column" in result.tables[0].columns[1].inferred


def test_a_table_without_headers():
    column = ["date=Sheet1!A", "discharge=Sheet1!B (mm/d)", "head=Sheet1!C (m)"]
    assert_record(read(STRANGE[1:], column=column).plot)


def test_the_option_outranks_a_header_and_its_unit():
    cells = [[*HEADERS, "Level (m)"], *rows(DATES, Q, 0.5, DEPTH_CM)]
    assert_record(read(cells, column="water-table-depth=Level (cm)", drain_depth=1.2).plot)


def test_two_wells_are_refused_until_the_option_picks_one():
    cells = [
        ["Date", "q (mm/d)", "WTD east (cm)", "WTD west (cm)"],
        *rows(DATES, Q, times(DEPTH_CM, 0.9), DEPTH_CM),
    ]
    refusal = read(cells, drain_depth=1.2).plot.refusal
    assert (refusal.code, refusal.cell) == ("ambiguous-column", "Sheet1!D1")
    assert_record(read(cells, drain_depth=1.2, column="water-table-depth=Sheet1!D").plot)


def test_the_option_reads_a_holes_columns():
    holes = [["Reikä", "Säde", "Syvyys", "Pohjavesi"], ["B1", 4, 240, 114]]
    readings = [["Reikä", "Aika", "Taso"], *rows("B1", SECONDS, LEVELS)]
    column = [
        "hole=Reikä",
        "radius=Säde (cm)",
        "hole-depth=Syvyys (cm)",
        "water-table-depth=Pohjavesi (cm)",
        "time=Aika (s)",
        "level=Taso (cm)",
    ]
    assert_test(read({"A": holes, "B": readings}, column=column).hole)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("discharge", "ROLE=WHERE"),
        ("speed=Virtaama", "is not a role"),
        ("wells.head=Korkeus", "is not a table"),
        ("head=Nowhere", 'no table has a column "Nowhere"'),
        ("head=Other!C", 'no sheet "Other"'),
        ("head=Sheet1!C (ells)", '"ells" is not a unit'),
    ],
)
def test_a_wrong_option_says_what_is_wrong(typed, cause):
    with pytest.raises(InputError, match=cause):
        read(STRANGE, column=typed)


def test_no_table_is_refused_with_the_headers_that_were_seen():
    with pytest.raises(InputError, match=r'Sheet1!A1.*"Virtaama".*--column'):
        read(STRANGE)


def test_flow_alone_is_refused():
    assert read([row[:2] for row in clean()]).plot.refusal.code == "readings-incomplete"


def test_a_file_that_adds_nothing_is_named():
    result = read({"Drains": clean(), "other.csv:other": STRANGE})
    assert result.note("file-not-used").file == "other.csv"


def test_a_sheet_of_numbers_that_adds_nothing_is_named():
    assert read({"2020": clean(), "2021": STRANGE}).note("sheet-not-used").cell == "2021!A1"


def test_a_footnote_among_the_names_is_no_plot_and_no_design():
    note = ["* measured after the drains were flushed"]
    data = read(
        {
            "Drains": [["Plot", *HEADERS], *rows("A", DATES, Q, H), note],
            "Design": [["Design", "Source", "Rate (mm/d)"], ["wet", "A", 7], [], note],
        }
    ).data
    assert [each.name for each in (*data.plots, *data.scenarios)] == ["A", "wet"]


def test_hidden_rows_are_read_and_a_hidden_sheet_is_not():
    book = {
        "Old": sheet("Old", [HEADERS, *rows(DATES, 1.0, H)], hidden=True),
        "New": sheet("New", clean(), hidden_rows=np.array([2, 3, 40])),
    }
    result = read(book)
    assert_record(result.plot)
    assert result.note("hidden-rows").cell == "New!A3"
    assert '"Old"' in result.note("hidden-sheet").message


def test_a_stray_cell_in_the_far_corner_changes_nothing():
    far = sheet("A", clean())
    corner = sheet("A", [["x"]]).columns[0]
    far.columns[16383] = type(corner)(
        corner.rows + 1_048_575, corner.kinds, corner.numbers, corner.texts
    )
    assert_record(read({"A": far}).plot)


def test_the_account_says_which_cells_became_what():
    cells = [
        ["Spacing (m)", 20],
        [*HEADERS, "Rain (mm)"],
        *rows(DATES, Q, [*H[:9], "dry"], 2),
        ["Mean", 2.9, 0.6],
    ]
    (table,) = read(cells).tables
    assert (table.table, table.cells, table.rows, table.ignored) == (
        "Drains",
        "Sheet1!A2:D12",
        11,
        ("Rain (mm)",),
    )
    assert [(each.role, each.cells, each.unit) for each in table.columns] == [
        ("date", "Sheet1!A3:A12", None),
        ("discharge", "Sheet1!B3:B12", "mm/d"),
        ("head", "Sheet1!C3:C12", "m"),
        ("spacing", "Sheet1!B1", "m"),
    ]
    assert table.left_out == {"mean or total row": 1}


def test_a_table_on_its_side_keeps_its_true_addresses():
    result = read([["Date", *DATES], ["q (mm/d)", *Q[:9], "4?"], ["h (m)", *H]])
    assert result.note("doubtful-value").cell == "Sheet1!K2"
    assert result.tables[0].columns[2].cells == "Sheet1!B3:K3"


def test_a_dataframe_is_in_metres_and_days_unless_it_says_otherwise():
    frames = {
        "Plots": pd.DataFrame({"plot": ["A"], "spacing": [20], "barrier_depth": [math.inf]}),
        "Drains": pd.DataFrame(
            {"q": times(Q, 0.001), "head (cm)": times(H, 100)}, index=pd.DatetimeIndex(DATES)
        ),
    }
    plot = read_files(frames).plot
    assert_record(plot)
    assert (plot.name, plot.spacing, plot.barrier_depth) == ("A", 20, math.inf)


def test_designs_and_their_layers():
    book = {
        "Design": [
            [
                "Design",
                "Source",
                "Rate (mm/d)",
                "Head (cm)",
                "Method",
                "Barrier depth (m)",
                "No vertical",
            ],
            ["wide", 12.3, 7, 60, "Ernst", "deep", True],
            [None, "clay", "0.3 in/d", "2 ft"],
            ["bad", "clay", "lots", 60],
        ],
        "Layers": [
            ["Design", "Source or K (m/d)", "Thickness (m)", "Kv (cm/d)"],
            ["Wide", 0.5, 1.5, 10],
            [None, "sand", "deep"],
            ["gone", 1, 1],
        ],
    }
    result = read(book)
    wide, clay, bad = result.data.scenarios
    assert (wide.source, clay.name) == ("12.3", "clay")
    assert wide.settings == approx(
        {
            "rate": 0.007,
            "head": 0.6,
            "method": "Ernst",
            "barrier_depth": math.inf,
            "no_vertical": "true",
        }
    )
    assert clay.settings == approx({"rate": 0.00762, "head": 0.6096})
    assert [(each.k, each.source, each.thickness, each.kv) for each in wide.layers] == [
        (0.5, None, 1.5, 0.1),
        (None, "sand", math.inf, None),
    ]
    assert bad.refusal.cell == "Design!C4"
    assert result.note("layers-without-design").cell == "Layers!A4"


def test_layers_in_a_designs_own_row():
    cells = [
        ["Design", "Source", "Layer", "Entrance resist."],
        ["a", "A", "1:1.5, 50cm/d:deep:0.1", 2],
        ["b", "A", dt.time(2, 3)],
    ]
    result = read(cells)
    a, b = result.data.scenarios
    assert [(each.k, each.thickness, each.kv) for each in a.layers] == [
        (1, 1.5, None),
        (0.5, math.inf, 0.1),
    ]
    assert b.refusal.cell == "Sheet1!C3"
    assert result.note("column-not-used").cell == "Sheet1!D1"


def test_letter_case_does_not_part_a_group():
    known = read(
        [["Soil", "K (m/d)"], ["Clay", 0.1], ["clay", 0.2], ["C", 0.3], ["c", 0.4]]
    ).data.known
    assert [each.site.group for each in known] == ["Clay", "Clay", "C", "c"]


def test_a_known_k_takes_the_site_of_its_hole():
    book = {
        "Holes": [["Hole", "Radius (cm)", "Group"], ["B1", 4, "clay"]],
        "K": [["Hole", "K (m/d)"], ["b1", 0.3]],
    }
    data = read(book).data
    assert [(each.name, each.site.group) for each in data.known] == [("B1", "clay")]
    assert not data.holes


@pytest.mark.parametrize("is_apart", [False, True])
def test_a_criterion_in_a_labelled_cell_is_not_passed_over_in_silence(is_apart):
    labels = [["Spacing (m)", 20], ["Design rate (mm/d)", 12], []]
    book = {"Info": labels, "Log": clean()} if is_apart else {"Info": [*labels, *clean()]}
    assert read(book).note("criterion-not-used").cell == "Info!B2"
