"""Reads .csv, .tsv and other delimited text."""

import csv
import io
import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import islice
from typing import TextIO

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from kfield.loaders.cells import Column, Kind, Sheet
from kfield.loaders.files.builder import ColumnBuilder, stripped
from kfield.loaders.files.encoding import detect_encoding
from kfield.loaders.files.limits import check_cell_count, check_column_count
from kfield.notes import Note, Place, refusal, warning
from kfield.progress import announce

_SEPARATORS = ("\t", ";", "|", ",")
_NO_SEPARATOR = "\x1f"
_DECLARED = re.compile(r'"?sep=(.)"?[\r\n]', re.IGNORECASE)
_NUMBER = re.compile(r"\s*[-+−]?(\d{1,3}([ .,'\xa0\u202f]\d{3})+|\d*)([.,]\d+)?([eE][-+]?\d+)?\s*")
_CHUNK = 1 << 20
_ROWS_PER_BATCH = 20_000


def read_delimited(content: bytes, file: str, name: str) -> tuple[list[Sheet], list[Note]]:
    place = Place(file)
    encoding, notes = detect_encoding(content, place)

    def opened() -> TextIO:
        return io.TextIOWrapper(io.BytesIO(content), encoding, errors="replace", newline="")

    separator = _separator(opened().read(_CHUNK // 16))
    lines = _count_lines(opened(), separator, place)
    builder = ColumnBuilder()
    widths: list[int] = []
    for batch in _batches(opened(), separator, Place(file, f"{name}!A")):
        announce(f"Reading {file}", len(widths), lines)
        _add_rows(builder, batch, len(widths), place)
        widths += map(len, batch)
    columns = builder.finish()
    if separator == ",":
        columns = _without_split_numbers(columns, np.array(widths), file, name, notes)
    return [Sheet(file, name, columns, separator=separator)], notes


def _separator(sample: str) -> str:
    """The separator that leaves the most digits inside well-formed numbers."""
    if declared := _DECLARED.match(sample):
        return declared[1]
    lines = [line[:5000] for line in sample.replace("\0", "").splitlines()[:300]]

    def score(separator: str) -> tuple[int, int]:
        rows = [next(csv.reader([line], delimiter=separator), []) for line in lines]
        rows = [row for row in rows if len(row) > 1 or separator == _NO_SEPARATOR]
        numbers = (field.strip() for row in rows for field in row if _NUMBER.fullmatch(field))
        return sum(map(len, numbers)), len(rows)

    best = max(_SEPARATORS, key=score)
    # One column of decimal commas looks like two columns of whole numbers, but for its header.
    words = [line for line in lines if line.strip() and not _NUMBER.fullmatch(line.strip('"'))]
    is_one_column = words and best not in words[-1] and score(_NO_SEPARATOR)[0] > score(best)[0]
    return _NO_SEPARATOR if is_one_column else best


def _count_lines(text: TextIO, separator: str, place: Place) -> int:
    """Also refuses a file with too many cells, before any is loaded."""
    is_boundary = np.zeros(256, bool)
    is_boundary[list(f"{separator}\r\n".encode())] = True
    cells = lines = 0
    while chunk := text.read(_CHUNK):
        boundaries = is_boundary[np.frombuffer(chunk.encode(), np.uint8)]
        cells += int(np.count_nonzero(boundaries[1:] & ~boundaries[:-1]))
        check_cell_count(cells, place)
        lines += chunk.count("\n")
    return lines


def _batches(text: TextIO, separator: str, column_a: Place) -> Iterator[list[list[str]]]:
    # Loggers pad with NUL, DOS ends on Ctrl-Z, and joined files repeat the byte-order mark.
    lines = (line.strip("\0\x1a\ufeff") for line in text)
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    done = 0
    while True:
        batch: list[list[str]] = []
        first_line = reader.line_num
        try:
            batch.extend(islice(reader, _ROWS_PER_BATCH))
            runaway = None
            if reader.line_num - first_line > len(batch):
                runaway = next((i for i, row in enumerate(batch) if _runs_on(row, separator)), None)
        except csv.Error:
            runaway = len(batch)
        if runaway is not None:
            raise refusal(
                "damaged-file",
                "A quotation mark opens here and swallows the rows after it, or the line is far "
                "too long. Close or remove the mark.",
                Place(column_a.file, f"{column_a.cell}{done + runaway + 1}"),
            )
        if not batch:
            return
        done += len(batch)
        yield batch


def _runs_on(row: list[str], separator: str) -> bool:
    """Whether a quoted field holds lines that look like rows of readings."""
    later_lines = [line for field in row for line in field.splitlines()[1:]]
    fields = (field for line in later_lines if separator in line for field in line.split(separator))
    return sum(bool(field.strip() and _NUMBER.fullmatch(field)) for field in fields) > 1


def _add_rows(builder: ColumnBuilder, batch: list[list[str]], first: int, place: Place) -> None:
    by_width = defaultdict(list)
    for index, row in enumerate(batch):
        if any(row):
            by_width[len(row)].append(index)
    for width, indexes in by_width.items():
        check_column_count(width, place)
        rows = np.array(indexes, np.int64) + first
        for column, fields in enumerate(zip(*(batch[i] for i in indexes), strict=True)):
            if any(fields):
                builder.add_column(column, _typed(rows, stripped(fields)))


def _typed(rows: NDArray[np.int64], texts: NDArray[np.object_]) -> Column:
    is_number = np.isfinite(pd.to_numeric(texts, errors="coerce").astype(float))
    numbers = np.full(len(texts), np.nan)
    try:
        numbers[is_number] = texts[is_number].astype(float)  # pandas may miss the last digit
    except ValueError:  # and accepts a few spellings, such as "1e 3", that are not numbers
        is_number &= np.array([bool(_NUMBER.fullmatch(text)) for text in texts])
        numbers[is_number] = texts[is_number].astype(float)
    kinds = np.where(is_number, Kind.NUMBER, Kind.TEXT).astype(np.uint8)
    return Column(rows, kinds, numbers, texts)[texts != ""]


def _without_split_numbers(
    columns: dict[int, Column], widths: NDArray[np.int64], file: str, name: str, notes: list[Note]
) -> dict[int, Column]:
    """An unquoted comma inside a number shifts the rest of its row: such rows become errors."""
    has_number = np.zeros(len(widths), bool)
    text_count = np.zeros(len(widths), int)
    for column in columns.values():
        has_number[column.rows[column.kinds == Kind.NUMBER]] = True
        text_count[column.rows] += 1
    headers = np.flatnonzero(~has_number & (text_count > 1))
    if not len(headers):
        return columns
    header = headers[np.argmax(widths[headers])]
    shifted = np.zeros(len(widths), bool)
    for index, column in columns.items():
        if index >= widths[header]:
            shifted[column.rows[(column.kinds == Kind.NUMBER) & (column.rows > header)]] = True
    if not shifted.any():
        return columns
    place = Place(file, f"{name}!A{np.argmax(shifted) + 1}")
    cause = f"{shifted.sum()} rows have more fields than the header's {widths[header]}"
    remedy = "Give every column a header and use decimal points, or separate with semicolons."
    if shifted.sum() > has_number[header:].sum() / 5:
        raise refusal(
            "split-numbers", f"{cause}, so commas may stand inside numbers. {remedy}", place
        )
    notes.append(warning("split-numbers", f"{cause}, and are left out. {remedy}", place))
    for column in columns.values():
        bad = shifted[column.rows] & (column.kinds == Kind.NUMBER)
        column.kinds[bad], column.numbers[bad], column.texts[bad] = Kind.ERROR, np.nan, "#VALUE!"
    return columns
