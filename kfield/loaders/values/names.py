"""Columns of names and words, and the single values that describe a plot, hole or design."""

import math
from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta
from typing import TypeVar

import numpy as np
import pandas as pd

from kfield.loaders.cells import Kind
from kfield.loaders.layout.table import BLANK, Cells, Field, Table
from kfield.loaders.ledger import Ints, Mask, quoted
from kfield.loaders.values.numbers import read_numbers, reason
from kfield.loaders.values.sizes import likely_unit, unit_refusal
from kfield.loaders.vocabulary.spelling import Problem, read_number
from kfield.loaders.vocabulary.terms import words
from kfield.notes import InputError, Place, refusal
from kfield.quantities import QUANTITIES, read_quantity

_INVISIBLE = dict.fromkeys(map(ord, "\0\u200b\u200e\u200f\ufeff"))
_MAY_BE_DEEP = ("barrier_depth", "barrier_below_hole", "thickness")
Choice = TypeVar("Choice")


def read_names(cells: Cells) -> tuple[Ints, list[str]]:
    """A code for each cell, -1 where it is empty, and the text that each code stands for."""
    spelt = cells.texts.copy()
    spelt[cells.kinds == Kind.ERROR] = None
    for kind in (Kind.NUMBER, Kind.DATE, Kind.DURATION, Kind.BOOLEAN):
        unspelt = cells.kinds == kind
        if unspelt.any():
            unspelt[unspelt] = pd.isna(spelt[unspelt])
            codes, numbers = pd.factorize(cells.numbers[unspelt], use_na_sentinel=False)
            spelt[unspelt] = np.array([_spell(kind, number) for number in numbers], "O")[codes]
    codes, names = pd.factorize(spelt)
    return codes.astype(np.int64), [" ".join(name.translate(_INVISIBLE).split()) for name in names]


def _spell(kind: Kind, number: float) -> str:
    if kind == Kind.BOOLEAN:
        return "true" if number else "false"
    if kind == Kind.DATE and 0 < number + 719162 < 3_650_000:
        moment = datetime(1970, 1, 1) + timedelta(seconds=round(number * 86400))
        return moment.isoformat(" ").removesuffix(" 00:00:00")
    return f"{number:.15g}"


def last_filled(filled: Mask) -> Ints:
    """For each row, the nearest filled one at or above it; -1 if there is none."""
    return np.maximum.accumulate(np.where(filled, np.arange(len(filled)), -1))


def carried_down(codes: Ints) -> Ints:
    """The codes, with each empty cell taking the one above it."""
    source = last_filled(codes >= 0)
    return np.where(source >= 0, codes[source], -1)


def choose(text: str, choices: Mapping[Choice, Sequence[str]], role: str, place: Place) -> Choice:
    """The first choice of which `text` has a word, or a word's start."""
    for choice, starts in choices.items():
        if any(word.startswith(tuple(starts)) for word in words(text)):
            return choice
    expected = ", ".join(str(choice) for choice in choices)
    raise refusal("bad-choice", f"The {role} {quoted(text)} is not one of: {expected}.", place)


