"""Every kind of workbook gives the same cells, and a bad one a refusal."""

import datetime as dt
import io
import re
import subprocess
import sys
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest
import xlwt
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from kfield import InputError
from kfield.loaders.cells import Kind, column_index, column_letters
from kfield.loaders.files import limits, read_file, xlsx_scan
from kfield.loaders.files.builder import typed_column
from kfield.loaders.files.frames import sheet_from_frame
from kfield.loaders.sources import read_sources

NOON = dt.datetime(2024, 3, 5, 12)
NOON_IN_DAYS = 19787.5
EXPECTED = {
    "C4": (Kind.TEXT, "Head (m)"),
    "C5": (Kind.NUMBER, 0.5),
    "D5": (Kind.DATE, NOON_IN_DAYS),
    "D6": (Kind.DATE, 19787.0),
    "E5": (Kind.DURATION, 0.25),
    "E6": (Kind.DURATION, 1.5),
    "F5": (Kind.BOOLEAN, 1.0),
    "F6": (Kind.ERROR, "#DIV/0!"),
}


def cells(sheet):
    return {
        f"{column_letters(index)}{row + 1}": (
            Kind(kind),
            text if np.isnan(number) else approx(number, rel=1e-12),
        )
        for index, column in sheet.columns.items()
        for row, kind, number, text in zip(
            column.rows, column.kinds, column.numbers, column.texts, strict=True
        )
    }


def refused(path):
    with pytest.raises(InputError) as caught:
        read_file(path)
    (note,) = caught.value.notes
    assert note.file == path.name
    return note.code


def xlsx(path, **more):
    book = openpyxl.Workbook()
    sheet = book.active
    values = [" Head (m) ", 0.5, NOON, NOON.date(), dt.time(6), dt.timedelta(1.5), True, "#DIV/0!"]
    for address, value in (dict(zip(EXPECTED, values, strict=True)) | more).items():
        sheet[address] = value
    sheet.merge_cells("C4:D4")
    sheet.row_dimensions[6].hidden = True
    book.create_sheet("Old").sheet_state = "hidden"
    book.save(path)
    return path


def rewritten(path, change, part="sheet1.xml"):
    source = zipfile.ZipFile(io.BytesIO(path.read_bytes()))
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name in source.namelist():
            content = source.read(name)
            archive.writestr(name, change(content) if name.endswith(part) else content)
    return path


def ods(path, rows):
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr(
            "content.xml",
            '<office:document-content><style:style style:name="h">'
            '<style:table-properties table:display="false"/></style:style>'
            f'<table:table table:name="Sheet">{rows}</table:table>'
            '<table:table table:name="Old" table:style-name="h"/></office:document-content>',
        )
    return path


def ods_cell(kind, value, more=""):
    name = "value" if kind == "float" else f"{kind}-value"
    return f'<table:table-cell office:value-type="{kind}" office:{name}="{value}" {more}/>'


def ods_gap(columns):
    return f'<table:table-cell table:number-columns-repeated="{columns}"/>'


def ods_row(*content, more=""):
    return f"<table:table-row {more}>{''.join(content)}</table:table-row>"


def example_ods(path):
    header = (
        '<table:table-cell office:value-type="string" table:number-columns-spanned="2">'
        "<office:annotation><text:p>checked</text:p></office:annotation>"
        "<text:p>Head<text:s/>(m)</text:p></table:table-cell><table:covered-table-cell/>"
    )
    fault = (
        '<table:table-cell calcext:value-type="error"><text:p>#DIV/0!</text:p></table:table-cell>'
    )
    return ods(
        path,
        ods_row(ods_gap(1024), more='table:number-rows-repeated="3"')
        + ods_row(ods_gap(2), header)
        + ods_row(
            ods_gap(2),
            ods_cell("float", 0.5),
            ods_cell("date", "2024-03-05T12:00:00"),
            ods_cell("time", "PT06H00M00S"),
            ods_cell("boolean", "true"),
        )
        + ods_row(
            ods_gap(3),
            ods_cell("date", "2024-03-05"),
            ods_cell("time", "PT36H00M00S"),
            fault,
            more='table:visibility="collapse"',
        ),
    )


