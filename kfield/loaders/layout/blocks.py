"""Find the tables in a sheet: their headers, their rows, and the labels and titles around them."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from dataclasses import dataclass, field, replace
from itertools import pairwise

from kfield.loaders.cells import Kind, Sheet
from kfield.loaders.layout.labels import Label, labels_at
from kfield.loaders.layout.scan import Cell, Scan
from kfield.loaders.vocabulary.headers import Header, read_header, term_of, unit_in, words
from kfield.loaders.vocabulary.synonyms import NAME_TERMS, SERIES_TERMS, TIME_TERMS, WORD_TERMS

END = 1 << 26
_KEYS = NAME_TERMS | TIME_TERMS
_TITLE_ROWS = 12
# What a logger writes under its units, to say how it sampled.
_SAMPLING = frozenset({"avg", "smp", "tot", "min", "max", "std", "ts", "rn"})


@dataclass(eq=False)
class Block:
    """Headers in `row`, with values in the rows from `start` up to `end`."""

    sheet: Sheet
    row: int
    start: int
    headers: dict[int, Header]
    end: int = END
    labels: list[Label] = field(default_factory=list)
    titles: list[str] = field(default_factory=list)  # the nearest first

    @property
    def terms(self) -> set[str]:
        return {header.term for header in self.headers.values() if header.term}


def find_blocks(scan: Scan) -> tuple[list[Block], list[Label]]:
    """The sheet's tables from the top down, and its labels if it has no table to own them."""
    anchors = defaultdict(list)
    for row, column in sorted(scan.anchors):
        anchors[row].append(column)
    blocks: list[Block] = []
    above: dict[int, Block] = {}
    for row, columns in anchors.items():
        fresh = [at for at in columns if at not in above or above[at].start <= row]
        for block in _blocks_at(scan, row, set(fresh)) if fresh else ():
            for column in block.headers:
                if column in above:
                    above[column].end = min(above[column].end, _top(scan, block))
                above[column] = block
            blocks.append(block)
    for block in blocks:
        _end_before_footer(scan, block)
    return blocks, _attach_surroundings(scan, blocks)


def _blocks_at(scan: Scan, row: int, anchors: set[int]) -> list[Block]:
    cells, upper = scan.row(row), scan.row(row - 1)
    columns = {*cells, *(at for at in scan.sheet.columns if scan.named and (row, at) in scan.named)}
    # A header that is merged over both rows has its text in the upper one.
    columns |= {
        at
        for at, cell in upper.items()
        if cell.is_word and read_header(cell.spelling).term in _KEYS and _has_value(scan, row, at)
    }
    for at in list(cells):
        columns.update(range(at, at + min(scan.merged_width.get((row, at), 1), 4096)))
    columns |= {at for at, cell in scan.row(row + 1).items() if cell.is_word and at > min(anchors)}
    runs: list[list[int]] = []
    for column in sorted(columns):
        if runs and column == runs[-1][-1] + 1:
            runs[-1].append(column)
        else:
            runs.append([column])
    blocks: list[Block] = []
    for run in runs:
        block = _band(scan, row, run)
        if block is None:
            continue
        if blocks and _continues(blocks[-1], block):
            blocks[-1].headers |= block.headers
            blocks[-1].start = max(blocks[-1].start, block.start)
        elif anchors.intersection(run):
            blocks.append(block)
    return [part for block in blocks if _is_table(scan, block) for part in _split(block)]


def _has_value(scan: Scan, row: int, column: int) -> bool:
    """Whether a value, and not more words, comes next under this cell."""
    below = scan.first_below(row, column)
    return below is not None and _is_value(below[1])


def _is_value(cell: Cell) -> bool:
    # A date may start with the name of a day or a month.
    return not cell.is_word or bool(re.match(r"\w{3,9}\.?,?[ /-]\d+\D+\d", cell.spelling))


def _band(scan: Scan, row: int, run: list[int]) -> Block | None:
    """The headers of adjacent columns, with what the rows above and below add to them."""
    cells = {at: scan.row(row)[at] for at in run if at in scan.row(row)}
    values = [at for at, cell in cells.items() if not cell.is_word]
    if values and not _names_wide_columns(scan, row, cells, values):
        return None
    parts = {at: [cell.spelling] for at, cell in cells.items()}
    start = row + 1
    for lower in range(row + 1, row + 5):
        below = {at: scan.row(lower)[at] for at in run if at in scan.row(lower)}
        if not below:
            continue
        verdict = _lower_row(parts, below, adjacent=lower == start)
        if verdict == "header":
            return None
        if verdict == "values":
            break
        if verdict == "names":
            parts = {at: list(texts) for at, texts in _spread(parts, run).items()}
        for at, cell in below.items():
            if verdict == "names" or (verdict == "units" and unit_in(cell.spelling)):
                text = cell.spelling if verdict == "names" else f"({cell.spelling.strip('()[] ')})"
                parts.setdefault(at, []).append(text)
        start = lower + 1
    headers = {at: _joined(texts) for at, texts in sorted(parts.items())}
    headers = _with_upper_row(scan, row, run, headers)
    for at in run:
        if (row, at) in scan.named:
            headers.setdefault(at, Header(""))
    return Block(scan.sheet, row, start, dict(sorted(headers.items()))) if headers else None


