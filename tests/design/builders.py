"""Findings of known content, made without the analysis."""

import math

from scipy.optimize import brentq

from kfield.design.scenarios import make_design, make_designs
from kfield.estimate import log_t_estimate, t_estimate
from kfield.fielddata import Scenario
from kfield.notes import Place
from kfield.options import Options
from kfield.results.findings import Findings
from kfield.results.holes import Survey
from kfield.results.plots import Fit, Geometry, Plot, Rows
from kfield.results.record import Named

TRUTHS = {
    "I": {"kb_d": 0.55},
    "II": {"ka": 0.8},
    "III": {"ka": 0.8, "kb_d": 0.2},
    "IV": {"ka_per_head": 1.2},
}
GEOMETRY = Geometry(spacing=20.0, drain_depth=1.2, drain_radius=0.1, barrier_depth=4.2)
ROW = Place("field.xlsx", "Design!A2")


def fit_of(pattern, parameters=None, spread=0.05, correlation=-0.9, df=18):
    parameters = parameters or TRUTHS[pattern]
    se = [value * spread for value in parameters.values()]
    covariance = tuple(
        tuple(a * b * (1 if i == j else correlation) for j, b in enumerate(se))
        for i, a in enumerate(se)
    )
    return Fit(pattern, parameters, covariance, df)


def plot_of(pattern, name="A", fit=None, geometry=GEOMETRY, **fields):
    fit = fit or fit_of(pattern)
    estimates = {
        term: log_t_estimate(value, math.sqrt(fit.covariance[i][i]) / value, fit.df, 0.9, "t")
        for i, (term, value) in enumerate(fit.parameters.items())
        if fit.covariance and value > 0
    }
    return Plot(
        name,
        "ok",
        "steady",
        geometry,
        Rows(20, 20, {}),
        head_range=(0.2, 0.9),
        pattern=pattern,
        fit=fit,
        **estimates | fields,
    )


def measured(value, spread=0.1, df=18):
    return t_estimate(value, value * spread, df, 0.9, "t")


def survey_of(name, k, n=10, sd_ln=0.6, **fields):
    mean = log_t_estimate(k, sd_ln / math.sqrt(n), n - 1, 0.9, "t")
    return Survey(name, n, mean, sd_ln=sd_ln, **fields)


def study_of(*sources, **fields):
    return Findings(
        plots=Named(each for each in sources if isinstance(each, Plot)),
        surveys=Named(each for each in sources if isinstance(each, Survey)),
        **fields,
    )


def scenario_of(source="A", layers=(), name="D", **settings):
    places = {key: Place("field.xlsx", f"Design!{key}") for key in ("source", *settings)}
    return Scenario(name, source, settings, tuple(layers), ROW, places)


def design(*sources, source="A", layers=(), **settings):
    return make_design(study_of(*sources), scenario_of(source, layers, **settings))


def defaults(*sources, **options):
    return make_designs(study_of(*sources), (), Options(**options))


def codes(notes, level=None):
    return [note.code for note in notes if level in (None, note.level)]


def steady_rate(parameters, spacing, head, entrance_head):
    flow = (
        8 * parameters.get("kb_d", 0) * (head - entrance_head)
        + 4 * parameters.get("ka", 0) * (head**2 - entrance_head**2)
        + 4 * parameters.get("ka_per_head", 0) * (head**3 - entrance_head**3)
    )
    return flow / spacing**2


def series_depth(spacing, depth, radius):
    """Van der Molen and Wesseling's d, by the series alone."""
    terms = (math.exp(-4 * math.pi * n * depth / spacing) for n in range(1, 400, 2))
    f = sum(4 * term / ((2 * i + 1) * (1 - term)) for i, term in enumerate(terms))
    return math.pi * spacing / 8 / (math.log(spacing / (math.pi * radius)) + f)


def hooghoudt(rate, head, ka, kb, depth, radius):
    def excess(spacing):
        d = series_depth(spacing, depth, radius)
        return 8 * kb * d * head + 4 * ka * head**2 - rate * spacing**2

    return brentq(excess, 2, 500)
