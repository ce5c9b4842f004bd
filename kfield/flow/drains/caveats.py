"""What a reader should know about a solved case: inputs left unused, and ranges overstepped."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from kfield.display import percent
from kfield.flow.drains.ernst import resistance
from kfield.flow.drains.methods import METHODS, Method
from kfield.flow.drains.refusals import listed, say, spelt_out
from kfield.flow.drains.subsoil import cut_layers, layered, open_layers, real_depth
from kfield.flow.drains.system import DrainSystem, Solution
from kfield.flow.layers import Layer, horizontal_k, radial_k, vertical_k
from kfield.notes import Note, info, warning
from kfield.quantities import QUANTITIES


def input_notes(system: DrainSystem, method: Method) -> Iterator[Note]:
    """A note for each input that the method does not use as given. Arrays are welcome."""
    if unused := method.unused(system):
        yield warning(
            "input-not-used",
            f"{method.title} has no place for {spelt_out(unused)}. Leave that out, or choose a "
            "method that uses it.",
        )
    is_moody = system.equivalent_depth == "moody" and method.family == "equivalent depth"
    if is_moody and np.any(layered(system).is_layered):
        yield warning(
            "input-not-used",
            "Moody's equivalent depth is for one layer, so the series is used for these layers.",
        )


def case_notes(system: DrainSystem, solution: Solution) -> Iterator[Note]:
    """The notes on a single case that take no further solving."""
    method = METHODS[solution.method]
    yield from input_notes(system, method)
    yield from _idle_inputs(system, method)
    yield from _profile_notes(system, solution)
    yield from _scale_notes(system, solution)
    yield from _vertical_flow(system, method, solution)
    if not method.steady:
        yield from _fall_notes(system, method, solution)
    if layered(system).depth > 0:
        yield from _drain_in_layers(system)
        if method.family == "radial resistance":
            yield from _ernst_range(system, method, solution)
        yield from _flow_above(system, method, solution)


def _idle_inputs(system: DrainSystem, method: Method) -> Iterator[Note]:
    """Inputs that the method accepts, and that cannot change this case."""
    idle = []
    if system.no_vertical and not method.vertical:
        idle.append(f"{method.title} has no vertical term to leave out.")
    if system.no_vertical and method.family == "potential" and system.ka > 0:
        idle.append(f"Without the vertical term, {method.title} has no use for Ka.")
    if system.kb_d is None and layered(system).depth == 0:
        given = {
            "the size of the drain": system.radius,
            "the equivalent depth": system.equivalent_depth,
            "the geometry factor": system.geometry_factor,
        }
        if names := [name for name, value in given.items() if value is not None]:
            idle.append(f"With no flow below the drains, there is no use for {listed(names)}.")
    elif system.kb_d is not None and system.equivalent_depth:
        idle.append("With Kb·d held, the choice of equivalent depth plays no part.")
    if idle:
        yield info("input-has-no-effect", " ".join(idle))


def _fall_notes(system: DrainSystem, method: Method, solution: Solution) -> Iterator[Note]:
    assert system.initial_head is not None
    if np.log(1.16 * system.initial_head / solution.head) < 0.2:
        yield warning(
            "fall-too-slight",
            f"The water table falls by under 5% of its head. {method.title} keeps one term of a "
            "series, and underrates so slight a fall.",
        )
    if system.entrance_resistance > 0:
        yield info(
            "entrance-resistance-added",
            f"{method.title} is for ideal drains. The entrance resistance is put in series with "
            "the soil's, which errs a little on the cautious side.",
        )


def _drain_in_layers(system: DrainSystem) -> Iterator[Note]:
    wet_depth = system.ditch.water_depth if system.ditch else system.drain_radius or 0.0
    layers = open_layers(system.layers)
    reaches = f"The drain reaches {say(wet_depth, 'length')} below drainage level"
    if _differ(cut_layers(layers, wet_depth)):
        yield warning(
            "drain-cuts-layers",
            f"{reaches}, through the first layer. The formulas put all of it in that layer. "
            "Give the soil round the drain as one layer.",
        )
    elif wet_depth > sum(layer.thickness for layer in layers):
        yield info("drain-in-barrier", f"{reaches}, into the barrier. That part takes in no water.")


def _profile_notes(system: DrainSystem, solution: Solution) -> Iterator[Note]:
    above, depth = float(system.ka), 0.0
    for number, layer in enumerate(system.layers, 1):
        if layer.thickness == 0:
            continue
        where = f"{say(depth, 'length')} below drainage level" if depth else "at drainage level"
        if layer.k == 0 or layer.vertical_k == 0:
            yield info("tight-layer", f"Layer {number}, {where}, is sealed, and is the barrier.")
            break
        if layer.k <= above / 10 * (1 + 1e-9):
            yield info(
                "tight-layer",
                f"Layer {number}, {where}, has no more than a tenth of the K above it "
                f"({say(layer.k, 'conductivity')} against {say(above, 'conductivity')}), so by "
                "the usual rule it counts as the barrier. It is used as given here, with any soil "
                "under it; to follow the rule, leave them out.",
            )
        above, depth = float(layer.k), depth + float(layer.thickness)
    layers = cut_layers(open_layers(system.layers), solution.spacing / 4)
    is_layered = layered(system).is_layered
    if is_layered and METHODS[solution.method].family == "equivalent depth":
        yield info(
            "layered-equivalent-depth",
            "The equivalent depth was made for one layer. For these layers, Kb·d comes from the "
            "series of Toksöz and Kirkham, which extends it.",
        )
    if _differ(layers):
        yield info(
            "layer-averages",
            f"The {say(sum(layer.thickness for layer in layers), 'length')} below drainage level "
            f"has Kh = {say(horizontal_k(layers), 'conductivity')}, "
            f"Kv = {say(vertical_k(layers), 'conductivity')} and "
            f"Kr = {say(radial_k(layers), 'conductivity')}.",
        )


def _differ(layers: Sequence[Layer]) -> bool:
    return len({(float(a.k), float(a.vertical_k)) for a in layers if a.thickness > 0}) > 1


def _scale_notes(system: DrainSystem, solution: Solution) -> Iterator[Note]:
    solved, value = solution.solved, getattr(solution, solution.solved)
    if value > QUANTITIES[solved].highest:
        yield warning(
            "implausible-result",
            f"A {solved} of {say(value, QUANTITIES[solved].dimension)} is beyond any field "
            "drainage. Check the values given, and their units.",
        )
    soil = layered(system)
    if soil.depth > 0 and solution.spacing < 4 * np.pi * soil.radius:
        yield warning(
            "drains-too-large",
            "The spacing is under four times the drain's wet perimeter, as enlarged by any "
            "anisotropy. The formulas assume a drain that is small beside the spacing.",
        )
    entrance_head = system.entrance_resistance * (solution.rate or 0) * solution.spacing
    if entrance_head > solution.head / 2:
        yield warning(
            "entrance-head-dominates",
            f"The entrance head, {say(entrance_head, 'length')}, is over half of the head. A "
            "better envelope or a larger drain would gain more than a narrower spacing.",
        )


def _vertical_flow(system: DrainSystem, method: Method, solution: Solution) -> Iterator[Note]:
    is_fitted = system.kb_d is not None or system.ka_per_head is not None
    if is_fitted or solution.rate is None or not 0 < system.ka <= 10 * solution.rate:
        return
    share = percent(round(min(solution.rate / float(system.ka), 1), 2))
    lost = f"The vertical flow above the drains takes {share} of the head (q/Ka)"
    if system.no_vertical:
        yield info("vertical-flow-left-out", f"{lost}, and is left out as asked.")
    elif not method.vertical:
        yield warning(
            "vertical-flow-ignored",
            f"{lost}. {method.title} leaves it out, and so errs on the unsafe side. "
            "Compare with ernst-1976.",
        )


def _ernst_range(system: DrainSystem, method: Method, solution: Solution) -> Iterator[Note]:
    soil, quarter = layered(system), solution.spacing / 4
    if soil.depth > quarter and system.geometry_factor is not None:
        yield warning(
            "profile-too-thick",
            f"{method.title} holds for a soil no thicker than a quarter of the spacing. With a "
            "given geometry factor only a deep layer is cut there. Leave the factor out, or use "
            "toksoz-kirkham.",
        )
    elif soil.depth > quarter:
        yield info(
            "profile-cut",
            f"Ernst's radial resistance holds down to a quarter of the spacing, so {method.title} "
            f"leaves out the soil more than {say(real_depth(system, quarter), 'length')} below "
            "the drains.",
        )
    if system.ditch and system.ditch.is_wide and solution.method.startswith("ernst-1976"):
        yield info(
            "wide-channel",
            "The ditch is at least ten times as wide as its water is deep, so it has the radial "
            "resistance of a wide channel.",
        )


def _flow_above(system: DrainSystem, method: Method, solution: Solution) -> Iterator[Note]:
    """Two kinds of method give the horizontal flow above the drains less than its due."""
    if method.family != "potential" and solution.method != "ernst":
        return
    plain = replace(system, geometry_factor=None)
    below = resistance(plain, solution.spacing).equivalent_transmissivity(solution.spacing)
    above = system.ka * solution.head / 2
    share = float(above / (above + below))
    carries = f"The soil above the drains carries about {percent(round(share, 2))} of the flow."
    if method.family == "potential" and share > 0.25:
        yield warning(
            "flow-above-underrated",
            f"{carries} {method.title} leaves that out, and errs on the cautious side. "
            "Compare with ernst-1976.",
        )
    elif share > 0.5 and system.ka > 2 * layered(system).top.k:
        yield warning(
            "flow-above-underrated",
            f"{carries} {method.title} sends it all through the tighter soil below them, and "
            "errs on the cautious side. Compare with ernst-1976.",
        )
