"""Through the public API: a small seeded run of the coverage benchmark, and a real workbook."""

import numpy as np
import pytest
from pytest import approx

import kfield
from benchmarks import coverage
from benchmarks.drain_fields import TRUTHS, hand_readings


@pytest.mark.parametrize(("bed", "count"), [("hand-20", 60), ("log", 60)])
def test_the_limits_hold_the_truth_and_the_textbook_ones_do_not(bed, count):
    cells = [coverage.measure(bed, pattern, count) for pattern in TRUTHS]
    mean = {figure: np.mean([cell[figure] for cell in cells]) for figure in cells[0]}
    slack = 2.5 * 100 * np.sqrt(0.9 * 0.1 / (4 * count))
    assert mean["weighted"] == approx(90, abs=slack)
    assert min(mean["spacing"], mean["named"]) > 90 - slack
    assert abs(mean["bias"]) < 3
    assert mean["no K"] < 2
    assert mean["textbook"] < 60


@pytest.mark.parametrize("pattern", TRUTHS)
def test_a_numerical_water_table_gives_back_its_k_and_spacing(pattern):
    errors = coverage.noise_free(pattern, 2)
    assert errors["named"] == 100
    assert abs(errors["spacing"]) < 3
    assert pattern == "III" or abs(errors["weighted K"]) < 3


@pytest.mark.parametrize(("procedure", "pattern"), list(enumerate(TRUTHS, 1)))
def test_giving_the_procedure_that_the_classifier_chose_changes_no_k(procedure, pattern):
    tables = [hand_readings(np.random.default_rng(1), TRUTHS[pattern], 20)]
    ((found, _),), ((given, _),) = (
        coverage.analyse(tables, procedure=p) for p in (None, procedure)
    )
    assert found.pattern == pattern
    assert (given.fit, given.textbook) == (found.fit, found.textbook)


def daily(field_data, drain_depth=1.22, **options):
    """The file states no geometry; this one is assumed."""
    path = field_data / "daily-flow-and-water-table.xlsx"
    study = kfield.analyse(path, spacing=22.9, drain_depth=drain_depth, **options)
    (plot,), (design,) = study.plots.values(), study.designs.values()
    return plot, design, {note.code for note in study.notes if note.level == "warning"}


def test_the_real_daily_log(field_data):
    plot, design, warnings = daily(field_data)
    assert plot.pattern == "II"
    assert plot.evidence.exponent == approx(2.35, rel=0.04)
    assert plot.rows.used == approx(270, rel=0.05)
    assert plot.textbook.ka.value == approx(0.39, rel=0.03)
    assert plot.ka.value == approx(0.36, rel=0.03)
    # The reference counts every broken run of rows as an event, so its limits are narrower.
    assert (plot.ka.lower, plot.ka.upper) == approx((0.31, 0.41), rel=0.08)
    assert design.spacing.value == approx(10.3, rel=0.03)
    assert "k-drifts" in warnings


def test_the_real_daily_log_keeps_its_k_with_every_row_or_a_rounded_drain_depth(field_data):
    every_row, rounded = daily(field_data, select="all")[0], daily(field_data, 1.2)[0]
    assert every_row.rows.used == 396
    assert (every_row.ka.value, rounded.ka.value) == approx((0.36, 0.36), rel=0.15)


@pytest.mark.parametrize("textbook", [False, True])
def test_the_real_daily_logs_negative_kb_d_reaches_no_design(field_data, textbook):
    plot, design, warnings = daily(field_data, procedure=3, textbook=textbook)
    assert plot.textbook.kb_d.value < 0
    assert plot.kb_d is None
    assert design.spacing.value == approx(10.3, rel=0.05)
    assert "negative-coefficient" in warnings


@pytest.mark.parametrize("pattern", TRUTHS)
def test_a_spacing_never_grows_with_entrance_resistance(pattern):
    table = hand_readings(np.random.default_rng(1), TRUTHS[pattern], 20)
    study = kfield.analyse({"Drains": table.assign(plot="A")}, spacing=20)
    spacings = [
        study.design("A", rate=0.007, head=0.6, entrance_resistance=resistance).spacing.value
        for resistance in (0, 0.1, 0.5, 2, 8)
    ]
    assert (np.diff(spacings) < 0).all()
