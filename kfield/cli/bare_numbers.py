"""`--units us` sets the units shown, and is easily taken to set those typed too."""

from collections.abc import Mapping, Sequence

from kfield.display import UnitSystem
from kfield.notes import Note, warning
from kfield.units import parse_quantity


def bare_number_notes(
    typed: Mapping[str, str | Sequence[str] | None], units: UnitSystem
) -> list[Note]:
    """A warning if, with US units shown, one of these options has a number without a unit.

    `typed` holds the options that are lengths, rates or resistances, by their Python names.
    """
    bare = ["--" + name.replace("_", "-") for name, given in typed.items() if _is_bare(given)]
    if units == "si" or not bare:
        return []
    message = (
        f"A bare number is in metres and days, even with --units us. Check {', '.join(bare)}; "
        "for US units, write them like 8ft or 0.3in/d."
    )
    return [warning("bare-number-is-metric", message)]


def _is_bare(given: str | Sequence[str] | None) -> bool:
    texts = [given] if isinstance(given, str) else given or []
    found = (parse_quantity(part) for text in texts for part in text.split(":"))
    return any(number and unit is None for number, unit in filter(None, found))
