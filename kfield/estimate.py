"""The one way to state an uncertain number."""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class Estimate:
    """A value with two-sided limits at the study's confidence level.

    A limit that cannot be determined is None. `se` is in the value's own unit.
    """

    value: float
    lower: float | None = None
    upper: float | None = None
    se: float | None = None
    method: str | None = None

    def scaled(self, factor: float) -> "Estimate":
        """The estimate of this quantity times a positive constant."""

        def times(number: float | None) -> float | None:
            return None if number is None else number * factor

        return Estimate(
            self.value * factor, times(self.lower), times(self.upper), times(self.se), self.method
        )


def t_quantile(confidence: float, df: float) -> float:
    """Student's t for two-sided limits."""
    from scipy.special import stdtrit  # scipy.stats takes three times as long to import

    return float(stdtrit(df, (1 + confidence) / 2))


def t_estimate(value: float, se: float, df: float, confidence: float, method: str) -> Estimate:
    """Symmetric Student-t limits: value ± t se."""
    half_width = t_quantile(confidence, df) * float(se)
    value = float(value)
    return Estimate(value, value - half_width, value + half_width, float(se), method)


def log_t_estimate(
    value: float, se_ln: float, df: float, confidence: float, method: str
) -> Estimate:
    """Student-t limits on the log scale, which stay positive: value × exp(± t se_ln)."""
    factor = math.exp(min(t_quantile(confidence, df) * se_ln, 700.0))
    value = float(value)
    return Estimate(value, value / factor, value * factor, value * float(se_ln), method)
