import io
import re

import pytest
from openpyxl import load_workbook

from kfield.cli.app import run
from kfield.design.calculators.drain_criteria import CRITERIA
from kfield.fielddata import SCENARIO_SETTINGS
from kfield.flow.drains.methods import METHODS
from kfield.flow.wells.field import SPACING_OVER_REACH
from kfield.report.template import template_bytes
from kfield.units import parse_unit

COLUMNS = {
    "Plots": "plot, spacing, drain depth, drain radius, barrier depth, drain length, "
    "drain elevation, regime, procedure",
    "Drains": "plot, date, discharge, head, water table depth, water table elevation, "
    "entrance head, water table depth at drain, event, exclude",
    "Holes": "hole, method, radius, hole depth, water table depth, barrier depth, interface depth, "
    "reference height, group, texture, x, y",
    "Hole readings": "hole, run, time, level, height",
    "K values": "hole, k, group, texture, x, y",
    "Design": ", ".join(["design", "source", *SCENARIO_SETTINGS]).replace("_", " "),
    "Layers": "design, source, k, thickness, kv",
}


def blank(units="si"):
    return load_workbook(io.BytesIO(template_bytes(units)))


def rules(sheet):
    """Each column's validation, by its name."""
    by_letter = {
        str(rule.sqref).split("2:")[0]: rule for rule in sheet.data_validations.dataValidation
    }
    return {cell.value.split(" (")[0].lower(): by_letter[cell.column_letter] for cell in sheet[1]}


def test_it_has_every_table_and_column_and_is_marked_as_format_1():
    book = blank()
    assert book.sheetnames == ["Instructions", *COLUMNS]
    assert book.custom_doc_props["kfield template format"].value == 1
    for name, columns in COLUMNS.items():
        assert set(rules(book[name])) == set(columns.split(", "))
        assert (book[name].max_row, book[name].freeze_panes) == (1, "B2")


@pytest.mark.parametrize(
    ("units", "expected"),
    [("si", "m cm mm/d m/d d/m s d dS/m"), ("us", "ft in in/d ft/d d/ft s d dS/m")],
)
def test_headers_state_units_that_kfield_knows(units, expected):
    headers = " ".join(cell.value for sheet in blank(units).worksheets[1:] for cell in sheet[1])
    found = set(re.findall(r"\((.+?)\)", headers))
    assert found == set(expected.split())
    assert all(map(parse_unit, found))


def test_the_lists_offer_what_a_design_accepts():
    design = rules(blank()["Design"])
    lists = {
        "method": [*METHODS, "wells", "all"],
        "criterion": CRITERIA,
        "grid": SPACING_OVER_REACH,
    }
    for column, accepted in lists.items():
        assert set(design[column].formula1.strip('"').split(",")) == set(accepted)


def test_every_hint_and_rule_is_within_excels_limits():
    for sheet in blank("us").worksheets[1:]:
        for rule in rules(sheet).values():
            assert 0 < len(rule.promptTitle) <= 32
            assert 0 < len(rule.prompt) <= 255
            assert len(rule.error or "") <= 225
            assert len(rule.formula1 or "") <= 255


def test_plausible_ranges_are_in_the_headers_unit():
    assert rules(blank("us")["Plots"])["barrier depth"].formula1 == (
        'OR(E2="deep",AND(ISNUMBER(E2),E2>=0.328,E2<=492))'
    )


def test_the_command_writes_once_and_never_overwrites(tmp_path, capsys):
    path = tmp_path / "new folder" / "field.xlsx"
    assert run(["template", str(path)]) == 0
    assert f'kfield analyse "{path}"' in capsys.readouterr().out
    assert run(["template", str(path), "--example"]) == 2
    assert "[template-exists]" in capsys.readouterr().err
    assert path.read_bytes() == template_bytes()


def test_the_example_needs_no_name(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert run(["template", "--example"]) == 0
    assert load_workbook("example.xlsx")["Drains"].max_row == 1 + 18 + 19 + 12


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        (["field.csv"], "template-not-xlsx"),
        (["taken/field.xlsx"], "template-not-written"),
        (["field.xlsx", "--units", "imperial"], "bad-value"),
    ],
)
def test_a_wrong_call_is_refused_and_leaves_nothing(arguments, code, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "taken").touch()
    assert run(["template", *arguments]) == 2
    assert f"[{code}]" in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["taken"]
