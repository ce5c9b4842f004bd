"""Which of the known tables a block is, judged by its headers and, in doubt, by its company."""

from collections import Counter
from collections.abc import Sequence

import numpy as np
import pandas as pd

from kfield.loaders.cells import Column, Kind
from kfield.loaders.layout.block import Block
from kfield.loaders.layout.context import contexts
from kfield.loaders.vocabulary.datetext import take_apart
from kfield.loaders.vocabulary.ends import find_ends
from kfield.loaders.vocabulary.tables import CRITERION_TERMS, FLOW_TERMS, SERIES_TERMS, TIME_TERMS
from kfield.loaders.vocabulary.terms import name_after, term_of, words

_LEVELS = (SERIES_TERMS - FLOW_TERMS) | {"drawdown"}
_HOLE_GEOMETRY = frozenset({"radius", "diameter", "hole_depth"})
_PLOT_GEOMETRY = frozenset(
    {"spacing", "drain_depth", "drain_radius", "drain_diameter", "drain_length", "drain_elevation"}
)
_HOLE_WORDS = ("auger", "hole", "porchet", "tariere", "barren", "trado", "bohrloch", "boorgat")
_PERIOD_UNITS = ("mo", "month", "yr", "year", "y", "a")
_PERIOD_WORDS = ("monthly", "annual", "yearly", "seasonal", "mensu", "annuel", "anual",
                 "monat", "jahres", "maand", "summary")  # fmt: skip
_TIMED_LEVELS = "levels"  # which may be a plot's or a hole's


def kind_of(block: Block) -> str | None:
    """The table that these headers make. Times with water levels are left to `settle_kinds`."""
    terms, hint = block.terms, term_of(block.sheet.name)
    if "thickness" in terms and terms & {"k", "source"}:
        return "Layers"
    if _is_design(terms, hint):
        return "Design"
    if terms & FLOW_TERMS and terms & (_LEVELS | TIME_TERMS):
        return "Drains"
    if _has_timed_levels(block) and not _has_a_test_per_row(block):
        return _TIMED_LEVELS
    if terms & _PLOT_GEOMETRY or ("l" in terms and not terms & {"k", "hole"}):
        return "Plots"
    if "k" in terms:
        return "K values"
    if terms & _HOLE_GEOMETRY or (
        "hole" in terms and terms & {"method", "depth", "water_table_depth", "group", "x"}
    ):
        return "Holes"
    if "plot" in terms and terms & {"barrier_depth", "regime", "procedure", "area"}:
        return "Plots"
    return "Drains" if terms & FLOW_TERMS and len(terms) > 1 else None


def _is_design(terms: set[str], hint: str | None) -> bool:
    if "date" in terms or len(terms) < 2:
        return False
    if "discharge" in terms and "source" not in terms and hint != "design":
        return False
    if "design" in terms or ("source" in terms and terms & CRITERION_TERMS):
        return True
    return hint == "design" and bool(terms & {"source", *CRITERION_TERMS})


def _has_timed_levels(block: Block) -> bool:
    """Whether the rows are readings, and not a list of holes or plots with a date each."""
    terms = block.terms
    is_clocked = bool(terms & {"time", "clock"})
    levels = terms & _LEVELS if is_clocked else terms & _LEVELS - {"depth"}
    if is_clocked and "y" in terms and "x" not in terms:
        return "k" not in terms
    if not terms & TIME_TERMS:
        return False
    if not terms & {"k", "method", *_HOLE_GEOMETRY, *_PLOT_GEOMETRY}:
        return bool(terms & _LEVELS)
    if (
        not is_clocked
        and terms & {"k", "method", *_HOLE_GEOMETRY}
        and levels <= {"water_table_depth", "water_table"}
    ):
        return False
    return bool(levels) and not _has_a_row_per_name(block)


def _has_a_test_per_row(block: Block) -> bool:
    """Whether each row has a first level of its own, and not the h0 of one series of readings."""
    ends = find_ends(block.headers) if block.terms & _HOLE_GEOMETRY else {}
    if not ends:
        return False
    first, last = (block.body(at).contents() for at in ends)
    if len(first) < 0.7 * len(last):
        return False
    return len(pd.unique(first)) > 0.5 * len(pd.unique(last))


def _has_a_row_per_name(block: Block) -> bool:
    at = block.column_of("hole", "plot", "site")
    if at is None:
        return False
    return len(pd.unique(block.body(at).contents())) > 0.7 * _count_rows(block)


