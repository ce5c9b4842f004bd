"""Numbers and text as a reader sees them: in the chosen units, to the digits that they earn."""

import math
import re
from dataclasses import dataclass
from typing import Literal

from kfield.estimate import Estimate
from kfield.units import FOOT, INCH

UnitSystem = Literal["si", "us"]


@dataclass(frozen=True)
class Shown:
    """A unit for display: a value in metres and days, times `factor`, is in `label`."""

    label: str
    factor: float = 1.0


_SI_AND_US = {
    "length": (Shown("m"), Shown("ft", 1 / FOOT)),
    "small_length": (Shown("cm", 100), Shown("in", 1 / INCH)),
    "rate": (Shown("mm/d", 1000), Shown("in/d", 1 / INCH)),
    "conductivity": (Shown("m/d"), Shown("ft/d", 1 / FOOT)),
    "transmissivity": (Shown("m²/d"), Shown("ft²/d", 1 / FOOT**2)),
    "area": (Shown("m²"), Shown("ft²", 1 / FOOT**2)),
    "resistance": (Shown("d/m"), Shown("d/ft", FOOT)),
    "flow": (Shown("m³/d"), Shown("gpm", 1 / (0.003785411784 * 1440))),
    "per_day": (Shown("d⁻¹"), Shown("d⁻¹")),
    "days": (Shown("d"), Shown("d")),
    "seconds": (Shown("s", 86400), Shown("s", 86400)),
    "number": (Shown(""), Shown("")),
}
_HUGE = 1e9
# Control characters and text-direction overrides would act on a terminal or break an XML file.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def shown(kind: str, units: UnitSystem) -> Shown:
    """The unit in which a kind of quantity is shown."""
    return _SI_AND_US[kind][units == "us"]


def significant(value: float, digits: int = 3) -> str:
    """`value` to so many significant digits, without an exponent unless it is extreme."""
    if value == 0 or not math.isfinite(value):
        return f"{value:g}"
    if not 1e-6 <= abs(value) < _HUGE:
        return f"{value:.{digits - 1}e}"
    return _fixed(value, _decimals(float(f"{value:.{digits - 1}e}"), digits))


def format_value(value: float, kind: str, units: UnitSystem, digits: int = 3) -> str:
    """A value with its unit, such as `7 mm/d`."""
    unit = shown(kind, units)
    number = significant(value * unit.factor, digits)
    if "." in number and "e" not in number:
        number = number.rstrip("0").rstrip(".")
    return f"{number} {unit.label}".strip()


def format_estimate(estimate: Estimate, kind: str, units: UnitSystem) -> tuple[str, str | None]:
    """The value with its unit, and its limits as `0.27 to 0.32` where it has both.

    The last digit is that of the first or second digit of the limits' half-width.
    """
    unit = shown(kind, units)
    scaled = estimate.scaled(unit.factor)
    value, lower, upper = scaled.value, scaled.lower, scaled.upper
    if lower is None or upper is None:
        return f"{significant(value)} {unit.label}".strip(), None
    half_width = min((upper - lower) / 2, _HUGE)
    earned = _decimals(half_width / 2, 1) if half_width > 0 else 12

    def text(number: float) -> str:
        if number == 0:
            return "0"
        # Two digits at least and four at most; a limit far below the value needs no more than it.
        size = max(abs(number), abs(value))
        decimals = min(max(earned, _decimals(size, 2)), _decimals(value or number, 4))
        is_far_off = abs(number) >= _HUGE or (number > 0 and round(number, decimals) == 0)
        return significant(number, 1) if is_far_off else _fixed(number, decimals)

    return f"{text(value)} {unit.label}".strip(), f"{text(lower)} to {text(upper)}"


def percent(fraction: float) -> str:
    """A confidence level or a share, such as `90%` or `97.5%`."""
    return f"{round(fraction * 100, 2):g}%"


def printable(text: str) -> str:
    """A user's text on one line, with each control character spelt out."""
    return _UNPRINTABLE.sub(lambda match: ascii(match[0])[1:-1], text)


def _decimals(value: float, digits: int) -> int:
    return digits - 1 - math.floor(math.log10(abs(value)))


def _fixed(value: float, decimals: int) -> str:
    return f"{round(value, decimals) + 0.0:.{max(decimals, 0)}f}"
