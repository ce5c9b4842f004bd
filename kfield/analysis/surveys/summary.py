"""The representative K of one set of holes, and what should be known about it."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import fmean, median

import numpy as np

from kfield.analysis.holes.wording import k_range, metres_a_day
from kfield.analysis.surveys import statistics
from kfield.display import percent
from kfield.estimate import Estimate, log_t_estimate
from kfield.flow.holes import Array
from kfield.notes import Note, info, warning
from kfield.options import Options
from kfield.phrases import listed, p_value
from kfield.results.holes import SIGNIFICANCE, Hole, Survey, SurveyWorking

_METHOD = "student-t"
_FEW = 5
_NAMED = 5


@dataclass(frozen=True)
class Member:
    """A hole's part in a survey: the K of one layer, and the depth to which that was tested."""

    hole: Hole
    k: float
    depth: float | None


def summarise(name: str, members: Sequence[Member], options: Options) -> tuple[Survey, list[Note]]:
    """The survey of one hole or more."""
    positive = sorted((member for member in members if member.k > 0), key=lambda m: m.k)
    values = [member.k for member in members]
    depths = [member.depth for member in members if member.depth is not None]
    n = len(positive)
    survey = Survey(
        name,
        n,
        arithmetic_mean=fmean(values),
        median=median(values),
        n_zero=len(members) - n,
        bottom_depth=median(depths) if depths else None,
        working=SurveyWorking(
            tuple(member.hole.name for member in positive),
            tuple(member.k for member in positive),
            tuple(statistics.normal_scores(n).tolist()),
            options.confidence,
        ),
    )
    notes = _zero_notes(members) + _method_notes(members)
    if not positive:
        return survey, notes
    logs = np.log([member.k for member in positive])
    mean = positive[0].k if n == 1 else math.exp(logs.mean())
    survey = replace(survey, geometric_mean=Estimate(mean), bentley_mean=(mean + fmean(values)) / 2)
    if n == 1:
        message = (
            "One hole says nothing of how K varies from place to place, often tenfold, so this K "
            "has no limits as a value for the field. Test more holes before designing on it."
        )
        return survey, [*notes, info("survey-one-hole", message)]

    sd = float(logs.std(ddof=1)) if logs[0] < logs[-1] else 0.0
    strays = statistics.outliers(logs)
    survey = replace(
        survey,
        geometric_mean=_geometric_mean(logs, options),
        sd_ln=sd,
        log_normal_p=statistics.normality_p(logs),
        outliers=tuple(positive[index].hole.name for index in strays),
        wanted_precision=options.precision,
        holes_needed=max(statistics.holes_for(options.precision, sd, options.confidence) - n, 0),
    )
    notes += _spread_notes(survey) + _outlier_notes(positive, logs, strays)
    return survey, notes


def location_notes(members: Sequence[Member], options: Options) -> list[Note]:
    """A note if holes share coordinates, with the limits if each spot counted once."""
    by_spot = defaultdict(list)
    for member in members:
        hole = member.hole
        if member.k > 0:
            spot = hole.name if hole.x is None or hole.y is None else (hole.x, hole.y)
            by_spot[spot].append(math.log(member.k))
    shared = [len(logs) for logs in by_spot.values() if len(logs) > 1]
    if not shared:
        return []
    message = (
        f"{sum(shared)} holes share their coordinates with another, and each counts as a hole. "
        "Neighbours are alike, so the limits may be too narrow."
    )
    if len(by_spot) > 1:
        mean = _geometric_mean(np.array([fmean(logs) for logs in by_spot.values()]), options)
        message += (
            f" With each of the {len(by_spot)} spots counted once, they are "
            f"{k_range(mean.lower or 0, mean.upper or 0)}."
        )
    return [info("survey-shared-coordinates", f"{message} Give repeats in one hole one name.")]


def _geometric_mean(logs: Array, options: Options) -> Estimate:
    n = len(logs)
    se = float(logs.std(ddof=1)) / math.sqrt(n)
    return log_t_estimate(math.exp(logs.mean()), se, n - 1, options.confidence, _METHOD)


def _zero_notes(members: Sequence[Member]) -> list[Note]:
    zeros = [f'"{member.hole.name}"' for member in members if member.k == 0]
    if not zeros:
        return []
    effect = (
        "It counts in the arithmetic mean and the median, but the geometric mean describes only "
        "the other holes, and overstates the field's K."
        if len(zeros) < len(members)
        else "There is no geometric mean."
    )
    message = (
        f"K is zero in {len(zeros)} of {len(members)} holes: {listed(zeros, _NAMED)}. Zero has no "
        f"logarithm. {effect} Enter the smallest K that the test could have shown, or test again."
    )
    return [warning("survey-zero-k", message)]


def _method_notes(members: Sequence[Member]) -> list[Note]:
    counts = Counter(member.hole.method for member in members)
    if not (counts["auger"] and counts["inversed"]):
        return []
    message = (
        f"This survey mixes auger holes ({counts['auger']}), which test the soil below the water "
        f"table, with inversed holes ({counts['inversed']}), which test the soil above it. "
        "A design should rest on a group that holds one kind."
    )
    return [info("survey-mixed-methods", message)]


def _spread_notes(survey: Survey) -> list[Note]:
    notes = []
    if survey.sd_ln == 0:
        message = (
            f"All {survey.n} holes have exactly the same K, so the limits have no width. "
            "Check that one value was not copied down."
        )
        notes.append(warning("survey-no-scatter", message))
    if survey.holes_needed and survey.wanted_precision:
        rough = " So few holes fix the scatter poorly: count again." if survey.n < _FEW else ""
        message = (
            f"To bring the limits within {percent(survey.wanted_precision)} of the geometric mean, "
            f"add about {survey.holes_needed} to these {survey.n} holes.{rough}"
        )
        notes.append(info("survey-more-holes", message))
    if survey.log_normal_p is not None and survey.log_normal_p < SIGNIFICANCE:
        message = (
            f"K is not log-normal ({p_value(survey.log_normal_p)}). The holes may lie in different "
            "soils: see the log-probability plot, and group them if so."
        )
        notes.append(info("survey-not-log-normal", message))
    return notes


def _outlier_notes(positive: Sequence[Member], logs: Array, strays: list[int]) -> list[Note]:
    if not strays:
        return []
    names = [f'"{positive[i].hole.name}" ({metres_a_day(positive[i].k)})' for i in strays]
    without = math.exp(np.delete(logs, strays).mean())
    message = (
        f"Far from the other holes: {listed(names, _NAMED)}. They stay in the survey; without "
        f"them the geometric mean would be {metres_a_day(without)}, not "
        f"{metres_a_day(math.exp(logs.mean()))}. Check for a slip, or for another soil."
    )
    return [warning("survey-outliers", message)]
