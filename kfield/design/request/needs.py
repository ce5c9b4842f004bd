"""What a method asks of the soil, with a well field put in the terms of a drain method."""

from dataclasses import dataclass

from kfield.flow.drains.methods import METHODS, Method


@dataclass(frozen=True)
class _WellMethod:
    title: str = "A well field"
    needs_ka: bool = False
    needs_layers: bool = True
    takes_fitted_terms: bool = False
    steady: bool = True


Needs = Method | _WellMethod


def needs_of(method: str) -> Needs:
    return _WellMethod() if method == "wells" else METHODS[method]
