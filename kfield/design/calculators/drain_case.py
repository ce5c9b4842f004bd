"""One question to the drain calculator: read it, and answer it by one method."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from kfield.design.calculators.arrays import read_numbers
from kfield.design.calculators.drain_criteria import Criterion, read_criterion
from kfield.design.calculators.drain_result import DrainResult, with_working
from kfield.design.calculators.drain_settings import read_layers, read_system
from kfield.flow.drains.methods import METHODS, choose_method
from kfield.flow.drains.solver import solve_case
from kfield.flow.drains.system import DrainSystem
from kfield.flow.drains.wording import say
from kfield.flow.layers import Number
from kfield.notes import Note, info, refusal, warning
from kfield.quantities import read_quantity

_WHY_CHOSEN = {
    "hooghoudt": "the standard where the flow above the drains is horizontal",
    "ernst-1976": "which counts the vertical flow above the drains and each layer below them",
    "glover-dumm": "which is for a falling water table",
}


@dataclass(frozen=True)
class Question:
    """`given` holds those of spacing, head and rate that are known."""

    system: DrainSystem
    given: Mapping[str, Number]
    drain_depth: float | None = None
    criterion: Criterion | None = None
    notes: tuple[Note, ...] = ()


def read_question(
    settings: Mapping[str, object], layers: Iterable[object], label: Callable[[str], str]
) -> Question:
    """The settings and the layers, as numbers, arrays or typed text. None is not given."""
    given = {
        name: read_numbers(settings[name], name, label(name))
        for name in ("spacing", "head", "rate")
        if settings.get(name) is not None
    }
    below = read_layers(layers, label("layers"), unlimited=True)
    system = read_system(settings, DrainSystem(layers=below), label=label)
    notes = []
    if settings.get("ka") is None and below:
        system = replace(system, ka=below[0].k)
        message = f"With no {label('ka')}, the soil above the drains has the K of the first layer."
        if below[0].kv is not None:
            message += " That is its horizontal K, in every direction: Kv counts only below them."
        notes.append(info("ka-assumed", message))
    question = Question(system, given, notes=tuple(notes))
    if settings.get("drain_depth") is not None:
        depth = read_quantity(settings["drain_depth"], "drain_depth", label("drain_depth"))
        question = replace(question, drain_depth=depth)
        _require_below_surface(question)
    if settings.get("criterion") is not None:
        question = _with_criterion(question, read_criterion(settings["criterion"]))
    return question


def answer(question: Question, method: str | None) -> DrainResult:
    """The answer by the method named, or by one that suits the profile."""
    notes = list(question.notes)
    if method is None:
        method = choose_method(question.system)
        message = (
            f"The method is {method}, {_WHY_CHOSEN[method]}. --method all compares the others."
        )
        notes.append(info("method-chosen", message))
    given = {name: float(value) for name, value in question.given.items()}
    solution, own_notes = solve_case(question.system, method, **given)
    notes += [*own_notes, *_head_notes(question, solution.head, METHODS[method].title)]
    return with_working(question.system, solution, notes)


def _require_below_surface(question: Question) -> None:
    depth = question.drain_depth or np.inf
    for head in (question.given.get("head"), question.system.initial_head):
        if head is not None and np.ndim(head) == 0 and head > depth:
            raise refusal(
                "head-above-surface",
                f"A head of {say(head, 'length')} stands above the surface for drains "
                f"{say(depth, 'length')} deep. Lower the head, or deepen the drains.",
            )


def _with_criterion(question: Question, criterion: Criterion) -> Question:
    """The criterion gives the rate, and also the head unless a spacing is to be judged."""
    if question.given.keys() & {"rate", "head"}:
        raise refusal(
            "criterion-given-twice",
            "--criterion sets the rate and the head. Leave out either it, or --rate and --head.",
        )
    depth, dry = question.drain_depth, criterion.water_table_depth
    if depth is None or depth <= dry:
        raise refusal(
            "criterion-needs-depth",
            f"The criterion for {criterion.title} keeps the water table {say(dry, 'length')} below "
            "the surface. Give a --drain-depth greater than that.",
        )
    given = {"rate": criterion.rate, **(question.given or {"head": depth - dry})}
    message = (
        f"The criterion for {criterion.title} is {say(criterion.rate, 'rate')}, with the water "
        f"table at least {say(dry, 'length')} below the surface."
    )
    notes = (*question.notes, info("named-criterion", message))
    return replace(question, given=given, criterion=criterion, notes=notes)


def _head_notes(question: Question, head: float, title: str) -> Iterator[Note]:
    if question.drain_depth is None or "head" in question.given:
        return
    dry = question.drain_depth - head
    if dry < 0:
        yield warning(
            "water-table-at-surface",
            f"By {title} the water table would rise {say(-dry, 'length')} above the surface, so "
            "the field ponds. Narrow the spacing, or deepen the drains.",
        )
    elif question.criterion and dry < question.criterion.water_table_depth:
        yield warning(
            "criterion-not-met",
            f"By {title} the water table is only {say(dry, 'length')} below the surface, so this "
            "spacing does not meet the criterion.",
        )
