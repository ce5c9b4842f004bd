"""What every result can do: become JSON, a DataFrame, or a table in a notebook."""

from __future__ import annotations

import math
import reprlib
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import Field, fields, is_dataclass
from functools import cache
from numbers import Integral, Real
from typing import TYPE_CHECKING, Any, Generic, Protocol, TypeVar

if TYPE_CHECKING:
    import pandas as pd

# Field metadata for what stays out of the JSON, and so is None in a study that was loaded back.
UNSAVED = {"saved": False}


class _HasName(Protocol):
    @property
    def name(self) -> str: ...


Item = TypeVar("Item", bound=_HasName)


@cache
def saved_fields(kind: type) -> tuple[Field[Any], ...]:
    """The fields of a result class that are keys of the JSON."""
    return tuple(field for field in fields(kind) if field.metadata.get("saved", True))


def to_json(value: Any) -> Any:
    """`value` in JSON's own types, with null for a number that is not finite."""
    if value is None or isinstance(value, str | bool):
        return value
    if isinstance(value, float) or (isinstance(value, Real) and not isinstance(value, Integral)):
        return float(value) if math.isfinite(value) else None
    if isinstance(value, Integral):
        return int(value)
    if is_dataclass(value):
        kind: type = type(value)
        return {field.name: to_json(getattr(value, field.name)) for field in saved_fields(kind)}
    if isinstance(value, Named):
        return [to_json(item) for item in value.values()]
    if isinstance(value, Mapping):
        return {key: to_json(item) for key, item in value.items()}
    return [to_json(item) for item in value]


def _flat(record: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    row: dict[str, Any] = {}
    for key, value in record.items():
        if isinstance(value, dict):
            row |= _flat(value, f"{prefix}{key}.")
        elif value is not None:
            row[prefix + key] = value
    return row


def _frame(records: Iterable[Any]) -> pd.DataFrame:
    import pandas as pd

    frame = pd.DataFrame([_flat(to_json(record)) for record in records])
    return frame.set_index("name") if "name" in frame else frame


class Record:
    """The base of the frozen result classes."""

    def to_dict(self) -> dict[str, Any]:
        """This result as it stands in `report.json`."""
        return dict(to_json(self))

    def to_frame(self) -> pd.DataFrame:
        """One row, in metres and days, with columns such as `ka.lower`."""
        return _frame([self])

    def _repr_html_(self) -> str:
        return str(self.to_frame().T.to_html())


class Named(Mapping[str, Item], Generic[Item]):
    """Results by name, in their order. The JSON holds them as a list."""

    def __init__(self, items: Iterable[Item] = ()) -> None:
        self._items = {item.name: item for item in items}

    def __getitem__(self, name: str) -> Item:
        if name not in self._items:
            raise KeyError(f"{name!r} is not one of {reprlib.repr(list(self._items))}")
        return self._items[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._items)

    def __contains__(self, name: object) -> bool:
        return name in self._items

    def __len__(self) -> int:
        return len(self._items)

    def __repr__(self) -> str:
        return f"Named({list(self._items)!r})"

    def to_frame(self) -> pd.DataFrame:
        """One row for each result, in metres and days, with columns such as `ka.lower`."""
        return _frame(self.values())

    def _repr_html_(self) -> str:
        return str(self.to_frame().to_html(max_rows=60, na_rep=""))
