"""Encodings, separators and quoting of delimited text."""

import pytest

from kfield import InputError
from kfield.loaders.cells import Kind
from kfield.loaders.files import limits, read_file


def read(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "log.csv"
    path.write_bytes(text.encode(encoding))
    _, (sheet,), notes = read_file(path)
    return sheet, notes


def texts(sheet):
    return [column.texts.tolist() for column in sheet.columns.values()]


@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "cp850"],
)
@pytest.mark.parametrize("separator", [",", ";", "\t", "|"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_encodings_separators_and_line_ends(tmp_path, encoding, separator, newline):
    rows = [["Débit (m³/d)", "T (°C)"], ["1.5", "7"], ["2.5", "8"]]
    sheet, _ = read(tmp_path, newline.join(map(separator.join, rows)), encoding)
    assert texts(sheet) == [["Débit (m³/d)", "1.5", "2.5"], ["T (°C)", "7", "8"]]
    assert sheet.columns[0].numbers[1:].tolist() == [1.5, 2.5]


def test_a_cyrillic_code_page(tmp_path):
    names = ["Опытное поле у реки", "Второй участок за дорогой", "Контрольный участок без дренажа"]
    sheet, notes = read(tmp_path, "".join(f"{name};1\n" for name in names), "cp1251")
    assert texts(sheet)[0] == names
    assert [note.code for note in notes] == ["encoding-inferred"]


@pytest.mark.parametrize(
    ("text", "second_row"),
    [
        ("Field 3, north, 2024\nq;h\n0,1;0,25\n0,2;0,35\n", ["q", "h"]),
        ("q (mm/d, mean);h (m, mid)\n0,1;0,25\n0,2;0,35\n", ["0,1", "0,25"]),
        ('q,h\n"0,1","0,25"\n"0,2","0,35"\n', ["0,1", "0,25"]),
        ("q,remark\n1.5,wet; cold\n2.5,dry; warm\n", ["1.5", "wet; cold"]),
        ("K (m/d)\n0,5\n1,25\n", ["0,5"]),
        ("hole,K (m/d)\n1,5\n2,7\n", ["1", "5"]),
        ('q,remark\n1.5,"two\nlines"\n', ["1.5", "two\nlines"]),
        ("sep=;\na;b\n1,2;3\n", ["a", "b"]),
    ],
)
def test_commas_are_not_mistaken(tmp_path, text, second_row):
    sheet, _ = read(tmp_path, text)
    assert [c.texts[c.rows == 1][0] for c in sheet.columns.values() if 1 in c.rows] == second_row


def test_a_name_keeps_its_spelling(tmp_path):
    sheet, _ = read(tmp_path, "hole,k\n007,1\nNaN,2\n1_0,3\n")
    assert texts(sheet)[0] == ["hole", "007", "NaN", "1_0"]
    assert sheet.columns[0].kinds.tolist() == [Kind.TEXT, Kind.NUMBER, Kind.TEXT, Kind.TEXT]


@pytest.mark.parametrize(
    ("text", "code", "cell"),
    [
        ("plot,q,h\nA,0,5,0,25\nA,0,6,0,35\n", "split-numbers", "log!A2"),
        ('q,h,remark\n1,2,\n1,2,"wet\n3,4,\n5,6,\n', "damaged-file", "log!A3"),
    ],
)
def test_fields_that_shifted_are_refused(tmp_path, text, code, cell):
    with pytest.raises(InputError) as caught:
        read(tmp_path, text)
    assert (caught.value.notes[0].code, caught.value.notes[0].cell) == (code, cell)


def test_one_shifted_row_is_left_out(tmp_path):
    sheet, (note,) = read(tmp_path, "q,h\n" + "1.5,0.5\n" * 9 + "1,5,0.5\n")
    assert (note.code, note.cell) == ("split-numbers", "log!A11")
    assert sheet.columns[1].kinds[-1] == Kind.ERROR


def test_only_filled_cells_count_towards_the_limit(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MAX_CELLS", 6)
    assert len(read(tmp_path, "q,h,,,,\n1,2,,,,\n,,,,,\n")[0].columns) == 2
    with pytest.raises(InputError, match="filled cells"):
        read(tmp_path, "q,h\n" + "1,2\n" * 4)
