"""Hole tests, as tables and as forms."""

import datetime as dt

from tests.tables.support import (
    FALL_LEVELS,
    FALL_SECONDS,
    LEVELS,
    SECONDS,
    beside,
    rows,
    times,
)

HOLE_HEADERS = ["Hole", "Method", "Radius (cm)", "Hole depth (cm)", "Water table depth (cm)"]
HOLES = [HOLE_HEADERS, ["B1", "auger", 4, 240, 114]]
READINGS = [["Time (s)", "Level (cm)"], *rows(SECONDS, LEVELS)]
LABELS = [["Radius (cm)", 4], ["Hole depth (cm)", 240], ["Water table depth (cm)", 114]]
COLUMN = [round(240 - level, 1) for level in LEVELS]
DRAWDOWN = [round(level - 114, 1) for level in LEVELS]
STEPS = ["-", 1.2, 1.2, 1.1, 1.1, 1.0]


def first_only(value):
    return [value, *[None] * 5]


AUGER = {
    "two tables": {
        "Holes": HOLES,
        "Hole readings": [["Hole", *READINGS[0]], *rows("B1", SECONDS, LEVELS)],
    },
    "two tables on one sheet": [*HOLES, [], ["Hole", *READINGS[0]], *rows("B1", SECONDS, LEVELS)],
    "readings without a name": {"Holes": HOLES, "Readings": READINGS},
    "one table": [
        [*HOLE_HEADERS, *READINGS[0]],
        *rows("B1", "auger", 4, 240, 114, SECONDS, LEVELS),
    ],
    "a total row": [
        [*HOLE_HEADERS, *READINGS[0]],
        *rows(*HOLES[1], SECONDS, LEVELS),
        ["Total", None, 24, 1440, 684, 150, 853.9],
    ],
    "geometry on the first row": [
        [*HOLE_HEADERS, *READINGS[0]],
        *rows(*map(first_only, HOLES[1]), SECONDS, LEVELS),
    ],
    "geometry on a row of its own": [
        [*HOLE_HEADERS, *READINGS[0]],
        HOLES[1],
        *rows(*[None] * 5, SECONDS, LEVELS),
    ],
    "labels above": [["Auger hole test"], *LABELS, [], *READINGS],
    "labels touching": [*LABELS, *READINGS],
    "labels beside": beside(READINGS, LABELS),
    "labels on the left": beside(LABELS, READINGS),
    "labels below": [*READINGS, [], *LABELS],
    "labels over their values": [[label[0] for label in LABELS], [4, 240, 114], [], *READINGS],
    "labels on another sheet": {"Hole": LABELS, "Readings": READINGS},
    "labels with units after": [
        ["r", 4, "cm"],
        ["Depth of hole", 2.4, "m"],
        ["Static water level", 114, "cm"],
        *READINGS,
    ],
    "labels in sentences": [
        ["r = 4 cm; hole depth = 240 cm; water table depth = 114 cm"],
        *READINGS,
    ],
    "a diameter": [["Diameter of the hole (mm):", 80], *LABELS[1:], *READINGS],
    "symbols after the labels": [
        ["Hole radius, r", 4, "cm"],
        ["Depth of hole (D)", 240, "cm"],
        ["Depth to water table W", 114, "cm"],
        *READINGS,
    ],
    "the book's form": [
        ["Nr.:", "Date:"],
        ["Location:", "Details:"],
        ["Depth of auger-hole D′", ": 240 cm below reference"],
        ["Depth of water table D1", ": 114 cm below reference"],
        ["D2 = D′ − D1", ": 126 cm"],
        ["Auger-hole radius", ": 4 cm"],
        ["Depth impermeable layer", ": D > ¼ D2"],
        [],
        ["t (s)", "H (cm)", "ΔH (cm)"],
        *rows(SECONDS, LEVELS, STEPS),
    ],
    "a form with its own result": [
        *LABELS,
        ["K (m/d)", 0.66],
        [],
        *READINGS,
        [],
        ["K =", 0.66, "m/d"],
    ],
    "a form with a date and a clock": [
        ["Date:", dt.datetime(2021, 5, 3), "Time:", dt.time(10, 30)],
        ["Observer:", "JS"],
        *LABELS,
        *READINGS,
    ],
    "own K for each step": [
        *LABELS,
        ["t (s)", "H (cm)", "Δt (s)", "K (m/d)"],
        *rows(SECONDS, LEVELS, 10, 0.66),
    ],
    "a mean under the readings": [*LABELS, *READINGS, ["Mean", 142.3]],
    "h is the depth": [*LABELS, ["t (s)", "h (cm)"], *READINGS[1:]],
    "H is the column": [*LABELS, ["t (s)", "H (cm)"], *rows(SECONDS, COLUMN)],
    "H and h": [*LABELS, ["t (s)", "H (cm)", "h (cm)"], *rows(SECONDS, LEVELS, COLUMN)],
    "H and the drawdown": [
        *LABELS,
        ["t (s)", "h (cm)", "H (cm)"],
        *rows(SECONDS, DRAWDOWN, LEVELS),
    ],
    "a drawdown": [*LABELS, ["t (s)", "Drawdown (cm)"], *rows(SECONDS, DRAWDOWN)],
    "y is the drawdown": [*LABELS, ["t (s)", "y (cm)"], *rows(SECONDS, DRAWDOWN)],
    "a reading": [*LABELS, ["Time (s)", "Reading (cm)"], *READINGS[1:]],
    "a water column": [*LABELS, ["t (s)", "Water column (cm)"], *rows(SECONDS, COLUMN)],
    "a water table depth that moves": [
        *LABELS,
        ["Time (s)", "Depth to water table (cm)"],
        *READINGS[1:],
    ],
    "unsorted": [*LABELS, READINGS[0], *(READINGS[i] for i in (3, 1, 6, 2, 5, 4))],
    "readings in rows": [*LABELS, [], ["Time (s)", *SECONDS], ["Level (cm)", *LEVELS]],
    "the depth below the water table": [
        LABELS[0],
        ["Depth of hole below water table (cm)", 126],
        LABELS[2],
        *READINGS,
    ],
    "depths from the surface": [
        LABELS[0],
        ["Hole depth below surface (cm)", 200],
        ["Water table depth below surface (cm)", 74],
        ["Reference height (cm)", 40],
        *READINGS,
    ],
    "levels with a minus sign": [*LABELS, READINGS[0], *rows(SECONDS, times(LEVELS, -1))],
    "French": [
        ["Méthode de la tarière"],
        ["Rayon du trou (cm)", 4],
        ["Profondeur du trou (cm)", 240],
        ["Profondeur de la nappe (cm)", 114],
        ["Temps (s)", "Niveau (cm)"],
        *READINGS[1:],
    ],
    "Dutch": [
        ["Boorgatenmethode"],
        ["Straal boorgat (cm)", 4],
        ["Diepte boorgat (cm)", 240],
        ["Grondwaterstand (cm)", 114],
        ["Tijd (s)", "Waterstand (cm)"],
        *READINGS[1:],
    ],
    "Spanish": [
        ["Radio del pozo (cm)", 4],
        ["Profundidad del pozo (cm)", 240],
        ["Nivel freático (cm)", 114],
        ["Tiempo (seg)", "Lectura (cm)"],
        *READINGS[1:],
    ],
}
FALL_LABELS = [["Inversed auger-hole method"], ["r (cm)", 4], ["D' (cm)", 90]]
FALL_COLUMN = [90 - level for level in FALL_LEVELS]
INVERSED = {
    "H is the depth": [*FALL_LABELS, ["t (s)", "H (cm)"], *rows(FALL_SECONDS, FALL_LEVELS)],
    "H is the column": [*FALL_LABELS, ["t (s)", "H (cm)"], *rows(FALL_SECONDS, FALL_COLUMN)],
    "a falling water level": [
        *FALL_LABELS,
        ["t (s)", "Water level (cm)"],
        *rows(FALL_SECONDS, FALL_COLUMN),
    ],
    "the book's table": [
        ["Example of measurements with inversed auger-hole method (r = 4 cm, D′ = 90 cm)"],
        ["t (s)", "Ht (cm)", "ht = D′ − Ht (cm)", "ht + ½r (cm)"],
        *rows(FALL_SECONDS, FALL_LEVELS, FALL_COLUMN, [h + 2 for h in FALL_COLUMN]),
    ],
    "a method label": [
        ["Method:", "Porchet"],
        *FALL_LABELS[1:],
        ["t (s)", "h (cm)"],
        *rows(FALL_SECONDS, FALL_COLUMN),
    ],
}
SLOW = times(SECONDS, 2)


