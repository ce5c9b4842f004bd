"""Two plots in one study, and the places where a geometry is kept."""

from tests.tables.support import (
    DATES,
    DEPTH_CM,
    HEADERS,
    H,
    Q,
    beside,
    clean,
    rows,
    times,
)

Q2, H2 = times(Q, 0.5), times(H, 0.9)
SECOND = [HEADERS, *rows(DATES, Q2, H2)]
PLOTS = [["Plot", "Spacing (m)"], ["A", 20], ["B", 30]]
LONG = [["Plot", *HEADERS], *rows("A", DATES, Q, H), *rows("B", DATES, Q2, H2)]


def first_only(name):
    return [name, *[None] * 9]


TWO_PLOTS = {
    "a plot column": {"Drains": LONG},
    "rows in turn": {"Drains": [LONG[0], *sorted(LONG[1:], key=lambda row: row[1])]},
    "names on first rows": {
        "Drains": [
            LONG[0],
            *rows(first_only("A"), DATES, Q, H),
            *rows(first_only("B"), DATES, Q2, H2),
        ]
    },
    "names on rows of their own": {
        "Drains": [LONG[0], ["A"], *rows(None, DATES, Q, H), ["B"], *rows(None, DATES, Q2, H2)]
    },
    "headings among the rows": {
        "Drains": [HEADERS, ["Plot A"], *clean()[1:], [], ["Plot B"], *SECOND[1:]]
    },
    "names in another case": {
        "Drains": [LONG[0], *rows("a ", DATES, Q, H), *rows("Plot B", DATES, Q2, H2)]
    },
    "names under another header": {"Drains": [["Treatment", *HEADERS], *LONG[1:]]},
    "names under an unknown header": {"Drains": [["Vak", *HEADERS], *LONG[1:]]},
    "names under ID": {"Drains": [["ID", *HEADERS], *LONG[1:]]},
    "a site and a plot": {"Drains": [["Site", *LONG[0]], *(["Polder", *row] for row in LONG[1:])]},
    "a sheet each": {"A": clean(), "B": SECOND},
    "a sheet each, called Plot": {"Plot A": clean(), "Plot_B": SECOND},
    "a sheet for each plot and year": {
        "A 2020": clean()[:5],
        "A 2021": [HEADERS, *clean()[5:]],
        "B 2020": SECOND,
    },
    "a sheet each, at one site": {
        "A": [["Site:", "Polder"], *clean()],
        "B": [["Site:", "Polder"], *SECOND],
    },
    "bare names among the rows": {"Drains": [HEADERS, ["A"], *clean()[1:], ["B"], *SECOND[1:]]},
    "a file each": {"A.xlsx:Sheet1": clean(), "B.xlsx:Sheet1": SECOND},
    "stacked under titles": {"Data": [["Plot A"], *clean(), [], ["Plot B"], *SECOND]},
    "stacked under bare names": {"Data": [["A"], *clean(), [], ["B"], *SECOND]},
    "stacked under labels": {"Data": [["Plot:", "A"], *clean(), [], ["Plot:", "B"], *SECOND]},
    "side by side under titles": {"Data": beside([["Plot A"], *clean()], [["Plot B"], *SECOND])},
    "side by side, touching": {
        "Data": beside([["Plot A"], *clean()], [["Plot B"], *SECOND], gap=0)
    },
    "side by side, one date": {
        "Data": [
            [None, "Plot A", None, "Plot B"],
            ["Date", "q (mm/d)", "h (m)", "q (mm/d)", "h (m)"],
            *rows(DATES, Q, H, Q2, H2),
        ]
    },
    "side by side, units below": {
        "Data": [
            ["Date", "A", None, "B"],
            [None, "q", "h", "q", "h"],
            [None, "mm/d", "m", "mm/d", "m"],
            *rows(DATES, Q, H, Q2, H2),
        ]
    },
    "plots under quantities": {
        "Data": [
            ["Date", "Discharge (mm/d)", None, "Head (m)"],
            [None, "A", "B", "A", "B"],
            *rows(DATES, Q, Q2, H, H2),
        ]
    },
    "plots beside the date": {
        "Data": [
            [None, "Discharge (mm/d)", None, "Head (m)"],
            ["Date", "A", "B", "A", "B"],
            *rows(DATES, Q, Q2, H, H2),
        ]
    },
    "names in the headers": {
        "Data": [
            ["Date", "Flow A (mm/d)", "Flow B (mm/d)", "Head B (m)", "Head A (m)"],
            *rows(DATES, Q, Q2, H2, H),
        ]
    },
    "names in the headers, and means": {
        "Data": [
            [
                "Date",
                "q A (mm/d)",
                "q B (mm/d)",
                "Mean q (mm/d)",
                "h A (m)",
                "h B (m)",
                "Mean h (m)",
            ],
            *rows(DATES, Q, Q2, 1.5, H, H2, 0.5),
        ]
    },
    "names before the headers": {
        "Data": [["date", "A_q_mm_d", "A_h_m", "B_q_mm_d", "B_h_m"], *rows(DATES, Q, H, Q2, H2)]
    },
    "wide, units in the headers": {
        "Flow": [["Date", "A (mm/d)", "B (mm/d)"], *rows(DATES, Q, Q2)],
        "Head": [["Date", "B (m)", "A (m)"], *rows(DATES, H2, H)],
    },
    "wide, units in a row": {
        "Discharge": [["Date", "A", "B"], [None, "mm/d", "mm/d"], *rows(DATES, Q, Q2)],
        "Levels": [["Date", "A", "B"], [None, "m", "m"], *rows(DATES, H, H2)],
    },
    "wide, units in titles": {
        "Sheet1": [["Drain discharge (mm/d)"], ["Date", "A", "B"], *rows(DATES, Q, Q2)],
        "Sheet2": [["Head (m)"], [], ["Date", "A", "B"], *rows(DATES, H, H2)],
    },
    "wide, units in sheet names": {
        "Flow (mm per day)": [["Date", "Plot A", "Plot B"], *rows(DATES, Q, Q2)],
        "Head (m)": [["Date", "Plot A", "Plot B"], *rows(DATES, H, H2)],
    },
    "wide, with a mean and rain": {
        "Flow": [
            ["Date", "A (mm/d)", "B (mm/d)", "Mean (mm/d)", "Rain (mm/d)"],
            *rows(DATES, Q, Q2, Q, Q),
        ],
        "Head": [["Date", "A (m)", "B (m)", "Average (m)"], *rows(DATES, H, H2, H)],
    },
    "wide flow, long levels": {
        "Flow": [["Date", "A (mm/d)", "B (mm/d)"], *rows(DATES, Q, Q2)],
        "Wells": [["Plot", "Date", "Head (m)"], *rows("A", DATES, H), *rows("B", DATES, H2)],
    },
    "a sheet for each plot and quantity": {
        "Flow A": [HEADERS[:2], *rows(DATES, Q)],
        "Flow B": [HEADERS[:2], *rows(DATES, Q2)],
        "B levels": [HEADERS[::2], *rows(DATES, H2)],
        "A levels": [HEADERS[::2], *rows(DATES, H)],
    },
}
DEPTHS = [["Date", "q (mm/d)", "WTD (cm)"], *rows(DATES, Q, DEPTH_CM)]
GEOMETRY = {
    "a Plots table": {
        "Plots": [["Plot", "Spacing (m)", "Drain depth (cm)"], ["North", 20, 120]],
        "Drains": DEPTHS,
    },
    "a Plots table without names": {
        "Site": [["L (m)", "Drain depth (m)"], [20, 1.2]],
        "Data": DEPTHS,
    },
    "a Plots table above": [["Plot", "Spacing (m)", "Depth (m)"], ["North", 20, 1.2], [], *DEPTHS],
    "a Plots table beside": beside(DEPTHS, [["Spacing (m)", "Drain depth (m)"], [20, 1.2]]),
    "a Plots table on its side": {
        "Plots": [["Plot", "North"], ["Spacing (m)", 20], ["Drain depth (m)", 1.2]],
        "Data": DEPTHS,
    },
    "columns of the readings": [
        [*DEPTHS[0], "Spacing (m)", "Drain depth (m)"],
        *rows(DATES, Q, DEPTH_CM, 20, 1.2),
    ],
    "the first row of the readings": [
        [*DEPTHS[0], "Spacing (m)", "Drain depth (m)"],
        [*DEPTHS[1], 20, 1.2],
        *DEPTHS[2:],
    ],
    "labels above": [["Drain spacing (m)", 20], ["Drain depth (m)", 1.2], [], *DEPTHS],
    "labels touching": [["Drain spacing:", 20, "m"], ["Drain depth:", "120 cm"], *DEPTHS],
    "labels in one row": [["Spacing (m)", 20, None, "Drain depth (m)", 1.2], *DEPTHS],
    "labels beside": beside(DEPTHS, [[], ["L =", 20, "m"], ["Drain depth =", 1.2, "m"]]),
    "labels below": [*DEPTHS, [], ["Spacing (m)", 20], ["Drain depth (m)", 1.2]],
    "a title": [["Polder Noord (L = 20 m, drain depth = 1,2 m)"], *DEPTHS],
    "comment lines": [["# spacing: 20 m"], ["# drain depth: 1.2 m"], *DEPTHS],
    "a sheet of labels": {
        "Info": [["Site", "Polder"], ["Drain spacing", 20, "m"], ["Drain depth", 1.2, "m"]],
        "Data": DEPTHS,
    },
    "a sheet of parameters": {
        "Info": [
            ["Parameter", "Unit", "Value"],
            ["Drain spacing", "m", 20],
            ["Drain depth", "cm", 120],
        ],
        "Data": DEPTHS,
    },
    "parameters with symbols": {
        "Info": [
            ["Parameter", "Symbol", "Value", "Unit"],
            ["Drain spacing", "L", 20, "m"],
            ["Drain depth", "Dd", 1.2, "m"],
        ],
        "Data": DEPTHS,
    },
    "labels on the flow sheet": {
        "Flow": [["Spacing (m)", 20], ["Drain depth (m)", 1.2], *(r[:2] for r in DEPTHS)],
        "GWT": [r[::2] for r in DEPTHS],
    },
}
