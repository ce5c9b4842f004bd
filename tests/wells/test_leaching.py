import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from kfield.design.calculators.leaching_calculator import leaching
from kfield.flow.leaching import salinity_class, salt_balance
from kfield.notes import InputError

EXAMPLE = "--ec-irrigation 1 --ec-drainage 8 --consumptive-use 0.35in/d"
INCH = 0.0254


def as_json(command, options):
    run = command("leaching", *options.split(), "--json")
    codes = [note["code"] for note in run.json["notes"]]
    return run.status, next(iter(run.json["results"]), None), codes


def test_gabriels_example(command):
    status, result, codes = as_json(command, EXAMPLE)
    assert (status, codes) == (0, [])
    found = [result[key] for key in ("leaching_requirement", "irrigation", "rate")]
    assert found == approx([1 / 8, 0.40 * INCH, 0.050 * INCH])
    run = command("leaching", *EXAMPLE.split(), "--units", "us")
    assert all(text in run.out for text in ("12.5%", "0.4 in/d", "0.05 in/d", "4 to 8 dS/m"))
    assert run.err == ""


def test_gabriels_three_waters_as_an_array():
    found = leaching(ec_irrigation=[1, 2, 3], ec_drainage=8, consumptive_use=0.008)
    assert found.leaching_requirement == approx([0.13, 0.25, 0.38], abs=0.0051)


@given(
    st.floats(0.1, 3), st.floats(4, 20), st.floats(1e-3, 0.01), st.floats(0, 0.02), st.floats(0, 1)
)
def test_water_and_salt_both_balance(ec_irrigation, ec_drainage, use, rain, ec_rain):
    found = salt_balance(ec_irrigation, ec_drainage, use, rain, ec_rain)
    water, salt = found.irrigation + rain, found.irrigation * ec_irrigation + rain * ec_rain
    assert water == approx(use + found.rate)
    assert found.leaching_requirement == approx(salt / water / ec_drainage)
    if found.irrigation > 0:
        assert found.rate == approx(found.leaching_requirement * water)
    else:
        assert salt <= found.rate * ec_drainage * (1 + 1e-9)


@pytest.mark.parametrize(
    ("ec", "start"), [(0, "0 to 2"), (2, "0 to 2"), (3, "2 to 4"), (9, "8 to 16"), (17, "over 16")]
)
def test_salinity_classes_of_table_8_1(ec, start):
    assert salinity_class(ec).startswith(start)


def test_water_too_saline_is_refused_alone_and_nan_in_an_array():
    with pytest.raises(InputError, match="less saline"):
        leaching(ec_irrigation=8, ec_drainage=8, consumptive_use=0.008)
    with pytest.warns(UserWarning, match="1 of 2 cases.*less saline") as caught:
        found = leaching(ec_irrigation=[1, 9], ec_drainage=8, consumptive_use=0.007)
    assert len(caught) == 1
    assert found.rate == approx([0.001, np.nan], nan_ok=True)


def test_piezometers_give_the_gradient_between_neighbours(command):
    _, result, codes = as_json(command, "--piezometer 5:90cm --piezometer 2:1.2 --piezometer 9:1.1")
    assert (result["rate"], codes) == (None, [])
    assert result["gradients"] == [
        approx({"top": 2, "bottom": 5, "gradient": 0.1}),
        approx({"top": 5, "bottom": 9, "gradient": -0.05}),
    ]
    run = command("leaching", "--piezometer", "2:0.4", "--piezometer", "6:-0.4", "--units", "us")
    assert "0.2, upward flow" in run.out
    assert "[bare-number-is-metric]" in run.err


@pytest.mark.parametrize(
    ("options", "status", "code"),
    [
        (f"{EXAMPLE} --rain 1mm/d", 0, "rain-without-salt"),
        (f"{EXAMPLE} --rain 10mm/d --ec-rain 0.05", 0, "rain-is-enough"),
        (f"{EXAMPLE} --rain 1mm/d --ec-rain 3", 0, "saline-rain"),
        (f"{EXAMPLE} --ec-irrigation 5", 0, "heavy-leaching"),
        (f"{EXAMPLE} --piezometer 2:1 --piezometer 4:0.5", 0, "upward-seepage"),
        (f"{EXAMPLE} --ec-rain 0.05", 2, "leaching-incomplete"),
        (f"{EXAMPLE} --ec-irrigation 900", 2, "implausible-value"),
        ("--ec-irrigation 1", 2, "leaching-incomplete"),
        ("", 2, "leaching-incomplete"),
        ("--piezometer 2:1", 2, "piezometer-depths"),
        ("--piezometer 2:1 --piezometer 2:1.1", 2, "piezometer-depths"),
        ("--piezometer 1:2 --piezometer 4:1", 2, "piezometer-depths"),
        ("--piezometer 2 --piezometer 4:1", 2, "bad-value"),
    ],
)
def test_notes_and_refusals(options, status, code, command):
    found_status, _, codes = as_json(command, options)
    assert (found_status, codes) == (status, [code])
