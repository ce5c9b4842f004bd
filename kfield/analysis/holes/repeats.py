"""One K from several measurements in one hole."""

import math
from collections.abc import Sequence
from dataclasses import replace

from kfield.analysis.holes.line import student_t
from kfield.analysis.holes.wording import k_range
from kfield.estimate import Estimate
from kfield.notes import Note, Place, warning

_DISAGREEING_RATIO = 2.0


def margin(estimate: Estimate) -> float | None:
    """The half-width of symmetric limits, whose lower one may have been cut off at zero."""
    return None if estimate.upper is None else estimate.upper - estimate.value


def with_margin(estimate: Estimate, half_width: float) -> Estimate:
    """The estimate with symmetric limits, the lower one cut off at zero."""
    value = estimate.value
    return Estimate(
        value, max(value - half_width, 0.0), value + half_width, estimate.se, estimate.method
    )


def widened(estimate: Estimate, allowance: float) -> Estimate:
    """The estimate with room in its limits, if it has any, for a bias of either sign."""
    if estimate.lower is None or estimate.upper is None:
        return estimate
    lower = max(estimate.lower - allowance, 0.0)
    return replace(estimate, lower=lower, upper=estimate.upper + allowance)


def combine(repeats: Sequence[Estimate], confidence: float) -> Estimate:
    """The geometric mean; or the arithmetic one, where a zero has no logarithm.

    The limits are the wider of those from the scatter between the repeats and from their own.
    """
    n = len(repeats)
    if n == 1:
        return repeats[0]
    logged = all(repeat.value > 0 for repeat in repeats)
    values = [math.log(r.value) if logged else r.value for r in repeats]
    scales = [r.value if logged else 1.0 for r in repeats]
    mean = math.fsum(values) / n
    se = math.hypot(*(value - mean for value in values)) / math.sqrt(n * (n - 1))
    own_se = math.hypot(*((r.se or 0) / s for r, s in zip(repeats, scales, strict=True))) / n
    own = math.hypot(*((margin(r) or 0) / s for r, s in zip(repeats, scales, strict=True))) / n
    if not own and len(set(values)) == 1:
        return repeats[0]  # a value written twice says nothing about its error
    half_width, se = max(student_t(confidence, n - 1) * se, own), max(se, own_se)
    if not logged:
        return with_margin(Estimate(mean, se=se, method="repeats"), half_width)
    k, factor = math.exp(mean), math.exp(min(half_width, 300.0))
    return Estimate(k, k / factor, k * factor, k * se, "repeats")


def disagreement_notes(values: Sequence[float], place: Place) -> list[Note]:
    """A warning if the repeats are too far apart to be the same soil."""
    low, high = min(values), max(values)
    if high <= _DISAGREEING_RATIO * low:
        return []
    return [
        warning(
            "hole-repeats-disagree",
            f"The {len(values)} repeats in this hole range from {k_range(low, high)}, and count as "
            "one hole. Check them; if they are different holes, give each its own name.",
            place,
        )
    ]