class Values:
    """The single values in a table, by role and row. A label holds for every row.

    Of a row of labels, one for each plot or hole, only that over the `measured` columns holds.
    """

    def __init__(self, table: Table, measured: Sequence[Field] = ()) -> None:
        self.table = table
        columns = {each.column for each in measured if each.owner} or table.block.headers.keys()
        self.fields = {
            each.role: each
            for each in reversed(table.fields)
            if not table.is_empty(each)
            if not (each.label and each.label.is_of_column) or each.column in columns
        }
        self._cells: dict[str, Cells] = {}
        self._names: dict[str, tuple[Ints, list[str]]] = {}
        self._texts: dict[str, list[str | None]] = {}
        self._numbers: dict[str, tuple[list[float], list[int], float] | InputError] = {}

    def cells(self, role: str) -> Cells:
        if role not in self._cells:
            self._cells[role] = self.table.cells(self.fields[role], merged=True)
        return self._cells[role]

    def names(self, role: str) -> tuple[Ints, list[str]]:
        """A code for each cell, -1 where it is empty, and the text of each code."""
        if role not in self._names:
            self._names[role] = read_names(self.cells(role))
        return self._names[role]

    def place(self, role: str, row: int) -> Place:
        return self.table.place_of(self.fields[role], row)

    def changes(self, role: str, rows: Ints) -> list[int]:
        """Those of `rows` in which a role's value is new."""
        if role not in self.fields or self.fields[role].label:
            return [int(rows[0])] if role in self.fields else []
        cells = self.cells(role)
        rows = rows[cells.kinds[rows] != BLANK]
        numbers, texts = np.nan_to_num(cells.numbers[rows]), cells.texts[rows]
        is_new = np.ones(len(rows), bool)
        is_new[1:] = (numbers[1:] != numbers[:-1]) | (texts[1:] != texts[:-1])
        return list(rows[is_new].tolist())

    def text(self, role: str, row: int) -> str | None:
        """A cell as text, or None if it is empty or only a dash."""
        if role not in self.fields:
            return None
        if role not in self._texts:
            codes, names = self.names(role)
            named = [name if name.strip("-–—") and name != "n/a" else None for name in names]
            self._texts[role] = np.array([*named, None], "O")[codes].tolist()
        return self._texts[role][0 if self.fields[role].label else row]

    def is_word(self, role: str, row: int) -> bool:
        """Whether a cell holds text that is more than a bare number or a mark for none."""
        text = self.text(role, row)
        if text is None or self.cells(role).kinds[row] != Kind.TEXT:
            return False
        spelt = read_number(text)
        return bool(spelt.unit) or spelt.problem == Problem.DOUBTFUL

    def number(self, role: str, row: int, kind: str | None = None) -> float | None:
        """A cell in metres and days, plausible as the `kind` of quantity; None if it is empty."""
        if role not in self.fields:
            return None
        field = self.fields[role]
        values, problems, factor = self._column(field)
        index = 0 if field.label else row
        value, problem = values[index], problems[index]
        if Problem.NONE < problem <= Problem.DRY:
            return None
        label = role.replace("_", " ")
        if problem:
            remedy = "Type the number alone" + (', or "deep".' if role in _MAY_BE_DEEP else ".")
            if problem == Problem.UNCALCULATED:
                remedy = "Open the file in a spreadsheet program and save it once."
            message = f"The {reason(label, problem)}. {remedy}"
            raise refusal("unreadable-value", message, self.place(role, row))
        quantity = QUANTITIES[kind] if kind else None
        is_deep = quantity and quantity.may_be_deep and value == math.inf
        if kind and quantity and not is_deep and not quantity.lowest <= value <= quantity.highest:
            self._refuse(field, row, value, factor, kind)
        return value

    def _column(self, field: Field) -> tuple[list[float], list[int], float]:
        if field.role not in self._numbers:
            deep = field.role in _MAY_BE_DEEP
            try:
                read = read_numbers(self.table, field, self.cells(field.role), deep)
                column = (read.values.tolist(), read.problems.tolist(), read.factor)
                self._numbers[field.role] = column
            except InputError as fault:
                self._numbers[field.role] = fault
        found = self._numbers[field.role]
        if isinstance(found, InputError):
            raise InputError(*found.notes)
        return found

    def _refuse(self, field: Field, row: int, value: float, factor: float, kind: str) -> None:
        place, label = self.place(field.role, row), field.role.replace("_", " ")
        typed, quantity = value / factor, QUANTITIES[kind]
        likely = likely_unit(field.role, typed) if 0 < typed < math.inf else None
        if likely and likely != field.header.unit_text and not self.is_word(field.role, 0):
            try:
                read_quantity(f"{typed:g}{likely}", kind, label)
            except InputError:
                pass
            else:
                stated = f"{typed:g} {field.header.unit_text or 'm'}"
                cause = f"A {label} of {stated} is not plausible"
                (note,) = unit_refusal(self.table, field, cause, likely).notes
                raise refusal("implausible-unit", note.message, place)
        read_quantity(min(value, quantity.highest * 1e9), kind, label.capitalize(), place)
