"""Find the tables in a sheet: where their headers stand and where their rows end."""

from collections import defaultdict
from dataclasses import replace
from itertools import pairwise

from kfield.loaders.cells import Kind
from kfield.loaders.layout.bands import read_band
from kfield.loaders.layout.block import END, Block
from kfield.loaders.layout.labels import labels_at
from kfield.loaders.layout.scan import Cell, Scan
from kfield.loaders.vocabulary.headers import Header, read_header
from kfield.loaders.vocabulary.tables import KEY_TERMS, NAME_TERMS, TIME_TERMS, WORD_TERMS

_WIDEST_MERGE = 4096
_LONGEST_FOOTER = 40


def find_blocks(scan: Scan) -> list[Block]:
    """The sheet's tables from the top down. A table ends where another starts under it."""
    anchors = defaultdict(list)
    for row, column in sorted(scan.anchors):
        anchors[row].append(column)
    blocks: list[Block] = []
    above: dict[int, Block] = {}
    tiers: set[Block] = set()
    for row, columns in anchors.items():
        fresh = {at for at in columns if at not in above or above[at].start <= row}
        for block in _blocks_at(scan, row, fresh, above) if fresh else ():
            for upper in {above[at] for at in block.headers if at in above}:
                if upper.start > row:
                    tiers.add(upper)  # It was only the upper tier of these headers.
                else:
                    _make_way(upper, block, _top(scan, block))
            above |= dict.fromkeys(block.headers, block)
            blocks.append(block)
    blocks = [block for block in blocks if block not in tiers]
    for block in blocks:
        _end_before_footer(scan, block)
    return blocks


def _make_way(upper: Block, lower: Block, top: int) -> None:
    """End a table above the next, unless all that they share is that one's title."""
    shared = [upper.headers[at] for at in upper.headers.keys() & lower.headers.keys()]
    is_title = not any(header.term or header.unit for header in shared)
    if is_title and min(lower.headers) > max(_measured(upper), default=END):
        upper.headers = {at: head for at, head in upper.headers.items() if at < min(lower.headers)}
    else:
        upper.end = max(min(upper.end, top), upper.start)


def _blocks_at(scan: Scan, row: int, anchors: set[int], above: dict[int, Block]) -> list[Block]:
    blocks: list[Block] = []
    for run in _runs(scan, row, min(anchors)):
        is_taken = any(at in above and above[at].start >= row for at in run)
        if anchors.isdisjoint(run) and (is_taken or not scan.cells(row, run)):
            continue  # These columns belong to a table that starts a little higher.
        block = read_band(scan, row, run)
        if block is None:
            continue
        if blocks and _continues(scan, blocks[-1], block):
            blocks[-1].headers |= block.headers
            blocks[-1].start = max(blocks[-1].start, block.start)
        elif anchors.intersection(run):
            blocks.append(block)
    return [part for block in blocks if _is_table(scan, block) for part in _split(block)]


def _runs(scan: Scan, row: int, first_anchor: int) -> list[list[int]]:
    """The stretches of adjacent columns that have a header in or next to this row."""
    cells = scan.row(row)
    columns = {*cells, *(at for named_row, at in scan.named if named_row == row)}
    # A header that is merged over two rows has its text in the upper one.
    columns.update(
        at
        for at, cell in scan.row(row - 1).items()
        if cell.is_word and read_header(cell.spelling).term and at not in cells
        if scan.has_value_below(row, at) and not labels_at(scan, row - 1, at)
    )
    for at in cells:
        columns.update(range(at, at + min(scan.merged_width.get((row, at), 1), _WIDEST_MERGE)))
    lower = scan.row(row + 1)
    if not any(lower[at].is_value for at in cells if at in lower) or first_anchor not in lower:
        columns.update(at for at in lower if at > first_anchor)
    runs: list[list[int]] = []
    for column in sorted(columns):
        if runs and column == runs[-1][-1] + 1:
            runs[-1].append(column)
        else:
            runs.append([column])
    return runs


