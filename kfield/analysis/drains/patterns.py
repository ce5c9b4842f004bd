"""The four patterns of ILRI 16 §12.7.2."""

from collections.abc import Mapping

from kfield.options import Procedure
from kfield.results.plots import Pattern

PARAMETERS: Mapping[Pattern, tuple[str, ...]] = {
    "I": ("kb_d",),
    "II": ("ka",),
    "III": ("ka", "kb_d"),
    "IV": ("ka_per_head",),
}
PROCEDURES: Mapping[Pattern, Procedure] = {"I": 1, "II": 2, "III": 3, "IV": 4}
PATTERNS: Mapping[int, Pattern] = {number: pattern for pattern, number in PROCEDURES.items()}
MEANINGS: Mapping[Pattern, str] = {
    "I": "The flow grows in step with the head: nearly all the water reaches the drains through "
    "the soil below them.",
    "II": "The flow grows with the square of the head: the water moves through the soil above "
    "the drains, and the soil below them carries next to none.",
    "III": "The flow grows faster than the head, but less than its square: the soil above the "
    "drains and the soil below them both carry water.",
    "IV": "The flow grows with the cube of the head: the soil is tight at drain level and more "
    "permeable towards the surface, so shallower drains may do as well.",
}
