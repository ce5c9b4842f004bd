"""A case without a solution is refused with its reason, and no input is quietly ignored."""

import math
import re

import pytest
from pytest import approx

import kfield
from kfield.flow.drains.methods import METHODS
from tests.drains.cases import FALL, STEADY, UNIFORM, WU_CHIENG, codes, message, options, solved


@pytest.mark.parametrize(
    ("case", "code", "words"),
    [
        (UNIFORM | {"ka": 0.005}, "rate-above-k", "0.005 m/d"),
        (UNIFORM | {"ka": 0.007, "method": "ernst-1976"}, "rate-above-k", "pond"),
        (UNIFORM | {"ka": 0, "layers": [(1, 3, 0.005)]}, "rate-above-k", "0.005 m/d"),
        (
            UNIFORM | {"rate": None, "spacing": 1, "ka": 0.05, "method": "hooghoudt"},
            "rate-above-k",
            "0.05 m/d",
        ),
        (UNIFORM | {"entrance_resistance": 200}, "entrance-head-too-high", "0.7 m exceeds"),
        (UNIFORM | {"layers": [(1, -0.5)]}, "drain-below-barrier", "below the barrier"),
        (UNIFORM | {"layers": [(1, math.inf), (2, 1)]}, "layer-under-deep", "no bottom"),
        (UNIFORM | {"ka": 0, "layers": [(0, 3)]}, "no-permeable-soil", "--ka"),
        (UNIFORM | {"drain_radius": None}, "drain-size-missing", "--drain-radius"),
        (UNIFORM | {"wet_perimeter": 1}, "two-drain-sizes", "Keep one"),
        (UNIFORM | {"spacing": 30}, "give-two", "All three"),
        (UNIFORM | {"rate": None}, "give-two", "Only the head"),
        (UNIFORM | {"head": None, "spacing": 2, "drain_radius": 1}, "drains-touch", "3.14 m"),
        (UNIFORM | {"head": 0.001, "rate": 0.1}, "no-solution", "0.5 m apart"),
        (UNIFORM | {"rate": 7}, "implausible-value", "write 7mm/d"),
        (UNIFORM | {"rate": 0.375}, "implausible-value", "0.375in/d"),
        (UNIFORM | {"drain_radius": 5}, "implausible-value", "write 5cm"),
        (UNIFORM | {"head": "7mm/d"}, "bad-value", "not a length"),
        (UNIFORM | {"head": math.nan}, "bad-value", "not a length"),
        (UNIFORM | {"ka": "3m"}, "bad-value", "not a conductivity"),
        (UNIFORM | {"layers": [(1,)]}, "bad-value", "K:THICKNESS"),
        (UNIFORM | {"equivalent_depth": "table"}, "bad-value", "series or moody"),
        (UNIFORM | {"method": "donnan"}, "unknown-method", "hooghoudt"),
        (UNIFORM | {"ka": 0, "method": "ernst"}, "method-needs-ka", "--no-vertical"),
        (UNIFORM | {"layers": [], "method": "kirkham"}, "method-needs-layers", "barrier"),
        (WU_CHIENG | {"method": "kirkham"}, "method-needs-one-layer", "toksoz-kirkham"),
        (FALL | {"rate": 0.007}, "method-has-no-rate", "falling"),
        (FALL | {"porosity": None}, "fall-not-described", "--porosity"),
        (FALL | {"head": 0.9}, "head-does-not-fall", "0.9 m"),
        (FALL | {"head": None, "spacing": 200}, "no-solution", "barely falls"),
        (FALL | {"head": None, "spacing": 3}, "no-solution", "has fallen"),
        (UNIFORM | {"drain_depth": 0.5}, "head-above-surface", "0.5 m deep"),
        (UNIFORM | {"criterion": "french"}, "criterion-given-twice", "--criterion"),
        ({"ka": 1, "criterion": "french"}, "criterion-needs-depth", "--drain-depth"),
        ({"ka": 1, "criterion": "german"}, "unknown-criterion", "dutch-arable"),
    ],
)
def test_the_command_and_python_refuse_with_the_reason(case, code, words, command):
    run = command("spacing", *options(case), "--json")
    (note,) = run.json["notes"]
    assert (run.status, note["level"], note["code"]) == (2, "error", code)
    assert words in note["message"]
    with pytest.raises(kfield.InputError, match=re.escape(words)):
        solved(case)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    "change",
    [
        {"ka": 0.3},
        {"layers": [(0.8, 3, 0.2)]},
        {"layers": [(0.8, 3), (2, 1)]},
        {"drain_radius": 0.05},
        {"entrance_resistance": 0.2},
        {"equivalent_depth": "moody"},
        {"geometry_factor": 2},
        {"no_vertical": True},
        {"porosity": 0.1},
        {"time": 2},
        {"initial_head": 1.2},
    ],
    ids=lambda change: next(iter(change)),
)
def test_an_input_changes_the_answer_or_is_spoken_of(method, change):
    case = (UNIFORM if method in STEADY else FALL) | {"method": method}
    if method == "kirkham" and len(change.get("layers", ())) > 1:
        with pytest.raises(kfield.InputError, match="one kind of soil"):
            solved(case, **change)
        return
    before, after = solved(case), solved(case, **change)
    if after.spacing == approx(before.spacing):
        assert {"input-not-used", "input-has-no-effect"} & set(codes(after))
    else:
        assert "input-not-used" not in codes(after)


