"""One measured hole, from all its runs."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

from kfield.analysis.holes.auger import auger_run
from kfield.analysis.holes.geometry import TOLERANCE, place_of, reading_place
from kfield.analysis.holes.inversed import inversed_run
from kfield.analysis.holes.repeats import combine, disagreement_notes, margin, widened
from kfield.analysis.holes.runs import RunFit
from kfield.analysis.holes.two_layers import LayerK, lower_layer
from kfield.analysis.holes.wording import metres, metres_a_day
from kfield.estimate import Estimate
from kfield.fielddata import HoleData, HoleRun
from kfield.notes import InputError, Note, info, refusal, warning
from kfield.options import Options
from kfield.quantities import QUANTITIES
from kfield.results.holes import Hole, HoleTextbook

Method = Literal["auger", "inversed"]

_SAME_DEPTH = 0.1  # a hole silts up by less than this between runs
_STILL_WETTING_RATIO = 1.25
_IMPRECISE = 0.5


def measured_hole(data: HoleData, options: Options) -> tuple[Hole, list[Note]]:
    """The hole's K, or a refused hole with the reason."""
    site = data.site
    refused = Hole(data.name, "refused", data.method, site.group, site.texture, site.x, site.y)
    if data.refusal:
        return refused, [data.refusal]
    try:
        return _analysed(refused, data, options)
    except InputError as reason:
        return refused, list(reason.notes)


def _analysed(blank: Hole, data: HoleData, options: Options) -> tuple[Hole, list[Note]]:
    runs, notes = _usable_runs(data)
    method = data.method or _evident_method(runs[0], data, notes)
    fits = [(auger_run if method == "auger" else inversed_run)(run, data, options) for run in runs]
    for fit in fits:
        notes += fit.notes
        _check_plausible(fit, data)
    if method == "auger" and any(run.barrier_depth is None for run in runs):
        notes.append(_deep_barrier_note(data, options))

    upper, deep, interface = _by_layer(fits, data, notes)
    counted = _after_wetting(upper, data, notes) if method == "inversed" else upper
    k = combine([fit.k for fit in counted], options.confidence)
    textbook = combine([fit.textbook for fit in upper], options.confidence)
    notes += disagreement_notes([fit.k.value for fit in counted], data.place)
    notes += _precision_notes(k, data)
    lower = LayerK()
    if interface is not None:
        if method == "inversed":
            deep = _after_wetting(deep, data, notes)
        lower = lower_layer(upper, deep, interface, data, options.confidence)
        notes += lower.notes
        k = widened(k, lower.upper_bias)
        interface -= deep[0].run.reference_height or 0

    depths = [r.hole_depth - (r.reference_height or 0) for r in runs if r.hole_depth is not None]
    hole = replace(
        blank,
        status="ok",
        method=method,
        bottom_depth=max(depths, default=None),
        interface_depth=interface,
        k=k,
        k_lower_layer=lower.k,
        textbook=HoleTextbook(textbook, lower.textbook),
        working=tuple(fit.working for fit in fits),
    )
    return hole, notes


def _usable_runs(data: HoleData) -> tuple[list[HoleRun], list[Note]]:
    runs = [run for run in data.runs if len(run.water) > 1]
    lone = [reading_place(0, run, data) for run in data.runs if len(run.water) == 1]
    if not runs:
        cause = "A run needs two readings or more" if lone else "The readings are missing"
        raise refusal(
            "hole-too-few-readings",
            f"{cause}. Enter the times and the levels of this hole's test.",
            lone[0] if lone else data.place,
        )
    message = "This run has only one reading, and was left out. Check its name."
    return runs, [warning("hole-run-left-out", message, place) for place in lone]


def _evident_method(run: HoleRun, data: HoleData, notes: list[Note]) -> Method:
    """The method on which the water table and the water's movement agree."""
    rises = (run.water[-1] > run.water[0]) == (run.measured == "height")
    water_table, bottom = run.water_table_depth, run.hole_depth
    wet = water_table is not None and (bottom is None or water_table < bottom)
    if rises != wet and run.water[-1] != run.water[0]:
        raise refusal(
            "hole-method-unknown",
            f"No method is given, and the water {'rises' if rises else 'falls'} in a hole "
            f"{'with a' if wet else 'with no'} water table above its bottom, which fits neither. "
            'Give the method, "auger" or "inversed", and check the readings.',
            reading_place(1, run, data),
        )
    method: Method = "auger" if wet else "inversed"
    message = f'No method is given. The water table and the readings show it to be "{method}".'
    notes.append(info("hole-method-inferred", message, data.place))
    return method


