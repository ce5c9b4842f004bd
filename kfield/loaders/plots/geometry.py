"""A plot's spacing, depths and settings, from wherever they were given."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from kfield.loaders.layout.table import FACTS, Table
from kfield.loaders.ledger import Ints
from kfield.loaders.values.names import Values, choose
from kfield.notes import Note, info, refusal
from kfield.options import Options, Procedure, Regime

Rows = tuple[Values, Ints]
_LENGTHS = ("spacing", "drain_depth", "drain_radius", "barrier_depth", "drain_length")
_REGIMES = {
    "steady": ("stead", "perman", "station"),
    "recession": ("rece", "fall", "unst", "non", "trans", "tariss"),
}
_PROCEDURES = {"auto": 0, "1": 1, "2": 2, "3": 3, "4": 4, "i": 1, "ii": 2, "iii": 3, "iv": 4}


@dataclass(frozen=True)
class Geometry:
    spacing: float | None = None
    drain_depth: float | None = None
    drain_radius: float | None = None
    barrier_depth: float | None = None
    drain_length: float | None = None
    drain_elevation: float | None = None
    area: float | None = None
    regime: Regime | None = None
    procedure: Procedure | None = None


def read_geometry(own: Sequence[Rows], shared: Sequence[Rows], options: Options) -> Geometry:
    """An option decides first, then the plot's `own` rows, then what is `shared` by all plots."""
    found: dict[str, Any] = {}
    for role in (*_LENGTHS, "drain_elevation", "area", "regime", "procedure"):
        value = getattr(options, role, None)
        for rows in (own, shared):
            value = _agreed(role, rows) if value is None else value
        found[role] = value
    found["procedure"] = found["procedure"] if found["procedure"] in (1, 2, 3, 4) else None
    return Geometry(**found)


def _agreed(role: str, sources: Sequence[Rows]) -> object:
    """The one value that these rows give."""
    first = None
    for values, rows in sources:
        for row in values.changes(role, rows):
            value = _value(values, role, row)
            if value is None:
                continue
            first = first or (value, values.place(role, row))
            is_close = isinstance(value, float) and np.isclose(value, first[0], rtol=0.005)
            if value != first[0] and not is_close:
                raise refusal(
                    "conflicting-values",
                    f"The plot's {role.replace('_', ' ')} differs from that in {first[1].cell}. "
                    "Correct one of them, or give the readings two plot names.",
                    values.place(role, row),
                )
    return first[0] if first else None


def _value(values: Values, role: str, row: int) -> Any:
    if role not in ("regime", "procedure"):
        return values.number(role, row, role if role in _LENGTHS else None)
    text = values.text(role, row)
    if text is None:
        return None
    if role == "regime":
        is_negated = text.casefold().startswith("non")
        return "recession" if is_negated else choose(text, _REGIMES, role, values.place(role, row))
    try:
        return _PROCEDURES[text.casefold().split()[-1]]
    except KeyError:
        return choose(text, dict.fromkeys(list(_PROCEDURES)[:5], ()), role, values.place(role, row))


def options_note(tables: Sequence[Table], options: Options) -> Note | None:
    """Says which dimensions came with the call, since a report is signed for its inputs."""
    given = {
        role: getattr(options, role) for role in _LENGTHS if getattr(options, role) is not None
    }
    if not given:
        return None
    stated = [
        f"{role.replace('_', ' ')} {'deep' if value == np.inf else f'{value:.4g} m'}"
        for role, value in given.items()
    ]
    message = f"Given as options for every plot, and not read from a file: {', '.join(stated)}."
    fields = (
        (table, each)
        for table in tables
        if table.kind in ("Plots", "Drains", FACTS)
        for each in table.fields
        if each.role in given and not table.is_empty(each)
    )
    if overruled := next(fields, None):
        table, each = overruled
        return info(
            "geometry-from-options",
            f"{message} The file's own values are overruled.",
            table.place_of(each),
        )
    return info("geometry-from-options", message)