@pytest.mark.parametrize(
    ("case", "level", "code"),
    [
        (UNIFORM | {"layers": []}, "info", "input-has-no-effect"),
        (WU_CHIENG | {"equivalent_depth": "moody"}, "warning", "input-not-used"),
        (UNIFORM | {"ka": None}, "info", "ka-assumed"),
        (UNIFORM | {"layers": [(0.8, 2), (0.08, 2)]}, "info", "tight-layer"),
        (UNIFORM | {"layers": [(0.1, 1), (2, 2)]}, "info", "drain-in-tight-layer"),
        (UNIFORM | {"layers": [(1, 0.05), (2, 2)]}, "warning", "drain-cuts-layers"),
        (UNIFORM | {"layers": [(1, 0.05)]}, "info", "drain-in-barrier"),
        (WU_CHIENG | {"method": "hooghoudt"}, "info", "layered-equivalent-depth"),
        (UNIFORM | {"ka": 0.05, "method": "hooghoudt"}, "warning", "vertical-flow-ignored"),
        (UNIFORM | {"ka": 0.05, "no_vertical": True}, "info", "vertical-flow-left-out"),
        (UNIFORM | {"layers": [(0.1, 3)], "method": "ernst"}, "warning", "flow-above-underrated"),
        (UNIFORM | {"layers": [(1, 0.5)], "method": "kirkham"}, "warning", "flow-above-underrated"),
        (UNIFORM | {"layers": [(1, 30)], "method": "ernst"}, "info", "profile-cut"),
        (UNIFORM | {"layers": [(1, 30)], "geometry_factor": 1}, "warning", "profile-too-thick"),
        (WU_CHIENG | {"geometry_factor": 50}, "warning", "outside-method-range"),
        (UNIFORM | {"drain_radius": None, "ditch": (20, 1)}, "warning", "drains-too-large"),
        (WU_CHIENG | {"drain_radius": None, "ditch": (2, 0.1)}, "info", "wide-channel"),
        (UNIFORM | {"entrance_resistance": 10}, "warning", "entrance-head-dominates"),
        (UNIFORM | {"head": None, "spacing": 900}, "warning", "implausible-result"),
        (FALL | {"head": 0.88}, "warning", "fall-too-slight"),
        (FALL | {"ka": 0.03}, "warning", "vertical-flow-ignored"),
        (FALL | {"entrance_resistance": 0.1}, "info", "entrance-resistance-added"),
    ],
)
def test_a_case_out_of_the_ordinary_is_noted(case, level, code):
    assert code in codes(solved(case), level)


@pytest.mark.parametrize(
    "case",
    [UNIFORM, FALL, UNIFORM | {"layers": [], "drain_radius": None}, UNIFORM | {"ka": 7.9}],
)
def test_an_ordinary_case_has_no_note_but_its_method(case):
    assert codes(solved(case)) == ["method-chosen"]


@pytest.mark.parametrize("method", ["hooghoudt", "toksoz-kirkham"])
def test_the_note_on_a_deep_soil_gives_the_spacings_for_its_extremes(method):
    case = UNIFORM | {"layers": [(0.8, math.inf, 0.2)], "method": method}
    deep = solved(case)
    depth, sealed, permeable = map(
        float, re.findall(r"([\d.]+) m", message(deep, "deep-soil-unknown"))
    )
    assert depth == approx(deep.spacing / 8, rel=0.01)  # a quarter, in a soil stretched twofold
    known = (0.8, depth, 0.2)
    assert solved(case, layers=[known]).spacing == approx(sealed, rel=0.005)
    assert solved(case, layers=[known, (math.inf, 1)]).spacing == approx(permeable, rel=0.005)
    assert sealed < deep.spacing < permeable


def test_a_channel_that_fills_the_stretched_soil_has_no_equivalent_depth(command):
    case = {"rate": 0.002, "spacing": 11, "layers": [(12, math.inf, 0.02)], "wet_perimeter": 7}
    printed = command("spacing", *options(case | {"entrance_resistance": 0.4}), "--json").json
    assert printed["results"][0]["equivalent_depth"] is None
    assert "drains-too-large" in [note["code"] for note in printed["notes"]]


def test_an_assumed_ka_is_said_to_leave_out_the_layers_kv():
    found = solved(UNIFORM, ka=None, layers=[(0.8, 3, 0.1)])
    assert found.spacing == solved(UNIFORM, layers=[(0.8, 3, 0.1)]).spacing
    assert "Kv counts only below" in message(found, "ka-assumed")


@pytest.mark.parametrize("method", STEADY)
def test_a_sealed_layer_is_the_barrier(method):
    sealed = solved(UNIFORM, layers=[(0.8, 3), (0, 1), (9, 5)], method=method)
    assert sealed.spacing == approx(solved(UNIFORM, method=method).spacing)
    assert "is sealed" in message(sealed, "tight-layer")
