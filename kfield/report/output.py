"""Writes the report's files: every format is built first, then all are replaced or none."""

import errno
import json
import os
from collections.abc import Sequence
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from kfield.display import UnitSystem
from kfield.notes import Note, Place, refusal, warning
from kfield.options import FORMATS
from kfield.progress import announce
from kfield.report.replacing import cannot_write, replace_all, scratch_beside
from kfield.results.findings import Findings

if TYPE_CHECKING:
    from kfield.report.content.model import Document


def check_outputs(folder: Path, formats: Sequence[str], protected: Sequence[Path]) -> list[Note]:
    """Refuse what could not be written, and warn of older report files that would stay behind.

    Those are never deleted: one may be the copy that was signed.
    """
    if "pdf" in formats and find_spec("typst") is None:
        raise refusal(
            "pdf-extra-missing",
            "A PDF needs the extra kfield[pdf]. Run pip install typst to add it, or print "
            "report.html from a browser.",
        )
    try:
        _check_folder(folder)
        for name in formats:
            _check_file(_path(folder, name), protected)
        others = [_path(folder, name) for name in FORMATS if name not in formats]
        stale = [path.name for path in others if path.is_file() and not _is_input(path, protected)]
    except OSError as failure:
        raise cannot_write(folder, failure) from failure
    if not stale:
        return []
    message = (
        f"An earlier run left {' and '.join(stale)} here, which may not match the new report. "
        "Delete what is out of date, or renew it through --format."
    )
    return [warning("stale-report", message, Place(str(folder)))]


def write_reports(
    findings: Findings,
    folder: Path,
    formats: Sequence[str],
    units: UnitSystem,
    protected: Sequence[Path],
) -> list[Path]:
    """Write `report.<format>` for each format into `folder`, and never over a `protected` file."""
    check_outputs(folder, formats, protected)

    @cache
    def document() -> "Document":
        from kfield.report.content.document import build_document

        return build_document(findings, units)

    def content(name: str) -> bytes:
        if name == "html":
            from kfield.report.page import page_bytes

            return page_bytes(document())
        if name == "pdf":
            from kfield.report.pdf import pdf_bytes

            return pdf_bytes(document())
        if name == "xlsx":
            from kfield.report.workbook import workbook_bytes

            return workbook_bytes(findings, units)
        return _json_bytes(findings)

    contents: dict[Path, bytes] = {}
    for done, name in enumerate(formats):
        announce(f"Writing report.{name}", done, len(formats))
        try:
            contents[_path(folder, name)] = content(name)
        except OSError as failure:  # openpyxl builds a workbook in temporary files
            raise cannot_write(_path(folder, name), failure) from failure
    replace_all(contents)
    return list(contents)


def _json_bytes(findings: Findings) -> bytes:
    text = json.dumps(findings.to_dict(), indent=2, ensure_ascii=False, allow_nan=False)
    # A file name that is not valid Unicode holds lone surrogates; this gives their JSON escapes.
    return f"{text}\n".encode(errors="backslashreplace")


def _path(folder: Path, name: str) -> Path:
    return folder / f"report.{name}"


def _check_folder(folder: Path) -> None:
    nearest = next(path for path in (folder, *folder.absolute().parents) if os.path.lexists(path))
    if not nearest.is_dir():
        raise NotADirectoryError(errno.ENOTDIR, f'"{nearest.name}" is a file, not a folder')
    # Only a real write tells, on network shares and under Windows' access lists.
    probe = scratch_beside(nearest / "report")
    try:
        probe.touch(exist_ok=False)
    finally:
        probe.unlink(missing_ok=True)


def _check_file(path: Path, protected: Sequence[Path]) -> None:
    if _is_input(path, protected):
        raise refusal(
            "output-is-input",
            "This file is an input, and the report would replace it. "
            "Choose another folder with --output.",
            Place(str(path)),
        )
    if path.is_dir():
        raise cannot_write(path, IsADirectoryError(errno.EISDIR, "it is a folder"))
    if path.is_file():
        try:
            path.open("r+b").close()  # fails on Windows while Excel has the file open
        except OSError as failure:
            raise cannot_write(path, failure) from failure


def _is_input(path: Path, protected: Sequence[Path]) -> bool:
    return path.exists() and any(file.exists() and path.samefile(file) for file in protected)
