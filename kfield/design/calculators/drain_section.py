"""A calculated case as a design without limits, so that it can be drawn like one."""

import math
from dataclasses import astuple

import numpy as np

from kfield.design.calculators.drain_case import Question
from kfield.estimate import Estimate
from kfield.flow.drains.methods import METHODS
from kfield.flow.drains.solver import Solution, possible_spacing, water_table
from kfield.results.designs import Design, DesignLayer, DesignWorking, RateCurve, WaterTable


def as_design(question: Question, solution: Solution) -> Design:
    """The design is named after its method."""
    system = question.system
    ditch = astuple(system.ditch) if system.ditch else None

    def rate_curve() -> RateCurve | None:
        if solution.rate is None:
            return None
        rate = solution.rate * np.geomspace(0.25, 3, 60)
        spacing = possible_spacing(system, solution.method, {"head": solution.head, "rate": rate})
        no_limit = np.full(rate.size, np.nan)
        return RateCurve(rate, spacing, no_limit, no_limit)

    layers = (
        DesignLayer(
            float(layer.k),
            "deep" if math.isinf(layer.thickness) else float(layer.thickness),
            None if layer.kv is None else float(layer.kv),
        )
        for layer in system.layers
    )
    return Design(
        f"by {METHODS[solution.method].title}",
        "ok",
        method=solution.method,
        rate=solution.rate,
        head=solution.head,
        spacing=Estimate(solution.spacing),
        drain_depth=question.drain_depth,
        drain_radius=None if system.radius is None else float(system.radius),
        ka=float(system.ka) or None,
        layers=tuple(layers),
        working=DesignWorking(
            rate_curve,
            lambda: WaterTable(*water_table(system, solution)),
            ditch=ditch,
        ),
    )
