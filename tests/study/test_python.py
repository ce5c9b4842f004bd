"""A study as a Python object, saved and loaded."""

import dataclasses
import json
import pickle

import jsonschema
import numpy as np
import pandas as pd
import pytest
from pytest import approx

import kfield
from tests.conftest import ROOT

WORKBOOKS = sorted(path.name for path in (ROOT / "data").glob("*.xlsx"))


@pytest.fixture(scope="module")
def book(book_workbook):
    return kfield.analyse(book_workbook)


@pytest.fixture
def saved(book, tmp_path):
    (path,) = book.write(tmp_path, format="json")
    return path


def test_analysing_prints_and_writes_nothing_and_leaves_a_frame_alone(
    capsys, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    head = np.linspace(0.2, 0.9, 12)
    frame = pd.DataFrame({"q": 2 * np.pi * 0.55 * head / 20**2, "h": head})
    before = frame.copy()
    plot = kfield.analyse({"Drains": frame}, spacing=20).plots["Drains"]
    assert (plot.pattern, plot.kb_d.value) == ("I", approx(0.55, rel=1e-6))
    assert capsys.readouterr() == ("", "")
    assert not list(tmp_path.iterdir())
    pd.testing.assert_frame_equal(frame, before)


def test_results_are_frozen(book):
    with pytest.raises(dataclasses.FrozenInstanceError):
        book.plots["12.3"].kb.value = 1
    with pytest.raises(TypeError):
        book.plots["12.3"] = None


def test_an_unknown_name_lists_the_known_ones(book):
    with pytest.raises(KeyError, match=r"'12\.3', '12\.4', '12\.5'"):
        book.plots[12.3]


def test_results_are_tables(book):
    frame = book.plots.to_frame()
    assert frame.loc["12.3", "textbook.kb.value"] == approx(0.2951, rel=1e-3)
    assert "<table" in book._repr_html_()
    assert "<table" in book.plots["12.3"]._repr_html_()


def test_a_refusal_is_a_value_error_that_crosses_processes():
    with pytest.raises(ValueError, match="absent") as refused:
        kfield.analyse("absent.xlsx")
    assert pickle.loads(pickle.dumps(refused.value)).notes == refused.value.notes


def test_a_study_crosses_processes(book):
    assert pickle.loads(pickle.dumps(book)) == book


@pytest.mark.parametrize("name", WORKBOOKS)
def test_a_saved_study_fits_the_schema_and_loads_whole(name, tmp_path):
    study = kfield.analyse(ROOT / "data" / name)
    (path,) = study.write(tmp_path, format="json")
    jsonschema.validate(json.loads(path.read_text("utf-8")), kfield.json_schema())
    assert kfield.load(path).to_dict() == study.to_dict()


def test_the_schema_rejects_a_wrong_type(book):
    document = book.to_dict()
    document["plots"][0]["kb"]["value"] = "0.3"
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(document, kfield.json_schema())


def test_a_saved_k_feeds_a_new_design(saved):
    design = kfield.load(saved).design("12.3", rate="2mm/d", head=0.5, entrance_resistance=0)
    kb = json.loads(saved.read_text("utf-8"))["plots"][0]["kb"]["value"]
    # Over a deep barrier, d = πL / (8 ln(L / πr)), and q L² = 8 Kb d h.
    spacing = design.spacing.value
    depth = np.pi * spacing / (8 * np.log(spacing / (np.pi * 0.1)))
    assert 8 * kb * depth * 0.5 / spacing**2 == approx(0.002, rel=1e-3)
    assert design.spacing.lower < spacing < design.spacing.upper


@pytest.mark.parametrize(
    ("call", "said"),
    [
        ({"source": "nowhere"}, "nowhere"),
        ({"source": "12.3", "rait": 1}, "rait"),
        ({"source": "12.3", "head": 0.5, "layers": [1]}, "source or K, thickness"),
    ],
)
def test_a_bad_design_raises(book, call, said):
    with pytest.raises(kfield.InputError, match=said):
        book.design(**call)


@pytest.mark.parametrize(
    ("damage", "said"),
    [
        (lambda text: text[:200], "not whole JSON"),
        (lambda text: "[]", "not a kfield report"),
        (lambda text: text.replace('"format": 1', '"format": 2'), "Upgrade kfield"),
        (lambda text: text.replace('"pattern": "I"', '"pattern": "V"'), r"plots\[0\]\.pattern"),
    ],
)
def test_a_damaged_report_is_refused(saved, damage, said):
    saved.write_text(damage(saved.read_text("utf-8")), "utf-8")
    with pytest.raises(kfield.InputError, match=said):
        kfield.load(saved)
