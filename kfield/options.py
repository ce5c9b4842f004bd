"""The options of the main job, checked and in metres and days."""

from dataclasses import dataclass
from typing import Literal

Regime = Literal["recession", "steady"]
Procedure = Literal[1, 2, 3, 4]


@dataclass(frozen=True)
class Options:
    """None means "not given": the workbook decides, or else the default."""

    confidence: float = 0.9
    spacing: float | None = None
    drain_depth: float | None = None
    drain_radius: float | None = None
    barrier_depth: float | None = None  # infinite when deep
    drain_length: float | None = None
    regime: Regime | None = None
    procedure: Procedure | Literal["auto"] | None = None
    select: Literal["auto", "all", "recession"] = "auto"
    head_error: float | None = None  # the standard deviation of a head reading
    textbook: bool = False
    design_rate: float | None = None
    design_head: float | None = None
    design_depth: float | None = None
    criterion: str | None = None
    column: tuple[str, ...] = ()  # each as typed: ROLE=WHERE
    dates: Literal["dmy", "mdy"] | None = None
