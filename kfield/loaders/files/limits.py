"""How large a file may be. Each limit is checked before the cells are loaded."""

from kfield.notes import Place, refusal

MAX_FILE_BYTES = 300_000_000
MAX_UNPACKED_BYTES = 2_000_000_000
MAX_TEXT_BYTES = 200_000_000  # a workbook's strings and styles, which are held whole
MAX_CELLS = 12_000_000
MAX_COLUMNS = 16_384

_REMEDY = "Remove what is not needed, or split it by plot or by year."


def check_file_size(size: int, place: Place) -> None:
    _check_bytes("The file has", size, MAX_FILE_BYTES, place)


def check_unpacked_size(size: int, place: Place) -> None:
    _check_bytes("The workbook unpacks to", size, MAX_UNPACKED_BYTES, place)


def check_text_size(size: int, place: Place) -> None:
    _check_bytes("The workbook's text and styles unpack to", size, MAX_TEXT_BYTES, place)


def check_cell_count(cells: int, place: Place) -> None:
    if cells > MAX_CELLS:
        raise refusal(
            "file-too-large",
            f"The file has more than {MAX_CELLS:,} filled cells, which is the limit. {_REMEDY}",
            place,
        )


def check_column_count(columns: int, place: Place) -> None:
    if columns > MAX_COLUMNS:
        raise refusal(
            "file-too-large",
            f"A row has more than {MAX_COLUMNS:,} columns, which is the limit. {_REMEDY}",
            place,
        )


def _check_bytes(what: str, size: int, limit: int, place: Place) -> None:
    if size > limit:
        raise refusal(
            "file-too-large",
            f"{what} {size / 1e6:,.0f} MB, and the limit is {limit / 1e6:,.0f} MB. {_REMEDY}",
            place,
        )
