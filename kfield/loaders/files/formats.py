"""What a file really is, judged by its content."""

import io
import zipfile
from typing import Literal

from kfield.loaders.files.limits import check_unpacked_size
from kfield.notes import InputError, Place, refusal

FileFormat = Literal["xlsx", "xls", "ods", "text"]

_BY_EXTENSION: dict[str, FileFormat] = {
    ".xlsx": "xlsx",
    ".xlsm": "xlsx",
    ".xls": "xls",
    ".ods": "ods",
    ".csv": "text",
    ".tsv": "text",
    ".txt": "text",
    ".dat": "text",
}
_DESCRIPTIONS = {
    "xlsx": ("an Excel workbook", ".xlsx"),
    "xls": ("an Excel 97-2003 workbook", ".xls"),
    "ods": ("an OpenDocument spreadsheet", ".ods"),
    "text": ("plain text", ".csv"),
}
_FOREIGN = {
    b"%pdf": "a PDF document",
    b"\x89png": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "a compressed archive",
    b"<!doctype": "a web page",
    b"<html": "a web page",
    b"<table": "a web page",
    b"<?xml": "an XML document",
}
_SAVE_AS = "Open it in a spreadsheet program and save it as .xlsx or .csv."


def identify(content: bytes, extension: str, place: Place) -> FileFormat:
    """The file's format, which must be the one that its extension names."""
    if not content or content.isspace():
        raise refusal("empty-file", "The file is empty. Save or copy it again.", place)
    named = _BY_EXTENSION.get(extension.lower())
    if named is None:
        raise refusal(
            "unknown-file-type",
            f"kfield reads {', '.join(_BY_EXTENSION)} files, and this is none of them. {_SAVE_AS}",
            place,
        )
    found = _sniff(content, place)
    if found != named:
        description, right_extension = _DESCRIPTIONS[found]
        raise refusal(
            "wrong-extension",
            f"The name ends in {extension}, but the content is {description}. "
            f"If it is the right file, rename it to end in {right_extension}.",
            place,
        )
    return found


def password_refusal(place: Place) -> InputError:
    return refusal(
        "password-protected",
        "The workbook is protected by a password. Open it and save a copy without one.",
        place,
    )


def _sniff(content: bytes, place: Place) -> FileFormat:
    if content.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _sniff_archive(content, place)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        if "EncryptedPackage".encode("utf-16-le") in content:
            raise password_refusal(place)
        return "xls"
    start = content[:200].removeprefix(b"\xef\xbb\xbf").lstrip().lower()
    for signature, description in _FOREIGN.items():
        if start.startswith(signature):
            raise _foreign(description, place)
    return "text"


def _sniff_archive(content: bytes, place: Place) -> FileFormat:
    try:
        members = zipfile.ZipFile(io.BytesIO(content)).infolist()
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        raise refusal(
            "damaged-file",
            "The workbook is cut short or damaged. Copy or download it again.",
            place,
        ) from None
    if any(member.flag_bits & 1 for member in members):
        raise password_refusal(place)
    check_unpacked_size(sum(member.file_size for member in members), place)
    names = {member.filename.lower().replace("\\", "/") for member in members}
    if "xl/workbook.xml" in names:
        return "xlsx"
    if "xl/workbook.bin" in names:
        raise _foreign("a binary Excel workbook", place)
    if {"mimetype", "content.xml"} <= names or "encrypted-package" in names:
        return "ods"
    raise _foreign("an archive or a document with no worksheets", place)


def _foreign(description: str, place: Place) -> InputError:
    return refusal(
        "wrong-extension",
        f"The content is {description}, which is not what the name says. {_SAVE_AS}",
        place,
    )
