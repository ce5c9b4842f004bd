"""The methods by name, with what each needs and what each can take."""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from kfield.flow.drains import ernst, hooghoudt, kirkham
from kfield.flow.drains.roots import Formula
from kfield.flow.drains.system import FALL_INPUTS, DrainSystem


@dataclass(frozen=True)
class Method:
    """`family` says how the soil below the drains enters.

    `needs_ka` and `needs_layers` say that the method is made for a soil with a K above, and one
    below, drainage level. `vertical` says that it counts the vertical flow above the drains, and
    `layered` that it takes more than one kind of soil below them.
    """

    title: str
    formula: Formula
    family: Literal["equivalent depth", "radial resistance", "potential"]
    vertical: bool = True
    layered: bool = True
    steady: bool = True

    @property
    def takes_fitted_terms(self) -> bool:
        return self.family == "equivalent depth"

    def unused(self, system: DrainSystem) -> list[str]:
        """The fields of the description that are given, and that the method has no place for."""
        has_place = {
            "equivalent_depth": self.family == "equivalent depth",
            "geometry_factor": self.family == "radial resistance",
            **dict.fromkeys(FALL_INPUTS, not self.steady),
        }
        given = (name for name in has_place if getattr(system, name) is not None)
        return [name for name in given if not has_place[name]]

    @property
    def needs_ka(self) -> bool:
        return not self.takes_fitted_terms

    @property
    def needs_layers(self) -> bool:
        return not self.takes_fitted_terms


METHODS = {
    "hooghoudt": Method("Hooghoudt", hooghoudt.hooghoudt, "equivalent depth", vertical=False),
    "ernst": Method("Ernst", ernst.ernst, "radial resistance"),
    "ernst-1976": Method("Ernst (1976)", ernst.ernst_1976, "radial resistance"),
    "ernst-1976-simple": Method(
        "Ernst (1976), simplified", ernst.ernst_1976_simple, "radial resistance", vertical=False
    ),
    "wu-chieng": Method("Wu and Chieng", ernst.wu_chieng, "radial resistance"),
    "kirkham": Method("Kirkham (1958)", kirkham.toksoz_kirkham, "potential", layered=False),
    "toksoz-kirkham": Method("Toksöz and Kirkham", kirkham.toksoz_kirkham, "potential"),
    "glover-dumm": Method(
        "Glover-Dumm",
        hooghoudt.glover_dumm,
        "equivalent depth",
        vertical=False,
        steady=False,
    ),
}

# Below this Ka, in m/d, a usual rate of 10 mm/d loses a tenth of the head on its way down.
_TIGHT_KA = 0.1


def choose_method(system: DrainSystem) -> str:
    """The method that suits one profile. The rate, the head and the spacing play no part."""
    return next(name for name, suits in suitable_methods(system).items() if suits)


def suitable_methods(system: DrainSystem) -> dict[str, Any]:
    """The methods that suit an array of profiles, each with the cases that it suits."""
    if system.initial_head is not None or system.time is not None:
        return {"glover-dumm": True}
    if system.has_fitted_terms or system.equivalent_depth or not system.layers:
        return {"hooghoudt": True}
    if system.geometry_factor is not None:
        return {"ernst-1976": True}
    has_several_layers = len(system.layers) > 1
    if system.no_vertical:
        return {"ernst-1976" if has_several_layers else "hooghoudt": True}
    ernst_suits = np.logical_and(system.ka > 0, has_several_layers or system.ka < _TIGHT_KA)
    return {"ernst-1976": ernst_suits, "hooghoudt": ~ernst_suits}
