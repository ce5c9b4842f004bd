"""From words as they were typed to the terms of `synonyms`."""

import re
import unicodedata
from functools import lru_cache

from kfield.loaders.vocabulary import synonyms
from kfield.loaders.vocabulary.synonyms import SYNONYMS, listed

PRIMES = str.maketrans(
    dict.fromkeys("′’‘´`ʹ", "'") | dict(zip("∗−（）［］：", "*-()[]:", strict=True))
)
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})


@lru_cache(maxsize=65536)
def words(text: str) -> tuple[str, ...]:
    """The words of `text`, without case or accents."""
    plain = text.translate(PRIMES).casefold()
    if not plain.isascii():
        letters = unicodedata.normalize("NFKD", plain)
        plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return tuple(re.findall(r"[^\W_]+(?:'(?!\w))?", plain))


def _vocabulary(names: str) -> frozenset[str]:
    return frozenset(" ".join(words(name)) for name in listed(names))


FILLERS = _vocabulary(synonyms.FILLERS)
OTHER_QUANTITIES = _vocabulary(synonyms.OTHER_QUANTITIES)
SUMMARIES = _vocabulary(synonyms.SUMMARIES)
_NOT_NAMES = _vocabulary(synonyms.GENERIC_NAMES) | FILLERS


def key_of(text: str) -> str:
    """What is left of `text` to look up, without its fillers and spaces."""
    return "".join(word for word in words(text) if word not in FILLERS)


_NAMES = [
    (spelling, term)
    for term, names in SYNONYMS.items()
    for name in listed(names)
    for spelling in {name, name.translate(_UMLAUTS)}
]
_TERMS = {key_of(name): term for name, term in _NAMES if key_of(name)}
_TERMS |= {"".join(words(name)): term for name, term in _NAMES}


@lru_cache(maxsize=65536)
def term_of(text: str) -> str | None:
    """The term that is the whole of `text`, in the singular or the plural."""
    key = key_of(text)
    term = _TERMS.get("".join(words(text))) or _TERMS.get(key)
    return term or (_TERMS.get(key[:-1]) if len(key) > 4 and key.endswith("s") else None)


def name_key(name: str) -> str:
    """What two spellings of one name share: "Plot A" and "a" are the same plot."""
    key = " ".join(name.casefold().replace("_", " ").split()).removesuffix(".0")
    match = re.fullmatch(r"([^\W\d]{3,})(?:[ #-]+|(?=\d))(.+)", key)
    return match[2] if match and term_of(match[1]) in ("plot", "hole") else key


def name_after(term: str, text: str) -> str | None:
    """The name that follows a term in a heading: the 7 of "Readings in hole no. 7"."""
    for match in re.finditer(r"(?=\b([^\W\d]+)(?: (?:no|nr)\b)?[ .:#]+([\w./-]+))", text, re.I):
        name = match[2].rstrip(".")
        if term_of(match[1]) != term:
            continue
        is_whole = len(words(text)) == 2 and not term_of(name) and name.istitle()
        is_code = re.search(r"^(?!(?:19|20)\d\d\b).*\d", name) or (
            len(name) == 1 and name.isupper()
        )
        if is_code or (is_whole and name.casefold() not in _NOT_NAMES):
            return name
    return None
