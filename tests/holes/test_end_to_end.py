"""Simulated surveys, from a workbook through the command."""

import math

import numpy as np
import pytest
from openpyxl import Workbook
from pytest import approx

from benchmarks.hole_simulator import auger_levels, inversed_heights
from tests.holes.support import SECONDS

HOLES = (
    *("Hole", "Method", "Radius (cm)", "Hole depth (cm)", "Water table depth (cm)"),
    *("Barrier depth (cm)", "Interface depth (cm)", "Group", "Texture"),
)
READINGS = ("Hole", "Run", "Time (s)", "Level (cm)")
DRAINS = ("--drain-depth", 1.2, "--drain-radius", 0.05)


@pytest.fixture
def analyse(command):
    def run(sheets, *options):
        book = Workbook()
        book.remove(book.active)
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        book.save("field.xlsx")
        return command("analyse", "field.xlsx", "--json", *options)

    return run


def hole(name, depth=200, water_table=100, interface=None, group=None, texture=None):
    return (name, "auger", 4, depth, water_table, "deep", interface, group, texture)


def readings(name, levels, run=None, seconds=SECONDS):
    pairs = zip(seconds, levels, strict=False)
    return [(name, run, float(time), round(100 * level, 1)) for time, level in pairs]


def by_name(results):
    return {result["name"]: result for result in results}


def noted(result, kind="hole"):
    notes = [note for note in result["notes"] if note["subject_kind"] == kind]
    return {(note["subject"], note["code"]): note["cell"] for note in notes}


def test_the_operators_checks_name_their_cells(analyse):
    sound = auger_levels(0.6, SECONDS)
    dripping, stuck = sound.copy(), sound.copy()
    dripping[0] += 0.015
    stuck[3] = stuck[2]
    slow = SECONDS * 3
    wetting = np.arange(0, 1200, 60)
    heights = inversed_heights(0.6, wetting, excess=3, wetting=80)
    rows = [
        *readings("drips", dripping),
        *readings("sticks", stuck),
        *readings("long", auger_levels(0.6, slow), seconds=slow),
        *readings("deep", auger_levels(0.6, SECONDS[:5], hole_depth=3.5)),
        *readings("dry", 1 - heights, seconds=wetting),
    ]
    holes = [hole("drips"), hole("sticks", texture="dense clay"), hole("long"), hole("deep", 350)]
    holes.append(("dry", "inversed", 4, 100))
    result = analyse({"Holes": [HOLES, *holes], "Readings": [READINGS, *rows]}).json
    assert [each["k"]["value"] for each in result["holes"]] == approx([0.6] * 5, rel=0.03)
    cells = noted(result)
    assert cells.pop(("dry", "hole-not-saturated")).startswith("Readings!D")
    assert cells == {
        ("drips", "hole-dripping"): "Readings!D2",
        ("sticks", "hole-stuck-float"): "Readings!D13",
        ("sticks", "hole-texture-mismatch"): "Holes!A3",
        ("long", "hole-25-percent-rule"): "Readings!D22",
        ("deep", "hole-outside-ernst-range"): "Holes!D5",
    }


def test_bad_holes_are_refused_by_their_cells_and_leave_the_others(analyse):
    levels = auger_levels(0.6, SECONDS)
    rows = readings("A", levels) + readings("B", levels) + readings("C", levels[::-1])
    holes = [hole("A"), hole("B", water_table=210), hole("C")]
    run = analyse({"Holes": [HOLES, *holes], "Readings": [READINGS, *rows]})
    assert run.status == 1
    assert [each["status"] for each in run.json["holes"]] == ["ok", "refused", "refused"]
    assert noted(run.json) == {
        ("B", "hole-impossible-geometry"): "Holes!E3",
        ("C", "hole-wrong-way"): "Readings!D20",
    }
    assert run.json["surveys"][0]["geometric_mean"]["value"] == approx(0.6, rel=0.02)


def test_repeated_runs_are_one_hole(analyse):
    rows = [
        row
        for name, run, k in (("A", 1, 0.4), ("A", 2, 0.6), ("B", 1, 0.2))
        for row in readings(name, auger_levels(k, SECONDS), run)
    ]
    result = analyse({"Holes": [HOLES, hole("A"), hole("B")], "Readings": [READINGS, *rows]}).json
    assert result["holes"][0]["k"]["value"] == approx(math.sqrt(0.24), rel=0.02)
    assert result["surveys"][0]["n"] == 2


def test_a_deepened_hole_gives_two_layers(analyse):
    rows = []
    for run, (depth, seconds) in enumerate(((1.65, SECONDS), (2.4, SECONDS / 5)), 1):
        levels = auger_levels(0.5, seconds, hole_depth=depth, interface_depth=1.8, lower_k=2.0)
        rows += readings("A", levels, run, seconds)
    holes = [hole("A", depth, interface=180) for depth in (165, 240)]
    result = analyse({"Holes": [HOLES, *holes], "Readings": [READINGS, *rows]}).json
    (found,) = result["holes"]
    assert (found["k"]["value"], found["k_lower_layer"]["value"]) == approx((0.5, 2), rel=0.06)
    assert list(by_name(result["surveys"])) == ["all", "all lower layer"]


def test_the_precision_option_sets_the_holes_needed(analyse):
    sheets = {"K values": [("Hole", "K (m/d)"), ("A", 0.25), ("B", 1), ("C", 4)]}
    survey = analyse(sheets, "--precision", "50%").json["surveys"][0]
    # ln 4 / ln 1.5 = 3.419; times t it is 5.79 at n = 33 and at 34, whose roots are 5.74 and 5.83.
    assert (survey["wanted_precision"], survey["holes_needed"]) == (0.5, 34 - 3)


def test_a_design_from_holes_has_limits_and_doubts_what_lies_below_them(analyse):
    ks = {"A": 0.4, "B": 0.5, "C": 0.7}
    rows = [row for name, k in ks.items() for row in readings(name, auger_levels(k, SECONDS))]
    sheets = {"Holes": [HOLES, *map(hole, ks)], "Readings": [READINGS, *rows]}
    result = analyse(sheets, *DRAINS, "--barrier-depth", "deep").json
    spacing = result["designs"][0]["spacing"]
    assert spacing["lower"] < spacing["value"] < spacing["upper"]
    assert ("all", "holes-too-shallow") in noted(result, "design")
    result = analyse(sheets, *DRAINS, "--barrier-depth", 2.2).json
    assert ("all", "holes-too-shallow") not in noted(result, "design")
