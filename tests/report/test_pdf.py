import io
import re

import pytest
from pypdf import PdfReader

from kfield.report.content.document import build_document
from kfield.report.content.model import plain
from kfield.report.pdf import pdf_bytes
from kfield.results.reading import InputFile
from tests.report.studies import findings, pdf_of, pdf_pages, plot

_SHOWN = {"text", "detail", "lead", "title", "gist", "caption", "message", "also", "source"}


@pytest.fixture(scope="module")
def document(book):
    return build_document(book, "si")


def phrases(part):
    if isinstance(part, list):
        return [phrase for item in part for phrase in phrases(item)]
    if isinstance(part, dict):
        own = [value for key, value in part.items() if key in _SHOWN and isinstance(value, str)]
        return own + phrases(list(part.values()))
    return []


def unspaced(text):
    return re.sub(r"\s", "", text)


def test_the_pdf_says_all_that_the_page_says_and_answers_on_its_first_page(document):
    pages = pdf_pages(pdf_bytes(document))
    text, expected = unspaced("".join(pages)), phrases(plain(document))
    assert len(expected) > 200
    assert [phrase for phrase in expected if unspaced(phrase) not in text] == []
    for answer in ("Kb = 0.30 m/d", "0.27 to 0.32", "95% confidence", "What should worry me?"):
        assert answer in pages[0]
    assert "Signature" in pages[-1]


def test_the_same_study_gives_the_same_pdf():
    first, second = (pdf_of(findings([plot()])) for _ in range(2))
    assert first == second
    assert PdfReader(io.BytesIO(first)).metadata.creation_date is None


def test_typst_markup_in_a_name_stays_text():
    name = '#panic("x") *b* @c --'
    study = findings([plot(name)], inputs=(InputFile("#f.xlsx", None),))
    assert f"Plot {name}" in pdf_pages(pdf_of(study))[0]


def test_a_character_that_no_font_has_is_spelt_out_and_explained():
    unassigned = "\U000e0fff\u0378"
    first = pdf_pages(pdf_of(findings([plot(f"A{unassigned}")])))[0]
    assert "Plot A[U+E0FFF][U+0378]" in first
    assert "No font on the computer" in first
    assert "No font" not in pdf_pages(pdf_of(findings([plot("حقل")])))[0]