def _names_wide_columns(scan: Scan, row: int, cells: dict[int, Cell], values: list[int]) -> bool:
    """Whether the numbers in a row are names of columns, as in "Date, 1, 2, 3"."""
    if any(cells[at].kind not in (Kind.NUMBER, Kind.TEXT, Kind.ERROR) for at in values):
        return False
    terms = {at: read_header(cell.spelling).term for at, cell in cells.items() if cell.is_word}
    keys = [at for at, term in terms.items() if term in TIME_TERMS and at < values[0]]
    if any(terms.get(at - 1) not in (None, *TIME_TERMS) for at in values):
        return sum(bool(terms.get(at)) for at in range(min(cells), values[0] - 1)) >= 2
    return any(_has_value(scan, row, at) or _has_value(scan, row + 1, at) for at in keys)


def _lower_row(parts: dict[int, list[str]], below: dict[int, Cell], adjacent: bool) -> str:
    """Whether the row under some headers holds units, names, values, or the true header."""
    terms = {at: _joined(texts).term for at, texts in parts.items()}
    texts = [cell.spelling for cell in below.values()]
    measured = [at for at in below if terms.get(at) and terms[at] not in WORD_TERMS]
    keys = [at for at, term in terms.items() if term in TIME_TERMS]
    if any(_is_value(cell) and cell.text not in ("-", "1/d", "1/day") for cell in below.values()):
        is_sparse = len(below) > len(parts) and not any(at in below for at in keys)
        is_whole = all(cell.is_word or cell.number % 1 == 0 for cell in below.values())
        return "names" if keys and adjacent and is_sparse and is_whole else "values"
    known = [read_header(text).term for text in texts if not unit_in(text)]
    units = [unit_in(c.spelling) for at, c in below.items() if terms.get(at) not in NAME_TERMS]
    if any(units) and not any(term and term not in WORD_TERMS | TIME_TERMS for term in known):
        return "units"
    if {text.casefold() for text in texts} <= _SAMPLING:
        return "sampling"
    if any(term and term not in WORD_TERMS for term in known) and (measured or len(known) > 1):
        is_spread = len(below) > len(parts) and not any(read_header(t).unit for t in texts)
        is_data = not measured and any(term in ("design", "source") for term in terms.values())
        if not is_data and not (is_spread and keys and not any(at in below for at in keys)):
            return "header"
    return "names" if adjacent and any(terms[at] in SERIES_TERMS for at in measured) else "values"


def _spread(parts: dict[int, list[str]], run: list[int]) -> dict[int, list[str]]:
    """Each text over the empty cells to its right, as when they are merged."""
    spread, last = {}, None
    for at in run:
        last = parts.get(at, last)
        if last is not None:
            spread[at] = last
    return spread


def _joined(texts: list[str]) -> Header:
    return read_header(" ".join(texts))


def _with_upper_row(
    scan: Scan, row: int, run: list[int], headers: dict[int, Header]
) -> dict[int, Header]:
    """Complete the headers from the row above, where that is the top of a two-row header."""
    upper = {at: scan.row(row - 1)[at] for at in run if at in scan.row(row - 1)}
    if not upper or any(cell.kind > Kind.TEXT for cell in upper.values()):
        return headers
    names = [header.name for header in headers.values() if header.term in SERIES_TERMS]
    repeats = len(set(names)) < len(names)
    spread = _spread({at: [cell.spelling] for at, cell in upper.items()}, run)
    completed = dict(headers)
    for at, (text,) in spread.items():
        top, header = read_header(text), headers.get(at)
        if header is None or (not header.name and at in upper):
            if at in upper:
                completed[at] = _joined([text, header.text] if header else [text])
            continue
        both = read_header(f"{text} {header.text}")
        if header.term in _KEYS:
            continue
        if both.term and not both.owner and (both.term != header.term or not header.unit):
            completed[at] = both
        elif top.term in SERIES_TERMS and not top.owner and at in upper and header.term == "h":
            completed[at] = replace(both, term=top.term, owner=None)
        elif top.term in SERIES_TERMS and header.term is None and not header.other:
            completed[at] = replace(both, term=top.term, owner=header.name)
        elif repeats and header.term in SERIES_TERMS and not header.owner:
            completed[at] = replace(header, text=f"{text} {header.text}", owner=text)
    return completed


def _quantities(headers: dict[int, Header]) -> set[object]:
    """What these columns measure, so that a second table of the same can be told."""
    return {
        (header.term or header.name, header.owner)
        for header in headers.values()
        if header.term not in _KEYS | WORD_TERMS and (header.term or header.unit)
    }


def _continues(left: Block, right: Block) -> bool:
    """Whether the columns after an empty one belong to the table before it."""
    if _quantities(left.headers) & _quantities(right.headers) or left.terms & right.terms & _KEYS:
        return False
    stands_alone = bool(right.terms & _KEYS and _quantities(right.headers))
    return not (stands_alone and _quantities(left.headers))


