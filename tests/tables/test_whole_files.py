"""Real workbooks, and a table as the book prints it, from the file to the result."""

import datetime as dt

from pytest import approx

import kfield
from tests.tables.support import read_files, rows, save

# ILRI 16, Table 12.7, with row 4 corrected.
DAYS = """29/12 30/12 31/12 02/01 03/01 07/01 08/01 09/01 10/01 13/01
21/01 22/01 25/01 26/02 28/02 03/03 05/03 06/03 07/03"""
Q = [137, 106, 64, 30, 26, 129, 124, 126, 84, 35, 303, 263, 129, 86, 43, 27, 40, 31, 26]
H = [88, 85, 73, 61, 58, 82, 84, 82, 77, 50, 98, 96, 91, 88, 73, 53, 69, 61, 60]
HE = [18, 13, 8, 3, 2, 16, 18, 12, 10, 1, 54, 45, 20, 18, 1, 0, 2, 1, 0]


def test_table_12_7_as_printed_gives_the_result_of_the_template(tmp_path):
    q, h, he = [v / 1e5 for v in Q], [v / 100 for v in H], [v / 100 for v in HE]
    printed = [
        ["Table 12.7 Field observations on drain discharge and hydraulic head (Example 12.4)"],
        ["No.", "Date", "q", "h", "he", "h′", "h*", "q/h′", "Ka"],
        [None, None, "(m/d)", "(m)", "(m)", "(m)", "(m)", "(d-1)", "(m/d)"],
        *(
            [n, day, q, h, he, h - he, h + he, q / (h - he), q * 400 / 3.14 / (h * h - he * he)]
            for n, day, q, h, he in rows(range(1, 20), DAYS.split(), q, h, he)
        ),
    ]
    dates = [
        dt.datetime.strptime(f"{day}/{1986 + (day[3:] != '12')}", "%d/%m/%Y")
        for day in DAYS.split()
    ]
    template = [
        ["Date", "Discharge (m/d)", "Head (m)", "Entrance head (m)"],
        *rows(dates, q, h, he),
    ]
    ours, theirs = (
        kfield.analyse(
            save(tmp_path / f"{n}.xlsx", {"Leziria": cells}), spacing=20, drain_depth=1.1
        )
        for n, cells in enumerate((printed, template))
    )
    assert ours.plots["Leziria"].pattern == "IV"
    assert ours.plots["Leziria"].rows.used == 19
    assert ours.to_dict()["plots"] == theirs.to_dict()["plots"]
    assert not ours.holes


def test_the_real_daily_workbook(field_data):
    result = read_files(field_data / "daily-flow-and-water-table.xlsx", drain_depth=1.22)
    readings = result.plot.readings
    assert (len(readings), result.plot.dropped) == (589, {"no water level": 1096 - 589})
    assert ((readings["q"] > 0) & (readings["h"] > 0)).sum() == 396
    assert [table.table for table in result.tables] == ["Drains", None, None, "Drains"]


def test_the_real_hole_form(field_data):
    result = read_files(field_data / "inversed-hole-form.xlsx")
    (run,) = result.hole.runs
    assert (result.hole.name, result.hole.method, run.measured) == ("4001", "inversed", "height")
    assert (len(run.water), run.radius, run.hole_depth) == approx((32, 0.03, 0.32))
    assert not result.data.known


def test_the_real_blank_form_has_neither_readings_nor_its_stale_result(field_data):
    result = read_files(field_data / "inversed-hole-blank.xlsx")
    assert (result.hole.runs, result.data.known) == ((), ())


def test_the_real_survey(field_data):
    known = read_files(field_data / "k-survey.xlsx").data.known
    assert len({each.name for each in known}) == 82
    assert {each.site.group for each in known} == {"b", "c", "cl", "lb"}
