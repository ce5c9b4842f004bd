import math

import pytest
from pytest import approx

from kfield import InputError
from kfield.options import read_formats, read_options


@pytest.mark.parametrize("given", [0.9, 90, "0.9", "90", "90%", " 90 %", "0,9"])
def test_a_confidence_level_is_a_fraction_or_a_percentage(given):
    assert read_options(confidence=given).confidence == 0.9


@pytest.mark.parametrize("given", [0.05, 1, 100, "100%", "nan", "high", -90, "0.9%"])
def test_what_is_no_confidence_level_is_refused(given):
    with pytest.raises(InputError, match="--confidence"):
        read_options(confidence=given)


@pytest.mark.parametrize(
    ("name", "given", "expected"),
    [
        ("spacing", 20, 20),
        ("spacing", "75ft", 22.86),
        ("drain_depth", "48 in", 1.2192),
        ("drain_radius", "10cm", 0.1),
        ("barrier_depth", "Deep", math.inf),
        ("barrier_depth", math.inf, math.inf),
        ("design_rate", "7mm/d", 0.007),
        ("design_rate", "0.5in/d", 0.0127),
        ("design_rate", "1 L/s/ha", 0.00864),
        ("design_head", "0,6", 0.6),
        ("precision", "10%", 0.1),
    ],
)
def test_a_value_is_converted_to_metres_and_days(name, given, expected):
    assert getattr(read_options(**{name: given}), name) == approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"design_rate": 7}, "write 7mm/d"),
        ({"drain_depth": "120"}, "write 120cm"),
        ({"spacing": "20mm/d"}, "is not a length"),
        ({"spacing": -20}, "not plausible"),
        ({"spacing": math.nan}, "is not a length"),
        ({"spacing": True}, "is not a length"),
        ({"spacing": "1,500"}, "is not a length"),
        ({"procedure": 5}, "Choose from auto, 1, 2, 3, 4"),
        ({"design_head": 0.5, "design_depth": 0.5}, "Give one of them"),
        ({"criterion": "french", "design_rate": 0.007}, "Give one of them"),
    ],
)
def test_a_bad_option_is_refused_with_its_remedy(options, said):
    with pytest.raises(InputError, match=said):
        read_options(**options)


@pytest.mark.parametrize("given", ["head=C", ["head=C"], {"head": "C"}])
def test_columns_are_text_a_list_or_a_mapping(given):
    assert read_options(column=given).column == ("head=C",)


def test_formats_are_a_list_without_repeats():
    assert read_formats("HTML, json,html") == read_formats(["html", "json"]) == ("html", "json")
    for bad in ("", [], "html,docx"):
        with pytest.raises(InputError, match="--format"):
            read_formats(bad)
