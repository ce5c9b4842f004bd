"""Write data/simulated-survey.xlsx: 24 holes of known K in three groups, and two designs.

Run `python -m data.make_simulated_survey` from the project's root.
"""

import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from kfield.flow.holes import ExactFactor
from kfield.report.template import Contents, template_bytes

SEED = 1
HOLES_IN_A_GROUP = 8
SD_LN = 0.45
RADIUS, DRAIN_DEPTH, BARRIER_DEPTH = 0.04, 1.2, 3.0
READING_ERROR = 0.0005
DAY = 86400


@dataclass(frozen=True)
class Group:
    prefix: str
    method: str
    texture: str
    geometric_mean: float
    northings: tuple[float, float]


GROUPS = {
    "topsoil": Group("T", "inversed", "loam", 0.9, (0, 600)),
    "north subsoil": Group("N", "auger", "sandy loam", 1.8, (300, 600)),
    "south subsoil": Group("S", "auger", "very fine sandy loam", 0.35, (0, 300)),
}


def true_k():
    """Each hole's K by its name, in each group."""
    rng = np.random.default_rng([SEED, 0])
    return {
        name: {
            f"{group.prefix}{number}": round(group.geometric_mean * rng.lognormal(0, SD_LN), 3)
            for number in range(1, HOLES_IN_A_GROUP + 1)
        }
        for name, group in GROUPS.items()
    }


def auger_test(k, rng):
    """Depths, times and levels of a hole that refills by a fifth: dy/dt = −K/C(y)."""
    hole_depth, water_table = round(rng.uniform(2.2, 2.5), 2), round(rng.uniform(1.15, 1.3), 2)
    drawdown = rng.uniform(0.4, 0.55) * np.linspace(1, 0.78, 50)
    factor = ExactFactor(RADIUS, hole_depth - water_table, BARRIER_DEPTH - hole_depth)
    seconds = factor.progress(drawdown)[0] / k * DAY
    times = np.arange(7) * math.floor(seconds[-1] / 6)
    depths = {
        "hole depth": hole_depth,
        "water table depth": water_table,
        "barrier depth": BARRIER_DEPTH,
    }
    return depths, times, water_table + np.interp(times, seconds, drawdown)


def inversed_test(k, rng):
    """Depths, times and levels of a hole that empties: h + r/2 falls as exp(−2Kt/r)."""
    hole_depth = round(rng.uniform(0.8, 1.0), 2)
    times = np.arange(8) * 10 * math.ceil(0.07 * RADIUS / (2 * k) * DAY / 10)
    height = (rng.uniform(0.4, 0.5) + RADIUS / 2) * np.exp(-2 * k * times / DAY / RADIUS)
    return {"hole depth": hole_depth}, times, hole_depth - (height - RADIUS / 2)


def contents():
    """The workbook's rows, and the truth behind them."""
    rng = np.random.default_rng([SEED, 1])
    about = [
        (
            "Simulated",
            "No field was measured. Each hole's K is drawn from its group's log-normal "
            f"distribution, with a standard deviation of {SD_LN} in ln K. Levels have half a "
            "millimetre of error.",
        )
    ]
    holes, readings = [], []
    for name, ks in true_k().items():
        group = GROUPS[name]
        each = ", ".join(f"{hole} {k}" for hole, k in ks.items())
        about.append(
            (f"Truth, {name}", f"Geometric mean {group.geometric_mean} m/d. By hole: {each}.")
        )
        for hole, k in ks.items():
            depths, times, levels = (auger_test if group.method == "auger" else inversed_test)(
                k, rng
            )
            site = {"x": round(rng.uniform(0, 500)), "y": round(rng.uniform(*group.northings))}
            holes.append(
                {"hole": hole, "method": group.method, "group": name, "texture": group.texture}
                | {column: 100 * value for column, value in (depths | {"radius": RADIUS}).items()}
                | site
            )
            levels = np.round(100 * (levels + rng.normal(0, READING_ERROR, len(levels))), 1)
            readings += [
                {"hole": hole, "time": time, "level": level}
                for time, level in zip(times, levels, strict=True)
            ]
    drains = {"rate": 7, "water table depth": 0.5, "drain depth": DRAIN_DEPTH, "drain radius": 5}
    sides = ("north", "south")
    rows = {
        "Holes": holes,
        "Hole readings": readings,
        "Design": [{"design": side, "source": "topsoil"} | drains for side in sides],
        "Layers": [
            {"design": side, "source": f"{side} subsoil", "thickness": BARRIER_DEPTH - DRAIN_DEPTH}
            for side in sides
        ],
    }
    return Contents("Simulated auger-hole survey", about, rows)


if __name__ == "__main__":
    Path(__file__).with_name("simulated-survey.xlsx").write_bytes(template_bytes("si", contents()))
