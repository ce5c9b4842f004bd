"""What a row or an option gives, or seems to expect, that plays no part in the designs."""

from collections.abc import Iterator, Sequence

from kfield.design.calculators.drain_settings import column_label, option_label
from kfield.design.calculators.leaching_settings import LEACHING_KINDS
from kfield.design.request.needs import Needs
from kfield.design.request.row import Request
from kfield.design.request.target import Target
from kfield.design.soil.model import Soil
from kfield.design.soil.profile import Profile
from kfield.design.soil.sources import describe
from kfield.fielddata import Scenario
from kfield.notes import Note, info, warning
from kfield.options import Options

_WELLS_ONLY = ("well_radius", "grid", "aspect", "screen_length")
_DRAINS_ONLY = (
    *("drain_radius", "wet_perimeter", "ditch", "equivalent_depth", "geometry_factor"),
    *("no_vertical", "initial_head", "time", "porosity"),
)
# Each option of the designs, with the settings that a row may give in its place.
_RATE = {"rate", "criterion", "ec_irrigation", "initial_head"}
_LEVEL = {"head", "water_table_depth", "criterion"}
_CRITERION_OPTIONS = {
    "design_rate": [_RATE],
    "design_head": [_LEVEL],
    "design_depth": [_LEVEL],
    "criterion": [_RATE, _LEVEL],
}
_DRAIN_OPTIONS = {
    "drain_depth": [{"drain_depth"}],
    "drain_radius": [{"drain_radius", "wet_perimeter", "ditch", "well_radius"}],
    "barrier_depth": [{"barrier_depth", "layers"}],
}


def options_overruled(
    scenarios: Sequence[Scenario], options: Options, has_plots: bool
) -> Iterator[Note]:
    """Options for which every row has a value of its own. Those of the drains serve plots too."""
    rows = [{*each.settings, *(["layers"] if each.layers else [])} for each in scenarios]
    for name, rivals in (_CRITERION_OPTIONS | ({} if has_plots else _DRAIN_OPTIONS)).items():
        if getattr(options, name) is not None and all(row & own for row in rows for own in rivals):
            yield warning(
                "option-overruled",
                "The designs follow the Design table, which overrules an option that was given. "
                f"{option_label(name)} fills only blank cells, and there are none for it.",
                scenarios[0].place,
            )


def settings_not_used(request: Request, method: Needs, target: Target) -> Iterator[Note]:
    """Settings that the method never sees. It speaks for itself of those that it does see."""
    foreign = _DRAINS_ONLY if request.for_wells else _WELLS_ONLY
    for name in foreign if method.steady else (*foreign, "rate", *LEACHING_KINDS):
        if request.has(name):
            message = f'{method.title} takes no "{column_label(name)}", so it was not used.'
            yield warning("setting-not-used", message, request.place(name))
    if request.has("criterion") and not target.uses_named_criterion:
        message = "The design's own numbers leave the named criterion nothing to set."
        yield warning("setting-not-used", message, request.place("criterion"))


def flow_left_out(profile: Profile, soil: Soil) -> Iterator[Note]:
    """Only where the row's own cells suggest that the user expects that flow."""
    request, own = profile.request, profile.own
    if soil.ka is None and soil.ka_per_head is None and request.scenario.layers:
        yield info(
            "flow-left-out",
            "No K is known above drainage level, so the flow there is left out, which is "
            'cautious. Give "ka" to count it.',
        )
    if own and own.kb_d is None and not soil.layers and request.has("barrier_depth"):
        yield info(
            "flow-left-out",
            f"Nothing flows below the drains of {describe(own.plot)} (pattern {own.pattern}), so "
            "the barrier depth has no effect. A Layers table would add that flow.",
            request.place("barrier_depth"),
        )
    if profile.source is None and profile.site.thickness is None:
        yield info(
            "flow-left-out",
            "With no barrier depth and no layers, the drains are taken to lie on the barrier, "
            "which is cautious.",
        )
