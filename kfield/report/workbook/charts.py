"""A native chart of q/h′ against h* for each plot, and the sheet of numbers that it draws.

The charts have numbers of their own so that sorting or filtering the working cannot spoil them.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.chart import Reference, ScatterChart, Series
from openpyxl.chart.legend import LegendEntry
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.title import Title, title_maker
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.text import CharacterProperties
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.worksheet import Worksheet

from kfield.display import UnitSystem, percent, shown
from kfield.report.figures import palette
from kfield.report.wording import titled
from kfield.report.workbook import style
from kfield.report.workbook.table import Column, Table, with_unit
from kfield.report.workbook.working import spread
from kfield.report.workbook.writer import cell_text, write_table
from kfield.results.findings import Findings
from kfield.results.plots import Plot

MOST_CHARTS = 24
_MOST_POINTS = 400
_CURVE_POINTS = 15
_ROWS_PER_CHART = 21


@dataclass(frozen=True)
class _Trace:
    """`dashes` is None for points. One that is not `in_legend` looks like the one before it."""

    label: str
    x: Any
    y: Any
    colour: str
    dashes: str | None = None
    in_legend: bool = True


def write_charts(book: Workbook, findings: Findings, units: UnitSystem) -> None:
    """Add the sheets Charts and Chart data, if any plot has readings that were used."""
    plots = [p for p in findings.plots.values() if p.working and p.working.rows["used"].any()]
    if not plots:
        return
    traces = {plot.name: _traces(plot) for plot in plots[:MOST_CHARTS]}
    sheet = book.create_sheet("Charts")
    data = write_table(book, _data_table(traces, units))
    sheet.sheet_view.showGridLines = False
    style.fit_to_page(sheet)
    row = 2
    for number, (name, of_plot) in enumerate(traces.items()):
        top = 3 + number // 2 * _ROWS_PER_CHART
        sheet.add_chart(_chart(name, of_plot, data, row, units), f"{'AJ'[number % 2]}{top}")
        row += sum(len(trace.x) for trace in of_plot)
        if number and number % 4 == 0:
            sheet.row_breaks.append(Break(id=top - 1))
    some = f": the first {MOST_CHARTS} of {len(plots):,} plots" if len(plots) > MOST_CHARTS else ""
    title = WriteOnlyCell(sheet, f"Drainage intensity q/h′ against h*{some}")
    title.font = style.TITLE_FONT
    sheet.append([title])


def _traces(plot: Plot) -> list[_Trace]:
    assert plot.working is not None
    rows, curve = plot.working.rows, plot.working.curve
    used = np.flatnonzero(rows["used"])
    at = used[spread(np.ones(len(used), bool), _MOST_POINTS)]
    label = "Used" if len(at) == len(used) else f"Used ({len(at):,} of {len(used):,} drawn)"
    x, y = (rows[name].to_numpy()[at] for name in ("h_star", "intensity"))
    traces = [_Trace(label, x, y, palette.BLUE)]
    if len(curve) and plot.fit:
        curve = curve.iloc[spread(np.ones(len(curve), bool), _CURVE_POINTS)]
        along, label = curve["h_star"], f"Pattern {plot.fit.pattern}, weighted fit"
        traces.append(_Trace(label, along, curve["value"], palette.VERMILION, "solid"))
        if curve["upper"].notna().any():
            label = f"{percent(plot.working.confidence)} band"
            traces += [
                _Trace(label, along, curve[side], palette.VERMILION, "sysDot", side == "lower")
                for side in ("lower", "upper")
            ]
    if plot.two_way and plot.procedure == 3:
        ends, line = np.array([x.min(), x.max()]), plot.two_way.intermediate
        fitted = line.slope * ends + line.intercept
        traces.append(_Trace("Two-way: intermediate", ends, fitted, palette.INK, "dash"))
    return traces


def _data_table(traces: dict[str, list[_Trace]], units: UnitSystem) -> Table:
    to_length = shown("length", units).factor
    rows = [
        (name, trace.label, float(x) * to_length, float(y))
        for name, of_plot in traces.items()
        for trace in of_plot
        for x, y in zip(trace.x, trace.y, strict=True)
    ]
    headers = (
        "Plot",
        "Series",
        with_unit("h*", "length", units),
        with_unit("q/h′", "per_day", units),
    )
    columns = [Column(header, [row[at] for row in rows]) for at, header in enumerate(headers)]
    return Table("Chart data", columns)


def _chart(
    name: str, traces: list[_Trace], data: Worksheet, row: int, units: UnitSystem
) -> ScatterChart:
    chart = ScatterChart(scatterStyle="lineMarker", varyColors=False)
    chart.width, chart.height, chart.roundedCorners = 15.5, 10.6, False
    chart.title = _title(titled("plot", cell_text(name[:100])), 1200)
    chart.legend.position = "b"
    chart.legend.legendEntry = [
        LegendEntry(idx=at, delete=True) for at, trace in enumerate(traces) if not trace.in_legend
    ]
    for axis, label, side in (
        (chart.x_axis, with_unit("h*", "length", units), "b"),
        (chart.y_axis, with_unit("q/h′", "per_day", units), "l"),
    ):
        axis.title, axis.axPos, axis.delete = _title(label, 1000), side, False
        axis.scaling.min, axis.number_format = 0, "General"
        axis.majorGridlines.spPr = GraphicalProperties(ln=_pen(palette.GRID, 0.5))
    for trace in traces:
        last = row + len(trace.x) - 1
        x, y = (Reference(data, column, row, column, last) for column in (3, 4))
        chart.series.append(_styled(Series(y, x, title=trace.label), trace))
        row = last + 1
    return chart


def _styled(series: Any, trace: _Trace) -> Any:
    series.smooth = False
    if trace.dashes:
        series.marker.symbol = "none"
        series.spPr.ln = _pen(trace.colour, 2 if trace.dashes == "solid" else 1, trace.dashes)
    else:
        series.marker.symbol, series.marker.size = "circle", 6 if len(trace.x) <= 80 else 3
        series.marker.spPr = GraphicalProperties(
            solidFill=trace.colour[1:], ln=_pen(trace.colour, 0.5)
        )
        series.spPr.ln = LineProperties(noFill=True)
    return series


def _pen(colour: str, points: float, dashes: str = "solid") -> LineProperties:
    return LineProperties(solidFill=colour[1:], w=round(points * 12700), prstDash=dashes)


def _title(text: str, hundredths_of_a_point: int) -> Title:
    title = title_maker(text)
    title.overlay = False
    title.tx.rich.p[0].r[0].rPr = CharacterProperties(sz=hundredths_of_a_point, b=False)
    return title
