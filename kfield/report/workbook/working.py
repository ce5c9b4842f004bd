"""The working, row by row: of the plots, as in ILRI 16, Tables 12.6 and 12.7, and of holes."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from kfield.display import UnitSystem, shown
from kfield.report.wording import K_TERMS
from kfield.report.workbook.table import Column, Table, with_unit
from kfield.results.findings import Findings
from kfield.results.plots import Plot

# openpyxl writes about 100,000 cells a second.
MOST_ROWS = 20_000
MOST_ROWS_OF_ONE = 10_000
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
    allowed, several_files = _allowance(sizes), len(findings.inputs) > 1
    parts = [_plot_rows(plot, allowed, units, several_files) for plot in plots]
    pale = {with_unit(f"Textbook {term.symbol}", term.kind, units) for term in K_TERMS.values()}
    columns = [
        Column(header, [value for part in parts for value in part[header]], header in pale)
        for header in (parts[0] if parts else ())
    ]
    return Table("Working", columns, remarks=_cut_short(sizes, allowed), frozen_columns=2)


def hole_working(findings: Findings, units: UnitSystem) -> Table:
    """Each reading of each run, beside the fit."""
    runs = [(hole, run) for hole in findings.holes.values() for run in hole.working or ()]
    sizes = [len(run.time) for _, run in runs]
    # With very many runs, a few whole ones say more than a reading or two of each.
    allowed = max(_allowance(sizes), 50)
    rows: list[tuple[Any, ...]] = []
    to_time, to_head, to_k = (
        shown(kind, units).factor for kind in ("seconds", "small_length", "conductivity")
    )
    for hole, run in runs:
        if len(rows) >= MOST_ROWS:
            break
        at = spread(run.used, allowed)
        numbers = (run.time[at] * to_time, run.head[at] * to_head, run.fitted[at] * to_head)
        for time, head, fitted, used in zip(*map(_listed, numbers), run.used[at], strict=True):
            heads = (None, head) if hole.method == "inversed" else (head, None)
            rows.append(
                (
                    hole.name,
                    run.name or None,
                    time,
                    *heads,
                    fitted,
                    "yes" if used else "no",
                    run.k * to_k,
                )
            )
    headers = (
        "Hole",
        "Run",
        with_unit("Time", "seconds", units),
        *(with_unit(name, "small_length", units) for name in ("Drawdown", "h + r/2", "By the fit")),
        "Used",
        with_unit("K of the run", "conductivity", units),
    )
    columns = [Column(header, [row[at] for row in rows]) for at, header in enumerate(headers)]
    remark = (
        f"The sheet Hole working has only {len(rows):,} of the {sum(sizes):,} readings, to keep "
        "this file quick. The results rest on all the readings that were used."
    )
    return Table("Hole working", columns, remarks=[remark] if len(rows) < sum(sizes) else [])


def spread(used: NDArray[np.bool_], most: int) -> NDArray[np.intp]:
    """At most so many positions, evenly spread. Rows that were used get at least four in five."""
    kept, left_out = np.flatnonzero(used), np.flatnonzero(~used)
    share = min(len(kept), most - min(len(left_out), most // 5))
    parts = ((kept, share), (left_out, min(len(left_out), most - share)))
    picks = [at[np.linspace(0, len(at) - 1, count).round().astype(int)] for at, count in parts]
    return np.sort(np.concatenate(picks))


def _allowance(sizes: Sequence[int]) -> int:
    """The most rows that one plot may have. What small plots leave is shared among large ones."""
    left = MOST_ROWS
    for done, size in enumerate(sorted(sizes)):
        share = left // (len(sizes) - done)
        if size > share:
            return min(max(share, 1), MOST_ROWS_OF_ONE)
        left -= size
    return MOST_ROWS_OF_ONE


def _cut_short(sizes: Sequence[int], allowed: int) -> list[str]:
    if max(sizes, default=0) <= allowed:
        return []
    return [
        f"The sheet Working has only {sum(min(size, allowed) for size in sizes):,} of the "
        f"{sum(sizes):,} readings, to keep this file quick: at most {allowed:,} of a plot, evenly "
        "spread, and mostly ones that were used. The results rest on all the readings that were "
        "used, so a mean of these rows will differ."
    ]


def _plot_rows(
    plot: Plot, allowed: int, units: UnitSystem, several_files: bool
) -> dict[str, list[Any]]:
    assert plot.working is not None
    rows = plot.working.rows
    at = spread(np.asarray(rows["used"], bool), allowed)
    blank = [None] * len(at)

    def taken(name: str) -> NDArray[Any]:
        return np.asarray(rows[name].array[at])

    def quantity(name: str, kind: str, scale: float = 1.0) -> list[Any]:
        return _listed(taken(name).astype(float) * scale * shown(kind, units).factor)

    table: dict[str, list[Any]] = {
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
    places = [plot.working.locate(cell) for cell in taken("q_at").tolist()]
    return table | {
        with_unit("q/h′ by the weighted fit", "per_day", units): quantity("fitted", "per_day"),
        "Event": [event + 1 if event >= 0 else None for event in taken("event").tolist()],
        "Used": ["yes" if used else "no" for used in taken("used")],
        "Why not": [reason if isinstance(reason, str) else None for reason in taken("reason")],
        "Cell of q": [place.cell for place in places],
        "File": [place.file for place in places] if several_files else blank,
    }


def _listed(numbers: NDArray[np.float64]) -> list[float | None]:
    return [number if math.isfinite(number) else None for number in numbers.tolist()]
