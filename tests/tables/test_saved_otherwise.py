"""Every layout again, typed or saved another way."""

import csv
import datetime as dt

import pytest

from tests.tables.layouts.holes import AUGER
from tests.tables.layouts.one_plot import LAYOUTS
from tests.tables.layouts.plots import GEOMETRY
from tests.tables.support import assert_record, assert_test, read_files

RECORDS = {**LAYOUTS, **GEOMETRY}


def as_typed_in_germany(value):
    if isinstance(value, dt.datetime):
        return f"{value:%d.%m.%Y}"
    return str(value).replace(".", ",") if isinstance(value, float) else value


def as_text_file(cells, folder):
    """With a title, a margin, semicolons and decimal commas."""
    path = folder / "field.csv"
    with path.open("w", newline="", encoding="utf-8-sig") as file:
        rows = [[None, *map(as_typed_in_germany, row)] for row in cells]
        csv.writer(file, delimiter=";").writerows(
            [["Project Polder, drainage study"], [], [], *rows]
        )
    return path


@pytest.mark.parametrize("name", [name for name in RECORDS if isinstance(RECORDS[name], list)])
def test_a_record_as_a_text_file(name, tmp_path):
    assert_record(read_files(as_text_file(RECORDS[name], tmp_path), drain_depth=1.2).plot)


@pytest.mark.parametrize("name", [name for name in AUGER if isinstance(AUGER[name], list)])
def test_a_hole_as_a_text_file(name, tmp_path):
    assert_test(read_files(as_text_file(AUGER[name], tmp_path)).hole)
