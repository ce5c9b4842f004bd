"""Reads .ods as a stream.

The format stores a run of equal rows or cells once, with a count. calamine expands every run,
so one stray cell far away aborts the process; here empty runs are only counted.
"""

import datetime as dt
import io
import re
import zipfile
from collections.abc import Callable
from typing import Any
from xml.parsers import expat

import numpy as np

from kfield.loaders.cells import Sheet
from kfield.loaders.files.builder import ColumnBuilder, Fault
from kfield.loaders.files.formats import password_refusal
from kfield.loaders.files.limits import check_cell_count, check_column_count, check_text_size
from kfield.notes import Place
from kfield.progress import announce

Attributes = dict[str, str]

_CHUNK = 1 << 22
_CELLS = ("table:table-cell", "table:covered-table-cell")
_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")


def read_ods(content: bytes, file: str) -> list[Sheet]:
    place = Place(file)
    archive = zipfile.ZipFile(io.BytesIO(content))
    if "META-INF/manifest.xml" in archive.namelist():
        with archive.open("META-INF/manifest.xml") as manifest:
            if b"encryption-data" in manifest.read(_CHUNK):
                raise password_refusal(place)
    with archive.open("content.xml") as xml:
        cells = 0
        while chunk := xml.read(_CHUNK):
            cells += chunk.count(b"office:value-type=")
            check_cell_count(cells, place)

    reader = _Reader(file)
    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler = reader.start
    parser.EndElementHandler = reader.end
    parser.CharacterDataHandler = reader.characters
    with archive.open("content.xml") as xml:
        while chunk := xml.read(_CHUNK):
            parser.Parse(chunk)
            announce(f"Reading {file}", xml.tell(), archive.getinfo("content.xml").file_size)
    parser.Parse(b"", True)
    return reader.sheets


class _Reader:
    """Turns the parser's events into sheets."""

    def __init__(self, file: str) -> None:
        self.sheets: list[Sheet] = []
        self._place = Place(file)
        self._cell_count = self._text_size = self._comment_depth = 0
        self._style = ""
        self._hidden_styles: set[str] = set()
        self._from_1904 = False
        self._cell: Attributes | None = None
        self._text: list[str] = []
        self._start_table({})
        self._start_row({})
        self._starts: dict[str, Callable[[Attributes], None]] = {
            **dict.fromkeys(_CELLS, self._start_cell),
            **dict.fromkeys(("text:p", "text:s", "text:tab", "text:line-break"), self._space),
            "table:table-row": self._start_row,
            "table:table": self._start_table,
            "style:style": self._start_style,
            "style:table-properties": self._table_properties,
            "table:null-date": self._null_date,
        }
        self._ends: dict[str, Callable[[], None]] = {
            **dict.fromkeys(_CELLS, self._end_cell),
            "table:table-row": self._end_row,
            "table:table": self._end_table,
        }

    def start(self, tag: str, attributes: Attributes) -> None:
        # Comments and drawings stand inside a cell, but are not its value.
        if self._comment_depth or tag.startswith(("office:annotation", "draw:")):
            self._comment_depth += 1
        elif handler := self._starts.get(tag):
            handler(attributes)

    def end(self, tag: str) -> None:
        if self._comment_depth:
            self._comment_depth -= 1
        elif handler := self._ends.get(tag):
            handler()

    def characters(self, text: str) -> None:
        if self._cell is not None and not self._comment_depth:
            self._text.append(text)
            self._text_size += len(text)
            check_text_size(self._text_size, self._place)

    def _space(self, attributes: Attributes) -> None:
        self._text.append(" ")

    def _start_style(self, attributes: Attributes) -> None:
        self._style = attributes.get("style:name", "")

    def _table_properties(self, attributes: Attributes) -> None:
        if attributes.get("table:display") == "false":
            self._hidden_styles.add(self._style)

    def _null_date(self, attributes: Attributes) -> None:
        self._from_1904 = attributes.get("table:date-value", "").startswith("1904")

    def _start_table(self, attributes: Attributes) -> None:
        self._table = attributes
        self._builder = ColumnBuilder()
        self._merges: list[tuple[int, int, int, int]] = []
        self._hidden_rows: list[int] = []
        self._row = 0

    def _end_table(self) -> None:
        self.sheets.append(
            Sheet(
                str(self._place.file),
                self._table.get("table:name", ""),
                self._builder.finish(),
                merges=tuple(self._merges),
                hidden=self._table.get("table:style-name") in self._hidden_styles,
                hidden_rows=np.array(self._hidden_rows, np.int64),
                dates_from_1904=self._from_1904,
            )
        )

    def _start_row(self, attributes: Attributes) -> None:
        self._repeats = int(attributes.get("table:number-rows-repeated", 1))
        self._row_hidden = attributes.get("table:visibility", "visible") != "visible"
        self._row_filled = False
        self._column = 0

    def _end_row(self) -> None:
        if self._row_hidden and self._row_filled:
            self._hidden_rows += range(self._row, self._row + self._repeats)
        self._row += self._repeats

    def _start_cell(self, attributes: Attributes) -> None:
        self._cell, self._text = attributes, []

    def _end_cell(self) -> None:
        cell, self._cell = self._cell or {}, None
        left = self._column
        self._column += int(cell.get("table:number-columns-repeated", 1))
        height = int(cell.get("table:number-rows-spanned", 1))
        width = int(cell.get("table:number-columns-spanned", 1))
        if height * width > 1:
            self._merges.append((self._row, left, self._row + height - 1, left + width - 1))
        value = _value(cell, self._text)
        if value is None:
            return
        self._row_filled = True
        self._cell_count += self._repeats * (self._column - left)
        check_cell_count(self._cell_count, self._place)
        check_column_count(self._column, self._place)
        for row in range(self._row, self._row + self._repeats):
            for column in range(left, self._column):
                self._builder.add_cell(row, column, value)


def _value(cell: Attributes, text_parts: list[str]) -> Any:
    text = "".join(text_parts).strip()
    if cell.get("calcext:value-type") == "error":
        return Fault(text or "#N/A")
    match cell.get("office:value-type"):
        case "float" | "percentage" | "currency":
            return float(cell["office:value"])
        case "date":
            return dt.datetime.fromisoformat(cell["office:date-value"])
        case "time" if parts := _DURATION.fullmatch(cell["office:time-value"]):
            days, hours, minutes, seconds = (float(part or 0) for part in parts.groups()[1:])
            length = dt.timedelta(days=days, hours=hours, minutes=minutes, seconds=seconds)
            return -length if parts[1] else length
        case "boolean":
            return cell["office:boolean-value"] == "true"
        case None if "table:formula" in cell and not text_parts:
            return Fault()
    return text or cell.get("office:string-value") or None