def _split(block: Block) -> list[Block]:
    """Part tables that touch: the second starts where a date, or a month, comes again."""
    cuts = [0]
    items = list(block.headers.items())
    for index, (_, header) in enumerate(items):
        if header.term not in TIME_TERMS:
            continue
        before, after = dict(items[cuts[-1] : index]), dict(items[index : index + 12])
        comes_again = any(other.term == header.term for other in before.values())
        is_summary = header.term in ("month", "year") and _quantities(before) & _quantities(after)
        if _quantities(before) and _quantities(after) and (comes_again or is_summary):
            cuts.append(index)
    return [
        replace(block, headers=dict(items[first:last]), labels=[], titles=[])
        for first, last in pairwise([*cuts, len(items)])
    ]


def _is_table(scan: Scan, block: Block) -> bool:
    if any((block.row, at) in scan.named for at in block.headers):
        return True
    if len(block.headers) == 1 and block.terms != {"k"}:
        return False
    is_labels = any(header.text.endswith(":") for header in block.headers.values() if header.term)
    if is_labels and not all(header.term for header in block.headers.values()):
        return False
    measured = [at for at, head in block.headers.items() if head.term not in (None, *WORD_TERMS)]
    if any(_has_value(scan, block.start - 1, at) for at in measured):
        return True
    exact = [header.term for header in block.headers.values() if header.term and not header.owner]
    return len(set(exact)) >= 3 or {"design", "source"} <= set(exact) or len(measured) >= 2


def _top(scan: Scan, block: Block) -> int:
    """The first row of a header, which may have two."""
    upper = [cell for at, cell in scan.row(block.row - 1).items() if at in block.headers]
    return block.row - bool(upper and all(cell.is_word for cell in upper))


def _end_before_footer(scan: Scan, block: Block) -> None:
    """End a table where its first column of values turns into labels, titles or notes."""
    measured = [at for at, head in block.headers.items() if head.term not in (None, *WORD_TERMS)]
    column = scan.sheet.columns.get(measured[0]) if measured else None
    if column is None or block.terms & {"design", "source"}:
        return
    first, last = column.rows.searchsorted([block.start, block.end]).tolist()
    is_word = scan.words[measured[0]]
    for at in range(last - 1, max(first, last - 40) - 1, -1):
        row, text = int(column.rows[at]), column.texts[at]
        left = scan.row(row).get(measured[0] - 1)
        if left and left.is_word and labels_at(scan, row, measured[0] - 1):
            is_name = block.headers.get(measured[0] - 1, Header("")).term in NAME_TERMS
            if not is_name or len(left.spelling) > 3:
                block.end = row
                continue
        if not is_word[at] or _is_value(Cell(Kind.TEXT, 0, text, True)):
            return
        after_gap = at > first and row > column.rows[at - 1] + 1 and len(words(text)) > 1
        if (row, measured[0]) in scan.anchors or after_gap:
            block.end = row


def _attach_surroundings(scan: Scan, blocks: list[Block]) -> list[Label]:
    """Give each label and title to the table under it, or else to the one beside or above it."""
    by_column: dict[int, list[Block]] = defaultdict(list)
    for block in blocks:
        for column in range(min(block.headers), max(block.headers) + 1):
            by_column[column].append(block)
    tops = sorted({block.row for block in blocks})
    by_row: dict[int, list[Block]] = defaultdict(list)
    for block in blocks:
        by_row[block.row].append(block)
    loose: list[Label] = []
    for row, cells in sorted(scan.rows.items()):
        for column, cell in cells.items():
            if not cell.is_word:
                continue
            stack = by_column.get(column, [])
            at = bisect_right(stack, row, key=lambda block: block.row) - 1
            if at >= 0 and row < stack[at].end:
                continue
            labels = labels_at(scan, row, column) if (row, column) in scan.anchors else []
            if not blocks:
                loose += labels
                continue
            top = tops[min(bisect_left(tops, row), len(tops) - 1)]
            earlier = by_row[tops[max(bisect_right(tops, row) - 1, 0)]]
            if (
                not stack
                and row < max(block.end for block in earlier) - 1
                and earlier[0].row <= row
            ):
                top = earlier[0].row
            _attach(
                by_row[top], column, labels, cell.spelling if 0 < top - row < _TITLE_ROWS else ""
            )
    for neighbours in by_row.values():
        _share_between(neighbours)
    return loose


def _attach(neighbours: list[Block], column: int, labels: list[Label], title: str) -> None:
    at = bisect_right(neighbours, column, key=lambda block: min(block.headers))
    block = neighbours[max(at - 1, 0)]
    block.labels += labels
    if title and not (labels and term_of(title)):
        block.titles.insert(0, title)


def _share_between(neighbours: list[Block]) -> None:
    """Tables side by side under a single heading all belong to it."""
    described = [block for block in neighbours if block.labels]
    if len(described) == 1:
        for block in neighbours:
            block.labels = described[0].labels
