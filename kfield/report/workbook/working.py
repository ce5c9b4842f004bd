"""The working, row by row: of the plots, as in ILRI 16, Tables 12.6 and 12.7, and of holes."""

import math
from bisect import bisect
from collections.abc import Sequence
from itertools import accumulate
from typing import Any

import numpy as np
from numpy.typing import NDArray

from kfield.display import UnitSystem, shown
from kfield.report.wording import K_TERMS
from kfield.report.workbook.table import Column, Table, with_unit
from kfield.results.findings import Findings
from kfield.results.holes import Hole, RunWorking
from kfield.results.plots import Plot

Rows = dict[str, list[Any]]  # the values under each header

# openpyxl writes only a few thousand rows a second.
MOST_ROWS, _MOST_ROWS_OF_ONE = 12_000, 6_000
_SMALLEST_SAMPLE, _LARGEST_SAMPLE = 50, 2_000  # of a table that does not fit whole
_ROW_K = {1: "kb_d", 2: "ka", 4: "ka_per_head"}
_MEASURED = (
    ("q", "q", "rate"),
    ("h", "h", "length"),
    ("he", "he", "length"),
    ("h_prime", "h′ = h − he", "length"),
    ("h_star", "h* = h + he", "length"),
    ("intensity", "q/h′", "per_day"),
)


def plot_working(findings: Findings, units: UnitSystem) -> Table:
    """Each reading with its cell, what follows from it, and whether it was used."""
    plots = [plot for plot in findings.plots.values() if plot.working]
    sizes = [len(plot.working.rows) for plot in plots if plot.working]
    rations, several_files = _rations(sizes), len(findings.inputs) > 1
    parts = [
        _plot_rows(plot, ration, units, several_files)
        for plot, ration in zip(plots, rations, strict=False)
    ]
    remarks = _cut_short("Working", "plot", sizes, rations)
    return Table("Working", _joined(parts), remarks=remarks, frozen_columns=2)


def hole_working(findings: Findings, units: UnitSystem) -> Table:
    """Each reading of each run, beside the fit."""
    runs = [(hole, run) for hole in findings.holes.values() for run in hole.working or ()]
    sizes = [len(run.time) for _, run in runs]
    rations = _rations(sizes)
    parts = [_run_rows(*run, ration, units) for run, ration in zip(runs, rations, strict=False)]
    remarks = _cut_short("Hole working", "run", sizes, rations)
    return Table("Hole working", _joined(parts), remarks=remarks)


def spread(used: NDArray[np.bool_], most: int) -> NDArray[np.intp]:
    """At most so many positions, evenly spread. Rows that were used get at least four in five."""
    kept, left_out = np.flatnonzero(used), np.flatnonzero(~used)
    share = min(len(kept), most - min(len(left_out), most // 5))
    parts = ((kept, share), (left_out, min(len(left_out), most - share)))
    picks = [at[np.linspace(0, len(at) - 1, count).round().astype(int)] for at, count in parts]
    return np.sort(np.concatenate(picks))


def _rations(sizes: Sequence[int]) -> list[int]:
    """How many rows each of the first tables gets. Large ones share what the small ones leave.

    Of very many tables, the first ones whole say more than a row or two of each.
    """
    most, left = _MOST_ROWS_OF_ONE, MOST_ROWS
    for done, size in enumerate(sorted(sizes)):
        share = left // (len(sizes) - done)
        if size > share:
            most = min(max(share, _SMALLEST_SAMPLE), most)
            break
        left -= size
    rations = [size if size <= most else min(most, _LARGEST_SAMPLE) for size in sizes]
    return rations[: bisect(list(accumulate(rations)), MOST_ROWS)]


def _cut_short(sheet: str, noun: str, sizes: Sequence[int], rations: Sequence[int]) -> list[str]:
    if sum(rations) == sum(sizes):
        return []
    text = (
        f"To keep this file quick, the sheet {sheet} has only {sum(rations):,} of the "
        f"{sum(sizes):,} readings."
    )
    if len(rations) < len(sizes):
        text += f" It has the first {len(rations):,} of the {len(sizes):,} {noun}s."
    if list(rations) != list(sizes[: len(rations)]):
        text += (
            f" A {noun} gets at most {max(rations):,} rows, evenly spread and mostly ones that "
            "were used, so their mean will differ from its result."
        )
    return [f"{text} No result is affected by this."]


def _joined(parts: Sequence[Rows]) -> list[Column]:
    return [
        Column(header, [value for part in parts for value in part[header]], "Textbook" in header)
        for header in (parts[0] if parts else ())
    ]


def _run_rows(hole: Hole, run: RunWorking, allowed: int, units: UnitSystem) -> Rows:
    at = spread(run.used, allowed)
    measured = "h + r/2" if hole.method == "inversed" else "Drawdown"
    table: Rows = {"Hole": [hole.name] * len(at), "Run": [run.name or None] * len(at)}
    unknown = np.full(len(at), np.nan)
    for header, kind, values in (
        ("Time", "seconds", run.time[at]),
        *(
            (name, "small_length", run.head[at] if name == measured else unknown)
            for name in ("Drawdown", "h + r/2")
        ),
        ("By the fit", "small_length", run.fitted[at]),
        ("K of the run", "conductivity", np.full(len(at), run.k)),
    ):
        table[with_unit(header, kind, units)] = _listed(values * shown(kind, units).factor)
    return table | {"Used": ["yes" if used else "no" for used in run.used[at]]}


def _plot_rows(plot: Plot, allowed: int, units: UnitSystem, several_files: bool) -> Rows:
    assert plot.working is not None
    rows = plot.working.rows
    at = spread(np.asarray(rows["used"], bool), allowed)
    blank = [None] * len(at)

    def taken(name: str) -> NDArray[Any]:
        return np.asarray(rows[name].array[at])

    def quantity(name: str, kind: str, scale: float = 1.0) -> list[Any]:
        return _listed(taken(name).astype(float) * scale * shown(kind, units).factor)

    table: Rows = {
        "Plot": [plot.name] * len(at),
        "No.": (at + 1).tolist(),
        "Date": taken("time").astype("datetime64[s]").tolist(),
    }
    for name, header, kind in _MEASURED:
        is_known = name != "he" or plot.working.has_entrance_head
        table[with_unit(header, kind, units)] = quantity(name, kind) if is_known else blank
    scales = {_ROW_K.get(plot.procedure or 0): 1.0}
    if plot.procedure == 1 and plot.textbook.kb and plot.equivalent_depth:
        scales = {"kb": 1 / plot.equivalent_depth}
    for name, term in K_TERMS.items():
        values = quantity("textbook_k", term.kind, scales[name]) if name in scales else blank
        table[with_unit(f"Textbook {term.symbol}", term.kind, units)] = values
    # Where each reading stands alone, its event would only repeat its number.
    events = taken("event").tolist() if (plot.events or 0) < plot.rows.used else [-1] * len(at)
    places = [plot.working.locate(cell) for cell in taken("q_at").tolist()]
    return table | {
        with_unit("q/h′ by the weighted fit", "per_day", units): quantity("fitted", "per_day"),
        "Event": [event + 1 if event >= 0 else None for event in events],
        "Used": ["yes" if used else "no" for used in taken("used")],
        "Why not": [reason if isinstance(reason, str) else None for reason in taken("reason")],
        "Cell of q": [place.cell for place in places],
        "File": [place.file for place in places] if several_files else blank,
    }


def _listed(numbers: NDArray[np.float64]) -> list[float | None]:
    return [number if math.isfinite(number) else None for number in numbers.tolist()]
