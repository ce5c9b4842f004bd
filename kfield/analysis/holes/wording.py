"""Values as the notes on holes and surveys write them."""

from kfield.display import format_value


def metres(length: float) -> str:
    """To the millimetre, as a tape is read."""
    return format_value(length, "length", "si", 4)


def metres_a_day(k: float) -> str:
    return format_value(k, "conductivity", "si")


def k_range(low: float, high: float) -> str:
    return f"{metres_a_day(low).removesuffix(' m/d')} to {metres_a_day(high)}"
