"""The look and the packing that the report's workbook and the template share."""

import io
import zipfile
from datetime import datetime

from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.worksheet.worksheet import Worksheet
from openpyxl.writer.excel import ExcelWriter

DARK, PALE = "1F4E79", "DDEBF7"
TITLE_FONT = Font(name="Calibri", size=16, bold=True, color=DARK)
STRONG_FONT = Font(name="Calibri", size=11, bold=True, color=DARK)
WRAP = Alignment(vertical="top", wrap_text=True)
# A fixed date makes the same contents give the same bytes.
_STAMP = datetime(2000, 1, 1)


def style_header(cell: Cell, *, pale: bool = False) -> None:
    """White on dark blue, or dark on pale blue for a column of the second rank."""
    ink, paper = (DARK, PALE) if pale else ("FFFFFF", DARK)
    cell.font = Font(name="Calibri", size=11, bold=True, color=ink)
    cell.fill = PatternFill("solid", fgColor=paper)
    cell.alignment = Alignment(horizontal="center", vertical="center", wrap_text=True)


def fit_to_page(sheet: Worksheet, pages: int = 1) -> None:
    """Print in landscape, so many pages wide."""
    sheet.page_setup.orientation = "landscape"
    sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = pages, 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True


def packed(book: Workbook, title: str) -> bytes:
    """The workbook's file, with none of the clock times that `Workbook.save` puts in."""
    book.properties.title, book.properties.creator = title, "kfield"
    book.properties.created = book.properties.modified = _STAMP
    loose, tight = io.BytesIO(), io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(loose, "w")).save()
    with zipfile.ZipFile(loose) as source, zipfile.ZipFile(tight, "w") as target:
        for name in source.namelist():
            entry = zipfile.ZipInfo(name, _STAMP.timetuple()[:6])
            target.writestr(entry, source.read(name), zipfile.ZIP_DEFLATED)
    return tight.getvalue()
