"""Where a design's drains lie: their depth, their size and the barrier under them."""

import math
from dataclasses import dataclass

from kfield.design.calculators.drain_settings import read_system
from kfield.design.request.row import Request
from kfield.flow.drains.system import DrainSystem
from kfield.notes import Note, refusal, warning
from kfield.phrases import metres
from kfield.quantities import read_quantity
from kfield.results.plots import Geometry, Plot

_AGREEMENT = 0.02  # of the depth to the barrier


@dataclass(frozen=True)
class Site:
    """`drain` has the scenario's settings and the drain's size, but no fitted soil.

    `thicknesses` are those of the Layers table, and `barrier_depth` is from the surface.
    """

    drain: DrainSystem
    drain_depth: float | None
    barrier_depth: float | None
    thicknesses: tuple[float, ...]

    @property
    def thickness(self) -> float | None:
        """From drainage level down to the barrier."""
        if self.thicknesses:
            return sum(self.thicknesses)
        return thickness_below(self.drain_depth, self.barrier_depth)

    def unknowns(self, for_wells: bool = False) -> list[str]:
        """What is still needed to turn one K below the drains into a flow."""
        names = []
        if self.thickness is None and self.drain_depth is None:
            names.append("drain_depth")
        if self.drain.radius is None and self.thickness != 0 and not for_wells:
            names.append("drain_radius")
        if self.thickness is None and self.barrier_depth is None:
            names.append("barrier_depth")
        return names


def thickness_below(drain_depth: float | None, barrier_depth: float | None) -> float | None:
    if barrier_depth == math.inf:
        return math.inf
    if barrier_depth is None or drain_depth is None:
        return None
    return round(barrier_depth - drain_depth, 9)


def barrier_of(geometry: Geometry) -> float | None:
    return math.inf if geometry.barrier_depth == "deep" else geometry.barrier_depth


def own_thickness(geometry: Geometry) -> float | None:
    return thickness_below(geometry.drain_depth, barrier_of(geometry))


def first_given(*values: float | None) -> float | None:
    return next((value for value in values if value is not None), None)


def read_site(request: Request, plot: Plot | None) -> tuple[Site, list[Note]]:
    """Each measure is the scenario's, or else the option's, or else the source plot's."""
    options, scenario = request.options, request.scenario
    own = plot.geometry if plot else Geometry()
    base = DrainSystem(drain_radius=first_given(options.drain_radius, own.drain_radius))
    given_barrier = request.number("barrier_depth")
    barrier = first_given(given_barrier, options.barrier_depth, barrier_of(own))
    depth = request.number("drain_depth")
    # The water in a well is rarely at the drains' depth, which is borrowed only if it must be.
    if not (request.for_wells and request.has("head") and (scenario.layers or barrier == math.inf)):
        depth = first_given(depth, options.drain_depth, own.drain_depth)
    site = Site(
        read_system(scenario.settings, base, scenario.places),
        depth,
        barrier,
        _thicknesses(request),
    )
    if site.thickness is not None and site.thickness < 0:
        raise refusal(
            "drain-below-barrier",
            f"The drains, {metres(site.drain_depth or 0)} deep, lie below the barrier at "
            f"{metres(site.barrier_depth or 0)}. Both depths are from the soil surface. Check "
            + ("--drain-depth and --barrier-depth." if request.asker == "default" else "them."),
            request.place("drain_depth" if request.has("drain_depth") else "barrier_depth"),
        )
    stated = thickness_below(site.drain_depth, given_barrier)
    total = sum(site.thicknesses)
    if stated is None or not site.thicknesses or math.isclose(stated, total, rel_tol=_AGREEMENT):
        return site, []
    return site, [
        warning(
            "layers-and-barrier-differ",
            f"The barrier depth puts the barrier {_below(stated)}, but the layers put it "
            f"{_below(total)}. The layers were used. Their thicknesses start at drainage level.",
            request.place("barrier_depth"),
        )
    ]


def _thicknesses(request: Request) -> tuple[float, ...]:
    thicknesses: list[float] = []
    for layer in request.scenario.layers:
        if math.inf in thicknesses:
            raise refusal(
                "layer-under-deep",
                "This layer lies under a deep one. List the layers from the top down, and give "
                "every layer but the last a thickness.",
                layer.place,
            )
        thicknesses.append(read_quantity(layer.thickness, "thickness", "thickness", layer.place))
    return tuple(thicknesses)


def _below(thickness: float) -> str:
    return "at great depth" if math.isinf(thickness) else f"{metres(thickness)} below the drains"
