"""Which column holds a run's water level, and whether that is a depth or a height."""

from dataclasses import replace
from typing import Literal

import numpy as np

from kfield.loaders.holes.series import Water
from kfield.loaders.layout.table import Field, Table
from kfield.loaders.ledger import middle_of, quoted
from kfield.loaders.values.numbers import report_problems
from kfield.loaders.values.sizes import likely_unit, unit_refusal
from kfield.loaders.vocabulary.spelling import Problem
from kfield.loaders.vocabulary.terms import words
from kfield.notes import refusal, warning

Measured = Literal["level", "height"]
_DEEPEST = 15.0  # m
_MEANINGS = {"level": "the depth to the water", "height": "the height of the water column"}


def choose_water(
    table: Table, waters: list[Water], method: str | None, geometry: dict[str, float]
) -> tuple[Water, Measured]:
    """A plain header decides first, and then the way in which the method moves the water."""
    waters = [_plausible(table, water) for water in waters]
    plain = [water for water in waters if _is_plain(water)]
    if plain:
        options = [(water, _plain_meaning(water)) for water in plain]
    else:
        options = [(water, _by_direction(table, water, method, geometry)) for water in waters]
    # A level needs the hole's depth. Of two, the smaller is measured from the water table.
    wanted = "level" if "hole_depth" in geometry else "height"
    water, measured = max(options, key=lambda o: (len(o[0].at), o[1] == wanted, o[0].values[0]))
    for other in waters:
        other.field.is_used = other.field is water.field or other.field.read_as is not None
    water.field.read_as = "drawdown" if water.field.role == "drawdown" else measured
    if not plain:
        water.field.infer(f"{_MEANINGS[measured]}, by the way it moves")
    if water.field.role == "drawdown" or (
        not plain and _is_drawdown(table, water, measured, geometry)
    ):
        if "water_table_depth" not in geometry:
            message = "The drawdown is counted from the water table. Give the water table depth."
            raise refusal("hole-missing-value", message, table.place_of(water.field))
        water = replace(water, values=water.values + geometry["water_table_depth"])
    return water, measured


def _is_plain(water: Water) -> bool:
    field = water.field
    is_vague = (
        field.header.term == "level"
        and " ".join(words(field.header.name.removesuffix(field.owner or ""))) != "level"
    )
    return field.is_forced or (field.role != "level_or_height" and not is_vague)


def _plain_meaning(water: Water) -> Measured:
    return "height" if water.field.role == "height" else "level"


def _by_direction(
    table: Table, water: Water, method: str | None, geometry: dict[str, float]
) -> Measured:
    change = (
        water.values[len(water.at) // 2 :].mean() - water.values[: (len(water.at) + 1) // 2].mean()
    )
    if change == 0:
        return "level" if water.field.header.name != "h" else "height"
    if method is None and "water_table_depth" in geometry:
        is_wet = geometry["water_table_depth"] < geometry.get("hole_depth", np.inf)
        method = "auger" if is_wet else "inversed"
    if method is None:
        _assume_inversed(table, water.field, rises=bool(change > 0))
    return "height" if (change > 0) == (method == "auger") else "level"


def _assume_inversed(table: Table, field: Field, rises: bool) -> None:
    """With no method and no water table, only the usual symbols can vouch for an inversed test."""
    is_column = field.header.name.startswith("h") or field.header.term == "water_depth"
    cause = f"{quoted(field.header.text)} could be a depth or a height, and no method is given"
    remedy = 'Give the method, "auger" or "inversed", and for an auger test the water table depth.'
    if rises == is_column:
        raise refusal("level-unclear", f"{cause}. {remedy}", table.place_of(field))
    message = f"{cause}. As no water table is given either, the test is taken as inversed. {remedy}"
    table.ledger.add(warning("inversed-assumed", message, table.place_of(field)))


def _is_drawdown(
    table: Table, water: Water, measured: Measured, geometry: dict[str, float]
) -> bool:
    """Whether a falling reading is too small to be the depth of water in a bailed hole."""
    water_table = geometry.get("water_table_depth", 0)
    if measured != "level" or not water_table > water.values[0] > water.values[-1]:
        return False
    message = (
        f"{quoted(water.field.header.text)} is less than the water table depth, so it is read as "
        "the drawdown below the water table. If it is the depth to the water, check both."
    )
    table.ledger.add(warning("read-as-drawdown", message, table.place_of(water.field)))
    water.field.infer("counted from the water table")
    return True


def _plausible(table: Table, water: Water) -> Water:
    """The readings without those that have lost a decimal mark."""
    middle = middle_of(water.values)
    if abs(middle) > _DEEPEST:
        typed = abs(middle) / water.field.factor
        cause = f"A reading of {typed:g} {water.field.header.unit_text or 'm'} is not plausible"
        raise unit_refusal(table, water.field, cause, likely_unit("level", typed))
    slips = np.abs(water.values - middle) > max(3.0, 3 * abs(middle))
    if not slips.any():
        return water
    report_problems(table, np.where(slips, Problem.SCALE, 0).astype(np.uint8), water.at)
    table.left_out["level is out of scale"] += int(slips.sum())
    time = water.time[~slips]
    return Water(water.field, time - time[0], water.values[~slips], water.at[~slips])
