"""From the K of many holes to a representative K: overall, by group and by layer."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from kfield.analysis.holes.wording import metres_a_day
from kfield.analysis.surveys import statistics
from kfield.analysis.surveys.summary import Member, location_notes, summarise
from kfield.notes import Note, about, info
from kfield.options import Options
from kfield.phrases import p_value, unused_name
from kfield.results.holes import ALL_HOLES, LOWER_LAYER, SIGNIFICANCE, Hole, Survey


def analyse_surveys(holes: Sequence[Hole], options: Options) -> tuple[list[Survey], list[Note]]:
    """The survey "all", one for each group, and the same for the lower layer of deepened holes."""
    upper, lower = _members(holes, options.textbook)
    if not upper:
        return [], []
    groups = _by_group(upper)
    sets = {ALL_HOLES: upper}
    notes = location_notes(upper, options)
    names = {group: group for group in groups}
    if ALL_HOLES in groups and len(groups[ALL_HOLES]) < len(upper):
        name = names[ALL_HOLES] = unused_name(f"{ALL_HOLES} (group)", groups)
        message = f'"{ALL_HOLES}" is the survey of every hole, so that group is called "{name}".'
        notes.append(info("survey-renamed", message))
    sets |= {names[group]: members for group, members in groups.items()}
    if lower:
        by_group = {names[group]: members for group, members in _by_group(lower).items()}
        for name, members in ({ALL_HOLES: lower} | by_group).items():
            sets[unused_name(name + LOWER_LAYER, sets)] = members

    p, own = _compare(groups)
    notes = about("survey", ALL_HOLES, notes + own)
    surveys = []
    for name, members in sets.items():
        survey, own = summarise(name, members, options)
        surveys.append(replace(survey, groups_differ_p=p) if name == ALL_HOLES else survey)
        # A group that holds every hole would only repeat what is said of them all.
        if not any(members is not whole and members == whole for whole in (sets[ALL_HOLES], lower)):
            notes += about("survey", name, own)
    return surveys, notes


def _members(holes: Sequence[Hole], textbook: bool) -> tuple[list[Member], list[Member]]:
    upper, lower = [], []
    for hole in holes:
        source = hole.textbook if textbook else hole
        if hole.status == "ok" and source.k:
            depth = hole.bottom_depth if hole.interface_depth is None else hole.interface_depth
            upper.append(Member(hole, source.k.value, depth))
            if source.k_lower_layer:
                lower.append(Member(hole, source.k_lower_layer.value, hole.bottom_depth))
    return upper, lower


def _by_group(members: Sequence[Member]) -> dict[str, list[Member]]:
    groups: dict[str, list[Member]] = {}
    for member in members:
        if member.hole.group:
            groups.setdefault(member.hole.group, []).append(member)
    return groups


def _compare(groups: Mapping[str, Sequence[Member]]) -> tuple[float | None, list[Note]]:
    """Whether the groups' geometric means differ by more than chance."""
    positive = {name: [m.k for m in members if m.k > 0] for name, members in groups.items()}
    logs = {name: np.log(values) for name, values in positive.items() if values}
    p = statistics.difference_p(list(logs.values()))
    if p is None:
        return None, []
    if p >= SIGNIFICANCE:
        message = (
            f"The {len(logs)} groups differ no more than chance would make them ({p_value(p)}). "
            "These holes give no reason to design them apart."
        )
        return p, [info("survey-groups-alike", message)]
    means = {name: float(values.mean()) for name, values in logs.items()}
    low, high = min(means, key=means.__getitem__), max(means, key=means.__getitem__)
    message = (
        f"The groups really differ ({p_value(p)}), from {metres_a_day(math.exp(means[low]))} in "
        f'"{low}" to {metres_a_day(math.exp(means[high]))} in "{high}". A design should rest on a '
        "group, not on all holes together."
    )
    return p, [info("survey-groups-differ", message)]
