"""Phrases that the notes on a plot share."""

from kfield.analysis.drains.readings import Index
from kfield.display import format_value
from kfield.fielddata import PlotData
from kfield.notes import Place
from kfield.phrases import counted

_TERMS = {
    "ka": ("Ka", "conductivity"),
    "kb": ("Kb", "conductivity"),
    "kb_d": ("Kb·d", "transmissivity"),
    "ka_per_head": ("λ", "per_day"),
}
_CELLS_NAMED = 3


def symbol(parameter: str) -> str:
    return _TERMS[parameter][0]


def amount(parameter: str, value: float) -> str:
    return format_value(value, _TERMS[parameter][1], "si")


def place_of(data: PlotData, row: int, column: str = "q") -> Place:
    return data.locate(int(data.readings[f"{column}_at"].iloc[row]))


def readings_at(data: PlotData, rows: Index, column: str = "q") -> str:
    """Such as `5 readings (Drains!C4, Drains!C9, Drains!C12, …)`."""
    cells = [place_of(data, row, column).cell for row in rows[:_CELLS_NAMED]]
    named = ", ".join(cell for cell in cells if cell)
    more = ", …" if len(rows) > _CELLS_NAMED else ""
    return counted(len(rows), "reading") + (f" ({named}{more})" if named else "")
