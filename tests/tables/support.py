"""Small known data sets, and ways to read rows of cells as the loaders do."""

import datetime as dt
from dataclasses import dataclass

import numpy as np
from openpyxl import Workbook
from pytest import approx

from kfield.fielddata import FieldData
from kfield.loaders.cells import Sheet
from kfield.loaders.files.builder import ColumnBuilder
from kfield.loaders.sources import read_sources
from kfield.loaders.tidy import tidy
from kfield.options import read_options

# A drain's record: dates, discharge in mm/d, head in m. The drains lie 1.2 m deep.
DATES = [dt.datetime(2021, 1, 9) + dt.timedelta(days=day) for day in range(10)]
Q = [6.12, 5.03, 4.27, 3.35, 2.81, 2.24, 1.76, 1.32, 1.05, 0.73]
H = [0.87, 0.79, 0.72, 0.64, 0.58, 0.52, 0.46, 0.41, 0.36, 0.31]
DEPTH_CM = [round(120 - 100 * head) for head in H]
HEADERS = ["Date", "Discharge (mm/d)", "Head (m)"]

# ILRI 16, Table 12.4: an auger hole of radius 4 cm, 240 cm deep, with the water table at 114 cm.
SECONDS = [0, 10, 20, 30, 40, 50]
LEVELS = [145.2, 144.0, 142.8, 141.7, 140.6, 139.6]
# Table 12.5: an inversed hole of radius 4 cm, 90 cm deep.
FALL_SECONDS = [0, 140, 300, 500, 650, 900]
FALL_LEVELS = [71, 72, 73, 74, 75, 76]


def rows(*columns):
    """Columns as rows. A single value fills its column."""
    count = max(len(column) for column in columns if isinstance(column, list | range))
    filled = [c if isinstance(c, list | range) else [c] * count for c in columns]
    return [list(row) for row in zip(*filled, strict=True)]


def times(values, factor):
    return [round(value * factor, 9) for value in values]


def clean():
    return [HEADERS, *rows(DATES, Q, H)]


def beside(*tables, gap=1):
    """Tables side by side."""
    widths = [max(map(len, table)) + gap for table in tables]
    return [
        [
            cell
            for table, width in zip(tables, widths, strict=True)
            for cell in [*(table[row] if row < len(table) else []), *[None] * width][:width]
        ]
        for row in range(max(map(len, tables)))
    ]


@dataclass
class Result:
    data: FieldData
    tables: list
    notes: list

    @property
    def plot(self):
        (plot,) = self.data.plots
        return plot

    @property
    def plots(self):
        return {plot.name: plot for plot in self.data.plots}

    @property
    def hole(self):
        (hole,) = self.data.holes
        return hole

    @property
    def holes(self):
        return {hole.name: hole for hole in self.data.holes}

    @property
    def warnings(self):
        return [note.code for note in self.notes if note.level == "warning"]

    def note(self, code):
        (note,) = [note for note in self.notes if note.code == code]
        return note


def sheet(name, cells, **details):
    """A sheet of book.xlsx, or of another file if it is called "FILE:SHEET"."""
    builder = ColumnBuilder()
    for row, values in enumerate(cells):
        for column, value in enumerate(values):
            builder.add_cell(row, column, value)
    file, _, name = name.rpartition(":")
    return Sheet(file or "book.xlsx", name, builder.finish(), **details)


def read(book, **options):
    """Read one sheet's rows, or sheets by name."""
    named = book if isinstance(book, dict) else {"Sheet1": book}
    sheets = [s if isinstance(s, Sheet) else sheet(name, s) for name, s in named.items()]
    return Result(*tidy(sheets, read_options(**options)))


def read_files(*sources, **options):
    return Result(*tidy(read_sources(sources).sheets, read_options(**options)))


def save(path, book):
    workbook = Workbook()
    workbook.remove(workbook.active)
    for name, cells in book.items():
        worksheet = workbook.create_sheet(name)
        for row in cells:
            worksheet.append(row)
    workbook.save(path)
    return path


def assert_record(plot, q=Q, h=H, dates=DATES):
    """The plot holds these readings, in mm/d and m."""
    assert plot.refusal is None, str(plot.refusal)
    assert list(plot.readings["q"] * 1000) == approx(q, rel=1e-6)
    assert list(plot.readings["h"]) == approx(h, rel=1e-6)
    if dates:
        assert list(plot.readings["time"]) == dates


def assert_test(hole, seconds=SECONDS, levels=LEVELS, geometry=(0.04, 2.4, 1.14), run=0):
    """The hole's run holds these depths to water, in cm, however they were measured."""
    assert hole.refusal is None, str(hole.refusal)
    run = hole.runs[run]
    assert (run.radius, run.hole_depth, run.water_table_depth) == approx(geometry)
    depths = run.water if run.measured == "level" else run.hole_depth - run.water
    assert depths * 100 == approx(np.array(levels), rel=1e-6)
    assert run.time * 86400 == approx(np.array(seconds), rel=1e-6)


def assert_fall(hole, run=0):
    assert_test(hole, FALL_SECONDS, FALL_LEVELS, (0.04, 0.9, None), run)


def split(names):
    """The names in a list with "|" between them."""
    return [name.strip() for name in names.split("|")]
