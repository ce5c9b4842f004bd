"""How often kfield's 90% limits hold the truth, on simulated fields of known K.

    python -m benchmarks.coverage [--fields 1000] [--bed NAME ...]

Prints Markdown tables, and ends with status 1 if a figure misses its target.
"""

import argparse
import sys
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
import pandas as pd

import kfield
from benchmarks import drain_fields as fields

RATE, HEAD = 0.007, 0.6
RESISTANCE = 1.0
BATCH = 250
# 1.25 times the half-widths of a plain Gamma GLM with a sandwich covariance, at 20 readings.
WIDEST = {"I": 7.5, "II": 7.5, "III": 40, "IV": 7.5}


@dataclass(frozen=True)
class Bed:
    """A kind of data. `simulate(rng, truth, count)` gives that many fields.

    A `standard` bed must meet every target; the others only a coverage of 80%.
    """

    title: str
    simulate: Callable
    standard: bool = False
    head_error: float | None = None
    resistance: float = 0.0


def each(simulate, **settings):
    return lambda rng, truth, count: [simulate(rng, truth, **settings) for _ in range(count)]


def hand(n, **settings):
    return each(fields.hand_readings, n=n, **settings)


def boussinesq(weather):
    return partial(fields.boussinesq_records, weather=weather, noisy=True)


BEDS = {
    "hand-12": Bed("12 hand readings", hand(12), standard=True),
    "hand-20": Bed("20 hand readings", hand(20), standard=True),
    "hand-60": Bed("60 hand readings", hand(60), standard=True),
    "log": Bed("Hourly log, 12 events", each(fields.logger_record), standard=True),
    "heavy-tails": Bed("20, heavy-tailed scatter", hand(20, scatter=fields.heavy_tailed)),
    "skewed": Bed("20, exponential scatter", hand(20, scatter=fields.skewed)),
    "flow-error": Bed("20, 0.1 mm/d error in q", hand(20, flow_error=1e-4)),
    "head-error": Bed("60, 3 cm error in h", hand(60, head_error=0.03)),
    "stated-error": Bed("60, 3 cm error in h, stated", hand(60, head_error=0.03), head_error=0.03),
    "entrance": Bed(
        "20, entrance resistance",
        each(fields.resisted_readings, n=20, resistance=RESISTANCE),
        resistance=RESISTANCE,
    ),
    "dated": Bed("24 dated, in 6 events", each(fields.dated_visits)),
    "storms": Bed("Boussinesq log, storms", boussinesq(fields.storms)),
    "showers": Bed("Boussinesq log, showers", boussinesq(fields.showers)),
}


def analyse(tables, **options):
    """Each field's plot and design, from one study in which every field is a plot."""
    drains = pd.concat([table.assign(plot=f"field {i}") for i, table in enumerate(tables)])
    study = kfield.analyse(
        {"Drains": drains.reset_index(drop=True)},
        spacing=fields.SPACING,
        design_rate=RATE,
        design_head=HEAD,
        **options,
    )
    designs = {design.source: design for design in study.designs.values()}
    return [(plot, designs.get(name)) for name, plot in study.plots.items()]


def holds(estimate, truth):
    return bool(estimate and estimate.lower is not None) and (
        estimate.lower <= truth <= estimate.upper
    )


