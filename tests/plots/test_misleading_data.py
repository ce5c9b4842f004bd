import re

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from benchmarks.drain_fields import (
    START,
    TRUTHS,
    hand_readings,
    log_normal,
    logger_record,
    recession_flow,
)
from kfield.notes import error
from tests.plots.helpers import EXAMPLE_12_3, EXAMPLE_12_4, run, warnings_in


def readings(pattern="II", n=30, seed=0):
    return hand_readings(np.random.default_rng(seed), TRUTHS[pattern], n)


def curve(h, q, scatter=0.05):
    q = q * log_normal(np.random.default_rng(0), scatter, len(h))
    return pd.DataFrame({"discharge": q, "head": h})


def has_no_k(plot):
    estimates = plot.ka, plot.kb_d, plot.ka_per_head, plot.fit, plot.textbook.fit
    return (plot.status, plot.pattern, plot.procedure) == ("ok", None, None) and not any(estimates)


def offset_in(note):
    return float(re.search(r"(?:about|were|least) ([\d.]+) m", note.message)[1])


H = np.linspace(0.2, 0.9, 30)
NARROW = np.linspace(0.5, 0.52, 15)


@pytest.mark.parametrize(
    ("table", "code"),
    [
        (curve(H, H * (0.012 - 0.008 * H)), "intensity-falls"),
        (curve(H, 0.004 + 0 * H, scatter=0), "intensity-falls"),
        (curve(H, 0.01 * H**5), "intensity-too-steep"),
        (curve(H, 0.005 * H * (0.3 + 8 * (H - 0.5) ** 2)), "curve-fits-no-pattern"),
        (curve(H, 0.01 * H**2, scatter=1.6), "scatter-too-wide"),
        (curve(NARROW, 0.01 * NARROW**2, scatter=0.15), "pattern-undecided"),
        (curve(0.5 + 0 * H, 0.003), "pattern-undecided"),
        (curve(H[::3], 0.004 * H[::3] ** 0.4, scatter=0.5), "flow-unrelated-to-head"),
    ],
)
def test_readings_that_fit_no_pattern_get_causes_and_no_k(table, code):
    plot, notes = run(table)
    assert has_no_k(plot)
    assert {code, "no-pattern"} <= warnings_in(notes)
    assert plot.evidence.meaning == notes[code].message


def test_precise_readings_between_two_patterns_get_k_with_a_warning():
    plot, notes = run(curve(H, 0.01 * H**2.45))
    assert plot.pattern == "II"
    assert "poor-fit" in warnings_in(notes)
    gap = float(re.search(r"about (\d+)%", notes["poor-fit"].message)[1]) / 100
    assert gap == approx(0.45 * np.log(H).std(), rel=0.1)


def test_a_given_procedure_gives_k_where_the_pattern_is_undecided():
    plot, notes = run(curve(NARROW, recession_flow(TRUTHS["II"], NARROW), 0.15), procedure=2)
    assert plot.pattern is None
    assert plot.ka.lower < 0.8 < plot.ka.upper
    assert "procedure-overruled" in warnings_in(notes)


@pytest.mark.parametrize("pattern", TRUTHS)
@pytest.mark.parametrize("is_log", [False, True])
def test_heads_that_are_all_too_low_get_the_offset_and_no_k(pattern, is_log):
    rng = np.random.default_rng(1)
    table = logger_record(rng, TRUTHS[pattern]) if is_log else readings(pattern, 60)
    plot, notes = run(table.assign(head=table["head"] - 0.3))
    assert has_no_k(plot)
    # A shifted pattern III is much like a pattern II that is shifted further.
    tolerance = 0.55 if pattern == "III" else 0.15
    assert offset_in(notes["flow-at-zero-head"]) == approx(0.3, rel=tolerance)


def test_the_bend_alone_gives_away_a_wrong_datum():
    h = np.linspace(0.35, 1.3, 40)
    plot, notes = run(curve(h - 0.3, recession_flow(TRUTHS["II"], h)))
    assert has_no_k(plot)
    assert offset_in(notes["datum-offset"]) == approx(0.3, rel=0.15)


def test_the_small_heads_of_a_log_give_away_a_wrong_datum():
    table = logger_record(np.random.default_rng(1), TRUTHS["II"])
    _, notes = run(table.assign(head=table["head"] - 0.3).query("head > 0.01"))
    assert offset_in(notes["datum-offset"]) == approx(0.3, rel=0.2)


