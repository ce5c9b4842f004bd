"""Headers for the first and the last level of a hole's test, such as "Initial level" or yt."""

import re
from collections.abc import Mapping
from dataclasses import replace

from kfield.loaders.vocabulary.headers import Header, read_header
from kfield.loaders.vocabulary.tables import ROLES, WATER

ROLE_OF_END = {term: role for role in WATER for term in ROLES["Hole readings"][role]}
ROLE_OF_END["y"] = "drawdown"
_MARKS = (
    re.compile(r"(?i)\b(?:at )?(?:initiale?|inicial|start|first|begin)\b|(?<=^[hy])_?[0o]\b"),
    re.compile(r"(?i)\b(?:at )?(?:finale?|end|last|eind)\b|(?<=^[hy])_?[tn]\b"),
)


def find_ends(headers: Mapping[int, Header]) -> dict[int, Header]:
    """The first level's column and the last's, each with its plain term; or neither."""
    ends: dict[int, Header] = {}
    for mark in _MARKS:
        for at, header in headers.items():
            name, count = mark.subn("", header.name)
            if count and (plain := read_header(name.strip(" _,"))).term in ROLE_OF_END:
                ends[at] = replace(plain, text=header.text, unit_text=header.unit_text)
                break
    is_pair = len(ends) == 2 and len({(end.term, end.owner) for end in ends.values()}) == 1
    return ends if is_pair else {}
