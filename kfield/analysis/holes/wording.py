"""Values and names as the notes on holes and surveys write them."""

from collections.abc import Container, Sequence

from kfield.display import format_value

_LISTED = 5


def metres(length: float) -> str:
    return format_value(length, "length", "si", 4)


def metres_a_day(k: float) -> str:
    return format_value(k, "conductivity", "si")


def k_range(low: float, high: float) -> str:
    return f"{metres_a_day(low).removesuffix(' m/d')} to {metres_a_day(high)}"


def readings(count: int) -> str:
    return "1 reading" if count == 1 else f"{count} readings"


def chance(p: float) -> str:
    return "p < 0.001" if p < 0.001 else f"p = {p:.2g}"


def listed(items: Sequence[str]) -> str:
    """The first few items, and a count of the rest."""
    rest = len(items) - _LISTED
    return ", ".join(items[:_LISTED]) + (f" and {rest} more" if rest > 0 else "")


def unused_name(name: str, taken: Container[str]) -> str:
    """`name`, numbered if it is taken."""
    candidate, number = name, 1
    while candidate in taken:
        number += 1
        candidate = f"{name} ({number})"
    return candidate
