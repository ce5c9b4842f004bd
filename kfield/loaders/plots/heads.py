"""Discharges as depths per time, and water levels as heads above the drains."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np

from kfield.loaders.ledger import Floats, groups, quoted
from kfield.loaders.plots.geometry import Geometry
from kfield.loaders.plots.pieces import Source
from kfield.loaders.plots.plausible import check_levels, check_rates
from kfield.loaders.plots.record import Record
from kfield.notes import InputError, info, refusal, warning

_CLEAR = 0.3  # the least rank correlation with the flow that tells a head from a depth
_MOST_VOTES = 50
_DEPTHS = ("water_table_depth", "water_table_depth_at_drain")


class Converter:
    """One column has one meaning, so all the plots in it have a say in what that is."""

    def __init__(self, sources: Sequence[Source], records: Iterable[Record]) -> None:
        self._sources = sources
        self._trends: dict[int, list[tuple[float, int]]] = defaultdict(list)
        for record in records:
            for side in record.measured.keys() - {"q"}:
                levels = record.measured[side]
                for index, rows in groups(levels.source):
                    if len(self._trends[index]) < _MOST_VOTES:
                        trend = _trend(record.measured["q"].values[rows], levels.values[rows])
                        self._trends[index].append(trend)

    def converted(self, record: Record, side: str, geometry: Geometry) -> Floats:
        """A quantity of a record, as q, h or he."""
        measured = record.measured[side]
        result = np.empty(len(record))
        for index, rows in groups(measured.source):
            values, source = measured.values[rows], self._sources[index]
            if side == "q":
                result[rows] = _rates(source, values, geometry)
            else:
                sense = _sense(source, self._direction(index), values, geometry)
                result[rows] = _heads(source, sense, values, geometry)
        return result

    def _direction(self, index: int) -> int:
        """1 if a column clearly rises with the flow, -1 if it clearly falls, and else 0."""
        votes = self._trends[index]
        count = max(1, sum(rows for _, rows in votes))
        trend = sum(trend * rows for trend, rows in votes) / count
        return int(np.sign(trend)) if abs(trend) >= np.clip(1.6 / count**0.5, _CLEAR, 0.9) else 0


def _sense(source: Source, direction: int, values: Floats, geometry: Geometry) -> str:
    """Whether a column holds a "head", a "depth", an "elevation" or a "negative depth"."""
    field, is_negative = source.field, bool(np.mean(values < 0) > 0.8)
    stated = "elevation" if field.role == "water_table_elevation" else "head"
    if field.role in _DEPTHS:
        stated = "negative depth" if is_negative else "depth"
    is_contrary = direction == (1 if stated == "depth" else -1)
    # "H" is a head to some and a depth to others, and a bare "Depth" may be that over a weir.
    is_loose = not field.is_forced and (field.header.name == "H" or field.header.term == "depth")
    if not field.role.startswith("level") and not (is_loose and is_contrary):
        if is_contrary and field.role != "entrance_head":
            _warn_contrary(source, stated)
        if stated == "negative depth":
            field.infer("negative below the surface")
        return stated
    if not direction or field.role in _DEPTHS or (direction < 0 and is_negative):
        raise _unclear(source, bool(direction))
    sense = _rising_sense(values, geometry, is_negative) if direction > 0 else "depth"
    moves = "rises" if direction > 0 else "falls"
    if field.read_as is None:
        message = (
            f"{quoted(field.header.text)} {moves} as the flow rises, so it is read as "
            f"{_MEANINGS[sense]}. If it is something else, say so with --column."
        )
        source.table.ledger.add(info("level-inferred", message, source.table.place_of(field)))
    field.read_as = _ROLES[sense][field.role == "level_at_drain"]
    field.infer(f"{_MEANINGS[sense]}, as it {moves} with the flow")
    return sense


def _warn_contrary(source: Source, stated: str) -> None:
    table, field = source.table, source.field
    other = "head" if stated == "depth" else "water_table_depth"
    message = (
        f"{quoted(field.header.text)} is read as {_MEANINGS[stated]}, as its header says, but then "
        f"the flow is highest when the water table is lowest. "
        f"If it is a {other.replace('_', ' ')}, pass {table.option_for(field, role=other)}."
    )
    table.ledger.add_once(warning("level-against-flow", message, table.place_of(field)))


_ROLES = {  # midway, and at the drain
    "head": ("head", "entrance_head"),
    "depth": _DEPTHS,
    "negative depth": _DEPTHS,
    "elevation": ("water_table_elevation", "level_at_drain"),
}
_MEANINGS = {
    "head": "a head above the drains",
    "depth": "a depth below the surface",
    "negative depth": "a level from the surface, negative below it",
    "elevation": "an elevation above a datum",
}


def _trend(flow: Floats, level: Floats) -> tuple[float, int]:
    """The rank correlation while the drains run, and the number of rows behind it."""
    flowing = np.flatnonzero(flow > 0)
    flowing = flowing[:: max(1, len(flowing) // 5000)]
    if len(flowing) < 3 or np.ptp(flow[flowing]) == 0 or np.ptp(level[flowing]) == 0:
        return 0.0, 0
    ranks = [np.sort(each).searchsorted(each) for each in (flow[flowing], level[flowing])]
    return float(np.ravel(np.corrcoef(ranks))[1]), len(flowing)


def _rising_sense(values: Floats, geometry: Geometry, is_negative: bool) -> str:
    middle, drain = float(np.median(values)), geometry.drain_elevation
    if drain is not None and -0.5 < middle - drain < (geometry.drain_depth or 2.5):
        return "elevation"
    if is_negative:
        return "negative depth"
    is_high = values.min() > (geometry.drain_depth or 3) and np.ptp(values) < 3
    return "elevation" if is_high else "head"


def _unclear(source: Source, is_clear: bool) -> InputError:
    table, field = source.table, source.field
    at_drain = field.role == "level_at_drain"
    roles = ("entrance_head", _DEPTHS[1]) if at_drain else ("head", _DEPTHS[0])
    head, depth = (table.option_for(field, role=role) for role in roles)
    moves = (
        "its sign and its movement with the flow disagree"
        if is_clear
        else "it hardly moves with the flow"
    )
    return refusal(
        "level-unclear",
        f"{quoted(field.header.text)} could be a head or a depth, and {moves}. "
        f"Pass {head} or {depth}.",
        table.place_of(field),
    )


def _rates(source: Source, values: Floats, geometry: Geometry) -> Floats:
    if source.is_volume and geometry.area and not geometry.drain_length:
        values = values / geometry.area
        source.field.infer("divided by the area")
    elif source.is_volume:
        if geometry.drain_length is None or geometry.spacing is None:
            lacking = "drain length" if geometry.drain_length is None else "spacing"
            raise _lacking(source, "is a volume per time", lacking)
        values = values / (geometry.spacing * geometry.drain_length)
        source.field.infer("divided by the spacing and the drain length")
    check_rates(source.table, source.field, values, source.is_volume)
    return values


def _heads(source: Source, sense: str, values: Floats, geometry: Geometry) -> Floats:
    table, field = source.table, source.field
    if sense == "elevation":
        if geometry.drain_elevation is None:
            raise _lacking(source, "is an elevation", "drain elevation")
        heads = values - geometry.drain_elevation
        if abs(middle := float(np.median(heads))) > 2 + (geometry.drain_depth or 4):
            raise refusal(
                "implausible-unit",
                f"These elevations lie about {abs(middle):.3g} m from the drain's, which is not "
                "plausible. Check that both have the right unit and the same datum.",
                table.place_of(field),
            )
        field.infer("less the drain elevation")
        return heads
    check_levels(table, field, values, geometry.drain_depth)
    if sense == "head":
        return values
    if geometry.drain_depth is None:
        raise _lacking(source, "is measured from the surface", "drain depth")
    return geometry.drain_depth + (values if sense == "negative depth" else -values)


def _lacking(source: Source, cause: str, needed: str) -> InputError:
    flag = needed.replace(" ", "-")
    option = "Add it" if needed == "drain elevation" else f"Pass --{flag}, or add it"
    return refusal(
        "plot-lacks-value",
        f"{quoted(source.field.header.text)} {cause}, so the {needed} is needed. "
        f"{option} to the Plots table.",
        source.table.place_of(source.field),
    )
