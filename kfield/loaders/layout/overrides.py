"""--column: the user's word on which column has which role, and in which unit."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import PureWindowsPath

import numpy as np

from kfield.loaders.cells import Kind, Sheet, column_index
from kfield.loaders.layout.block import Block
from kfield.loaders.layout.scan import Spot, is_word
from kfield.loaders.ledger import quoted
from kfield.loaders.vocabulary.headers import Header, read_header
from kfield.loaders.vocabulary.tables import ROLES, WORD_TERMS
from kfield.loaders.vocabulary.terms import term_of, words
from kfield.loaders.vocabulary.unit_text import is_clock_format, unit_in
from kfield.notes import InputError, refusal
from kfield.units import parse_unit

_INTERNAL = ("level_or_height", "level_at_drain", "site", "layer")


@dataclass(eq=False)
class Override:
    """One --column. It names a column by `letter`, or else by `header`."""

    typed: str
    role: str
    table: str | None
    sheets: list[Sheet]
    header: str
    letter: int | None
    unit_text: str | None
    uses: int = 0

    def covers(self, sheet: Sheet) -> bool:
        return any(own.name == sheet.name and own.file == sheet.file for own in self.sheets)

    def names(self, text: str) -> bool:
        """Whether a header is the one that was asked for, with or without its unit."""
        if self.letter is not None:
            return False
        asked, given = _squeezed(self.header), _squeezed(text)
        with_unit = f"{asked}({_squeezed(self.unit_text or '')})"
        return given in (asked, with_unit) or _squeezed(read_header(text).name) == asked

    def columns_in(self, block: Block) -> list[int]:
        """The columns of a table that this names."""
        if not self.covers(block.sheet):
            return []
        if self.letter is not None:
            return [self.letter] if self.letter in block.headers else []
        found = [at for at, header in block.headers.items() if self.names(header.text)]
        # "H" is not "h", and "Head (cm)" is not "Head (m)", where a table has both.
        for is_closer in (
            lambda header: self.header in (header.name, header.text),
            lambda header: header.unit_text == self.unit_text,
        ):
            found = [at for at in found if is_closer(block.headers[at])] or found
        return found

    def applied_to(self, header: Header) -> Header:
        """The header as if it said what the user does."""
        term = next(roles[self.role][0] for roles in ROLES.values() if self.role in roles)
        term = "level" if self.role == "level" else term
        unit_text = self.unit_text or header.unit_text
        return replace(header, term=term, unit_text=unit_text, other=False)

    def refusal(self, cause: str) -> InputError:
        return _bad(self.typed, cause)


def _bad(typed: str, cause: str) -> InputError:
    return refusal("bad-column-option", f"--column {quoted(typed)}: {cause}")


def _squeezed(text: str) -> str:
    return "".join(text.casefold().replace("[", "(").replace("]", ")").split())


def read_override(typed: str, sheets: Sequence[Sheet]) -> Override:
    """Take ROLE=WHERE or TABLE.ROLE=FILE:WHERE apart."""
    left, _, where = (part.strip() for part in typed.partition("="))
    if not where:
        raise _bad(typed, 'write it as ROLE=WHERE, such as "discharge=Flow!C (cm/d)".')
    table, role = _table_and_role(typed, left)
    unit_text = None
    if bracket := re.search(r"\s*[(\[]([^()\[\]]+)[)\]]$", where):
        is_letter = re.search(r"![A-Za-z]{1,3}$", where[: bracket.start()])
        if parse_unit(bracket[1]) or is_clock_format(bracket[1]):
            where, unit_text = where[: bracket.start()], bracket[1]
        elif is_letter:
            raise _bad(typed, f"{quoted(bracket[1])} is not a unit that kfield knows.")
    where, among = _in_file(where, list(sheets))
    name, mark, column = where.rpartition("!")
    letter = None
    if mark:
        named = [sheet for sheet in among if sheet.name.casefold() == name.strip("'").casefold()]
        if not named:
            known = ", ".join(quoted(sheet.name) for sheet in among[:12])
            raise _bad(typed, f"there is no sheet {quoted(name)}. The sheets are {known}.")
        if len({sheet.file for sheet in named}) > 1:
            example = f"{left}={named[0].file}:{where}"
            raise _bad(typed, f"several files have that sheet. Name one, as in {quoted(example)}.")
        among, where = named, column
    if mark or len(among) < len(sheets):
        address = re.fullmatch(r"\$?([A-Za-z]{1,3})(?:\$?\d+|:\1)?", where)
        if address and column_index(address[1]) in among[0].columns:
            letter = column_index(address[1])
    return Override(typed, role, table, among, where, letter, unit_text)


def _table_and_role(typed: str, left: str) -> tuple[str | None, str]:
    table_text, _, role_text = left.rpartition(".")
    tables = [name for name in ROLES if not table_text or words(name) == words(table_text)]
    if not tables:
        known = ", ".join("-".join(words(name)) for name in ROLES)
        raise _bad(typed, f"{quoted(table_text)} is not a table. The tables are {known}.")
    roles = {role: None for name in tables for role in ROLES[name] if role not in _INTERNAL}
    role = "_".join(words(role_text))
    role = {"h": "head"}.get(role, role) if role in (*roles, "h") else term_of(role_text) or ""
    if role not in roles:
        known = ", ".join(name.replace("_", "-") for name in roles)
        raise _bad(typed, f"{quoted(role_text)} is not a role. The roles are {known}.")
    return tables[0] if table_text else None, role


def _in_file(where: str, sheets: list[Sheet]) -> tuple[str, list[Sheet]]:
    """Split off a leading FILE:, which may be a path with a drive letter."""
    for colon in reversed([at for at, letter in enumerate(where) if letter == ":"]):
        asked = PureWindowsPath(where[:colon].strip())
        paths = [PureWindowsPath(sheet.file) for sheet in sheets]
        for is_it in (
            lambda path, asked: path == asked,
            lambda path, asked: asked.name in (path.name, path.stem),
        ):
            if found := [s for s, path in zip(sheets, paths, strict=True) if is_it(path, asked)]:
                return where[colon + 1 :].strip(), found
    return where, sheets


def seeds(sheet: Sheet, overrides: Sequence[Override]) -> list[Spot]:
    """Where the header of each column that is named by its letter stands, or would stand."""
    lettered = [each for each in overrides if each.letter is not None]
    spots = []
    for each in lettered:
        if each.role in WORD_TERMS or each.letter is None:
            continue
        column = sheet.columns[each.letter]
        is_value = ~column.is_wordy
        edges = np.flatnonzero(np.diff(is_value, prepend=False, append=False))
        if not len(edges):
            continue
        at = int(edges[::2][np.argmax(edges[1::2] - edges[::2])]) - 1
        # Step over marks for missing values, to the first words above them.
        while at >= 0 and (is_value[at] or not is_word(column.texts[at])):
            at -= 1
        if at > 0 and column.kinds[at - 1] == Kind.TEXT and unit_in(column.texts[at]):
            at -= column.rows[at - 1] == column.rows[at] - 1
        spots.append((int(column.rows[at]) if at >= 0 else int(column.rows[0]) - 1, each.letter))
    return [(row, each.letter or 0) for row, _ in spots for each in lettered]
