"""What a header's text says: its term, its unit, and perhaps the name of a plot."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from kfield.loaders.vocabulary import synonyms
from kfield.loaders.vocabulary.tables import SERIES_TERMS, WORD_TERMS, dimensions
from kfield.loaders.vocabulary.terms import OTHER_QUANTITIES, PRIMES, key_of, term_of, words
from kfield.loaders.vocabulary.unit_text import (
    datum_in,
    dimension_of,
    fits,
    is_clock_format,
    leading_unit,
)
from kfield.units import Unit, parse_unit

LONGEST_HEADER = 120
_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_DERIVED = re.compile(
    r"[*^=Δ∆√²×]|\bx ?10+\b|(?<![^\W\d_]{2})'(?![^\W\d_])|\b[qQhH]\w? ?[/+] ?[qQhHrL½]\w?\b"
)
_GAP = re.compile(r"[ _:,./-]+|(?<=[^\W\d_])(?=\d)|(?<=[a-z])(?=[A-Z]\b)")
_CONCENTRATION = re.compile(
    r"(?i)(?:[mµu]?g|kg|meq|[cm]?mol\w?) ?[/ ] ?(?:l|kg|ha|100 ?g).{0,2}|ppm"
)
_ZONE = re.compile(r"(?:gmt|utc|local|cet|[a-z]{1,2}[sd]t)\b", re.IGNORECASE)
_AT_DRAIN = re.compile(rf"\b(?:{synonyms.AT_DRAIN})\b")
_SYMBOLS = {"discharge": ("q", "Q"), "k": ("K", "k", "Ks", "Ksat", "kf"), "entrance_head": ("he",)}
_DATUM_DECIDES = ("water_table", "level", "height", "h", "head", "water_depth", "elevation")
_TERMS_AT_DRAIN = {
    **dict.fromkeys(("h", "head"), "entrance_head"),
    **dict.fromkeys(("water_table_depth", "depth_to_water"), "water_table_depth_at_drain"),
    **dict.fromkeys(
        ("water_table", "level", "water_table_elevation", "height"), "water_table_at_drain"
    ),
}


@dataclass(frozen=True)
class Header:
    """`name` is the text without its unit. `owner` is what it adds to its term: the A of Flow A.

    `other` marks a column that is plainly something else, such as rain or the user's own q/h′.
    """

    text: str
    name: str = ""
    term: str | None = None
    unit_text: str | None = None
    owner: str | None = None
    other: bool = False

    @property
    def unit(self) -> Unit | None:
        return parse_unit(self.unit_text) if self.unit_text else None


@lru_cache(maxsize=65536)
def read_header(text: str) -> Header:
    """Take a header apart."""
    if len(text) > LONGEST_HEADER:
        return Header(text, text, other=True)
    name, unit_text, asides = _parts(text)
    header = Header(text, name, unit_text=unit_text)
    if _DERIVED.search(name) and "hole_depth" not in (term_of(name), _with_symbol(name)):
        return replace(header, other=True)
    if unit_text is None and name.casefold() in synonyms.TIME_UNITS_AS_NAMES and name != "Min":
        return replace(header, term="time", unit_text=name)
    if not name and not asides and fits(unit_text, "time"):
        return replace(header, term="time")
    if any(_CONCENTRATION.fullmatch(aside) for aside in asides):
        return replace(header, other=True)  # K is also potassium.
    datum, without_datum = datum_in(" ".join([name, *asides]))
    term, owner = term_of(name), None
    if not term and datum:
        term = term_of(datum_in(name)[1]) or _term_and_owner(without_datum.strip())[0]
    if not term:
        term, owner = _term_and_owner(name)
    header = replace(header, term=term, owner=owner)
    if term in (*SERIES_TERMS, "k") and asides and not datum:
        header = _with_aside(header, asides[0])
    if datum and (term in _DATUM_DECIDES or not key_of(without_datum)):
        header = replace(header, term=datum)
    header = _at_drain(header, asides)
    return replace(header, term=None, owner=None, other=True) if _is_other(header) else header


def _is_other(header: Header) -> bool:
    """Whether what a header adds to its term makes it another quantity: "Infiltration rate"."""
    said = words(header.owner or ("" if header.term else header.name))
    if OTHER_QUANTITIES.intersection(said):
        return True
    if not header.owner or len(header.owner) <= 2 or re.search(r"\d", header.owner):
        return False
    if {"above", "below", "over"}.intersection(said):
        return True  # a datum that is not known
    is_weak = header.term in ("rate", "depth", "height", "elevation")
    is_misfit = header.unit is not None and header.unit.dimension not in dimensions(
        header.term or ""
    )
    return (is_weak or is_misfit) and not (
        said and term_of(said[0]) in ("plot", "hole", "water_table")
    )


def _parts(text: str) -> tuple[str, str | None, list[str]]:
    """A header's name, its unit, and whatever else stands in brackets."""
    plain = " ".join(text.translate(PRIMES).split())
    plain = re.sub(
        r"(?<=[)\]]) ?(?:\*+\)?|[¹²³†])$|(?<=\w{3}) ?\*+(?= ?[(\[]|$)", "", plain
    )  # footnotes
    plain = re.sub(r"/\(([^()]+)\)(?= ?[)\]])", r"/\1", plain)  # (l/(s·ha))
    name, unit_text, asides = _without_brackets(plain)
    name = name.strip(" :=#,")
    if unit_text or (term_of(name) and not re.search("[_,]|^h ", name)):
        return name, unit_text, asides
    if len(name) > 1 and fits(name, None):
        return "", name, asides
    return *_without_trailing_unit(name), asides


