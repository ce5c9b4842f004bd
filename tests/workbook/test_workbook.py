"""report.xlsx, read back with openpyxl."""

import io
import re
import zipfile
from functools import cache
from html import escape
from statistics import mean

import pytest
from openpyxl import load_workbook
from pytest import approx

import kfield
from kfield.report.workbook import charts, workbook_bytes, working
from tests.figures import studies
from tests.figures.studies import AWKWARD_NAMES, example, readings

FOOT = 0.3048


def opened(study, units="si"):
    return load_workbook(io.BytesIO(workbook_bytes(study, units)))


@cache
def of_the_book(units="si"):
    return opened(example("ilri-examples"), units)


def records(sheet, **wanted):
    """The rows under the frozen header that have the wanted values, each by header."""
    top = sheet[sheet.freeze_panes].row - 1
    header, *rows = sheet.iter_rows(min_row=top, values_only=True)
    found = (dict(zip(header, row, strict=True)) for row in rows)
    return [row for row in found if wanted.items() <= row.items()]


def test_the_sheets_come_in_reading_order():
    assert ", ".join(of_the_book().sheetnames) == (
        "Summary, Plots, Working, Two-way regression, Charts, Holes, Hole working, Surveys, "
        "Designs, Design layers, Notes, Reading, Inputs, Chart data"
    )


@pytest.mark.parametrize(("units", "unit", "metres"), [("si", "m/d", 1), ("us", "ft/d", FOOT)])
def test_the_summary_has_example_12_3_as_numbers(units, unit, metres):
    (row,) = records(of_the_book(units)["Summary"], Of="plot", Name="12.3")
    textbook = [
        row[f"Textbook {part}"] * metres for part in ("lower limit", "result", "upper limit")
    ]
    assert row["Quantity (unit)"] == f"Kb ({unit})"
    assert textbook == approx([0.2705, 0.2951, 0.3198], rel=1e-3)


def test_the_working_is_table_12_6():
    rows = records(of_the_book()["Working"], Plot="12.3")
    assert [round(row["Textbook Kb (m/d)"], 2) for row in rows[:5]] == [0.34, 0.38, 0.25, 0.34, 0.4]
    assert mean(row["Textbook Kb (m/d)"] for row in rows) == approx(0.2951, rel=1e-3)
    assert (rows[0]["q (mm/d)"], rows[0]["h′ = h − he (m)"]) == approx((3.0, 0.30))
    assert rows[0]["Cell of q"] == "Drains!C2"


def test_the_working_is_table_12_7_with_procedure_2():
    rows = records(opened(example("ilri-examples", procedure=2))["Working"], Plot="12.4")
    assert rows[11]["Textbook Ka (m/d)"] == approx(0.466, rel=2e-3)


def test_the_two_way_lines_are_those_of_example_12_5():
    rows = records(of_the_book()["Two-way regression"])
    assert [row["Ka (m/d)"] for row in rows] == approx([2.643, 3.302, 4.126], rel=1e-3)


def test_the_holes_are_tables_12_4_and_12_5():
    rows = records(of_the_book()["Holes"])
    assert [row["Textbook K (m/d)"] for row in rows] == approx([0.6904, 0.5243], rel=1e-3)
    assert records(of_the_book()["Hole working"])[0]["Drawdown (cm)"] == approx(31.2)


def test_us_units_reach_every_header_and_every_design():
    (si, *_), (us, *_) = (records(of_the_book(units)["Designs"]) for units in ("si", "us"))
    assert us["Spacing (ft)"] * FOOT == approx(si["Spacing (m)"])
    assert us["Rate (in/d)"] * 25.4 == approx(7)
    for sheet in of_the_book("us"):
        headers = " ".join(records(sheet)[0]) if sheet.freeze_panes else ""
        assert not re.search(r"[(/]([cm]?m)\b", headers)


def test_every_table_has_a_frozen_header_and_columns_that_hold_their_text():
    for sheet in of_the_book():
        if sheet.title == "Charts":
            continue
        for column in sheet.iter_cols(min_row=sheet[sheet.freeze_panes].row):
            width = sheet.column_dimensions[column[0].column_letter].width
            texts = [c.value for c in column if c.data_type == "s" and not c.alignment.wrap_text]
            assert max(map(len, texts), default=0) < width <= 70


def test_each_plot_has_a_native_chart_of_its_own_readings():
    book = of_the_book()
    assert len(book["Charts"]._charts) == 3
    points = book["Charts"]._charts[2].series[0]
    x, y = (
        [cell.value for (cell,) in book["Chart data"][axis.numRef.f.split("!")[1].replace("$", "")]]
        for axis in (points.xVal, points.yVal)
    )
    assert (len(x), x[1], y[1]) == approx((12, 0.17, 0.00582), rel=1e-3)


def test_awkward_names_stay_text_in_cells_and_charts():
    content = workbook_bytes(studies.awkward_study(), "si")
    book = load_workbook(io.BytesIO(content))
    for sheet, column in (("Plots", "Plot"), ("Holes", "Hole"), ("Designs", "Design")):
        assert set(AWKWARD_NAMES) <= {row[column] for row in records(book[sheet])}
    assert not [c for sheet in book for row in sheet for c in row if c.data_type in ("f", "e")]
    with zipfile.ZipFile(io.BytesIO(content)) as parts:
        assert f"Plot {escape('<b>x</b>')}" in parts.read("xl/charts/chart2.xml").decode()


def test_a_refusal_gives_its_reason_and_a_row_left_out_its_own():
    table = readings("A").assign(exclude=["yes"] + ["no"] * 11)
    study = studies.of_plots(table, readings("short", 2))
    book = opened(study)
    (error,) = [note for note in study.notes if note.level == "error"]
    assert error.message in records(book["Summary"], Name="short")[0]["Basis"]
    assert records(book["Notes"])[0]["Code"] == error.code
    (left_out,) = records(book["Working"], Plot="A", Used="no")
    assert [left_out["Why not"]] == list(study.plots["A"].rows.dropped)


def test_a_large_study_is_cut_short_and_says_so(monkeypatch):
    monkeypatch.setattr(working, "MOST_ROWS", 300)
    monkeypatch.setattr(charts, "MOST_CHARTS", 1)
    book = opened(studies.of_plots(studies.log([1, 1.1, 0.9] * 3), readings("A")))
    assert len(records(book["Working"], Plot="A")) == 12
    assert len(records(book["Working"])) == 300
    assert "300 of the 867 readings" in book["Working"]["A1"].value
    assert "the first 1 of 2 plots" in book["Charts"]["A1"].value


def test_a_saved_study_has_its_results_without_the_working(tmp_path):
    book = opened(kfield.load(*example("ilri-examples").write(tmp_path, "json")))
    assert "Working" not in book.sheetnames
    assert records(book["Plots"]) == records(of_the_book()["Plots"])


def test_the_same_study_gives_the_same_bytes():
    study = studies.of_plots(readings("A"))
    assert workbook_bytes(study, "si") == workbook_bytes(study, "si")
