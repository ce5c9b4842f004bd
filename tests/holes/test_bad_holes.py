import json
import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.hole_simulator import make_hole, make_run
from kfield.analysis.holes import analyse_holes
from kfield.analysis.surveys import analyse_surveys
from kfield.notes import Place, error
from kfield.options import Options
from tests.holes.support import SECONDS, auger, clean_levels, inversed

LEVELS = clean_levels()
FALLING = np.linspace(0.5, 0.43, 8)
IMPOSSIBLE = "hole-impossible-geometry"
UNREAD = error("bad-value", "Unreadable.", Place("field.xlsx", "Holes!B2"))


@pytest.mark.parametrize(
    ("bad", "code", "cell"),
    [
        (auger(LEVELS, water_table_depth=2.1), IMPOSSIBLE, "Holes!E2"),
        (auger(LEVELS, reference_height=1.2), IMPOSSIBLE, "Holes!E2"),
        (auger(LEVELS, barrier_depth=1.5), IMPOSSIBLE, "Holes!F2"),
        (auger(LEVELS, hole_depth=1.3), IMPOSSIBLE, "Readings!D2"),
        (auger(LEVELS, water_table_depth=1.5), IMPOSSIBLE, "Readings!D2"),
        (auger(LEVELS, radius=4.0), "hole-implausible", "Holes!C2"),
        (auger(LEVELS, radius=0.0), "hole-implausible", "Holes!C2"),
        (auger(LEVELS, SECONDS / 86400), "hole-implausible", "Readings!D2"),
        (auger(LEVELS, hole_depth=200.0), "hole-outside-table", "Holes!D2"),
        (auger([1.4, 1.0], [0, 600]), "hole-outside-table", "Readings!D3"),
        (auger(LEVELS, water_table_depth=None), "hole-missing-value", "Holes!E2"),
        (auger(LEVELS[::-1]), "hole-wrong-way", "Readings!D3"),
        (auger([1.400, 1.401, 1.403], [0, 10, 20]), "hole-wrong-way", "Readings!D3"),
        (auger(np.tile(LEVELS[:4], 2)), "hole-wrong-way", "Readings!D6"),
        (auger(LEVELS[:1], [0]), "hole-too-few-readings", "Readings!D2"),
        (auger(LEVELS, SECONDS * 0), "hole-too-few-readings", "Readings!D2"),
        (make_hole("auger"), "hole-too-few-readings", "Holes!A2"),
        (replace(auger(LEVELS[::-1]), method=None), "hole-method-unknown", "Readings!D3"),
        (replace(auger(LEVELS), refusal=UNREAD), "bad-value", "Holes!B2"),
        (inversed(SECONDS, FALLING[::-1]), "hole-wrong-way", "Readings!D4"),
        (inversed(SECONDS, FALLING, hole_depth=0.4), IMPOSSIBLE, "Readings!D2"),
        (inversed(SECONDS, FALLING, water_table_depth=0.7), IMPOSSIBLE, "Holes!E2"),
    ],
)
def test_a_bad_hole_is_refused_by_its_cell_and_leaves_the_others(bad, code, cell):
    holes, notes = analyse_holes([bad, replace(auger(LEVELS), name="B")], [], Options())
    assert [(hole.status, hole.k is None) for hole in holes] == [("refused", True), ("ok", False)]
    assert [(n.level, n.code, n.cell, n.subject) for n in notes] == [("error", code, cell, "A")]
    assert analyse_surveys(holes, Options())[0][0].n == 1


def test_each_of_many_bad_holes_keeps_its_own_note():
    holes = [replace(auger(LEVELS[::-1]), name=f"H{i}") for i in range(500)]
    _, notes = analyse_holes(holes, [], Options())
    assert [(note.subject, note.cell) for note in notes] == [(h.name, "Readings!D3") for h in holes]


@st.composite
def odd_runs(draw):
    def usually(*odd):
        return draw(st.sampled_from([odd[0]] * 12 + list(odd)))

    moves = st.sampled_from([0, 0, 0.001, 0.01, 0.01, 0.01, 0.03, -0.001, -0.03, 0.2])
    steps = draw(st.lists(st.tuples(st.sampled_from([0, 5, 10, 10, 600]), moves), max_size=14))
    seconds, moved = np.cumsum(np.reshape(steps, (-1, 2)), axis=0).T
    return make_run(
        seconds,
        usually(0.9, 0.0, 1.2, math.nan) + draw(st.sampled_from([-1, 1])) * moved,
        draw(st.sampled_from(["level", "height"])),
        radius=usually(0.04, None, -1.0, 0.005, 1.0),
        hole_depth=draw(st.sampled_from([1.0, 1.2, 2.0, 2.0, None])),
        water_table_depth=draw(st.sampled_from([None, 0.5, 0.5, 0.89])),
        barrier_depth=usually(None, 2.0, math.inf),
        interface_depth=draw(st.sampled_from([None, 1.2, 1.2, 1.99])),
    )


@settings(max_examples=400)
@given(st.sampled_from(["auger", "inversed", None]), st.lists(odd_runs(), max_size=2))
def test_any_hole_gives_a_sound_k_or_a_refusal(method, runs):
    (hole,), notes = analyse_holes([make_hole(method, *runs)], [], Options())
    analyse_surveys([hole], Options())
    assert (hole.status == "refused") == any(note.level == "error" for note in notes)
    for k in filter(None, (hole.k, hole.k_lower_layer, hole.textbook.k)):
        json.dumps(vars(k), allow_nan=False)
        assert k.value >= 0
        assert k.lower is None or 0 <= k.lower <= k.value <= k.upper
