"""A scenario's settings, with the study's options filling what it leaves blank."""

from dataclasses import dataclass
from typing import Literal

from kfield.design.calculators.drain_settings import column_label, option_label
from kfield.design.calculators.well_settings import CRITERION_KINDS
from kfield.fielddata import SCENARIO_SETTINGS, Scenario
from kfield.notes import InputError, Place, refusal
from kfield.options import Options
from kfield.phrases import listed
from kfield.quantities import read_quantity

# A well's measures are plausible over a wider range than a drain's.
_WELL_KINDS = {
    **CRITERION_KINDS,
    "drain_depth": "well_head",
    "water_table_depth": "well_head",
    "barrier_depth": "thickness",
}


@dataclass(frozen=True)
class Request:
    """One design to make. Who asked for it decides how a missing value can be supplied."""

    scenario: Scenario
    options: Options
    asker: Literal["table", "default", "python"] = "table"
    for_wells: bool = False

    def has(self, name: str) -> bool:
        return self.scenario.settings.get(name) is not None

    def place(self, name: str) -> Place:
        """The setting's cell or, where it has none, the scenario's."""
        return self.scenario.places.get(name, self.scenario.place)

    def number(self, name: str) -> float | None:
        """The setting in metres and days, if the scenario gives it."""
        if not self.has(name):
            return None
        kind = (self.for_wells and _WELL_KINDS.get(name)) or str(SCENARIO_SETTINGS[name])
        given = self.scenario.settings[name]
        return read_quantity(given, kind, column_label(name), self.place(name))

    def ways_to_give(self, *names: str) -> str:
        """How the user can supply these drain measures, as the start of a sentence."""
        if self.asker == "python":
            return f"Give {listed(list(names))}"
        options = listed([option_label(name) for name in names])
        if self.asker == "default":
            return f"Pass {options}"
        columns = listed([quoted(name) for name in names])
        return f"Fill in {columns} in the Design table, or pass {options}"

    def lacking(self, *names: str, head_would_do: bool = False) -> InputError:
        """The refusal of a design for want of these drain measures."""
        needed = listed([f"the {column_label(name)}" for name in names])
        if self.for_wells and "drain_depth" in names:
            needed = needed.replace("drain depth", "drain depth (that of the water in the wells)")
        head = "--design-head" if self.asker == "default" else "A head"
        otherwise = f" {head} would do in place of the drain depth." if head_would_do else ""
        return refusal(
            "design-lacks-value",
            f"The design needs {needed}. {self.ways_to_give(*names)}.{otherwise}",
            self.place(names[0]),
        )


def quoted(name: str) -> str:
    """A setting as a sentence names its column."""
    return f'"{column_label(name)}"'
