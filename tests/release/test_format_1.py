"""What users stored with format 1 opens whole. The files in format-1/ are never regenerated."""

import json
from pathlib import Path

import pytest
from pytest import approx

import kfield

FOLDER = Path(__file__).with_name("format-1")
STORED = json.loads((FOLDER / "report.json").read_text("utf-8"))


def lost(stored, now, path="report"):
    """The paths of the stored values that are not in `now`. New keys are allowed."""
    if isinstance(stored, dict) and isinstance(now, dict):
        pairs = [(key, value, now.get(key, ...)) for key, value in stored.items()]
    elif isinstance(stored, list) and isinstance(now, list) and len(stored) == len(now):
        pairs = zip(range(len(stored)), stored, now, strict=True)
    else:
        return [] if stored == now else [path]
    return [each for key, old, new in pairs for each in lost(old, new, f"{path}.{key}")]


@pytest.fixture(scope="module")
def loaded():
    return kfield.load(FOLDER / "report.json")


def test_the_report_loads_whole(loaded):
    assert not lost(STORED, loaded.to_dict())


def test_the_report_still_designs_and_is_written_again(loaded, tmp_path):
    # This plot was simulated with Ka = 0.8 m/d on the barrier, where L² = 4 Ka h² / q.
    spacing = loaded.design("1-2", rate=0.007, head=0.6, entrance_resistance=0).spacing
    assert spacing.value == approx((4 * 0.8 * 0.6**2 / 0.007) ** 0.5, rel=0.03)
    assert all(path.stat().st_size for path in loaded.write(tmp_path))


def test_the_filled_in_template_is_read_as_it_was():
    now = kfield.analyse(FOLDER / "field.xlsx").to_dict()

    def as_read(report):
        return {
            "tables": [
                {
                    "table": table["table"],
                    "rows": table["rows"],
                    "columns": [[c["role"], c["cells"], c["unit"]] for c in table["columns"]],
                }
                for table in report["reading"]
            ],
            "plots": [[p["name"], p["geometry"], p["rows"]["read"]] for p in report["plots"]],
            "holes": [[h["name"], h["method"], h["group"], h["x"]] for h in report["holes"]],
            "designs": [[d["name"], d["source"], d["status"]] for d in report["designs"]],
        }

    assert not lost(as_read(STORED), as_read(now))
    assert not [note for note in now["notes"] if note["level"] == "error"]
