import re

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from benchmarks.drain_fields import (
    POROSITY,
    START,
    TRUTHS,
    boussinesq_records,
    hand_readings,
    logger_record,
    recession_flow,
)
from tests.plots.helpers import EXAMPLE_12_5, run, warnings_in


def log(pattern="II", **settings):
    return logger_record(np.random.default_rng(7), TRUTHS[pattern], **settings)


def is_rising(table):
    hours = (table.date - START) / pd.Timedelta(hours=1) % 95
    return ((hours > 0) & (hours <= 5)).to_numpy()


@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"step": 1 / 12, "head_error": 0.01},
        {"step": 0.25, "diurnal": 0.03},
        {"diurnal": 0.02, "head_error": 0.005},
        {"head_error": 0.02},
        {"step": 6},
        {"step": 24, "events": 24},
    ],
    ids=str,
)
def test_every_recession_is_one_event_without_its_rising_limb(settings):
    table = log(**settings)
    plot, notes = run(table)
    assert (plot.pattern, plot.events) == ("II", settings.get("events", 12))
    assert plot.working.rows.used[is_rising(table)].sum() <= 0.005 * len(table)
    assert plot.rows.used > 0.6 * len(table)
    assert plot.ka.value == approx(0.8, rel=0.08)
    assert "log-selection" in notes
    assert not warnings_in(notes)


@pytest.mark.parametrize("pattern", ["II", "IV"])
def test_a_daily_wiggle_counts_as_an_error_only_if_the_flow_does_not_follow_it(pattern):
    calm, wiggly = log(pattern), log(pattern, diurnal=0.05)
    follows = recession_flow(TRUTHS[pattern], wiggly["head"])
    follows *= calm.discharge / recession_flow(TRUTHS[pattern], calm["head"])
    expected = approx(run(calm)[0].fit.parameters, rel=0.01)
    plot, notes = run(wiggly)
    assert plot.fit.parameters == expected
    assert re.search(r"0\.03[4-7] m", notes["head-error-allowed-for"].message)  # 0.05/√2
    plot, notes = run(wiggly.assign(discharge=follows))
    assert plot.fit.parameters == expected
    assert "head-error-allowed-for" not in notes


@pytest.mark.parametrize("pattern", ["I", "II"])
@pytest.mark.parametrize(("wet_hours", "rain"), [(6, 0.048), (4, 0.054)])
def test_rain_every_other_day_leaves_the_pattern_and_k(pattern, wet_hours, rain):
    def weather(_, hours):
        return np.where(np.arange(hours) % 48 < wet_hours, rain, 0)

    rng = np.random.default_rng(0)
    (table,) = boussinesq_records(rng, TRUTHS[pattern], 1, days=24, weather=weather, cells=10)
    assert run(table)[0].fit.parameters == approx(TRUTHS[pattern], rel=0.03)


def test_a_shower_that_lifts_a_daily_head_and_flow_a_little_is_left_out():
    table = log(step=24, events=24)
    shower = np.flatnonzero(np.diff(table["head"]) > 0.1)[5] - 1
    table.loc[shower, ["discharge", "head"]] = table.loc[shower - 1, ["discharge", "head"]] * 1.01
    assert run(table)[0].working.rows.reason[shower] == "head not falling"


def test_a_daily_row_whose_flow_already_answers_the_next_rain_is_left_out():
    table = log(step=24, events=24)
    last = np.flatnonzero(np.diff(table["head"]) > 0.1)[5]
    table.loc[last, "discharge"] *= 5
    plot, notes = run(table)
    assert plot.working.rows.reason[last] == "edge of a recession"
    assert not warnings_in(notes)


def test_noise_about_zero_head_at_the_end_of_long_recessions_is_no_wrong_datum():
    rng = np.random.default_rng(0)
    h = 0.8 * np.exp(-(np.arange(8 * 400) % 400) / 65)
    date = pd.date_range(START, periods=len(h), freq="h")
    q = recession_flow(TRUTHS["I"], h) * rng.normal(1, 0.05, len(h))
    table = pd.DataFrame({"date": date, "discharge": q, "head": h + rng.normal(0, 0.005, len(h))})
    plot, notes = run(table)
    assert plot.rows.dropped["flow at zero or negative head"] > 0
    assert plot.kb_d.value == approx(0.55, rel=0.01)
    assert not warnings_in(notes)


def test_one_long_recession_read_by_hand_shows_its_pattern():
    rng = np.random.default_rng(0)
    dates = pd.date_range(START, periods=20)
    tables = (hand_readings(rng, TRUTHS["I"], 20).sort_values("head")[::-1] for _ in range(20))
    assert all(run(table.assign(date=dates))[0].pattern for table in tables)


def test_gaps_spikes_and_a_coarse_sensor_do_not_split_a_recession():
    table = log()
    table["head"] = table["head"].round(2)
    table.loc[[50, 430, 800], "head"] += [0.2, -0.15, 0.2]
    table = table.drop([*range(130, 160), *range(500, 520)]).sample(frac=0.8, random_state=0)
    plot, _ = run(table.sort_index())
    assert (plot.pattern, plot.events) == ("II", 12)


