"""Hooghoudt's equivalent depth d: the thinner layer that stands for the radial resistance."""

import numpy as np
from numpy.typing import ArrayLike

from kfield.flow.layers import Array


def equivalent_depth(spacing: ArrayLike, depth: ArrayLike, radius: ArrayLike) -> Array:
    """d = (πL/8) / (ln(L/πr) + F(x)), with x = 2πD/L (van der Molen and Wesseling 1991).

    F = π²/4x + ln(x/2π) up to x = 0.5, and beyond it Σ 4e^(−2nx) / (n(1 − e^(−2nx))) over odd n.
    `depth` is D, from drain level to the barrier, and may be infinite. d is capped at D.
    """
    spacing, depth, radius = (np.asarray(a, dtype=float) for a in (spacing, depth, radius))
    with np.errstate(all="ignore"):
        x = 2 * np.pi * depth / spacing
        # The series is −2 ln θ₄(p), with p = e^(−2x), and five terms of θ₄ give ten digits.
        p = np.exp(-2 * np.minimum(x, 20))
        p3 = p * p * p
        p5 = p3 * p * p
        theta = 1 - 2 * p * (1 - p3 * (1 - p5 * (1 - p5 * p * p)))
        shallow = x <= 0.5
        length = np.where(shallow, depth, spacing / (theta * theta))
        resistance = np.log(length / (np.pi * radius)) + shallow * (np.pi**2 / 4 / x)
        resistance = np.where(depth > 0, resistance, 0)
        return np.asarray(np.minimum(np.pi / 8 * spacing / np.maximum(resistance, 0), depth))


def moody_depth(spacing: ArrayLike, depth: ArrayLike, radius: ArrayLike) -> Array:
    """Moody's (1966) approximation of d, capped at D.

    Up to D/L = 0.3, d = D / (1 + (D/L)((8/π) ln(D/r) − α)), with α = 3.55 − 1.6 D/L + 2 (D/L)².
    Beyond it, d = πL / (8 (ln(L/r) − 1.15)).
    """
    spacing, depth, radius = (np.asarray(a, dtype=float) for a in (spacing, depth, radius))
    with np.errstate(all="ignore"):
        ratio = depth / spacing
        alpha = 3.55 - 1.6 * ratio + 2 * ratio**2
        shallow = depth / (1 + ratio * np.maximum(8 / np.pi * np.log(depth / radius) - alpha, 0))
        deep = np.pi / 8 * spacing / np.maximum(np.log(spacing / radius) - 1.15, 0)
        return np.asarray(np.minimum(np.where(ratio <= 0.3, shallow, deep), depth))