def _with_aside(header: Header, aside: str) -> Header:
    """Brackets may sharpen a term, "Level (depth to water)", or name a plot, "Flow (A)"."""
    said = term_of(aside)
    sharper = term_of(f"{header.name} {aside}")
    is_vague = header.term in ("h", "level", "water_table")
    if not sharper and said in SERIES_TERMS - {"h"} and (is_vague or said == "entrance_head"):
        sharper = said
    if sharper:
        return replace(header, term=sharper)
    if (
        said in (*SERIES_TERMS, "k")
        or not key_of(aside)
        or header.owner
        or re.search(r"[:,]", aside)
    ):
        return header
    if header.unit_text is None and len(aside) > 1:  # Most likely a unit that is not known.
        return replace(header, unit_text=aside)
    return replace(header, owner=aside)


def _at_drain(header: Header, asides: list[str]) -> Header:
    """A level that is said to be at the drain is not the one midway."""
    said = " ".join(words(" ".join([header.owner or "", *asides])))
    if header.term not in _TERMS_AT_DRAIN or not _AT_DRAIN.search(said):
        return header
    rest = _AT_DRAIN.sub("", " ".join(words(header.owner or ""))).strip()
    owner = next((part for part in _GAP.split(header.owner or "") if part.casefold() == rest), rest)
    return replace(header, term=_TERMS_AT_DRAIN[header.term], owner=owner or None)


def _without_brackets(text: str) -> tuple[str, str | None, list[str]]:
    unit_text, asides = None, []
    name = " ".join(_BRACKETS.sub(" ", text).split())
    for inside in map(str.strip, reversed(_BRACKETS.findall(text))):
        inside = inside if parse_unit(inside) else re.sub(r"^(?:in|en|em) (?=\S)", "", inside)
        unit, rest = (inside, "") if is_clock_format(inside) else leading_unit(inside)
        is_symbol = len(inside) == 1 and term_of(name) and not fits(unit, term_of(name))
        if unit and not unit_text and not is_symbol:
            unit_text = unit
            asides += [rest] if rest else []
        elif unit and unit_text and not is_symbol and dimension_of(unit) == dimension_of(unit_text):
            # Stated in the header and again under it. If they differ, it is no known unit.
            unit_text = (
                unit_text if parse_unit(unit) == parse_unit(unit_text) else f"{unit} or {unit_text}"
            )
        elif inside:
            asides.append(inside)
    return name, unit_text, asides


def _without_trailing_unit(name: str) -> tuple[str, str | None]:
    """Split "Flow, mm/d", "flow_mm_d" or "Head in cm" before its unit."""
    for gap in re.finditer(r"(?:,? (?:in|en|em) |[ _,./]+|-(?=[a-z]{2}))", name):
        front, back = name[: gap.start()].rstrip(" -"), name[gap.end() :]
        if not re.match(r"[^\W\d]", back):
            continue
        term = term_of(front) or _term_and_owner(front)[0]
        if term == "time" and is_clock_format(back):
            return front, back
        slashed = re.sub(r"_per_|[_ .]", "/", back)
        for spelling in (back, slashed, re.sub(r"(?<=m)(?=[dh])", "/", back)):
            # A capital letter at the end is more likely a plot than a unit.
            if fits(spelling, term) and (
                len(back) > 1 or (term and (back.islower() or (name.isupper() and len(front) > 1)))
            ):
                return front, spelling
    return name, None


def _with_symbol(name: str) -> str | None:
    """The term of a name that ends in its own symbol, as "Spacing L" does."""
    front, _, symbol = name.rpartition(" ")
    is_symbol = re.fullmatch(r"[^\W\d_](?:_?\w|')?", symbol) and len(front) > 3
    return term_of(front) if is_symbol else None


def _term_and_owner(name: str) -> tuple[str | None, str | None]:
    """The longest term at either end of `name`, and the rest, which may name a plot."""
    splits = [(name[: gap.start()], name[gap.end() :]) for gap in list(_GAP.finditer(name))[:12]]
    splits += [(back, front) for front, back in splits]
    for phrase, rest in sorted(splits, key=lambda split: -len(key_of(split[0]))):
        term = term_of(phrase)
        if term == "date" and _ZONE.match(rest):
            return term, None
        is_longer = len(key_of(phrase)) > 7 and len(words(phrase)) > 1 and name.startswith(phrase)
        if term and is_longer and term not in (*SERIES_TERMS, *WORD_TERMS, "k"):
            break  # "Depth of hole" with something after it is no depth of the water.
        if rest and (term in SERIES_TERMS or term == "k"):
            if term == "head" and term_of(rest) == "entrance_head":
                return "entrance_head", None
            # Beside "Flow H", an H is a plot. Beside "Head", it is the symbol.
            is_own_symbol = len(phrase) > 2 and rest in _SYMBOLS.get(term, ("h", "D1"))
            return term, None if is_own_symbol else rest
    term = _with_symbol(name)
    return (None if term in WORD_TERMS else term), None
