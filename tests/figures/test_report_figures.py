"""The figures as the report gets them: which ones, as what SVG, and with what alt text."""

from xml.etree import ElementTree

import matplotlib
import numpy as np
import pandas as pd
import pytest

import kfield
from kfield.report.figures.catalogue import figures_of
from kfield.report.figures.thinning import envelope, thin
from tests.figures import studies
from tests.figures.studies import example, readings


def names(result):
    return [figure.name for figure in figures_of(result, "si")]


def texts(figure):
    root = ElementTree.fromstring(figure.render().svg)
    return [element.text for element in root.iter("{http://www.w3.org/2000/svg}text")]


def test_a_result_gets_the_figures_that_tell_something():
    book, logger = example("ilri-examples"), example("simulated-logger")
    assert names(book.plots["12.4"]) == ["pattern", "pattern_squared", "residuals", "entrance_head"]
    assert names(logger.plots["B"]) == ["pattern", "log", "residuals", "k_over_time"]
    assert names(book.designs["12.3"]) == ["spacing_against_rate", "cross_section"]
    assert names(book) == ["plots_compared", "holes_against_drains"]
    assert names(example("simulated-survey")) == ["k_by_group", "k_map"]


def test_odd_plots_get_what_can_be_drawn():
    falling = readings("falling")
    falling["discharge"] = falling["discharge"].to_numpy()[::-1]
    tables = [
        readings("refused", 2),
        falling,
        readings("one head").assign(head=0.5),
        readings("ideal drains").assign(he=0.0),
        readings("one day").assign(date=pd.Timestamp("2020-01-01")),
    ]
    refused, *others = studies.of_plots(*tables).plots.values()
    assert names(refused) == []
    assert [names(plot) for plot in others] == [["pattern"]] * 2 + [["pattern", "residuals"]] * 2
    for plot in others[:2]:
        (figure,) = figures_of(plot, "si")
        assert "None of the four patterns" in figure.alt
        assert any("None of the four patterns" in text for text in texts(figure))


@pytest.mark.parametrize("name", studies.AWKWARD_NAMES)
def test_an_awkward_name_stays_text(name):
    study = studies.awkward_study()
    for kind in ("plot", "hole", "design"):
        figure = figures_of(getattr(study, f"{kind}s")[name], "si")[0]
        assert f"{kind.title()} {name}" in texts(figure)
        assert name in figure.alt


def test_a_long_name_keeps_both_its_ends():
    name = f"start{'x' * 300}end"
    figure = figures_of(studies.of_plots(readings(name)).plots[name], "si")[0]
    (heading,) = [text for text in texts(figure) if text.startswith("Plot start")]
    assert heading.endswith("end")
    assert len(heading) < 60


def test_a_figure_is_the_same_whatever_the_users_settings():
    figure = figures_of(example("ilri-examples").plots["12.5"], "si")[0]
    plain = figure.render()
    with matplotlib.rc_context({"text.usetex": True, "font.size": 30, "axes.facecolor": "k"}):
        assert figure.render() == plain


def test_a_long_log_makes_small_figures_that_say_what_they_leave_out():
    pattern, log, *_ = figures = figures_of(studies.long_log().plots["log"], "si")
    assert sum(len(figure.render().svg) for figure in figures) < 400_000
    assert "thinned" in " ".join(texts(pattern))
    assert "lowest to highest" in " ".join(texts(log))


def test_many_plots_are_ranked_not_named():
    study = studies.of_plots(*(readings(f"P{number}", seed=number) for number in range(35)))
    (figure,) = figures_of(study, "si")
    assert "35 plots, in order of K" in " ".join(texts(figure))
    assert "The lowest is P" in figure.alt


def test_the_real_workbooks_have_every_figure_drawn(field_data):
    daily = field_data / "daily-flow-and-water-table.xlsx"
    study = kfield.analyse(daily, field_data / "k-survey.xlsx", spacing=22.9, drain_depth=1.22)
    (plot,) = study.plots.values()
    drawn = figures_of(plot, "us") + figures_of(study, "us")
    assert {"k_over_time", "k_map", "holes_against_drains"} <= {figure.name for figure in drawn}
    for figure in drawn:
        assert "nan" not in " ".join([figure.alt, *texts(figure)]).split()


def test_thinning_keeps_a_lone_point():
    x, y = np.random.default_rng(0).uniform(0, 0.3, (2, 50_000))
    x[123] = y[123] = 0.95
    kept = thin(x, y, 500)
    assert 123 in kept
    assert len(kept) < 600


def test_an_envelope_keeps_each_peak_and_each_gap():
    x, y = np.array([0, 0.5, 0.7, 2.1, 3]), np.array([1.0, 9, 2, 4, 3])
    low, high = envelope(x, y, np.arange(4.0))
    np.testing.assert_array_equal([low, high], [[1, np.nan, 3], [9, np.nan, 4]])
