import math
import subprocess
import sys

import numpy as np
import pytest
from pytest import approx

import kfield

AQUIFER = "--ka 5 --layer 5:40 --well-radius 15cm"
CASE = {"rate": 0.002, "head": 2.709, "ka": 5, "layers": [(5, 40)], "well_radius": 0.15}


def wells(command, options):
    run = command("wells", *options.split(), "--json")
    return run.status, run.json


@pytest.mark.parametrize(
    "given",
    ["--rate 2mm/d --head 2.709", "--rate 2mm/d --spacing 500", "--head 2.709 --spacing 500"],
)
def test_any_two_give_the_third(given, command):
    status, answer = wells(command, f"{given} {AQUIFER}")
    (result,) = answer["results"]
    assert (status, answer["format"], answer["notes"], result["method"]) == (0, 1, [], "wells")
    found = [result[key] for key in ("spacing", "head", "rate", "discharge", "equivalent_k")]
    assert found == approx([500, 2.709, 0.002, 500, 5], rel=1e-4)
    assert result["water_table"][0] == {"distance": 0.15, "head": 0}
    assert result["water_table"][-1] == approx({"distance": 282.1, "head": 2.709}, rel=1e-4)


def test_us_units_reach_the_lines_and_the_notes(command):
    options = "--rate 2mm/d --spacing 500m --layer 5m/d:40m --well-radius 15cm --aspect 4"
    run = command("wells", *options.split(), "--units", "us")
    assert "3280 ft by 820 ft" in run.out
    assert "91.7 gpm" in run.out
    assert " m " not in run.out + run.err
    assert "[well-head-too-high]" in run.err
    assert "bare" not in run.err


def test_a_bare_number_stays_metric_and_a_reader_of_us_units_is_told(command):
    options = "--rate 2mm/d --head 2.709 --layer 5m/d:40 --well-radius 15cm --entrance-resistance 0"
    run = command("wells", *options.split(), "--units", "us")
    assert "1640 ft" in run.out
    assert "Check --head, --layer;" in run.err


@pytest.mark.parametrize(
    ("options", "code"),
    [
        ("--rate 2mm/d --head 2 --ka 5 --well-radius 0.1", "wells-on-base"),
        (f"--rate 2mm/d --spacing 5000 {AQUIFER}", "implausible-result"),
    ],
)
def test_a_likely_slip_gets_a_note(options, code, command):
    assert [note["code"] for note in wells(command, options)[1]["notes"]] == [code]


def test_without_ka_the_first_layer_lends_its_k(command):
    _, answer = wells(command, "--rate 2mm/d --spacing 500 --layer 5:40 --well-radius 0.15")
    assert answer["results"][0]["head"] == approx(2.709, rel=1e-4)
    assert [note["code"] for note in answer["notes"]] == ["ka-assumed"]


@pytest.mark.parametrize(
    ("options", "code"),
    [
        (f"--rate 2mm/d {AQUIFER}", "give-two"),
        (f"--rate 2mm/d --head 2 --spacing 500 {AQUIFER}", "give-two"),
        (f"--rate 2 --head 2 {AQUIFER}", "implausible-value"),
        ("--rate 2mm/d --head 2 --layer 5:40", "well-radius-needed"),
        ("--rate 2mm/d --head 2 --well-radius 0.1", "no-aquifer"),
        (f"--rate 2mm/d --head 2 {AQUIFER} --grid rectangular", "grid-and-aspect"),
        (f"--rate 2mm/d --head 2 {AQUIFER} --grid square --aspect 2", "grid-and-aspect"),
        (f"--rate 2mm/d --head 2 {AQUIFER} --grid round", "bad-value"),
        (f"--rate 2mm/d --head 2 {AQUIFER} --screen-length 50", "screen-below-base"),
    ],
)
def test_a_wrong_call_is_refused(options, code, command):
    status, answer = wells(command, options)
    assert (status, [note["code"] for note in answer["notes"]]) == (2, [code])


def test_the_calculators_load_no_heavy_library():
    script = (
        "import sys; from kfield.cli.app import run;"
        f"run('wells --rate 2mm/d --head 2 {AQUIFER}'.split());"
        "run('leaching --ec-irrigation 1 --ec-drainage 8 --consumptive-use 8mm/d'.split());"
        "print({'pandas', 'statsmodels', 'matplotlib'} & set(sys.modules))"
    )
    done = subprocess.run(
        [sys.executable, "-X", "utf8", "-c", script], capture_output=True, check=True
    )
    assert b"Leaching requirement" in done.stdout
    assert done.stdout.split()[-1] == b"set()"


def test_well_spacing_is_a_float_for_one_case():
    spacing = kfield.well_spacing(**CASE)
    assert type(spacing) is float
    assert spacing == approx(500, rel=1e-4)
    with pytest.raises(kfield.InputError, match="screen length"):
        kfield.well_spacing(**CASE | {"layers": [(5, math.inf)]})
    with pytest.warns(UserWarning, match="unsafe side"):
        kfield.well_spacing(**CASE, screen_length=10)


def test_well_spacing_broadcasts_and_warns_once_of_its_nans():
    k, rate = np.array([[5], [0.001]]), [0.002, 7, 0.002]
    with pytest.warns(UserWarning, match=r"4 of 6 cases.*\[0, 1\].*not plausible") as caught:
        spacing = kfield.well_spacing(**CASE | {"rate": rate, "layers": [(k, 40)]})
    assert len(caught) == 1
    assert spacing[0, ::2] == approx([500, 500], rel=1e-4)
    assert kfield.well_spacing(**CASE | {"rate": np.array([])}).shape == (0,)


def test_an_array_of_partial_wells_is_not_passed_as_checked():
    with pytest.warns(UserWarning, match="arrays are not checked"):
        spacing = kfield.well_spacing(**CASE, screen_length=[10, 40])
    assert spacing[0] < spacing[1] == approx(500, rel=1e-4)
