"""Drain discharge against head, in a tail recession and in steady flow.

    q L² = c₁ Kb·d (h − he) + c₂ Ka (h² − he²) + c₃ λ (h³ − he³)

This is eq. 12.19 of Oosterbaan and Nijland (1994), with the coefficients of Boussinesq's equation.
Lengths are in m, conductivities in m/d, and λ, the growth of Ka with the head, in 1/d.
"""

from collections.abc import Mapping
from math import pi

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]

# q L² over each parameter's shape, from Boussinesq's equation.
COEFFICIENTS: Mapping[str, Mapping[str, float]] = {
    "recession": {"kb_d": 2 * pi, "ka": 3.449, "ka_per_head": 3.594},
    "steady": {"kb_d": 8.0, "ka": 4.0, "ka_per_head": 4.0},
}
# ILRI 16 (1994), eq. 12.19, whose π is exact only for the flow below the drains.
TEXTBOOK_COEFFICIENTS: Mapping[str, Mapping[str, float]] = {
    "recession": {"kb_d": 2 * pi, "ka": pi, "ka_per_head": pi},
    "steady": COEFFICIENTS["steady"],
}
# The mean height of a receding water table over its height midway.
MEAN_HEIGHT: Mapping[str, float] = {"kb_d": 2 / pi, "ka": 0.773, "ka_per_head": 0.835}


def shape(parameter: str, head: ArrayLike, entrance_head: ArrayLike = 0.0) -> Array:
    """What multiplies a parameter: h − he for Kb·d, h² − he² for Ka, and h³ − he³ for λ."""
    h: Array = np.asarray(head, dtype=float)
    he: Array = np.asarray(entrance_head, dtype=float)
    if parameter == "kb_d":
        return h - he
    if parameter == "ka":
        return (h - he) * (h + he)
    return (h - he) * (h * h + h * he + he * he)