def test_a_long_gap_ends_an_event_although_the_head_is_lower_after_it():
    table = log()
    table.loc[50:, "date"] += pd.Timedelta(days=30)
    assert run(table)[0].events == 13


def test_heads_too_small_to_measure_are_left_out():
    table = log("I")
    plot, _ = run(table.assign(head=table["head"] / 2.5))
    assert plot.head_range[0] >= 0.1
    assert plot.rows.dropped["head too small to measure"] > 0


def test_an_event_column_overrules_the_selection():
    table = log()
    event = np.where(table.index < 1000, table.index // 200, -1)
    plot, _ = run(table.assign(event=event))
    assert (plot.events, plot.rows.used) == (5, 1000)
    assert plot.rows.dropped == {"outside the marked events": 140}


def test_excluded_rows_go_and_the_rest_are_still_selected():
    table = log()
    plot, _ = run(table.assign(exclude=table.index < 190))
    assert (plot.events, plot.rows.dropped["excluded"]) == (10, 190)
    assert not plot.working.rows.used[is_rising(table)].any()


def test_select_all_keeps_every_row_but_still_counts_events():
    plot, _ = run(log(), select="all")
    assert (plot.rows.used, plot.events) == (1140, 12)


def test_hand_readings_keep_every_row_unless_recessions_are_asked_for():
    table = log(step=19).iloc[:50]
    assert run(table)[0].rows.used == 50
    rows = run(table, select="recession")[0].working.rows
    assert 20 < rows.used.sum() < 50
    assert (rows.h.diff()[rows.used] < 0).all()


def test_recessions_cannot_be_found_without_dates():
    plot, notes = run(EXAMPLE_12_5, select="recession")
    assert plot.rows.used == 12
    assert warnings_in(notes) == {"selection-needs-dates"}


def test_one_event_gives_k_without_limits():
    plot, notes = run(log(events=1))
    assert plot.ka.value == approx(0.8, rel=0.25)
    assert (plot.ka.lower, plot.ka.upper, plot.fit.covariance) == (None, None, None)
    assert "no limits" in notes["few-events"].message


def test_three_events_give_limits_with_a_warning():
    plot, notes = run(log(events=3))
    assert plot.fit.df == 2
    assert warnings_in(notes) == {"few-events", "close-call"}


def steady_log():
    rng = np.random.default_rng(0)
    h = np.repeat([0.3, 0.4, 0.5, 0.6, 0.7, 0.8], 96)
    q = 4 * 0.8 * h**2 / 400 * rng.normal(1, 0.02, len(h))
    date = pd.date_range(START, periods=len(h), freq="h")
    return pd.DataFrame({"date": date, "discharge": q, "head": h + rng.normal(0, 0.002, len(h))})


def test_a_steady_log_keeps_its_rows_and_is_cut_into_blocks():
    plot, notes = run(steady_log(), regime="steady")
    assert (plot.pattern, plot.rows.used, plot.events) == ("II", 576, 10)
    assert plot.ka.value == approx(0.8, rel=0.01)
    assert plot.drainable_porosity is None
    assert not warnings_in(notes)


def test_a_log_that_never_falls_is_refused_with_the_remedy():
    plot, notes = run(steady_log())
    assert plot.status == "refused"
    assert "--regime steady" in notes["too-few-readings"].message


@pytest.mark.parametrize("pattern", TRUTHS)
def test_drainable_porosity_of_a_numerical_water_table(pattern):
    (table,) = boussinesq_records(np.random.default_rng(0), TRUTHS[pattern], 1, days=30)
    porosity = run(table)[0].drainable_porosity
    assert porosity.value == approx(POROSITY, rel=0.1)
    assert porosity.lower < porosity.value < porosity.upper


def test_drainable_porosity_of_an_exponential_recession():
    days = np.arange(8.0)
    h = 0.9 * np.exp(-(np.pi**2) * 0.55 * days / (0.06 * 20**2))  # Glover and Dumm's first term
    date = START + pd.to_timedelta(days, unit="D")
    table = pd.DataFrame({"date": date, "discharge": 2 * np.pi * 0.55 * h / 400, "head": h})
    assert run(table)[0].drainable_porosity.value == approx(0.06, rel=1e-3)


def test_an_impossible_porosity_is_not_reported():
    table = log()
    plot, notes = run(table.assign(discharge=table.discharge * 100))
    assert plot.drainable_porosity is None
    assert "implausible-porosity" in notes


@pytest.mark.parametrize("pattern", ["II", "III"])
def test_the_limits_of_a_noise_free_log_allow_for_the_error_of_the_equation(pattern):
    truth = TRUTHS[pattern]
    (table,) = boussinesq_records(np.random.default_rng(0), truth, 1, days=40)
    curve = run(table)[0].working.curve.iloc[25]
    assert curve.lower < recession_flow(truth, curve.h_star) / curve.h_star < curve.upper
