"""The K of one run from its straight line, by either method."""

import math
from dataclasses import dataclass

import numpy as np

from kfield.analysis.holes.geometry import TOLERANCE, AugerGeometry
from kfield.analysis.holes.line import Line, student_t
from kfield.analysis.holes.repeats import with_margin
from kfield.analysis.holes.screening import Progress, Screening
from kfield.estimate import Estimate
from kfield.fielddata import HoleRun
from kfield.notes import Note
from kfield.options import Options
from kfield.results.holes import RunWorking

_LEAST_SLOPE = 1e-10  # m/d; less is what floating point leaves of a level line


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


def k_of_slope(slope: float) -> float:
    """A fitted slope as a K. A survey would take the logarithm of any trace above zero."""
    return slope if slope > _LEAST_SLOPE else 0.0


def fitted_k(
    screening: Screening, line: Line, progress: Progress, options: Options, method: str
) -> tuple[Estimate, RunWorking]:
    """K with its limits, and the readings with their fit."""
    kept, head = screening.kept, screening.head[screening.kept]
    along, factor = progress(head)
    k = k_of_slope(line.slope) if head[0] > head[-1] + TOLERANCE else 0.0
    uncertainty = line.uncertainty(options.confidence)
    if k == 0:
        time = screening.run.time[kept]
        unseen = float(factor[0] * screening.resolution / (time[-1] - time[0]))
        upper = max(unseen, line.slope + uncertainty[1]) if uncertainty else unseen
        estimate = Estimate(0.0, 0.0, upper, method=method)
    elif uncertainty:
        # The water table or the bottom, from which every head is counted, is rounded too.
        datum = k * screening.resolution / math.sqrt(12) * line.n / float(head.sum())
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
