"""A design's soil as one method can take it: a term assumed where it may be, or else a refusal."""

from dataclasses import replace

from kfield.design.request.needs import Needs
from kfield.design.soil.model import Soil
from kfield.design.soil.profile import Profile
from kfield.design.soil.sources import PlotTerms, Term, describe
from kfield.notes import InputError, Note, info, refusal


def soil_for(profile: Profile, method: Needs, head: float | None) -> tuple[Soil, list[Note]]:
    """The soil, with a note on each assumption. `head` is None when it is to be solved."""
    soil, notes = profile.soil, []
    if soil.kb_d and not method.takes_fitted_terms:
        raise _without_kb(profile, method.title)
    if method.needs_layers and not soil.layers:
        raise _without_layers(profile, method.title)
    if soil.ka_per_head and not method.takes_fitted_terms:
        if head is None:
            raise refusal(
                "method-needs-head",
                f"In pattern IV, Ka depends on the head, so {method.title} cannot be solved "
                "for the head. Give the head, or use hooghoudt.",
                profile.request.place("method"),
            )
        soil = replace(soil, ka=soil.ka_per_head.times(head), ka_per_head=None)
        notes.append(info("ka-from-head", f"{method.title} takes Ka as λ times the head."))
    if soil.ka is None and not soil.ka_per_head and method.needs_ka and soil.layers:
        soil = replace(soil, ka=profile.own_kb or soil.layers[0].k)
        notes.append(_ka_assumed(profile, method.title))
    if not method.steady and profile.own and not profile.request.has("porosity"):
        soil = replace(soil, porosity=_porosity(profile, profile.own, method.title))
    return soil, notes


def _ka_assumed(profile: Profile, title: str) -> Note:
    taken = "the K just below."
    if profile.own and (profile.own_kb or profile.is_as_fitted):
        taken = (
            f"the Kb of {describe(profile.own.plot)}. That plot shows no flow above its drains, "
            "so a method that counts such flow is bolder than hooghoudt."
        )
    return info(
        "ka-taken-as-kb",
        f"{title} needs a K above drainage level, and none is known. It was taken equal to "
        f'{taken} Fill in "ka" to use another.',
    )


def _porosity(profile: Profile, terms: PlotTerms, title: str) -> Term:
    if terms.drainable_porosity is None:
        raise refusal(
            "fall-not-described",
            f"{title} needs the drainable porosity, which only dated recessions give, and "
            f'{describe(terms.plot)} has none. Give "porosity".',
            profile.request.place("porosity"),
        )
    return terms.drainable_porosity


def _without_kb(profile: Profile, title: str) -> InputError:
    names = profile.site.unknowns()
    remedy = profile.request.ways_to_give(*names) if names else "Check the plot's geometry"
    return refusal(
        "method-needs-kb",
        f"{title} needs the K below the drains, but only the product Kb·d is known. {remedy}; "
        "or give the design a Layers table, or use hooghoudt.",
        profile.request.place("method"),
    )


def _without_layers(profile: Profile, title: str) -> InputError:
    why = "the drains lie on the barrier"
    if profile.own and profile.own.kb_d is None:
        why = f"{describe(profile.own.plot)} shows no flow there (pattern {profile.own.pattern})"
    return refusal(
        "method-needs-layers",
        f"{title} needs a K below drainage level, but {why}. Give the design a Layers table, "
        "or use hooghoudt.",
        profile.request.place("method"),
    )
