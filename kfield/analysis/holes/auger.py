"""The K of one run by the auger-hole method."""

import math

import numpy as np

from kfield.analysis.holes.geometry import (
    TOLERANCE,
    AugerGeometry,
    auger_drawdown,
    place_of,
    reading_place,
)
from kfield.analysis.holes.runs import RunFit, fitted_k
from kfield.analysis.holes.screening import Screening
from kfield.analysis.holes.wording import metres
from kfield.estimate import Estimate
from kfield.fielddata import HoleData, HoleRun
from kfield.flow import holes as equations
from kfield.notes import Note, info, refusal, warning
from kfield.options import Options
from kfield.phrases import counted

_RECOVERY = 0.25
_OVERSHOOT = 0.02
_DRIPPING_RATIO = 1.25
_LEAP_RATIO = 2.0
_LEAST_LEAP = 0.01


def auger_run(run: HoleRun, hole: HoleData, options: Options) -> RunFit:
    """K from the rise of the water after bailing."""
    geometry, drawdown = auger_drawdown(run, hole)
    screening = Screening(run, hole, drawdown, "rise in an auger-hole test")
    screening.drop_setbacks()
    _drop_leap(screening)
    _apply_recovery_rule(screening, geometry)
    screening.drop_stuck()

    factor = equations.ExactFactor(geometry.radius, geometry.depth, geometry.barrier)
    least_kept = max(3, math.ceil(len(screening.kept) * 2 / 3))
    line, start = screening.straight_line(factor.progress, least_kept, _DRIPPING_RATIO)
    if len(start):
        message = (
            "The water rose too fast at first, as it does while the wall drips after bailing. "
            f"K leaves out {counted(len(start), 'reading')}; the textbook K does not, and is "
            "too high."
        )
        level = warning if options.textbook else info
        screening.notes.append(level("hole-dripping", message, reading_place(start[0], run, hole)))

    first, last = start[0] if len(start) else screening.kept[0], screening.kept[-1]
    mean = float(drawdown[first] + drawdown[last]) / 2
    rate = float((drawdown[first] - drawdown[last]) / (run.time[last] - run.time[first]))
    ernst = equations.ernst_factor(geometry.radius, geometry.depth, mean, geometry.barrier)
    textbook = Estimate(max(ernst * rate, 0.0), method="ernst")
    k, working = fitted_k(screening, line, factor.progress, options, "exact-factor")
    notes = screening.notes + _ernst_range_notes(run, hole, geometry, mean, options)
    used = drawdown[screening.kept]
    return RunFit(run, k, textbook, working, notes, geometry, float(used.sum()) / len(used))


def _before_recovery(drawdown: equations.Array) -> int:
    """How many readings were taken before a quarter of the bailed water had come back."""
    return int(np.flatnonzero(drawdown >= (1 - _RECOVERY) * drawdown[0] * (1 + 1e-9))[-1]) + 1


def _drop_leap(screening: Screening) -> None:
    """Leave out a first reading so far off that the 25% rule would keep it and lose the rest."""
    drawdown, time = screening.head[screening.kept], screening.run.time[screening.kept]
    if len(drawdown) < 4 or drawdown[:4].min() <= 0 or not np.diff(time[:4]).all():
        return
    if _before_recovery(drawdown) >= 4 or _before_recovery(drawdown[1:]) < 3:
        return
    first, *later = -np.diff(drawdown[:4]) / np.diff(time[:4]) / (drawdown[:3] + drawdown[1:4])
    if first > _LEAP_RATIO * max(later) > 0 and drawdown[0] - drawdown[1] > _LEAST_LEAP:
        note = warning(
            "hole-dripping",
            f"The water first rose {first / max(later):.1f} times as fast as afterwards, so this "
            "reading was left out. The wall may have dripped after bailing, or it is a slip of "
            "the pen. If the reading is right, K is too low: repeat the test.",
            screening.place(0),
        )
        screening.leave_out(0, note)


def _apply_recovery_rule(screening: Screening, geometry: AugerGeometry) -> None:
    """Keep the readings before a quarter of the bailed water has come back, and at least two."""
    drawdown = screening.head[screening.kept]
    if drawdown.min() < -_OVERSHOOT:
        screening.notes.append(
            warning(
                "hole-above-water-table",
                f"The water rose to {metres(-drawdown.min())} above the stated water table. If "
                "that was read before it had come to rest, K is too high. Check its depth.",
                screening.place(int(drawdown.argmin())),
            )
        )
    count = _before_recovery(drawdown)
    if count == 1:
        note = warning(
            "hole-recovered-too-far",
            f"By the second reading {1 - drawdown[1] / drawdown[0]:.0%} of the bailed water had "
            "come back, and the method allows 25%. K rests on the first two readings and is "
            "probably too low. Repeat the test with readings closer together.",
            screening.place(1),
        )
        screening.keep_first(2, note)
    elif count < len(drawdown):
        note = info(
            "hole-25-percent-rule",
            "From this reading on, 25% or more of the bailed water had come back. "
            f"Left out: {counted(len(drawdown) - count, 'reading')} of {len(drawdown)}.",
            screening.place(count),
        )
        screening.keep_first(count, note)

    drawdown = screening.head[screening.kept]
    if drawdown.min() < equations.DRAWDOWN_RATIOS[0] * geometry.depth:
        raise refusal(
            "hole-outside-table",
            "This reading is at the water table, or too near it to give a K. Bail more water, "
            "and take the readings before a quarter of it has come back.",
            screening.place(int(drawdown.argmin())),
        )


def _ernst_range_notes(
    run: HoleRun, hole: HoleData, geometry: AugerGeometry, drawdown: float, options: Options
) -> list[Note]:
    faults = {}
    for field, what, value, (low, high) in (
        ("radius", "radius", geometry.radius, equations.ERNST_RADII),
        ("hole_depth", "depth below the water table", geometry.depth, equations.ERNST_DEPTHS),
    ):
        if not low - TOLERANCE <= value <= high + TOLERANCE:
            faults[field] = f"the {what} is {metres(value)}, not {metres(low)} to {metres(high)}"
    least = equations.ERNST_LEAST_DRAWDOWN_RATIO * geometry.depth
    if drawdown < least - TOLERANCE:
        faults["water_table_depth"] = (
            f"the mean drawdown is {metres(drawdown)}, less than a fifth of the depth below the "
            "water table"
        )
    if not faults:
        return []
    cause = f"This test is outside the range of Ernst's formula: {'; '.join(faults.values())}."
    place = place_of(next(iter(faults)), run, hole)
    if options.textbook:
        effect = "Its K may be far off. Leave out --textbook to use the exact shape factor."
        return [warning("hole-ernst-misused", f"{cause} {effect}", place)]
    effect = "Only the textbook K suffers; the exact shape factor holds here."
    return [info("hole-outside-ernst-range", f"{cause} {effect}", place)]