def _deep_barrier_note(data: HoleData, options: Options) -> Note:
    message = (
        "This hole has no barrier depth, so its barrier is taken as deep. If it lies at the "
        "hole's bottom, K is typically 10 to 25% higher: give it in the Holes table."
    )
    if options.barrier_depth is not None:
        message += " --barrier-depth holds only for plots and designs."
    return info("hole-barrier-assumed-deep", message, data.place)


def _check_plausible(fit: RunFit, data: HoleData) -> None:
    if not fit.k.value <= QUANTITIES["k"].highest:
        raise refusal(
            "hole-implausible",
            f"The readings give a K of {metres_a_day(fit.k.value)}, which is not plausible for a "
            "soil. Check the units of the times and the levels.",
            reading_place(0, fit.run, data),
        )


def _by_layer(
    fits: list[RunFit], data: HoleData, notes: list[Note]
) -> tuple[list[RunFit], list[RunFit], float | None]:
    """The runs above the interface, those through it, and its depth if there are both."""
    bottoms = [fit.run.hole_depth or 0.0 for fit in fits]
    marked = next((fit.run for fit in fits[::-1] if fit.run.interface_depth is not None), None)
    if marked is None or marked.interface_depth is None:
        if max(bottoms) - min(bottoms) > _SAME_DEPTH:
            notes.append(
                warning(
                    "hole-no-interface",
                    f"The hole was deepened from {metres(min(bottoms))} to {metres(max(bottoms))}, "
                    "but no interface depth is given, so its runs count as repeats in one soil. "
                    "Give the interface depth to get a K for each layer.",
                    place_of("hole_depth", fits[-1].run, data),
                )
            )
        return fits, [], None
    interface = marked.interface_depth
    upper = [fit for fit in fits if (fit.run.hole_depth or 0) <= interface + TOLERANCE]
    deep = [fit for fit in fits if (fit.run.hole_depth or 0) > interface + TOLERANCE]
    if upper and deep:
        return upper, deep, interface
    if deep and interface > (marked.water_table_depth or 0):
        notes.append(
            warning(
                "hole-layers-not-separated",
                f"No run ends above the interface, at {metres(interface)}, so K may blend both "
                "layers. Test the hole before it is deepened through the interface, too.",
                place_of("interface_depth", marked, data),
            )
        )
    return fits, [], None


def _after_wetting(fits: Sequence[RunFit], data: HoleData, notes: list[Note]) -> list[RunFit]:
    """The fillings of an inversed hole, less the first ones if they drained clearly faster."""
    last = fits[-1].k
    ceiling = max(_STILL_WETTING_RATIO * last.value, last.upper or 0)
    first = next(i for i, fit in enumerate(fits) if fit.k.value <= ceiling)
    if not first or not last.value:
        return list(fits)
    cause = (
        f"K fell from {metres_a_day(fits[0].k.value)} to {metres_a_day(last.value)} over "
        f"{len(fits)} fillings, as it does while the soil is not yet saturated."
    )
    place = reading_place(0, fits[first].run, data)
    if first < len(fits) - 1:
        effect = f"K is from the last {len(fits) - first}, which agree."
        notes.append(info("hole-not-saturated", f"{cause} {effect}", place))
    else:
        effect = "K is from the last, and may still be too high. Refill until two runs agree."
        notes.append(warning("hole-never-straight", f"{cause} {effect}", place))
    return list(fits[first:])


def _precision_notes(k: Estimate, data: HoleData) -> list[Note]:
    half_width = margin(k)
    if half_width is None:
        message = "K rests on two readings, so it has no limits. About five readings are usual."
        return [info("hole-no-limits", message, data.place)]
    if k.value == 0:
        message = (
            f"The water did not move, so K is given as zero; it is below {metres_a_day(half_width)}"
            ". Check the float, and wait longer between readings."
        )
        return [warning("hole-no-movement", message, data.place)]
    if half_width > _IMPRECISE * k.value and k.method != "repeats":
        message = (
            "The water moved too little or too irregularly to fix K within 50%. "
            "Take more readings, over a longer time."
        )
        return [warning("hole-imprecise", message, data.place)]
    return []
