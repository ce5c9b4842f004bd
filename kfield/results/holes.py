"""The K of single holes, and of surveys of many."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from kfield.estimate import Estimate
from kfield.results.record import UNSAVED, Record

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

# The survey of every hole, and what ends the name of a survey of deepened holes' lower layers.
ALL_HOLES = "all"
LOWER_LAYER = " lower layer"
SIGNIFICANCE = 0.05  # of a survey's tests


@dataclass(frozen=True)
class HoleTextbook(Record):
    """K by Ernst's approximate factor, or by the inversed method on all readings."""

    k: Estimate | None = None
    k_lower_layer: Estimate | None = None


@dataclass(frozen=True, eq=False)
class RunWorking:
    """One run's readings with its fit, for figures and the workbook.

    `head` is the drawdown below the water table in an auger hole, and h + r/2 in an inversed
    one. `fitted` is the same by the fit, NaN where the reading was not `used`.
    """

    name: str
    time: NDArray[np.float64]
    head: NDArray[np.float64]
    used: NDArray[np.bool_]
    fitted: NDArray[np.float64]
    k: float


@dataclass(frozen=True)
class Hole(Record):
    """One hole. `method` is "known" for a K that was given, not measured.

    Depths are from the soil surface. Only a hole that was deepened through an interface has an
    `interface_depth`; its `k` is that of the upper layer, and `k_lower_layer` that of the lower.
    """

    name: str
    status: Literal["ok", "refused"]
    method: Literal["auger", "inversed", "known"] | None
    group: str | None = None
    texture: str | None = None
    x: float | None = None
    y: float | None = None
    bottom_depth: float | None = None
    interface_depth: float | None = None
    k: Estimate | None = None
    k_lower_layer: Estimate | None = None
    textbook: HoleTextbook = HoleTextbook()
    working: tuple[RunWorking, ...] | None = field(
        default=None, repr=False, compare=False, metadata=UNSAVED
    )


@dataclass(frozen=True)
class SurveyWorking:
    """The log-probability plot: each positive K, ascending, with its hole and normal score."""

    holes: tuple[str, ...]
    k: tuple[float, ...]
    normal_score: tuple[float, ...]
    confidence: float


@dataclass(frozen=True)
class Survey(Record):
    """All holes, or one group of them.

    `n` counts the holes behind the geometric mean, so its limits have n − 1 degrees of freedom;
    `n_zero` counts those with a K of zero. `holes_needed` is how many more would bring the limits
    within `wanted_precision`. `groups_differ_p` is set on the survey "all" only. `bottom_depth`
    is the holes' median depth below the soil surface.
    """

    name: str
    n: int
    geometric_mean: Estimate | None = None
    arithmetic_mean: float | None = None
    bentley_mean: float | None = None
    median: float | None = None
    sd_ln: float | None = None
    n_zero: int = 0
    log_normal_p: float | None = None
    groups_differ_p: float | None = None
    outliers: tuple[str, ...] = ()
    wanted_precision: float | None = None
    holes_needed: int | None = None
    bottom_depth: float | None = None
    working: SurveyWorking | None = field(default=None, repr=False, compare=False, metadata=UNSAVED)
