"""Uncertainty from leaving out one event at a time, without a refit for each."""

import math
from dataclasses import dataclass

import numpy as np

from kfield.analysis.drains.readings import Array, Index


@dataclass(frozen=True)
class Jackknife:
    """`shifts` has a row per event, scaled so that its cross-products are the covariance."""

    shifts: Array
    df: int

    @property
    def covariance(self) -> Array:
        return self.shifts.T @ self.shifts

    def se(self, parameter: int = 0) -> float:
        return float(np.linalg.norm(self.shifts[:, parameter]))

    def correlations(self, other: "Jackknife") -> tuple[float, ...]:
        """The correlation of each parameter with the one parameter of `other`."""
        scale = np.linalg.norm(self.shifts, axis=0) * other.se()
        products = other.shifts[:, 0] @ self.shifts
        return tuple(np.clip(products / np.where(scale > 0, scale, 1), -1, 1).tolist())


def jackknife(
    columns: list[Array], residual: Array, weight: Array, event: Index, events: int
) -> Jackknife | None:
    """The jackknife of a weighted regression on `columns`, or None if one event decides it.

    Leaving out event g moves the estimate by (A − A_g)⁻¹ X_gᵀ W_g r_g, with A = XᵀWX
    (MacKinnon, Nielsen and Webb 2023). The degrees of freedom are one less than the effective
    number of events, (Σw)²/Σw², since events of unequal weight tell less than equal ones.
    """

    def by_event(values: Array) -> Array:
        return np.asarray(np.bincount(event, values, events), dtype=float)

    weighted = [weight * column for column in columns]
    information = np.array([[by_event(a * b) for a in weighted] for b in columns]).T
    scores = np.array([by_event(column * residual) for column in weighted]).T
    total = information.sum(axis=0)
    present = np.bincount(event, minlength=events) > 0
    others, count = total - information[present], int(present.sum())
    if count < 2 or np.linalg.det(others).min() <= 1e-10 * total.diagonal().prod():
        return None
    moves = np.linalg.solve(others, scores[present, :, None])[:, :, 0]
    shifts = np.zeros_like(scores)
    shifts[present] = (moves - moves.mean(axis=0)) * math.sqrt((count - 1) / count)
    shares = by_event(weight)
    effective = int(shares.sum() ** 2 / (shares @ shares) + 0.25)  # nearly equal counts as equal
    return Jackknife(shifts, max(min(effective - 1, len(event) - len(columns)), 1))
