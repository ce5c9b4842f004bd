import errno
import json
import os
from pathlib import Path

import pytest

from kfield.notes import InputError
from kfield.report import output
from kfield.report.output import check_outputs, write_reports
from kfield.results.reading import InputFile
from tests.report.studies import findings, plot

FORMATS = ("html", "xlsx", "json")


def write(folder, formats=FORMATS, protected=(), name="new"):
    return write_reports(findings([plot(name)]), folder, formats, "si", protected)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture
def previous(tmp_path):
    for name in FORMATS:
        (tmp_path / f"report.{name}").write_text(f"previous {name}")
    return contents(tmp_path)


def fail(monkeypatch, owner, function, failure, calls, after=False):
    """Make the calls with these numbers raise, before or `after` they have done their work."""
    real, made = getattr(owner, function), []

    def failing(*arguments, **keywords):
        made.append(arguments)
        if len(made) not in calls or after:
            real(*arguments, **keywords)
        if len(made) in calls:
            raise failure

    monkeypatch.setattr(owner, function, failing)


def test_each_format_is_written_into_a_new_folder_and_nothing_else(tmp_path):
    folder = tmp_path / "a" / "b"
    assert write(folder, name="حقل") == [folder / f"report.{name}" for name in FORMATS]
    written = contents(folder)
    assert sorted(written) == ["report.html", "report.json", "report.xlsx"]
    assert json.loads(written["report.json"].decode())["plots"][0]["name"] == "حقل"


def test_a_previous_report_is_replaced(tmp_path, previous):
    write(tmp_path)
    written = contents(tmp_path)
    assert written.keys() == previous.keys()
    assert not any(content.startswith(b"previous") for content in written.values())


def test_a_file_name_that_is_not_unicode_gives_valid_json(tmp_path):
    study = findings([plot()], inputs=(InputFile("caf\udce9.xlsx", "0" * 64),))
    write_reports(study, tmp_path, ("json", "html"), "si", ())
    saved = json.loads((tmp_path / "report.json").read_text(encoding="utf-8"))
    assert saved["inputs"][0]["file"] == "caf\udce9.xlsx"


@pytest.mark.parametrize("call", [1, 2, 3])
@pytest.mark.parametrize("after", [False, True])
@pytest.mark.parametrize(("owner", "step"), [(os, "fsync"), (Path, "replace")])
def test_an_interrupt_leaves_the_previous_report(
    tmp_path, previous, monkeypatch, owner, step, call, after
):
    fail(monkeypatch, owner, step, KeyboardInterrupt(), {call}, after)
    with pytest.raises(KeyboardInterrupt):
        write(tmp_path)
    assert contents(tmp_path) == previous


def test_an_interrupted_first_run_leaves_no_file(tmp_path, monkeypatch):
    fail(monkeypatch, Path, "replace", KeyboardInterrupt(), {3})
    with pytest.raises(KeyboardInterrupt):
        write(tmp_path)
    assert contents(tmp_path) == {}


def test_a_workbook_open_in_excel_leaves_the_previous_report(tmp_path, previous, monkeypatch):
    fail(monkeypatch, Path, "replace", PermissionError(errno.EACCES, "Access is denied"), {2})
    with pytest.raises(InputError, match=r"report\.xlsx: .*such as Excel.*unchanged"):
        write(tmp_path)
    assert contents(tmp_path) == previous


def test_a_full_disk_leaves_the_previous_report(tmp_path, previous, monkeypatch):
    fail(monkeypatch, os, "fsync", OSError(errno.ENOSPC, "No space left on device"), {3})
    with pytest.raises(InputError, match="The disk is full"):
        write(tmp_path)
    assert contents(tmp_path) == previous


def test_a_file_that_cannot_be_put_back_is_kept_and_named(tmp_path, previous, monkeypatch):
    fail(monkeypatch, Path, "replace", OSError(errno.EIO, "Input/output error"), {2, 3})
    with pytest.raises(InputError, match=r"report\.html could not be put back") as refused:
        write(tmp_path)
    (kept,) = contents(tmp_path).keys() - previous.keys()
    assert kept in str(refused.value)
    assert (tmp_path / kept).read_bytes() == previous["report.html"]


@pytest.mark.parametrize("link", [None, Path.symlink_to, Path.hardlink_to])
def test_an_output_never_replaces_an_input(tmp_path, previous, link):
    given = tmp_path / "report.xlsx"
    if link:
        given = tmp_path / "field.xlsx"
        try:
            link(given, tmp_path / "report.xlsx")
        except OSError:
            pytest.skip("this user or this file system cannot make links")
    before = contents(tmp_path)
    with pytest.raises(InputError, match=r"report\.xlsx: This file is an input"):
        write(tmp_path, protected=[given])
    assert contents(tmp_path) == before
    assert check_outputs(tmp_path, ("html", "json"), [given]) == []


def test_an_unusable_folder_is_refused_before_any_work(tmp_path):
    (tmp_path / "taken").touch()
    (tmp_path / "report.xlsx").mkdir()
    with pytest.raises(InputError, match='"taken" is a file'):
        check_outputs(tmp_path / "taken" / "below", FORMATS, ())
    with pytest.raises(InputError, match=r"report\.xlsx: .*it is a folder"):
        check_outputs(tmp_path, FORMATS, ())
    with pytest.raises(InputError, match="cannot be written"):
        write(tmp_path / ("x" * 300), ("json",))


def test_checking_creates_nothing(tmp_path):
    assert check_outputs(tmp_path / "new", FORMATS, ()) == []
    assert contents(tmp_path) == {}


def test_an_older_pdf_is_kept_with_a_warning(tmp_path):
    (tmp_path / "report.pdf").write_bytes(b"signed")
    (note,) = check_outputs(tmp_path, FORMATS, ())
    assert (note.level, note.code) == ("warning", "stale-report")
    assert "report.pdf" in note.message
    write(tmp_path)
    assert (tmp_path / "report.pdf").read_bytes() == b"signed"


def test_without_the_pdf_extra_the_refusal_says_how_to_get_it(tmp_path, previous, monkeypatch):
    monkeypatch.setattr(output, "find_spec", lambda name: None)
    with pytest.raises(InputError, match=r"kfield\[pdf\]\. Run pip install typst"):
        write(tmp_path, ("html", "pdf"))
    assert contents(tmp_path) == previous
