"""The report from top to bottom."""

from kfield.display import UnitSystem
from kfield.phrases import listed
from kfield.report.content import first_screen
from kfield.report.content.context import Context
from kfield.report.content.designs import designs_chapter
from kfield.report.content.holes import holes_chapter, surveys_chapter
from kfield.report.content.method import method_chapter
from kfield.report.content.model import Document, Paragraph, Section, Signatures
from kfield.report.content.plots import comparison_chapter, plots_chapter
from kfield.report.content.reading import checksums, reading_chapter
from kfield.results.findings import Findings


def build_document(findings: Findings, units: UnitSystem) -> Document:
    """Everything that the page and the PDF say. It bears no date, so a rerun gives the same."""
    context = Context(findings, units)
    status, level = first_screen.status(context)
    chapters = (
        plots_chapter(context),
        comparison_chapter(context),
        holes_chapter(context),
        surveys_chapter(context),
        designs_chapter(context),
        method_chapter(context),
        reading_chapter(context),
        _signing(context),
    )
    return Document(
        title="Hydraulic conductivity report",
        subtitle=listed([given.file for given in findings.inputs], 3),
        maker=f"kfield {findings.kfield}",
        paper="us-letter" if units == "us" else "a4",
        status=status,
        level=level,
        answers=(first_screen.conductivity(context), first_screen.spacing(context)),
        worries=first_screen.worries(context),
        chapters=[chapter for chapter in chapters if chapter],
    )


def _signing(context: Context) -> Section:
    statement = (
        f"kfield {context.findings.kfield} worked out this report from the input below. A change "
        "to any cell of a file changes its checksum."
    )
    blocks = [
        Paragraph(statement),
        *checksums(context),
        Signatures(("Prepared by", "Checked by"), ("Name", "Signature", "Date")),
    ]
    return Section("Record and signatures", "signatures", blocks)
