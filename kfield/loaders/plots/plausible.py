"""Whether a column of drain readings can be in the unit that it states."""

import numpy as np

from kfield.loaders.layout.table import Field, Table
from kfield.loaders.ledger import Floats, middle_of
from kfield.loaders.values.numbers import Problems
from kfield.loaders.values.sizes import likely_unit, out_of_scale, unit_refusal
from kfield.loaders.vocabulary.spelling import Problem

_HIGHEST_RATE, _LOWEST_PEAK_RATE = 0.4, 2e-5  # m/d
_HIGHEST_LEVEL, _LOWEST_PEAK_LEVEL = 10.0, 0.025  # m


def mark_slips(field: Field, is_volume: bool, values: Floats, problems: Problems) -> None:
    """Take out the values that have lost their decimal mark."""
    known = values[problems == Problem.NONE]
    if len(known) < 3:
        return
    typed = values / field.factor
    middle = middle_of(known)
    if field.role == "discharge":
        sizes = np.abs(values)
        highest = np.inf if is_volume else _HIGHEST_RATE
        slips = out_of_scale(sizes, typed, highest, max(30 * highest, 1e4 * abs(middle)))
    else:
        # A water table moves by a few metres at most, whatever its datum.
        sizes = np.abs(values - middle)
        slips = sizes > max(4.0, 10 * middle_of(np.abs(known - middle)))
    values[slips], problems[slips] = np.nan, Problem.SCALE


def check_rates(table: Table, field: Field, rates: Floats, is_volume: bool) -> None:
    """Refuse discharges, in m/d, that no drained field gives."""
    flowing = rates[rates > 0]
    if not len(flowing) or (field.is_forced and flowing.max() < 1e3):
        return
    middle, factor = middle_of(flowing), field.factor
    is_low = flowing.max() < _LOWEST_PEAK_RATE and (factor < 1 or is_volume)
    is_high = middle > _HIGHEST_RATE or np.mean(flowing > 2 * _HIGHEST_RATE) > 0.1
    if not is_high and not is_low:
        return
    if is_volume:
        cause = (
            f"Spread over the spacing and the drain length, the discharge is about "
            f"{1000 * middle:.3g} mm/d, which is not plausible. Check those two"
        )
        raise unit_refusal(table, field, cause, str(field.header.unit_text))
    cause = f"Discharges of {_span(flowing / factor, field, 'm/d')} are not plausible"
    raise unit_refusal(table, field, cause, likely_unit("discharge", middle / factor))


def check_levels(table: Table, field: Field, levels: Floats, drain_depth: float | None) -> None:
    """Refuse heads or depths, in metres, that do not fit in a drained soil."""
    sizes = np.abs(levels[levels != 0])
    if not len(sizes):
        return
    middle, factor = middle_of(sizes), field.factor
    highest = min(_HIGHEST_LEVEL, 2 + 2 * drain_depth) if drain_depth else _HIGHEST_LEVEL
    is_midway = field.role not in ("entrance_head", "level_at_drain")
    is_low = sizes.max() < _LOWEST_PEAK_LEVEL and factor < 1 and is_midway and not field.is_forced
    if middle <= highest and not is_low:
        return
    role = field.role.replace("_", " ").capitalize()
    cause = f"{role}s of {_span(sizes / factor, field, 'm')} are not plausible"
    cause += f" for drains {drain_depth:.3g} m deep" if drain_depth else ""
    if not is_low and np.ptp(sizes) < min(2.5, middle / 5):
        cause += ". If they are elevations, name the column so and give the drain elevation"
    raise unit_refusal(table, field, cause, likely_unit(field.role, middle / factor))


def _span(typed: Floats, field: Field, default: str) -> str:
    return f"{typed.min():.4g} to {typed.max():.4g} {field.header.unit_text or default}"
