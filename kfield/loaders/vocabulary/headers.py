"""What a header's text says: its term, its unit, and perhaps the name of a plot."""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import lru_cache

from kfield.loaders.vocabulary import synonyms
from kfield.loaders.vocabulary.synonyms import SERIES_TERMS, SYNONYMS, dimensions, listed
from kfield.units import Unit, parse_unit

LONGEST_HEADER = 120
_PRIMES = str.maketrans(dict.fromkeys("′’‘´`ʹ", "'") | {"∗": "*", "−": "-"})
_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_CLOCK_FORMAT = re.compile(r"(?:h+|m+|min):(?:m+|min|s+|sec)(?::s+)?", re.IGNORECASE)
_BELOW_SURFACE = re.compile(
    r"\b(?:below (?:the )?(?:soil |ground |land )?(?:surface|ground|reference)(?: level)?|bgl|bgs"
    r"|bls|mv|(?:u|unter) gok|sous (?:le sol|la surface))\b"
)
_ABOVE_DRAIN = re.compile(r"\babove (?:the )?drains?(?: level)?\b")
_ABOVE_DATUM = re.compile(
    r"\b(?:a?msl|asl|a s l|aod|nap|ngf|nhn|nn|navd ?(?:88)?|s?nm|above (?:datum|sea level))\b"
)
_DERIVED = re.compile(r"[*^=Δ∆√²]|(?<![^\W\d_]{2})'(?![^\W\d_])|\b[qQhH]\w? ?[/+] ?[qQhHrL]\w?\b")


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
def words(text: str) -> tuple[str, ...]:
    """The words of `text`, without case or accents."""
    plain = unicodedata.normalize("NFKD", text.translate(_PRIMES).casefold())
    plain = "".join(letter for letter in plain if not unicodedata.combining(letter))
    return tuple(re.findall(r"[^\W_]+(?:'(?!\w))?", plain))


def _vocabulary(names: str) -> frozenset[str]:
    return frozenset(" ".join(words(name)) for name in listed(names))


FILLERS = _vocabulary(synonyms.FILLERS)
OTHER_QUANTITIES = _vocabulary(synonyms.OTHER_QUANTITIES)
SUMMARIES = _vocabulary(synonyms.SUMMARIES)


def _key(text: str) -> str:
    return "".join(word for word in words(text) if word not in FILLERS)


_TERMS = {_key(name): term for term, names in SYNONYMS.items() for name in listed(names)}
_TERMS |= {"".join(words(name)): term for term, names in SYNONYMS.items() for name in listed(names)}


def term_of(text: str) -> str | None:
    """The term that is the whole of `text`, in the singular or the plural."""
    key = _key(text)
    term = _TERMS.get("".join(words(text))) or _TERMS.get(key)
    return term or (_TERMS.get(key[:-1]) if len(key) > 4 and key.endswith("s") else None)


def unit_in(text: str) -> str | None:
    """The unit or clock format that a cell of a units row holds, without brackets."""
    bare = text.strip("()[]{} ")
    if parse_unit(bare) or _CLOCK_FORMAT.fullmatch(bare):
        return bare
    unit, rest = _leading_unit(bare)
    return unit if unit and _datum(rest)[0] else None


def is_clock_format(unit_text: str | None) -> bool:
    """Whether a header gives a format such as mm:ss in place of a unit."""
    return bool(unit_text and _CLOCK_FORMAT.fullmatch(unit_text))


@lru_cache(maxsize=65536)
def read_header(text: str) -> Header:
    """Take a header apart."""
    if len(text) > LONGEST_HEADER:
        return Header(text, text, other=True)
    name, unit_text, asides = _without_brackets(" ".join(text.translate(_PRIMES).split()))
    name = name.strip(" :=#")
    if not unit_text and not term_of(name):
        name, unit_text = _without_trailing_unit(name)
    header = Header(text, name, unit_text=unit_text)
    datum, rest = _datum(" ".join([name, *asides]))
    term = term_of(name)
    if _DERIVED.search(name) and not (term == "hole_depth" or _with_symbol(name) == "hole_depth"):
        return replace(header, other=True)
    if datum:
        term = term or term_of(rest)
    if term is None:
        term, owner = _term_and_owner(name)
        header = replace(header, owner=owner)
    if term in SERIES_TERMS and asides and not datum:
        term, header = _with_asides(term, header, asides)
    if set(words(header.owner or ("" if term else name))) & OTHER_QUANTITIES:
        return replace(header, owner=None, other=True)
    if datum and term in _DATUM_DECIDES:
        term = datum
    return replace(header, term=term)


_DATUM_DECIDES = ("water_table", "level", "height", "h", "head", "water_depth")


