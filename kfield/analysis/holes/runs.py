"""The K of one run, by the auger-hole or the inversed auger-hole method."""

import math
from dataclasses import dataclass

import numpy as np

from kfield.analysis.holes.geometry import (
    TOLERANCE,
    AugerGeometry,
    auger_drawdown,
    inversed_column,
    metres,
    metres_a_day,
    place_of,
)
from kfield.analysis.holes.line import Line, student_t
from kfield.analysis.holes.repeats import widened, with_margin
from kfield.analysis.holes.screening import Progress, Screening, readings
from kfield.estimate import Estimate
from kfield.fielddata import HoleData, HoleRun
from kfield.flow import holes as equations
from kfield.notes import Note, info, refusal, warning
from kfield.options import Options
from kfield.results.holes import RunWorking

_RECOVERY = 0.25
_OVERSHOOT = 0.02
_DATUM_ERROR = 0.001 / math.sqrt(12)
_DRIPPING_RATIO = 1.25
_WETTING_RATIO = 1.1
_BOOK_ROUNDING = 1.15 / (math.log(10) / 2)


@dataclass(frozen=True)
class RunFit:
    """One run's result. An auger run also has its `geometry` and its mean `drawdown`."""

    run: HoleRun
    k: Estimate
    textbook: Estimate
    working: RunWorking
    notes: list[Note]
    geometry: AugerGeometry | None = None
    drawdown: float = 0.0


def auger_run(run: HoleRun, hole: HoleData, options: Options) -> RunFit:
    """K from the rise of the water after bailing."""
    geometry, drawdown = auger_drawdown(run, hole)
    screening = Screening(run, hole, drawdown, "rise in an auger-hole test")
    screening.drop_setbacks()
    _apply_recovery_rule(screening, geometry)
    screening.drop_stuck()

    factor = equations.ExactFactor(geometry.radius, geometry.depth, geometry.barrier)
    least_kept = max(3, math.ceil(len(screening.kept) * 2 / 3))
    line, start = screening.straight_line(factor.progress, least_kept, _DRIPPING_RATIO)
    if len(start):
        screening.notes.append(
            info(
                "hole-dripping",
                "The water rose too fast at first, as it does while the wall drips after bailing. "
                f"Left out: the first {readings(len(start))}.",
                hole.locate(int(run.water_at[start[0]])),
            )
        )

    first, last = start[0] if len(start) else screening.kept[0], screening.kept[-1]
    mean = float(drawdown[first] + drawdown[last]) / 2
    rate = float((drawdown[first] - drawdown[last]) / (run.time[last] - run.time[first]))
    ernst = equations.ernst_factor(geometry.radius, geometry.depth, mean, geometry.barrier)
    textbook = Estimate(max(ernst * rate, 0.0), method="ernst")
    k, working = _result(screening, line, factor.progress, options, "exact-factor")
    notes = screening.notes + _ernst_range_notes(run, hole, geometry, mean, options)
    used = drawdown[screening.kept]
    return RunFit(run, k, textbook, working, notes, geometry, float(used.sum()) / len(used))


