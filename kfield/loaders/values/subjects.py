"""Which plot or hole the rows of a table belong to."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from kfield.loaders.layout.table import Table
from kfield.loaders.ledger import Ints, groups
from kfield.loaders.values.names import carried_down, read_names
from kfield.loaders.vocabulary import synonyms
from kfield.loaders.vocabulary.datetext import MONTHS
from kfield.loaders.vocabulary.headers import read_header
from kfield.loaders.vocabulary.synonyms import listed
from kfield.loaders.vocabulary.tables import SERIES_TERMS
from kfield.loaders.vocabulary.terms import name_after, name_key, term_of, words

_LONGEST_NAME = 40
_PERIOD = re.compile(r"(?:(?<![^\W_])|(?<=[a-z]{3}))(?:19|20)\d\d(?:[-/_. ]?\d\d){0,3}(?![^\W_])")
_COPY_NUMBER = re.compile(r" \(\d\)$")
_SEASON = re.compile(r"\b(\d\d)[-/_](\d\d)\b")
_DITTO = ('"', "〃", "''", ",,")
_GENERIC = {*MONTHS, *(words(name)[0] for name in listed(synonyms.GENERIC_NAMES))}


@dataclass(frozen=True)
class Subject:
    """Some rows of a table, and the name that the table gives them, if any."""

    name: str | None
    rows: Ints


def subjects(table: Table, role: str) -> list[Subject]:
    """The rows by the name in a column, a label or a heading. A name holds until the next."""
    field, every = table.get(role), np.arange(len(table.rows))
    if table.headings:
        rows, names = list(table.headings), list(table.headings.values())
        codes = np.searchsorted(rows, table.rows) - 1
    elif field is None or table.is_empty(field) or (field.label and field.label.is_of_column):
        return [Subject(None, every)]
    else:
        codes, names = read_names(table.cells(field, merged=True))
        if field.label:
            return [Subject(names[0] if names else None, every)]
        if np.any(codes < 0):
            field.infer("carried down into empty cells")
    first: dict[str, int] = {}
    alike = [
        -1 if name in _DITTO else first.setdefault(name.casefold(), code)
        for code, name in enumerate(names)
    ]
    codes = carried_down(np.array([*alike, -1])[codes])
    return [Subject(names[code] if code >= 0 else None, rows) for code, rows in groups(codes)]


def drop_shared_sites(tables: Sequence[Table], role: str) -> None:
    """A site that several of these tables share is where they lie, and not the name of each."""
    by_site = defaultdict(list)
    for table in tables:
        field = table.get(role)
        if field and field.header.term == "site" and not field.is_forced:
            names = read_names(table.cells(replace(field)))[1]
            by_site[tuple(names)].append((table, field))
    for site, sharing in by_site.items():
        sheets = {name_within(table.sheet.name) for table, _ in sharing}
        if len(site) == 1 and len(sharing) > 1 and (role == "hole" or len(sheets) > 1):
            for table, field in sharing:
                table.fields.remove(field)


def subdivided(table: Table, plots: list[Subject]) -> list[Subject]:
    """Part the rows of one name that lie at two sites, or of no name at two spacings."""
    is_unnamed = len(plots) == 1 and plots[0].name is None
    field = table.column("spacing" if is_unnamed else "site")
    if field is None:
        return plots
    codes, names = read_names(table.cells(field, merged=True))
    codes = carried_down(codes)
    if all(np.ptp(codes[plot.rows]) == 0 for plot in plots):
        return plots
    unit = f" {field.header.unit_text}" if field.header.unit_text else ""
    return [
        Subject(
            f"L = {names[code]}{unit}" if is_unnamed else f"{names[code]} {plot.name}",
            plot.rows[own],
        )
        for plot in plots
        for code, own in groups(np.maximum(codes[plot.rows], 0))
    ]


@lru_cache(maxsize=4096)
def name_within(text: str) -> str:
    """What a sheet's or a file's name says besides a quantity or a period: A of "Flow A 2019"."""
    rest = _PERIOD.sub(" ", _COPY_NUMBER.sub("", text))
    rest = _SEASON.sub(lambda m: "" if int(m[2]) == int(m[1]) + 1 else m[0], rest).strip(" _-")
    header = read_header(rest)
    if header.term is None and header.other and "=" in text:
        return text
    if header.term in SERIES_TERMS:
        rest = header.owner or ""
    parts = re.split(r"[ _]+", rest)
    kept = [part for part in parts if not _is_generic(part)]
    if len(kept) < len(parts) and all(part.isdigit() for part in kept) and _counts_parts(parts):
        return ""
    return text if rest == text and len(kept) == len(parts) else " ".join(kept).strip(" _-")


def names_a_period(text: str) -> bool:
    """Whether a sheet is called after a year, a season or a month."""
    return bool(_PERIOD.search(text) or _SEASON.search(text) or MONTHS.keys() & words(text))


def _is_generic(part: str) -> bool:
    said = words(re.sub(r"\d+$", "", part) if _counts_parts([part]) else part)
    return all(
        word in _GENERIC or (len(word) > 1 and term_of(word) in SERIES_TERMS) for word in said
    )


def _counts_parts(parts: list[str]) -> bool:
    """Whether a number here counts pieces of one record, as in "Download 2"."""
    return any(
        re.match(r"(?i)download|export|part|year|season|week|month|page|run|test|trial|event", part)
        for part in parts
    )


def name_in_titles(table: Table, term: str) -> str | None:
    """The name in a heading such as "Plot A" or "Hole 7"."""
    return next(filter(None, (name_after(term, title) for title in table.block.titles)), None)


def own_titles(tables: Sequence[Table]) -> dict[Table, str]:
    """The titles that tell several tables of one sheet apart, without periods and quantities."""
    by_sheet: dict[tuple[str, str], dict[Table, str]] = defaultdict(dict)
    for table in tables:
        by_sheet[table.sheet.file, table.sheet.name][table] = "".join(table.block.titles[:1])
    found: dict[Table, str] = {}
    for titles in by_sheet.values():
        names = {table: name_within(title) for table, title in titles.items()}
        is_each_named = all(0 < len(name) <= _LONGEST_NAME for name in names.values())
        if is_each_named and len(set(names.values())) > 1:
            found |= names
    return found


class Roster:
    """Known names, found again under another spelling: "Plot A" is "a"."""

    def __init__(self) -> None:
        self._exact: dict[str, str] = {}
        self._loose: dict[str, str] = {}

    def find(self, name: str) -> str | None:
        return self._exact.get(name.casefold()) or self._loose.get(name_key(name))

    def declare(self, name: str) -> str:
        """Keep a name apart from all that differ by more than letter case."""
        self._loose.setdefault(name_key(name), name)
        return self._exact.setdefault(name.casefold(), name)

    def enter(self, name: str) -> str:
        """The known spelling of a name, which is this one if it is new."""
        return self.find(name) or self.declare(name)