def _quantities(headers: dict[int, Header]) -> set[object]:
    """What these columns measure, so that a second table of the same can be told."""
    return {
        (header.term or header.name, header.owner)
        for header in headers.values()
        if header.term not in KEY_TERMS | WORD_TERMS and (header.term or header.unit)
    }


def _continues(scan: Scan, left: Block, right: Block) -> bool:
    """Whether the columns after an empty one belong to the table before it."""
    before, after = _quantities(left.headers), _quantities(right.headers)
    if before & after or left.terms & right.terms & KEY_TERMS:
        return False
    under = scan.cells(right.start, right.headers).values()
    if not right.terms and any(cell.is_word and read_header(cell.spelling).term for cell in under):
        return False  # The title of a table that starts lower down.
    if left.start < right.start and scan.cells(left.start, left.headers):
        return False
    if any(labels_at(scan, right.row + 1, at) for at in right.headers):
        return False
    return not (right.terms & KEY_TERMS and before and after)


def _split(block: Block) -> list[Block]:
    """Part tables that touch: the second starts where a date, or a month, comes again."""
    cuts = [0]
    items = list(block.headers.items())
    for index, (_, header) in enumerate(items):
        if header.term not in TIME_TERMS:
            continue
        before, after = dict(items[cuts[-1] : index]), dict(items[index : index + 12])
        comes_again = any(other.name == header.name for other in before.values())
        is_summary = header.term in ("month", "year") and _quantities(before) & _quantities(after)
        if _quantities(before) and _quantities(after) and (comes_again or is_summary):
            cuts.append(index)
    return [
        replace(block, headers=dict(items[first:last]), labels=[], titles=[], inferred={})
        for first, last in pairwise([*cuts, len(items)])
    ]


def _measured(block: Block) -> list[int]:
    return [at for at, head in block.headers.items() if head.term and head.term not in WORD_TERMS]


def _is_table(scan: Scan, block: Block) -> bool:
    headers = block.headers.values()
    if any((block.row, at) in scan.named for at in block.headers):
        return True
    if len(headers) == 1 and block.terms != {"k"}:
        return False
    is_labels = any(header.text.endswith(":") for header in headers if header.term)
    if is_labels and not all(header.text.endswith(":") for header in headers):
        return False
    measured = _measured(block)
    if any(scan.has_value_below(block.start - 1, at) for at in measured):
        return True
    if is_labels:
        return False
    exact = {header.term for header in headers if header.term and not header.owner}
    return len(exact) >= 3 or {"design", "source"} <= exact or len(measured) >= 2


def _top(scan: Scan, block: Block) -> int:
    """The first row of a header, which may have two."""
    upper = scan.cells(block.row - 1, block.headers).values()
    return block.row - bool(upper and all(cell.is_word for cell in upper))


def _end_before_footer(scan: Scan, block: Block) -> None:
    """End a table where its first column of values turns into labels, titles or notes."""
    measured = _measured(block)
    if not measured or block.terms & {"design", "source"}:
        return
    first, column = measured[0], block.body(measured[0])
    has_names = block.headers.get(first - 1, Header("")).term in NAME_TERMS
    for at in reversed(range(len(column.rows))[-_LONGEST_FOOTER:]):
        row = int(column.rows[at])
        left = scan.row(row).get(first - 1)
        # A hole may be called "R" or "K", and that is no label.
        may_label = left and left.is_word and not (has_names and len(left.spelling) <= 3)
        labels = labels_at(scan, row, first - 1) if may_label else []
        if any(not has_names or label.header.term not in WORD_TERMS for label in labels):
            block.end = row
            continue
        cell = Cell.of(column, at)
        if cell.kind != Kind.TEXT or cell.is_value:
            return
        is_apart = at > 0 and row > column.rows[at - 1] + 1
        if (row, first) in scan.anchors or is_apart:
            block.end = row
