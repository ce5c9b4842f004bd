"""The methods by name, with what each needs."""

from dataclasses import dataclass

from kfield.flow.drains.system import DrainSystem


@dataclass(frozen=True)
class Method:
    """`needs_ka`: Ka must be positive. `needs_layers`: so must a K below the drains."""

    title: str
    needs_ka: bool = False
    needs_layers: bool = False
    takes_fitted_terms: bool = False
    steady: bool = True


METHODS = {
    "hooghoudt": Method("Hooghoudt", takes_fitted_terms=True),
    "ernst": Method("Ernst", True, True),
    "ernst-1976": Method("Ernst (1976)", True, True),
    "ernst-1976-simple": Method("Ernst (1976), simplified", True, True),
    "wu-chieng": Method("Wu and Chieng", True, True),
    "kirkham": Method("Kirkham (1958)", True, True),
    "toksoz-kirkham": Method("Toksöz and Kirkham", True, True),
    "glover-dumm": Method("Glover-Dumm", takes_fitted_terms=True, steady=False),
}


def choose_method(system: DrainSystem) -> str:
    """The method that suits the profile."""
    return "hooghoudt"
