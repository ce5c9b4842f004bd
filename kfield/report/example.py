"""The worked examples of ILRI Publication 16, chapter 12, as the contents of a template."""

from kfield.report.template import Contents

# Discharge (mm/d), head (m) and, where it was measured, entrance head (m): Tables 12.6 to 12.8.
# fmt: off
_DRAIN_READINGS: dict[str, list[tuple[float, ...]]] = {
    "12.3": [
        (3.0, 0.31, 0.01), (4.0, 0.40, 0.05), (3.0, 0.50, 0.10), (4.5, 0.50, 0.05),
        (6.0, 0.70, 0.20), (5.0, 0.60, 0.10), (4.0, 0.55, 0.05), (5.0, 0.63, 0.08),
        (4.5, 0.72, 0.12), (7.0, 0.70, 0.10), (6.0, 0.80, 0.20), (4.5, 0.75, 0.15),
        (4.0, 0.85, 0.25), (5.0, 0.70, 0.05), (4.5, 0.75, 0.10), (5.0, 0.85, 0.15),
        (6.0, 0.95, 0.20), (5.0, 0.90, 0.15),
    ],
    "12.4": [
        (1.37, 0.88, 0.18), (1.06, 0.85, 0.13), (0.64, 0.73, 0.08), (0.30, 0.61, 0.03),
        (0.26, 0.58, 0.02), (1.29, 0.82, 0.16), (1.24, 0.84, 0.18), (1.26, 0.82, 0.12),
        (0.84, 0.77, 0.10), (0.35, 0.50, 0.01), (3.03, 0.98, 0.54), (2.63, 0.96, 0.45),
        (1.29, 0.91, 0.20), (0.86, 0.88, 0.18), (0.43, 0.73, 0.01), (0.27, 0.53, 0.00),
        (0.40, 0.69, 0.02), (0.31, 0.61, 0.01), (0.26, 0.60, 0.00),
    ],
    "12.5": [
        (1.25, 0.16), (0.99, 0.17), (1.37, 0.18), (1.32, 0.20), (2.74, 0.28), (3.42, 0.32),
        (3.16, 0.34), (4.83, 0.35), (4.14, 0.38), (3.42, 0.38), (5.70, 0.41), (4.82, 0.43),
    ],
}
# fmt: on
# Time (s) and depth to the water (cm).
_HOLE_READINGS: dict[str, list[tuple[float, float]]] = {
    "Table 12.4": [(0, 145.2), (10, 144.0), (20, 142.8), (30, 141.7), (40, 140.6), (50, 139.6)],
    "Table 12.5": [(0, 71), (140, 72), (300, 73), (500, 74), (650, 75), (900, 76)],
}

_ABOUT = (
    (
        "Credit",
        "The readings are from R.J. Oosterbaan and H.J. Nijland (1994), Determining the saturated "
        "hydraulic conductivity, chapter 12 of H.P. Ritzema (ed.), Drainage Principles and "
        "Applications, ILRI Publication 16, Wageningen. Each plot is named after its example, and "
        "each hole after its table.",
    ),
    (
        "Correction",
        "Table 12.7 prints the fourth discharge of Example 12.4 as 0.00300 m/d. The same row's "
        "q/h′ and Ka show that it is 0.00030 m/d, which is what this workbook holds.",
    ),
    (
        "Other misprints",
        "These are in derived columns, which kfield works out again. In Table 12.7, q/h′ of row "
        "11 is 0.00689 and Ka of row 12 is 0.466. In Table 12.8, q/h of row 2 is 0.00582.",
    ),
    (
        "Interpretation",
        "Table 12.7 gives days and months but no year, so Example 12.4 is undated here and its "
        "readings count as independent, as in the book. The impermeable layer of Table 12.4 is "
        "taken as deep, because the book uses the formula for a deep one.",
    ),
    (
        "Design criteria",
        "These are illustrations, not the book's. It gives no drain depth for Examples 12.3 and "
        "12.5, so their designs state a head.",
    ),
)

EXAMPLE = Contents(
    "Worked examples of ILRI Publication 16, chapter 12",
    _ABOUT,
    {
        "Plots": [
            {"plot": "12.3", "spacing": 20, "drain radius": 10, "barrier depth": "deep"},
            {"plot": "12.4", "spacing": 20, "drain radius": 10, "drain depth": 1.1},
            {"plot": "12.5", "spacing": 20, "drain radius": 10},
        ],
        "Drains": [
            dict(zip(("plot", "discharge", "head", "entrance head"), (plot, *row), strict=False))
            for plot, rows in _DRAIN_READINGS.items()
            for row in rows
        ],
        "Holes": [
            {
                "hole": "Table 12.4",
                "method": "auger",
                "radius": 4,
                "hole depth": 240,
                "water table depth": 114,
                "barrier depth": "deep",
            },
            {"hole": "Table 12.5", "method": "inversed", "radius": 4, "hole depth": 90},
        ],
        "Hole readings": [
            {"hole": hole, "time": time, "level": level}
            for hole, rows in _HOLE_READINGS.items()
            for time, level in rows
        ],
        "Design": [
            {"design": "12.3", "source": "12.3", "rate": 7, "head": 0.6},
            {"design": "12.4", "source": "12.4", "rate": 7, "water table depth": 0.5},
            {"design": "12.5", "source": "12.5", "rate": 7, "head": 0.4},
        ],
    },
)
