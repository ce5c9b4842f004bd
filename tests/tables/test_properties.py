"""Any mix of forms gives one tidy frame, and any cells at all give a result or an InputError."""

import contextlib
import datetime as dt

from hypothesis import given, settings
from hypothesis import strategies as st

from kfield.loaders.files.builder import Fault
from kfield.notes import InputError
from tests.tables.layouts.holes import AUGER, TWO_HOLES
from tests.tables.layouts.one_plot import LAYOUTS
from tests.tables.layouts.plots import GEOMETRY, TWO_PLOTS
from tests.tables.layouts.surveys import SURVEYS
from tests.tables.support import DATES, H, Q, assert_record, beside, read, rows, times

FLOW_UNITS = {"mm/d": 1, "cm/day": 0.1, "m d-1": 0.001, "mm/h": 1 / 24, "L/s": 3000 / 86400}
LENGTH_UNITS = {"m": 1, "cm": 100, "ft": 1 / 0.3048}
DATE_FORMS = [
    lambda d: d,
    lambda d: f"{d:%d/%m/%Y}",
    lambda d: f"{d:%m/%d/%y}",
    lambda d: f"{d:%d %b %Y}",
    lambda d: (d - dt.datetime(1899, 12, 30)).days,
]
NUMBER_FORMS = [lambda v: v, lambda v: f"{v:.9f}", lambda v: f"{v:.9f}".replace(".", ",")]


def one_of(*choices):
    return st.sampled_from(choices)


@st.composite
def tables(draw, columns):
    """A table of dates and these (name, unit, values), in some form."""
    date_form, number_form = draw(one_of(*DATE_FORMS)), draw(one_of(*NUMBER_FORMS))
    columns = [(name, unit, list(map(number_form, values))) for name, unit, values in columns]
    columns.append((draw(one_of("Date", "Datum", "Timestamp")), None, list(map(date_form, DATES))))
    columns += draw(one_of([], [("Rain", "mm", list(range(10)))], [("Remarks", None, "fine")]))
    names, units, values = zip(*draw(st.permutations(columns)), strict=True)
    names = list(map(draw(one_of(str, str.upper, str.lower)), names))
    form = draw(one_of("{} ({})", "{} [{}]", "{}, {}", None))
    headers = (
        [[form.format(n, u) if u else n for n, u in zip(names, units, strict=True)]]
        if form
        else [names, list(units)]
    )
    body = list(draw(st.permutations(rows(*values))))
    body.insert(draw(st.integers(0, 10)), draw(one_of([], body[0])))
    footer = [draw(one_of([], [1.5 if unit else "Mean" for unit in units]))]
    title = draw(one_of([], [["Trial field, winter"]], [["Trial field"], ["Observer:", "JS"], []]))
    return [*title, *headers, *body, *footer]


@st.composite
def workbooks(draw):
    flow_unit, unit = draw(one_of(*FLOW_UNITS)), draw(one_of(*LENGTH_UNITS))
    flow = (
        draw(one_of("Discharge", "q", "Drain flow", "Débit")),
        flow_unit,
        [q * FLOW_UNITS[flow_unit] for q in Q],
    )
    name, values = draw(
        one_of(
            ("Head", H),
            ("h", H),
            ("Water level", H),
            ("WTD", [1.2 - h for h in H]),
            ("Nivel freático", [1.2 - h for h in H]),
        )
    )
    level = (name, unit, times(values, LENGTH_UNITS[unit]))
    layout = draw(one_of("one table", "two sheets", "side by side"))
    if layout == "one table":
        margin = [None] * draw(st.integers(0, 3))
        return [[*margin, *row] for row in draw(tables([flow, level]))]
    flows, levels = draw(tables([flow])), draw(tables([level]))
    return beside(flows, levels) if layout == "side by side" else {"One": flows, "Two": levels}


@settings(max_examples=150)
@given(workbooks())
def test_any_mix_of_forms_gives_the_same_readings(book):
    assert_record(read(book, spacing=20, drain_length=150, drain_depth=1.2).plot)


KNOWN_TEXTS = [
    "Date",
    "Time (s)",
    "q (mm/d)",
    "h (m)",
    "Level (cm)",
    "Plot",
    "Hole",
    "K (m/d)",
    "Radius (cm)",
    "Spacing (m)",
    "Design",
    "Source",
    "Thickness (m)",
    "Run",
    "Unit",
    "Parameter",
    "Value",
    "Year",
    "Day",
    "Exclude",
    "mm/d",
    "cm",
    "A",
    "Mean",
    "deep",
    "dry",
    "1,5",
    "1:30",
    "29/12",
    "31/02/2021",
    "r = 4 cm",
    "Plot B",
]
CELLS = st.one_of(
    st.none(),
    one_of(*KNOWN_TEXTS),
    st.text(max_size=8),
    st.floats(),
    st.integers(-5, 50),
    st.datetimes(),
    st.times(),
    one_of(True, Fault(), Fault("#REF!"), 1e308, -1e308, 5e-324),
)
BOOKS = [
    book
    for each in (LAYOUTS, TWO_PLOTS, GEOMETRY, AUGER, TWO_HOLES, SURVEYS)
    for book in each.values()
]


def assert_read_or_refused(book):
    with contextlib.suppress(InputError):
        data = read(book, drain_depth=1.2).data
        assert len({plot.name for plot in data.plots}) == len(data.plots)
        assert len({hole.name for hole in data.holes}) == len(data.holes)
        for plot in data.plots:
            assert plot.readings[["q", "h", "he"]].abs().lt(float("inf")).all(axis=None)


@settings(max_examples=150)
@given(st.lists(st.lists(CELLS, max_size=5), max_size=7))
def test_arbitrary_cells_are_read_or_refused(cells):
    assert_read_or_refused(cells)


@settings(max_examples=200)
@given(
    st.integers(0, len(BOOKS) - 1),
    st.lists(st.tuples(*[st.integers(0, 30)] * 3, CELLS), min_size=1, max_size=6),
)
def test_a_damaged_workbook_is_read_or_refused(index, changes):
    book = BOOKS[index] if isinstance(BOOKS[index], dict) else {"Sheet1": BOOKS[index]}
    book = {name: [[*row, None] for row in cells] for name, cells in book.items()}
    for sheet, row, column, value in changes:
        cells = list(book.values())[sheet % len(book)]
        line = cells[row % len(cells)]
        line[column % len(line)] = value
    assert_read_or_refused(book)
