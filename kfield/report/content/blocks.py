"""Ways to arrange cells that every chapter uses."""

from collections.abc import Iterable, Mapping, Sequence

from kfield.phrases import counted
from kfield.report.content.model import Block, Cell, Facts, Paragraph, Section, Table

ELSEWHERE = "report.xlsx and report.json"
BLANK = Cell("–")
_TABLE_ROWS = 1000
_UNFOLDED_ROWS = 30


def joined(*parts: str | None) -> str | None:
    """The parts that exist, on one line."""
    return " · ".join(part for part in parts if part) or None


def text_cell(text: str | None) -> Cell:
    """A cell with a dash for nothing."""
    return Cell(text) if text else BLANK


def overview(
    title: str, anchor: str, listing: list[Block], rows: int, most: int = _UNFOLDED_ROWS
) -> tuple[list[Block], list[Section]]:
    """A short listing as it is, or a long one as a folded section."""
    if rows <= most:
        return listing, []
    return [], [Section(title, anchor, listing, gist=counted(rows, "row"), folded=True)]


def facts(values: Mapping[str, str | None]) -> list[Block]:
    """The labelled values that are known."""
    known = [Cell(value, label) for label, value in values.items() if value]
    return [Facts(known)] if known else []


def table(
    header: Sequence[str],
    rows: Sequence[Sequence[Cell]],
    numeric: Iterable[int] = (),
    caption: str | None = None,
) -> list[Block]:
    """A table without its empty columns, cut to the budget with a sentence that says so."""
    if not rows:
        return []
    shown, numbers = rows[:_TABLE_ROWS], set(numeric)
    kept = [at for at in range(len(header)) if any(row[at] != BLANK for row in shown)]
    blocks: list[Block] = [
        Table(
            [header[at] for at in kept],
            [[row[at] for at in kept] for row in shown],
            [new for new, at in enumerate(kept) if at in numbers],
            caption,
        )
    ]
    if len(rows) > _TABLE_ROWS:
        cut = f"These are the first {_TABLE_ROWS:,} of {len(rows):,} rows. {ELSEWHERE} hold all."
        blocks.append(Paragraph(cut, minor=True))
    return blocks
