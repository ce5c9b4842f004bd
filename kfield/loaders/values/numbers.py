"""A column of cells as numbers in metres and days, with the reason for each that gives none."""

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from kfield.loaders.cells import Kind
from kfield.loaders.layout.table import BLANK, Cells, Field, Table
from kfield.loaders.ledger import Floats, Ints, Mask, quoted
from kfield.loaders.values.sizes import likely_unit, unit_refusal, usual_size
from kfield.loaders.vocabulary.spelling import Problem, read_number
from kfield.loaders.vocabulary.tables import dimensions
from kfield.notes import warning
from kfield.units import Dimension

Problems = NDArray[np.uint8]

_PROBLEM_OF_KIND = np.full(max(Kind) + 1, Problem.DOUBTFUL, np.uint8)
for _kind, _problem in (
    (BLANK, Problem.BLANK),
    (Kind.NUMBER, Problem.NONE),
    (Kind.DATE, Problem.DATE),
    (Kind.DURATION, Problem.DATE),
    (Kind.ERROR, Problem.ERROR),
    (Kind.UNCALCULATED, Problem.UNCALCULATED),
):
    _PROBLEM_OF_KIND[_kind] = _problem
_SENTINELS = (-999, -999.9, -999.99, -6999, -7999, -9999, -9999.9, -9999.99, -99999, -999999)
_HIGH_SENTINELS = (9999, 9999.9, 99999, 999999)
_PROBLEM_WORDS = {
    Problem.MISSING: "marked as missing",
    Problem.DRY: "marked as dry",
    Problem.ERROR: "is an error value",
    Problem.DOUBTFUL: "is not a plain number",
    Problem.UNCALCULATED: "is a formula with no value",
    Problem.DATE: "was turned into a date",
    Problem.SCALE: "is out of scale",
}
_NEEDS_NO_UNIT = ("x", "y", "porosity", "aspect", "geometry_factor", "procedure")


@dataclass
class Numbers:
    """`values` is NaN where `problems` gives a reason. `factor` took them to metres and days."""

    values: Floats
    problems: Problems
    at: Ints
    factor: float = 1.0
    dimension: Dimension | None = None


def reason(quantity: str, problem: int) -> str:
    """Why a row was left out, in a few words."""
    if problem == Problem.BLANK:
        return f"no {quantity}"
    return f"{quantity} {_PROBLEM_WORDS[Problem(problem)]}"


def read_numbers(table: Table, field: Field, cells: Cells, deep: bool = False) -> Numbers:
    """The cells in metres and days. Raises if they need a unit and have none."""
    values, problems = cells.numbers.copy(), _PROBLEM_OF_KIND[cells.kinds]
    own_factors = _read_texts(table, field, cells, values, problems)
    if field.role not in ("x", "y"):
        problems[_is_sentinel(values, field.role) & (problems == Problem.NONE)] = Problem.MISSING
    infinite = np.isinf(values) & ~(deep & (values > 0))
    problems[(problems == Problem.NONE) & (np.isnan(values) | infinite)] = Problem.MISSING
    values[problems != Problem.NONE] = np.nan
    bare = np.isfinite(values) & (True if own_factors is None else np.isnan(own_factors))
    factor, dimension = _factor(table, field, values[bare])
    if field.header.term in ("diameter", "drain_diameter"):
        values /= 2
        field.infer("half of the diameter")
    with np.errstate(over="ignore"):
        values *= factor if own_factors is None else np.where(bare, factor, own_factors)
    if own_factors is not None:
        values[np.isnan(values) & (problems == Problem.NONE)] = np.inf
    return Numbers(values, problems, cells.at, factor, dimension)


def _is_sentinel(values: Floats, role: str) -> Mask:
    found = np.abs(values) >= 999
    if found.any():
        high = np.isin(values, _HIGH_SENTINELS) & (role != "time")
        others = np.nanmax(values[~high], initial=0)
        found = np.isin(values, _SENTINELS) | (high & (values > 2 * others))
    return found