def measure(name, pattern, count):
    """One cell's figures, in percent. K is Kb·d in pattern I, Ka in II and III, and λ in IV."""
    bed, truth = BEDS[name], fields.TRUTHS[pattern]
    rng = np.random.default_rng(zlib.crc32(f"{name} {pattern}".encode()))
    parameter, k = next(iter(truth.items()))
    procedure = list(fields.TRUTHS).index(pattern) + 1
    spacing = fields.true_spacing(truth, RATE, HEAD, bed.resistance)
    rows = []
    for done in range(0, count, BATCH):
        tables = bed.simulate(rng, truth, min(BATCH, count - done))
        automatic = analyse(tables, head_error=bed.head_error)
        # Giving the procedure changes K only where the classifier chose another.
        misnamed = [t for t, (p, _) in zip(tables, automatic, strict=True) if p.pattern != pattern]
        given = iter(misnamed and analyse(misnamed, procedure=procedure, head_error=bed.head_error))
        for found, design in automatic:
            plot = found if found.pattern == pattern else next(given)[0]
            estimate = getattr(plot, parameter)
            rows.append(
                {
                    "textbook": holds(getattr(plot.textbook, parameter), k),
                    "weighted": holds(estimate, k),
                    "bias": (estimate.value if estimate else 0) / k - 1,
                    "half-width": (estimate.upper - estimate.lower) / 2 / k if estimate else np.nan,
                    "named": found.pattern == pattern,
                    "spacing": holds(design and design.spacing, spacing),
                    "no K": found.fit is None,
                }
            )
    return (100 * pd.DataFrame(rows).mean()).to_dict()


def misses(name, pattern, cell):
    """The figures of a cell that miss their targets."""
    met = {"weighted": cell["weighted"] >= 80, "no K": cell["no K"] < 2}
    if BEDS[name].standard:
        met |= {
            "weighted": 85 <= cell["weighted"] <= 95,
            "bias": abs(cell["bias"]) < 3,
            "named": cell["named"] >= 90,
            "spacing": cell["spacing"] >= 85,
        }
    if name == "hand-20":
        met["half-width"] = cell["half-width"] <= WIDEST[pattern]
    return [f"{name}, {pattern}: {figure}" for figure, is_met in met.items() if not is_met]


def noise_free(pattern, count):
    """The share of Boussinesq logs named rightly, and the worst errors, in percent."""
    truth = fields.TRUTHS[pattern]
    parameter, k = next(iter(truth.items()))
    spacing = fields.true_spacing(truth, RATE, HEAD)
    results = analyse(fields.boussinesq_records(np.random.default_rng(0), truth, count))

    def worst(estimates, true):
        return 100 * max(((e.value if e else 0) / true - 1 for e in estimates), key=abs)

    plots = [plot for plot, _ in results]
    return {
        "named": 100 * np.mean([plot.pattern == pattern for plot in plots]),
        "textbook K": worst((getattr(plot.textbook, parameter) for plot in plots), k),
        "weighted K": worst((getattr(plot, parameter) for plot in plots), k),
        "spacing": worst((design and design.spacing for _, design in results), spacing),
        "porosity": worst((plot.drainable_porosity for plot in plots), fields.POROSITY),
    }


def print_row(labels, figures, is_first):
    if is_first:
        names = [*labels, *figures]
        print("\n|", " | ".join(name[0].upper() + name[1:] for name in names), "|")
        print("|" + " --- |" * len(labels) + " ---: |" * len(figures))
    numbers = (f"{round(value, 1) + 0:.1f}" for value in figures.values())
    print("|", " | ".join([*labels.values(), *numbers]), "|", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--fields", type=int, default=1000, help="fields in each cell")
    parser.add_argument("--bed", action="append", choices=[*BEDS, "noise-free"])
    arguments = parser.parse_args()
    chosen = arguments.bed or [*BEDS, "noise-free"]
    missed = []
    cells = [(name, pattern) for name in BEDS if name in chosen for pattern in fields.TRUTHS]
    for name, pattern in cells:
        cell = measure(name, pattern, arguments.fields)
        labels = {"data": BEDS[name].title if pattern == "I" else "", "pattern": pattern}
        print_row(labels, cell, (name, pattern) == cells[0])
        missed += misses(name, pattern, cell)
    for pattern in fields.TRUTHS if "noise-free" in chosen else ():
        cell = noise_free(pattern, min(arguments.fields, 100))
        print_row({"pattern": pattern}, cell, pattern == "I")
        is_k_off = pattern != "III" and abs(cell["weighted K"]) > 3
        if cell["named"] < 100 or abs(cell["spacing"]) > 3 or is_k_off:
            missed.append(f"noise-free, {pattern}")
    print("\nMissed: " + "; ".join(missed) if missed else "\nEvery target is met.")
    return bool(missed)


if __name__ == "__main__":
    sys.exit(main())
