"""Files to sheets of cells."""

import hashlib
from pathlib import Path

from kfield.loaders.cells import Sheet
from kfield.loaders.files.formats import FileFormat, identify
from kfield.loaders.files.limits import check_file_size
from kfield.notes import InputError, Note, Place, refusal
from kfield.results.reading import InputFile


def read_file(path: Path, label: str | None = None) -> tuple[InputFile, list[Sheet], list[Note]]:
    """The file's checksum and sheets. Notes call it `label`, which defaults to its name."""
    place = Place(label or path.name or str(path))
    content = read_bytes(path, place)
    file = str(place.file)
    file_format = identify(content, path.suffix, place)
    try:
        sheets, notes = _read(file_format, content, file, path.stem)
    except (InputError, KeyboardInterrupt, SystemExit, MemoryError):
        raise
    except BaseException as fault:  # each reader has its own errors; a Rust panic is no Exception
        raise refusal(
            "damaged-file",
            f"The file is damaged and cannot be read ({str(fault)[:80] or type(fault).__name__}). "
            "Open it in a spreadsheet program and save a new copy, or get it again.",
            place,
        ) from fault
    if not any(sheet.columns for sheet in sheets):
        raise refusal("empty-file", "The file has no filled cells. Check that it was saved.", place)
    return InputFile(file, hashlib.sha256(content).hexdigest()), sheets, notes


def read_bytes(path: Path, place: Place) -> bytes:
    """The whole file, read once so that the checksum is that of what was analysed."""
    try:
        if path.is_dir():
            raise refusal("missing-file", "This is a folder. Name the files in it.", place)
        check_file_size(path.stat().st_size, place)
        return path.read_bytes()
    except FileNotFoundError:
        raise refusal(
            "missing-file", f'There is no file "{path}". Check its name and folder.', place
        ) from None
    except OSError as fault:
        raise refusal(
            "unreadable-file",
            f"The file cannot be opened: {fault.strerror}. "
            "Check your right to read it, and close any program that locks it.",
            place,
        ) from None


def _read(
    file_format: FileFormat, content: bytes, file: str, stem: str
) -> tuple[list[Sheet], list[Note]]:
    if file_format == "xlsx":
        from kfield.loaders.files.xlsx import read_xlsx

        return read_xlsx(content, file), []
    if file_format == "xls":
        from kfield.loaders.files.xls import read_xls

        return read_xls(content, file), []
    if file_format == "ods":
        from kfield.loaders.files.ods import read_ods

        return read_ods(content, file), []
    from kfield.loaders.files.delimited import read_delimited

    return read_delimited(content, file, stem)
