"""A design that is asked for from Python, as the row of a Design table."""

from collections.abc import Iterable, Mapping, Sequence

from kfield.fielddata import SCENARIO_SETTINGS, Scenario, ScenarioLayer
from kfield.notes import refusal
from kfield.quantities import read_quantity


def read_scenario(
    source: str | None,
    layers: Iterable[Sequence[float | str]],
    settings: Mapping[str, float | str | None],
) -> Scenario:
    if unknown := sorted(settings.keys() - SCENARIO_SETTINGS.keys()):
        raise refusal(
            "bad-call",
            f'A design has no setting "{unknown[0]}". Choose from {", ".join(SCENARIO_SETTINGS)}.',
        )
    name = None if source is None else str(source)
    given = {key: value for key, value in settings.items() if value is not None}
    return Scenario(name or "design", name, given, tuple(map(_layer, layers)))


def _layer(given: Sequence[float | str]) -> ScenarioLayer:
    if not isinstance(given, tuple | list) or len(given) not in (2, 3):
        raise refusal("bad-call", "Give each layer as (source or K, thickness[, Kv]).")
    k, thickness, *kv = given
    return ScenarioLayer(
        thickness=read_quantity(thickness, "thickness", "A layer's thickness"),
        k=None if isinstance(k, str) else read_quantity(k, "k", "A layer's K"),
        source=k if isinstance(k, str) else None,
        kv=read_quantity(kv[0], "k", "A layer's Kv") if kv else None,
    )
