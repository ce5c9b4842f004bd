"""`kfield analyse`: what goes where, and the exit status."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from pytest import approx

import kfield

GEOMETRY = ("--spacing", "20", "--drain-depth", "1.2")
HEADS = (0.25, 0.32, 0.41, 0.48, 0.55, 0.63, 0.72, 0.8)


def readings(plot="A", heads=HEADS):
    """Simulated without noise: pattern II with Ka = 0.8 m/d at a spacing of 20 m."""
    return "".join(f"{plot},{1000 * 3.449 * 0.8 * h**2 / 400:.5f},{h}\n" for h in heads)


def field(*plots):
    Path("field.csv").write_text("Plot,Discharge (mm/d),Head (m)\n" + "".join(plots))
    return "field.csv"


def process(*arguments, **environment):
    return subprocess.run(
        [sys.executable, "-m", "kfield", *map(str, arguments)],
        capture_output=True,
        env=os.environ | environment,
    )


def test_the_main_job_prints_a_summary_and_writes_the_report(command, book_workbook):
    run = command("analyse", book_workbook)
    assert run.status == 0
    assert "Plot 12.3   pattern I, flow below the drains   18 of 18 readings" in run.out
    written = sorted(path.name for path in Path("reports/ilri-examples").iterdir())
    assert written == ["report.html", "report.json", "report.xlsx"]


def test_the_spacing_follows_from_the_fitted_k(command):
    result = command("analyze", field(readings()), *GEOMETRY, "--json").json
    assert result["plots"][0]["ka"]["value"] == approx(0.8, rel=1e-3)
    # The default criterion is 7 mm/d with the water table 0.5 m deep: L² = 4 Ka h² / q.
    expected = (4 * 0.8 * 0.7**2 / 0.007) ** 0.5
    assert result["designs"][0]["spacing"]["value"] == approx(expected, rel=1e-3)


def test_json_is_the_python_result_and_writes_only_when_asked(command, book_workbook):
    printed = command("analyse", book_workbook, "--json").json
    assert printed == kfield.analyse(book_workbook).to_dict()
    assert not list(Path().iterdir())
    command("analyse", book_workbook, "--json", "-o", "out", "--format", "json", "--units", "us")
    assert json.loads(Path("out/report.json").read_text("utf-8")) == printed


def test_a_bad_plot_gives_status_1_and_leaves_the_others(command):
    run = command("analyse", field(readings("A"), readings("B", [0.5])), *GEOMETRY, "--json")
    assert run.status == 1
    assert [plot["status"] for plot in run.json["plots"]] == ["ok", "refused"]
    (refusal,) = [note for note in run.json["notes"] if note["level"] == "error"]
    assert (refusal["subject"], refusal["file"]) == ("B", "field.csv")


@pytest.mark.parametrize("calculator", ["spacing", "wells", "leaching"])
def test_a_calculators_refusal_keeps_the_shape_of_its_json(command, calculator):
    run = command(calculator, "--json")
    assert (run.status, run.json["results"], run.json["notes"][0]["level"]) == (2, [], "error")


def test_a_crowd_of_alike_notes_is_folded_in_the_terminal(command):
    short = (readings(f"B{number}", [0.5]) for number in range(50))
    run = command("analyse", field(readings("A"), *short), *GEOMETRY, "--format", "json")
    errors = [line for line in run.err.splitlines() if line.startswith("error:")]
    assert len(errors) == 20
    assert "30 more like this" in errors[-1]


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["absent.xlsx"], "absent.xlsx"),
        (["field.csv"], "--spacing"),
        (["field.csv", *GEOMETRY, "--design-rate", "7"], "7mm/d"),
        (["field.csv", *GEOMETRY, "--format", "docx"], "--format"),
        (["field.csv", "--spasing", "20"], "--spasing"),
        ([], "FILE"),
    ],
)
def test_a_refusal_gives_status_2_and_its_notes_alone(command, arguments, said):
    field(readings())
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("KFIELD_DEBUG")
        plain, as_json = command("analyse", *arguments), command("analyse", *arguments, "--json")
    assert (plain.status, plain.out, as_json.status) == (2, "", 2)
    assert said in plain.err
    assert "internal-error" not in plain.err
    assert list(as_json.json) == ["format", "notes"]
    assert not Path("reports").exists()


def test_a_bare_number_beside_us_units_is_warned_of(command):
    run = command(
        "analyse", field(readings()), "--spacing", "60ft", "--drain-depth", "4", "--units=us"
    )
    assert "Check --drain-depth;" in run.err


def test_a_fault_of_its_own_shows_no_traceback(command, monkeypatch):
    monkeypatch.delenv("KFIELD_DEBUG")
    monkeypatch.setattr("kfield.study.make_designs", lambda *_: 1 / 0)
    run = command("analyse", field(readings()), *GEOMETRY)
    assert run.status == 2
    assert "ZeroDivisionError" in run.err
    assert "Traceback" not in run.err


def test_a_higher_confidence_widens_the_limits_only(command, book_workbook):
    low, high = (
        command("analyse", book_workbook, "--json", "--confidence", level).json["plots"][0]
        for level in ("90", "99%")
    )
    assert high["kb"]["value"] == low["kb"]["value"]
    widths = [
        plot["textbook"]["kb"]["upper"] - plot["textbook"]["kb"]["lower"] for plot in (low, high)
    ]
    assert widths[1] / widths[0] == approx(2.898 / 1.740, rel=1e-3)  # Student's t, 17 df


def test_two_processes_give_the_same_bytes(book_workbook):
    first, second = (
        process("analyse", book_workbook, "--json", PYTHONHASHSEED=seed) for seed in "12"
    )
    assert (first.returncode, first.stderr) == (0, b"")
    assert first.stdout == second.stdout


def test_a_narrow_code_page_does_not_stop_the_summary(book_workbook, tmp_path):
    run = process(
        "analyse", book_workbook, "-o", tmp_path, "--format", "json", PYTHONIOENCODING="ascii"
    )
    assert run.returncode == 0
    assert b"Plot 12.4" in run.stdout


def test_help_loads_no_numerical_library():
    run = process("--help", PYTHONPROFILEIMPORTTIME="1")
    imported = {line.rpartition(b"|")[2].strip() for line in run.stderr.splitlines()}
    assert b"typer" in imported
    assert not imported & {b"numpy", b"pandas", b"scipy", b"matplotlib", b"openpyxl"}
    assert b"analyse" in run.stdout


def test_the_version(command):
    assert command("--version").out == f"kfield {kfield.__version__}\n"