def settle_kinds(blocks: Sequence[Block], kinds: list[str | None]) -> list[str | None]:
    """Decide the tables that depend on what else the study holds."""
    has_flow = any(k == "Drains" and _count_rows(b) for b, k in zip(blocks, kinds, strict=True))
    has_holes = any(k == "Holes" and _count_rows(b) for b, k in zip(blocks, kinds, strict=True))
    pairs = [
        (block, _of_levels(block, has_flow, has_holes) if kind == _TIMED_LEVELS else kind)
        for block, kind in zip(blocks, kinds, strict=True)
    ]
    tested = {block.sheet.file for block, kind in pairs if kind == "Hole readings"}
    measured = {block.sheet for block, kind in pairs if kind in ("Drains", "Hole readings")}
    has_daily = any(kind == "Drains" and not _is_periodic(block) for block, kind in pairs)
    drains = sorted((block for block, kind in pairs if kind == "Drains"), key=_count_rows)
    longest = {block.sheet: block for block in drains}
    studied = Counter(kind for block, kind in pairs if _count_rows(block))
    settled: list[str | None] = []
    for block, kind in pairs:
        if kind == "K values" and block.terms & _HOLE_GEOMETRY and block.sheet.file in tested:
            kind = "Holes"
        is_unused = (
            (kind == "Drains" and has_daily and _is_periodic(block))
            or (kind == "Drains" and _is_side_table(block, longest[block.sheet]))
            or (kind == "K values" and _is_worked_out(block, block.sheet in measured, studied))
            or (kind == "Layers" and not studied["Design"] and "design" not in block.terms)
        )
        settled.append(None if is_unused else kind)
    return settled


def _is_worked_out(block: Block, is_beside_readings: bool, studied: Counter[str | None]) -> bool:
    """Whether a table of K is the user's own result from other tables, and not a survey."""
    if block.terms & {"hole", "site"}:
        return False
    headers = block.headers.values()
    said = {word for header in headers if header.term == "k" for word in words(header.text)}
    said.update(words(" ".join([*block.titles[:1], block.sheet.name])))
    has_others = studied["K values"] > 1 or studied["Hole readings"] or studied["Drains"]
    if has_others and said & {"mean", "average", "median", "summary", "statistics"}:
        return True
    if studied["Drains"] and any(header.other and "/" in header.name for header in headers):
        return True  # beside q/h
    return is_beside_readings and "name" not in block.terms


def _is_periodic(block: Block) -> bool:
    """Whether a table sums up months or years."""
    units = [words(h.unit_text or "") for h in block.headers.values() if h.term in FLOW_TERMS]
    if units and all(unit and unit[-1] in _PERIOD_UNITS for unit in units):
        return True
    if block.terms & {"month", "year"} and not block.terms & {"date", "day", "time"}:
        return True
    said = [words(text) for text in (*block.titles[:1], block.sheet.name)]
    if not any(word.startswith(_PERIOD_WORDS) for text in said for word in text):
        return False
    return not any("daily" in text or "hourly" in text for text in said)


def _is_side_table(block: Block, longest: Block) -> bool:
    """Whether a short table beside a dated record only sums it up, by month or otherwise."""
    if block.terms & {"plot", "site", "time"} or block.labels or "date" not in longest.terms:
        return False
    if _count_rows(block) * 3 >= _count_rows(longest):
        return False
    at = block.column_of("date")
    if at is None:
        return not any(name_after("plot", title) for title in block.titles)
    return _are_months(block.body(at))


def _are_months(dates: Column) -> bool:
    """Whether each date is a month or a year after the last."""
    if len(dates.rows) < 2:
        return False
    if np.any(dates.kinds != Kind.TEXT):
        return bool(np.isin(np.diff(dates.numbers), (28, 29, 30, 31, 365, 366)).all())
    parts = take_apart(dates.texts)
    orders = [(parts.first, parts.second), (parts.second, parts.first)][: 2 - parts.ordered.any()]
    return any(
        np.all(day == 1) and np.all(np.diff(month) % 12 == 1) and month.max() <= 12
        for day, month in orders
    )


def _count_rows(block: Block) -> int:
    return max(len(block.body(at).rows) for at in block.headers)


def _of_levels(block: Block, has_flow: bool, has_holes: bool) -> str:
    return "Hole readings" if _is_of_hole(block, has_flow, has_holes) else "Drains"


def _is_of_hole(block: Block, has_flow: bool, has_holes: bool) -> bool:
    described = block.terms | {label.header.term for label in block.labels}
    if described & {"hole_depth", "radius", "drawdown"}:
        return True
    if "plot" in block.terms and "hole" not in described:
        return False
    if "date" in block.terms and has_flow and not ("hole" in described and has_holes):
        return False
    said = [word for text in contexts(block) for word in words(text)]
    if described & {"hole", "method", "run"} or any(word.startswith(_HOLE_WORDS) for word in said):
        return True
    if has_holes and not has_flow:
        return True
    return (has_holes or not has_flow) and not _has_dates(block)


def _has_dates(block: Block) -> bool:
    at = block.column_of("time")
    is_dated = at is not None and block.body(at).kinds[-1] == Kind.DATE
    return bool(is_dated or block.terms & {"date", "day"})
