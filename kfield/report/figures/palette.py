"""Okabe and Ito's colours, which stay apart in colour blindness, each with its own marker."""

from dataclasses import dataclass

BLUE = "#0072b2"
SKY = "#56b4e9"
VERMILION = "#d55e00"
ORANGE = "#e69f00"
GREEN = "#009e73"
PURPLE = "#cc79a7"
INK = "#222222"
SLATE = "#555555"
GREY = "#858585"
SILVER = "#b9b9b9"
GRID = "#e2e2e2"
STRIPE = "#f4f4f4"
BAND = "#f6d9c2"


@dataclass(frozen=True)
class Mark:
    """How one series of points looks. `size` is in points."""

    colour: str
    marker: str
    size: float = 5.0
    hollow: bool = False


USED = Mark(BLUE, "o")
LEFT_OUT = Mark(GREY, "x", 4.5)
RESULT = Mark(VERMILION, "D", 6.0)
SERIES = (
    USED,
    Mark(VERMILION, "s"),
    Mark(GREEN, "^", 6.0),
    Mark(PURPLE, "D"),
    Mark(ORANGE, "v", 6.0),
    Mark(SKY, "P", 6.0),
)
# From low to high. These are steps of viridis, so their order survives a print in grey.
CLASSES = (
    Mark("#440154", "v", 6.0),
    Mark("#3b528b", "s", 5.0),
    Mark("#21918c", "o", 6.0),
    Mark("#5ec962", "D", 5.5),
    Mark("#e8c51c", "^", 7.5),
)
