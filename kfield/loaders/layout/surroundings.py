"""Give each label and title of a sheet to the table that it describes."""

from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator

from kfield.loaders.layout.block import Block
from kfield.loaders.layout.labels import Label, labels_across, labels_at
from kfield.loaders.layout.scan import Scan
from kfield.loaders.vocabulary.headers import read_header
from kfield.loaders.vocabulary.tables import NAME_TERMS, WORD_TERMS

_TITLE_ROWS = 12
# What only one hole can have, however the form is laid out.
_NEVER_SHARED = NAME_TERMS | {"run", "depth", "hole_depth", "water_table", "water_table_depth"}


def attach_surroundings(scan: Scan, blocks: list[Block]) -> list[Label]:
    """Labels and titles go to the table under them, or else to the one beside or above them.

    Returns the labels of a sheet that has no table.
    """
    tiers: dict[int, list[Block]] = defaultdict(list)
    for block in blocks:
        tiers[block.row].append(block)
    tops = sorted(tiers)
    spans = {top: {at for block in tier for at in block.headers} for top, tier in tiers.items()}
    loose: list[Label] = []
    for row, column, is_beside in _outside(scan, blocks):
        labels = labels_at(scan, row, column) if (row, column) in scan.anchors else []
        if not blocks:
            loose += labels
            continue
        top = tops[min(bisect_left(tops, row), len(tops) - 1)]
        earlier = tiers[tops[max(bisect_right(tops, row) - 1, 0)]]
        if is_beside and earlier[0].row <= row < max(block.end for block in earlier) - 1:
            top = earlier[0].row
        at = bisect_right(tiers[top], column, key=lambda block: min(block.headers))
        block, text = tiers[top][max(at - 1, 0)], scan.row(row)[column].spelling
        if row < top and (row, column) in scan.anchors:
            labels = labels_across(scan, row, column, spans[top]) or labels
        block.labels += labels
        if 0 < top - row < _TITLE_ROWS and not (labels and read_header(text).term):
            is_value = any(label.row == row and label.column == column for label in block.labels)
            block.titles[:0] = [text] if labels or not is_value else []
    for neighbours in tiers.values():
        _share_between(neighbours)
    _share_heading(blocks)
    return loose


def _outside(scan: Scan, blocks: list[Block]) -> Iterator[tuple[int, int, bool]]:
    """The row and column of each word outside the tables, and whether no table has that column."""
    stacks: dict[int, list[Block]] = defaultdict(list)
    for block in blocks:
        for column in range(min(block.headers), max(block.headers) + 1):
            stacks[column].append(block)
    for row, cells in sorted(scan.rows.items()):
        for column, cell in cells.items():
            if cell.is_word:
                stack = stacks.get(column, [])
                at = bisect_right(stack, row, key=lambda block: block.row) - 1
                if at < 0 or row >= stack[at].end:
                    yield row, column, not stack


def _share_between(neighbours: list[Block]) -> None:
    """Tables side by side under a single heading all belong to it."""
    described = [block for block in neighbours if block.labels]
    if len(described) == 1:
        for block in neighbours:
            block.labels = described[0].labels


def _share_heading(blocks: list[Block]) -> None:
    """What the top of a sheet says once holds for the tables further down."""
    if len(blocks) < 2 or not blocks[0].labels:
        return
    first, others = blocks[0], [block for block in blocks[1:] if block.row > blocks[0].row]
    elsewhere = Counter(label.header.term for block in others for label in block.labels)
    are_bare = elsewhere.keys() <= WORD_TERMS
    names = [label.row for label in first.labels if label.header.term in ("plot", "hole", "name")]
    shared = [
        label
        for label in first.labels
        if label.header.term not in elsewhere and label.header.term not in _NEVER_SHARED
        if label.row < first.row and (label.row < min(names) if names else are_bare)
    ]
    for block in others:
        block.labels = [*block.labels, *shared]
