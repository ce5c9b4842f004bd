"""The report as a PDF. The text reaches Typst as JSON data, so none of it can act as markup."""

import json
import re
import unicodedata
from importlib.resources import files
from pathlib import Path

import matplotlib
import typst
from matplotlib.ft2font import FT2Font

from kfield.report.content.model import Document, plain

# matplotlib brings this font to every machine, and the figures are laid out in it.
_FONT = Path(matplotlib.get_data_path()) / "fonts" / "ttf" / "DejaVuSans.ttf"


def pdf_bytes(document: Document) -> bytes:
    """`report.pdf`. A character that no installed font has is spelt out, not drawn as a box."""
    data = json.dumps(plain(document), ensure_ascii=False, default=bytes.decode)
    # Format characters, such as joiners, shape their neighbours and need no glyph.
    visible = {char for char in set(data) if unicodedata.category(char) != "Cf"}
    missing = _not_in(str(_FONT), visible)
    fonts = typst.Fonts(include_system_fonts=bool(missing), font_paths=[str(_FONT.parent)])
    for font in fonts.fonts():
        # A last-resort font has every character, as a box.
        if missing and font.path and "lastresort" not in font.family.replace(" ", "").lower():
            missing = _not_in(font.path, missing)
    if missing:
        data = re.sub(f"[{''.join(missing)}]", lambda match: f"[U+{ord(match[0]):04X}]", data)
    pdf = typst.compile(
        (files("kfield.report") / "layout" / "report.typ").read_bytes(),
        font_paths=fonts,
        sys_inputs={"document": data, "spelt_out": json.dumps(bool(missing))},
    )
    return bytes(pdf)


def _not_in(font_file: str, characters: set[str]) -> set[str]:
    try:
        font = FT2Font(font_file)
    except (OSError, RuntimeError):
        return characters
    return {char for char in characters if not font.get_char_index(ord(char))}
