"""Where a design goes beyond what its sources measured."""

import math
from collections.abc import Iterator

from kfield.design.calculators.drain_settings import column_label
from kfield.design.request.target import Target
from kfield.design.soil.model import Soil
from kfield.design.soil.profile import Profile
from kfield.design.soil.sources import Source, describe
from kfield.estimate import Estimate
from kfield.notes import Note, info, warning
from kfield.phrases import listed, metres
from kfield.results.holes import SIGNIFICANCE, Survey
from kfield.results.plots import Plot

_READING = 0.01  # m; a head or a depth is not known more closely than this
# Nearly all the flow stays within a tenth of the spacing below the drains (ILRI 16, §12.4).
_DEPTH_THAT_MATTERS = 0.1
_FAR_ENOUGH = 0.5
_SAME_SPACING = 0.02


def beyond_the_data(
    profile: Profile, soil: Soil, spacing: float, heads: list[float]
) -> Iterator[Note]:
    """`heads` are the highest and the lowest that the design assumes midway."""
    drain_depth = profile.site.drain_depth
    if drain_depth is not None and max(heads) > drain_depth + _READING:
        yield warning(
            "water-table-above-surface",
            f"A head of {metres(max(heads))} is above the surface, since drainage level is "
            f"{metres(drain_depth)} deep. The land would be flooded, and the equation fails there.",
        )
    if own := profile.own:
        if profile.request.for_wells:
            yield warning(
                "wells-from-drains",
                f"The K of {describe(own.plot)} describes the soil near its drains, while wells "
                "draw on the whole aquifer. Check it against a pumping test.",
            )
        else:
            yield from _other_heads(own.plot, heads)
            yield from _other_depth(own.plot, own.pattern, drain_depth)
        if soil.kb_d:
            yield _held(profile, own.plot, spacing)
        if soil.entrance_resistance:
            yield from _other_drains(profile, own.plot)
    yield from _shallow_holes(soil, drain_depth, spacing)
    yield from _unlike_groups(profile.source, *(layer.source for layer in soil.layers))


def criterion_missed(target: Target, head: float, drain_depth: float | None) -> Iterator[Note]:
    """A given spacing whose water table stands higher than its named criterion allows."""
    if target.least_depth is None or drain_depth is None:
        return
    if head > drain_depth - target.least_depth + _READING:
        yield warning(
            "criterion-not-met",
            f"This spacing is too wide for the criterion for {target.rate_origin}, which allows "
            f"a head of {max(drain_depth - target.least_depth, 0):.2f} m, not {head:.2f} m.",
        )


def about_the_limits(soil: Soil, answer: Estimate, solved: str) -> Iterator[Note]:
    """Why the answer has no limits, or only one."""
    if labels := [each.label for each in soil.quantities() if each.rim is None]:
        yield warning(
            "design-without-limits",
            f"There are no limits for {listed(labels)}, so the {solved} has none, and no margin "
            "of safety can be stated. More readings or holes would give them.",
        )
    elif answer.lower is not None and (answer.lower == 0 or answer.upper is None):
        yield warning(
            "design-unbounded",
            "Within the limits of what was fitted lie soils for which this design has no "
            f"solution, so no {solved} is safe at this confidence. Gather more readings or holes, "
            "or use a method that leans less on the weakest term.",
        )


def _other_heads(plot: Plot, heads: list[float]) -> Iterator[Note]:
    if plot.head_range is None:
        return
    lowest, highest = plot.head_range
    outside = [head for head in heads if not lowest - _READING <= head <= highest + _READING]
    if outside:
        yield warning(
            "head-extrapolated",
            f"A head of {outside[0]:.2f} m is outside the {lowest:.2f} to {highest:.2f} m "
            f"observed in {describe(plot)}. The design is an extrapolation: its limits assume "
            "that the fitted pattern holds there too.",
        )


