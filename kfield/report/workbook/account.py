"""The sheets of notes, and of how the input was read."""

from kfield.display import UnitSystem
from kfield.report.sentences import in_units
from kfield.report.wording import reasons, role_name
from kfield.report.workbook.table import Column, Columns, Table
from kfield.results.findings import Findings

_SEVERITY = {"error": 0, "warning": 1, "info": 2}


def notes_table(findings: Findings, units: UnitSystem) -> Table:
    """Every note, the most serious first."""
    notes = sorted(in_units(findings.notes, units), key=lambda note: _SEVERITY[note.level])
    if not notes:
        return Table("Notes", [Column("Note", ["There are no notes."])])
    add = Columns(notes, units, findings.confidence)
    add.plain("Level", lambda note: note.level)
    add.plain("Of", lambda note: note.subject_kind)
    add.plain("Name", lambda note: note.subject)
    add.plain("Note", lambda note: note.message)
    add.plain("Cell", lambda note: note.cell)
    add.plain("File", lambda note: note.file)
    add.plain("Code", lambda note: note.code)
    return Table("Notes", add)


def reading_table(findings: Findings, units: UnitSystem) -> Table:
    """A line for each table that was found, and under it one for each column that was used."""
    headers = ("File", "Table", "Cells", "Rows", "Header", "Read as", "Unit", "Remarks")
    rows: list[tuple[object, ...]] = []
    for table in findings.reading:
        remarks = [f"Left out: {reasons(table.left_out)}."] if table.left_out else []
        if table.ignored:
            remarks.append(f"Columns not used: {', '.join(table.ignored)}.")
        where = (table.file, table.table or "not used")
        rows.append((*where, table.cells, table.rows, None, None, None, " ".join(remarks) or None))
        rows += [
            (
                *where,
                column.cells,
                None,
                column.header,
                role_name(column.role),
                column.unit,
                column.inferred,
            )
            for column in table.columns
        ]
    return Table("Reading", [Column(h, [row[at] for row in rows]) for at, h in enumerate(headers)])


def inputs_table(findings: Findings, units: UnitSystem) -> Table:
    """Each input with its checksum."""
    add = Columns(findings.inputs, units, findings.confidence)
    add.plain("File", lambda source: source.file)
    add.plain("SHA-256", lambda source: source.sha256)
    return Table("Inputs", add)
