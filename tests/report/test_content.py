"""What the report says, read from the page."""

import hashlib
import re
from dataclasses import replace

import pytest

import kfield
from kfield.estimate import Estimate
from kfield.notes import error, info, warning
from kfield.report.content import context
from kfield.results.designs import Design
from kfield.results.holes import Hole, Survey
from kfield.results.plots import Rows
from kfield.results.record import Named
from tests.report.studies import Page, design, findings, hole, plot, refused_plot


@pytest.fixture(scope="module")
def page(book):
    return Page.of(book)


def test_the_chapters_follow_in_order_and_end_with_the_signatures(page):
    titles = re.findall("<h2>(.*?)</h2>", page.source)
    assert titles[3:] == [
        *("Drained plots", "The plots compared", "Holes", "Surveys", "Designs", "Method"),
        *("How the input was read", "Record and signatures"),
    ]


def test_the_textbook_figures_stand_beside_the_weighted_ones(page):
    # Example 12.5: the book's two-way Ka is 3.302, with limits of 2.357 to 4.626.
    assert re.search(r"Ka K above the drains 2\.\d m/d \S+ to \S+ 3\.3 m/d 2\.4 to 4\.6", page.text)
    assert "Direct q/h′ on h* 2.6 m/d 0.22 m²/d" in page.text
    assert page.text.count("Weighted against textbook.") == 3
    assert "The textbook's Ka is 35% higher" in page.text  # 3.302 against 2.443


def test_the_input_is_accounted_for_with_its_checksum_and_the_version(page, book, book_workbook):
    assert hashlib.sha256(book_workbook.read_bytes()).hexdigest() in page.text
    assert f"kfield {kfield.__version__}" in page.text
    columns = [column for table in book.reading for column in table.columns]
    assert len(columns) > 10
    for column in columns:
        assert f"{column.header} {column.cells} {column.role.replace('-', ' ')}" in page.text


def test_every_note_is_in_the_report(page, book):
    assert book.notes
    assert [note for note in book.notes if note.message not in page.text] == []


def test_every_link_leads_to_one_place_on_the_page(page):
    ids = [attributes["id"] for _, attributes in page.tags if "id" in attributes]
    assert len(ids) == len(set(ids))
    links = {attributes["href"] for tag, attributes in page.tags if tag == "a"}
    assert len(links) > 10
    assert links <= {f"#{name}" for name in ids}


def test_figures_are_numbered_in_order_and_have_alt_text(page):
    numbers = [int(number) for number in re.findall(r"Figure (\d+)\.", page.text)]
    assert numbers == list(range(1, len(page.images) + 1))
    assert len(numbers) > 10
    assert all(len(image["alt"]) > 40 for image in page.images)


def test_us_units_leave_no_metric_result(book):
    page = Page.of(book, "us")
    results = page.between("k", "reading")
    drawn = " ".join(text for texts in page.figure_texts() for text in texts)
    described = " ".join(image["alt"] for image in page.images)
    assert "Kb = 0.97 ft/d" in results  # 0.2951 m/d
    metric = r"(?:\d |\()(?:[cm]?m|m²|d/m)\b(?!\S* \()"  # unless its US value follows
    assert re.findall(f".{{20}}{metric}", f"{results} {drawn} {described}") == []


def test_a_study_loaded_from_json_gives_the_same_findings(book, page, tmp_path):
    (saved,) = book.write(tmp_path, "json")
    loaded = Page.of(kfield.load(saved))
    assert loaded.between("k", "plots") == page.between("k", "plots")
    assert "Weighted against textbook." in loaded.text


def test_a_study_of_holes_alone_has_no_chapter_on_plots():
    holes = [hole("A"), hole("B", 0.0), Hole("C", "refused", None)]
    survey = Survey("all", 1, Estimate(0.69), n_zero=1)
    text = Page.of(findings(holes=holes, surveys=[survey])).text
    assert "1 hole, and 1 with a K of zero" in text
    assert "Drained plots" not in text
    assert "K from the drains" not in text


def test_ten_thousand_holes_keep_the_page_small_and_it_says_what_it_leaves_out():
    holes = [hole(f"H{number}") for number in range(10_000)]
    notes = tuple(info("drip", f"Reading {n}.").about("hole", f"H{n}") for n in range(9_999))
    notes += (warning("stuck", "The float stuck.").about("hole", "H9999"),)
    page = Page.of(findings(holes=holes, notes=notes))
    assert len(page.source) < 500_000
    assert "the first 1,000 of 10,000 rows" in page.text
    assert "Hole H9999 auger hole · K 0.69 m/d · 1 warning" in page.text


def test_a_long_list_of_plots_is_folded_and_keeps_every_note():
    plots = [plot(f"P{number}") for number in range(200)]
    notes = tuple(warning("drift", f"By {n}%.").about("plot", f"P{n}") for n in range(100, 200))
    page = Page.of(findings(plots, notes=notes))
    assert page.source.count("<details>") == 201  # the plots, and their table
    assert all(note.message in page.text for note in notes)


def test_a_section_opens_with_its_warnings_and_ends_with_its_other_notes():
    notes = (info("a", "An aside.").about("plot", "A"), warning("b", "A doubt.").about("plot", "A"))
    text = Page.of(findings([plot("A")], notes=notes)).between("plot-1", "method")
    assert text.index("A doubt.") < text.index("Weighted fit") < text.index("An aside.")


def test_the_method_gives_the_equations_that_were_used_and_no_others():
    designs = [design("A", method="kirkham"), Design("B", "refused", method="wells")]
    text = Page.of(findings(designs=designs)).between("method", "reading")
    assert "F: Kirkham's series" in text
    assert "dh/dX" not in text
    assert "Hooghoudt" not in text


def test_long_logs_use_up_the_budget_for_figures_sooner():
    logs = [plot(f"P{number}", rows=Rows(8760, 8760, {})) for number in range(200)]
    assert "Of the 200 plots, 41 show q/h′ against h*" in Page.of(findings(logs)).text
    by_hand = [plot(f"P{number}") for number in range(200)]
    assert "show q/h′ against h*" not in Page.of(findings(by_hand)).text


def test_past_the_budget_a_plot_keeps_its_main_figure_and_a_warning_earns_all(book, monkeypatch):
    monkeypatch.setitem(context.ALL_FIGURES, "plot", 1)
    plots = [refused_plot("C"), *(replace(book.plots["12.3"], name=name) for name in "AB")]
    notes = (error("few", "Few.").about("plot", "C"), warning("a", "Drift.").about("plot", "B"))
    page = Page.of(replace(findings(notes=notes), plots=Named(plots)))
    assert page.between("plot-3", "plot-2").count("Figure") == 1
    assert "Residuals" in page.between("plot-2", "compared")
    assert "Of the 3 plots, 1 show all their figures" in page.text
