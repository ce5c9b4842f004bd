"""Units and names, and the manual's lists of them."""

from pathlib import Path

import pytest
from pytest import approx

from kfield.loaders.files import limits
from kfield.loaders.vocabulary.headers import read_header
from kfield.loaders.vocabulary.synonyms import SYNONYMS, listed
from kfield.loaders.vocabulary.terms import term_of
from kfield.units import parse_quantity

MANUAL = Path(__file__).parents[2] / "docs" / "workbook.md"


@pytest.mark.parametrize(
    ("text", "in_metres_and_days"),
    [
        ("7mm/d", 0.007),
        ("7 mm day⁻¹", 0.007),
        ("7 l m-2 d-1", 0.007),
        ("1 L/s/ha", 0.00864),
        ("1 l/s.ha", 0.00864),
        ("1 l/(s·ha)", 0.00864),
        ("7 L/m² d", 0.007),
        ("70 m³/ha/d", 0.007),
        ("35 cm H₂O", 0.35),
        ("2 m w.c.", 2),
        ("3/8in/d", 0.009525),
        ("1 1/2 in", 0.0381),
        ("2 10⁻⁶ m/s", 0.1728),
        ("1 cfs", 2446.5755),
        ("1 acre", 4046.8564),
    ],
)
def test_a_quantity(text, in_metres_and_days):
    number, unit = parse_quantity(text)
    assert number * unit.factor == approx(in_metres_and_days, rel=1e-6)


@pytest.mark.parametrize("text", ["3/8", "1/0 in", "1,500 m", "7 parsecs", "1e999 m"])
def test_what_is_no_quantity(text):
    assert parse_quantity(text) is None


@pytest.mark.parametrize("header", ["q (l/(s·ha))", "q [l/(s ha)]", "q (l/s.ha)", "q, l/s·ha"])
def test_a_unit_with_two_divisors(header):
    assert read_header(header).unit.factor == approx(0.00864)


def test_no_name_has_two_meanings():
    meanings = {(name, term) for term, names in SYNONYMS.items() for name in listed(names)}
    assert {(name, term_of(name)) for name, _ in meanings} == meanings


def test_the_manual_lists_every_name_and_limit():
    manual = MANUAL.read_text(encoding="utf-8").casefold()
    names = [name for names in SYNONYMS.values() for name in listed(names)]
    assert [name for name in names if name.casefold() not in manual] == []
    sizes = (limits.MAX_FILE_BYTES, limits.MAX_UNPACKED_BYTES, limits.MAX_TEXT_BYTES)
    assert all(f"{size // 10**6:,} mb" in manual for size in sizes)
    assert all(f"{count:,}" in manual for count in (limits.MAX_CELLS, limits.MAX_COLUMNS))
