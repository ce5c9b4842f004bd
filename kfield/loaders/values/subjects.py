"""Which plot or hole the rows of a table belong to."""

import re
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from kfield.loaders.layout.table import Table
from kfield.loaders.ledger import Ints
from kfield.loaders.values.datetext import MONTHS
from kfield.loaders.values.names import carried_down, groups, read_names
from kfield.loaders.vocabulary import synonyms
from kfield.loaders.vocabulary.headers import name_key, read_header, term_of, words
from kfield.loaders.vocabulary.synonyms import SERIES_TERMS, listed

_PERIOD = re.compile(r"(?<![^\W_])(?:19|20)\d\d(?:[-/_. ]?\d\d){0,3}(?![^\W_])")
_GENERIC = {*MONTHS, *(words(name)[0] for name in listed(synonyms.GENERIC_NAMES))}


@dataclass(frozen=True)
class Subject:
    """Some rows of a table, and the name that the table gives them, if any."""

    name: str | None
    rows: Ints


def subjects(table: Table, role: str) -> list[Subject]:
    """The rows by the name in a column or a label. A name holds until the next is written."""
    field, every = table.get(role), np.arange(len(table.rows))
    if field is None or table.is_empty(field):
        return [Subject(None, every)]
    codes, names = read_names(table.cells(field, merged=True))
    if field.label:
        return [Subject(names[0] if names else None, every)]
    first: dict[str, int] = {}
    alike = [first.setdefault(name.casefold(), code) for code, name in enumerate(names)]
    alike = [
        -1 if name in ('"', "〃", "''") else code for name, code in zip(names, alike, strict=True)
    ]
    codes = np.array([*alike, -1])[codes]
    if np.any(codes < 0):
        field.infer("carried down into empty cells")
    return [
        Subject(names[code] if code >= 0 else None, rows)
        for code, rows in groups(carried_down(codes))
    ]


@lru_cache(maxsize=4096)
def name_within(text: str) -> str:
    """What a sheet's or a file's name says besides a quantity or a period: A of "Flow A 2019"."""
    rest = _PERIOD.sub(" ", text).strip(" _-")
    header = read_header(rest)
    if header.term in SERIES_TERMS:
        rest = header.owner or ""
    parts = re.split(r"[ _]+", rest)
    kept = [part for part in parts if not _is_generic(part)]
    if len(kept) < len(parts) and all(part.isdigit() for part in kept) and _counts_parts(parts):
        return ""
    return text if rest == text and len(kept) == len(parts) else " ".join(kept).strip(" _-")


def _is_generic(part: str) -> bool:
    said = words(re.sub(r"\d+$", "", part) if _counts_parts([part]) else part)
    return all(
        word in _GENERIC or (len(word) > 1 and term_of(word) in SERIES_TERMS) for word in said
    )


def _counts_parts(parts: list[str]) -> bool:
    """Whether a number here counts pieces of one record, as in "Download 2"."""
    return any(re.match(r"(?i)download|export|part|year|season|week|month", part) for part in parts)


def name_in_titles(table: Table, term: str) -> str | None:
    """The name in a heading such as "Plot A" or "Hole 7"."""
    for title in table.block.titles:
        for match in re.finditer(
            r"(?=\b(\w+\.?(?: (?:no|nr)\b\.?)?)[ :#]+([\w./-]+))", title, re.I
        ):
            is_name = re.search(r"\d", match[2]) or len(match[2]) == 1 or match[0] == title
            is_whole = title.strip() == f"{match[1]} {match[2]}"
            if term_of(match[1]) == term and (is_name or (is_whole and _may_name(match[2]))):
                return match[2].rstrip(".")
    return None


def _may_name(word: str) -> bool:
    return bool(name_within(word)) and term_of(word) is None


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
