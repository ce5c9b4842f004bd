"""Writes a table as a sheet. Text is never taken for a formula or for an error value."""

import math
import re
import textwrap
from collections.abc import Sequence
from datetime import datetime
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import Cell, WriteOnlyCell
from openpyxl.styles import Alignment
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.worksheet import Worksheet

from kfield.display import printable
from kfield.report.workbook import style
from kfield.report.workbook.table import Column, Rounded, Table

# In widths of a digit.
_NARROWEST, _WIDEST, _ONE_SCREEN, _ONE_PAGE = 7, 70, 150, 200
_LINE, _TALLEST = 15, 409  # points
_FEW_ROWS = 25
# A spreadsheet reads _x0041_ as the letter A unless the first underscore is itself escaped.
_LIKE_AN_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")
_FIRST_DATE = datetime(1900, 3, 1)


def cell_text(text: str) -> str:
    """A user's text as a workbook must store it for it to show as typed."""
    return _LIKE_AN_ESCAPE.sub("_x005F_", printable(text))


class _ColumnWriter:
    """Makes a column's cells. Styling one is slow, so each look is made once and filled again."""

    def __init__(self, sheet: Worksheet, column: Column, *, tall_rows: bool) -> None:
        self._sheet, self._tall_rows = sheet, tall_rows
        self._cells: dict[tuple[str, bool], Cell] = {}
        self._decimals = column.decimals()
        self._format = column.number_format
        is_text = all(isinstance(value, str | None) for value in column.values)
        self._side = "left" if is_text else "right"
        self._date_format = _date_format(column.values)
        self.width = self._width(column)

    def cell(self, value: Any) -> Cell | None:
        if value is None:
            return None
        if isinstance(value, str):
            return self._text(value)
        if isinstance(value, datetime):
            is_early = value < _FIRST_DATE
            return self._text(str(value)) if is_early else self._filled(value, self._date_format)
        if isinstance(value, int):
            return self._filled(value, "0")
        decimals = self._decimals
        if isinstance(value, Rounded):
            value, decimals = value.value, value.decimals
        if not math.isfinite(value):
            return None
        if value and not 0.95 * 10.0**-decimals <= abs(value) < 1e10:
            return self._filled(value, self._format or "0.0E+00")
        return self._filled(value, self._format or f"0.{'0' * decimals}".rstrip("."))

    def header(self, column: Column) -> Cell:
        cell = WriteOnlyCell(self._sheet, column.header)
        style.style_header(cell, pale=column.pale)
        cell.alignment = Alignment(self._side, "top", wrap_text=True, indent=1)
        return cell

    def _text(self, text: str) -> Cell:
        # The quote prefix keeps it text even after someone has edited the cell.
        cell = self._filled(cell_text(text), "@", quoted=text.startswith(("=", "+", "-", "@", "#")))
        cell.data_type = "s"
        return cell

    def _filled(self, value: Any, number_format: str, *, quoted: bool = False) -> Cell:
        cell = self._cells.get((number_format, quoted))
        if cell is None:
            cell = self._cells[number_format, quoted] = WriteOnlyCell(self._sheet)
            # Excel shows a long text in the text format as ####.
            cell.number_format = "General" if number_format == "@" else number_format
            cell.quotePrefix = quoted
            cell.alignment = Alignment(
                horizontal=self._side,
                vertical="top" if self._tall_rows else None,
                wrap_text=self.width >= _WIDEST,
                indent=1,
            )
        cell.value = value
        return cell

    def _width(self, column: Column) -> float:
        longest = max(map(len, column.header.split()), default=0) + 2
        lengths = [_NARROWEST, longest, len(column.header) / 2.5 + 2]
        for value in set(column.values):
            if isinstance(value, str):
                lengths.append(len(value) + 1)
            elif isinstance(value, datetime):
                lengths.append(len(self._date_format) + 1)
            elif isinstance(value, Rounded):
                lengths.append(len(f"{value.value:.{value.decimals}f}"[:12]))
            elif self._format:
                lengths.append(len(str(value)[:12]))
            elif value is not None:
                lengths.append(len(f"{value:.{self._decimals}f}"[:14]))
        return min(math.ceil(max(lengths)) + 2, _WIDEST)


