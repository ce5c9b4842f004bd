"""Which pieces of the Drains tables make one plot, and what it is called."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import PurePath

import numpy as np

from kfield.loaders.ledger import Floats, quoted
from kfield.loaders.plots.pieces import Piece
from kfield.loaders.values.subjects import Roster, name_in_titles, name_within
from kfield.notes import info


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
    groups: dict[str, Group] = {}
    for piece, given in zip(pieces, named, strict=True):
        name = given or _name_from_surroundings(piece, roster, files)
        group = groups.setdefault(name, Group(name, bool(given) or name in known))
        group.is_named |= bool(given)
        group.pieces.append(piece)
    found = _join_halves(_join_overlapping(list(groups.values())))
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


def _name_from_surroundings(piece: Piece, roster: Roster, files: dict[str, set[str]]) -> str:
    """The name in a heading, a sheet's name or a file's; "" if none has one."""
    sheet = piece.table.sheet
    stem, own = PurePath(sheet.file).stem, name_within(sheet.name)
    title = name_in_titles(piece.table, "plot")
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


_DEFAULT_SHEETS = ("sheet", "feuil", "feuille", "hoja", "planilha", "folha", "tabelle", "blad")


def _join_overlapping(groups: list[Group]) -> list[Group]:
    """Join unnamed records that share readings, as two downloads of one logger do."""
    unnamed = [group for group in groups if not group.is_named]
    if not 1 < len(unnamed) <= 60:
        return groups
    kept: list[Group] = []
    for group in groups:
        twins = (k for k in kept if not k.is_named and not group.is_named and _overlap(k, group))
        if twin := next(twins, None):
            _absorb(twin, group, "repeats readings of")
        else:
            kept.append(group)
    return kept


def _overlap(first: Group, second: Group) -> bool:
    one, other = first.pieces[-1], second.pieces[0]
    if one.times is None or other.times is None or one.measured.keys() != other.measured.keys():
        return False
    shared, here, there = np.intersect1d(one.times, other.times, return_indices=True)
    if not one.measured or len(shared) in (0, max(len(one.times), len(other.times))):
        return False
    same = np.ones(len(shared), bool)
    for side, measured in one.measured.items():
        same &= (measured.values[here] == other.measured[side].values[there]) & (
            measured.values[here] != 0
        )
    return bool(same.mean() > 0.5)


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
    taken = {group.name for group in groups}
    for group in groups:
        if not group.name:
            sheets = list(dict.fromkeys(p.table.sheet for p in group.pieces if "q" in p.sides))
            sheet = (sheets or [group.pieces[0].table.sheet])[0]
            name = sheet.name if len(sheets) < 2 else PurePath(sheet.file).stem
            group.name = name if name not in taken else f"{name} ({sheet.file})"
