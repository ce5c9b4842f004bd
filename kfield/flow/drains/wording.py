"""Values and inputs as the notes on drains word them."""

from collections.abc import Sequence

from kfield.display import format_value
from kfield.flow.layers import Number
from kfield.phrases import listed


def say(value: Number, kind: str) -> str:
    """`0.6 m` or `7 mm/d`."""
    return format_value(float(value), kind, "si")


def spelt_out(inputs: Sequence[str]) -> str:
    """`the initial head and the time`, for fields of the description."""
    return listed([f"the {name.replace('_', ' ')}" for name in inputs])
