"""Labelled cells, such as "Radius:" beside "4" and "cm", or "r = 4 cm" in a title."""

import re
from collections.abc import Container
from dataclasses import dataclass, replace
from itertools import takewhile

from kfield.loaders.cells import Kind
from kfield.loaders.layout.scan import Cell, Scan, is_word
from kfield.loaders.vocabulary.headers import Header, read_header
from kfield.loaders.vocabulary.tables import WORD_TERMS
from kfield.loaders.vocabulary.unit_text import unit_in

_FARTHEST_VALUE = 4
_PAIR = re.compile(r"([^:=,;]+?)\s*[:=]\s*((?:[^:=,;]|(?<=\d),(?=\d))+)(?=[,;]|$)")


@dataclass(frozen=True)
class Label:
    """A header with a single value, which stands at `row` and `column`."""

    header: Header
    value: Cell
    row: int
    column: int
    is_of_column: bool = False  # one of a row of values, each for the columns under it


def labels_across(scan: Scan, row: int, column: int, columns: Container[int]) -> list[Label]:
    """The labels of a row such as "Spacing, 20, 30" over these columns; none for a single value."""
    cells = scan.row(row)
    after = takewhile(lambda at: not cells[at].is_word, (at for at in cells if at > column))
    found = [_label(cells[column].spelling, cells[at], row, at) for at in after if at in columns]
    return [replace(each, is_of_column=True) for each in found if each] if len(found) > 1 else []


def labels_at(scan: Scan, row: int, column: int) -> list[Label]:
    """The values that the text in this cell labels."""
    cells = scan.row(row)
    text = cells[column].text if column in cells else None
    if not text:
        return []
    if not read_header(text).term or re.search(r"[:=] ?-?[\d.]", text):
        pairs = _PAIR.findall(text.strip("# ").replace("[", "(").replace("]", ")"))
        inline = [_label(_last_name(name), _text_cell(value), row, column) for name, value in pairs]
        return [label for label in inline if label]
    width = scan.merged_width.get((row, column), 1)
    reach = range(column + 1, column + width + _FARTHEST_VALUE)
    beside = [at for at in reach if at in cells and cells[at].text not in (":", "=")]
    takes_number = read_header(text).term not in WORD_TERMS
    if takes_number and len(beside) > 1 and _is_symbol(cells[beside[0]].text):
        beside = beside[1:]
    takes_unit = takes_number and len(beside) > 1
    if takes_unit and (unit := unit_in(cells[beside[0]].text or "")):
        text, beside = f"{text} ({unit})", beside[1:]
    if not beside:
        return []
    value, after = cells[beside[0]], cells.get(beside[0] + 1)
    if value.kind == Kind.TEXT and value.text:
        if value.text.endswith(":"):
            return []  # The next label, so this one was left blank.
        value = _text_cell(value.text)
    label = _label(text, value, row, beside[0])
    if label is None or after is None:
        return [label] if label else []
    if after.kind == Kind.NUMBER:
        return []  # A row of values, of which the first is not the only one.
    if not label.header.unit and (unit := unit_in(after.text or "")):
        label = replace(label, header=replace(label.header, unit_text=unit))
    return [label]


def _is_symbol(text: str | None) -> bool:
    """Whether a cell between a label and its value only gives its symbol, as L for the spacing."""
    if not text or not re.fullmatch(r"[^\W\d][\w'′]{0,2} ?=?", text) or not is_word(text):
        return False
    return text.casefold() not in ("m", "cm", "mm", "ft", "in", "ha", "m2")


def _last_name(text: str) -> str:
    """The name at the end of a title: the L of "Polder Noord (L"."""
    return text.rpartition("(")[2] if text.count("(") > text.count(")") else text.split(" - ")[-1]


def _text_cell(text: str) -> Cell:
    text = text.strip(":= ")
    text = text.rstrip(")") if "(" not in text else text
    number, _, rest = text.partition(" ")
    if not is_word(number) and (unit := unit_in(rest)):
        text = f"{number} {unit}"  # without "below reference"
    return Cell(Kind.TEXT, float("nan"), text, is_word(text))


def _label(name: str, value: Cell, row: int, column: int) -> Label | None:
    header = read_header(name)
    if (
        header.term is None
        or len(header.owner or "") > 2
        or value.kind == Kind.ERROR
        or value.text == ""
    ):
        return None
    if value.is_word and value.text:
        is_next_label = read_header(value.text).unit
        if header.term not in WORD_TERMS or is_next_label or len(value.text) > 60:
            return None
    return Label(header, value, row, column)
