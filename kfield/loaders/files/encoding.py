"""The character encoding of a text file."""

import codecs
import re

from kfield.notes import Note, Place, info, refusal

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WESTERN = "cp1252"
_NOT_ASCII = re.compile(rb"[\x80-\xff]")
_FOREIGN_WORD = re.compile(rb"[\x80-\xff]{3}")
# What the headers of a field file are likely to hold besides ASCII.
_EXPECTED = frozenset("°²³µ±·éèêëáàâãäíîïóôõöúùûüñçßÉÁÍÓÚÄÖÜÑÇøåæØÅ’–")
_SAMPLE = 100_000


def detect_encoding(content: bytes, place: Place) -> tuple[str, list[Note]]:
    """The encoding, with a note where it had to be inferred."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding, []
    sample = content[:4000].rstrip(b"\0")
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 4 and min(even, odd) < len(sample) / 50:
        return ("utf-16-le" if odd > even else "utf-16-be"), []
    if len(re.findall(rb"[\x00-\x08\x0e-\x19]", sample)) > len(sample) / 50:
        raise refusal(
            "wrong-extension",
            "The content is not text, which the name says it is. Export the data as .csv again.",
            place,
        )
    if _decodes(content, "utf-8"):
        return "utf-8-sig", []
    encoding = "utf-8-sig" if _is_mostly_utf8(content) else _legacy_encoding(content)
    return encoding, [
        info(
            "encoding-inferred",
            f"The text is not valid UTF-8, and was read as {encoding.removesuffix('-sig')}. "
            "If names look wrong, save the file as CSV UTF-8.",
            place,
        )
    ]


def _decodes(content: bytes, encoding: str) -> bool:
    try:
        content.isascii() or content.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True


def _is_mostly_utf8(content: bytes) -> bool:
    """Whether only a stray byte or two spoil it, as when a logger is switched off."""
    text = content[: 10 * _SAMPLE].decode("utf-8", "replace")
    broken = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) > 5 * broken > 0


def _legacy_encoding(content: bytes) -> str:
    first = match.start() if (match := _NOT_ASCII.search(content)) else 0
    lines = content[content.rfind(b"\n", 0, first) + 1 : first + _SAMPLE].splitlines()
    sample = b"\n".join(line for line in lines if not line.isascii())
    if _FOREIGN_WORD.search(sample):
        from charset_normalizer import from_bytes

        if (best := from_bytes(sample).best()) and _decodes(content, best.encoding):
            return best.encoding
    # A lone ° or é is too little for statistics: take the code page in which it makes sense.
    return max(
        (_WESTERN, "cp850", "mac_roman", "cp1250"),
        key=lambda name: sum(letter in _EXPECTED for letter in sample.decode(name, "replace")),
    )
