"""How often a design's 90% limits hold the true spacing, where several fitted terms enter it.

python -m benchmarks.design_limits [FIELDS]
"""

import math
import sys
import warnings

import numpy as np
import pandas as pd

import kfield
from benchmarks import drain_fields as simulate

CRITERION = {"rate": 0.007, "head": 0.6}
FALL = {"method": "glover-dumm", "initial_head": 0.6, "head": 0.3, "time": 2.0}
PLOT = {"spacing": simulate.SPACING, "drain_depth": 1.2, "drain_radius": 0.1, "barrier_depth": 4.2}
THICKNESS, EQUIVALENT_DEPTH = 3.0, 1.6113
PROCEDURES = {"I": 1, "II": 2, "III": 3}


def true_spacing(**case):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # a method outside its range still has a true spacing
        return kfield.drain_spacing(drain_radius=0.1, **case)


def soil_of(pattern):
    truth = simulate.TRUTHS[pattern]
    layers = [(truth["kb_d"] / EQUIVALENT_DEPTH, THICKNESS)] if "kb_d" in truth else []
    return {"ka": truth.get("ka", 0.0), "layers": layers}


def plot_spacings(tables, pattern, **settings):
    drains = pd.concat([table.assign(plot=f"p{n}") for n, table in enumerate(tables)])
    study = kfield.analyse({"Drains": drains}, procedure=PROCEDURES[pattern], **PLOT)
    spacings = []
    for name in study.plots:
        try:
            spacings.append(study.design(name, **settings).spacing)
        except kfield.InputError:
            spacings.append(None)
    return spacings


def entrance_readings(rng, truth, resistance, n=20):
    """Hand readings with an entrance head of E q L, itself read with 1 cm of error."""
    h, he = rng.uniform(0.2, 0.9, n), np.zeros(n)
    for _ in range(40):
        he = (he + resistance * simulate.recession_flow(truth, h, he) * simulate.SPACING) / 2
    q = simulate.recession_flow(truth, h, he) * simulate.log_normal(rng, 0.15, n)
    h, he = (level + rng.normal(0, 0.01, n) for level in (h, he))
    return pd.DataFrame({"discharge": q, "head": h, "entrance head": he})


def with_entrance_resistance(rng, fields, pattern, resistance=2.0):
    tables = [entrance_readings(rng, simulate.TRUTHS[pattern], resistance) for _ in range(fields)]
    case = {"method": "hooghoudt", **CRITERION}
    truth = true_spacing(entrance_resistance=resistance, **soil_of(pattern), **case)
    return truth, plot_spacings(tables, pattern, **case)


def both_terms(rng, fields, **case):
    tables = [simulate.hand_readings(rng, simulate.TRUTHS["III"], 20) for _ in range(fields)]
    return true_spacing(**soil_of("III"), **case), plot_spacings(tables, "III", **case)


def falling(rng, fields, pattern):
    tables = simulate.boussinesq_records(rng, simulate.TRUTHS[pattern], fields, noisy=True)
    truth = true_spacing(porosity=simulate.POROSITY, **soil_of(pattern), **FALL)
    return truth, plot_spacings(tables, pattern, **FALL)


def surveyed(rng, fields, holes, ka=1.5, kb=0.5):
    """One group above the drains and one below, each log-normal with σ = 0.8."""
    groups = [(f"{side}{n}", k) for n in range(fields) for side, k in (("a", ka), ("b", kb))]
    rows = [(name, k) for name, mean in groups for k in rng.lognormal(math.log(mean), 0.8, holes)]
    study = kfield.analyse({"K values": pd.DataFrame(rows, columns=["group", "K"])})
    case = {"method": "hooghoudt", **CRITERION}
    return true_spacing(ka=ka, layers=[(kb, THICKNESS)], **case), [
        study.design(f"a{n}", layers=[(f"b{n}", THICKNESS)], drain_radius=0.1, **case).spacing
        for n in range(fields)
    ]


CASES = {
    "I with entrance resistance": (with_entrance_resistance, {"pattern": "I"}),
    "III with entrance resistance": (with_entrance_resistance, {"pattern": "III"}),
    "III at a head of 0.15 m": (both_terms, {"method": "hooghoudt", "rate": 0.002, "head": 0.15}),
    "III by Ernst (1976)": (both_terms, {"method": "ernst-1976", **CRITERION}),
    "III by Kirkham": (both_terms, {"method": "kirkham", **CRITERION}),
    **{f"{name} by Glover-Dumm": (falling, {"pattern": name}) for name in PROCEDURES},
    "Two groups of 3 holes": (surveyed, {"holes": 3}),
    "Two groups of 10 holes": (surveyed, {"holes": 10}),
}


def shares(name, fields, seed=1):
    """Of the fields with a design: limits that hold, and a lower limit above the truth."""
    simulation, settings = CASES[name]
    truth, spacings = simulation(np.random.default_rng(seed), fields, **settings)
    found = [spacing for spacing in spacings if spacing and spacing.lower is not None]
    held = sum(each.lower <= truth <= (each.upper or math.inf) for each in found)
    too_wide = sum(each.lower > truth for each in found)
    return held / len(found), too_wide / len(found), 1 - len(found) / fields


def main(fields=500):
    print("| Simulated source | Limits hold | Cautious spacing too wide | No design |")
    print("| --- | --- | --- | --- |")
    for case in CASES:
        found = shares(case, fields)
        print(f"| {case} | {' | '.join(f'{share:.0%}' for share in found)} |", flush=True)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
