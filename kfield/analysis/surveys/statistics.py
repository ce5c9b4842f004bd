"""The statistics of a survey. Each takes ln K, which is usually normal."""

import math
import warnings
from collections.abc import Sequence

import numpy as np

from kfield.estimate import t_quantile
from kfield.flow.holes import Array
from kfield.results.holes import SIGNIFICANCE

_MOST_FOR_SHAPIRO = 5000
_MOST_OUTLIERS = 10
_SAME = 1e-9


def normal_scores(n: int) -> Array:
    """Where each of n ascending values stands on normal probability paper (Blom's positions)."""
    from scipy.special import ndtri

    return np.asarray(ndtri((np.arange(1, n + 1) - 0.375) / (n + 0.25)))


def normality_p(logs: Array) -> float | None:
    """Shapiro and Wilk's test; beyond its 5,000 values, D'Agostino and Pearson's."""
    if len(logs) < 3 or np.ptp(logs) < _SAME:
        return None
    from scipy import stats

    test = stats.shapiro if len(logs) <= _MOST_FOR_SHAPIRO else stats.normaltest
    with warnings.catch_warnings(action="ignore"):
        p = float(test((logs - logs.mean()) / logs.std()).pvalue)
    return p if math.isfinite(p) else None


def outliers(logs: Array) -> list[int]:
    """The positions of the outliers, by Rosner's generalised extreme Studentised deviate test.

    Unlike Grubbs' test, to which it reduces in a small survey, it finds two that mask each other.
    """
    if len(logs) < 4:
        return []
    rest = np.arange(len(logs))
    suspects, count = [], 0
    for _ in range(min(1 + len(logs) // 10, _MOST_OUTLIERS)):
        values, n = logs[rest], len(rest)
        sd = values.std(ddof=1)
        if sd < _SAME:
            break
        deviates = np.abs(values - values.mean()) / sd
        worst = int(deviates.argmax())
        suspects.append(int(rest[worst]))
        t = t_quantile(1 - SIGNIFICANCE / n, n - 2)
        if deviates[worst] > (n - 1) * t / math.sqrt((n - 2 + t**2) * n):
            count = len(suspects)
        rest = np.delete(rest, worst)
    return suspects[:count]


def difference_p(groups: Sequence[Array]) -> float | None:
    """The one-way analysis of variance: the chance of means so far apart in one soil."""
    from scipy.special import fdtrc  # f_oneway warns of groups with one hole, or with equal ones

    df = sum(map(len, groups)) - len(groups)
    if len(groups) < 2 or df < 1:
        return None
    mean = np.concatenate(groups).mean()
    between = sum(len(group) * (group.mean() - mean) ** 2 for group in groups)
    within = sum(len(group) * group.var() for group in groups)
    if within < _SAME**2:
        return None
    return float(fdtrc(len(groups) - 1, df, between / (len(groups) - 1) / (within / df)))


def holes_for(precision: float, sd_ln: float, confidence: float) -> int:
    """The least n with t s / √n ≤ ln(1 + precision): both limits within that share of the mean."""
    ratio = sd_ln / math.log1p(precision)
    n = max(2, math.floor((t_quantile(confidence, math.inf) * ratio) ** 2))
    while t_quantile(confidence, n - 1) * ratio > math.sqrt(n):
        n += 1
    return n
