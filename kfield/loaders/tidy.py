"""Sheets of cells to tidy data: find the tables, name the columns, read the values, join."""

from collections.abc import Sequence

import numpy as np

from kfield.fielddata import FieldData
from kfield.loaders.cells import Sheet
from kfield.loaders.holes import read_holes
from kfield.loaders.layout.finder import find_tables
from kfield.loaders.layout.table import FACTS
from kfield.loaders.ledger import Ledger
from kfield.loaders.plots import read_plots
from kfield.loaders.scenarios import read_scenarios
from kfield.loaders.unused import (
    no_table,
    note_hidden_rows,
    note_pooled_names,
    note_unknown_settings,
    note_unused,
)
from kfield.notes import InputError, Note
from kfield.options import Options
from kfield.results.reading import TableReading


def tidy(
    sheets: Sequence[Sheet], options: Options
) -> tuple[FieldData, list[TableReading], list[Note]]:
    """The study's data in metres and days, the account of each table, and the notes."""
    ledger = Ledger(sheets)
    with np.errstate(all="ignore"):  # A cell may hold 1e308; what is not finite is left out.
        tables = find_tables(sheets, options.column, ledger)
        if all(table.kind in (None, FACTS, "Plots") for table in tables):
            raise InputError(*ledger.notes(), no_table(sheets, tables))
        plots = read_plots(tables, options, ledger)
        holes, known = read_holes(tables, options, ledger)
        scenarios = read_scenarios(tables, ledger)
    for table in tables:
        note_hidden_rows(table)
        note_unknown_settings(table)
        note_pooled_names(table)
    note_unused(sheets, tables, ledger)
    data = FieldData(tuple(plots), tuple(holes), tuple(known), tuple(scenarios))
    readings = [table.reading() for table in tables]
    return data, [each for each in readings if each.rows or each.columns], ledger.notes()
