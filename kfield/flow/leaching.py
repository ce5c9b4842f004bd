"""The salt balance of irrigated land, and the gradient between piezometers (Gabriels 1983)."""

from dataclasses import dataclass

import numpy as np

from kfield.flow.layers import Number

# Table 8-1: each class's upper limit in dS/m, in the saturation extract, and how crops respond.
_SALINITY_CLASSES = (
    (2.0, "0 to 2 dS/m: hardly any crop suffers"),
    (4.0, "2 to 4 dS/m: very sensitive crops may lose yield"),
    (8.0, "4 to 8 dS/m: many crops lose yield"),
    (16.0, "8 to 16 dS/m: only tolerant crops yield well"),
    (np.inf, "over 16 dS/m: only a few very tolerant crops yield well"),
)


@dataclass(frozen=True)
class Leaching:
    """The fraction of the water that must drain, the irrigation that gives it, and the drainage.

    `irrigation` and `rate` are in m/d.
    """

    leaching_requirement: Number
    irrigation: Number
    rate: Number


@np.errstate(all="ignore")
def salt_balance(
    ec_irrigation: Number,
    ec_drainage: Number,
    consumptive_use: Number,
    rain: Number = 0.0,
    ec_rain: Number = 0.0,
) -> Leaching:
    """The least irrigation I that keeps the drainage water at ECd; NaN unless ECi < ECd.

    Water, I + P = C + D, and salt, I ECi + P ECr = D ECd, give
    I = [C ECd − P (ECd − ECr)]/(ECd − ECi). LR is the mixed water's EC over ECd. Without rain,
    LR = ECi/ECd, I = C/(1 − LR) and D = LR I. Where rain is enough, I = 0 and D = P − C.
    """
    margin = np.where(ec_irrigation < ec_drainage, ec_drainage - ec_irrigation, np.nan)
    needed = (consumptive_use * ec_drainage - rain * (ec_drainage - ec_rain)) / margin
    irrigation = np.maximum(needed, 0.0)
    salt = irrigation * ec_irrigation + rain * ec_rain
    rate = np.where(needed < 0, rain - consumptive_use, salt / ec_drainage)
    return Leaching(salt / (irrigation + rain) / ec_drainage, irrigation, rate)


def salinity_class(ec: float) -> str:
    """How crops respond to a saturation extract of this conductivity."""
    return next(words for limit, words in _SALINITY_CLASSES if ec <= limit)


def vertical_gradient(
    upper_depth: float, upper_water_depth: float, lower_depth: float, lower_water_depth: float
) -> float:
    """i = (H_lower − H_upper)/Δz between two piezometers: positive where the flow is upward.

    Each has the depth of its open end and of the water in it, from one reference level.
    """
    return (upper_water_depth - lower_water_depth) / (lower_depth - upper_depth)
