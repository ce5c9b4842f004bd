"""One question put to every drain method, with each thing said once."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from kfield.design.calculators.drain_case import Question, answer
from kfield.design.calculators.drain_result import DrainResult
from kfield.flow.drains.methods import METHODS, choose_method
from kfield.flow.drains.system import FALL_INPUTS, DrainSystem
from kfield.flow.drains.wording import spelt_out
from kfield.notes import InputError, Note, info
from kfield.phrases import listed


def compare(question: Question) -> tuple[list[DrainResult], list[Note]]:
    """The answer by every method that applies, and why each other one does not."""
    system = question.system
    describes_fall = any(getattr(system, name) is not None for name in FALL_INPUTS)
    results, reasons = [], {}
    for name, method in METHODS.items():
        if method.steady or describes_fall:
            try:
                results.append(answer(_put_to(name, question), name))
            except InputError as refused:
                reasons[name] = refused.notes[-1]
    suitable = choose_method(system)
    if not results:
        raise InputError(reasons[suitable])
    notes = [*_own_notes(results, suitable), *_unused(system, results), *_left_out(reasons)]
    return results, notes


def _put_to(name: str, question: Question) -> Question:
    """The question without what is meant for other methods."""
    method = METHODS[name]
    unused: dict[str, Any] = dict.fromkeys(method.unused(question.system))
    given = {key: value for key, value in question.given.items() if method.steady or key != "rate"}
    return replace(question, system=replace(question.system, **unused), given=given)


def _own_notes(results: Sequence[DrainResult], suitable: str) -> list[Note]:
    """Every warning. The other notes differ little between methods, so one speaks for each code."""
    speakers: dict[str, str] = {}
    notes = [
        note
        for result in sorted(results, key=lambda result: result.method != suitable)
        for note in result.notes
        if note.level != "info" or speakers.setdefault(note.code, result.method) == result.method
    ]
    return list(dict.fromkeys(notes))


def _unused(system: DrainSystem, results: Sequence[DrainResult]) -> Iterator[Note]:
    methods = defaultdict(list)
    for result in results:
        if unused := METHODS[result.method].unused(system):
            methods[spelt_out(unused)].append(result.method)
    for inputs, names in methods.items():
        yield info("input-not-used", f"There is no place for {inputs} in {listed(names)}.")


def _left_out(reasons: Mapping[str, Note]) -> Iterator[Note]:
    methods = defaultdict(list)
    for name, reason in reasons.items():
        methods[reason.code].append(name)
    for names in methods.values():
        message = f"Left out: {listed(names)}. {reasons[names[0]].message}"
        yield info("method-does-not-apply", message)
