"""The options of the main job, checked and in metres and days."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Literal

from kfield.notes import refusal
from kfield.quantities import read_quantity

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
    precision: float = 0.2  # wanted of a survey's geometric mean
    textbook: bool = False
    design_rate: float | None = None
    design_head: float | None = None
    design_depth: float | None = None
    criterion: str | None = None
    column: tuple[str, ...] = ()  # each as typed: ROLE=WHERE
    dates: Literal["dmy", "mdy"] | None = None


_QUANTITIES = {
    "spacing": "spacing",
    "drain_depth": "drain_depth",
    "drain_radius": "drain_radius",
    "barrier_depth": "barrier_depth",
    "drain_length": "drain_length",
    "head_error": "head_error",
    "precision": "precision",
    "design_rate": "rate",
    "design_head": "head",
    "design_depth": "water_table_depth",
}
_CHOICES: dict[str, tuple[str | int, ...]] = {
    "regime": ("recession", "steady"),
    "procedure": ("auto", 1, 2, 3, 4),
    "select": ("auto", "all", "recession"),
    "criterion": ("dutch-arable", "dutch-grassland", "french"),
    "dates": ("dmy", "mdy"),
}
_EXCLUSIVE = (
    ("design_head", "design_depth"),
    ("criterion", "design_rate"),
    ("criterion", "design_head"),
    ("criterion", "design_depth"),
)
FORMATS = ("html", "xlsx", "json", "pdf")
DEFAULT_FORMATS = "html,xlsx,json"


def read_options(**given: Any) -> Options:
    """Check the options as a user gave them: as numbers, or as text that may carry a unit."""
    values = {name: _read(name, value) for name, value in given.items() if value is not None}
    for first, second in _EXCLUSIVE:
        if first in values and second in values:
            raise refusal(
                "conflicting-options",
                f"{_flag(first)} and {_flag(second)} both set the criterion. Give one of them.",
            )
    return Options(**values)


def read_choice(given: object, choices: Iterable[Any], label: str) -> Any:
    """The one of `choices` that `given` spells."""
    spellings = {str(choice): choice for choice in choices}
    spelling = str(given).strip().lower()
    if spelling not in spellings:
        raise refusal(
            "bad-value", f'{label}: "{given}" is not known. Choose from {", ".join(spellings)}.'
        )
    return spellings[spelling]


def read_formats(given: str | Iterable[str]) -> tuple[str, ...]:
    """The report formats, from a list or from text such as `html,pdf`."""
    names = given.split(",") if isinstance(given, str) else list(given) or [""]
    return tuple(dict.fromkeys(read_choice(name, FORMATS, "--format") for name in names))


def _read(name: str, value: Any) -> Any:
    if name in _QUANTITIES:
        return read_quantity(value, _QUANTITIES[name], _flag(name))
    if name in _CHOICES:
        return read_choice(value, _CHOICES[name], _flag(name))
    if name == "confidence":
        return _confidence(value)
    if name == "column":
        if isinstance(value, Mapping):
            return tuple(f"{role}={where}" for role, where in value.items())
        return (value,) if isinstance(value, str) else tuple(map(str, value))
    return bool(value)


def _confidence(given: object) -> float:
    text = str(given).strip().replace(",", ".")
    try:
        level = float(text.removesuffix("%"))
    except ValueError:
        level = math.nan
    if text.endswith("%") or level > 1:
        level = round(level / 100, 12)
    # Below a half it is more likely a significance level, such as 0.05, than a wish.
    if not 0.5 <= level < 1:
        raise refusal(
            "bad-value",
            f'--confidence: "{given}" is not a level from 50% up to, but not including, 100%. '
            "Write it like 0.9, 90 or 90%.",
        )
    return level


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")
