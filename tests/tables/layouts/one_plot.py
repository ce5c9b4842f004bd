"""One plot's record, laid out as people do."""

import datetime as dt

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

BODY = rows(DATES, Q, H)
FLOW = [["Date", "Flow (mm/d)"], *rows(DATES, Q)]
LEVEL = [["Date", "Water table depth (cm)"], *rows(DATES, DEPTH_CM)]
MONTHLY = [
    ["Month", "Discharge (mm/d)"],
    [dt.datetime(2021, 1, 1), 2.9],
    [dt.datetime(2021, 2, 1), 1.1],
]
NOISE = [3.0, 1.0, 4.0, 1.5, 5.0, 9.0, 2.0, 6.0, 5.0, 3.5]
LAYOUTS = {
    "clean": clean(),
    "titles": [["Polder Noord, drain discharge and head"], ["Measured by J. Smit"], [], *clean()],
    "title touching the header": [["Drain discharge"], *clean()],
    "long preamble": [[f"Note {n}: the weir was cleaned"] for n in range(80)] + clean(),
    "at C4": [[], [], [], *([None, None, *row] for row in clean())],
    "empty rows": [HEADERS, [], *BODY[:3], [], [], *BODY[3:]],
    "far below its header": [HEADERS, *[[]] * 9, *BODY],
    "empty columns": [[row[0], None, row[1], None, None, row[2]] for row in clean()],
    "units row": [["Date", "Discharge", "Head"], [None, "mm/d", "m"], *BODY],
    "units row in brackets": [["Date", "q", "h"], ["(dd/mm/yy)", "[mm/day]", "(m)"], *BODY],
    "units row with a dash": [["Date", "q", "h"], ["-", "mm/d", "m"], *BODY],
    "symbols, then units": [
        ["Date", "Discharge", "Head"],
        [None, "q", "h"],
        [None, "mm/d", "m"],
        *BODY,
    ],
    "symbols with units below": [
        ["Date", "Discharge", "Water table"],
        [None, "q (mm/d)", "h (m)"],
        *BODY,
    ],
    "names split over two rows": [
        ["Date", "Drain", "Water table"],
        [None, "discharge", "depth"],
        [None, "(mm/d)", "(cm)"],
        *rows(DATES, Q, DEPTH_CM),
    ],
    "units above the names": [[None, "mm/d", "m"], ["Date", "Discharge", "Head"], *BODY],
    "line breaks in headers": [
        ["Date", "Discharge\n(mm/d)", "Water table\ndepth\n(cm)"],
        *rows(DATES, Q, DEPTH_CM),
    ],
    "header repeated on each page": [*clean()[:5], HEADERS, *BODY[4:]],
    "header repeated after a gap": [*clean()[:5], [], ["Page 2"], HEADERS, *BODY[4:]],
    "continued beside": beside(clean()[:6], [HEADERS, *BODY[5:]]),
    "monthly table beside": beside(clean(), MONTHLY),
    "monthly table touching": beside(clean(), MONTHLY, gap=0),
    "monthly table below": [*clean(), [], *MONTHLY],
    "monthly table first": beside(MONTHLY, clean()),
    "monthly means of both": beside(
        clean(), [["Month", "q (mm/d)", "h (m)"], ["Jan", 2.9, 0.5], ["Feb", 2.0, 0.4]]
    ),
    "monthly means under a title": beside(
        [[], *clean()],
        [
            ["Monthly means"],
            HEADERS,
            [dt.datetime(2021, 1, 1), 2.9, 0.5],
            [dt.datetime(2021, 2, 1), 2.0, 0.4],
        ],
    ),
    "monthly means under the same headers": beside(
        clean(), [HEADERS, *rows([row[0] for row in MONTHLY[1:]], 2.9, 0.5)]
    ),
    "means by period": beside(
        clean(), [["Period", *HEADERS[1:]], ["first week", 2.9, 0.5], ["second week", 2, 0.4]]
    ),
    "statistics beside": beside(
        clean(),
        [
            ["Statistic", "q (mm/d)", "h (m)"],
            ["Mean", 2.9, 0.5],
            ["Max", 6.12, 0.87],
            ["Min", 0.73, 0.31],
        ],
    ),
    "statistics above": [
        [None, "q (mm/d)", "h (m)"],
        ["Mean", 2.9, 0.5],
        ["Max", 6.12, 0.87],
        [],
        *clean(),
    ],
    "mean and total rows": [*clean(), ["Mean", 2.868, 0.566], ["Total", 28.68]],
    "mean row after a gap": [
        *clean(),
        [],
        ["Average:", 2.868, 0.566],
        ["St. dev.", 1.7, 0.2],
        ["n", 10, 10],
        ["CV", 0.6, 0.3],
    ],
    "unlabelled mean row": [*clean(), [None, 2.868, 0.566]],
    "unlabelled rounded mean row": [*clean(), [None, 2.87, 0.57]],
    "subtotals between": [*clean()[:6], ["Week 1 total", 21.58, 0.72], *BODY[5:]],
    "notes below": [
        *clean(),
        [],
        ["Note: the flow meter was replaced in March"],
        ["Source:", "field book 3"],
    ],
    "result below": [*clean(), [], ["K (m/d)", 0.8], ["Slope", 0.003]],
    "own derived columns": [
        [*HEADERS, "h′ (m)", "h* (m)", "q/h′ (1/d)", "Ka (m/d)", "K (m/d)", "h² (m2)"],
        *rows(DATES, Q, H, NOISE, NOISE, NOISE, NOISE, NOISE, NOISE),
    ],
    "other measurements": [
        [
            "Date",
            "Rainfall (mm/d)",
            "Drain flow (mm/d)",
            "Cumulative flow (mm)",
            "Ditch level (m)",
            "Head (m)",
            "Temp (°C)",
            "Remarks",
        ],
        *rows(DATES, NOISE, Q, NOISE, NOISE, H, NOISE, "ok"),
    ],
    "simulated beside observed": [
        ["Date", "Simulated flow (mm/d)", "Observed flow (mm/d)", "WTD sim (cm)", "WTD obs (cm)"],
        *rows(DATES, NOISE, Q, NOISE, DEPTH_CM),
    ],
    "weir head beside the water table": [
        ["Date", "Head over weir (cm)", "Flow (mm/d)", "Water table depth (cm)"],
        *rows(DATES, NOISE, Q, DEPTH_CM),
    ],
    "one flow in two units": [
        ["Date", "Q (l/s)", "q (mm/d)", "h (m)"],
        *rows(DATES, times(Q, 0.0463), Q, H),
    ],
    "one head in two units": [[*HEADERS, "Head (cm)"], *rows(DATES, Q, H, times(H, 100))],
    "one head in two units, as text": [
        [*HEADERS, "Head (cm)"],
        *rows(DATES, Q, [str(h).replace(".", ",") for h in H], times(H, 100)),
    ],
    "two wells and their mean": [
        [*HEADERS[:2], "WTD 1 (cm)", "WTD 2 (cm)", "Mean WTD (cm)"],
        *rows(DATES, Q, 50, 60, DEPTH_CM),
    ],
    "depth and head": [["Date", "q (mm/d)", "Depth (cm)", "h (m)"], *rows(DATES, Q, DEPTH_CM, H)],
    "bucket and stopwatch": [
        ["Date", "Volume (l)", "Time (s)", "q (mm/d)", "h (m)"],
        *rows(DATES, 10, times(NOISE, 10), Q, H),
    ],
    "numbered rows": [["No.", *HEADERS], *rows(range(1, 11), DATES, Q, H)],
    "index without a header": [[None, *HEADERS], *rows(range(10), DATES, Q, H)],
    "dates without a header": [[None, *HEADERS[1:]], *BODY],
    "dates under another name": [["When", *HEADERS[1:]], *BODY],
    "newest first": [HEADERS, *BODY[::-1]],
    "flow and levels on two sheets": {"Flow": FLOW, "Levels": LEVEL},
    "flow and levels on default sheets": {"Sheet1": FLOW, "Sheet2": LEVEL},
    "flow and levels in two files": {"weir.csv:weir": FLOW, "well 3.csv:well 3": LEVEL},
    "flow and levels side by side": beside(FLOW, LEVEL),
    "flow and levels touching": beside(FLOW, LEVEL, gap=0),
    "levels beside, lower down": beside(FLOW, [["Well 3"], ["Read by JS"], [], *LEVEL]),
    "flow above levels": [*FLOW, [], *LEVEL],
    "a rain sheet too": {
        "Flow": FLOW,
        "Rain": [["Date", "Measured (mm/d)"], *rows(DATES, NOISE)],
        "Levels": LEVEL,
    },
    "a ditch sheet too": {
        "Flow": FLOW,
        "Ditch": [["Date", "Water level (m)"], *rows(DATES, NOISE)],
        "Levels": LEVEL,
    },
    "the quantity in the sheet's name": {
        "Drain flow": [["Date", "Value (mm/d)"], *FLOW[1:]],
        "Water table depth": [["Date", "cm"], *LEVEL[1:]],
    },
    "a sheet for each year, in its own unit": {
        "2020": clean()[:6],
        "2021": [["Date", "q (cm/d)", "h (cm)"], *rows(DATES, times(Q, 0.1), times(H, 100))[5:]],
    },
    "flow and levels for each year": {
        "Flow 2020": FLOW[:6],
        "Flow 2021": [FLOW[0], *FLOW[6:]],
        "GWT 2020-21": LEVEL,
    },
    "a file for each year": {
        "polder_2020.csv:polder_2020": clean()[:6],
        "polder_2021.csv:polder_2021": [HEADERS, *BODY[5:]],
    },
    "overlapping downloads": {"a.csv:a": clean()[:8], "b.csv:b": [HEADERS, *BODY[4:]]},
    "an instructions sheet": {
        "Read me": [
            ["Column", "Meaning"],
            ["Date", "Day of the reading"],
            ["Discharge", "Flow at the outlet"],
            ["Head", "Water table above the drain"],
            ["Spacing", "Between drains"],
        ],
        "Data": clean(),
    },
    "a dictionary of units": {
        "Codes": [
            ["Name", "Unit", "Description"],
            ["q", "mm/d", "discharge"],
            ["h", "m", "head"],
            ["date", None, "day"],
        ],
        "Data": clean(),
    },
    "a summary sheet": {
        "Data": clean(),
        "Summary": [["Year", "Drain flow (mm)", "Mean WTD (cm)"], [2021, 28.7, 63]],
    },
    "a sheet of chart data": {"Data": clean(), "Chart": [["h (m)", "q (mm/d)"], *rows(H, Q)]},
    "a row for each quantity": [["Date", *DATES], ["Discharge (mm/d)", *Q], ["Head (m)", *H]],
    "a row for each value": [
        ["Date", "Parameter", "Value", "Unit"],
        *rows(DATES, "Discharge", Q, "mm/d"),
        *rows(DATES, "Rain", NOISE, "mm"),
        *rows(DATES, "Water table depth", DEPTH_CM, "cm"),
    ],
    "units in columns of their own": [
        ["Date", "Discharge", "Unit", "Head", "Unit"],
        *rows(DATES, Q, "mm/d", H, "m"),
    ],
    "units in the cells": [
        ["Date", "Discharge", "Head"],
        *rows(DATES, [f"{q} mm/d" for q in Q], [f"{h} m" for h in H]),
    ],
    "a row of explanations": [
        ["Date", "Discharge", "Head"],
        ["day of the reading", "flow at the outlet", "above the drains"],
        [None, "mm/d", "m"],
        *BODY,
    ],
    "a depth and a volume a day": [
        ["date", "tile_flow", "discharge", "wtd"],
        [None, "mm", "m3", "cm"],
        *rows(DATES, Q, NOISE, DEPTH_CM),
    ],
    "h over a weir": [
        ["Date", "h (cm)", "Q (mm/d)", "WTD (cm)"],
        *rows(DATES, times(Q, 2), Q, DEPTH_CM),
    ],
    "H is a depth": [["Date", "q (mm/d)", "H (cm)"], *rows(DATES, Q, DEPTH_CM)],
    "remarks that look like headers": [
        [*HEADERS, "Remarks"],
        *rows(DATES, Q, H, ["rain", "level", "flow", "K", "total"] * 2),
    ],
    "a copy of the sheet": {"Data": clean(), "Data (2)": clean()},
    "a sheet of calculations": {
        "North": clean(),
        "Calc": [[*HEADERS, "K (m/d)"], *rows(DATES, Q, H, NOISE)],
    },
    "own K on another sheet": {
        "North": clean(),
        "K": [["Date", "q/h (1/d)", "K (m/d)"], *rows(DATES, NOISE, NOISE)],
    },
    "a sheet for each season": {"19-20": clean()[:6], "Winter 2020-21": [HEADERS, *BODY[5:]]},
    "the year in a column": [
        ["Year", *HEADERS],
        *rows(2021, [f"{date:%d/%m}" for date in DATES], Q, H),
    ],
    "the year in the sheet's name": {
        "2021": [HEADERS, *rows([f"{date:%d/%m}" for date in DATES], Q, H)]
    },
    "a weather sheet": {
        "Flow": FLOW,
        "GWT": LEVEL,
        "Met": [["Date", "P (mm/d)", "E (mm/d)"], *rows(DATES, NOISE, NOISE)],
    },
    "potassium": {"Data": clean(), "Quality": [["Sample", "K (mg/l)"], *rows(range(10), NOISE)]},
    "the units twice": [HEADERS, [None, "mm/d", "m"], *BODY],
    "new units half-way": [
        *clean()[:6],
        [None, "cm/d", "cm"],
        *rows(DATES, times(Q, 0.1), times(H, 100))[5:],
    ],
    "a foreign table below": [*clean(), [], ["Day", "Volts", "Litres"], *rows(DATES, NOISE, H)],
    "a stray row far below": [*clean(), *[[]] * 50, [None, 3.3, 0.5]],
    "the level in a flume": {
        "Flow": [["Date", "Level (cm)", "Flow (mm/d)"], *rows(DATES, times(Q, 2), Q)],
        "GWT": LEVEL,
    },
    "the depth of the flow": {
        "Weir": [[*FLOW[0], "Flow depth (cm)"], *rows(DATES, Q, NOISE)],
        "GWT": LEVEL,
    },
    "depths with a minus sign": [
        ["Date", "q (mm/d)", "Water table depth (cm)"],
        *rows(DATES, Q, times(DEPTH_CM, -1)),
    ],
    "levels with a minus sign": [
        ["Date", "q (mm/d)", "GWL (cm)"],
        *rows(DATES, Q, times(DEPTH_CM, -1)),
    ],
    "a level that is a depth": [
        ["Date", "q (mm/d)", "Water level (cm)"],
        *rows(DATES, Q, DEPTH_CM),
    ],
    "a level that is a head": [["Date", "q (mm/d)", "Water table (m)"], *BODY],
}
