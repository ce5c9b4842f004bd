"""A plot or a survey as the uncertain quantities that a design can use."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from kfield.design.soil.uncertain import (
    Axis,
    Sample,
    Uncertain,
    between_limits,
    triangular_root,
    within_ellipse,
)
from kfield.estimate import Estimate, log_t_estimate, t_estimate
from kfield.notes import Place, refusal
from kfield.phrases import listed
from kfield.results.findings import Findings
from kfield.results.holes import ALL_HOLES, LOWER_LAYER, Survey
from kfield.results.plots import Fit, Plot

Source = Plot | Survey
_NAMES_SHOWN = 8
# A fitted porosity assumes the water table's final shape. Its mean height is up to 5% more while
# it turns from a parabola into a sine, and no scatter between recessions shows that error.
_SHAPE_ERROR = 0.03


@dataclass(frozen=True)
class Term:
    """One of an uncertain quantity's numbers, times a known factor."""

    quantity: Uncertain
    index: int = 0
    factor: float = 1.0

    @property
    def value(self) -> float:
        return self.quantity.centre[self.index] * self.factor

    def times(self, factor: float) -> "Term":
        return Term(self.quantity, self.index, self.factor * factor)


@dataclass(frozen=True)
class PlotTerms:
    """What one fit of a plot gives. A term that its pattern lacks is None."""

    plot: Plot
    pattern: str
    ka: Term | None = None
    kb_d: Term | None = None
    ka_per_head: Term | None = None
    entrance_resistance: Term | None = None
    drainable_porosity: Term | None = None


def describe(source: Source) -> str:
    """The source as a message names it."""
    return f'{"plot" if isinstance(source, Plot) else "group"} "{source.name}"'


def find_source(findings: Findings, name: str, place: Place) -> Source:
    """The plot or the group of that name; failing that, in any letter case."""
    found: list[Source] = [
        named[name] for named in (findings.plots, findings.surveys) if name in named
    ]
    if len(found) == 1:
        return found[0]
    sources: list[Source] = [*findings.plots.values(), *findings.surveys.values()]
    wanted = name.casefold().split()
    found = found or [each for each in sources if each.name.casefold().split() == wanted]
    if len(found) == 1:
        return found[0]
    if found:
        raise refusal(
            "ambiguous-source",
            f'The source "{name}" could be {" or ".join(map(describe, found))}. Rename one.',
            place,
        )
    raise refusal(
        "unknown-source", f'The source "{name}" is no plot or group. {choices(findings)}', place
    )


def choices(findings: Findings) -> str:
    """A sentence on what a source could be."""
    names = [f'"{name}"' for name in (*findings.plots, *findings.surveys)]
    if not names:
        return "The study has none: add its readings, or give K as a number."
    return f"Choose from {listed(names, _NAMES_SHOWN)}."


def survey_term(survey: Survey, beside: Sequence[Survey], place: Place) -> Term:
    """The geometric mean. That of all holes shares their errors with the groups `beside` it."""
    mean = survey.geometric_mean
    if mean is None or mean.value <= 0:
        raise refusal(
            "source-without-k",
            f"No hole of {describe(survey)} has a positive K. Mend its holes, or name another.",
            place,
        )
    shared: dict[Axis, float] = {}
    if survey.name == ALL_HOLES and survey.sd_ln:
        for group in beside:
            if group.name != ALL_HOLES and group.sd_ln and not group.name.endswith(LOWER_LAYER):
                correlation = math.sqrt(group.n / survey.n) * group.sd_ln / survey.sd_ln
                shared[_survey_axis(group)] = correlation
    loadings = _unit_vector(_survey_axis(survey), shared)
    return Term(between_limits(f"the K of {describe(survey)}", mean, loadings))


