"""ILRI 16 §12.7, with each printed value recomputed from the book's equations."""

import math

import numpy as np
import pytest
from pytest import approx

from tests.plots.helpers import (
    EXAMPLE_12_3,
    EXAMPLE_12_4,
    EXAMPLE_12_5,
    limits,
    run,
    warnings_in,
)

DEEP = {"barrier_depth": math.inf, "drain_radius": 0.1}


@pytest.mark.parametrize(
    ("table", "pattern", "procedure"),
    [(EXAMPLE_12_3, "I", 1), (EXAMPLE_12_4, "IV", 4), (EXAMPLE_12_5, "III", 3)],
)
def test_the_examples_are_named_unaided_and_without_a_warning(table, pattern, procedure):
    plot, notes = run(table)
    assert (plot.pattern, plot.procedure, plot.rows.used) == (pattern, procedure, len(table))
    assert max(plot.evidence.support, key=plot.evidence.support.get) == pattern
    assert sum(plot.evidence.support.values()) == approx(1)
    assert not warnings_in(notes)


def test_procedure_1_reproduces_example_12_3():
    plot, _ = run(EXAMPLE_12_3, **DEEP)
    assert plot.geometry.barrier_depth == "deep"
    assert plot.equivalent_depth == approx(1.891, rel=1e-3)
    assert limits(plot.textbook.kb) == approx((0.2705, 0.2951, 0.3198), rel=1e-3)
    assert plot.textbook.kb.se == approx(0.01416, rel=1e-3)
    assert plot.kb.value == approx(0.2951, rel=1e-3)
    assert plot.ka is None


def test_procedure_4_reproduces_example_12_4():
    plot, _ = run(EXAMPLE_12_4, drain_depth=1.1)
    assert limits(plot.textbook.ka_per_head) == approx((0.1887, 0.2170, 0.2454), rel=1e-3)
    assert plot.ka is None
    assert plot.entrance_resistance.value == approx(7.72, rel=1e-3)


def test_procedure_2_forced_on_example_12_4_as_the_book_does():
    plot, notes = run(EXAMPLE_12_4, procedure=2)
    assert limits(plot.textbook.ka) == approx((0.1498, 0.2003, 0.2508), rel=1e-3)
    assert plot.textbook.ka.se == approx(0.02911, rel=1e-3)
    assert plot.working.rows.textbook_k[11] == approx(0.466, rel=1e-3)
    assert (plot.pattern, plot.procedure, plot.fit.pattern) == ("IV", 2, "II")
    assert warnings_in(notes) == {"procedure-overruled"}


def test_procedure_3_reproduces_example_12_5():
    plot, _ = run(EXAMPLE_12_5)
    lines = plot.two_way
    assert lines.r == approx(0.8004, rel=1e-4)
    assert (lines.direct.slope, lines.direct.intercept) == approx((0.020759, 0.003474), rel=2e-4)
    assert (lines.direct.ka, lines.direct.kb_d) == approx((2.643, 0.2212), rel=1e-3)
    assert lines.inverse.ka == approx(4.126, rel=1e-3)
    assert lines.inverse.kb_d == approx(-0.0012, rel=0.05)
    assert (lines.intermediate.ka, lines.intermediate.kb_d) == approx((3.302, 0.1223), rel=1e-3)
    assert limits(plot.textbook.ka) == approx((2.357, 3.302, 4.626), rel=1e-3)
    assert limits(plot.textbook.kb_d) == approx((-0.0570, 0.1223, 0.3016), rel=1e-3)


def test_procedure_2_forced_on_example_12_5():
    ka = run(EXAMPLE_12_5, procedure=2)[0].textbook.ka
    assert (ka.value, ka.se) == approx((4.306, 0.2627), rel=1e-3)


def test_steady_coefficients_give_a_k_that_is_pi_over_4_of_the_recession_one():
    falling, steady = (run(EXAMPLE_12_5, regime=r)[0].textbook for r in ("recession", "steady"))
    assert steady.ka.value == approx(falling.ka.value * math.pi / 4)
    assert steady.kb_d.value == approx(falling.kb_d.value * math.pi / 4)


def test_limits_follow_students_t_at_any_level():
    kb = run(EXAMPLE_12_3, confidence=0.99, **DEEP)[0].textbook.kb
    assert kb.upper - kb.value == approx(2.898 * 0.01416, rel=1e-3)


def test_two_way_lines_fall_where_the_points_do():
    plot, _ = run(EXAMPLE_12_3)
    x, y = plot.working.rows.h_star, plot.working.rows.intensity
    assert plot.two_way.r == approx(np.corrcoef(x, y)[0, 1])
    assert plot.two_way.intermediate.slope == approx(-y.std() / x.std())


@pytest.mark.parametrize(
    ("table", "kept", "lost"), [(EXAMPLE_12_3, "kb_d", "ka"), (EXAMPLE_12_4, "ka", "kb_d")]
)
def test_a_negative_coefficient_stands_only_among_the_textbook_figures(table, kept, lost):
    plot, notes = run(table, procedure=3)
    lower, value, upper = limits(getattr(plot.textbook, lost))
    assert lower < value < min(upper, 0)
    assert getattr(plot, lost) is None
    for fit in (plot.fit, plot.textbook.fit):
        assert list(fit.parameters) == [kept]
        assert fit.parameters[kept] > 0
    assert {"negative-coefficient", "negative-textbook-coefficient"} <= set(notes)


def test_without_the_geometry_only_kb_d_is_given():
    plot, notes = run(EXAMPLE_12_3, barrier_depth=4.0)
    assert (plot.kb, plot.textbook.kb, plot.equivalent_depth) == (None, None, None)
    assert plot.kb_d.value == approx(0.2951 * 1.891, rel=1e-3)
    assert "--drain-radius and --drain-depth" in notes["kb-needs-geometry"].message


def test_flow_below_drains_that_lie_on_the_barrier_is_a_contradiction():
    plot, notes = run(EXAMPLE_12_3, barrier_depth=1.2, drain_depth=1.2, drain_radius=0.1)
    assert (plot.kb, plot.equivalent_depth) == (None, 0)
    assert warnings_in(notes) == {"flow-below-barrier"}
