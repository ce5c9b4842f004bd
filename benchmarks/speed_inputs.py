"""Simulated workbooks of any size for `speed.py`: `python speed_inputs.py KIND SIZE FILE`."""

import sys
from pathlib import Path


def log(rows):
    """An hourly log of pattern III, in events that rise for 5 hours and fall for 90."""
    import numpy as np
    import pandas as pd

    random = np.random.default_rng(1)
    event, hour = np.divmod(np.arange(rows), 95)
    peak, decay, factor = random.uniform((0.6, 55, 0.85), (0.95, 75, 1.15), (event[-1] + 1, 3))[
        event
    ].T
    h = peak * np.where(hour < 5, 0.3 + 0.7 * hour / 5, np.exp(-(hour - 5) / decay))
    he = 0.1 * h
    q = (2 * np.pi * 0.2 + 3.449 * 0.8 * (h + he)) * (h - he) / 20**2
    q *= factor * np.where(hour < 5, 1.6, 1) * random.lognormal(0, 0.05, rows)
    columns = {
        "Date": pd.date_range("1910-01-01", periods=rows, freq="h"),
        "Discharge (mm/d)": (1000 * q).round(3),
        "Head (m)": (h + random.normal(0, 0.002, rows)).round(4),
        "Entrance head (m)": he.round(4),
    }
    return {"Drains": pd.DataFrame(columns)}


def plots(count):
    """Plots of pattern II with 20 hand readings each."""
    import numpy as np
    import pandas as pd

    random = np.random.default_rng(1)
    h = random.uniform(0.2, 0.9, 20 * count)
    columns = {
        "Plot": np.repeat([f"P{i}" for i in range(count)], 20),
        "Discharge (m/d)": 3.449 * 0.8 * h**2 / 20**2 * random.lognormal(0, 0.15, len(h)),
        "Head (m)": h,
    }
    return {"Drains": pd.DataFrame(columns)}


def holes(count):
    """Auger holes with six readings each."""
    import numpy as np
    import pandas as pd

    random = np.random.default_rng(1)
    names = [f"H{i}" for i in range(count)]
    seconds = np.tile(np.arange(0, 60, 10), count)
    rate = np.repeat(random.lognormal(np.log(0.003), 0.3, count), 6)
    geometry = {"Radius (m)": 0.04, "Hole depth (m)": 2.0, "Water table depth (m)": 0.8}
    return {
        "Holes": pd.DataFrame({"Hole": names, "Method": "auger", **geometry}),
        "Hole readings": pd.DataFrame(
            {
                "Hole": np.repeat(names, 6),
                "Time (s)": seconds,
                "Level (m)": (0.8 + 0.4 * np.exp(-rate * seconds)).round(3),
            }
        ),
    }


def write(tables, path):
    from openpyxl import Workbook
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    for name, frame in tables.items():
        sheet = book.create_sheet(name)
        # Excel declares the sheet's size. Without that, the baseline would read the file twice.
        size = f"A1:{get_column_letter(frame.shape[1])}{len(frame) + 1}"
        sheet.calculate_dimension = lambda size=size: size
        sheet.append(list(frame.columns))
        for row in frame.itertuples(index=False):
            sheet.append(row)
    unfinished = path.with_suffix(".part")
    book.save(unfinished)
    unfinished.replace(path)


if __name__ == "__main__":
    kind, size, file = sys.argv[1:]
    write({"log": log, "plots": plots, "holes": holes}[kind](int(size)), Path(file))
