"""Counts, lists and names as every note and report words them."""

from collections.abc import Container, Sequence
from itertools import chain, count

from kfield.display import format_value, significant


def counted(number: int, noun: str) -> str:
    """`1 plot` or `1,200 plots`."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def listed(words: Sequence[str], most: int | None = None) -> str:
    """`A, B and C` or, beyond `most` words, `A, B, C and 40 more`."""
    if most is not None and len(words) > most:
        words = [*words[:most], f"{len(words) - most:,} more"]
    return " and ".join(filter(None, (", ".join(words[:-1]), *words[-1:])))


def metres(length: float) -> str:
    """`1.25 m`."""
    return format_value(length, "length", "si")


def p_value(p: float) -> str:
    """`p = 0.020` or `p < 0.001`."""
    return "p < 0.001" if p < 0.001 else f"p = {significant(p, 2)}"


def unused_name(name: str, taken: Container[str]) -> str:
    """The name or, if that is taken, `name (2)` or the next that is free."""
    candidates = chain([name], (f"{name} ({number})" for number in count(2)))
    return next(each for each in candidates if each not in taken)
