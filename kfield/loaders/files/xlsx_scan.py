"""A quick look through a worksheet's XML, before any reader is trusted with it.

calamine shows errors and uncalculated formulas as blanks, knows no hidden rows, and aborts the
process when a stray cell makes the sheet's rectangle too large to allocate. The scan finds all
of these for a fraction of the cost of a read.
"""

import html
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import IO

from kfield.loaders.cells import column_index, column_letters
from kfield.loaders.files.builder import Fault
from kfield.loaders.files.limits import check_cell_count
from kfield.notes import Place

_CHUNK = 1 << 22
_PREFIX = re.compile(rb"<(\w+:)worksheet\b")
_ADDRESS = re.compile(rb"""\sr=["']([A-Z]+)(\d+)""")
_ROW_NUMBER = re.compile(rb"""\sr=["'](\d+)""")
_ERROR = re.compile(rb""" t="e"[^>]*>(?:<f\b[^>]*/>|<f\b[^>]*>[^<]*</f>)?<v>([^<]+)""")
_NO_VALUE = re.compile(rb"<f\b[^>]*(?:/>|>[^<]*</f>)\s*(?:<v\s*/>|<v></v>)?\s*</c>")
_HIDDEN = re.compile(rb""" hidden=["'](?:1|true)""")
_MERGE = re.compile(rb"""<mergeCell ref=["']([A-Z]+)(\d+):([A-Z]+)(\d+)""")
_SHARED_STRING = re.compile(rb""" t="s"[^>]*><v>(\d+)""")


@dataclass
class SheetScan:
    """`rows` and `columns` bound the sheet's rectangle, if every cell states its address."""

    cells: int = 0
    rows: int = 0
    columns: int = 1
    addressed: bool = True
    text_bytes: int = 0
    faults: list[tuple[int, int, Fault]] = field(default_factory=list)
    hidden_rows: list[int] = field(default_factory=list)
    merges: list[tuple[int, int, int, int]] = field(default_factory=list)


def scan_sheet(
    xml: IO[bytes], cells_before: int, long_strings: dict[bytes, int], place: Place
) -> SheetScan:
    """`long_strings` has the length of each long shared string, which calamine copies per cell."""
    scan = SheetScan()
    for chunk in _chunks(xml):
        scan.cells += chunk.count(b"</c>")
        check_cell_count(cells_before + scan.cells, place)
        if scan.addressed:
            _measure(chunk, scan)
        _find_faults(chunk, scan)
        for match in _matches(_HIDDEN, b"h", chunk):
            tag = _tag_around(chunk, match.start(), b"<")
            if tag.startswith(b"<row") and (number := _ROW_NUMBER.search(tag)):
                scan.hidden_rows.append(int(number[1]) - 1)
        for match in _matches(_MERGE, b"m", chunk):
            left, top, right, bottom = match.groups()
            scan.merges.append((*_position(left, top), *_position(right, bottom)))
        if long_strings:
            scan.text_bytes += sum(long_strings.get(i, 0) for i in _SHARED_STRING.findall(chunk))
    return scan


def _chunks(xml: IO[bytes]) -> Iterator[bytes]:
    """The XML without its namespace prefix, cut so that no cell or tag is split."""
    pending = xml.read(_CHUNK)
    prefix = match[1] if (match := _PREFIX.search(pending, 0, 2000)) else b""
    while pending:
        more = xml.read(_CHUNK)
        cut = len(pending)
        if more:
            starts = (pending.rfind(b"<" + prefix + b"c "), pending.rfind(b"<"), cut)
            cut = next(start for start in starts if start > 0)
        chunk, pending = pending[:cut], pending[cut:] + more
        yield chunk.replace(b"<" + prefix, b"<").replace(b"</" + prefix, b"</") if prefix else chunk


def _measure(chunk: bytes, scan: SheetScan) -> None:
    """Widen the rectangle. Searching only for cells outside it is what keeps this fast."""
    if last := _ADDRESS.match(chunk, chunk.rfind(b'<c r="') + 2):
        scan.rows = max(scan.rows, int(last[2]))
    start = 0
    while outside := _cell_outside(scan.columns, scan.rows).search(chunk, start):
        start = outside.end()
        address = _ADDRESS.match(chunk, outside.start() + 2)
        if not address or outside["unaddressed"]:
            scan.addressed = False
            return
        # A row's last cell is its widest, which saves a new pattern for each column.
        row_end = chunk.find(b"</row>", start)
        widest = _ADDRESS.match(chunk, chunk.rfind(b'<c r="', 0, max(row_end, start)) + 2)
        for found in filter(None, (address, widest)):
            scan.columns = max(scan.columns, column_index(found[1].decode()) + 1)
            scan.rows = max(scan.rows, int(found[2]))


def _cell_outside(columns: int, rows: int) -> re.Pattern[bytes]:
    """Matches a cell right of the last column, in a row with a longer number, or unaddressed."""
    letters = column_letters(columns - 1)
    options = [f"[A-Z]{{{len(letters) + 1}}}", f"[A-Z]+[0-9]{{{len(str(rows)) + 1}}}"]
    options += [
        f"{letters[:i]}[{chr(ord(letter) + 1)}-Z]{'[A-Z]' * (len(letters) - i - 1)}"
        for i, letter in enumerate(letters)
        if letter != "Z"
    ]
    return re.compile(f'<c(?: r="(?:{"|".join(options)})|(?! r=")(?P<unaddressed>[ >]))'.encode())


def _find_faults(chunk: bytes, scan: SheetScan) -> None:
    errors = _matches(_ERROR, b"e", chunk)
    found = [(match.start(), Fault(html.unescape(match[1].decode()))) for match in errors]
    found += [(match.start(), Fault()) for match in _matches(_NO_VALUE, b"f", chunk)]
    for position, fault in found:
        tag = _tag_around(chunk, position, b"<c ")
        # A formula whose stored value is the empty text has been calculated.
        if (address := _ADDRESS.search(tag)) and b't="str"' not in tag:
            scan.faults.append((*_position(address[1], address[2]), fault))


def _matches(pattern: re.Pattern[bytes], letter: bytes, chunk: bytes) -> Iterable[re.Match[bytes]]:
    """Each match has `letter`, which plain cells lack and which is far quicker to look for."""
    return pattern.finditer(chunk) if letter in chunk else ()


def _tag_around(chunk: bytes, position: int, opening: bytes) -> bytes:
    start = max(chunk.rfind(opening, 0, position + 1), 0)
    return chunk[start : chunk.find(b">", start)]


def _position(letters: bytes, number: bytes) -> tuple[int, int]:
    return int(number) - 1, column_index(letters.decode())
