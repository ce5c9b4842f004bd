"""What the report says, read from the page."""

import hashlib
import re
from dataclasses import replace

import pytest

import kfield
from kfield.estimate import Estimate
from kfield.notes import Place, error, info, warning
from kfield.report.content import context
from kfield.results.holes import Hole, Survey
from kfield.results.plots import Textbook
from kfield.results.record import Named
from tests.report.studies import Page, design, findings, hole, plot, refused_plot


@pytest.fixture(scope="module")
def page(book):
    return Page.of(book)


def first_screen(study, before="plots"):
    return Page.of(study).between("k", before)


def test_the_first_screen_answers_the_four_questions():
    notes = (
        warning("drift", "K drifts.", Place("f.xlsx", "Drains!B7")).about("plot", "12.3"),
        info("detail", "A detail.").about("plot", "12.3"),
    )
    text = first_screen(findings([plot()], designs=[design()], notes=notes))
    assert "Kb = 0.30 m/d K below the drains 0.27 to 0.32" in text
    assert "Design D 20.4 m 18.9 to 21.9 18.9 m" in text
    assert "meets the criterion with 95% confidence" in text
    assert "Warning Plot 12.3: K drifts. Drains!B7" in text
    assert "A detail" not in text


def test_with_textbook_the_first_screen_gives_those_figures_and_says_so():
    text = first_screen(findings([plot()], textbook=True))
    assert "Kb = 0.41 m/d" in text
    assert "These are the textbook figures" in text


def test_a_refusal_comes_before_the_warnings():
    notes = (warning("a", "Doubt.").about("plot", "A"), error("b", "Too few.").about("plot", "B"))
    page = Page.of(findings([plot("A"), refused_plot("B")], notes=notes))
    assert "1 refusal and 1 warning to read before signing" in page.text
    assert page.text.index("Refused Plot B: Too few.") < page.text.index("Warning Plot A: Doubt.")


def test_a_plot_without_a_pattern_shows_no_k_and_says_why_there_is_no_spacing():
    shapeless = plot(pattern=None, procedure=None, kb=None, textbook=Textbook())
    notes = (info("no-design", "There is no K, and so no spacing.").about("plot", "12.3"),)
    text = first_screen(findings([shapeless], notes=notes))
    assert "These data give no K" in text
    assert "There is no K, and so no spacing." in text
    assert "m/d" not in text


def test_the_chapters_follow_in_order_and_end_with_the_signatures(page):
    titles = re.findall("<h2>(.*?)</h2>", page.source)
    assert titles[3:] == [
        *("Drained plots", "The plots compared", "Holes", "Surveys", "Designs", "Method"),
        *("How the input was read", "Record and signatures"),
    ]


def test_the_textbook_figures_stand_beside_the_weighted_ones(page):
    # Example 12.5: the book's two-way Ka is 3.302, with limits of 2.357 to 4.626.
    assert re.search(r"Ka K above the drains 2\.\d m/d \S+ to \S+ 3\.3 m/d 2\.4 to 4\.6", page.text)
    assert "Direct q/h′ on h* 2.64 m/d 0.221 m²/d" in page.text
    assert page.text.count("Weighted against textbook.") == 3


def test_the_input_is_accounted_for_with_its_checksum_and_the_version(page, book, book_workbook):
    assert hashlib.sha256(book_workbook.read_bytes()).hexdigest() in page.text
    assert f"kfield {kfield.__version__}" in page.text
    columns = [column for table in book.reading for column in table.columns]
    assert len(columns) > 10
    for column in columns:
        assert f"{column.header} {column.cells} {column.role}" in page.text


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


def test_a_large_study_shows_its_extremes_and_one_warning_of_each_kind():
    plots = [plot(f"P{number}", kb=0.3 + number / 100) for number in range(200)]
    notes = tuple(warning("drift", f"By {n}%.").about("plot", f"P{n}") for n in range(100, 200))
    page = Page.of(findings(plots, notes=notes))
    text = page.between("k", "plots")
    assert "Plot P0 lowest Kb of 200 plots Kb = 0.30 m/d" in text
    assert "Plot P199 highest Kb of 200 plots · 1 warning Kb = 2.29 m/d" in text
    assert "By 100%. Much the same for plots P101, P102," in text
    assert "P105 and 94 more." in text
    assert page.source.count("<details>") == 200
    assert all(note.message in page.text for note in notes)


def test_ten_thousand_holes_keep_the_page_small_and_it_says_what_it_leaves_out():
    holes = [hole(f"H{number}") for number in range(10_000)]
    notes = tuple(info("drip", f"Reading {n}.").about("hole", f"H{n}") for n in range(9_999))
    notes += (warning("stuck", "The float stuck.").about("hole", "H9999"),)
    page = Page.of(findings(holes=holes, notes=notes))
    assert len(page.source) < 500_000
    assert "the first 1,000 of 10,000 rows" in page.text
    assert "Hole H9999 auger hole · K 0.69 m/d · 1 warning" in page.text


def test_past_the_budget_a_plot_keeps_its_main_figure_and_a_warning_earns_all(book, monkeypatch):
    monkeypatch.setitem(context.ALL_FIGURES, "plot", 1)
    plots = [replace(book.plots["12.3"], name=name) for name in "AB"]
    notes = (warning("drift", "K drifts.").about("plot", "B"),)
    page = Page.of(replace(findings(notes=notes), plots=Named(plots)))
    assert page.between("plot-2", "plot-1").count("Figure") == 1
    assert "Residuals" in page.between("plot-1", "compared")
    assert "Of the 2 plots, 1 show all their figures" in page.text
