"""One scenario and one method, made into a design."""

import math
from dataclasses import replace
from functools import partial

from kfield.design.request.needs import Needs, needs_of
from kfield.design.request.target import Target, read_target, with_head
from kfield.design.scenarios.cautions import about_the_limits, beyond_the_data, criterion_missed
from kfield.design.scenarios.unused import flow_left_out, settings_not_used
from kfield.design.soil.for_method import soil_for
from kfield.design.soil.model import Soil
from kfield.design.soil.profile import Profile
from kfield.design.soil.sources import describe
from kfield.design.solving.answer import Answer
from kfield.design.solving.cases import case_of
from kfield.design.solving.limits import no_wider_than, spanning
from kfield.display import format_value
from kfield.estimate import Estimate
from kfield.flow.drains.system import DrainSystem
from kfield.flow.layers import Number
from kfield.notes import InputError, Note, info, warning
from kfield.results.designs import Design, DesignLayer, DesignWorking

# A K that was fitted to drain flow already holds what these notes would add to it.
_ALREADY_IN_A_FIT: tuple[str, ...] = ("deep-soil-unknown", "tight-layer", "vertical-flow-ignored")


def design_with(profile: Profile, method: str, confidence: float) -> tuple[Design, list[Note]]:
    """Raises `InputError` where the method does not apply or has no solution."""
    request, site = profile.request, profile.site
    needs = needs_of(method)
    target, target_notes = read_target(request, needs.steady)
    target = with_head(target, site.drain_depth, request)
    soil, soil_notes = soil_for(profile, needs, target.head)
    _require_measures(profile, soil, target)
    case = case_of(request, method, target)
    system = soil.at_estimates(site.drain)
    # A radius that the row did not give needs no note when it plays no part.
    sized = soil.layers or request.has("drain_radius")
    checked = case.checked(system if sized else replace(system, drain_radius=None))
    unsaid = _ALREADY_IN_A_FIT if profile.is_as_fitted else ()
    if profile.soil.ka is None and profile.soil.ka_per_head is None:
        unsaid += ("flow-above-underrated",)  # an assumed Ka is no ground for a wider spacing

    answer = Answer(case, site.drain, soil, confidence)
    answer, estimate, rival_notes = _with_runner_ups(answer, checked.answer, profile, needs)
    spacing, head, rate = target.completed(estimate.value)
    heads = [head] if needs.steady else [head, float(system.initial_head or head)]
    resistance = float(system.entrance_resistance) or None
    ditch = system.ditch
    ideal = None
    if resistance and target.solved == "spacing":
        ideal = answer.with_ideal_drains().with_rivals()
        estimate = no_wider_than(estimate, ideal)
    design = Design(
        request.scenario.name,
        "ok",
        source=profile.source.name if profile.source else None,
        method=method,
        rate=rate,
        head=head,
        spacing=estimate if target.solved == "spacing" else Estimate(spacing),
        ideal_spacing=ideal,
        solved=target.solved,
        solution=None if target.solved == "spacing" else estimate,
        criterion=target.words(None if needs.steady else system),
        drain_depth=site.drain_depth,
        drain_radius=_plain(checked.well_radius or site.drain.radius),
        entrance_resistance=resistance,
        ka=float(system.ka + (system.ka_per_head or 0.0) * head) or None,
        ka_per_head=_plain(system.ka_per_head),
        kb_d=_plain(system.kb_d),
        drainable_porosity=None if needs.steady else _plain(system.porosity),
        screen_length=_plain(checked.screen_length),
        well_discharge=checked.well_discharge,
        layers=_layers(soil, system),
        working=DesignWorking(
            partial(answer.rate_curve, estimate.value),
            partial(answer.water_table, estimate.value),
            confidence,
            (float(ditch.width), float(ditch.water_depth), float(ditch.side_slope))
            if ditch and not request.for_wells
            else None,
        ),
    )
    return design, [
        *target_notes,
        *settings_not_used(request, needs, target),
        *flow_left_out(profile, soil),
        *profile.notes,
        *soil_notes,
        *(note for note in checked.notes if note.code not in unsaid),
        *rival_notes,
        *about_the_limits(soil, estimate, target.solved),
        *criterion_missed(target, head, site.drain_depth),
        *beyond_the_data(profile, soil, spacing, heads),
    ]


def _require_measures(profile: Profile, soil: Soil, target: Target) -> None:
    names = profile.site.unknowns(profile.request.for_wells) if soil.layers else []
    if target.needs_drain_depth and "drain_depth" not in names:
        raise profile.request.lacking("drain_depth", *names, head_would_do=True)
    if names:
        raise profile.request.lacking(*names)


def _with_runner_ups(
    answer: Answer, value: float, profile: Profile, needs: Needs
) -> tuple[Answer, Estimate, list[Note]]:
    """On a close call, the limits reach as far as those of the other pattern."""
    own = answer.estimate(answer.soil) or Estimate(value)
    target = answer.case.target
    rivals, estimates, notes = [], [], []
    for plot, pattern in profile.close_calls():
        try:
            soil, _ = soil_for(profile.with_runner_up(plot), needs, target.head)
            estimate = answer.estimate(soil)
        except InputError:
            estimate = None
        rival = f"Pattern {pattern} fits {describe(plot)} almost as well"
        if estimate is None:
            message = (
                f"{rival}, but {needs.title} gives no {target.solved} with it, so the limits do "
                "not allow for it. Compare with hooghoudt."
            )
            notes.append(warning("runner-up-left-out", message))
            continue
        rivals.append(soil)
        estimates.append(estimate)
        shown = format_value(estimate.value, "rate" if target.solved == "rate" else "length", "si")
        message = f"{rival}, and gives a {target.solved} of {shown}. The limits allow for both."
        notes.append(info("runner-up-in-limits", message))
    return replace(answer, rivals=tuple(rivals)), spanning(own, estimates), notes


def _layers(soil: Soil, system: DrainSystem) -> tuple[DesignLayer, ...]:
    return tuple(
        DesignLayer(
            float(used.k),
            "deep" if math.isinf(layer.thickness) else layer.thickness,
            layer.kv,
            layer.source.name if layer.source else None,
        )
        for layer, used in zip(soil.layers, system.layers, strict=True)
    )


def _plain(number: Number | None) -> float | None:
    return None if number is None else float(number)