def plot_terms(plot: Plot, findings: Findings, place: Place, runner_up: bool = False) -> PlotTerms:
    """The terms of the fit that feeds the study's designs, or those of the runner-up."""
    fit = plot.runner_up_fit if runner_up else plot.textbook.fit if findings.textbook else plot.fit
    if fit is None or not _is_conductivity(list(fit.parameters.values())):
        remedy = (
            "Mend what its error names."
            if plot.status == "refused"
            else "Its warnings say why; --procedure fits a pattern of your choice."
        )
        raise refusal("source-without-k", f"There is no K from {describe(plot)}. {remedy}", place)
    sample = Sample(describe(plot), max(fit.df, 1.0))
    reported = None if runner_up else plot.textbook if findings.textbook else plot
    own = getattr(reported, next(iter(fit.parameters)), None)
    quantity = _fitted(fit, own, sample, findings)
    terms = {name: Term(quantity, index) for index, name in enumerate(fit.parameters)}
    for name in ("entrance_resistance", "drainable_porosity"):
        estimate = getattr(plot, name)
        if estimate is not None and estimate.value > 0:
            shared = _shared_errors(fit, name, sample)
            if name == "drainable_porosity":
                estimate, shared = _with_shape_error(estimate, shared, sample, findings.confidence)
            label = f"the {name.replace('_', ' ')} of {describe(plot)}"
            terms[name] = Term(
                between_limits(label, estimate, _unit_vector((sample, name), shared))
            )
    return PlotTerms(plot, fit.pattern, **terms)


def _is_conductivity(values: list[float]) -> bool:
    return any(values) and min(values) >= 0


def _fitted(fit: Fit, reported: Estimate | None, sample: Sample, findings: Findings) -> Uncertain:
    label = f"the K of {sample.label}"
    centre = tuple(fit.parameters.values())
    if fit.covariance is None:
        return Uncertain(label, centre)
    if len(centre) == 2:
        covariance = np.array(fit.covariance)
        return within_ellipse(label, np.array(centre), covariance, sample, findings.confidence)
    # Where a negative term was dropped, the plot reports one estimate and its fit holds another.
    if reported is None or not math.isclose(reported.value, centre[0]):
        value, se = centre[0], math.sqrt(max(fit.covariance[0][0], 0.0))
        reported = (
            t_estimate(value, se, sample.df, findings.confidence, "")
            if findings.textbook
            else log_t_estimate(value, se / value, sample.df, findings.confidence, "")
        )
    return between_limits(label, reported, {(sample, 0): 1.0})


def _shared_errors(fit: Fit, name: str, sample: Sample) -> dict[Axis, float]:
    """How much of the error of the entrance resistance or the porosity is that of the fit."""
    shares = np.array(fit.correlations.get(name, ()))
    if len(shares) == 2 and fit.covariance is not None:
        shares = np.linalg.lstsq(triangular_root(np.array(fit.covariance)), shares)[0]
    return {(sample, index): float(share) for index, share in enumerate(shares)}


def _with_shape_error(
    porosity: Estimate, shared: dict[Axis, float], sample: Sample, confidence: float
) -> tuple[Estimate, dict[Axis, float]]:
    """The porosity with wider limits, and so a smaller share of its error in common with K.

    An error in the flow cancels in K/μ, which would leave a falling water table almost certain.
    """
    if porosity.se is None:
        return porosity, shared
    scatter = porosity.se / porosity.value
    total = math.hypot(scatter, _SHAPE_ERROR)
    wider = log_t_estimate(porosity.value, total, sample.df, confidence, "")
    return wider, {axis: share * scatter / total for axis, share in shared.items()}


def _survey_axis(survey: Survey) -> Axis:
    return Sample(describe(survey), max(survey.n - 1, 1)), 0


def _unit_vector(own: Axis, shared: dict[Axis, float]) -> dict[Axis, float]:
    length = math.hypot(*shared.values())
    rest = {axis: share / max(length, 1.0) for axis, share in shared.items()}
    return {own: math.sqrt(max(1 - length**2, 0.0)), **rest}
