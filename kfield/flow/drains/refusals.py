"""Why a method cannot take a case, or a case has no solution."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np

from kfield.flow.drains.methods import Method
from kfield.flow.drains.subsoil import layered, open_layers
from kfield.flow.drains.system import FALL_INPUTS, DrainSystem, Unknown
from kfield.flow.drains.wording import say, spelt_out
from kfield.flow.layers import Number
from kfield.notes import InputError, refusal
from kfield.quantities import QUANTITIES

# Where a fault holds, and its refusal, which may be asked for only in a single case.
Fault = tuple[Any, Callable[[], InputError]]

NARROWEST = QUANTITIES["spacing"].lowest


def find_unknown(method: Method, given: Mapping[str, Number]) -> Unknown:
    """Which of spacing, head and rate is to be solved."""
    if method.steady and len(given) != 2:
        found = {0: "None is", 1: f"Only the {''.join(given)} is", 3: "All three are"}
        raise refusal(
            "give-two",
            f"Give two of rate, head and spacing, and the third is solved. {found[len(given)]} "
            "given.",
        )
    if not method.steady and "rate" in given:
        raise refusal(
            "method-has-no-rate",
            f"{method.title} is for a falling water table, and has no drainage rate. "
            "Leave out the rate or the criterion, or choose a steady method.",
        )
    if not method.steady and len(given) != 1:
        raise refusal(
            "give-two",
            f"Give {method.title} either the head at the end of the fall or the spacing, "
            "and the other is solved.",
        )
    return "spacing" if "spacing" not in given else "head" if "head" not in given else "rate"


def require_inputs(system: DrainSystem, method: Method) -> None:
    """Refuse a kind of description that the method cannot take, whatever its numbers."""
    if system.has_fitted_terms and not method.takes_fitted_terms:
        raise refusal(
            "method-needs-layers",
            f"{method.title} needs the K and the thickness of the soil below the drains, "
            "which this source does not give. Use hooghoudt, or describe the layers.",
        )
    if method.family == "potential" and not system.layers:
        raise _needs_subsoil(method)
    if system.layers and system.radius is None:
        raise refusal(
            "drain-size-missing",
            "The flow below the drains depends on their size. Give the drain radius "
            "(--drain-radius), the wet perimeter (--wet-perimeter) or the ditch (--ditch).",
        )
    missing = [name for name in FALL_INPUTS if getattr(system, name) is None]
    if missing and not method.steady:
        options = ", ".join("--" + name.replace("_", "-") for name in missing)
        raise refusal(
            "fall-not-described",
            f"{method.title} needs {spelt_out(missing)} ({options}).",
        )


def faults(system: DrainSystem, method: Method, given: Mapping[str, Number]) -> Iterator[Fault]:
    """What rules a case out before it is solved."""
    yield from _profile_faults(system, method)
    yield from _rate_faults(system, method, given.get("rate"))
    initial, head, spacing = system.initial_head, given.get("head"), given.get("spacing")
    if not method.steady and initial is not None and head is not None:
        yield (
            head >= initial,
            lambda: refusal(
                "head-does-not-fall",
                f"The head at the end, {say(head, 'length')}, is not below the initial head of "
                f"{say(initial, 'length')}. Give a lower head or a higher initial head.",
            ),
        )
    if spacing is not None and system.layers and system.radius is not None:
        perimeter = np.pi * system.radius
        yield (
            spacing <= perimeter,
            lambda: refusal(
                "drains-touch",
                f"A spacing of {say(spacing, 'length')} is no more than the drain's wet perimeter "
                f"of {say(perimeter, 'length')}. Check both, and their units.",
            ),
        )


def refuse_faults(system: DrainSystem, method: Method, given: Mapping[str, float]) -> None:
    """Raise the first of a single case's `faults`."""
    for holds, reason in faults(system, method, given):
        if holds:
            raise reason()


def is_solution(system: DrainSystem, method: Method, unknown: Unknown, value: Number) -> Any:
    """Whether a root is one that could stand in a field. NaN is not."""
    if unknown == "spacing":
        return value >= NARROWEST
    if not method.steady and system.initial_head is not None:
        return value < system.initial_head
    return value > 0


