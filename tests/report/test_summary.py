from kfield.estimate import Estimate
from kfield.notes import error, info, warning
from kfield.report.summary import summary_lines
from kfield.results.holes import Survey
from kfield.results.plots import Rows, Textbook
from kfield.results.reading import ColumnReading, InputFile, TableReading
from tests.report.studies import design, findings, hole, plot, refused_plot


def summary(units="si", **parts):
    return summary_lines(findings(**parts), units)


def test_a_plot_is_its_pattern_and_its_k_with_limits():
    assert summary(plots=[plot(textbook=Textbook())]) == [
        "Plot 12.3   pattern I, flow below the drains   18 of 18 readings",
        "  Kb        0.30 m/d   90% limits 0.27 to 0.32",
    ]


def test_the_k_that_feeds_the_designs_leads_and_the_other_follows():
    assert summary(plots=[plot()])[1].endswith("0.27 to 0.32   (textbook 0.41 m/d)")
    assert summary(plots=[plot()], textbook=True)[1] == (
        "  Kb        0.41 m/d   90% limits 0.38 to 0.44   (textbook; weighted 0.30 m/d)"
    )


def test_the_cautious_spacing_is_the_lower_limit_with_one_sided_confidence():
    assert summary(designs=[design()], confidence=0.95) == [
        "Design D   Hooghoudt   7 mm/d with a head of 0.6 m",
        "  spacing   20.4 m     95% limits 18.9 to 21.9",
        "  cautious  18.9 m     meets the criterion with 97.5% confidence",
    ]


def test_wide_limits_do_not_round_the_cautious_spacing_into_another():
    lines = summary(designs=[design(spacing=(110.0, 45.4, 260.0))])
    assert lines[2].startswith("  cautious  45.4 m ")


def test_no_spacing_is_called_safe_without_a_positive_lower_limit():
    for spacing in ((20.0, 0.0, 30.0), (20.0,)):
        assert "cautious" not in "".join(summary(designs=[design(spacing=spacing)]))


def test_a_given_spacing_shows_what_was_solved_instead():
    solved = design(
        spacing=(20.0,), solved="head", solution=Estimate(0.6, 0.52, 0.7), criterion="7 mm/d"
    )
    assert summary(designs=[solved]) == [
        "Design D   Hooghoudt   7 mm/d at a spacing of 20 m",
        "  head      0.60 m     90% limits 0.52 to 0.70",
    ]


def test_us_units_reach_every_number():
    text = "\n".join(summary("us", plots=[plot()], designs=[design()]))
    assert "0.97 ft/d" in text
    assert "0.276 in/d with a head of 1.97 ft" in text
    assert "62 ft" in text
    assert " m" not in text.replace("meets", "")


def test_an_imposed_procedure_is_named_beside_the_pattern_found():
    assert "Procedure 2 imposed" in summary(plots=[plot(procedure=2)])[0]


def test_the_reading_is_accounted_for():
    level = ColumnReading("water table depth", "Level", "GWT!B2:B9", "cm", "falls as flow rises")
    table = TableReading("f.xlsx", "GWT!A1:B9", "Drains", 8, (level,), left_out={"missing": 2})
    lines = summary(reading=(table,), plots=[plot(rows=Rows(8, 5, {"rising": 1, "missing": 2}))])
    assert lines[:3] == [
        "Read GWT!A1:B9   Drains, 8 rows   B water table depth (cm)",
        "  water table depth: falls as flow rises",
        "  left out: missing (2)",
    ]
    assert lines[-1] == "  left out  missing (2), rising (1)"


def test_what_was_not_used_is_named_with_its_file_among_several():
    radius = ColumnReading("drain-radius", "r", "Form!E5", "cm")
    used = TableReading("a.xlsx", "Form!A1:E9", "Plots", 1, (radius,), ignored=("Rain",))
    unused = TableReading("b.xlsx", "Months!A1:C13", None, 12)
    inputs = (InputFile("a.xlsx", None), InputFile("b.xlsx", None))
    assert summary(reading=(used, unused), inputs=inputs) == [
        "Read a.xlsx, Form!A1:E9   Plots, 1 row   E5 drain radius (cm)",
        '  not used: "Rain"',
        "Not used: b.xlsx, Months!A1:C13",
    ]


def test_the_last_line_counts_the_notes_that_matter():
    notes = (info("a", "Aside."), warning("b", "Doubt."), warning("b", "More."), error("c", "No."))
    assert summary(plots=[plot()], notes=notes)[-1].endswith(": 1 refusal and 2 warnings.")
    assert summary(plots=[plot()], notes=notes[:1]) == summary(plots=[plot()])


def test_the_cost_of_entrance_resistance_is_shown():
    resisted = design(ideal_spacing=Estimate(25.04, 23.52, 26.49))
    assert summary(designs=[resisted])[-1] == (
        "  ideal     25.0 m     90% limits 23.5 to 26.5   (with no entrance resistance)"
    )


def test_a_lower_limit_without_an_upper_one_is_still_given():
    assert summary(designs=[design(spacing=(20.43, 18.91))])[1:] == [
        "  spacing   20.4 m     90% limits 18.9 or more",
        "  cautious  18.9 m     meets the criterion with 95% confidence",
    ]


def test_a_name_that_says_its_kind_is_not_given_it_twice():
    assert summary(plots=[plot("Plot 1")])[0].startswith("Plot 1 ")


def test_a_huge_study_fits_on_a_screen_and_counts_what_it_does_not_list():
    lines = summary(
        plots=[*(plot(f"P{number}") for number in range(999)), refused_plot("last")],
        holes=[hole(f"H{number}") for number in range(10_000)],
        surveys=[Survey(f"S{number}", 20, Estimate(1, 0.8, 1.2)) for number in range(500)],
        designs=[design(f"D{number}") for number in range(1000)],
    )
    assert len(lines) < 40
    assert "... and 997 more plots. In all: pattern I (999), refused (1)" in lines


def test_a_name_cannot_act_on_the_terminal():
    assert summary(plots=[plot("a\x1b[2J\nb")])[0].startswith(r"Plot a\x1b[2J\nb ")
