"""Lists of K that was worked out elsewhere."""

import datetime as dt

from tests.tables.support import (
    beside,
    rows,
    times,
)

K = [0.31, 1.2, 0.55, 0.08, 0.9]
NAMES = ["a", "b", "c", "d", "e"]
SURVEYS = {
    "one column": [["K (m/d)"], *rows(K)],
    "a title and a mean": [
        ["Survey of 2021"],
        ["Hole", "K (m/d)"],
        *rows(NAMES, K),
        ["Geometric mean", 0.43],
        ["St. dev.", 0.4],
    ],
    "an unlabelled mean": [["Hole", "K (m/d)"], *rows(NAMES, K), [None, 0.608]],
    "other units": [["Sample", "Ksat (cm/h)"], *rows(NAMES, times(K, 100 / 24))],
    "two units": [
        ["No", "K (m/s)", "K (m/d)", "log K"],
        *rows(NAMES, [k / 86400 for k in K], K, -1),
    ],
    "a power of ten in the unit": [
        ["Bohrung", "kf (10⁻⁶ m/s)"],
        *rows(NAMES, times(K, 1e6 / 86400)),
    ],
    "with geometry": [
        [
            "Hole",
            "Date",
            "Method",
            "Radius (cm)",
            "Hole depth (cm)",
            "Water table depth (cm)",
            "K (m/d)",
        ],
        *rows(NAMES, dt.datetime(2021, 5, 3), "auger", 4, 200, 80, K),
    ],
    "with a plot and a depth": [
        ["Plot", "Date", "Depth (cm)", "Hydraulic conductivity K (m/day)"],
        *rows("A", dt.datetime(2021, 5, 3), 80, K),
    ],
    "with Ernst's working": [
        ["Hole", "r (cm)", "H (cm)", "y (cm)", "Δy (cm)", "t (s)", "C", "K (m/d)"],
        *rows(NAMES, 4, 126, 28, 5.6, 50, 6, K),
    ],
    "a column for each soil": [
        ["K clay (m/d)", "K loam (m/d)"],
        [K[0], K[3]],
        [K[1], K[4]],
        [K[2]],
    ],
    "several holes at a site": [["Site", "K (m/d)"], *rows([*"NNNSS"], K)],
    "numbered anew on each sheet": {
        "Clay": [["No", "K (m/d)"], *rows([1, 2, 3], K[:3])],
        "Loam": [["No", "K (m/d)"], *rows([1, 2], K[3:])],
    },
    "means beside": beside(
        [["Hole", "K (m/d)"], *rows(NAMES, K)],
        [["Soil", "Mean K (m/d)"], ["clay", 0.5], ["loam", 0.7]],
    ),
    "ranked beside": beside(
        [["Hole", "K (m/d)"], *rows(NAMES, K)], [["Rank", "K (m/d)"], *rows(range(5), sorted(K))]
    ),
    "on its side": [["Hole", *NAMES], ["K (m/d)", *K]],
    "a method in the header": [["Location", "K auger hole (m/d)"], *rows(NAMES, K)],
}