def xls(path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Sheet")
    sheet.write_merge(3, 3, 2, 3, "Head (m)")
    sheet.write(4, 2, 0.5)
    for row, column, value, number_format in [
        (4, 3, NOON, "yyyy-mm-dd hh:mm"),
        (5, 3, NOON.date(), "yyyy-mm-dd"),
        (4, 4, 0.25, "hh:mm"),
        (5, 4, 1.5, "[h]:mm"),
    ]:
        sheet.write(row, column, value, xlwt.easyxf(num_format_str=number_format))
    sheet.write(4, 5, True)
    sheet.row(5).set_cell_error(5, "#DIV/0!")
    sheet.row(5).hidden = True
    book.add_sheet("Old").visibility = 1
    book.save(str(path))
    return path


@pytest.mark.parametrize(
    ("write", "name"), [(xlsx, "a.xlsx"), (xlsx, "A.XLSM"), (xls, "a.xls"), (example_ods, "a.ods")]
)
def test_every_format_gives_the_same_cells(tmp_path, write, name):
    _, (sheet, old), _ = read_file(write(tmp_path / name))
    assert cells(sheet) == EXPECTED
    assert sheet.merges == ((3, 2, 3, 3),)
    assert sheet.hidden_rows.tolist() == [5]
    assert (sheet.hidden, old.hidden) == (False, True)


@pytest.mark.parametrize(
    "change",
    [
        lambda xml: re.sub(rb"<dimension [^>]*>", b'<dimension ref="A1"/>', xml),
        lambda xml: re.sub(rb'<c (r="\w+") ([^>/]*)>', rb"<c \2 \1>", xml),
        lambda xml: re.sub(rb"<(/?)(?=\w)", rb"<\1x:", xml).replace(b"xmlns=", b"xmlns:x="),
    ],
    ids=["wrong declared size", "address last", "namespace prefix"],
)
def test_other_programs_spelling_of_the_xml(tmp_path, change):
    _, (sheet, _), _ = read_file(rewritten(xlsx(tmp_path / "a.xlsx"), change))
    assert cells(sheet) == EXPECTED


@pytest.mark.parametrize("chunk", [150, 1 << 22])
def test_a_formula_without_a_value_is_marked(tmp_path, monkeypatch, chunk):
    monkeypatch.setattr(xlsx_scan, "_CHUNK", chunk)
    _, (sheet, _), _ = read_file(xlsx(tmp_path / "a.xlsx", G5="=C5*2"))
    assert cells(sheet) == EXPECTED | {"G5": (Kind.UNCALCULATED, None)}


def test_a_formula_with_a_stored_value_is_that_value(tmp_path):
    path = xlsx(tmp_path / "a.xlsx", G5="=C5*2")
    rewritten(path, lambda xml: re.sub(rb"</f><v ?/>|</f><v></v>", b"</f><v>1</v>", xml))
    assert cells(read_file(path)[1][0])["G5"] == (Kind.NUMBER, 1.0)


def test_the_1904_date_system(tmp_path):
    book = openpyxl.Workbook()
    book.epoch = openpyxl.utils.datetime.CALENDAR_MAC_1904
    book.active["A1"] = NOON
    book.save(tmp_path / "a.xlsx")
    (sheet,) = read_file(tmp_path / "a.xlsx")[1]
    assert cells(sheet) == {"A1": (Kind.DATE, NOON_IN_DAYS)}
    assert sheet.dates_from_1904


@pytest.mark.skipif(sys.platform != "linux", reason="the memory cap needs Linux")
@pytest.mark.parametrize("corner", ["CQ1048576", "XFD1048576", "XFD9", "A1048576"])
def test_a_stray_cell_in_the_far_corner_costs_no_memory(tmp_path, corner):
    script = (
        "import resource, sys, pathlib; resource.setrlimit(resource.RLIMIT_AS, (2**31, 2**31));"
        "from kfield.loaders.files import read_file;"
        "sheet = read_file(pathlib.Path(sys.argv[1]))[1][0];"
        "print(sum(len(column.rows) for column in sheet.columns.values()))"
    )
    path = xlsx(tmp_path / "a.xlsx", **{corner: "x"})
    done = subprocess.run([sys.executable, "-c", script, path], capture_output=True, text=True)
    assert done.stdout.strip() == str(len(EXPECTED) + 1), done.stderr


def test_a_stray_cell_in_an_ods(tmp_path):
    rows = ods_row(more='table:number-rows-repeated="1048575"')
    path = ods(tmp_path / "a.ods", rows + ods_row(ods_gap(16383), ods_cell("float", 1)))
    assert cells(read_file(path)[1][0]) == {"XFD1048576": (Kind.NUMBER, 1.0)}


@given(st.lists(st.tuples(st.integers(0, 2000), st.integers(0, 16383)), min_size=1, unique=True))
def test_the_scan_bounds_any_rectangle(positions):
    xml = "".join(
        f'<row><c r="{column_letters(column)}{row + 1}"><v>1</v></c></row>'
        for row, column in sorted(positions)
    )
    scan = xlsx_scan.scan_sheet(io.BytesIO(xml.encode()), 0, {}, None)
    rows, columns = zip(*positions, strict=True)
    assert (scan.rows, scan.columns) == (max(rows) + 1, max(columns) + 1)
    assert scan.cells == len(positions)


def test_column_letters():
    assert [column_letters(i) for i in (0, 25, 26, 16383)] == ["A", "Z", "AA", "XFD"]
    assert column_index("xfd") == 16383


@pytest.mark.parametrize(
    ("write", "name"), [(xlsx, "a.xlsx"), (xls, "a.xls"), (example_ods, "a.ods")]
)
def test_a_file_cut_short_is_refused(tmp_path, write, name):
    path = write(tmp_path / name)
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 3])
    assert refused(path) == "damaged-file"