def test_a_stray_flow_at_zero_head_is_named_but_k_stands():
    table = readings()
    table.loc[[4, 9], "head"] = [-0.05, 0]
    plot, notes = run(table)
    assert plot.rows.dropped == {"flow at zero or negative head": 2}
    assert notes["flow-at-zero-head"].cell == "Drains!B6"
    assert plot.ka.lower < 0.8 < plot.ka.upper


@pytest.mark.parametrize("noise", [0, 0.01])
def test_flow_stuck_at_one_maximum_is_left_out(noise):
    table = readings(n=60)
    ceiling = 0.0035 * np.random.default_rng(0).normal(1, noise, 60)
    stuck = table.discharge > ceiling
    plot, notes = run(table.assign(discharge=np.minimum(table.discharge, ceiling)))
    assert not plot.working.rows.used[stuck].any()
    assert plot.rows.dropped["flow stuck at its maximum"] <= stuck.sum() + 3
    assert re.search(r"3\.(5|49|51) mm/d", notes["flow-at-capacity"].message)


@pytest.mark.parametrize("seed", range(4))
def test_a_wavering_ceiling_in_a_log_is_found(seed):
    rng = np.random.default_rng(seed)
    table = logger_record(rng, TRUTHS["II"])
    ceiling = 0.002 * rng.normal(1, 0.015, len(table))
    plot, _ = run(table.assign(discharge=np.minimum(table.discharge, ceiling)))
    stuck = (table.discharge > ceiling).sum()
    assert plot.rows.dropped["flow stuck at its maximum"] == approx(stuck, rel=0.1)


def test_rounded_flows_that_tie_at_the_top_are_no_ceiling():
    assert run(EXAMPLE_12_3.drop(9))[0].rows.dropped == {}


@pytest.mark.parametrize(("zeros", "level"), [(1, "info"), (8, "warning")])
def test_no_flow_under_a_high_water_table_is_left_out(zeros, level):
    table = readings()
    table.loc[table["head"].nlargest(zeros).index, "discharge"] = 0
    plot, notes = run(table)
    assert plot.rows.dropped == {"no flow under a high water table": zeros}
    assert notes["no-flow-at-high-head"].level == level


def test_flows_that_are_all_negative_are_refused_for_their_sign():
    plot, notes = run(readings().eval("discharge = -discharge"))
    assert plot.rows.dropped == {"negative flow": 30}
    assert "positive number" in notes["too-few-readings"].message


def test_ponded_rows_are_left_out():
    plot, notes = run(EXAMPLE_12_4, drain_depth=0.96)
    assert plot.rows.dropped == {"water table at the surface": 2}
    assert notes["ponding"].cell == "Drains!B12"


@pytest.mark.parametrize(
    ("factor", "words"),
    [
        (lambda date: np.where(date.dt.year == 2020, 1, 0.6), "in 2020 as in 2021"),
        (lambda date: np.where(date.dt.month.isin([6, 7, 8]), 1.8, 1), "from June to August"),
        (lambda date: np.linspace(1, 0.5, len(date)), "at the start of the record"),
    ],
)
def test_k_that_changes_over_time_gets_a_warning(factor, words):
    table = logger_record(np.random.default_rng(0), TRUTHS["II"], events=180)
    _, notes = run(table.assign(discharge=table.discharge * factor(table.date)))
    assert words in notes["k-drifts"].message


def test_the_misprint_in_table_12_7_stays_in_the_fit_and_is_named():
    printed = EXAMPLE_12_4.copy()
    printed.loc[3, "discharge"] = 0.003
    plot, notes = run(printed)
    h, he = (printed[name].drop(3) for name in ("head", "entrance head"))
    without = np.mean(printed.discharge.drop(3) / recession_flow({"ka_per_head": 1}, h, he))
    assert (plot.pattern, plot.rows.used) == ("IV", 19)
    assert (notes["outlier"].level, notes["outlier"].cell) == ("warning", "Drains!A5")
    assert f"would be {without:.3f}" in notes["outlier"].message


