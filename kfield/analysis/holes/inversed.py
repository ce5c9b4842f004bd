"""The K of one filling by the inversed auger-hole method."""

import math

from kfield.analysis.holes.geometry import TOLERANCE, inversed_column
from kfield.analysis.holes.line import student_t
from kfield.analysis.holes.repeats import widened, with_margin
from kfield.analysis.holes.runs import RunFit, fitted_k, k_of_slope
from kfield.analysis.holes.screening import Screening
from kfield.analysis.holes.wording import metres_a_day
from kfield.estimate import Estimate
from kfield.fielddata import HoleData, HoleRun
from kfield.flow import holes as equations
from kfield.notes import Note, info, warning
from kfield.options import Options
from kfield.phrases import counted

_WETTING_RATIO = 1.1
_LEAST_STRAIGHT = 5  # readings
_BOOK_ROUNDING = 1.15 / (math.log(10) / 2)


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
            f"The hole was empty by this reading. Left out: {counted(len(dry) - wet, 'reading')}.",
            screening.place(wet),
        )
        screening.keep_first(wet, note)
    whole = screening.kept
    screening.drop_stuck()
    least_kept = max(3, math.ceil(len(screening.kept) / 3))
    line, start = screening.straight_line(progress, least_kept, _WETTING_RATIO)
    textbook = _book_regression(run.time[whole], progress(screening.head[whole])[0], options)
    k, working = fitted_k(screening, line, progress, options, "semi-log-line")
    if len(start):
        # What is left of the curve shows in a flatter second half, itself still too steep.
        later = screening.line(progress, line.n // 2 if line.n > 3 else 1)
        k = widened(k, 2 * max(line.slope - later.slope, 0.0))
        # A short enough piece of any curve looks straight.
        long_enough = line.n >= max(_LEAST_STRAIGHT, len(start))
        settled = long_enough and not line.fast_start(line.n - 3, _WETTING_RATIO)
        screening.notes.append(_wetting_note(screening, settled, textbook.value))
    return RunFit(run, k, textbook, working, screening.notes)


def _book_regression(time: equations.Array, along: equations.Array, options: Options) -> Estimate:
    """K = 1.15 r tan α, by ordinary regression (Oosterbaan and Nijland 1994, eq. 12.16)."""
    n, method = len(time), "regression"
    time, along = time - time.sum() / n, (along - along.sum() / n) * _BOOK_ROUNDING
    spread = float(time @ time)
    slope = float(time @ along) / spread
    k = k_of_slope(slope)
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
        "The semi-log plot is curved, and its straight part, if any, is short: the soil was not "
        f"yet saturated, or it is tighter lower down. K is from {used}, and may still be too high. "
        "Refill the hole until the plot is straight.",
        screening.place(0),
    )
