"""The parts of a report. Every string is plain text, already in the reader's units."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, is_dataclass
from typing import Any, TypeAlias

from kfield.display import printable
from kfield.notes import Level


@dataclass(frozen=True)
class Cell:
    """Text with a line of smaller print under it. `anchor` makes it a link to that section."""

    text: str
    detail: str | None = None
    anchor: str | None = None
    strong: bool = False


@dataclass(frozen=True)
class Paragraph:
    """`lead` opens it in bold. A `minor` one is set in small print."""

    text: str
    lead: str | None = None
    minor: bool = False


@dataclass(frozen=True)
class Equations:
    """Each equation with the case to which it applies."""

    lines: Sequence[Cell]


@dataclass(frozen=True)
class Facts:
    """Short values, each with its label as `detail`."""

    facts: Sequence[Cell]


@dataclass(frozen=True)
class Table:
    """The first cell of a row names it. The columns in `numeric` hold numbers."""

    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    numeric: Sequence[int] = ()
    caption: str | None = None


@dataclass(frozen=True)
class Remark:
    """A note as it is shown. `also` names the other subjects that have a note like it."""

    level: Level
    label: str
    subject: Cell | None
    message: str
    also: str | None
    source: str


@dataclass(frozen=True)
class Remarks:
    """Notes, the gravest first."""

    remarks: Sequence[Remark]


@dataclass(frozen=True)
class Figure:
    """An SVG image, with its size in CSS pixels."""

    title: str
    caption: str | None
    alt: str
    svg: bytes
    width: float
    height: float


@dataclass(frozen=True)
class Figures:
    """Figures that stand side by side where there is room."""

    figures: Sequence[Figure]


@dataclass(frozen=True)
class Signatures:
    """For each role, a line to write on for each blank."""

    roles: Sequence[str]
    blanks: Sequence[str]


Block: TypeAlias = Paragraph | Equations | Facts | Table | Remarks | Figures | Signatures


@dataclass(frozen=True)
class Section:
    """`gist` follows the title. A `folded` section shows only those two on screen, until opened."""

    title: str
    anchor: str
    blocks: Sequence[Block] = ()
    sections: Sequence["Section"] = ()
    gist: str | None = None
    folded: bool = False


@dataclass(frozen=True)
class Document:
    """`status`, `answers` and `worries` are the first screen; `chapters` are the evidence.

    `paper` is the size of the PDF's pages.
    """

    title: str
    subtitle: str
    maker: str
    paper: str
    status: Cell
    level: Level
    answers: Sequence[Section]
    worries: Section
    chapters: Sequence[Section]


def plain(part: Any) -> Any:
    """A part as dicts and lists for a layout, each dict with its class's name as `kind`.

    Control characters in a user's text are spelt out here, once for every layout.
    """
    if isinstance(part, str):
        return printable(part)
    if isinstance(part, list | tuple):
        return [plain(item) for item in part]
    if is_dataclass(part):
        values = {field.name: plain(getattr(part, field.name)) for field in fields(part)}
        return values | {"kind": type(part).__name__}
    return part