def form(name, seconds):
    return [["Hole:", name], *LABELS, READINGS[0], *rows(seconds, LEVELS)]


BOTH = [*HOLES, ["B2", "auger", 4, 240, 114]]
TWO_HOLES = {
    "names on first rows": {
        "Holes": BOTH,
        "Readings": [
            ["Hole", *READINGS[0]],
            *rows(first_only("B1"), SECONDS, LEVELS),
            *rows(first_only("B2"), SLOW, LEVELS),
        ],
    },
    "names under No.": {
        "Holes": BOTH,
        "Readings": [
            ["No.", *READINGS[0]],
            *rows("B1", SECONDS, LEVELS),
            *rows("B2", SLOW, LEVELS),
        ],
    },
    "names under Test": {
        "Holes": [["Test", *BOTH[0][1:]], *BOTH[1:]],
        "Readings": [
            ["Test", *READINGS[0]],
            *rows("B1", SECONDS, LEVELS),
            *rows("B2", SLOW, LEVELS),
        ],
    },
    "a sheet each": {"B1": form("B1", SECONDS)[1:], "B2": form("B2", SLOW)[1:]},
    "a sheet each and a list": {
        "Holes": BOTH,
        "Hole B1": READINGS,
        "Hole B2": form("B2", SLOW)[4:],
    },
    "a file each": {"B1.xlsx:Form": form("B1", SECONDS)[1:], "B2.xlsx:Form": form("B2", SLOW)[1:]},
    "headings among the rows": {
        "Holes": BOTH,
        "Readings": [READINGS[0], ["B1"], *READINGS[1:], ["B2"], *rows(SLOW, LEVELS)],
    },
    "forms at one location": {
        "B1": [["Location", "Polder"], *form("", SECONDS)[1:]],
        "B2": [["Location", "Polder"], *form("", SLOW)[1:]],
    },
    "one radius for both": {
        "Holes": [*HOLES, ["B2", "auger", None, 240, 114]],
        "B1": READINGS,
        "B2": form("", SLOW)[4:],
    },
    "forms stacked": [*form("B1", SECONDS), [], *form("B2", SLOW)],
    "forms stacked, touching": [*form("B1", SECONDS), *form("B2", SLOW)],
    "forms side by side": beside(form("B1", SECONDS), form("B2", SLOW)),
    "forms under titles": [
        ["Hole B1"],
        *form("", SECONDS)[1:],
        [],
        ["Hole B2"],
        *form("", SLOW)[1:],
    ],
    "forms under bare names": [["B1"], *form("", SECONDS)[1:], [], ["B2"], *form("", SLOW)[1:]],
    "pairs of columns": {
        "Holes": BOTH,
        "Readings": beside([["B1"], *READINGS], [["B2"], READINGS[0], *rows(SLOW, LEVELS)], gap=0),
    },
}
TWO_RUNS = {
    "a run column": [
        *LABELS,
        ["Run", *READINGS[0]],
        *rows(1, SECONDS, LEVELS),
        *rows(2, SLOW, LEVELS),
    ],
    "the time starts again": [*LABELS, *READINGS, *rows(SLOW, LEVELS)],
    "tables under titles": [
        *LABELS,
        [],
        ["Run 1"],
        *READINGS,
        [],
        ["Run 2"],
        READINGS[0],
        *rows(SLOW, LEVELS),
    ],
    "tables side by side": [
        *LABELS,
        [],
        *beside([["Run 1"], *READINGS], [["Run 2"], READINGS[0], *rows(SLOW, LEVELS)]),
    ],
}
