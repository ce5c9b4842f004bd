"""The tables behind a plot's result, for its figures and the workbook."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from kfield.analysis.drains.drift import History
from kfield.analysis.drains.readings import Array, Ledger, Readings
from kfield.analysis.drains.selection import Selection
from kfield.analysis.drains.weighted import unit_flow
from kfield.estimate import t_quantile
from kfield.fielddata import PlotData
from kfield.results.plots import Fit, Plot, PlotWorking

_CURVE_POINTS = 50
_NO_HISTORY = History(np.empty(0), np.empty(0), np.empty(0, dtype=np.intp), np.empty(0))


@dataclass(frozen=True)
class RowResults:
    """What the fits give for each used row, and for each event."""

    fitted: Array | None = None
    textbook_k: Array | None = None
    history: History = _NO_HISTORY


def working(
    data: PlotData,
    readings: Readings,
    ledger: Ledger,
    selection: Selection,
    plot: Plot,
    results: RowResults,
    confidence: float,
) -> PlotWorking:
    events = results.history
    return PlotWorking(
        _rows(data, readings, ledger, selection.used, results),
        _curve(plot, selection.used, confidence),
        pd.DataFrame(
            {
                "start": _moments(events.start),
                "end": _moments(events.end),
                "n": events.rows,
                "ratio": events.ratio,
            },
            copy=False,
        ),
        data.locate,
        selection.is_log,
        data.has_entrance_head,
        confidence,
    )


def _rows(
    data: PlotData, readings: Readings, ledger: Ledger, used: Readings, results: RowResults
) -> pd.DataFrame:
    def spread(values: Array | None) -> Array:
        column = np.full(len(readings), np.nan)
        if values is not None:
            column[used.row] = values
        return column

    event = np.full(len(readings), -1)
    event[used.row] = used.event
    intensity = readings.q / np.where(readings.h_prime > 0, readings.h_prime, np.nan)
    fitted = spread(results.fitted) / readings.h_prime
    columns = {
        "time": data.readings["time"].to_numpy(),
        "q": readings.q,
        "h": readings.h,
        "he": readings.he,
        "h_prime": readings.h_prime,
        "h_star": readings.h_star,
        "intensity": intensity,
        "used": ledger.kept,
        "reason": pd.Categorical.from_codes(ledger.codes, ledger.reasons, validate=False),
        "event": event,
        "fitted": fitted,
        "residual": np.log(intensity / fitted),
        "textbook_k": spread(results.textbook_k),
        "q_at": data.readings["q_at"].to_numpy(),
    }
    return pd.DataFrame(columns, copy=False)


def _curve(plot: Plot, used: Readings, confidence: float) -> pd.DataFrame:
    table = np.empty((0, 4))
    if plot.fit and plot.geometry.spacing:
        h_star = np.linspace(used.h_star.min(), used.h_star.max(), _CURVE_POINTS)
        # Pattern IV's q/h′ depends a little on he too, so follow the plot's own he.
        he = h_star * np.clip(used.he.sum() / used.h_star.sum(), -0.4, 0.4)
        h = h_star - he
        terms = np.array(
            [
                unit_flow(name, h, he, plot.geometry.spacing, plot.regime)
                for name in plot.fit.parameters
            ]
        ) / (h - he)
        value = np.array(list(plot.fit.parameters.values())) @ terms
        factor = _band(plot.fit, terms / value, confidence)
        table = np.column_stack([h_star, value, value / factor, value * factor])
    return pd.DataFrame(table, columns=["h_star", "value", "lower", "upper"])


def _band(fit: Fit, gradient: Array, confidence: float) -> Array:
    """The factor either way of the curve's limits."""
    if fit.covariance is None:
        return np.full(gradient.shape[1], np.nan)
    variance = np.maximum(((np.array(fit.covariance) @ gradient) * gradient).sum(axis=0), 0)
    return np.asarray(np.exp(np.minimum(t_quantile(confidence, fit.df) * np.sqrt(variance), 50)))


def _moments(days: Array) -> object:
    return np.round(days * 86400).astype("datetime64[s]")
