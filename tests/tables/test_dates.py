"""Dates and times in any spelling, and readings paired by them."""

import datetime as dt

import pytest
from pytest import approx

from tests.tables.support import (
    DATES,
    HEADERS,
    H,
    Q,
    assert_record,
    clean,
    read,
    read_files,
    rows,
    sheet,
)


def dated(cells, **options):
    return read([HEADERS, *rows(cells, Q, H)], **options)


def spelt(form, dates=DATES):
    return [f"{date:{form}}" for date in dates]


def every(count, start=DATES[0], **step):
    return [start + number * dt.timedelta(**step) for number in range(count)]


@pytest.mark.parametrize(
    "form",
    [
        "%Y-%m-%d",
        "%d/%m/%Y",
        "%m/%d/%Y",
        "%d.%m.%y",
        "%d-%b-%y",
        "%B %d, %Y",
        "%a %d %b %Y",
        "%Y%m%d",
        "%Y-%m-%dT%H:%M:%SZ",
        "%Y-%m-%d %H:%M:%S+01:00",
        "%m/%d/%y %I:%M %p",
        "%d janvier %Y",
        "%d de enero de %Y",
        "%y-%m-%d",
        "%Y.%m.%d.",
    ],
)
def test_a_text_date(form):
    assert_record(dated(spelt(form)).plot)


def test_dates_as_numbers():
    serials = [44205 + day for day in range(10)]
    assert_record(dated(serials).plot)
    assert_record(dated([20210109 + day for day in range(10)]).plot)
    from_1904 = [HEADERS, *rows([serial - 1462 for serial in serials], Q, H)]
    assert_record(read({"A": sheet("A", from_1904, dates_from_1904=True)}).plot)


HOURS = every(10, dt.datetime(2021, 1, 13, 12), hours=3)
DAYS = [moment.date() for moment in HOURS]


@pytest.mark.parametrize(
    ("headers", "columns"),
    [
        (["Date", "Time"], [DAYS, [moment.time() for moment in HOURS]]),
        (["Date", "Time"], [spelt("%d/%m/%Y", HOURS), spelt("%H:%M", HOURS)]),
        (["Date", "Hour"], [DAYS, [moment.hour for moment in HOURS]]),
        (["Date", "Time"], [DAYS, [moment.hour * 100 for moment in HOURS]]),
        (["Date", "Time"], [[DAYS[0], *[None] * 3, DAYS[4], *[None] * 5], spelt("%Hh%M", HOURS)]),
        (
            ["Year", "Month", "Day", "Hour"],
            [2021, 1, [d.day for d in HOURS], [d.hour for d in HOURS]],
        ),
        (["Year", "DOY", "Time"], [2021, [d.day for d in HOURS], spelt("%H:%M", HOURS)]),
        (["Time"], [HOURS]),
    ],
)
def test_a_moment_in_several_columns(headers, columns):
    assert_record(read([[*headers, *HEADERS[1:]], *rows(*columns, Q, H)]).plot, dates=HOURS)


def test_dates_that_could_be_either_are_refused_until_the_option_says():
    dates = every(10, dt.datetime(2021, 3, 1), days=1)
    refusal = dated(spelt("%d/%m/%Y", dates)).plot.refusal
    assert (refusal.code, refusal.cell) == ("ambiguous-dates", "Sheet1!A2")
    assert "--dates" in refusal.message
    assert_record(dated(spelt("%d/%m/%Y", dates), dates="dmy").plot, dates=dates)
    assert_record(dated(spelt("%m/%d/%Y", dates), dates="mdy").plot, dates=dates)


def test_a_column_with_both_orders_is_refused():
    texts = [*spelt("%d/%m/%Y")[:7], *spelt("%m/%d/%Y")[7:]]
    assert dated(texts).plot.refusal.code == "ambiguous-dates"


def test_dates_without_a_year_run_on_across_new_year():
    dates = every(10, dt.datetime(2020, 12, 27), days=1)
    plot = dated(spelt("%d/%m", dates)).plot
    assert_record(plot, dates=None)
    assert set(plot.readings["time"].diff().dropna()) == {dt.timedelta(days=1)}


def test_the_year_that_a_spreadsheet_added_is_mended_across_new_year():
    dates = every(10, dt.datetime(2020, 12, 27), days=1)
    assert_record(dated([date.replace(year=2021) for date in dates]).plot, dates=dates)


def test_points_in_the_dates_and_times_of_a_text_file(tmp_path):
    path = tmp_path / "2021.csv"
    path.write_text(
        "Date,Time,q (mm/d),h (m)\n28.12,8.00,4,0.9\n29.12,10.30,3,0.8\n02.01,9.05,2,0.7\n"
    )
    moments = [
        dt.datetime(2021, 12, 28, 8),
        dt.datetime(2021, 12, 29, 10, 30),
        dt.datetime(2022, 1, 2, 9, 5),
    ]
    assert_record(read_files(path).plot, [4, 3, 2], [0.9, 0.8, 0.7], moments)