def _read_texts(
    table: Table, field: Field, cells: Cells, values: Floats, problems: Problems
) -> Floats | None:
    """Fill in what the text cells spell. Gives the factor of each that has its own unit."""
    is_text = cells.kinds == Kind.TEXT
    if table.sheet.separator and np.any(np.abs(values) >= 1) and table.has_decimal_commas:
        is_text |= cells.kinds == Kind.NUMBER  # There, 1.234 may be a thousand and more.
        is_text &= np.not_equal(cells.texts, np.array(None))
    if not is_text.any():
        return None
    codes, texts = pd.factorize(cells.texts[is_text])
    numbers, faults, marks, units = zip(*map(read_number, texts), strict=True)
    read, found = np.array(numbers), np.array(faults, np.uint8)
    if {",?", ".?"} & set(marks):
        _settle_thousands(table, field, read, np.array(marks), values[~is_text])
    values[is_text], problems[is_text] = read[codes], found[codes]
    if not any(units):
        return None
    unit = field.header.unit
    wanted = (unit.dimension,) if unit else dimensions(field.role)[:1]
    fits = np.array([not own or own.dimension in wanted for own in units])
    problems[is_text] = np.where(fits, found, Problem.DOUBTFUL)[codes]
    factors = np.full(len(values), np.nan)
    factors[is_text] = np.array([own.factor if own else np.nan for own in units])[codes]
    return factors


def _settle_thousands(
    table: Table, field: Field, read: Floats, marks: NDArray[np.str_], stored: Floats
) -> None:
    """Decide whether "1,234" is over a thousand: by its neighbours, or else by its size."""
    proven = {mark for mark in ".," if mark in marks}
    proven = proven or ({","} if table.has_decimal_commas else set())
    for mark in ",.":
        unsure = marks == mark + "?"
        if not unsure.any() or mark in proven or (mark == "." and not proven):
            continue
        others = np.abs(np.concatenate([read[np.char.str_len(marks) < 2], stored]))
        others = others[np.isfinite(others) & (others > 0)]
        unit = field.header.unit
        usual = usual_size(field.role) / (unit.factor if unit else 1)
        near = np.quantile(others, 0.9) if len(others) else usual
        # The two readings are a factor of 1,000 apart: take the nearer one.
        if near > np.median(np.abs(read[unsure])) * math.sqrt(1000):
            read[unsure] = np.round(read[unsure] * 1000)
            field.infer(f'"{mark}" separates thousands')
        else:
            field.infer(f'"{mark}" is the decimal mark')


def _factor(table: Table, field: Field, bare: Floats) -> tuple[float, Dimension | None]:
    header, wanted = field.header, dimensions(field.role)
    if header.unit and header.unit.dimension in wanted:
        return header.unit.factor, header.unit.dimension
    is_bare = table.sheet.is_frame and not header.unit_text
    if is_bare and len(bare) and wanted and field.role not in _NEEDS_NO_UNIT:
        field.infer("metres and days, as a DataFrame states no unit")
    if is_bare or field.role in _NEEDS_NO_UNIT or not wanted or not np.any(bare):
        return 1.0, wanted[0] if wanted else None
    likely = likely_unit(field.role, float(np.median(np.abs(bare[bare != 0]))))
    role = field.role.replace("_", " ")
    cause = (
        f"{quoted(header.unit_text)} is not a unit that kfield knows for the {role}"
        if header.unit_text
        else f"{quoted(header.text)} states no unit"
    )
    raise unit_refusal(table, field, cause, likely, has_unit=False)


def report_problems(table: Table, problems: Problems, at: Ints) -> None:
    """Warn of the cells that hold something, but not a usable number."""
    if problems.max(initial=0) < Problem.DOUBTFUL:
        return
    notes = {
        Problem.DOUBTFUL: warning(
            "doubtful-value",
            "The cell is not a plain number, so its row is left out. "
            "To use it, type the number alone.",
        ),
        Problem.UNCALCULATED: warning(
            "uncalculated-formula",
            "The formula has no stored value, so its row is left out. "
            "Open the file in a spreadsheet program and save it once.",
        ),
        Problem.DATE: warning(
            "number-became-date",
            "The spreadsheet turned a number into a date or a time, so its row is left out. "
            "Format the cell as a number and type it again.",
        ),
        Problem.SCALE: warning(
            "out-of-scale",
            "The value is far out of scale with the rest of its column, so its row is left out. "
            "Check it for a lost decimal mark.",
        ),
    }
    for problem, note in notes.items():
        table.ledger.add_cells(note, at[problems == problem])
