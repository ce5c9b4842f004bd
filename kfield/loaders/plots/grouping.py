"""Which pieces of the Drains tables make one plot, and what it is called."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import PurePath

import numpy as np

from kfield.loaders.ledger import Floats, quoted
from kfield.loaders.plots.likeness import are_rivals, is_copy, overlap
from kfield.loaders.plots.pieces import Piece
from kfield.loaders.values.subjects import (
    Roster,
    name_in_titles,
    name_within,
    own_titles,
)
from kfield.notes import info, warning
from kfield.phrases import unused_name

_MOST_COMPARED = 60  # Tables are compared in pairs, so not in a study of hundreds.
_DEFAULT_SHEETS = ("sheet", "feuil", "feuille", "hoja", "planilha", "folha", "tabelle", "blad")


@dataclass(eq=False)
class Group:
    """`is_named` if a column, a label or the Plots table gives the name, and not just a sheet."""

    name: str
    is_named: bool
    pieces: list[Piece] = field(default_factory=list)

    @property
    def sides(self) -> set[str]:
        return {side for piece in self.pieces for side in piece.sides}

    @property
    def is_whole(self) -> bool:
        return {"q", "h"} <= self.sides


def group_pieces(pieces: Sequence[Piece], declared: Sequence[str]) -> list[Group]:
    """The plots, in the order of their readings. `declared` are the Plots table's names."""
    roster, known = Roster(), set(declared)
    for name in declared:
        roster.declare(name)
    named = [piece.name and roster.enter(piece.name) for piece in pieces]
    files = _files_by_sheet_name(pieces)
    titles = own_titles(list(dict.fromkeys(piece.table for piece in pieces if not piece.name)))
    groups: dict[str, Group] = {}
    for piece, given in zip(pieces, named, strict=True):
        name = given or _name_from_surroundings(piece, roster, files, titles.get(piece.table))
        group = groups.setdefault(name, Group(name, bool(given) or name in known))
        group.is_named |= bool(given)
        group.pieces.append(piece)
    found = [part for group in _without_copies(list(groups.values())) for part in _parted(group)]
    found = _join_halves(_join_overlapping(found))
    _adopt_declared(found, declared)
    _name_the_nameless(found)
    return found


def _files_by_sheet_name(pieces: Sequence[Piece]) -> dict[str, set[str]]:
    """For each name that sheets suggest, the files that hold a whole table under it."""
    files = defaultdict(set)
    for piece in pieces:
        if not piece.name:
            sheet = piece.table.sheet
            for side in piece.sides:
                files[f"{side} {name_within(sheet.name)}"].add(sheet.file)
    return files


def _name_from_surroundings(
    piece: Piece, roster: Roster, files: dict[str, set[str]], own_title: str | None
) -> str:
    """The name in a heading, a sheet's name or a file's; "" if none has one."""
    sheet = piece.table.sheet
    stem, own = PurePath(sheet.file).stem, name_within(sheet.name)
    if len(sheet.name) == 1 and {"q", "h"} <= piece.sides:
        own = sheet.name  # Among sheets A to Z, H is a plot.
    title = name_in_titles(piece.table, "plot") or own_title
    nearest = piece.table.block.titles[:1]
    for text in (title, *nearest, sheet.name, own, stem, name_within(stem)):
        if text and (known := roster.find(text)):
            return known
    if title:
        return roster.enter(title)
    is_default = own.rstrip("0123456789 ").casefold() in ("", *_DEFAULT_SHEETS)
    if is_default and any(len(files[f"{side} {own}"]) > 1 for side in piece.sides):
        own = name_within(stem)
    return own and roster.enter(own)


def _without_copies(groups: list[Group]) -> list[Group]:
    """Drop nameless tables that repeat other readings, as the data of a chart do."""
    nameless = next((group for group in groups if not group.name), None)
    if nameless is None or len(groups) + len(nameless.pieces) > _MOST_COMPARED:
        return groups
    originals = [piece for group in groups if group.name for piece in group.pieces]
    for piece in sorted(nameless.pieces, key=lambda each: (each.times is None, -len(each.rows))):
        if original := next((other for other in originals if is_copy(piece, other)), None):
            message = f"The table repeats readings of {original.table.place.cell}, and is not used."
            piece.table.ledger.add(info("table-repeated", message, piece.table.place))
            piece.table.kind = None
            nameless.pieces.remove(piece)
        else:
            originals.append(piece)
    return [group for group in groups if group.pieces]


