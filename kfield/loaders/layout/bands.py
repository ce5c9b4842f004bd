"""The headers of adjacent columns, which may be spread over several rows."""

from dataclasses import replace
from enum import Enum, auto

from kfield.loaders.cells import Kind
from kfield.loaders.layout.block import Block
from kfield.loaders.layout.labels import labels_at
from kfield.loaders.layout.scan import Cell, Scan
from kfield.loaders.vocabulary.headers import Header, read_header
from kfield.loaders.vocabulary.tables import (
    KEY_TERMS,
    SERIES_TERMS,
    TIME_TERMS,
    WORD_TERMS,
    dimensions,
)
from kfield.loaders.vocabulary.terms import words
from kfield.loaders.vocabulary.unit_text import is_clock_format, unit_in
from kfield.units import parse_unit

Stacks = dict[int, list[str]]  # the texts of each column's header, from the top down
Cells = dict[int, Cell]

_MOST_ROWS = 5
# How a logger says that it sampled, and how a database names its types.
_SAMPLING = {"avg", "smp", "tot", "min", "max", "std", "ts", "rn"}
_SAMPLING |= {"datetime", "float", "double", "int", "numeric", "text", "string"}


class _Row(Enum):
    """What a row under some headers holds."""

    VALUES = auto()
    UNITS = auto()
    REMARKS = auto()  # on each column, of no use here
    NAMES = auto()  # of plots, or other words that complete the headers
    HEADERS = auto()  # so the row above it is a title or an upper tier


def read_band(scan: Scan, row: int, run: list[int]) -> Block | None:
    """The headers of these columns in this row, with what the rows around them add."""
    cells = scan.cells(row, run)
    if not all(cell.is_word for cell in cells.values()) and not _is_wide(scan, row, cells):
        return None
    stacks = {at: [cell.spelling] for at, cell in cells.items()}
    start = row + 1
    for lower in range(row + 1, row + _MOST_ROWS):
        below = scan.cells(lower, run)
        if not below:
            continue
        holds = _classify(stacks, below, is_adjacent=lower == start)
        if holds is _Row.HEADERS:
            return None
        if holds is _Row.VALUES:
            break
        stacks = _extended(stacks, below, holds, run)
        start = lower + 1
    headers = {at: read_header(" ".join(texts)) for at, texts in stacks.items()}
    headers = _with_upper_rows(scan, row, run, headers)
    for at in run:
        if (row, at) in scan.named:
            headers.setdefault(at, Header(""))
    return Block(scan.sheet, row, start, dict(sorted(headers.items()))) if headers else None


def _is_wide(scan: Scan, row: int, cells: Cells) -> bool:
    """Whether the numbers in a row are names of columns, as in "Date, 1, 2, 3"."""
    values = [at for at, cell in cells.items() if not cell.is_word]
    if any(cells[at].kind not in (Kind.NUMBER, Kind.TEXT, Kind.ERROR) for at in values):
        return False
    terms = {at: read_header(cell.spelling).term for at, cell in cells.items() if cell.is_word}
    if any(terms.get(at - 1) not in (None, *TIME_TERMS) for at in values):
        # A value after a known name makes a label, unless plain headers come before it.
        return sum(bool(terms.get(at)) for at in range(min(cells), values[0] - 1)) >= 2
    keys = [at for at, term in terms.items() if term in TIME_TERMS and at < values[0]]
    return any(scan.has_value_below(row, at) or scan.has_value_below(row + 1, at) for at in keys)


def _classify(stacks: Stacks, below: Cells, is_adjacent: bool) -> _Row:
    terms = {at: read_header(" ".join(texts)).term for at, texts in stacks.items()}
    keys = [at for at, term in terms.items() if term in TIME_TERMS]
    # Under a merged header, more cells are filled than in it, and none under the date.
    fans_out = bool(keys) and len(below) > len(stacks) and not any(at in below for at in keys)
    if any(cell.is_value and cell.text not in ("-", "1/d", "1/day") for cell in below.values()):
        is_whole = all(cell.is_word or cell.number % 1 == 0 for cell in below.values())
        return _Row.NAMES if is_adjacent and fans_out and is_whole else _Row.VALUES
    texts = {at: cell.spelling for at, cell in below.items()}
    units = {at for at, text in texts.items() if _is_unit_of(text, terms.get(at))}
    said = {at: read_header(text).term for at, text in texts.items() if at not in units}
    quantities = {at for at, term in said.items() if term and term not in WORD_TERMS}
    has_new_key = any(said[at] in TIME_TERMS and at not in keys for at in quantities)
    if units and not has_new_key and all(said[at] in TIME_TERMS for at in quantities):
        return _Row.UNITS
    if {text.casefold() for text in texts.values()} <= _SAMPLING or _describes(terms, texts):
        return _Row.REMARKS
    measured = [terms[at] for at in below if terms.get(at) not in (None, *WORD_TERMS)]
    if not measured and {"design", "source"} & set(terms.values()):
        return _Row.VALUES
    if quantities and (measured or len(said) > 1):
        is_named = fans_out and not any(read_header(text).unit for text in texts.values())
        if not is_named or len(quantities) == len(below):
            return _Row.HEADERS
    if len(stacks) > 1 and list(below) == [min(stacks)] and not quantities:
        return _Row.VALUES  # A heading over the first rows, or a first value that is missing.
    may_name = SERIES_TERMS.intersection(measured) or (measured == ["k"] and len(stacks) == 1)
    return _Row.NAMES if is_adjacent and may_name else _Row.VALUES


