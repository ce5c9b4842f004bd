"""The template as a user fills it in, and the workbooks in data/ that are made from it."""

import io

import pandas as pd
import pytest
from pytest import approx
from python_calamine import CalamineWorkbook

import kfield
from data import make_simulated_logger, make_simulated_survey
from kfield.figures import hole_readings
from kfield.report.example import EXAMPLE
from kfield.report.template import Contents, template_bytes
from kfield.report.template_tables import TABLES
from tests.figures.studies import DATA, KA, example, readings

FIELD = readings("1-2").assign(discharge=lambda table: table["discharge"] * 1000)
DRAINS = {"spacing": 20, "drain depth": 1.2, "drain radius": 5, "barrier depth": 1.2}
HOLE = {"method": "auger", "radius": 4, "hole depth": 160, "water table depth": 70}
SITE = {"group": "clay", "texture": "loam", "x": 100, "y": 200}
FROM_HOLES = {"source": "clay", "drain depth": 1.2, "barrier depth": 4}
STEADY = {"rate": 7, "head": 0.6}


def drain_rows():
    """The same readings as heads, as depths and as elevations, in three plots."""
    for number, row in enumerate(FIELD.to_dict("records")):
        head = row.pop("head")
        date = pd.Timestamp("2024-03-01") + pd.Timedelta(days=20 * number)
        yield row | {"date": date, "head": head, "entrance head": 0, "exclude": "no"}
        depths = {"water table depth": 1.2 - head, "water table depth at drain": 1.2}
        yield row | depths | {"plot": "depths", "event": f"E{number}"}
        yield row | {"plot": "elevations", "water table elevation": 50 + head}


def hole_rows():
    for seconds in range(0, 70, 10):
        level = 70 + 40 * 0.97 ** (seconds / 10)
        yield {"hole": "H1", "run": "1", "time": seconds, "level": level}
        yield {"hole": "H2", "time": seconds, "height": 160 - level}


EVERY_COLUMN = {
    "Plots": [
        DRAINS | {"plot": "1-2", "drain length": 100, "regime": "recession", "procedure": 2},
        DRAINS | {"plot": "depths", "procedure": "auto"},
        DRAINS | {"plot": "elevations", "drain elevation": 50},
    ],
    "Drains": sorted(drain_rows(), key=lambda row: row["plot"]),
    "Holes": [
        HOLE | SITE | {"hole": "H1", "barrier depth": 400, "reference height": 0},
        HOLE | {"hole": "H2", "barrier depth": 400, "interface depth": 390, "group": "clay"},
    ],
    "Hole readings": sorted(hole_rows(), key=lambda row: row["hole"]),
    "K values": [SITE | {"hole": f"K{k}", "K": k, "x": 100 * k} for k in (0.6, 0.7, 0.9)],
    "Design": [
        {"design": "plot", "source": "1-2", "rate": 7, "water table depth": 0.6},
        {"design": "head", "source": "1-2", "rate": 7, "spacing": 12, "entrance resistance": 0.5},
        FROM_HOLES
        | {"design": "named", "criterion": "dutch-arable", "wet perimeter": 0.4}
        | {"method": "hooghoudt", "equivalent depth": "moody"},
        STEADY
        | {"design": "layered", "Ka": 0.5, "ditch": "0.5m:0.3m:1", "method": "ernst"}
        | {"geometry factor": 2, "no vertical": "yes"},
        FROM_HOLES
        | {"design": "falling", "method": "glover-dumm", "drain radius": 5, "head": 0.4}
        | {"initial head": 0.9, "time": 4, "porosity": 0.05},
        {"design": "wells", "method": "wells", "Ka": 5, "head": 2.5, "well radius": 15}
        | {"grid": "rectangular", "aspect": 1.5, "screen length": 20}
        | {"EC irrigation": 1, "EC drainage": 8, "EC rain": 0.1, "consumptive use": 9, "rain": 1},
    ],
    "Layers": [
        {"design": "layered", "source": "clay", "thickness": 1.5},
        {"design": "layered", "K": 2, "thickness": 3},
        {"design": "wells", "K": 5, "thickness": 40, "Kv": 1},
    ],
}


