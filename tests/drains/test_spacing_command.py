"""`kfield spacing`, as a user meets it."""

import re
import subprocess
import sys

import pytest
from pytest import approx

from kfield.cli.spacing import spacing
from tests.drains.cases import FALL, LAYERED, STEADY, UNIFORM, WU_CHIENG, options, solved

SOIL = UNIFORM | {"rate": None, "head": None}
# Ernst's (1976) case of 38.78 m, which is 127 ft.
ERNST = SOIL | {"drain_radius": None, "wet_perimeter": 1, "method": "ernst-1976"}
IN_US = "--rate 0.27559in/d --head 23.622in --ka 1.3123in/h --layer 2.6247ft/d:9.8425ft"
IN_US += " --wet-perimeter 3.2808ft --method ernst-1976 --units us"


@pytest.fixture
def run(command):
    return lambda case, *more, **changes: command("spacing", *options(case | changes), *more)


def test_a_lower_layer_may_be_any_aquifer_up_to_one_without_resistance(command):
    case = "spacing --rate 7mm/d --head 1 --layer 1.2:1.6 --drain-radius 0.1 --json --layer"
    spacings = [
        command(*case.split(), f"{k}:2.4").json["results"][0]["spacing"]
        for k in (1000, 1e4, 1e6, "inf")
    ]
    assert spacings == sorted(set(spacings))
    assert spacings[2] == approx(spacings[3], rel=1e-3)


def test_the_example_in_the_help_runs(command):
    example = re.search(r"kfield (spacing --.*)", spacing.__doc__)[1]
    found = command(*example.split())
    assert found.status == 0
    assert re.search(r"Spacing +[\d.]+ m +solved", found.out)


@pytest.mark.parametrize("unknown", ["spacing", "head", "rate"])
def test_any_two_give_the_third(unknown, run):
    truth = {"spacing": 38.78, "head": 0.6, "rate": 0.007}
    document = run(ERNST | truth | {unknown: None}, "--json").json
    (result,) = document["results"]
    assert (document["format"], document["notes"], result["solved"]) == (1, [], unknown)
    assert {name: result[name] for name in truth} == approx(truth, rel=5e-4)


@pytest.mark.parametrize(
    ("case", "method"),
    [
        (UNIFORM, "hooghoudt"),
        (UNIFORM | {"ka": 0.05}, "ernst-1976"),
        (WU_CHIENG, "ernst-1976"),
        (FALL, "glover-dumm"),
    ],
)
def test_it_picks_a_method_and_says_which(case, method, run):
    found = run(case)
    assert f"--method {method})" in found.out
    assert f"The method is {method}," in found.err


def test_ernsts_shares_of_the_head_are_shown(run):
    shares = re.findall(r"(\w+) head .* (\d+)%", run(UNIFORM, method="ernst").out)
    assert [name for name, _ in shares] == ["Vertical", "Horizontal", "Radial"]
    assert sum(int(share) for _, share in shares) == approx(100, abs=1)


def test_all_compares_the_methods_that_apply(run):
    document = run(WU_CHIENG, "--json", method="all").json
    found = {result["method"]: result["spacing"] for result in document["results"]}
    assert found == {name: solved(WU_CHIENG, method=name).spacing for name in LAYERED}
    assert "Left out: kirkham." in document["notes"][-1]["message"]
    assert re.search(r"ernst-1976 .* suits this profile", run(WU_CHIENG, method="all").out)


def test_all_gives_each_method_its_own_inputs_and_says_so(run):
    document = run(FALL, "--json", method="all", rate=0.007).json
    assert [result["method"] for result in document["results"]] == [*STEADY, "glover-dumm"]
    assert document["results"][-1]["spacing"] == approx(45.35, rel=2e-4)
    assert [note["code"] for note in document["notes"]] == ["input-not-used"]


def test_all_says_each_thing_once(run):
    notes = run(UNIFORM, "--json", method="all", layers=[(1, "deep")]).json["notes"]
    assert [note["code"] for note in notes] == ["deep-soil-unknown", "profile-cut"]


def test_all_is_refused_where_no_method_has_a_solution(run):
    found = run(UNIFORM, method="all", ka=0.001)
    assert (found.status, found.out) == (2, "")
    assert "[rate-above-k]" in found.err


@pytest.mark.parametrize(
    ("criterion", "rate", "head"),
    [("dutch-arable", 0.007, 0.7), ("dutch-grassland", 0.007, 0.8), ("French", 0.009, 0.9)],
)
def test_gabriels_criteria(criterion, rate, head, run):
    (result,) = run(SOIL, "--json", criterion=criterion, drain_depth=1.2).json["results"]
    assert (result["rate"], result["head"]) == approx((rate, head))


@pytest.mark.parametrize(
    ("given", "warning"), [(30, None), (45, "criterion-not-met"), (90, "water-table-at-surface")]
)
def test_a_spacing_is_judged_by_a_criterion(given, warning, run):
    found = run(SOIL, criterion="dutch-arable", drain_depth=1.2, spacing=given)
    assert re.findall(r"warning: .*\[(.*)\]", found.err) == ([warning] if warning else [])


def test_us_units_are_read_and_shown_but_never_in_the_json(command):
    found = command("spacing", *IN_US.split())
    assert re.search(r"Spacing +127 ft", found.out)
    assert not re.search(r"\d m", found.out + found.err)
    (result,) = command("spacing", *IN_US.split(), "--json").json["results"]
    assert result["spacing"] == approx(38.78, rel=2e-4)


def test_us_units_reach_notes_and_refusals(run):
    noted = run(UNIFORM, layers=[(1, "deep")], units="us").err
    assert " ft below the drains" in noted
    assert "[bare-number-is-metric]" in noted
    assert "(3 in/d)" in run(UNIFORM, rate="3in/d", ka="0.1in/h", units="us").err


@pytest.mark.parametrize(
    ("case", "name", "start"),
    [
        (WU_CHIENG | {"method": "all"}, "a.svg", b"<?xml"),
        (FALL | {"drain_radius": None, "ditch": (0.5, 0.3, 1)}, "a.PNG", b"\x89PNG"),
    ],
)
def test_it_draws_a_figure(case, name, start, run, tmp_path):
    assert run(case, figure=name).status == 0
    assert (tmp_path / name).read_bytes().startswith(start)


def test_a_figure_that_cannot_be_written_is_refused(run, tmp_path):
    assert "[figure-format]" in run(UNIFORM, figure="a.gif").err
    (tmp_path / "file").touch()
    assert "[cannot-write]" in run(UNIFORM, figure="file/a.svg").err


def test_it_loads_no_heavy_library():
    script = (
        "import sys, kfield.cli.app as app; status = app.run(sys.argv[1:]);"
        "heavy = {'pandas', 'statsmodels', 'matplotlib'} & set(sys.modules);"
        "sys.exit(status or ' '.join(heavy) or 0)"
    )
    arguments = options(WU_CHIENG | {"method": "all", "units": "us"})
    done = subprocess.run(
        [sys.executable, "-c", script, "spacing", *arguments], capture_output=True
    )
    assert done.returncode == 0, done.stderr