def write_table(book: Workbook, table: Table) -> Worksheet:
    """Add the table to a write-only workbook."""
    sheet = book.create_sheet(table.name)
    first, *others = table.columns
    columns = [first, *(c for c in others if any(value is not None for value in c.values))]
    rows = list(zip(*(column.values for column in columns), strict=True))
    tall = {
        number: max(_lines(text, _WIDEST) for text in long)
        for number, row in enumerate(rows)
        if (long := [text for text in row if isinstance(text, str) and len(text) > _WIDEST - 4])
    }
    writers = [_ColumnWriter(sheet, column, tall_rows=bool(tall)) for column in columns]
    widths = [writer.width for writer in writers]
    preamble = _preamble(sheet, table, widths)
    top = len(preamble) + 1
    _lay_out(sheet, widths, top, table.frozen_columns)
    lines = max(_lines(c.header, width) for c, width in zip(columns, widths, strict=True))
    if len(rows) > _FEW_ROWS:
        sheet.auto_filter.ref = f"A{top}:{get_column_letter(len(columns))}{top + len(rows)}"
        lines += 1  # for the filter's buttons
    for number, count in {-1: lines, **tall}.items():
        sheet.row_dimensions[top + 1 + number].height = min(count * _LINE + 3, _TALLEST)
    for cell in preamble:
        sheet.append([cell])
    sheet.append([writer.header(c) for writer, c in zip(writers, columns, strict=True)])
    for row in rows:
        sheet.append([writer.cell(value) for writer, value in zip(writers, row, strict=True)])
    return sheet


def _lay_out(sheet: Worksheet, widths: Sequence[float], header_row: int, frozen: int) -> None:
    for number, width in enumerate(widths, start=1):
        sheet.column_dimensions[get_column_letter(number)].width = width
    if sum(widths[:frozen]) > 50:  # they would leave no room for the others
        frozen = 0
    sheet.freeze_panes = f"{get_column_letter(frozen + 1)}{header_row + 1}"
    sheet.print_title_rows = f"{header_row}:{header_row}"
    if frozen:
        sheet.print_title_cols = f"A:{get_column_letter(frozen)}"
    sheet.oddFooter.center.text = "&A, page &P of &N"
    sheet.page_margins = PageMargins(left=0.4, right=0.4, top=0.6, bottom=0.7, footer=0.3)
    style.fit_to_page(sheet, math.ceil(sum(widths) / _ONE_PAGE))


def _preamble(sheet: Worksheet, table: Table, widths: Sequence[float]) -> list[Cell]:
    """The title and the remarks, each across the columns that fit on a screen."""
    across = max(n for n in range(1, len(widths) + 1) if sum(widths[:n]) <= _ONE_SCREEN)
    cells = []
    for row, text in enumerate(filter(None, [table.title, *table.remarks]), start=1):
        cell = WriteOnlyCell(sheet, cell_text(text))
        cell.data_type, cell.alignment = "s", style.WRAP
        is_title = row == 1 and table.title is not None
        if is_title or not table.title:
            cell.font = style.TITLE_FONT if is_title else style.STRONG_FONT
        sheet.merged_cells.add(f"A{row}:{get_column_letter(across)}{row}")
        height = 26 if is_title else _lines(text, sum(widths[:across])) * _LINE + 3
        sheet.row_dimensions[row].height = height
        cells.append(cell)
    return cells


def _lines(text: str, width: float) -> int:
    return len(textwrap.wrap(text[:3000], int(width) - 3))


def _date_format(values: Sequence[Any]) -> str:
    times = {value.time() for value in values if isinstance(value, datetime)}
    if any(time.second for time in times):
        return "yyyy-mm-dd hh:mm:ss"
    return "yyyy-mm-dd hh:mm" if any(time.hour or time.minute for time in times) else "yyyy-mm-dd"