def no_solution(
    system: DrainSystem, method: Method, unknown: Unknown, given: Mapping[str, float]
) -> InputError:
    """The reason why a single case without a fault has no root that `is_solution`."""
    if unknown == "spacing":
        closest = max(NARROWEST, np.pi * float(system.radius or 0) * bool(system.layers))
        values = np.array([[closest], [given["head"]], [given.get("rate", 1.0)]])
        if method.formula(system, *values).item() > 1:
            return refusal("no-solution", "The spacing is over 1000 km. Check K and the units.")
        entrance_head = system.entrance_resistance * given.get("rate", 0) * closest
        if entrance_head > given["head"] / 2:
            share = "exceeds" if entrance_head >= given["head"] else "takes most of"
            return refusal(
                "entrance-head-too-high",
                f"Even with drains {say(closest, 'length')} apart, the entrance head of "
                f"{say(entrance_head, 'length')} {share} the head of "
                f"{say(given['head'], 'length')}. Lower the entrance resistance or the rate.",
            )
        return refusal(
            "no-solution",
            f"Even drains {say(closest, 'length')} apart would not meet the criterion. "
            "Allow a higher head or ask less of the drains, and check K and its unit.",
        )
    if not method.steady:
        values = np.array([[given["spacing"]], [system.initial_head], [1.0]])
        falls = method.formula(system, *values).item() > 1
        outcome, remedy = (
            ("has fallen to the drains", "less") if falls else ("barely falls", "more")
        )
        return refusal(
            "no-solution",
            f"At this spacing the water table {outcome} in the time given, which is beyond the "
            f"range of {method.title}. Allow {remedy} time, or change the spacing.",
        )
    return refusal(
        "no-solution",
        f"No {unknown} fits these values. Check K, the spacing and their units.",
    )


def _needs_subsoil(method: Method) -> InputError:
    return refusal(
        "method-needs-layers",
        f"{method.title} counts only the flow below the drains, and these lie on the barrier. "
        "Give a permeable layer below them, or use hooghoudt.",
    )


def _profile_faults(system: DrainSystem, method: Method) -> Iterator[Fault]:
    for layer in system.layers[:-1]:
        yield (
            np.isinf(layer.thickness),
            lambda: refusal(
                "layer-under-deep",
                "A deep layer has no bottom, so no layer can follow it. Give it a thickness, or "
                "make it the last.",
            ),
        )
    soil = layered(system)
    on_barrier = soil.top.thickness == 0
    if method.family == "potential":
        yield on_barrier, lambda: _needs_subsoil(method)
    fitted = sum(term for term in (system.ka_per_head, system.kb_d) if term is not None)
    yield (
        on_barrier & (system.ka + fitted == 0),
        lambda: refusal(
            "no-permeable-soil",
            "The soil has no K either above or below the drains. Give the K above them (--ka), "
            "or a permeable layer below them (--layer).",
        ),
    )
    if not method.layered:
        yield (
            soil.is_layered,
            lambda: refusal(
                "method-needs-one-layer",
                f"{method.title} is for one kind of soil below the drains. Use toksoz-kirkham, "
                "which extends it to layers.",
            ),
        )


def _rate_faults(system: DrainSystem, method: Method, rate: Number | None) -> Iterator[Fault]:
    if method.vertical and not system.no_vertical:
        yield (
            system.ka == 0,
            lambda: refusal(
                "method-needs-ka",
                f"{method.title} counts the vertical flow above the drains, which needs a Ka above "
                "zero. Give one, or leave that flow out (--no-vertical).",
            ),
        )
    if rate is None or system.has_fitted_terms:
        return
    # A Ka of zero only leaves the flow above the drains out; the water must still get below them.
    k = system.ka
    if system.layers and not np.all(k):
        k = np.where(k > 0, k, open_layers(system.layers)[0].vertical_k)
    yield (
        rate >= k,
        lambda: refusal(
            "rate-above-k",
            f"The rate of {say(rate, 'rate')} is not below the K of {say(k, 'conductivity')} "
            "through which it must sink, so water would pond at any spacing. Lower the rate, or "
            "drain the surface.",
        ),
    )
