"""Holes whose K was worked out elsewhere."""

import math
from collections.abc import Iterable, Sequence

from kfield.analysis.holes.repeats import combine, disagreement_notes
from kfield.analysis.holes.wording import metres_a_day
from kfield.estimate import Estimate
from kfield.fielddata import HoleData, KnownK, Site
from kfield.notes import Note, error, info
from kfield.phrases import unused_name
from kfield.quantities import QUANTITIES
from kfield.results.holes import Hole, HoleTextbook


def sort_known(
    holes: Sequence[HoleData], known: Sequence[KnownK]
) -> tuple[dict[str, Site], dict[str, list[KnownK]], list[Note]]:
    """The sites that rows add to measured holes, and the other rows by their hole's unique name.

    Rows of one name are one hole, unless they name different groups.
    """
    measured = {hole.name: hole.site for hole in holes}
    first_group = {name: site.group for name, site in measured.items() if site.group is not None}
    for row in known:
        if row.site.group is not None:
            first_group.setdefault(row.name, row.site.group)
    by_hole: dict[tuple[str, str | None], list[KnownK]] = {}
    for row in known:
        group = first_group.get(row.name) if row.site.group is None else row.site.group
        by_hole.setdefault((row.name, group), []).append(row)

    taken = {*measured, *(row.name for row in known)}
    sites, rows_by_name, notes = {}, {}, []
    for (name, group), rows in by_hole.items():
        if group != first_group.get(name):
            unique = unused_name(f"{name} ({group})", taken)
            taken.add(unique)
            rows_by_name[unique] = rows
            note = info(
                "hole-renamed",
                f'"{name}" also names a hole in group "{first_group[name]}". This one is taken '
                "as another hole. If it is a repeat, give it the same group.",
                rows[0].place,
            )
            notes.append(note.about("hole", unique))
        elif name in measured:
            sites[name] = _merged([measured[name], *(row.site for row in rows)])
            note = info(
                "hole-known-and-measured",
                f"This hole has readings, so the K given for it, {metres_a_day(rows[0].k)}, is "
                "not used. If it is another hole, give it another name.",
                rows[0].place,
            )
            notes.append(note.about("hole", name))
        else:
            rows_by_name[name] = rows
    return sites, rows_by_name, notes


def known_hole(name: str, rows: Sequence[KnownK], confidence: float) -> tuple[Hole, list[Note]]:
    """One hole from the rows that give its K."""
    site = rows[0].site if len(rows) == 1 else _merged(row.site for row in rows)
    where = (site.group, site.texture, site.x, site.y)
    for row in rows:
        if refused := _refusal(row):
            return Hole(name, "refused", "known", *where), [refused]
    k = combine([Estimate(abs(float(row.k)), method="known") for row in rows], confidence)
    notes = []
    if len(rows) > 1:
        place = rows[1].place
        notes = [
            info("hole-repeats", f"{len(rows)} rows name this hole, and count as one.", place),
            *disagreement_notes([row.k for row in rows], place),
        ]
    return Hole(name, "ok", "known", *where, k=k, textbook=HoleTextbook(k)), notes


def _refusal(row: KnownK) -> Note | None:
    if row.k < 0:
        return error(
            "hole-negative-k",
            f"A K of {metres_a_day(row.k)} is negative, which no soil is. Correct it, or empty "
            "the cell if it stands for a missing value.",
            row.place,
        )
    if math.isnan(row.k) or row.k > QUANTITIES["k"].highest:
        return error(
            "hole-implausible",
            f"A K of {metres_a_day(row.k)} is not plausible for a soil. Check its unit.",
            row.place,
        )
    return None


def _merged(sites: Iterable[Site]) -> Site:
    """The first value that any of the sites gives for each field."""
    given = [vars(site) for site in sites][::-1]
    return Site(
        **{key: value for site in given for key, value in site.items() if value is not None}
    )
