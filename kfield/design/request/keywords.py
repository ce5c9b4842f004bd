"""A design that is asked for from Python, as the row of a Design table."""

from collections.abc import Iterable, Mapping, Sequence

from kfield.design.calculators.arrays import is_array
from kfield.fielddata import SCENARIO_SETTINGS, Scenario, ScenarioLayer
from kfield.notes import refusal
from kfield.quantities import read_quantity
from kfield.results.record import Record
from kfield.units import parse_quantity

_LAYER_FORM = "layers: give a list of (source or K, thickness) or (source or K, thickness, Kv)."


def read_scenario(
    source: str | None,
    layers: Iterable[Sequence[float | str]] | None,
    settings: Mapping[str, float | str | None],
) -> Scenario:
    """The scenario that the arguments of `Study.design` describe."""
    if unknown := sorted(settings.keys() - SCENARIO_SETTINGS.keys()):
        raise refusal(
            "bad-call",
            f'A design has no setting "{unknown[0]}". Choose from {", ".join(SCENARIO_SETTINGS)}.',
        )
    given = {key: value for key, value in settings.items() if value is not None}
    for key, value in given.items():
        parts = value if key == "ditch" and isinstance(value, tuple | list) else [value]
        if any(map(is_array, parts)):
            raise refusal("bad-call", f"{key}: a design takes one value. Make a design for each.")
    if not isinstance(layers, Iterable | None):
        raise refusal("bad-call", _LAYER_FORM)
    if isinstance(source, Record):
        raise refusal("bad-call", "source: give the name of a plot or a group, not its result.")
    name = None if source is None else str(source)
    below = () if layers is None else tuple(map(_layer, layers))
    return Scenario(name or "design", name, given, below)


def _layer(given: Sequence[float | str]) -> ScenarioLayer:
    if not isinstance(given, tuple | list) or len(given) not in (2, 3):
        raise refusal("bad-call", _LAYER_FORM)
    k, thickness, kv = (*given, None)[:3]
    source = k if isinstance(k, str) and not _has_unit_of_k(k) else None
    return ScenarioLayer(
        thickness=read_quantity(thickness, "thickness", "A layer's thickness"),
        k=read_quantity(k, "k", "A layer's K") if source is None else None,
        source=source,
        kv=None if kv is None else read_quantity(kv, "k", "A layer's Kv"),
    )


def _has_unit_of_k(text: str) -> bool:
    """A plot may well be named "12.3", but not "0.5m/d"."""
    _, unit = parse_quantity(text) or (0.0, None)
    return unit is not None and unit.dimension == "rate"
