"""Sheets of cells to tidy data: find the tables, name the columns, read the values, join."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from kfield.fielddata import FieldData
from kfield.loaders.cells import Sheet
from kfield.loaders.holes import read_holes
from kfield.loaders.layout.finder import find_tables
from kfield.loaders.layout.scan import word_mask
from kfield.loaders.layout.table import FACTS, Table
from kfield.loaders.ledger import Ledger, place_in, quoted
from kfield.loaders.plots import read_plots
from kfield.loaders.scenarios import read_scenarios
from kfield.notes import InputError, Note, Place, error, info, warning
from kfield.options import Options
from kfield.results.reading import TableReading

_FEWEST_VALUES = 8  # on a sheet that could hold readings


def tidy(
    sheets: Sequence[Sheet], options: Options
) -> tuple[FieldData, list[TableReading], list[Note]]:
    """The study's data in metres and days, the account of each table, and the notes."""
    ledger = Ledger(sheets)
    with np.errstate(all="ignore"):  # A cell may hold 1e308; what is not finite is left out.
        tables = find_tables(sheets, options.column, ledger)
        if all(table.kind in (None, FACTS, "Plots") for table in tables):
            raise InputError(*ledger.notes(), _no_table(sheets, tables))
        plots = read_plots(tables, options, ledger)
        holes, known = read_holes(tables, options, ledger)
        scenarios = read_scenarios(tables, ledger)
    for table in tables:
        _note_hidden_rows(table)
    _note_unused(sheets, tables, ledger)
    data = FieldData(tuple(plots), tuple(holes), tuple(known), tuple(scenarios))
    readings = [table.reading() for table in tables]
    return data, [each for each in readings if each.rows or each.columns], ledger.notes()


def _no_table(sheets: Sequence[Sheet], tables: Sequence[Table]) -> Note:
    used = {(table.sheet.file, table.sheet.name) for table in tables if table.kind}
    unused = [sheet for sheet in sheets if (sheet.file, sheet.name) not in used]
    sheet = max(unused or sheets, key=_count_values)
    place, texts = _likely_headers(sheet)
    seen = f" The headers here are {', '.join(map(quoted, texts[:8]))}." if texts else ""
    return error(
        "no-table",
        f"No table of drain readings, hole readings or K values was recognised.{seen} Use headers "
        'such as "Discharge (mm/d)" and "Head (m)", or name the columns, as in --column '
        f"{quoted(f'discharge={sheet.name}!B (mm/d)')}. "
        '"kfield template" writes a workbook to fill in.',
        place,
    )


def _count_values(sheet: Sheet) -> int:
    return sum(int(np.sum(~word_mask(column[:1000]))) for column in sheet.columns.values())


def _likely_headers(sheet: Sheet) -> tuple[Place, list[str]]:
    """The place and the texts of the row near the top that has the most words."""
    rows: dict[int, dict[int, str]] = defaultdict(dict)
    for at, column in sheet.columns.items():
        top = column[:20][word_mask(column[:20])]
        for row, text in zip(top.rows.tolist(), top.texts, strict=True):
            rows[row][at] = text
    if not rows:
        return Place(sheet.file), []
    row = max(sorted(rows), key=lambda row: len(rows[row]))
    return place_in(sheet, row, min(rows[row])), list(rows[row].values())


def _note_hidden_rows(table: Table) -> None:
    if table.kind and len(table.sheet.hidden_rows):
        rows = np.intersect1d(table.rows, table.sheet.hidden_rows)
        message = (
            "The row is hidden, and is read like any other. Delete or exclude it to leave it out."
        )
        cells = table.ledger.locate.pack(table.sheet, rows, min(table.block.headers))
        table.ledger.add_cells(info("hidden-rows", message), cells)


def _note_unused(sheets: Sequence[Sheet], tables: Sequence[Table], ledger: Ledger) -> None:
    """Name each file, and each sheet of numbers, that adds nothing to the study."""
    used = {(table.sheet.file, table.sheet.name) for table in tables if table.kind}
    files = {file for file, _ in used}
    remedy = "If it should be, check its headers. --column can name them."
    for file in dict.fromkeys(sheet.file for sheet in sheets if sheet.file not in files):
        ledger.add(
            warning("file-not-used", f"No table in this file is used. {remedy}", Place(file))
        )
    for sheet in sheets:
        is_unused = sheet.file in files and (sheet.file, sheet.name) not in used
        if is_unused and not sheet.hidden and _count_values(sheet) >= _FEWEST_VALUES:
            message = f"No table on this sheet is used. {remedy}"
            ledger.add(info("sheet-not-used", message, _likely_headers(sheet)[0]))
