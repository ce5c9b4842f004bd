"""Write data/simulated-logger.xlsx: four plots of known K, logged hourly for sixty days.

Run `python -m data.make_simulated_logger` from the project's root.
"""

from pathlib import Path

import numpy as np

from benchmarks.drain_fields import POROSITY, SPACING, TRUTHS, boussinesq_records
from kfield.report.template import Contents, template_bytes

SEED = 3
DRAIN_DEPTH = 1.1
# Each plot's pattern and barrier depth.
PLOTS = {"A": ("I", "deep"), "B": ("II", 1.1), "C": ("III", 1.4), "D": ("IV", 1.1)}
ENTRANCE_RESISTANCE = 0.8  # d/m, in plot A

_TERMS = {"kb_d": "Kb·d = {} m²/d", "ka": "Ka = {} m/d", "ka_per_head": "λ = {} per day"}


def readings(name, seed):
    """One plot's rows of the Drains table."""
    rng = np.random.default_rng(seed)
    (log,) = boussinesq_records(rng, TRUTHS[PLOTS[name][0]], fields=1, noisy=True)
    if name == "A":
        # Pattern I is linear, so an entrance head lifts the whole water table by as much.
        (clean,) = boussinesq_records(np.random.default_rng(seed), TRUTHS["I"], 1)
        entrance_head = ENTRANCE_RESISTANCE * clean["discharge"] * SPACING
        log["head"] += entrance_head
        log["entrance head"] = entrance_head + rng.normal(0, 0.002, len(log))
    log["discharge"] *= 1000
    log = log.round({"discharge": 3, "head": 3, "entrance head": 3})
    return log.assign(plot=name).to_dict("records")


def contents():
    """The workbook's rows, and the truth behind them."""
    truths = []
    for name, (pattern, _) in PLOTS.items():
        terms = " and ".join(_TERMS[term].format(k) for term, k in TRUTHS[pattern].items())
        truths.append((f"Truth, plot {name}", f"Pattern {pattern}, with {terms}."))
    about = (
        (
            "Simulated",
            "No field was measured. Each water table is a numerical solution of Boussinesq's "
            "equation under its own random storms. Discharge has a 10% error for each event and "
            "a 5% error that drifts by the hour; heads have 2 mm of error.",
        ),
        *truths,
        (
            "Truth, other",
            f"Plot A has an entrance resistance of {ENTRANCE_RESISTANCE} d/m. The other plots have "
            f"ideal drains and a drainable porosity of {POROSITY}.",
        ),
    )
    geometry = {"spacing": SPACING, "drain depth": DRAIN_DEPTH, "drain radius": 5}
    seeds = np.random.SeedSequence(SEED).spawn(len(PLOTS))
    rows = {
        "Plots": [
            {"plot": name, "barrier depth": barrier} | geometry
            for name, (_, barrier) in PLOTS.items()
        ],
        "Drains": [
            row for name, seed in zip(PLOTS, seeds, strict=True) for row in readings(name, seed)
        ],
    }
    return Contents("Simulated logger records of four drained plots", about, rows)


if __name__ == "__main__":
    Path(__file__).with_name("simulated-logger.xlsx").write_bytes(template_bytes("si", contents()))