def _other_depth(plot: Plot, pattern: str, drain_depth: float | None) -> Iterator[Note]:
    own = plot.geometry.drain_depth
    if own is None or drain_depth is None or abs(drain_depth - own) <= _READING:
        return
    why = "The fitted K describes the soil as seen from that level"
    if pattern in ("II", "IV") and drain_depth > own:
        why = "Nothing flows below that level, so deeper drains would gain less than this assumes"
    elif pattern in ("II", "IV"):
        why = "The fitted Ka describes the soil above that level"
    yield warning(
        "drain-depth-extrapolated",
        f"The design's drains are {metres(drain_depth)} deep, and those of {describe(plot)} "
        f"{metres(own)}. {why}. The limits do not allow for this extrapolation.",
    )


def _other_drains(profile: Profile, plot: Plot) -> Iterator[Note]:
    request, radius = profile.request, profile.site.drain.radius
    own = plot.geometry.drain_radius
    is_pipe = not (request.has("ditch") or request.has("wet_perimeter"))
    if is_pipe and (own is None or radius is None or math.isclose(own, radius, rel_tol=0.05)):
        return
    yield warning(
        "entrance-resistance-extrapolated",
        f"The entrance resistance is that of the drains of {describe(plot)}, and the design's "
        'differ from them. Give an "entrance resistance" that suits them, or 0 for ideal drains.',
    )


def _held(profile: Profile, plot: Plot, spacing: float) -> Note:
    """d grows with the spacing, so a held Kb·d flatters only a design narrower than the plot."""
    names = profile.site.unknowns()
    cause = "The plot's geometry leaves no soil between drains and barrier, so"
    remedy = "Check its drain depth and barrier depth"
    if names:
        cause = f"Without {listed([f'the {column_label(name)}' for name in names])},"
        remedy = profile.request.ways_to_give(*names)
    own = plot.geometry.spacing or spacing
    held = f"{cause} the flow below the drains (Kb·d) is held as it was at {metres(own)}"
    sizeless = " The size of the drains then has no effect." * any(
        map(profile.request.has, ("drain_radius", "wet_perimeter", "ditch"))
    )
    if spacing >= own * (1 - _SAME_SPACING):
        return info("kb-d-held", f"{held}, which is cautious here.{sizeless} {remedy}.")
    return warning(
        "kb-d-held",
        f"This design may be too bold. {held}, but closer drains draw on less of a deep "
        f"soil.{sizeless} {remedy}.",
    )


def _unlike_groups(*sources: Source | None) -> Iterator[Note]:
    chances = (each.groups_differ_p for each in sources if isinstance(each, Survey))
    if any(p is not None and p < SIGNIFICANCE for p in chances):
        yield warning(
            "design-on-unlike-groups",
            "This design rests on all holes together, but their groups really differ. It is too "
            "bold for the tightest of them: design on each group.",
        )


def _shallow_holes(soil: Soil, drain_depth: float | None, spacing: float) -> Iterator[Note]:
    """Holes that reach less than half way through the part of their layer that matters."""
    level, top = drain_depth or 0.0, 0.0
    short: dict[str, tuple[float, float]] = {}
    for layer in soil.layers:
        bottom = min(top + layer.thickness, _DEPTH_THAT_MATTERS * spacing)
        if isinstance(layer.source, Survey) and layer.source.bottom_depth and top < bottom:
            holes = layer.source.bottom_depth
            if holes - level < top + _FAR_ENOUGH * (bottom - top):
                short[describe(layer.source)] = holes, bottom
        top += layer.thickness
    for group, (holes, bottom) in short.items():
        down_to = "deep" if drain_depth else "below drainage level"
        yield warning(
            "holes-too-shallow",
            f"The holes of {group} end about {metres(holes)} deep, but their K stands for soil as "
            f"far as {metres(level + bottom)} {down_to}. The soil matters down to a tenth of the "
            "spacing below drainage level, and the limits do not allow for what was not measured. "
            "Auger some deeper holes.",
        )
