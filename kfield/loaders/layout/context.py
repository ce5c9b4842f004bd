"""Terms for columns whose headers say too little, from their titles and from what they hold."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import PurePath

import numpy as np
import pandas as pd

from kfield.loaders.cells import Column, Kind
from kfield.loaders.layout.block import Block
from kfield.loaders.layout.scan import find
from kfield.loaders.vocabulary.datetext import take_apart
from kfield.loaders.vocabulary.headers import Header, read_header
from kfield.loaders.vocabulary.tables import (
    FLOW_TERMS,
    KEY_TERMS,
    SERIES_TERMS,
    TIME_TERMS,
    dimensions,
)
from kfield.loaders.vocabulary.terms import FILLERS, SUMMARIES, name_key, term_of, words
from kfield.loaders.vocabulary.unit_text import unit_in

_COUNTERS = {("i",), ("n",), ("record",), ("index",), ("unnamed", "0")}
_SHORT_NAME = re.compile(r"[A-Z]{1,2}(\d*)")


def contexts(block: Block) -> list[str]:
    """The texts that may say what a table is about, the nearest first."""
    return [*block.titles, block.sheet.name, PurePath(block.sheet.file).stem]


def find_dates(block: Block) -> None:
    """Take a column of dates for the date, whatever its header and even if it has none."""
    if block.terms & TIME_TERMS or not block.terms & SERIES_TERMS:
        return
    first, last = min(block.headers), max(block.headers)
    for at in range(first - 1, last + 1):
        header = block.headers.get(at, Header(""))
        if header.term in (None, "name") and _holds_dates(block.body(at)):
            block.headers = dict(
                sorted({**block.headers, at: replace(header, term="date")}.items())
            )
            block.inferred[at] = "it holds dates"
            return


def _holds_dates(column: Column) -> bool:
    sample = column[:: max(1, len(column.rows) // 20)]
    years = take_apart(sample.texts[sample.kinds == Kind.TEXT]).year
    return bool(np.sum(sample.kinds == Kind.DATE) + np.isfinite(years).sum() > len(sample.rows) / 2)


def find_units(block: Block) -> None:
    """Take units from a logger's preamble, where "UNIT: m" stands under each column's name."""
    for below, above in pairwise(block.titles):
        label, _, unit = below.partition(":")
        if term_of(label) == "unit" and unit_in(unit):
            for at, header in block.headers.items():
                if header.text == above and not header.unit_text:
                    block.headers[at] = replace(header, unit_text=unit.strip())


def find_quantities(block: Block, declared: set[str]) -> None:
    """Give a term to columns such as "Measured (cm/d)" or "A", from their title, sheet or unit.

    `declared` holds the keys of the plots and holes that other tables name.
    """
    if not block.terms & TIME_TERMS:
        return
    said = [read_header(text) for text in contexts(block)]
    hints = [header for header in said if header.term in SERIES_TERMS]
    if not hints and any(header.other for header in said[:-1][:1] + said[-2:-1]):
        return  # A sheet of rain, say.
    unnamed = _unnamed(block, declared, bool(hints))
    named = [header.term for at, header in block.headers.items() if at not in unnamed]
    if {"k", "design", "spacing"}.intersection(named):
        return
    stated = {term in FLOW_TERMS for term in named if term in SERIES_TERMS}
    is_wide = sum(not _is_bare(header) for header in unnamed.values()) > 1
    for at, header in unnamed.items():
        is_name = name_key(header.name) in declared or term_of(header.name.split(" ")[0]) == "plot"
        if (stated and not (_is_bare(header) and header.unit)) or (
            is_wide and _is_summary(header) and not is_name
        ):
            continue
        hint = next((hint for hint in hints if _agrees(header, hint.term)), None)
        term = hint.term if hint else None
        is_likely = is_name or _is_bare(header) or (is_wide and not block.terms & {"date", "day"})
        if not hint and header.unit and len(hints) < 2 and is_likely:
            term = next((t for t in ("discharge", "water_depth") if _agrees(header, t)), None)
        if term is None or (term in FLOW_TERMS) in stated:
            continue
        block.inferred[at] = "the quantity follows from " + (
            f'"{hint.text}"' if hint else "its unit"
        )
        units = (each.unit_text for each in [*hints, *said] if each.unit and _agrees(each, term))
        block.headers[at] = replace(
            header,
            term=term,
            owner=None if _is_bare(header) else header.name,
            unit_text=header.unit_text or next(units, None),
            other=False,
        )


def paired_names(blocks: Sequence[Block]) -> set[str]:
    """The keys of unknown headers that have a flow's unit in one place and a level's in another."""
    found = defaultdict(set)
    for block in blocks:
        for header in block.headers.values():
            if header.unit and not header.term and not header.other:
                found[name_key(header.name)].add(header.unit.dimension)
    return {key for key, seen in found.items() if "length" in seen and seen & {"rate", "flow"}}


def drop_wordy_terms(block: Block) -> None:
    """A column of names under "Well" or "Piezometer" holds no levels."""
    for at, header in block.headers.items():
        if header.term == "water_table" and not header.unit_text:
            column = block.body(at)
            if len(column.rows) and not _holds_numbers(column):
                block.headers[at] = replace(header, term=None, owner=None)


def _unnamed(block: Block, declared: set[str], has_hint: bool) -> dict[int, Header]:
    """The columns that may be named after a plot or a hole. Among A to G, H is not a head."""
    others = {at: h for at, h in block.headers.items() if words(h.name) not in _COUNTERS}
    others.pop(next(at for at, header in block.headers.items() if header.term in TIME_TERMS), None)
    shapes = {at: _shape(header) for at, header in others.items()}
    unknown = Counter(shapes[at] for at, header in others.items() if not header.term and shapes[at])
    listed = {at for at, header in others.items() if name_key(header.name) in declared}
    return {
        at: header
        for at, header in others.items()
        if (not header.term and not header.other and _holds_numbers(block.body(at)))
        or (has_hint and len(listed) > 1 and at in listed)
        or (unknown[shapes[at]] >= 3 and header.term not in KEY_TERMS - {"time"})
    }


def _shape(header: Header) -> tuple[bool, str | None] | None:
    match = _SHORT_NAME.fullmatch(header.name)
    return (bool(match[1]), header.unit_text) if match else None


def _holds_numbers(column: Column) -> bool:
    sample = column[:: max(1, len(column.rows) // 200)]
    texts = sample.texts[sample.kinds == Kind.TEXT]
    return bool(np.any(sample.kinds == Kind.NUMBER) or any(re.match(r"-?[\d.,]", t) for t in texts))


def _is_bare(header: Header) -> bool:
    return all(word in FILLERS for word in words(header.name))


def _is_summary(header: Header) -> bool:
    return " ".join(words(header.name)) in SUMMARIES


def _agrees(header: Header, term: str | None) -> bool:
    return term is not None and (not header.unit or header.unit.dimension in dimensions(term))


def find_names(block: Block, subject: str, declared: set[str]) -> None:
    """Find the column that tells plots or holes apart, where no header calls it that."""
    if block.column_of(subject) is not None or any(h.owner for h in block.headers.values()):
        return
    for at, header in block.headers.items():
        if header.term not in (None, "name", "run", "hole", "group", "soil") or header.unit:
            continue
        column = block.body(at)
        if len(column.rows) and (why := _why_names(block, header, column, declared)):
            block.headers[at] = replace(header, term=subject, other=False)
            block.inferred[at] = why
            return


def _why_names(block: Block, header: Header, column: Column, declared: set[str]) -> str | None:
    is_text = column.kinds == Kind.TEXT
    codes, names = pd.factorize(column.contents())
    count = max(len(block.body(at).rows) for at in block.headers)
    if not 0 < len(names) <= count / 3 or (
        unit_in(str(names[0]) + " " * (len(str(names[0])) < 2)) and len(str(names[0])) > 1
    ):
        return None
    keys = {name_key(name if isinstance(name, str) else f"{name:.15g}") for name in names}
    if len(keys & declared) > len(keys) / 2 and (is_text.all() or header.term or keys == declared):
        return "it holds the names that another table lists"
    if len(names) < 2 or header.term == "run":
        return None
    date = block.column_of("date")
    if date is not None and block.column_of("time", "clock") is None:
        dates = block.body(date)
        found = find(dates.rows, column.rows)
        moments = dates.contents()[found[found >= 0]]
        pairs = pd.DataFrame({"date": pd.factorize(moments)[0], "name": codes[found >= 0]})
        if pairs["date"].duplicated().mean() > 0.3 and pairs.duplicated().mean() < 0.05:
            return "it tells the rows of one date apart"
    return "its names repeat" if header.term == "name" and len(codes) > 1 else None
