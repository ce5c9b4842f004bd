"""A user's text in a figure: as typed, in a font that has it, and no wider than its room."""

from functools import cache

import matplotlib
from matplotlib import font_manager
from matplotlib.ft2font import FT2Font

from kfield.display import printable

FONT = "DejaVu Sans"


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
    families = {character: _family_with(character) for character in text}
    spelt = "".join(c if families[c] else ascii(c)[1:-1] for c in text)
    return spelt, list(dict.fromkeys([FONT, *filter(None, families.values())]))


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