def _parted(group: Group) -> list[Group]:
    """Unnamed tables with other readings on the same days, or their own labels, are other plots."""
    wholes = [piece for piece in group.pieces if {"q", "h"} <= piece.sides]
    if group.is_named or not 1 < len(wholes) == len(group.pieces) <= _MOST_COMPARED:
        return [group]
    parts: list[Group] = []
    for piece in wholes:
        fits = (part for part in parts if not any(are_rivals(piece, p) for p in part.pieces))
        if part := next(fits, None):
            part.pieces.append(piece)
        else:
            parts.append(Group(group.name, False, [piece]))
    for table in (part.pieces[0].table for part in parts[1:] if part.pieces[0].times is not None):
        message = (
            f"The table has no plot name, and disagrees with that at {wholes[0].table.place.cell}, "
            "so it is taken as another plot. Give both a name to settle this."
        )
        table.ledger.add(warning("tables-parted", message, table.place))
    return parts


def _join_overlapping(groups: list[Group]) -> list[Group]:
    """Join unnamed records that share readings, as two downloads of one logger do."""
    if not 1 < sum(not group.is_named for group in groups) <= _MOST_COMPARED:
        return groups
    kept: list[Group] = []
    for group in groups:
        unnamed = [other for other in kept if not other.is_named and not group.is_named]
        twins = (k for k in unnamed if any(overlap(p, group.pieces[0]) for p in k.pieces))
        if twin := next(twins, None):
            _absorb(twin, group, "repeats readings of")
        else:
            kept.append(group)
    return kept


def _join_halves(groups: list[Group]) -> list[Group]:
    """Put flow and levels together where their names differ but only one match is possible."""
    halves = [group for group in groups if not group.is_whole]
    flows = [group for group in halves if "q" in group.sides]
    levels = [group for group in halves if "h" in group.sides]
    wholes = [group for group in groups if group.is_whole]
    if flows and levels and _is_one_record(flows) and _is_one_record(levels):
        if wholes and flows[0].is_named and levels[0].is_named:
            return groups
        joined = [*flows, *levels]
    elif len(wholes) == 1:
        joined = wholes
    else:
        return groups
    joined += [group for group in halves if group.sides == {"he"} and not group.is_named]
    target = next((group for group in joined if group.is_named), joined[0])
    for group in joined:
        if group is not target:
            _absorb(target, group, "is paired with")
    return [group for group in groups if group is target or group not in joined]


def _is_one_record(groups: list[Group]) -> bool:
    """Whether these follow each other in time, and so can be one logger's."""
    if len(groups) == 1:
        return True
    spans = []
    for group in groups:
        times = [_known(piece.times) for piece in group.pieces if piece.times is not None]
        every = np.concatenate([np.empty(0), *times])
        if group.is_named or not len(every):
            return False
        spans.append((every.min(), every.max()))
    return bool(np.all(np.diff(np.ravel(sorted(spans))) >= 0))


def _known(times: Floats) -> Floats:
    return times[np.isfinite(times)]


def _absorb(target: Group, group: Group, relation: str) -> None:
    if group.name and target.name:
        message = f"{quoted(group.name)} {relation} {quoted(target.name)}, so they are one plot."
        table = group.pieces[0].table
        table.ledger.add(info("tables-joined", message, table.place))
    target.pieces += group.pieces


def _adopt_declared(groups: list[Group], declared: Sequence[str]) -> None:
    """Readings without a name belong to the Plots table's only plot."""
    wholes = [group for group in groups if group.is_whole] or groups
    if len(declared) == 1 and len(wholes) == 1 and not wholes[0].is_named:
        wholes[0].name, wholes[0].is_named = declared[0], True


def _name_the_nameless(groups: list[Group]) -> None:
    """A plot with no name takes its sheet's, or its file's if it has a sheet for each period."""
    taken = {group.name for group in groups if group.is_named}
    is_a_sheet_each = all(len({p.table.sheet.name for p in group.pieces}) == 1 for group in groups)
    for group in groups:
        if group.is_named:
            continue
        flows = [piece.table.sheet for piece in group.pieces if "q" in piece.sides]
        sheet = (flows or [group.pieces[0].table.sheet])[0]
        is_spread = any(other.name != sheet.name for other in flows)
        base = group.name or (PurePath(sheet.file).stem if is_spread else sheet.name)
        if is_a_sheet_each and base == name_within(sheet.name):
            base = sheet.name
        group.name = unused_name(base, taken)
        taken.add(group.name)
