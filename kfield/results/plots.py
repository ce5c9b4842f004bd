"""What the readings of one drained plot say about its soil."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from kfield.estimate import Estimate
from kfield.results.record import UNSAVED, Record

if TYPE_CHECKING:
    from collections.abc import Callable

    import pandas as pd

    from kfield.notes import Place

Pattern = Literal["I", "II", "III", "IV"]


@dataclass(frozen=True)
class Geometry(Record):
    """The plot's drains. Depths are from the soil surface."""

    spacing: float | None = None
    drain_depth: float | None = None
    drain_radius: float | None = None
    barrier_depth: float | Literal["deep"] | None = None


@dataclass(frozen=True)
class Rows(Record):
    """read = used + all that were dropped."""

    read: int
    used: int
    dropped: Mapping[str, int]


@dataclass(frozen=True)
class Fit(Record):
    """All that a design needs. `covariance` follows the order of `parameters`.

    The parameters are `kb_d` for pattern I, `ka` for II, `ka` and `kb_d` for III, and
    `ka_per_head` for IV. The covariance is None when the data give no limits.
    `correlations` holds, for `entrance_resistance` and `drainable_porosity`, the correlation of
    that estimate with each parameter.
    """

    pattern: Pattern
    parameters: Mapping[str, float]
    covariance: tuple[tuple[float, ...], ...] | None
    df: float
    correlations: Mapping[str, tuple[float, ...]] = field(default_factory=dict)


@dataclass(frozen=True)
class Textbook(Record):
    """The procedure exactly as ILRI 16 §12.7 does it."""

    ka: Estimate | None = None
    kb: Estimate | None = None
    kb_d: Estimate | None = None
    ka_per_head: Estimate | None = None
    fit: Fit | None = None


@dataclass(frozen=True)
class Line(Record):
    """q/h′ = slope h* + intercept, and the conductivities that follow from it."""

    slope: float
    intercept: float
    ka: float
    kb_d: float


@dataclass(frozen=True)
class TwoWay(Record):
    """The two regressions of q/h′ and h* on each other, and the line between them."""

    r: float
    direct: Line
    inverse: Line
    intermediate: Line


@dataclass(frozen=True)
class Evidence(Record):
    """Why the classifier chose as it did.

    `support` sums to 1 over the patterns, with 0 for one that a negative coefficient rules out.
    `runner_up` is set on a close call only. `exponent` is n in q ∝ hⁿ.
    """

    support: Mapping[str, float]
    meaning: str
    runner_up: Pattern | None = None
    exponent: float | None = None


@dataclass(frozen=True, eq=False)
class PlotWorking:
    """The rows behind a plot's result, for figures and the workbook.

    `rows` has every reading, in order: `time`, `q`, `h`, `he`, `h_prime`, `h_star`, `intensity`
    (q/h′), `used`, `reason` (categorical; missing where used), `event` (-1 for none), `fitted`
    (q/h′ by the weighted fit), `residual` (ln of observed over fitted), `textbook_k` (that row's
    Kb·d, Ka or λ in Procedure 1, 2 or 4) and `q_at` (its cell, for `locate`).

    `curve` is the fitted q/h′ with its confidence band: `h_star`, `value`, `lower`, `upper`.
    `events` is K over time: `start`, `end`, `n` and `ratio`, the event's K over the plot's.
    Either is empty where it does not apply.
    """

    rows: pd.DataFrame
    curve: pd.DataFrame
    events: pd.DataFrame
    locate: Callable[[int], Place]
    is_log: bool
    has_entrance_head: bool
    confidence: float


@dataclass(frozen=True)
class Plot(Record):
    """The top-level estimates are those of the weighted fit.

    `runner_up_fit` is the fit of the other pattern on a close call. `events` is the number of
    independent observations behind the limits.
    """

    name: str
    status: Literal["ok", "refused"]
    regime: Literal["recession", "steady"]
    geometry: Geometry
    rows: Rows
    head_range: tuple[float, float] | None = None
    events: int | None = None
    pattern: Pattern | None = None
    procedure: Literal[1, 2, 3, 4] | None = None
    evidence: Evidence | None = None
    equivalent_depth: float | None = None
    ka: Estimate | None = None
    kb: Estimate | None = None
    kb_d: Estimate | None = None
    ka_per_head: Estimate | None = None
    fit: Fit | None = None
    runner_up_fit: Fit | None = None
    entrance_resistance: Estimate | None = None
    drainable_porosity: Estimate | None = None
    textbook: Textbook = Textbook()
    two_way: TwoWay | None = None
    working: PlotWorking | None = field(default=None, repr=False, compare=False, metadata=UNSAVED)
