"""A user's text in a figure: as typed, in a font that has it, and no wider than its room."""

import re
import unicodedata
from functools import cache

import matplotlib
from matplotlib import font_manager
from matplotlib.ft2font import FT2Font

from kfield.display import printable

FONT = "DejaVu Sans"

_RIGHT_TO_LEFT = "[\u0590-\u065f\u066e-\u06ef\ufb1d-\ufdff\ufe70-\ufefc]"
_RIGHT_TO_LEFT_RUN = re.compile(rf"{_RIGHT_TO_LEFT}(?:[\s\d_.,/-]*(?:{_RIGHT_TO_LEFT}|\d))*")


def width(text: str, size: float) -> float:
    """About how many points wide the text is, without laying it out."""
    return size * sum(map(_advance, text))


def shortened(text: str, size: float, room: float) -> str:
    """The text on one line, cut in the middle if need be, since names often differ at the end."""
    text = printable(text)
    if len(text) < 200 and width(text, size) <= room:
        return text
    for keep in range(min(len(text) // 2, 100), 0, -1):
        short = f"{text[:keep]}…{text[-keep:]}"
        if width(short, size) <= room:
            return short
    return text[:1] + "…"


def wrapped(text: str, size: float, room: float) -> list[str]:
    """The text in lines that fit."""
    lines: list[str] = []
    for word in text.split():
        if lines and width(f"{lines[-1]} {word}", size) <= room:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


def drawable(text: str) -> tuple[str, list[str]]:
    """The text as matplotlib itself can draw it, and the font families that this takes.

    A character that no installed font has is spelt out as its code, not left as an empty box.
    """
    if matplotlib.__version_info__ < (3, 11):
        text = in_visual_order(text)
    families = {character: _family_with(character) for character in text}
    spelt = "".join(c if families[c] else ascii(c)[1:-1] for c in text)
    return spelt, list(dict.fromkeys([FONT, *filter(None, families.values())]))


def in_visual_order(text: str) -> str:
    """Arabic joined, and Arabic and Hebrew reversed, which matplotlib does from 3.11 on."""

    def turned(run: re.Match[str]) -> str:
        return "".join(reversed(re.findall(r"\d+(?:[.,/]\d+)*|.", _joined(run[0]))))

    return _RIGHT_TO_LEFT_RUN.sub(turned, text)


def _joined(text: str) -> str:
    forms = _arabic_forms()
    letters = [character for character in text if not unicodedata.combining(character)]
    links = [
        ("initial", first) in forms and ("final", second) in forms
        for first, second in zip([" ", *letters], [*letters, " "], strict=True)
    ]
    names = ("isolated", "initial", "final", "medial")
    return "".join(
        forms.get((names[2 * links[at] + links[at + 1]], letter), letter)
        for at, letter in enumerate(letters)
    )


@cache
def _arabic_forms() -> dict[tuple[str, str], str]:
    forms = {}
    for code in (*range(0xFB50, 0xFC00), *range(0xFE80, 0xFEF5)):
        parts = unicodedata.decomposition(chr(code)).split()
        if len(parts) == 2:
            forms[parts[0].strip("<>"), chr(int(parts[1], 16))] = chr(code)
    return forms


@cache
def _own_font() -> FT2Font:
    return FT2Font(f"{matplotlib.get_data_path()}/fonts/ttf/DejaVuSans.ttf")


@cache
def _advance(character: str) -> float:
    font = _own_font()
    if not font.get_char_index(ord(character)):
        return 1.0
    font.set_size(100, 72)
    return font.load_char(ord(character)).linearHoriAdvance / 65536 / 100


@cache
def _family_with(character: str) -> str | None:
    if _own_font().get_char_index(ord(character)):
        return FONT
    return next((name for name, codes in _installed() if ord(character) in codes), None)


@cache
def _installed() -> list[tuple[str, frozenset[int]]]:
    """The plain face of each installed family with its characters, sans-serif ones first."""
    plain = {
        entry.name: entry.fname
        for entry in font_manager.fontManager.ttflist
        if (entry.style, entry.weight, entry.stretch) == ("normal", 400, "normal")
        and not entry.name.startswith("Last Resort")
    }
    fonts = []
    for name in sorted(plain, key=lambda name: ("Sans" not in name, name)):
        try:
            font = FT2Font(plain[name])
        except (OSError, RuntimeError):  # removed or damaged since matplotlib listed it
            continue
        if font.scalable:
            fonts.append((name, frozenset(font.get_charmap())))
    return fonts
