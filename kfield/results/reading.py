"""The account of how the input was read."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from kfield.results.record import Record


@dataclass(frozen=True)
class InputFile(Record):
    """A file of the study. A DataFrame has its key as `file`, and no checksum."""

    file: str
    sha256: str | None


@dataclass(frozen=True)
class ColumnReading(Record):
    """Which cells became which quantity. `inferred` says what the header did not settle."""

    role: str
    header: str
    cells: str
    unit: str | None = None
    inferred: str | None = None


@dataclass(frozen=True)
class TableReading(Record):
    """One table that was found. `table` is its kind, or None if it was not used.

    `ignored` lists the headers of the columns without a role. `left_out` counts rows by reason.
    """

    file: str
    cells: str
    table: str | None
    rows: int
    columns: tuple[ColumnReading, ...] = ()
    ignored: tuple[str, ...] = ()
    left_out: Mapping[str, int] = field(default_factory=dict)
