"""Well spacing from a known K, for the command line and for Python."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass

import numpy as np

from kfield.design.drain_settings import option_label, read_layers
from kfield.design.well_settings import CRITERION_KINDS, read_field
from kfield.flow.wells.case import WellSolution, profile, solve_case
from kfield.notes import Note, info, refusal
from kfield.quantities import read_quantity

_PROFILE = (0.01, 0.03, 0.1, 0.25, 0.5, 1.0)  # of the way to the highest point


@dataclass(frozen=True)
class Level:
    """The water table at a distance from a well's axis."""

    distance: float
    head: float


@dataclass(frozen=True)
class WellResult(WellSolution):
    """The answer of `kfield wells`."""

    water_table: tuple[Level, ...]


def calculate_wells(
    settings: Mapping[str, object], typed_layers: Sequence[str]
) -> tuple[WellResult, list[Note]]:
    """The command's result and notes, from its options as typed."""
    given = {
        name: read_quantity(settings[name], kind, option_label(name))
        for name, kind in CRITERION_KINDS.items()
        if settings.get(name) is not None
    }
    if len(given) != 2:
        raise refusal("two-of-three", "Give two of --rate, --head and --spacing.")
    layers = read_layers(typed_layers)
    notes = []
    if settings.get("ka") is None:
        message = "No --ka was given, so the flow above the water level in the wells is left out."
        notes.append(info("wells-without-ka", message))
    field = read_field(settings, 0.0, layers, label=option_label)
    solution, found = solve_case(field, **given)
    distance, head = profile(field, solution, np.array(_PROFILE))
    levels = tuple(map(Level, distance.tolist(), head.tolist()))
    return WellResult(**asdict(solution), water_table=levels), notes + found
