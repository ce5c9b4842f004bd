"""What a client reads before scrolling."""

import re

import pytest

from kfield.estimate import Estimate
from kfield.notes import Place, error, info, warning
from kfield.report.content.remarks import without_options
from kfield.results.holes import Survey
from kfield.results.plots import Textbook
from tests.report.studies import Page, design, findings, hole, plot, refused_plot


def first_screen(*results, **parts):
    source = Page.of(findings(*results, **parts)).source
    return Page(re.search('<div class="first">.*?</section>\\s*</div>', source, re.S)[0]).text


def test_it_answers_the_four_questions():
    notes = (
        warning("drift", "K drifts.", Place("f.xlsx", "Drains!B7")).about("plot", "12.3"),
        info("detail", "A detail.").about("plot", "12.3"),
    )
    text = first_screen([plot()], designs=[design(source="12.3")], notes=notes)
    assert "Kb = 0.30 m/d K below the drains 0.27 to 0.32" in text
    assert "Design D 20.4 m 18.9 to 21.9 18.9 m" in text
    assert "existing drains 20 m apart" in text
    assert "meets the criterion with 95% confidence" in text
    assert text.endswith("Warning Plot 12.3: K drifts.")
    assert "A detail" not in text


def test_with_textbook_it_gives_those_figures_and_says_so():
    text = first_screen([plot()], designs=[design()], textbook=True)
    assert "that confidence may be overstated" in text
    assert "Kb = 0.41 m/d" in text
    assert "These are the textbook figures" in text


def test_pattern_iv_is_also_given_as_a_conductivity():
    rising = plot(kb=None, pattern="IV", ka_per_head=Estimate(0.2, 0.17, 0.23), head_range=(0.5, 2))
    assert "K is 0.40 m/d at the highest head" in first_screen([rising])


def test_what_all_designs_share_is_said_once():
    text = first_screen(designs=[design("A"), design("B", method="ernst")])
    assert text.count("7 mm/d with a head of 0.6 m") == 1
    assert "Design A Hooghoudt" in text
    assert "Design B Ernst" in text


def test_a_default_criterion_is_not_passed_off_as_a_choice():
    notes = (info("default-criterion", "Designs use the default."),)
    assert "not chosen for this site" in first_screen(designs=[design()], notes=notes)
    assert "not chosen" not in first_screen(designs=[design()])


def test_a_refusal_comes_before_the_warnings():
    notes = (warning("a", "Doubt.").about("plot", "A"), error("b", "Too few.").about("plot", "B"))
    page = Page.of(findings([plot("A"), refused_plot("B")], notes=notes))
    assert "1 refusal and 1 warning to read before signing" in page.text
    assert page.text.index("Refused Plot B: Too few.") < page.text.index("Warning Plot A: Doubt.")


def test_advice_on_options_waits_for_the_full_note():
    message = "The barrier is unknown. Pass --barrier-depth."
    parts = {"plots": [plot()], "notes": (warning("a", message).about("plot", "12.3"),)}
    assert first_screen(**parts).endswith("The barrier is unknown.")
    assert message in Page.of(findings(**parts)).text


@pytest.mark.parametrize(
    ("message", "brief"),
    [
        ("K is 0.3 m/d. Pass --select. Or --dates.", "K is 0.3 m/d."),
        ("No K. --procedure forces one.", "No K."),
        ("Only --spacing is missing.", "Only --spacing is missing."),
        ("Cause. With --textbook it errs. Beware.", "Cause. With --textbook it errs. Beware."),
        ('Plot "St. Anne --x" is dry.', 'Plot "St. Anne --x" is dry.'),
    ],
)
def test_only_closing_sentences_on_options_are_cut(message, brief):
    assert without_options(message) == brief


def test_a_plot_without_a_pattern_shows_no_k_and_says_why_there_is_no_spacing():
    shapeless = plot(pattern=None, procedure=None, kb=None, textbook=Textbook())
    notes = (info("no-design", "There is no K, and so no spacing.").about("plot", "12.3"),)
    text = first_screen([shapeless], notes=notes)
    assert "These data give no K" in text
    assert "There is no K, and so no spacing." in text
    assert "m/d" not in text


def test_a_lone_hole_is_no_survey_and_its_limits_are_not_the_fields():
    notes = (warning("one", "One hole says little.").about("survey", "all"),)
    parts = {"holes": [hole("A")], "surveys": [Survey("all", 1, Estimate(0.69))], "notes": notes}
    text = first_screen(**parts)
    assert "for that spot alone" in text
    assert "hold the true value" not in text
    assert "Hole A: One hole says little." in text
    assert "Surveys" not in Page.of(findings(**parts)).text


def test_a_large_study_shows_its_extremes_and_one_warning_of_each_kind():
    plots = [plot(f"P{number}", kb=0.3 + number / 100) for number in range(200)]
    notes = tuple(warning("drift", f"By {n}%.").about("plot", f"P{n}") for n in range(100, 200))
    text = first_screen(plots, notes=notes)
    assert "Plot P0 lowest Kb of 200 plots Kb = 0.30 m/d" in text
    assert "Plot P199 highest Kb of 200 plots · 1 warning Kb = 2.29 m/d" in text
    assert "By 100%. Much the same for plots P101, P102, P103, P104, P105 and 94 more." in text


def test_wells_do_not_stand_in_for_the_widest_drains():
    designs = [design(f"D{size}", (size, size - 1, size + 1)) for size in range(20, 10, -1)]
    text = first_screen(designs=[*designs, design("W", (500, 450, 550), method="wells")])
    assert re.findall(r"Design ([DW]\d*) ", text) == ["D11", "D20", "W"]
