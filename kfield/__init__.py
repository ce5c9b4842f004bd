"""Hydraulic conductivity from field workbooks, carried into drain and well spacing."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from kfield.version import __version__

if TYPE_CHECKING:
    from kfield import figures
    from kfield.design.calculators.drain_calculator import drain_spacing, solve_drains
    from kfield.design.calculators.leaching_calculator import leaching
    from kfield.design.calculators.well_calculator import well_spacing
    from kfield.estimate import Estimate
    from kfield.notes import InputError, Note
    from kfield.results.schema import json_schema
    from kfield.study import Study, analyse, load

__all__ = [
    "Estimate",
    "InputError",
    "Note",
    "Study",
    "__version__",
    "analyse",
    "drain_spacing",
    "figures",
    "json_schema",
    "leaching",
    "load",
    "solve_drains",
    "well_spacing",
]

# Each name is imported on first use, so that a command loads only the libraries that it needs.
_HOMES = {
    "design.calculators.drain_calculator": ("drain_spacing", "solve_drains"),
    "design.calculators.leaching_calculator": ("leaching",),
    "design.calculators.well_calculator": ("well_spacing",),
    "estimate": ("Estimate",),
    "notes": ("InputError", "Note"),
    "results.schema": ("json_schema",),
    "study": ("Study", "analyse", "load"),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name == "figures":
            return import_module("kfield.figures")
        for module, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"kfield.{module}"), name)
        raise AttributeError(f"module 'kfield' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
