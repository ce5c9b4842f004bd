"""How accurate the shape factor is, and how often the limits of holes and surveys hold the truth.

python -m benchmarks.holes
"""

import math
import time

import numpy as np

from benchmarks import hole_simulator as simulate
from data.make_shape_factor import solve_shape_factor
from kfield.analysis.holes import analyse_holes
from kfield.analysis.surveys import analyse_surveys
from kfield.fielddata import KnownK
from kfield.flow.holes import DEPTH_RATIOS, DRAWDOWN_RATIOS, ExactFactor, ernst_factor
from kfield.options import Options

SCREENING = {
    "hole-dripping",
    "hole-stuck-float",
    "hole-stray-reading",
    "hole-not-saturated",
    "hole-never-straight",
}


def error_against_series(count=25):
    """The largest relative error of the table at S = 0, over its whole range."""
    worst = 0.0
    for depth in np.geomspace(*DEPTH_RATIOS, count):
        drawdowns = depth * np.geomspace(*DRAWDOWN_RATIOS, count)
        series = [simulate.series_factor(1, depth, drawdown) for drawdown in drawdowns]
        worst = max(worst, np.abs(ExactFactor(1, depth, 0)(drawdowns) / series - 1).max())
    return worst


def error_against_fresh_solutions(count=50, growth=1.25):
    """The largest relative error of the interpolation, at random holes between the table's."""
    rng = np.random.default_rng(1)
    worst = 0.0
    for _ in range(count):
        depth = math.exp(rng.uniform(*np.log(DEPTH_RATIOS)))
        barrier = depth * 10 ** rng.uniform(-3, 1.5)
        drawdowns = depth * np.exp(rng.uniform(*np.log(DRAWDOWN_RATIOS), 10))
        fresh = np.pi / drawdowns / solve_shape_factor(depth, barrier, drawdowns, growth=growth)
        worst = max(worst, np.abs(ExactFactor(1, depth, barrier)(drawdowns) / fresh - 1).max())
    return worst


def ernst_errors():
    """The lowest and highest relative error of Ernst's factor inside its stated range."""
    errors = [
        ernst_factor(r, h, y * h, s * h) / ExactFactor(r, h, s * h)(np.asarray(y * h)) - 1
        for r in np.linspace(0.03, 0.07, 5)
        for h in np.geomspace(0.2, 2, 12)
        for y in np.linspace(0.2, 1, 9)
        for s in (0, 0.05, 0.1, 0.25, 0.5, 1, math.inf)
    ]
    return min(errors), max(errors)


def auger_case(readings=6, error=0.001, rise=0.06, drip=0.0, runs=1, run_scatter=0.0, step=0.001):
    """Makes holes in which the water rises about `rise` over the readings."""

    def make(k, rng):
        made = []
        for _ in range(runs):
            seconds = np.linspace(0, rise * 800 / k, readings) * rng.uniform(0.85, 1.15)
            levels = simulate.auger_levels(k * rng.lognormal(0, run_scatter), seconds)
            levels[0] += drip
            read = simulate.as_read(levels + rng.uniform(-step / 2, step / 2), rng, error, step)
            made.append(simulate.auger_run(seconds, read))
        return simulate.make_hole("auger", *made)

    return make


def inversed_case(readings=12, error=0.001, fall=0.5, excess=0.0, wetting=0.1, follows=0.0):
    """Makes holes in which ln(h + r/2) falls about `fall`; errors may follow one another.

    The `excess` infiltration dies out with a time constant of `wetting` times the test's length.
    """

    def make(k, rng):
        seconds = np.linspace(0, fall * 0.02 / k / simulate.SECOND, readings)
        heights = simulate.inversed_heights(
            k, seconds, first=rng.uniform(0.4, 0.6), excess=excess, wetting=seconds[-1] * wetting
        )
        errors = rng.normal(0, error, readings)
        for i in range(1, readings):
            errors[i] = follows * errors[i - 1] + math.sqrt(1 - follows**2) * errors[i]
        run = simulate.inversed_run(
            seconds, np.round(heights + errors + rng.uniform(-0.0005, 0.0005), 3)
        )
        return simulate.make_hole("inversed", run)

    return make


