"""Reads .xls with xlrd, which shows errors and hidden rows and holds no empty cells."""

import datetime as dt
import io
import re
from typing import Any

import numpy as np
import xlrd

from kfield.loaders.cells import Sheet
from kfield.loaders.files.builder import ColumnBuilder, Fault
from kfield.loaders.files.formats import password_refusal
from kfield.loaders.files.limits import check_cell_count
from kfield.notes import Place
from kfield.progress import announce

_ELAPSED_FORMAT = re.compile(r"\[(h+|m+|s+)\]", re.IGNORECASE)


def read_xls(content: bytes, file: str) -> list[Sheet]:
    try:
        book = xlrd.open_workbook(
            file_contents=content,
            formatting_info=True,
            ragged_rows=True,
            on_demand=True,
            logfile=io.StringIO(),
        )
    except xlrd.XLRDError as fault:
        if "encrypted" in str(fault):
            raise password_refusal(Place(file)) from None
        raise
    sheets = []
    cells = 0
    for index in range(book.nsheets):
        announce(f"Reading {file}", index, book.nsheets)
        sheets.append(_sheet(book, book.sheet_by_index(index), file))
        book.unload_sheet(index)
        cells += sum(len(column.rows) for column in sheets[-1].columns.values())
        check_cell_count(cells, Place(file))
    return sheets


def _sheet(book: Any, sheet: Any, file: str) -> Sheet:
    builder = ColumnBuilder()
    for row in range(sheet.nrows):
        for column, cell in enumerate(sheet.row(row)):
            if cell.ctype not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                builder.add_cell(row, column, _value(book, cell))
    hidden_rows = sorted(row for row, details in sheet.rowinfo_map.items() if details.hidden)
    return Sheet(
        file,
        sheet.name,
        builder.finish(),
        merges=tuple(
            (top, left, below - 1, beyond - 1) for top, below, left, beyond in sheet.merged_cells
        ),
        hidden=bool(sheet.visibility),
        hidden_rows=np.array(hidden_rows, np.int64),
        dates_from_1904=bool(book.datemode),
    )


def _value(book: Any, cell: Any) -> Any:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return Fault(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    if cell.ctype != xlrd.XL_CELL_DATE:
        return cell.value
    number_format = book.format_map[book.xf_list[cell.xf_index].format_key].format_str
    try:
        if cell.value < 1 or _ELAPSED_FORMAT.search(number_format or ""):
            return dt.timedelta(days=cell.value)
        return xlrd.xldate_as_datetime(cell.value, book.datemode)
    except OverflowError:
        return Fault("#NUM!")