def test_a_sheet_cut_short_inside_a_whole_archive_is_refused(tmp_path):
    path = rewritten(xlsx(tmp_path / "a.xlsx"), lambda xml: xml[: xml.index(b'<row r="6"')])
    assert refused(path) == "damaged-file"


@pytest.mark.parametrize(
    ("name", "content", "code"),
    [
        ("a.xlsx", b"", "empty-file"),
        ("a.csv", b",,\n,,\n", "empty-file"),
        ("a.xlsx", b"q,h\n1,2\n", "wrong-extension"),
        ("a.xls", b"<html><table></table></html>", "wrong-extension"),
        ("a.csv", b"%PDF-1.7", "wrong-extension"),
        ("a.csv", bytes(range(256)) * 9, "wrong-extension"),
        ("a.docx", b"text", "unknown-file-type"),
        (
            "a.xlsx",
            b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"),
            "password-protected",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_is_not_what_it_says_is_refused(tmp_path, name, content, code):
    (tmp_path / name).write_bytes(content)
    assert refused(tmp_path / name) == code


def test_a_missing_file_and_a_folder_are_refused(tmp_path):
    assert refused(tmp_path / "a.xlsx") == refused(tmp_path) == "missing-file"


@pytest.mark.parametrize(
    "limit", ["MAX_FILE_BYTES", "MAX_UNPACKED_BYTES", "MAX_TEXT_BYTES", "MAX_CELLS"]
)
def test_a_workbook_past_a_limit_is_refused(tmp_path, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 5)
    assert refused(xlsx(tmp_path / "a.xlsx")) == "file-too-large"


def test_repeats_in_an_ods_count_towards_the_limit(tmp_path):
    cell = ods_cell("float", 1, 'table:number-columns-repeated="1000"')
    path = ods(tmp_path / "a.ods", ods_row(cell, more='table:number-rows-repeated="1000000"'))
    assert refused(path) == "file-too-large"


def test_a_frame_keeps_its_index_and_its_types():
    frame = pd.DataFrame(
        {"q": [0.5, np.nan], "depth": [np.inf, 2.0], "plot": pd.Categorical(["A", None])},
        index=pd.DatetimeIndex([NOON, NOON], tz="Europe/Paris"),
    )
    found = cells(sheet_from_frame("Drains", frame))
    assert [found[f"{letter}2"][1] for letter in "ABCD"] == [0.5, "inf", "A", NOON_IN_DAYS]
    assert found["D1"] == (Kind.TEXT, "date")
    assert not {"A3", "C3"} & found.keys()


def test_files_of_one_name_are_told_apart_and_a_repeat_is_read_once(tmp_path):
    paths = [tmp_path / year / "log.csv" for year in ("2023", "2024")]
    for path in paths:
        path.parent.mkdir()
        path.write_text("q,h\n1,2\n")
    inputs = read_sources([[*paths, paths[0]]])
    assert [file.file for file in inputs.files] == [str(path) for path in paths]
    assert [note.code for note in inputs.notes] == ["repeated-file"]


@pytest.mark.parametrize("offsets", [(None, None), (2, 2), (1, 2), (None, 2), (2, None)])
@pytest.mark.parametrize("year", [2020, 220])
def test_a_date_is_read_off_the_wall_clock(offsets, year):
    zones = [hours and dt.timezone(dt.timedelta(hours=hours)) for hours in offsets]
    noons = [dt.datetime(year, 3, 1, 12, tzinfo=zone) for zone in zones]
    days = (dt.date(year, 3, 1) - dt.date(1970, 1, 1)).days + 0.5
    assert typed_column(np.arange(2), noons).numbers.tolist() == [days, days]