CASES = {
    "Auger, 3 readings": auger_case(3),
    "Auger, 6 readings": auger_case(),
    "Auger, 6 readings, rounding alone": auger_case(error=0),
    "Auger, 6 readings, 3 mm error": auger_case(error=0.003),
    "Auger, 12 readings, to the half inch": auger_case(12, step=0.0127),
    "Auger, 6 readings, 1 cm rise in all": auger_case(rise=0.01),
    "Auger, 6 readings, first 1 cm off by dripping": auger_case(drip=0.01),
    "Auger, 6 readings, first 8 cm off": auger_case(drip=0.08),
    "Auger, 60 readings, past the 25% rule": auger_case(60, rise=0.25),
    "Auger, 3 runs, alike": auger_case(runs=3),
    "Auger, 3 runs, 10% apart": auger_case(runs=3, run_scatter=0.1),
    "Inversed, 6 readings": inversed_case(6),
    "Inversed, 30 readings, nearly emptied": inversed_case(30, fall=2.5),
    "Inversed, 30 readings, slow, rounding alone": inversed_case(30, error=0, fall=0.03),
    "Inversed, 30 readings, errors correlated 0.7": inversed_case(30, follows=0.7),
    "Inversed, 30 readings, starts 3 times too fast": inversed_case(30, excess=2),
    "Inversed, 30 readings, never settles": inversed_case(30, excess=2, wetting=0.5),
}


def hole_coverage(make, count):
    """The share of limits that hold K, the median error of K, and the share of holes screened."""
    rng = np.random.default_rng(2)
    held, errors, screened = 0, [], 0
    for truth in rng.lognormal(-0.5, 0.5, count):
        (hole,), notes = analyse_holes([make(truth, rng)], [], Options())
        screened += any(note.code in SCREENING for note in notes)
        if hole.k and hole.k.lower is not None:
            held += hole.k.lower <= truth <= hole.k.upper
            errors.append(hole.k.value / truth - 1)
    return held / count, float(np.median(errors)), screened / count


def survey_coverage(holes, count):
    """The share of log-normal surveys whose limits hold the true geometric mean."""
    rng = np.random.default_rng(3)
    held = 0
    for _ in range(count):
        known = [KnownK(str(i), k) for i, k in enumerate(0.5 * rng.lognormal(0, 0.9, holes))]
        surveys, _ = analyse_surveys(analyse_holes([], known, Options())[0], Options())
        held += surveys[0].geometric_mean.lower <= 0.5 <= surveys[0].geometric_mean.upper
    return held / count


def deepened_hole(ratio, shallow=1.65, interface=1.8, deep=2.4, first=0.4):
    """The result for soil with K₁ = 1 and K₂ = `ratio`, under a water table at 1 m."""
    runs = []
    for bottom in (shallow, deep):
        geometry = {"hole_depth": bottom, "interface_depth": interface}
        seconds = np.linspace(0, 30 / max(ratio, 1) if bottom == deep else 30, 6)
        levels = simulate.auger_levels(1.0, seconds, lower_k=ratio, first=first, **geometry)
        runs.append(simulate.auger_run(seconds, levels, **geometry))
    return analyse_holes([simulate.make_hole("auger", *runs)], [], Options())[0][0]


def deepened_depths(count):
    """The first bottom, the interface, the second bottom and the drawdown of random holes."""
    rng = np.random.default_rng(5)
    for _ in range(count):
        shallow = rng.uniform(1.3, 2.0)
        interface = shallow + rng.uniform(0.05, 0.4)
        deep = interface + rng.uniform(0.3, 1.0)
        yield np.round([shallow, interface, deep, (shallow - 1) * rng.uniform(0.4, 0.85)], 2)


def two_layer_row(ratio, count=20):
    """The range of the errors in K₁ and K₂ over several holes, and how many limits hold K."""
    holes = [deepened_hole(ratio, *depths) for depths in deepened_depths(count)]
    cells = [f"{ratio:g}"]
    for truth, ks in ((1, [h.k for h in holes]), (ratio, [h.k_lower_layer for h in holes])):
        given = [k for k in ks if k]
        errors = [k.value / truth - 1 for k in given]
        held = sum(k.lower <= truth <= k.upper for k in given)
        cells += [f"{min(errors):+.0%} to {max(errors):+.0%}", f"{held} of {len(given)}"]
    return f"| {' | '.join(cells)} |"


def time_a_hole(count):
    rng = np.random.default_rng(4)
    make = auger_case()
    holes = [simulate.make_hole("auger", *make(1.0, rng).runs, name=str(i)) for i in range(count)]
    start = time.process_time()
    analyse_surveys(analyse_holes(holes, [], Options())[0], Options())
    return (time.process_time() - start) / count


def main():
    print(f"Table against the series: {error_against_series():.2%}")
    print(f"Table against fresh solutions: {error_against_fresh_solutions():.2%}")
    print("Ernst's factor: {:+.0%} to {:+.0%}".format(*ernst_errors()))
    for name, make in CASES.items():
        print("| {} | {:.0%} | {:+.1%} | {:.1%} |".format(name, *hole_coverage(make, 2000)))
    for holes in (5, 20, 80):
        print(f"Survey of {holes} holes: {survey_coverage(holes, 2000):.1%}")
    for ratio in (0.1, 0.3, 3, 10):
        print(two_layer_row(ratio))
    growth = time_a_hole(10_000) / time_a_hole(1000)
    print(f"A hole among 10,000 costs {growth:.2f} times one among 1,000")


if __name__ == "__main__":
    main()