def test_a_slip_does_not_cost_pattern_iii_one_of_its_terms():
    table = curve(H[::2], recession_flow(TRUTHS["III"], H[::2]))
    table.loc[0, "discharge"] *= 10
    plot, notes = run(table)
    # One row in 15 at ten times its flow raises the mean by 9/15.
    assert plot.fit.parameters == approx({"ka": 0.8 * 1.6, "kb_d": 0.2 * 1.6}, rel=0.15)
    assert plot.ka.lower < 0.8
    assert warnings_in(notes) == {"outlier"}


def test_a_lone_slip_in_a_log_is_named_in_a_warning():
    table = logger_record(np.random.default_rng(0), TRUTHS["II"])
    table.loc[50, "discharge"] *= 10
    plot, notes = run(table)
    assert plot.working.rows.used[50]
    assert (notes["outlier"].level, notes["outlier"].cell) == ("warning", "Drains!A52")


def test_good_data_are_rarely_blamed():
    fields = [readings(p, n, seed) for p in TRUTHS for n in (12, 60) for seed in range(25)]
    # A close call blames nothing: it is a true doubt about the pattern.
    blamed = [warnings_in(run(table)[1]) - {"close-call"} for table in fields]
    assert sum(map(bool, blamed)) <= 0.02 * len(fields)


def test_a_few_entrance_heads_above_the_head_are_left_out_and_named():
    table = EXAMPLE_12_3.copy()
    table.loc[2, "entrance head"] = 0.7
    plot, notes = run(table)
    assert (plot.pattern, plot.rows.used) == ("I", 17)
    assert notes["entrance-head-above-head"].cell == "Drains!C4"


SWAPPED = EXAMPLE_12_4.rename(columns={"head": "entrance head", "entrance head": "head"})


@pytest.mark.parametrize(
    ("table", "given", "code"),
    [
        (SWAPPED, {}, "entrance-head-above-head"),
        (EXAMPLE_12_3, {"spacing": None}, "no-spacing"),
        (EXAMPLE_12_3[:3], {}, "too-few-readings"),
        (EXAMPLE_12_3[:0], {"dropped": {"missing": 4}}, "too-few-readings"),
        (EXAMPLE_12_3.assign(exclude=True), {}, "too-few-readings"),
        (EXAMPLE_12_3, {"refusal": error("from-the-loader", "No.")}, "from-the-loader"),
    ],
)
def test_a_plot_that_cannot_be_used_is_refused(table, given, code):
    plot, notes = run(table, **given)
    assert (plot.status, plot.rows.used, plot.fit) == ("refused", 0, None)
    assert (notes[code].level, notes[code].subject) == ("error", "A")


@settings(max_examples=200)
@given(
    seed=st.integers(0, 10**6),
    n=st.sampled_from([1, 4, 5, 8, 30, 70, 200]),
    values=st.sampled_from([1, 2, 3, 1000]),
    step=st.sampled_from([None, 0, 0.01, 1, 30]),
    extra=st.sets(st.sampled_from(["entrance head", "event", "exclude", "undated", "negative"])),
    procedure=st.sampled_from([None, 1, 2, 3, 4]),
    select=st.sampled_from(["auto", "all", "recession"]),
    regime=st.sampled_from(["recession", "steady"]),
    head_error=st.sampled_from([None, 0.02, 0.3]),
)
def test_any_readings_give_a_result_with_no_negative_k(seed, n, values, step, extra, **options):
    rng = np.random.default_rng(seed)
    lowest = -0.3 if "negative" in extra else 0.001
    q, h, he = (rng.choice(rng.uniform(lowest, 1, values), n) for _ in range(3))
    table = pd.DataFrame({"discharge": q**3 / 100, "head": h})
    if step is not None:
        table["date"] = START + pd.to_timedelta(np.arange(n) * step, unit="D")
        table["date"] = table.date.mask(("undated" in extra) & (rng.random(n) < 0.1))
    columns = {"entrance head": he / 3, "event": rng.integers(-1, 3, n), "exclude": he > 0.8}
    plot, notes = run(table.assign(**{k: v for k, v in columns.items() if k in extra}), **options)
    assert plot.fit or warnings_in(notes)
    for fit in filter(None, (plot.fit, plot.runner_up_fit, plot.textbook.fit)):
        assert min(fit.parameters.values()) > 0
        assert np.isfinite([*fit.parameters.values(), *np.ravel(fit.covariance or 0)]).all()
    assert not any(re.search(r"\b(nan|inf)\b", note.message) for note in notes.values())
