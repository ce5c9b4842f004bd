import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from kfield.display import format_estimate, format_value, percent, printable
from kfield.estimate import Estimate, log_t_estimate, t_estimate


@pytest.mark.parametrize(
    ("estimate", "shown"),
    [
        (Estimate(0.2951, 0.2705, 0.3198), ("0.30 m/d", "0.27 to 0.32")),
        (Estimate(3.302, 2.357, 4.626), ("3.3 m/d", "2.4 to 4.6")),
        (Estimate(0.1223, -0.0570, 0.3016), ("0.12 m/d", "-0.06 to 0.30")),
        (Estimate(0.80012, 0.7981, 0.8022), ("0.800 m/d", "0.798 to 0.802")),
        (Estimate(1.5, 0.004, 9.0), ("1.5 m/d", "0.004 to 9.0")),
        (Estimate(0, 0, 0), ("0 m/d", "0 to 0")),
        (Estimate(1.5, 2e-30, 1e30), ("1.5 m/d", "2e-30 to 1e+30")),
        (Estimate(0.0931, 0, 1.105), ("0.093 m/d", "0 to 1.1")),
        (Estimate(0.69042), ("0.690 m/d", None)),
    ],
)
def test_an_estimate_has_the_digits_that_its_limits_earn(estimate, shown):
    assert format_estimate(estimate, "conductivity", "si") == shown


@given(st.floats(1e-5, 1e4), st.floats(1e-3, 0.9))
def test_rounding_never_moves_a_value_far(value, spread):
    estimate = Estimate(value, value * (1 - spread), value * (1 + spread))
    text, limits = format_estimate(estimate, "number", "si")
    lower, upper = map(float, limits.split(" to "))
    assert float(text) == approx(value, rel=0.05)
    assert 0 < lower <= float(text) <= upper


def test_us_units():
    assert format_value(0.0127, "rate", "us") == "0.5 in/d"
    assert format_value(30.48, "length", "us") == "100 ft"
    assert format_value(5.451, "flow", "us") == "1 gpm"


def test_a_level_keeps_its_decimals():
    assert [percent(level) for level in (0.9, 0.975)] == ["90%", "97.5%"]


def test_control_characters_are_spelt_out_and_other_text_is_kept():
    assert printable("a\x1b[31m\nحقل\u202e") == "a\\x1b[31m\\nحقل\\u202e"


def test_limits_use_the_tabulated_t():
    t = 1.7396  # 17 degrees of freedom, 90% two-sided
    assert t_estimate(10, 1, 17, 0.9, "t").upper == approx(10 + t, rel=1e-4)
    assert log_t_estimate(10, 0.1, 17, 0.9, "t").lower == approx(
        10 / 2.718282 ** (t / 10), rel=1e-4
    )
