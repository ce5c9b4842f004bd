"""A sheet's contents, apart from how they are written."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from kfield.display import UnitSystem, percent, shown
from kfield.estimate import Estimate

Item = TypeVar("Item")


@dataclass(frozen=True)
class Rounded:
    """A number that is stored whole and shown to so many decimals."""

    value: float
    decimals: int


@dataclass(frozen=True)
class Column:
    """`pale` sets a column apart from the main result. One without values is left out."""

    header: str
    values: Sequence[Any]
    pale: bool = False
    number_format: str | None = None
    digits_of: Sequence[Any] | None = None  # limits are shown to the digits of their estimate

    def decimals(self) -> int:
        """Enough for three digits of a middling value, and for two of a small one."""
        values = self.digits_of or self.values
        sizes = sorted(abs(v) for v in values if isinstance(v, float) and v and math.isfinite(v))
        if not sizes:
            return 0
        middling, small = (math.floor(math.log10(sizes[len(sizes) // n])) for n in (2, 10))
        return min(max(2 - middling, min(1 - small, 4 - middling), 0), 7)


@dataclass(frozen=True)
class Table:
    """The header is the first row, unless a `title` or `remarks` stand above it."""

    name: str
    columns: Sequence[Column]
    title: str | None = None
    remarks: Sequence[str] = ()
    frozen_columns: int = 1


def with_unit(header: str, kind: str, units: UnitSystem) -> str:
    """Such as `Ka (m/d)`."""
    label = shown(kind, units).label
    return f"{header} ({label})" if label else header


class Columns(list[Column], Generic[Item]):
    """Builds the columns of a table that has one row for each item."""

    def __init__(self, items: Sequence[Item], units: UnitSystem, confidence: float) -> None:
        super().__init__()
        self._items, self._units, self._level = items, units, percent(confidence)

    def plain(
        self, header: str, get: Callable[[Item], Any], number_format: str | None = None
    ) -> None:
        """Add text, a count, or a number that has no unit."""
        self.append(Column(header, [get(item) for item in self._items], False, number_format))

    def quantity(
        self, header: str, kind: str, get: Callable[[Item], Any], *, pale: bool = False
    ) -> None:
        """Add a quantity that is in metres and days. A word such as "deep" stays a word."""
        factor = shown(kind, self._units).factor
        values = [get(item) for item in self._items]
        values = [v if v is None or isinstance(v, str) else v * factor for v in values]
        self.append(Column(with_unit(header, kind, self._units), values, pale))

    def estimate(
        self, header: str, kind: str, get: Callable[[Item], Estimate | None], *, pale: bool = False
    ) -> None:
        """Add an estimate's value and its two limits."""
        estimates = [get(item) for item in self._items]
        factor = shown(kind, self._units).factor
        scaled = [estimate and estimate.scaled(factor) for estimate in estimates]
        central = [estimate and estimate.value for estimate in scaled]
        for part in ("value", "lower", "upper"):
            name = header if part == "value" else f"{header}, {part} {self._level} limit"
            values = [estimate and getattr(estimate, part) for estimate in scaled]
            self.append(Column(with_unit(name, kind, self._units), values, pale, None, central))
