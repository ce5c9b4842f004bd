"""Studies with every kind of result, from the book's tables and from simulated fields."""

from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd

import kfield

DATA = Path(__file__).parents[2] / "data"
AWKWARD_NAMES = ["=1+1", "<b>x</b>", r"$\alpha{$", "[red]a", "a/b", "حقل", "_x", "a&b"]
DRAINS = {"spacing": 20, "drain_depth": 1.2, "drain_radius": 0.1}
KA = 0.8


@cache
def example(name, **options):
    """The study of one workbook in data/."""
    return kfield.analyse(DATA / f"{name}.xlsx", **options)


def readings(name, count=12, seed=0):
    """Hand readings of a plot of pattern II, with 5% of error."""
    rng = np.random.default_rng(seed)
    head = np.linspace(0.3, 0.9, count)
    discharge = 3.449 * KA * head**2 / 20**2 * rng.lognormal(0, 0.05, count)
    return pd.DataFrame({"plot": name, "discharge": discharge, "head": head})


def log(event_factors):
    """An hourly log of pattern II, in which each event's Ka is KA times its factor."""
    event, hour = np.divmod(np.arange(95 * len(event_factors)), 95)
    head = 0.9 * np.where(hour < 5, 0.3 + 0.14 * hour, np.exp(-(hour - 5) / 65))
    discharge = 3.449 * KA * np.asarray(event_factors)[event] * head**2 / 20**2
    date = pd.date_range("2020-01-01", periods=len(head), freq="h")
    return pd.DataFrame({"plot": "log", "date": date, "discharge": discharge, "head": head})


def known_holes(count, groups=("clay", "loam", "sand")):
    rng = np.random.default_rng(3)
    return pd.DataFrame(
        {
            "hole": [f"K{number}" for number in range(count)],
            "K": rng.lognormal(-1, 0.5, count),
            "group": np.resize(groups, count),
            "x": 512_000 + rng.uniform(0, 900, count).round(),
            "y": 5_700_000 + rng.uniform(0, 600, count).round(),
        }
    )


def auger_holes(*names):
    """The two tables of holes that each have the same test."""
    seconds = np.arange(0, 70, 10)
    level = (0.7 + 0.4 * np.exp(-seconds / 300)).round(3)
    geometry = {"method": "auger", "radius": 0.04, "hole depth": 1.6, "water table depth": 0.7}
    tests = [pd.DataFrame({"hole": name, "time (s)": seconds, "level": level}) for name in names]
    return {"Holes": pd.DataFrame({"hole": names} | geometry), "Hole readings": pd.concat(tests)}


def of_plots(*tables, **options):
    return kfield.analyse({"Drains": pd.concat(tables)}, **DRAINS | options)


@cache
def awkward_study():
    """A plot, a hole, a group and a design of each awkward name."""
    plots = [readings(name, seed=seed) for seed, name in enumerate(AWKWARD_NAMES)]
    tables = {"Drains": pd.concat(plots), "K values": known_holes(24, AWKWARD_NAMES)}
    return kfield.analyse(tables | auger_holes(*AWKWARD_NAMES), **DRAINS)


@cache
def long_log():
    return of_plots(log(np.random.default_rng(4).lognormal(0, 0.1, 300)))
