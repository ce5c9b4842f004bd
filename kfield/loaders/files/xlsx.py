"""Reads .xlsx and .xlsm: with calamine where that is safe, else with openpyxl."""

import io
import posixpath
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any
from xml.etree import ElementTree

import numpy as np
from python_calamine import CalamineWorkbook

from kfield.loaders.cells import Sheet
from kfield.loaders.files.builder import ColumnBuilder, Fault
from kfield.loaders.files.limits import check_text_size
from kfield.loaders.files.xlsx_scan import SheetScan, scan_sheet
from kfield.notes import Place
from kfield.progress import announce

# calamine allocates 32 bytes for each cell of the rectangle, filled or not.
_ALWAYS_DENSE = 1_000_000
_NEVER_DENSE = 20_000_000
_MOST_EMPTY_PER_FILLED = 30
_MOST_COPIED_TEXT = 400_000_000
_LONG_STRING = re.compile(rb"[^<]{250,}")
_CELLS_PER_BATCH = 200_000


@dataclass(frozen=True)
class _Worksheet:
    name: str
    member: zipfile.ZipInfo
    hidden: bool


def read_xlsx(content: bytes, file: str) -> list[Sheet]:
    package = _Package(content, Place(file))
    worksheets = list(package.worksheets())
    long_strings = package.long_strings()
    scans: list[SheetScan] = []
    cells = 0
    for done, worksheet in enumerate(worksheets):
        announce(f"Checking {file}", done, len(worksheets))
        with package.archive.open(worksheet.member) as xml:
            scans.append(scan_sheet(xml, cells, long_strings, package.place))
        cells += scans[-1].cells

    sheets = []
    for worksheet, scan in zip(worksheets, scans, strict=True):
        builder = ColumnBuilder()
        for row, column, fault in scan.faults:
            builder.add_cell(row, column, fault)
        if scan.cells:
            read = _read_dense if _is_dense(scan) else _read_sparse
            for row in read(package, worksheet.name, builder):
                announce(f"Reading {file}", row, scan.rows)
        sheets.append(
            Sheet(
                file,
                worksheet.name,
                builder.finish(),
                merges=tuple(scan.merges),
                hidden=worksheet.hidden,
                hidden_rows=np.array(scan.hidden_rows, np.int64),
                dates_from_1904=package.dates_from_1904,
            )
        )
    return sheets


class _Package:
    """The parts of a workbook, and the two readers, each opened when it is first needed."""

    def __init__(self, content: bytes, place: Place) -> None:
        self.content, self.place = content, place
        self.archive = zipfile.ZipFile(io.BytesIO(content))
        self._members = {
            member.filename.lower().replace("\\", "/"): member for member in self.archive.infolist()
        }
        held_whole = re.compile(r"xl/(_rels/)?[^/]+\.(xml|rels)")
        sizes = (m.file_size for name, m in self._members.items() if held_whole.fullmatch(name))
        check_text_size(sum(sizes), place)
        self._workbook = ElementTree.fromstring(self._read("xl/workbook.xml"))
        properties = self._workbook.iterfind("{*}workbookPr")
        self.dates_from_1904 = any(p.get("date1904") in ("1", "true") for p in properties)

    def worksheets(self) -> Iterator[_Worksheet]:
        relations = ElementTree.fromstring(self._read("xl/_rels/workbook.xml.rels"))
        targets = {
            relation.get("Id"): posixpath.join("/xl", relation.attrib["Target"])
            for relation in relations
            if relation.get("Type", "").endswith("/worksheet")
        }
        for sheet in self._workbook.iterfind("{*}sheets/{*}sheet"):
            key = next((value for name, value in sheet.items() if name.endswith("}id")), None)
            if key in targets:
                member = self._members[posixpath.normpath(targets[key])[1:].lower()]
                hidden = sheet.get("state", "visible") != "visible"
                yield _Worksheet(sheet.attrib["name"], member, hidden)

    def long_strings(self) -> dict[bytes, int]:
        """The length of each long shared string, by its index as the sheets spell it."""
        if "xl/sharedstrings.xml" not in self._members:
            return {}
        strings = self._read("xl/sharedstrings.xml")
        lengths: dict[bytes, int] = {}
        index = counted_to = 0
        for text in _LONG_STRING.finditer(strings):
            index += strings.count(b"si>", counted_to, text.start())
            counted_to = text.start()
            lengths[b"%d" % (index // 2)] = len(text[0])
        return lengths

    @cached_property
    def calamine(self) -> CalamineWorkbook:
        return CalamineWorkbook.from_filelike(io.BytesIO(self.content))

    @cached_property
    def openpyxl(self) -> Any:
        from openpyxl import load_workbook

        return load_workbook(io.BytesIO(self.content), read_only=True, data_only=True)

    def _read(self, name: str) -> bytes:
        return self.archive.read(self._members[name])


def _is_dense(scan: SheetScan) -> bool:
    allowed = min(max(_ALWAYS_DENSE, _MOST_EMPTY_PER_FILLED * scan.cells), _NEVER_DENSE)
    fits = scan.rows * scan.columns <= allowed and scan.text_bytes <= _MOST_COPIED_TEXT
    return scan.addressed and fits


def _read_dense(package: _Package, name: str, builder: ColumnBuilder) -> Iterator[int]:
    """Yields the number of rows read so far."""
    sheet = package.calamine.get_sheet_by_name(name)
    if sheet.start is None or sheet.end is None:
        return
    rows, done = sheet.iter_rows(), 0
    while batch := list(islice(rows, max(_CELLS_PER_BATCH // sheet.width, 200))):
        numbers = np.arange(done, done + len(batch))
        first_column = sheet.end[1] + 1 - len(batch[0])
        for column, values in enumerate(zip(*batch, strict=True), first_column):
            builder.add_values(column, numbers, values)
        done += len(batch)
        yield done


def _read_sparse(package: _Package, name: str, builder: ColumnBuilder) -> Iterator[int]:
    """Yields the number of rows read so far."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # openpyxl warns of each Excel feature that it skips
        sheet = package.openpyxl[name]
        sheet.reset_dimensions()  # or it trusts the declared size, and drops cells
        for row, cells in enumerate(sheet.iter_rows()):
            for column, cell in enumerate(cells):
                if cell.value is not None:
                    is_error = cell.data_type == "e"
                    builder.add_cell(row, column, Fault(cell.value) if is_error else cell.value)
            if row % 5000 == 0:
                yield row
