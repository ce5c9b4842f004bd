"""A name that looks like a formula, a tag, mathematics, a style or a path is only a name."""

import json
import unicodedata
from pathlib import Path
from types import SimpleNamespace

import openpyxl
import pytest

from tests.report.studies import AWKWARD_NAMES, Page, pdf_pages

pytestmark = pytest.mark.parametrize("name", AWKWARD_NAMES)


@pytest.fixture(scope="module")
def outputs(awkward):
    folder = awkward.folder
    return SimpleNamespace(
        saved=json.loads((folder / "report.json").read_text(encoding="utf-8")),
        page=Page((folder / "report.html").read_text(encoding="utf-8")),
        pdf=unicodedata.normalize(
            "NFKC", " ".join(pdf_pages((folder / "report.pdf").read_bytes()))
        ),
        book=openpyxl.load_workbook(folder / "report.xlsx"),
    )


def test_in_the_terminal(awkward, name):
    for kind in ("Plot", "Survey"):
        assert f"\n{kind} {name}   " in awkward.summary


def test_in_a_note_on_the_terminal(command, name):
    Path("short.csv").write_text(f"Plot,q (mm/d),h (m)\n{name},2,0.4\n", encoding="utf-8")
    assert f"plot {name}: " in command("analyse", "short.csv", "--spacing=20").err


def test_in_the_json(outputs, name):
    for kind in ("plots", "surveys", "designs"):
        assert name in [result["name"] for result in outputs.saved[kind]]


def test_in_the_page(outputs, name):
    for kind in ("Plot", "Survey", "Design"):
        assert f"{kind} {name} " in outputs.page.text
    assert "<b>x" not in outputs.page.source


def test_in_the_figures(outputs, name):
    assert any(f"Plot {name}" in texts for texts in outputs.page.figure_texts())
    assert any(name in image["alt"] for image in outputs.page.images)


def test_in_the_pdf(outputs, name):
    assert name in outputs.pdf


def test_in_the_workbook(outputs, name):
    cells = [cell for sheet in outputs.book for row in sheet.iter_rows() for cell in row]
    assert {cell.data_type for cell in cells if cell.value == name} == {"s"}