def _with_asides(term: str, header: Header, asides: list[str]) -> tuple[str, Header]:
    """Brackets may sharpen a term, "Level (depth to water)", or name a plot, "Flow (A)"."""
    aside = asides[0]
    sharper = term_of(f"{header.name} {aside}")
    if sharper is None and term in ("h", "level", "water_table"):
        sharper = term_of(aside) if term_of(aside) in SERIES_TERMS - {"h"} else None
    if sharper:
        return sharper, header
    if term_of(aside) in SERIES_TERMS or not _key(aside) or header.owner:
        return term, header
    if header.unit_text is None and len(aside) > 1:  # Most likely a unit that is not known.
        return term, replace(header, unit_text=aside)
    return term, header if re.search(r"[:,]", aside) else replace(header, owner=aside)


def _without_brackets(text: str) -> tuple[str, str | None, list[str]]:
    unit_text, asides = None, []
    for inside in map(str.strip, reversed(_BRACKETS.findall(text))):
        inside = re.sub(r"^(?:in|en|em) (?=\S)", "", inside) if not parse_unit(inside) else inside
        unit, rest = (inside, "") if is_clock_format(inside) else _leading_unit(inside)
        outside = term_of(_BRACKETS.sub(" ", text))
        is_symbol = len(inside) == 1 and outside and not _fits(unit, outside)
        if unit and not unit_text and not is_symbol:
            unit_text = unit
            asides += [rest] if rest else []
        elif inside:
            asides.append(inside)
    return " ".join(_BRACKETS.sub(" ", text).split()), unit_text, asides


def _leading_unit(text: str) -> tuple[str | None, str]:
    """Split "cm below surface" after its unit."""
    if parse_unit(text):
        return text, ""
    for gap in reversed(list(re.finditer(r"[ ,;+]+|-(?=mv)|(?<=^m)(?=asl|bg[ls]|NAP)", text))):
        if parse_unit(text[: gap.start()]):
            return text[: gap.start()], text[gap.end() :]
    return None, text


def _without_trailing_unit(name: str) -> tuple[str, str | None]:
    """Split "Flow, mm/d", "flow_mm_d" or "Head in cm" before its unit."""
    for gap in re.finditer(r"(?:,? (?:in|en|em) |[ _,/]+)", name):
        front, back = name[: gap.start()], name[gap.end() :]
        term = term_of(front) or _term_and_owner(front)[0]
        spellings = (back, re.sub(r"_per_|[_ ]", "/", back), re.sub(r"(?<=m)(?=[dh])", "/", back))
        for spelling in spellings:
            if term == "time" and is_clock_format(spelling):
                return front, spelling
            if _fits(spelling, term) if term else len(back) > 1 and _fits(spelling, None):
                return front, spelling
    return name, None


def _fits(unit_text: str | None, term: str | None) -> bool:
    unit = parse_unit(unit_text) if unit_text else None
    wanted = dimensions(term) if term else ("length", "rate", "flow")
    return unit is not None and unit.dimension in wanted


def _datum(text: str) -> tuple[str | None, str]:
    """The term that a stated datum implies, and the text without that datum."""
    plain = " ".join(words(text))
    for pattern, term in (
        (_BELOW_SURFACE, "depth_to_water"),
        (_ABOVE_DRAIN, "head"),
        (_ABOVE_DATUM, "water_table_elevation"),
    ):
        if pattern.search(plain):
            return term, pattern.sub("", plain)
    return None, plain


def _with_symbol(name: str) -> str | None:
    """The term of a name that ends in its own symbol, as "Spacing L" does."""
    front, _, symbol = name.rpartition(" ")
    is_symbol = re.fullmatch(r"[^\W\d_][\w']?", symbol) and len(front) > 3
    return term_of(front) if is_symbol else None


def _term_and_owner(name: str) -> tuple[str | None, str | None]:
    """The longest term at either end of `name`, and the rest, which may name a plot."""
    gaps = list(re.finditer(r"[ _:,/-]+|(?<=[^\W\d_])(?=\d)|(?<=[a-z])(?=[A-Z]\b)", name))[:12]
    splits = [(name[: gap.start()], name[gap.end() :]) for gap in gaps]
    splits += [(back, front) for front, back in splits]
    for phrase, rest in sorted(splits, key=lambda split: -len(_key(split[0]))):
        term = term_of(phrase)
        if term == "date" and re.match(r"(?:gmt|utc|local|cet|[a-z]{1,2}[sd]t)\b", rest.lower()):
            return term, None
        if term in SERIES_TERMS and rest:
            is_own_symbol = len(phrase) > 2 and rest in ("q", "Q", "h", "he", "D1")
            if term == "head" and rest == "he":
                return "entrance_head", None
            return term, None if is_own_symbol else rest
    term = _with_symbol(name)
    return (None if term in synonyms.WORD_TERMS else term), None


def name_key(name: str) -> str:
    """What two spellings of one name share: "Plot A" and "a" are the same plot."""
    key = " ".join(name.casefold().split())
    first, _, rest = key.replace("_", " ").partition(" ")
    return rest if rest and term_of(first) in ("plot", "hole") else key