def analysed(content, folder):
    (folder / "field.xlsx").write_bytes(content)
    return kfield.analyse(folder / "field.xlsx")


def cells(content):
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


@pytest.mark.parametrize("units", ["si", "us"])
def test_every_column_is_read_without_a_word_about_the_form(units, tmp_path):
    for table in TABLES:
        filled = {name for row in EVERY_COLUMN[table.name] for name in row}
        assert filled == {column.name for column in table.columns}
    study = analysed(template_bytes(units, Contents(rows=EVERY_COLUMN)), tmp_path)
    assert [note for note in study.notes if note.level == "error" or not note.subject] == []
    assert [(table.ignored, table.left_out) for table in study.reading] == [((), {})] * len(TABLES)
    by_head, *others = (plot.ka.value for plot in study.plots.values())
    assert by_head == approx(KA, rel=0.05)
    assert others == approx([by_head] * 2, rel=0.01)
    assert study.holes["H2"].k.value == approx(study.holes["H1"].k.value, rel=1e-5)
    assert len(study.designs) == 6


def test_a_deepened_hole_is_entered_as_its_hint_says(tmp_path):
    hole = HOLE | {"hole": "H", "interface depth": 170, "barrier depth": "deep"}
    rows = {
        "Holes": [hole, hole | {"hole depth": 240}],
        "Hole readings": [
            {"hole": "H", "run": run, "time": 10 * step, "level": 70 + 40 * left**step}
            for run, left in (("1", 0.98), ("2", 0.96))
            for step in range(7)
        ],
    }
    study = analysed(template_bytes("si", Contents(rows=rows)), tmp_path)
    assert study.holes["H"].k_lower_layer.value > 0
    assert "both layers" in " ".join(t.get_text() for t in hole_readings(study.holes["H"]).texts)


def test_the_blank_template_asks_for_readings(tmp_path):
    with pytest.raises(kfield.InputError, match="Fill in"):
        analysed(template_bytes(), tmp_path)


@pytest.mark.parametrize("units", ["si", "us"])
def test_the_example_gives_the_books_results(units, command):
    assert command("template", "--example", "--units", units).status == 0
    run = command("analyse", "example.xlsx", "--json")
    assert run.status == 0
    assert [plot["pattern"] for plot in run.json["plots"]] == ["I", "IV", "III"]
    assert run.json["plots"][0]["textbook"]["kb"]["value"] == approx(0.2951, rel=1e-3)
    assert run.json["holes"][0]["textbook"]["k"]["value"] == approx(0.6904, rel=1e-3)
    assert [note for note in run.json["notes"] if not note["subject"]] == []


@pytest.mark.parametrize(
    ("name", "contents"),
    [
        ("ilri-examples", lambda: EXAMPLE),
        ("simulated-logger", make_simulated_logger.contents),
        ("simulated-survey", make_simulated_survey.contents),
    ],
)
def test_a_workbook_in_data_holds_what_its_script_writes(name, contents):
    kept, written = (
        cells((DATA / f"{name}.xlsx").read_bytes()),
        cells(template_bytes("si", contents())),
    )
    assert [sheet for sheet in written if kept[sheet] != written[sheet]] == []


def test_the_simulated_workbooks_give_back_their_truth():
    plots = example("simulated-logger").plots
    assert [plot.pattern for plot in plots.values()] == ["I", "II", "III", "IV"]
    found = (plots["A"].kb_d.value, plots["B"].ka.value, plots["D"].ka_per_head.value)
    assert found == approx((0.55, 0.8, 1.2), rel=0.08)
    truth = {hole: k for ks in make_simulated_survey.true_k().values() for hole, k in ks.items()}
    holes = example("simulated-survey").holes
    assert {name: hole.k.value for name, hole in holes.items()} == approx(truth, rel=0.05)
