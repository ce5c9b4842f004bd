"""The public functions: what they draw, read back from the Axes."""

import io
import subprocess
import sys

import matplotlib
import numpy as np
import pytest
from matplotlib.figure import Figure
from pytest import approx

import kfield
from kfield import figures
from kfield.report.figures.catalogue import DRAWINGS
from tests.figures import studies
from tests.figures.studies import KA, example

FOOT = 0.3048


def series(ax, label):
    """The x and y of the one line whose label starts so."""
    (line,) = [line for line in ax.lines if line.get_label().startswith(label)]
    return line.get_xydata().T


def key(ax):
    return [text.get_text() for text in ax.get_legend().get_texts()]


def words(ax):
    return " ".join(text.get_text() for text in ax.texts)


def book():
    return example("ilri-examples")


def subject_of(name):
    logger, survey = example("simulated-logger"), example("simulated-survey")
    return {
        "hole_readings": survey.holes["N1"],
        "log_probability": survey.surveys["all"],
        "k_by_group": survey,
        "k_map": survey,
        "plots_compared": book(),
        "holes_against_drains": book(),
        "spacing_against_rate": survey.designs["north"],
        "cross_section": survey.designs["north"],
    }.get(name, logger.plots["A"])


def test_every_figure_of_the_report_has_a_function():
    assert {kind.name for kinds in DRAWINGS.values() for kind in kinds} == set(figures.__all__)


@pytest.mark.parametrize("name", figures.__all__)
def test_a_function_draws_on_the_axes_that_it_is_given(name):
    ax, settings = Figure().add_subplot(), matplotlib.rcParams.copy()
    assert getattr(figures, name)(subject_of(name), ax) is ax
    assert ax.lines
    assert "(" in ax.get_xlabel()
    assert ax.get_title(loc="left")
    assert dict.__eq__(matplotlib.rcParams, settings)


@pytest.mark.parametrize("name", figures.__all__)
def test_no_text_of_a_figure_of_its_own_is_cut_off_or_metric_in_us_units(name):
    figure = getattr(figures, name)(subject_of(name), units="us").figure
    drawn, page = figure.get_tightbbox(), figure.bbox_inches
    assert page.contains(*drawn.p0)
    assert page.contains(*drawn.p1)
    texts = " ".join(text.get_text() for text in figure.findobj(matplotlib.text.Text))
    assert not any(unit in texts for unit in ("m/d", "(m)", "(cm)", "m²", "d/m", " m,", " m "))


def test_the_pattern_has_the_readings_of_table_12_6():
    ax = figures.pattern(book().plots["12.3"], units="us")
    h_star, intensity = series(ax, "Used (18)")
    assert (h_star[0], intensity[0]) == approx((0.32 / FOOT, 0.0030 / 0.30))
    assert (ax.get_xlim()[0], ax.get_ylim()[0]) == (0, 0)
    assert key(ax) == ["Used (18)", "Pattern I, weighted fit", "90% band"]


def test_procedure_3_has_the_direct_line_of_example_12_5():
    x, y = series(figures.pattern(book().plots["12.5"], units="us"), "Two-way: direct")
    assert y == approx(0.020759 * x * FOOT + 0.003474, rel=1e-3)


def test_pattern_iv_is_straight_against_the_squared_head():
    x, y = series(figures.pattern_squared(book().plots["12.4"]), "Pattern IV")
    assert y / x == approx(y[0] / x[0])


def test_the_entrance_line_has_the_slope_of_example_12_4():
    q, he = series(figures.entrance_head(book().plots["12.4"]), "he = E q L")
    assert he == approx(7.72 * q / 1000 * 20, rel=1e-3)


def test_negative_entrance_heads_leave_the_origin_in_view():
    study = studies.of_plots(studies.readings("A").assign(he=-0.02))
    low, high = figures.entrance_head(study.plots["A"]).get_ylim()
    assert low < -0.02 < 0 <= high


def test_rows_left_out_are_drawn_or_accounted_for():
    table = studies.readings("A").assign(exclude=["yes"] + ["no"] * 11)
    table.loc[1, "head"] = -0.1
    ax = figures.pattern(studies.of_plots(table, confidence=0.95).plots["A"])
    assert series(ax, "Left out (1 of 2 drawn)")[0] == approx([0.3])
    assert "1 row with no head" in words(ax)
    assert "95% band" in key(ax)


def test_k_over_time_has_each_events_own_k():
    factors = np.array([1, 1.1, 0.9, 1, 2, 2.2, 1.8, 2])
    ax = figures.k_over_time(studies.of_plots(studies.log(factors), procedure=2).plots["log"])
    assert series(ax, "Events (8)")[1] == approx(KA * factors, rel=0.01)
    assert ax.get_ylabel() == "Ka, log scale (m/d)"


def test_the_log_marks_falling_heads_only():
    ax = figures.log(studies.of_plots(studies.log([1, 1.1, 0.9, 1])).plots["log"])
    every, marked = (line.get_ydata() for line in ax.lines[1:3])
    assert np.nanmax(every) == approx(0.9)
    assert np.nanmax(np.diff(marked)) < 0