def test_days_and_months_that_the_spreadsheet_swapped_are_put_back():
    cells = [
        date.replace(month=date.day, day=1) if date.day <= 12 else f"{date:%d/%m/%Y}"
        for date in DATES
    ]
    result = dated(cells)
    assert_record(result.plot)
    assert result.note("dates-swapped").cell == "Sheet1!A2"


def test_an_impossible_date_is_named():
    result = dated([*spelt("%d/%m/%Y")[:9], "31/02/2021"])
    assert_record(result.plot, Q[:9], H[:9], DATES[:9])
    assert result.plot.dropped == {"date cannot be read": 1}
    assert result.note("unreadable-date").cell == "Sheet1!A11"


def test_times_since_a_start():
    plot = read([["Time (h)", *HEADERS[1:]], *rows(range(0, 120, 12), Q, H)]).plot
    assert_record(plot, dates=None)
    assert set(plot.readings["time"].diff().dropna()) == {dt.timedelta(hours=12)}


def paired(flow_times, flows, level_times, levels):
    return read(
        {
            "Flow": [HEADERS[:2], *rows(flow_times, flows)],
            "Levels": [HEADERS[::2], *rows(level_times, levels)],
        }
    )


HOURLY = every(10, hours=1)


@pytest.mark.parametrize("lag", [-0.001, 0.4, 130, -600])
def test_clocks_that_differ_a_little_are_paired(lag):
    late = [moment + dt.timedelta(seconds=lag) for moment in HOURLY]
    assert_record(paired(HOURLY, Q, late, H).plot, dates=HOURLY)


def test_a_flow_every_quarter_is_paired_with_a_level_every_hour():
    flows = [flow for q in Q for flow in (q, 9, 9, 9)]
    plot = paired(every(40, minutes=15), flows, HOURLY, H).plot
    assert_record(plot, dates=HOURLY)
    assert plot.dropped == {"no water level": 30}


def test_two_loggers_in_one_table_are_paired():
    late = [moment + dt.timedelta(minutes=2) for moment in HOURLY]
    cells = [HEADERS, *rows(HOURLY, Q, None), *rows(late, None, H)]
    assert_record(read(cells).plot, dates=HOURLY)


def test_a_daily_flow_is_paired_with_the_days_mean_level():
    levels = [level for h in H for level in (h + 0.02, h - 0.02)]
    result = paired(DATES, Q, every(20, hours=12), levels)
    assert_record(result.plot)
    assert result.note("paired-by-day")


def test_a_gap_is_not_bridged():
    plot = paired(
        DATES, Q, [*DATES[:4], *DATES[6:], dt.datetime(2021, 2, 1)], [*H[:4], *H[6:], 0.2]
    ).plot
    assert_record(plot, *([*each[:4], *each[6:]] for each in (Q, H, DATES)))
    assert plot.dropped == {"no water level": 2, "no discharge": 1}


def test_records_of_different_years_are_refused():
    refusal = paired(DATES, Q, [date.replace(year=2022) for date in DATES], H).plot.refusal
    assert refusal.code == "no-common-dates"
    assert "2022-01-09 to 2022-01-18" in refusal.message


def test_separate_tables_are_never_paired_by_row():
    book = {
        "Flow": [["No", "q (mm/d)"], *rows(range(10), Q)],
        "Levels": [HEADERS[::2], *rows(DATES, H)],
    }
    assert read(book).plot.refusal.code == "no-dates"


def test_exact_repeats_are_dropped():
    result = read([*clean(), *clean()[3:6]])
    assert_record(result.plot)
    assert result.plot.dropped == {"repeated row": 3}


def test_the_hour_that_repeats_is_named_and_kept():
    result = dated([*HOURLY[:3], *HOURLY[2:9]])
    assert_record(result.plot, dates=None)
    assert result.note("conflicting-rows").cell == "Sheet1!B5"


def test_a_conflict_that_cannot_be_paired_is_left_out():
    result = paired([*HOURLY, HOURLY[9]], [*Q, 7], HOURLY, H)
    assert_record(result.plot, Q[:9], H[:9], HOURLY[:9])
    assert result.note("conflicting-rows").cell == "Flow!B12"


def test_several_hand_readings_on_one_day_are_all_kept():
    result = dated([DATES[row // 2] for row in range(10)])
    assert_record(result.plot, dates=None)
    assert not result.notes


def test_a_date_on_the_first_of_a_days_rows_holds_for_the_rest():
    dates = [DATES[row // 2] for row in range(10)]
    assert_record(
        dated([None if row % 2 else date for row, date in enumerate(dates)]).plot, dates=dates
    )


def test_the_entrance_head_may_have_its_own_table():
    book = {"Main": clean(), "At drain": [["Date", "he (cm)"], *rows(DATES, range(10, 0, -1))]}
    plot = read(book).plot
    assert_record(plot)
    assert list(plot.readings["he"]) == approx([cm / 100 for cm in range(10, 0, -1)])
