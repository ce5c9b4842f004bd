"""Units, clock formats and datums as they stand in headers."""

import re

from kfield.loaders.vocabulary import synonyms
from kfield.loaders.vocabulary.tables import dimensions
from kfield.loaders.vocabulary.terms import words
from kfield.units import parse_unit

_CLOCK_FORMAT = re.compile(r"(?:h+|m+|min):(?:m+|min|s+|sec)(?::s+)?", re.IGNORECASE)
_DATUMS = {term: re.compile(rf"\b(?:{pattern})\b") for term, pattern in synonyms.DATUMS.items()}


def unit_in(text: str) -> str | None:
    """The unit or clock format that a cell of a units row holds, without brackets."""
    bare = text.strip("()[]{}（） ")
    if parse_unit(bare) or _CLOCK_FORMAT.fullmatch(bare):
        return bare
    unit, rest = leading_unit(bare)
    return unit if unit and datum_in(rest)[0] else None


def is_clock_format(unit_text: str | None) -> bool:
    """Whether a header gives a format such as mm:ss in place of a unit."""
    return bool(unit_text and _CLOCK_FORMAT.fullmatch(unit_text))


def datum_in(text: str) -> tuple[str | None, str]:
    """The term that a stated datum implies, and the words of the text without that datum."""
    plain = " ".join(words(text))
    for term, pattern in _DATUMS.items():
        if pattern.search(plain):
            return term, pattern.sub("", plain)
    return None, plain


def dimension_of(unit_text: str) -> str | None:
    unit = parse_unit(unit_text)
    return unit.dimension if unit else None


def leading_unit(text: str) -> tuple[str | None, str]:
    """Split "cm below surface" after its unit."""
    if parse_unit(text):
        return text, ""
    gaps = re.finditer(r"[ ,;+]+|-(?=mv)|/(?=sol|TN)|(?<=^m)(?=asl|bg[ls]|NAP|NN|AOD)", text)
    for gap in reversed(list(gaps)):
        if parse_unit(text[: gap.start()]):
            return text[: gap.start()], text[gap.end() :]
    return None, text


def fits(unit_text: str | None, term: str | None) -> bool:
    unit = parse_unit(unit_text) if unit_text else None
    wanted = dimensions(term) if term else ("length", "rate", "flow")
    wanted += ("length",) if term == "discharge" and unit_text == "mm" else ()
    return unit is not None and unit.dimension in wanted