def inversed_run(run: HoleRun, hole: HoleData, options: Options) -> RunFit:
    """K from the fall of the water in a hole above the water table."""
    radius, column = inversed_column(run, hole)
    screening = Screening(run, hole, column + radius / 2, "fall in an inversed test")

    def progress(head: equations.Array) -> tuple[equations.Array, equations.Array]:
        return equations.inversed_progress(head, radius)

    screening.drop_setbacks()
    dry = column[screening.kept] < TOLERANCE
    if dry.any():
        wet = int(dry.argmax())
        note = info(
            "hole-ran-dry",
            f"The hole was empty by this reading. Left out: {readings(len(dry) - wet)}.",
            screening.place(wet),
        )
        screening.keep_first(wet, note)
    whole = screening.kept
    screening.drop_stuck()
    least_kept = max(3, math.ceil(len(screening.kept) / 3))
    line, start = screening.straight_line(progress, least_kept, _WETTING_RATIO)
    textbook = _book_regression(run.time[whole], progress(screening.head[whole])[0], options)
    k, working = _result(screening, line, progress, options, "semi-log-line")
    if len(start):
        # What is left of the curve shows in a flatter second half.
        later = screening.line(progress, line.n // 2 if line.n > 3 else 1)
        k = widened(k, max(line.slope - later.slope, 0.0))
        # A straight part that is as short as it may be was not found, but only cut off.
        settled = line.n > least_kept and not line.fast_start(line.n - 3, _WETTING_RATIO)
        screening.notes.append(_wetting_note(screening, settled, textbook.value))
    return RunFit(run, k, textbook, working, screening.notes)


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
    count = int(np.flatnonzero(drawdown >= (1 - _RECOVERY) * drawdown[0] * (1 + 1e-9))[-1]) + 1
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
            f"Left out: {readings(len(drawdown) - count)} of {len(drawdown)}.",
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


def _result(
    screening: Screening, line: Line, progress: Progress, options: Options, method: str
) -> tuple[Estimate, RunWorking]:
    kept, head = screening.kept, screening.head[screening.kept]
    along, factor = progress(head)
    k = line.slope if head[0] > head[-1] + TOLERANCE and line.slope > 0 else 0.0
    uncertainty = line.uncertainty(options.confidence)
    if k == 0:
        time = screening.run.time[kept]
        unseen = float(factor[0] * screening.resolution / (time[-1] - time[0]))
        upper = max(unseen, line.slope + uncertainty[1]) if uncertainty else unseen
        estimate = Estimate(0.0, 0.0, upper, method=method)
    elif uncertainty:
        # The water table or the bottom, from which every head is counted, is rounded too.
        datum = k * _DATUM_ERROR * line.n / float(head.sum())
        se = math.hypot(uncertainty[0], datum)
        half_width = math.hypot(uncertainty[1], student_t(options.confidence, math.inf) * datum)
        estimate = with_margin(Estimate(k, se=se, method=method), half_width)
    else:
        estimate = Estimate(k, method=method)

    used = np.zeros(len(screening.head), dtype=bool)
    used[kept] = True
    fitted = np.full(len(used), np.nan)
    # Progress is linear in ln(head): exactly in an inversed hole, and locally in an auger hole.
    fitted[kept] = head * np.exp((along - line.fitted) / (factor * head))
    run = screening.run
    return estimate, RunWorking(run.name, run.time, screening.head, used, fitted, k)


def _book_regression(time: equations.Array, along: equations.Array, options: Options) -> Estimate:
    """K = 1.15 r tan α, by ordinary regression (Oosterbaan and Nijland 1994, eq. 12.16)."""
    n, method = len(time), "regression"
    time, along = time - time.sum() / n, (along - along.sum() / n) * _BOOK_ROUNDING
    spread = float(time @ time)
    slope = float(time @ along) / spread
    k = max(slope, 0.0)
    if n < 3:
        return Estimate(k, method=method)
    residual = along - slope * time
    se = math.sqrt(float(residual @ residual) / (n - 2) / spread)
    return with_margin(Estimate(k, se=se, method=method), student_t(options.confidence, n - 2) * se)


def _wetting_note(screening: Screening, settled: bool, textbook: float) -> Note:
    used = f"the last {len(screening.kept)} of {len(screening.head)} readings"
    if settled:
        return info(
            "hole-not-saturated",
            "The semi-log plot starts curved, as it does while the soil is not yet saturated. "
            f"K is from the straight part, {used}; all of them give {metres_a_day(textbook)}.",
            screening.place(0),
        )
    return warning(
        "hole-never-straight",
        "The semi-log plot is curved, with little or no straight part: the soil was not yet "
        f"saturated, or it is tighter lower down. K is from {used}, and may still be too high. "
        "Refill the hole until the plot is straight.",
        screening.place(0),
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
        remedy = "Leave out --textbook to use the exact shape factor, which holds here."
        return [warning("hole-ernst-misused", f"{cause} {remedy}", place)]
    effect = "Only the textbook K suffers; the exact shape factor holds here."
    return [info("hole-outside-ernst-range", f"{cause} {effect}", place)]
