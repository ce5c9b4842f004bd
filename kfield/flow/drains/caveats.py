"""What a reader should know about a solved case: inputs left unused, and ranges overstepped."""

from collections.abc import Iterator

import numpy as np

from kfield.display import percent
from kfield.flow.drains.methods import METHODS, Method
from kfield.flow.drains.subsoil import layered, real_depth
from kfield.flow.drains.system import DrainSystem, Solution
from kfield.flow.drains.wording import say, spelt_out
from kfield.notes import Note, info, warning
from kfield.phrases import listed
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
    yield from _scale_notes(system, solution)
    yield from _vertical_flow(system, method, solution)
    if not method.steady:
        yield from _fall_notes(system, method, solution)
    if method.family == "radial resistance" and layered(system).depth > 0:
        yield from _ernst_range(system, method, solution)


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
    rate = _mean_rate(system, solution)
    if system.has_fitted_terms or not 0 < system.ka <= 10 * rate:
        return
    share = percent(round(min(rate / float(system.ka), 1), 2))
    taken = "head (q/Ka)" if method.steady else "time"
    lost = f"The vertical flow above the drains takes {share} of the {taken}"
    if system.no_vertical:
        yield info("vertical-flow-left-out", f"{lost}, and is left out as asked.")
    elif not method.vertical:
        yield warning(
            "vertical-flow-ignored",
            f"{lost}. {method.title} leaves it out, and so errs on the unsafe side. "
            + ("Compare with ernst-1976." if method.steady else "Take that share off the time."),
        )


def _mean_rate(system: DrainSystem, solution: Solution) -> float:
    """The steady rate, or the water that a falling table gives up midway, over its time."""
    if solution.rate is not None:
        return solution.rate
    assert system.initial_head is not None
    assert system.time is not None
    assert system.porosity is not None
    return float(system.porosity * (system.initial_head - solution.head) / system.time)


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
