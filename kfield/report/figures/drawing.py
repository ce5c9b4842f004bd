"""What every figure is: when it applies, what it says in words, and how it is drawn."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, ClassVar, Generic, TypeVar

from kfield.display import UnitSystem, format_value, shown
from kfield.phrases import counted
from kfield.report.wording import value_and_limits

if TYPE_CHECKING:
    from kfield.estimate import Estimate
    from kfield.report.figures.chart import Chart

Result = TypeVar("Result")

REFUSED = "It was refused, so there is nothing to draw. Its notes say why."
NOT_SAVED = (
    "A study that was loaded from JSON keeps its results but not the readings and curves behind "
    "them. Analyse the workbook again to draw this figure."
)


def zeros_not_drawn(holes: int) -> str:
    """The remark under a log scale of K, if it needs one."""
    return f"{counted(holes, 'hole')} with a K of zero cannot be drawn." if holes else ""


class Drawing(ABC, Generic[Result]):
    """One figure of one result. `name` is that of its public function."""

    name: ClassVar[str]
    title: ClassVar[str]

    def __init__(self, result: Result, units: UnitSystem) -> None:
        self.result = result
        self.units = units

    @abstractmethod
    def obstacle(self) -> str | None:
        """Why this figure cannot be drawn, or None if it can."""

    def belongs_in_report(self) -> bool:
        """Whether the figure can be drawn and tells the report's reader something."""
        return self.obstacle() is None

    @abstractmethod
    def alt(self) -> str:
        """What the figure shows, for a reader who cannot see it."""

    @abstractmethod
    def draw(self, chart: Chart) -> None:
        """Draw the data, the axis labels and the heading."""

    def factor(self, kind: str) -> float:
        """What turns metres and days into the figure's unit."""
        return shown(kind, self.units).factor

    def label(self, text: str, kind: str) -> str:
        """An axis label with its unit."""
        return f"{text} ({shown(kind, self.units).label})"

    def say(self, value: float, kind: str, digits: int = 3) -> str:
        """A value with its unit."""
        return format_value(float(value), kind, self.units, digits)

    def say_range(self, low: float, high: float, kind: str) -> str:
        """A range with its unit, such as `0.3 to 0.95 m`."""
        return f"{self.say(low, kind, 2).partition(' ')[0]} to {self.say(high, kind, 2)}"

    def say_value(self, estimate: Estimate, kind: str) -> str:
        """An estimate's value with its unit, to the digits that its limits earn."""
        return value_and_limits(estimate, kind, self.units)[0]

    def say_estimate(self, estimate: Estimate, kind: str) -> str:
        """An estimate with its unit and limits."""
        value, limits = value_and_limits(estimate, kind, self.units)
        return f"{value} (limits {limits})" if limits else value
