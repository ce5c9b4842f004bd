"""The account of the input: which cells became which quantity, and the files' checksums."""

from kfield.phrases import counted
from kfield.report import wording
from kfield.report.content.blocks import joined, table, text_cell
from kfield.report.content.context import UNFOLDED, Context
from kfield.report.content.model import Block, Cell, Paragraph, Section
from kfield.report.content.remarks import remarks
from kfield.report.sentences import sentence_in_units
from kfield.results.reading import TableReading

_DESCRIBED = 250
_HEADERS = 30


def reading_chapter(context: Context) -> Section:
    """A section for each table that was used, and a list of those that were not."""
    used = [found for found in context.findings.reading if found.table]
    unused = [found for found in context.findings.reading if not found.table]
    blocks = remarks(context, context.notes_on())
    if len(used) > _DESCRIBED:
        cut = f"These are the first {_DESCRIBED} of {len(used):,} tables. report.json holds all."
        blocks.append(Paragraph(cut, minor=True))
    sections = [
        Section(
            wording.table_place(context.findings, found),
            f"table-{number}",
            _columns(context, found),
            gist=joined(f"read as {found.table}", counted(found.rows, "row")),
            folded=len(used) > UNFOLDED,
        )
        for number, found in enumerate(used[:_DESCRIBED], 1)
    ]
    if unused:
        rows = [
            [
                Cell(wording.table_place(context.findings, found)),
                Cell(f"{found.rows:,}"),
                text_cell(_headers(found)),
            ]
            for found in unused
        ]
        listing = table(["Cells", "Rows", "Headers"], rows, (1,))
        gist = counted(len(unused), "table")
        sections.append(
            Section("Not used", "unused", listing, gist=gist, folded=len(rows) > UNFOLDED)
        )
    return Section("How the input was read", "reading", blocks, sections)


def checksums(context: Context) -> list[Block]:
    """Each input with the checksum that identifies it."""
    rows = [
        [Cell(given.file, f"SHA-256 {given.sha256}" if given.sha256 else "given from Python")]
        for given in context.findings.inputs
    ]
    return table(["Input"], rows)


def _headers(found: TableReading) -> str:
    return wording.quoted(found.ignored, _HEADERS)


def _columns(context: Context, found: TableReading) -> list[Block]:
    rows = [
        [
            Cell(column.header or "no header", column.cells),
            Cell(
                wording.role_name(column.role),
                column.inferred and sentence_in_units(column.inferred, context.units, True),
            ),
            text_cell(column.unit),
        ]
        for column in found.columns
    ]
    blocks = table(["Column", "Read as", "Unit"], rows)
    if found.left_out:
        blocks.append(Paragraph(f"{wording.reasons(found.left_out)}.", "Rows left out:"))
    if found.ignored:
        blocks.append(Paragraph(f"{_headers(found)}.", "Columns not used:"))
    return blocks
