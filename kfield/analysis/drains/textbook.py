"""Procedures 1 to 4 exactly as Oosterbaan and Nijland (1994) do them, in ILRI 16 §12.7.2."""

import math
from dataclasses import dataclass, replace

import numpy as np

from kfield.analysis.drains.patterns import PARAMETERS
from kfield.analysis.drains.readings import Array, Readings
from kfield.estimate import Estimate, t_estimate, t_quantile
from kfield.flow.recession import TEXTBOOK_COEFFICIENTS
from kfield.results.plots import Fit, Line, Pattern, Textbook, TwoWay

_METHOD = "textbook"
_POWER_OF_H_STAR = {"kb_d": 0, "ka": 1, "ka_per_head": 2}


@dataclass(frozen=True)
class Book:
    """The book's working on one plot's readings."""

    readings: Readings
    spacing: float
    regime: str

    def row_values(self, pattern: Pattern) -> Array:
        """Each row's Kb·d, Ka or λ: q L² / (c h′ h*ᵐ), with m = 0, 1 or 2 (eq. 12.21, 12.22)."""
        (name,) = PARAMETERS[pattern]
        heads = self.readings.h_star ** _POWER_OF_H_STAR[name]
        return self.readings.intensity * self._factor(name) / heads

    def two_way(self) -> TwoWay | None:
        """Eq. 12.23 and 12.24, and the line between them, whose slope is their geometric mean."""
        from statsmodels.regression.linear_model import OLS  # a second to import; plots only

        x, y = self.readings.h_star, self.readings.intensity
        if len(x) < 3 or np.ptp(x) <= 1e-9 * x.max() or np.ptp(y) <= 1e-9 * y.max():
            return None
        # About the centroid, which all three lines pass through, no constant is needed.
        x_mean, y_mean = float(x.mean()), float(y.mean())
        x, y = x - x_mean, y - y_mean
        direct = float(OLS(y, x, hasconst=False).fit(method="qr").params[0])
        inverse = float(OLS(x, y, hasconst=False).fit(method="qr").params[0])
        if direct * inverse < 1e-18:
            return None

        def line(slope: float) -> Line:
            intercept = y_mean - slope * x_mean
            return Line(
                slope, intercept, slope * self._factor("ka"), intercept * self._factor("kb_d")
            )

        r = math.copysign(min(math.sqrt(direct * inverse), 1.0), direct)
        between = math.copysign(math.sqrt(direct / inverse), direct)
        return TwoWay(r, line(direct), line(1 / inverse), line(between))

    def procedure(self, pattern: Pattern, two_way: TwoWay | None, confidence: float) -> Textbook:
        if pattern != "III":
            return self._mean_of_rows(pattern, confidence)
        if two_way is None:
            return Textbook()
        result = self._intermediate_line(two_way, confidence)
        line = two_way.intermediate
        if min(line.ka, line.kb_d) > 0:
            return result
        # The figures stand as the book gives them, but a design gets the positive term alone.
        return replace(result, fit=self._mean_of_rows("II" if line.ka > 0 else "I", confidence).fit)

    def _factor(self, parameter: str) -> float:
        return self.spacing**2 / TEXTBOOK_COEFFICIENTS[self.regime][parameter]

    def _mean_of_rows(self, pattern: Pattern, confidence: float) -> Textbook:
        (name,) = PARAMETERS[pattern]
        values = self.row_values(pattern)
        mean, variance = float(values.mean()), float(values.var(ddof=1)) / len(values)
        df = len(values) - 1
        estimate = t_estimate(mean, math.sqrt(variance), df, confidence, _METHOD)
        return Textbook(fit=Fit(pattern, {name: mean}, ((variance,),), df), **{name: estimate})

    def _intermediate_line(self, two_way: TwoWay, confidence: float) -> Textbook:
        """The limits of a reduced major axis (Warton and others 2006).

        a*(√(B + 1) ± √B), with B = t²(1 − r²)/(n − 2); and b* ± t √(s²/n + x̄² var a*).
        """
        x, y, line = self.readings.h_star, self.readings.intensity, two_way.intermediate
        df, x_mean = len(x) - 2, float(x.mean())
        relative = (1 - two_way.r**2) / df
        slope_variance = line.slope**2 * relative
        residual = y - line.slope * x - line.intercept
        intercept_variance = float(residual @ residual) / df / len(x) + x_mean**2 * slope_variance
        to_ka, to_kb_d = self._factor("ka"), self._factor("kb_d")
        ka_variance, kb_d_variance = slope_variance * to_ka**2, intercept_variance * to_kb_d**2
        shared = -x_mean * slope_variance * to_ka * to_kb_d

        b = t_quantile(confidence, df) ** 2 * relative
        lower, upper = sorted(line.ka * (math.sqrt(b + 1) + s * math.sqrt(b)) for s in (-1, 1))
        covariance = ((ka_variance, shared), (shared, kb_d_variance))
        return Textbook(
            ka=Estimate(line.ka, lower, upper, math.sqrt(ka_variance), _METHOD),
            kb_d=t_estimate(line.kb_d, math.sqrt(kb_d_variance), df, confidence, _METHOD),
            fit=Fit("III", {"ka": line.ka, "kb_d": line.kb_d}, covariance, df),
        )
