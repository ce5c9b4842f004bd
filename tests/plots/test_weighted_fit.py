import re
import warnings

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from statsmodels.genmod import families
from statsmodels.genmod.generalized_linear_model import GLM

from benchmarks.drain_fields import (
    TRUTHS,
    hand_readings,
    logger_record,
    recession_flow,
    resisted_readings,
)
from tests.plots.helpers import DATES_12_4, EXAMPLE_12_4, EXAMPLE_12_5, limits, run, warnings_in


def gamma_glm(table):
    h = table["head"].to_numpy()
    terms = np.column_stack([3.449 * h**2, 2 * np.pi * h]) / 400
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # the identity link's domain
        family = families.Gamma(families.links.Identity())
        return GLM(table.discharge.to_numpy(), terms, family).fit(tol=1e-13).params


def test_the_books_examples_on_the_exact_coefficients():
    assert run(EXAMPLE_12_4)[0].ka_per_head.value == approx(0.213, rel=1e-3)
    assert run(EXAMPLE_12_5)[0].fit.parameters == approx({"ka": 2.443, "kb_d": 0.215}, rel=3e-3)


def test_the_fit_and_its_covariance_match_a_gamma_glm_refitted_without_each_event():
    table = hand_readings(np.random.default_rng(3), TRUTHS["III"], 48, head_error=0)
    table["event"] = np.arange(48) // 3
    fit = run(table, head_error=0)[0].fit
    refits = np.array([gamma_glm(table[table.event != event]) for event in range(16)])
    assert list(fit.parameters.values()) == approx(gamma_glm(table), rel=1e-6)
    assert np.array(fit.covariance) == approx(15 * np.cov(refits.T, ddof=0), rel=0.1)
    assert fit.df == 15


@given(st.sampled_from(list(TRUTHS)), st.floats(0.01, 50), st.floats(0, 0.3))
def test_exact_readings_give_back_their_pattern_and_k(pattern, scale, entrance_share):
    truth = {name: value * scale for name, value in TRUTHS[pattern].items()}
    h = np.linspace(0.2, 0.9, 15)
    he = entrance_share * h**2
    table = pd.DataFrame(
        {"discharge": recession_flow(truth, h, he), "head": h, "entrance head": he}
    )
    plot, notes = run(table)
    assert (plot.pattern, plot.runner_up_fit) == (pattern, None)
    assert plot.fit.parameters == approx(truth, rel=1e-6)
    assert not warnings_in(notes)


def test_steady_readings_use_hooghoudts_coefficients():
    h = np.linspace(0.2, 0.9, 10)
    table = pd.DataFrame({"discharge": (8 * 0.2 * h + 4 * 0.8 * h**2) / 400, "head": h})
    plot, _ = run(table, regime="steady")
    assert plot.fit.parameters == approx(TRUTHS["III"], rel=1e-6)
    assert (plot.textbook.ka.value, plot.textbook.kb_d.value) == approx((0.8, 0.2))


def test_dates_widen_the_limits_of_table_12_7_two_to_three_times():
    undated = run(EXAMPLE_12_4)[0].ka_per_head
    plot, _ = run(EXAMPLE_12_4.assign(date=DATES_12_4))
    dated = plot.ka_per_head
    assert (plot.pattern, plot.rows.used, dated.value) == ("IV", 19, approx(undated.value))
    assert 2 < (dated.upper - dated.lower) / (undated.upper - undated.lower) < 3


def test_repeating_the_rows_of_each_event_does_not_narrow_the_limits():
    table = hand_readings(np.random.default_rng(1), TRUTHS["II"], 12).assign(event=range(12))
    once, often = (run(pd.concat([table] * times), procedure=2)[0] for times in (1, 30))
    assert limits(often.ka) == approx(limits(once.ka))
    assert often.textbook.ka.se < once.textbook.ka.se / 5


def test_a_stated_error_in_the_heads_removes_the_bias_of_ka():
    table = hand_readings(np.random.default_rng(2), TRUTHS["III"], 20_000, head_error=0.03)
    stated, notes = run(table, head_error=0.03)
    assert run(table)[0].ka.value < 0.95 * 0.8
    assert stated.fit.parameters == approx(TRUTHS["III"], rel=0.025)
    assert "0.03 m" in notes["head-error-allowed-for"].message


def test_a_noisy_sensor_is_measured_and_allowed_for():
    table = logger_record(np.random.default_rng(2), TRUTHS["III"], 200, head_error=0.02)
    plot, notes = run(table)
    assert plot.fit.parameters == approx(TRUTHS["III"], rel=0.05)
    assert "0.02 m" in notes["head-error-allowed-for"].message


def test_low_heads_count_for_less_when_the_flow_has_a_constant_error():
    plot, notes = run(hand_readings(np.random.default_rng(4), TRUTHS["IV"], 400, flow_error=1e-4))
    assert plot.ka_per_head.value == approx(1.2, rel=0.03)
    assert "low-heads-weighted" in notes


def test_entrance_resistance_has_limits_and_a_correlation_with_k():
    table = resisted_readings(np.random.default_rng(0), TRUTHS["I"], 400, resistance=1.5)
    plot, _ = run(table)
    resistance = plot.entrance_resistance
    assert resistance.value == approx(1.5, rel=0.05)
    assert resistance.lower < resistance.value < resistance.upper
    assert resistance.se / resistance.value == approx(0.15 / 400**0.5, rel=0.4)
    # A flow that is read too high raises K and lowers E.
    assert plot.fit.correlations["entrance_resistance"][0] < -0.5


def test_entrance_resistance_is_never_negative():
    plot, _ = run(EXAMPLE_12_5.assign(**{"entrance head": -0.01}))
    assert limits(plot.entrance_resistance) == (0, 0, 0)


def test_a_close_call_carries_the_runner_up():
    h = np.linspace(0.3, 0.8, 12)
    q = 0.01 * h**2.5 * np.exp(0.1 * (-1) ** np.arange(12))
    plot, notes = run(pd.DataFrame({"discharge": q * (h / 0.5) ** 0.06, "head": h}))
    assert {plot.pattern, plot.runner_up_fit.pattern} == {"II", "IV"}
    assert plot.evidence.runner_up == plot.runner_up_fit.pattern
    assert "close-call" in warnings_in(notes)
    (other,) = plot.runner_up_fit.parameters.values()
    said = re.search(r"would give \S+ = ([\d.]+)", notes["close-call"].message)[1]
    assert float(said) == approx(other, rel=0.01)


@pytest.mark.parametrize("pattern", TRUTHS)
def test_the_working_tables_show_the_fit(pattern):
    plot, _ = run(logger_record(np.random.default_rng(0), TRUTHS[pattern]))
    rows, curve, events = plot.working.rows, plot.working.curve, plot.working.events
    used = rows[rows.used]
    assert rows.reason.value_counts().to_dict() == plot.rows.dropped
    assert (rows.reason.isna() == rows.used).all()
    assert np.exp(used.residual).mean() == approx(1, rel=0.01)
    truth = recession_flow(TRUTHS[pattern], curve.h_star) / curve.h_star
    assert curve.value.to_numpy() == approx(truth.to_numpy(), rel=0.1)
    assert ((curve.lower < curve.value) & (curve.value < curve.upper)).all()
    assert (len(events), events.n.sum()) == (12, len(used))
    assert events.start.tolist() == used.groupby("event").time.min().tolist()
