"""report.xlsx: the results, the working behind them, the notes and how the input was read."""

from openpyxl import Workbook

from kfield.display import UnitSystem
from kfield.report.workbook import account, results
from kfield.report.workbook.style import packed
from kfield.report.workbook.summary import summary_table
from kfield.report.workbook.table import Table
from kfield.report.workbook.writer import write_table
from kfield.results.findings import Findings

_NO_WORKING = "This study was loaded from JSON, which does not keep the working or the charts."


def workbook_bytes(findings: Findings, units: UnitSystem) -> bytes:
    """The workbook as an .xlsx file. A sheet that would be empty is left out."""
    # These load numpy, which the template has no need of.
    from kfield.report.workbook.charts import write_charts
    from kfield.report.workbook.working import hole_working, plot_working

    of_plots, of_holes = plot_working(findings, units), hole_working(findings, units)
    remarks = [*of_plots.remarks, *of_holes.remarks]
    if any(plot.status == "ok" and not plot.working for plot in findings.plots.values()):
        remarks.append(_NO_WORKING)
    book = Workbook(write_only=True)
    write_table(book, summary_table(findings, units, remarks))
    _write(
        book, results.plots_table(findings, units), of_plots, results.two_way_table(findings, units)
    )
    write_charts(book, findings, units)
    _write(book, results.holes_table(findings, units), of_holes)
    for make in (
        results.surveys_table,
        results.designs_table,
        results.layers_table,
        account.notes_table,
        account.reading_table,
        account.inputs_table,
    ):
        _write(book, make(findings, units))
    if "Chart data" in book.sheetnames:
        book.move_sheet("Chart data", len(book.sheetnames))
    return packed(book, "kfield report")


def _write(book: Workbook, *tables: Table) -> None:
    for table in tables:
        if table.columns and table.columns[0].values:
            write_table(book, table)
