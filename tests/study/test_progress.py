import io
import sys
import threading

import pytest

import kfield
from kfield.cli import progress_bar
from kfield.progress import announce, listening


class Terminal(io.StringIO):
    def __init__(self):
        super().__init__()
        self.was_written = threading.Event()

    def isatty(self):
        return True

    def write(self, text):
        self.was_written.set()
        return super().write(text)


@pytest.fixture(autouse=True)
def _ordinary_terminal(monkeypatch):
    monkeypatch.setenv("TERM", "xterm")


def shown(monkeypatch, stream, patience):
    monkeypatch.setattr(sys, "stderr", stream)
    monkeypatch.setattr(progress_bar, "_PATIENCE_SECONDS", patience)
    with progress_bar.progress_bar():
        announce("Reading [red]a.xlsx", 1, 2)
        if stream.isatty() and not patience:
            stream.was_written.wait(30)
    return stream.getvalue()


def test_a_long_run_on_a_terminal_shows_its_stage(monkeypatch):
    assert "Reading [red]a.xlsx" in shown(monkeypatch, Terminal(), patience=0)


def test_a_short_run_shows_no_bar(monkeypatch):
    assert shown(monkeypatch, Terminal(), patience=600) == ""


def test_a_pipe_gets_no_bar(monkeypatch):
    assert shown(monkeypatch, io.StringIO(), patience=0) == ""


def test_the_main_job_announces_each_plot(book_workbook):
    heard = []
    with listening(lambda *step: heard.append(step)):
        kfield.analyse(book_workbook)
    assert [step[1:] for step in heard if step[0] == "Fitting the plots"] == [
        (0, 3),
        (1, 3),
        (2, 3),
    ]
