"""Says what in the input was not used, so that nothing is passed over in silence."""

import re
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from kfield.loaders.cells import Sheet
from kfield.loaders.layout.block import Block
from kfield.loaders.layout.table import Field, Table
from kfield.loaders.ledger import Ledger, place_in, quoted
from kfield.loaders.values.names import carried_down, read_names
from kfield.loaders.vocabulary.tables import CRITERION_TERMS, KEY_TERMS, TIME_TERMS
from kfield.notes import Note, Place, error, info, warning

_DIMENSION = re.compile(r"(?i)depth|height|radius|diam|barrier|imperm|^D$")
_FEWEST_ROWS = 3  # of a plot or a hole
_FEWEST_VALUES = 8  # on a sheet that could hold readings


def no_table(sheets: Sequence[Sheet], tables: Sequence[Table]) -> Note:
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
    return sum(int(np.sum(~column[:1000].is_wordy)) for column in sheet.columns.values())


def _likely_headers(sheet: Sheet) -> tuple[Place, list[str]]:
    """The place and the texts of the row near the top that has the most words."""
    rows: dict[int, dict[int, str]] = defaultdict(dict)
    for at, column in sheet.columns.items():
        top = column[:20][column[:20].is_wordy]
        for row, text in zip(top.rows.tolist(), top.texts, strict=True):
            rows[row][at] = text
    if not rows:
        return Place(sheet.file), []
    row = max(sorted(rows), key=lambda row: len(rows[row]))
    return place_in(sheet, row, min(rows[row])), list(rows[row].values())


def note_unknown_settings(table: Table) -> None:
    """Warn of a column of numbers that has no role, where it may have been meant to have one."""
    if table.kind not in ("Plots", "Holes", "Design", "Layers"):
        return
    taken = table.columns_of(table.fields)
    for at, header in table.block.headers.items():
        is_likely = table.kind in ("Design", "Layers") or _DIMENSION.search(header.name)
        if (
            at not in taken
            and is_likely
            and header.term not in (*KEY_TERMS, "remarks")
            and not table.block.body(at).is_wordy.all()
        ):
            message = (
                f"{quoted(header.text)} is not a column of the {table.kind} table, so its "
                "values are not used. If they should be, use the template's header for them."
            )
            place = place_in(table.sheet, table.block.row, at)
            table.ledger.add(warning("column-not-used", message, place))


def note_pooled_names(table: Table) -> None:
    """Warn of an unknown column that may name plots or holes whose readings are taken as one."""
    if table.kind not in ("Drains", "Hole readings"):
        return
    subject = table.subject
    if table.column(subject) or any(each.owner for each in table.fields):
        return
    if subject == "plot" and table.block.terms & TIME_TERMS:
        return  # Dates that repeat have already told such plots apart.
    for at, header in table.block.headers.items():
        if header.term or header.other or header.unit_text:
            continue
        candidate = Field(subject, header, at)
        codes, names = read_names(table.cells(candidate, merged=True))
        sizes = np.bincount(carried_down(codes) + 1)[1:]
        if len(names) > 1 and sizes.min() >= _FEWEST_ROWS:
            message = (
                f"{quoted(header.text)} is not used, so all rows count as one {subject}. If "
                f"{quoted(names[0])} and {quoted(names[1])} are different {subject}s, pass "
                f"{table.option_for(candidate)}."
            )
            table.ledger.add(warning("column-not-used", message, table.place_of(candidate)))
            return


def note_stray_criteria(blocks: Sequence[Block], ledger: Ledger) -> None:
    """Warn of a design's criterion in a labelled cell, which only a Design table can give."""
    places = {
        place_in(block.sheet, label.row, label.column): label.header.text
        for block in blocks
        for label in block.labels
        if label.header.term in CRITERION_TERMS
    }
    for place, text in places.items():
        message = (
            f"{quoted(text)} stands outside a Design table, and is not used. Put it in one, or "
            "pass --design-rate with --design-depth or --design-head, or --criterion."
        )
        ledger.add(warning("criterion-not-used", message, place))


def note_hidden_rows(table: Table) -> None:
    if table.kind and len(table.sheet.hidden_rows):
        rows = np.intersect1d(table.rows, table.sheet.hidden_rows)
        message = (
            "The row is hidden, and is read like any other. Delete or exclude it to leave it out."
        )
        cells = table.ledger.locate.pack(table.sheet, rows, min(table.block.headers))
        table.ledger.add_cells(info("hidden-rows", message), cells)


def note_unused(sheets: Sequence[Sheet], tables: Sequence[Table], ledger: Ledger) -> None:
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
