"""Builds a plot's tidy data without a loader, and holds the book's three tables."""

import numpy as np
import pandas as pd

from kfield.analysis.drains import analyse_plot
from kfield.fielddata import PlotData
from kfield.notes import Place
from kfield.options import Options

# Oosterbaan and Nijland (1994), Tables 12.6 to 12.8; row 4 of Table 12.7 is corrected.
# fmt: off
EXAMPLE_12_3 = pd.DataFrame({
    "discharge": np.array([30, 40, 30, 45, 60, 50, 40, 50, 45, 70, 60, 45, 40, 50, 45, 50, 60,
                           50]) / 1e4,
    "head": np.array([31, 40, 50, 50, 70, 60, 55, 63, 72, 70, 80, 75, 85, 70, 75, 85, 95,
                      90]) / 100,
    "entrance head": np.array([1, 5, 10, 5, 20, 10, 5, 8, 12, 10, 20, 15, 25, 5, 10, 15, 20,
                               15]) / 100,
})
EXAMPLE_12_4 = pd.DataFrame({
    "discharge": np.array([137, 106, 64, 30, 26, 129, 124, 126, 84, 35, 303, 263, 129, 86, 43, 27,
                           40, 31, 26]) / 1e5,
    "head": np.array([88, 85, 73, 61, 58, 82, 84, 82, 77, 50, 98, 96, 91, 88, 73, 53, 69, 61,
                      60]) / 100,
    "entrance head": np.array([18, 13, 8, 3, 2, 16, 18, 12, 10, 1, 54, 45, 20, 18, 1, 0, 2, 1,
                               0]) / 100,
})
DATES_12_4 = pd.Timestamp("1981-12-29") + pd.to_timedelta(
    [0, 1, 2, 4, 5, 9, 10, 11, 12, 15, 23, 24, 27, 59, 61, 64, 66, 67, 68], unit="D"
)
EXAMPLE_12_5 = pd.DataFrame({
    "discharge": np.array([125, 99, 137, 132, 274, 342, 316, 483, 414, 342, 570, 482]) / 1e5,
    "head": np.array([16, 17, 18, 20, 28, 32, 34, 35, 38, 38, 41, 43]) / 100,
})
# fmt: on


def plot_data(table, spacing=20.0, **settings):
    """`table` as if read from a sheet with q, h and he in columns A to C, from row 2."""
    n = len(table)

    def column(name, default):
        return table[name].to_numpy() if name in table else np.full(n, default)

    readings = pd.DataFrame(
        {
            "time": column("date", np.datetime64("NaT", "s")),
            "q": column("discharge", 0.0),
            "h": column("head", 0.0),
            "he": column("entrance head", 0.0),
            "event": column("event", -1),
            "excluded": column("exclude", False),
            **{f"{name}_at": 3 * np.arange(n) + i for i, name in enumerate(("q", "h", "he"))},
        }
    )
    return PlotData(
        "A",
        readings,
        lambda at: Place("field.xlsx", f"Drains!{'ABC'[at % 3]}{at // 3 + 2}"),
        has_entrance_head="entrance head" in table,
        spacing=spacing,
        **settings,
    )


def run(table, select="auto", confidence=0.9, head_error=None, **settings):
    """The plot, and its notes by code."""
    options = Options(select=select, confidence=confidence, head_error=head_error)
    plot, notes = analyse_plot(plot_data(table, **settings), options)
    assert plot.rows.read == plot.rows.used + sum(plot.rows.dropped.values())
    return plot, {note.code: note for note in notes}


def warnings_in(notes):
    return {code for code, note in notes.items() if note.level != "info"}


def limits(estimate):
    return estimate.lower, estimate.value, estimate.upper
