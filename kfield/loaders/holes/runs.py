"""A hole's readings, joined with its dimensions."""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from kfield.fielddata import HoleRun
from kfield.loaders.holes.series import Series, Water
from kfield.loaders.holes.water import choose_water
from kfield.loaders.layout.table import Field
from kfield.loaders.ledger import Ints
from kfield.loaders.values.names import Values
from kfield.loaders.vocabulary.terms import words
from kfield.notes import Place, refusal
from kfield.phrases import counted

_DEPTHS = {"hole_depth", "water_table_depth", "barrier_depth", "interface_depth"}
Method = Literal["auger", "inversed"]
Row = tuple[Values, int]

_GEOMETRY = (
    "radius",
    "hole_depth",
    "water_table_depth",
    "barrier_depth",
    "interface_depth",
    "reference_height",
    "submerged_depth",
    "barrier_below_hole",
)


class _Given:
    """The latest value of each dimension, with its field and its cell."""

    def __init__(self) -> None:
        self.numbers: dict[str, float] = {}
        self.fields: dict[str, Field] = {}
        self.places: dict[str, Place] = {}

    def update(self, values: Values, rows: Sequence[int] | Ints) -> None:
        for role in filter(values.fields.__contains__, _GEOMETRY):
            for row in rows if len(rows) == 1 else values.changes(role, np.asarray(rows))[:1]:
                if (number := values.number(role, int(row))) is not None:
                    self.numbers[role], self.fields[role] = number, values.fields[role]
                    self.places[role] = values.place(role, int(row))


def make_runs(
    listed: list[Row], runs: list[Series], shared: list[Row], method: Method | None, place: Place
) -> tuple[HoleRun, ...]:
    """Each run with the geometry that holds for it. A dimension holds until it is given anew."""
    made = []
    given = _Given()
    if len(shared) > 1 and not _agree(shared):
        message = (
            "Several holes are described here without names. Give each its name, in both tables."
        )
        raise refusal("conflicting-values", message, shared[-1][0].table.place)
    for values, row in shared:
        given.update(values, [row])
    for index, run in enumerate(runs):
        for values, row in _rows_for(listed, runs, index, place):
            given.update(values, [row])
        given.update(run.values, run.rows)
        if run.waters:
            geometry = _from_reference(given.numbers, given.fields, run.waters)
            water, measured = choose_water(run.values.table, run.waters, method, geometry)
            name, places = run.run or str(index + 1), dict(given.places)
            made.append(
                HoleRun(
                    name, water.time, water.values, measured, water.at, places=places, **geometry
                )
            )
    return tuple(made)


def _rows_for(listed: list[Row], runs: list[Series], index: int, place: Place) -> list[Row]:
    """The rows of the Holes table that hold for a run; a later one amends those before it."""
    if len(listed) < 2:
        return listed
    names = [values.text("run", row) for values, row in listed]
    if runs[index].run and runs[index].run in names:
        return listed[: names.index(runs[index].run) + 1]
    if len(listed) == len(runs):
        return listed[: index + 1]
    if _agree(listed):
        return listed
    raise refusal(
        "conflicting-values",
        f"The hole has {len(listed)} different rows in the Holes table and "
        f"{counted(len(runs), 'run')} of readings. Give each row its run, in a Run column of "
        "both tables.",
        place,
    )


def _agree(rows: list[Row]) -> bool:
    """Whether these rows give no dimension two values."""
    return all(
        len({values.text(role, row) for values, row in rows} - {None}) < 2 for role in _GEOMETRY
    )


def _from_reference(
    given: dict[str, float], fields: dict[str, Field], waters: list[Water]
) -> dict[str, float]:
    """The dimensions as depths from the level that the readings are measured from."""
    geometry = dict(given)
    height = geometry.get("reference_height", 0)
    if height and not all(_is_from_surface(water.field) for water in waters):
        for role in geometry.keys() & _DEPTHS:
            if _is_from_surface(fields[role]):
                geometry[role] += height
                fields[role].infer("plus the reference height")
    elif height:
        del geometry["reference_height"]
    if (submerged := geometry.pop("submerged_depth", None)) is not None:
        has_drawdown = any(water.field.role == "drawdown" for water in waters)
        if "water_table_depth" in geometry or has_drawdown:
            geometry.setdefault(
                "hole_depth", geometry.setdefault("water_table_depth", height) + submerged
            )
    below = geometry.pop("barrier_below_hole", None)
    if below is not None and "hole_depth" in geometry:
        geometry.setdefault("barrier_depth", geometry["hole_depth"] + below)
    return geometry


def _is_from_surface(field: Field) -> bool:
    return bool({"surface", "ground", "mv", "bgl", "bgs"}.intersection(words(field.header.text)))