def _describes(terms: dict[int, str | None], texts: dict[int, str]) -> bool:
    """Whether a row only explains, in a phrase each, headers that are plain enough."""
    is_plain = len(SERIES_TERMS.intersection(terms.values())) >= 2 and texts.keys() <= terms.keys()
    phrases = [len(words(text)) >= 3 and not read_header(text).unit for text in texts.values()]
    return is_plain and len(phrases) > 1 and all(phrases)


def _is_unit_of(text: str, term: str | None) -> bool:
    """Whether `text` can be the unit of a column. Under a flow, "A" is a plot and "h" a head."""
    spelling = unit_in(text)
    if not spelling or term in WORD_TERMS or text in ("A", "a"):
        return False
    unit = parse_unit(spelling)
    if len(text) > 1 or is_clock_format(spelling) or unit is None:
        return True
    return unit.dimension in dimensions(term) if term else text in ("m", "M", "s")


def _extended(stacks: Stacks, below: Cells, holds: _Row, run: list[int]) -> Stacks:
    if holds is _Row.NAMES:
        stacks = {at: list(texts) for at, texts in _spread(stacks, run).items()}
    for at, cell in below.items():
        text = cell.spelling
        if holds is _Row.NAMES:
            stacks.setdefault(at, []).append(text)
        elif holds is _Row.UNITS and (unit_in(text) or _may_be_unit(text, stacks.get(at, []))):
            stacks.setdefault(at, []).append(f"({text.strip('()[] ')})")
    return stacks


def _may_be_unit(text: str, above: list[str]) -> bool:
    """Whether a cell in a row of units is one that is not known, to be quoted in a refusal."""
    return read_header(" ".join(above)).term in (*SERIES_TERMS, "k") and bool(words(text))


def _spread(stacks: Stacks, run: list[int]) -> Stacks:
    """Each header over the empty cells to its right, as when they are merged."""
    spread, last = {}, None
    for at in run:
        last = stacks.get(at, last)
        if last is not None:
            spread[at] = last
    return spread


def _with_upper_rows(
    scan: Scan, row: int, run: list[int], headers: dict[int, Header]
) -> dict[int, Header]:
    """Complete the headers from the rows above, where those are their upper tiers."""
    for above in (row - 1, row - 2):
        upper = scan.cells(above, run)
        if any(_labels_a_value(scan, above, at) for at in upper):
            continue
        if not upper or not all(cell.is_word or _may_name(cell) for cell in upper.values()):
            break
        names = [(h.term, h.owner) for h in headers.values() if h.term in SERIES_TERMS]
        repeats = len(set(names)) < len(names)
        if above < row - 1 and not repeats:
            break
        is_title = list(upper) == run[:1] and len(run) > 1
        spread = _spread({at: [cell.spelling] for at, cell in upper.items()}, run)
        for at, (text,) in spread.items():
            if at in upper and not (at in headers and headers[at].name):
                unit = headers[at].text if at in headers else ""
                headers[at] = read_header(f"{text} {unit}".strip())
            elif at in headers and not is_title:
                headers[at] = _under(text, headers[at], at in upper, repeats)
    return headers


def _may_name(cell: Cell) -> bool:
    """Whether a value could name a plot, as 2, 12.3 and 1A can, and 0.73 cannot."""
    return cell.kind <= Kind.TEXT and not cell.spelling.startswith(("0.", "0,", "-"))


def _labels_a_value(scan: Scan, row: int, column: int) -> bool:
    labels = labels_at(scan, row, column) if scan.row(row)[column].is_word else []
    return any(label.header.term not in KEY_TERMS for label in labels)


def _under(text: str, header: Header, is_own: bool, repeats: bool) -> Header:
    """A header as the text over it completes it. That `is_own`, or is merged from the left."""
    if header.term in KEY_TERMS and not (is_own and _is_unit_of(text, header.term)):
        return header
    if is_own and _is_unit_of(text, header.term):
        return header if header.unit else read_header(f"{header.text} ({unit_in(text)})")
    top, both = read_header(text), read_header(f"{text} {header.text}")
    if both.term and not both.owner and (both.term != header.term or not header.unit):
        return both
    if top.term in SERIES_TERMS and not top.owner and is_own and header.term == "h":
        return replace(both, term=top.term, owner=None)
    if top.term in SERIES_TERMS and header.term is None and not header.other:
        return replace(both, term=top.term, owner=header.name, other=False)
    if top.other and (is_own or repeats) and header.term in SERIES_TERMS and len(text) < 30:
        return replace(header, text=both.text, term=None, other=True) if both.other else header
    if repeats and header.term in SERIES_TERMS and not header.owner and not top.term:
        return replace(header, text=both.text, owner=text)
    return header