def test_a_hole_has_the_drawdowns_of_table_12_4():
    time, drawdown = series(figures.hole_readings(book().holes["Table 12.4"]), "Used")
    assert time == approx([0, 10, 20, 30, 40, 50])
    assert drawdown == approx([31.2, 30.0, 28.8, 27.7, 26.6, 25.6])


def test_the_log_normal_line_meets_50_percent_at_the_geometric_mean():
    holes = studies.known_holes(4).assign(K=[0.25, 0.5, 2, 4])
    ax = figures.log_probability(kfield.analyse({"K values": holes}).surveys["all"])
    score, k = series(ax, "Log-normal")
    assert np.exp(np.interp(0, score, np.log(k))) == approx(1)
    assert ax.get_xticks()[[label.get_text() for label in ax.get_xticklabels()].index("50")] == 0


def test_holes_that_a_figure_cannot_show_are_counted():
    holes = studies.known_holes(9)
    holes.loc[0, "K"], holes.loc[1:2, "x"] = 0, np.nan
    study = kfield.analyse({"K values": holes})
    assert "1 hole with a K of zero" in words(figures.k_by_group(study))
    ax = figures.k_map(study)
    assert "2 holes with no coordinates" in words(ax)
    assert sum(len(line.get_xdata()) for line in ax.lines) == 7


def test_the_rate_chart_follows_hooghoudt_for_drains_on_the_barrier():
    design = book().design(ka=0.5, rate=0.007, head=0.6, drain_radius=0.1)
    rate, spacing = series(figures.spacing_against_rate(design), "Spacing")
    assert spacing == approx(np.sqrt(4 * 0.5 * 0.6**2 / (rate / 1000)), rel=1e-6)


def test_the_rate_chart_passes_through_the_designs_cautious_spacing():
    design = book().designs["12.3"]
    rate, lower = series(figures.spacing_against_rate(design), "Cautious")
    assert np.interp(7, rate, lower) == approx(design.spacing.lower, rel=0.01)


def test_the_section_of_drains_on_the_barrier_is_dupuits_ellipse():
    design = book().design(ka=0.5, rate=0.007, head=0.6, drain_radius=0.1)
    x, head = series(figures.cross_section(design, units="us"), "Water table") * FOOT
    x = x % design.spacing.value
    assert head == approx(np.sqrt(0.007 / 0.5 * x * (design.spacing.value - x)), abs=0.003)


def test_the_section_names_every_layer_and_draws_a_ditch_to_its_size():
    layers = [(1, 1.5), (0.2, 0.05), (5, 2, 1)]
    design = book().design(ka=0.5, rate=0.007, head=0.6, ditch="0.5:0.3:1", layers=layers)
    ax = figures.cross_section(design)
    for text in ("K = 1 m/d, 1.5 m thick", "Layer 2: K = 0.2 m/d", "Kh = 5 m/d, Kv = 1 m/d"):
        assert text in words(ax)
    water = ax.patches[2].get_xy()[:4]
    assert water == approx(np.array([[-0.55, 0], [-0.25, -0.3], [0.25, -0.3], [0.55, 0]]))
    assert "Barrier" in key(ax)


def test_awkward_names_are_drawn_as_typed():
    ax = figures.plots_compared(studies.awkward_study())
    ax.figure.savefig(io.BytesIO(), format="png")
    assert [label.get_text() for label in ax.get_yticklabels()] == studies.AWKWARD_NAMES
    assert not any(label.get_parse_math() for label in ax.get_yticklabels())


@pytest.mark.parametrize(
    ("draw", "reason"),
    [
        (lambda: figures.pattern(book()), 'Pass study.plots\\["A"\\]'),
        (lambda: figures.pattern(book().plots["12.3"], Figure()), "ax is a Figure"),
        (lambda: figures.pattern(book().plots["12.3"], units="feet"), "Choose from si, us"),
        (lambda: figures.log(book().plots["12.3"]), "two or more times"),
        (lambda: figures.entrance_head(book().plots["12.5"]), "was not measured"),
        (lambda: figures.k_map(book()), "x and y"),
    ],
)
def test_a_figure_that_cannot_be_drawn_says_why(draw, reason):
    with pytest.raises(kfield.InputError, match=reason):
        draw()


def test_a_refused_plot_and_a_saved_study_say_why(tmp_path):
    study = studies.of_plots(studies.readings("A"), studies.readings("short", 2))
    with pytest.raises(kfield.InputError, match="was refused"):
        figures.pattern(study.plots["short"])
    saved = kfield.load(*study.write(tmp_path, "json"))
    with pytest.raises(kfield.InputError, match="loaded from JSON"):
        figures.pattern(saved.plots["A"])
    assert key(figures.plots_compared(saved)) == ["Ka, above the drains"]


def test_a_figure_shows_itself_in_a_notebook():
    picture, _ = figures.pattern(book().plots["12.3"])._repr_png_()
    assert picture.startswith(b"\x89PNG")


def test_drawing_never_starts_pyplot():
    code = "import sys, kfield.report.figures.svg; sys.exit('matplotlib.pyplot' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
