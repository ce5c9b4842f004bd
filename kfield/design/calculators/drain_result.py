"""The answer of the drain calculator, with the working that each method has to show."""

from dataclasses import asdict, dataclass, field, replace

import numpy as np

from kfield.flow.drains import ernst
from kfield.flow.drains.hooghoudt import equivalent_transmissivity
from kfield.flow.drains.methods import METHODS
from kfield.flow.drains.solver import solve
from kfield.flow.drains.subsoil import layered, open_layers
from kfield.flow.drains.system import DrainSystem, Solution
from kfield.flow.layers import Number
from kfield.notes import Note
from kfield.results.record import UNSAVED, Record

_CURVE_RATES = (0.25, 0.5, 1.0, 2.0, 4.0)  # times the case's own


@dataclass(frozen=True)
class HeadShares:
    """Ernst's parts of the head, in metres. They add up to it."""

    vertical: float
    horizontal: float
    radial: float
    entrance: float


@dataclass(frozen=True)
class CurvePoint:
    """A point of the head against the rate, at the case's spacing."""

    rate: float
    head: float


@dataclass(frozen=True)
class DrainResult(Solution, Record):
    """One case by one method. What the method does not have is None."""

    entrance_head: float | None = None
    equivalent_depth: float | None = None
    geometry_factor: float | None = None
    head_shares: HeadShares | None = None
    head_curve: tuple[CurvePoint, ...] | None = None
    inflection: CurvePoint | None = None
    notes: tuple[Note, ...] = field(default=(), metadata=UNSAVED)


def with_working(system: DrainSystem, solution: Solution, notes: list[Note]) -> DrainResult:
    """The solution, with what its method works out on the way."""
    spacing, head, rate = solution.spacing, solution.head, solution.rate
    result = DrainResult(**asdict(solution), notes=tuple(notes))
    system = system.map(np.float64)
    family, soil = METHODS[solution.method].family, layered(system)
    with np.errstate(all="ignore"):
        if family == "equivalent depth" and not soil.is_layered:
            depth = equivalent_transmissivity(system, spacing) / open_layers(system.layers)[0].k
            result = replace(result, equivalent_depth=_finite(depth))
        if family == "radial resistance" and soil.depth > 0:
            factor = ernst.resistance(system, spacing).geometry_factor
            result = replace(result, geometry_factor=_finite(factor))
        if rate is None:
            return result
        result = replace(result, entrance_head=float(system.entrance_head(spacing, head, rate)))
        if solution.method == "ernst":
            shares = map(float, ernst.head_losses(system, spacing, head, rate))
            return replace(result, head_shares=HeadShares(*shares))
        if solution.method == "ernst-1976":
            turning = ernst.inflection_rate(system, spacing)
            curve = _curve(system, spacing, [rate * times for times in _CURVE_RATES])
            inflection = _curve(system, spacing, [turning])[0] if turning else None
            return replace(result, head_curve=curve, inflection=inflection)
    return result


def _finite(value: Number) -> float | None:
    return float(value) if np.isfinite(value) else None


def _curve(system: DrainSystem, spacing: float, rates: list[float]) -> tuple[CurvePoint, ...]:
    heads = solve(system, "ernst-1976", spacing=spacing, rate=np.array(rates)).tolist()
    points = map(CurvePoint, rates, heads)
    return tuple(point for point in points if np.isfinite(point.head))
