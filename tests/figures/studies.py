"""Studies with every kind of result, from the book's tables and from simulated fields."""

import math
from dataclasses import replace
from functools import cache

import numpy as np

from benchmarks.drain_fields import TRUTHS, logger_record
from kfield.analysis.holes import analyse_holes
from kfield.analysis.surveys import analyse_surveys
from kfield.design.scenarios import make_designs
from kfield.fielddata import HoleData, HoleRun, KnownK, Scenario, ScenarioLayer, Site
from kfield.notes import Place
from kfield.options import Options
from kfield.results.findings import Findings
from kfield.results.record import Named
from tests.plots.helpers import DATES_12_4, EXAMPLE_12_3, EXAMPLE_12_4, EXAMPLE_12_5, run

AWKWARD_NAMES = ["=1+1", "<b>x</b>", r"$\alpha{$", "[red]a", "a/b", "_x", "حقل", "#N/A", "水田"]
DRAINS = {"drain_depth": 1.1, "drain_radius": 0.1}
CRITERION = {"rate": 0.007, "head": 0.6}


def plot(name, table, **settings):
    return replace(run(table, **DRAINS | settings)[0], name=name)


def logged_plot(name, events, step=1.0):
    table = logger_record(np.random.default_rng(1), TRUTHS["III"], events, step)
    return plot(name, table, barrier_depth=3.0)


def hole(name, method, runs=("1",)):
    """Water that recovers exponentially, a little faster in each run, with 1 mm of error."""
    rng, seconds = np.random.default_rng(2), np.arange(0.0, 130, 10)
    made = []
    for number, run_name in enumerate(runs):
        left = np.exp(-seconds / 300 * (1 + 0.2 * number))
        level = 0.7 + 0.4 * left if method == "auger" else 1.64 - 0.64 * left
        level += rng.normal(0, 0.001, len(level))
        table = 0.7 if method == "auger" else None
        at = np.arange(len(level))
        made.append(HoleRun(run_name, seconds / 86400, level, "level", at, 0.04, 1.6, table))
    return HoleData(name, method, tuple(made), lambda at: Place("field.xlsx", f"Holes!B{at + 2}"))


def known_holes(count, groups=("clay", "loam", "sand")):
    rng = np.random.default_rng(3)
    known = []
    for number in range(count):
        group, (x, y) = number % len(groups), rng.uniform(0, [900, 600])
        k = 0.2 * 2.0 ** (group % 4) * math.exp(rng.normal(x / 900, 0.5))
        known.append(KnownK(f"K{number}", k, Site(groups[group], x=x + 512_000, y=y + 5_700_000)))
    return known


def study(plots=(), holes=(), known=(), scenarios=()):
    options = Options()
    analysed, notes = analyse_holes(holes, known, options)
    surveys, survey_notes = analyse_surveys(analysed, options)
    findings = Findings(plots=Named(plots), holes=Named(analysed), surveys=Named(surveys))
    designs, design_notes = make_designs(findings, scenarios, options) if scenarios else ([], [])
    return replace(findings, designs=Named(designs), notes=(*notes, *survey_notes, *design_notes))


@cache
def whole_study():
    layers = (ScenarioLayer(1.5, 1.0), ScenarioLayer(3.0, 0.5, kv=0.1))
    wells = {"method": "wells", "rate": 0.002, "head": 2.5, "well_radius": 0.15, "ka": 5.0}
    return study(
        [
            plot("12.3", EXAMPLE_12_3, barrier_depth=math.inf),
            plot("12.4", EXAMPLE_12_4.assign(date=DATES_12_4)),
            plot("12.5", EXAMPLE_12_5),
            logged_plot("log", 12),
        ],
        [hole("auger", "auger", ("1", "2")), hole("inversed", "inversed")],
        known_holes(45),
        [
            *(Scenario(name, name, CRITERION) for name in ("12.3", "12.4", "12.5", "log")),
            Scenario("layered", "loam", CRITERION | DRAINS, layers),
            Scenario("wells", None, wells, (ScenarioLayer(40.0, 5.0),)),
        ],
    )


def study_named(name):
    """A plot, a hole, one of its runs, a group and a design, all of one name."""
    return study(
        [plot(name, EXAMPLE_12_3, barrier_depth=math.inf), plot("other", EXAMPLE_12_5)],
        [hole(name, "auger", (name, "other"))],
        known_holes(8, (name, "other group")),
        [Scenario(name, "other", CRITERION)],
    )
