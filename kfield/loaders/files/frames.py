"""DataFrames as sheets, so that they are read like any file."""

import numpy as np
import pandas as pd

from kfield.loaders.cells import Column, Kind, Sheet
from kfield.loaders.files.builder import ColumnBuilder


def sheet_from_frame(name: str, frame: pd.DataFrame) -> Sheet:
    """Headers are row 0. An index that is named, or holds dates, becomes a last column."""
    labelled = [(label, frame.iloc[:, i]) for i, label in enumerate(frame.columns)]
    for level, label in enumerate(frame.index.names):
        values = frame.index.get_level_values(level)
        is_dated = isinstance(values, pd.DatetimeIndex | pd.PeriodIndex)
        if (label is not None or is_dated) and label not in frame.columns:
            labelled.append(("date" if label is None else label, pd.Series(values)))
    builder = ColumnBuilder()
    for column, (label, series) in enumerate(labelled):
        builder.add_cell(0, column, " ".join(map(str, label)) if type(label) is tuple else label)
        _add_series(builder, column, series)
    return Sheet(name, name, builder.finish(), is_frame=True)


def _add_series(builder: ColumnBuilder, column: int, series: pd.Series) -> None:
    rows = np.arange(1, len(series) + 1)
    if isinstance(series.dtype, pd.PeriodDtype):
        series = series.dt.to_timestamp()
    if series.dtype.kind == "M":
        kind = Kind.DATE
        series = (series.dt.tz_localize(None) - pd.Timestamp(0).as_unit("s")) / pd.Timedelta(days=1)
    elif series.dtype.kind == "m":
        kind, series = Kind.DURATION, series / pd.Timedelta(days=1)
    elif series.dtype.kind in "iuf":
        kind = Kind.NUMBER
    else:
        present = series.notna().to_numpy()
        builder.add_values(column, rows[present], series.to_numpy(object)[present].tolist())
        return
    numbers = series.to_numpy(float, na_value=np.nan)
    cells = Column(rows, np.full(len(rows), kind, np.uint8), numbers, np.full(len(rows), None))
    builder.add_column(column, cells[np.isfinite(numbers)])
    # An infinite thickness or barrier depth is how Python says "deep".
    builder.add_values(column, rows[numbers == np.inf], ["inf"] * int(np.sum(numbers == np.inf)))
