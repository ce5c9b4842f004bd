"""The workbook to fill in: instructions, headers with units, drop-down lists and validation."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from openpyxl import Workbook
from openpyxl.packaging.custom import IntProperty
from openpyxl.styles import Alignment
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from kfield.display import UnitSystem, significant
from kfield.quantities import QUANTITIES
from kfield.report.template_tables import TABLES, Column, Table
from kfield.report.workbook.style import (
    STRONG_FONT,
    TITLE_FONT,
    WRAP,
    fit_to_page,
    packed,
    style_header,
)
from kfield.units import parse_unit

FORMAT = 1
_LAST_ROW = 1_048_576
_LISTED_NAMES = 10_000
_CENTRED = Alignment(horizontal="center")
_NUMBER_FORMATS = {"name": "@", "date": "yyyy-mm-dd hh:mm"}

Paragraphs = Sequence[tuple[str, str]]

_INSTRUCTIONS: Paragraphs = (
    (
        "Use",
        "Fill in the sheets that you have data for, and leave the others empty. "
        "Save, then run: kfield analyse FILE",
    ),
    (
        "Headers",
        "A column with a dark header is needed, unless a neighbour replaces it. "
        "A pale one is optional. Select a cell to see what belongs in it.",
    ),
    (
        "Units",
        "Each header states its unit. To work in another, change it there. "
        "Type only the number in a cell, and leave a cell blank if you have no value.",
    ),
    (
        "Directions",
        "Depths go down from the soil surface. In a hole, every depth goes down from the "
        "reference level of the tape. Heads go up from drain level.",
    ),
)


@dataclass(frozen=True)
class Contents:
    """What a filled-in template holds.

    `rows` maps a table to its rows, each by column name, in the metric units of the headers.
    `about` says where the rows come from.
    """

    title: str = "kfield field workbook"
    about: Paragraphs = ()
    rows: Mapping[str, Sequence[Mapping[str, Any]]] = field(default_factory=dict)


def template_bytes(units: UnitSystem = "si", contents: Contents | None = None) -> bytes:
    """The template as an .xlsx file, empty unless `contents` are given."""
    contents = contents or Contents()
    book = Workbook()
    book.custom_doc_props.append(IntProperty(name="kfield template format", value=FORMAT))
    _write_instructions(book.active, contents)
    for table in TABLES:
        sheet = book.create_sheet(table.name)
        _write_header(sheet, table, units)
        _write_rows(sheet, table, contents.rows.get(table.name, ()), units)
    return packed(book, contents.title)


def _write_instructions(sheet: Worksheet, contents: Contents) -> None:
    sheet.title = "Instructions"
    sheet.sheet_view.showGridLines = False
    sheet.column_dimensions["A"].width = 22
    sheet.column_dimensions["B"].width = 100
    sheet["A1"] = contents.title
    sheet["A1"].font = TITLE_FONT
    sheets = [(f"Sheet {table.name}", table.purpose) for table in TABLES]
    row = 1
    for section in filter(None, (contents.about, _INSTRUCTIONS, sheets)):
        row += 1
        for topic, text in section:
            row += 1
            sheet.cell(row, 1, topic).font = STRONG_FONT
            sheet.cell(row, 1).alignment = WRAP
            sheet.cell(row, 2, text).alignment = WRAP
            sheet.row_dimensions[row].height = 15 * math.ceil(len(text) / 100) + 4
    fit_to_page(sheet)
    sheet.page_setup.fitToHeight = 1


def _write_header(sheet: Worksheet, table: Table, units: UnitSystem) -> None:
    for index, column in enumerate(table.columns, start=1):
        letter = get_column_letter(index)
        cell = sheet.cell(1, index, column.header(units))
        style_header(cell, pale=not column.needed)
        dimension = sheet.column_dimensions[letter]
        is_wide = column.holds in ("name", "date", "text") or len(cell.value) > 22
        dimension.width = 19 if is_wide else 15
        # As text, a name such as 1-2 or 12.30 is not turned into a date or a number.
        dimension.number_format = _NUMBER_FORMATS.get(column.holds, "General")
        dimension.alignment = _CENTRED
        rule = _validation(column, f"{letter}2", units)
        rule.add(f"{letter}2:{letter}{_LAST_ROW}")
        sheet.add_data_validation(rule)
    sheet.row_dimensions[1].height = 34
    sheet.freeze_panes = "B2"
    sheet.print_title_rows = "1:1"
    fit_to_page(sheet, pages=math.ceil(len(table.columns) / 12))


def _validation(column: Column, first_cell: str, units: UnitSystem) -> DataValidation:
    rule = DataValidation(allow_blank=True, showInputMessage=True, showErrorMessage=True)
    rule.promptTitle = rule.errorTitle = column.header(units)[:32]  # Excel's limit
    rule.prompt = column.hint
    if column.choices:
        rule.type, rule.formula1 = "list", f'"{",".join(column.choices)}"'
        rule.error = f"Choose one of: {', '.join(column.choices)}."
    elif column.names_from:
        rule.type, rule.formula1 = "list", f"{column.names_from}!$A$2:$A${_LISTED_NAMES + 1}"
        rule.error = f"This name is not in the {column.names_from} sheet yet."
        rule.errorStyle = "warning"
    elif column.holds == "date":
        rule.type, rule.operator, rule.formula1 = "date", "greaterThan", "366"
        rule.error = "Type a date with its year, such as 2024-03-31 or 2024-03-31 14:30."
    elif column.holds == "number":
        rule.type, rule.formula1 = "custom", f"ISNUMBER({first_cell})"
        rule.error = "Type only the number. Its unit is in the header."
    elif column.holds in QUANTITIES:
        rule.type = "custom"
        rule.formula1, rule.error = _plausibility(column, first_cell, units)
        rule.errorStyle = "warning"  # the user may have changed the header's unit
    return rule


def _plausibility(column: Column, cell: str, units: UnitSystem) -> tuple[str, str]:
    """A formula that is true for a plausible value, and the message for any other."""
    quantity, unit = QUANTITIES[column.holds], column.unit_in(units)
    lowest, highest = (
        float(significant(limit / _factor(unit))) for limit in (quantity.lowest, quantity.highest)
    )
    formula = f"AND(ISNUMBER({cell}),{cell}>={lowest:G},{cell}<={highest:G})"
    expected = f"Expected a number from {lowest:g} to {highest:g} {unit or ''}".strip()
    if quantity.may_be_deep:
        return f'OR({cell}="deep",{formula})', f"{expected}, or deep."
    return formula, f"{expected}."


def _factor(unit: str | None) -> float:
    parsed = parse_unit(unit) if unit else None
    return parsed.factor if parsed else 1.0


def _write_rows(
    sheet: Worksheet, table: Table, rows: Sequence[Mapping[str, Any]], units: UnitSystem
) -> None:
    columns = {column.name: (index, column) for index, column in enumerate(table.columns, start=1)}
    for number, row in enumerate(rows, start=2):
        for name, value in row.items():
            index, column = columns[name]
            if column.unit and not isinstance(value, str):
                scale = _factor(column.unit) / _factor(column.unit_in(units))
                value = float(f"{value * scale:.9g}")
            cell = sheet.cell(number, index, value)
            cell.number_format = _NUMBER_FORMATS.get(column.holds, "General")
            cell.alignment = _CENTRED
