import pytest

from kfield.notes import Place, error, info, warning
from kfield.report.sentences import in_units, sentence_in_units


@pytest.mark.parametrize(
    ("metric", "us"),
    [
        ("A head of 0.3048 m.", "A head of 1 ft."),
        ("25.4 mm/d with drains 1.2 m deep", "1 in/d with drains 3.94 ft deep"),
        ("Ka is 3.048 m/d, Kb·d 0.0929 m²/d", "Ka is 10 ft/d, Kb·d 1 ft²/d"),
        ("heads of 0.3048 to 3.048 m", "heads of 1 to 10 ft"),
        ("between 3 and 6 m", "between 9.84 and 19.7 ft"),
        ("row 4 and 3.048 m", "row 4 and 10 ft"),
        ("3.048 m/d (0.3048 to 30.48)", "10 ft/d (1 to 100)"),
        ("an offset of -0.3048 m", "an offset of -1 ft"),
        ("10 d/m, 2.54 cm, 545.1 m³/d", "3.05 d/ft, 1 in, 100 gpm"),
        ("wells 1,524 m apart", "wells 5000 ft apart"),
    ],
)
def test_each_metric_quantity_becomes_its_us_value(metric, us):
    assert sentence_in_units(metric, "us") == us
    assert sentence_in_units(metric, "si") == metric


@pytest.mark.parametrize(
    "sentence",
    ['Plot "20 m" is dry.', "Pass --spacing 20m.", "Wait 3 min for 2 more", "3 m/s, or 0.2 1/d"],
)
def test_the_users_text_and_other_units_are_left_alone(sentence):
    assert sentence_in_units(sentence, "us") == sentence


def test_a_value_that_may_have_been_typed_stays_beside_its_us_value():
    message = "A head of 3.048 m."
    notes = [info("a", message), warning("b", message, Place("f", "S!B2")), error("c", message)]
    notes.append(notes[1].about("plot", "A"))
    assert [note.message for note in in_units(notes, "us")] == [
        "A head of 10 ft.",
        "A head of 3.048 m (10 ft).",
        "A head of 3.048 m (10 ft).",
        "A head of 10 ft.",
    ]
