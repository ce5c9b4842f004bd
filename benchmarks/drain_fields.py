"""Simulated drained fields of known K. Nothing here comes from kfield."""

import numpy as np
import pandas as pd
from scipy.optimize import brentq
from scipy.signal import lfilter

SPACING = 20.0
POROSITY = 0.05
TRUTHS = {
    "I": {"kb_d": 0.55},
    "II": {"ka": 0.8},
    "III": {"ka": 0.8, "kb_d": 0.2},
    "IV": {"ka_per_head": 1.2},
}
START = pd.Timestamp("2020-01-01")


def recession_flow(truth, h, he=0.0):
    """q L² = 2π Kb·d (h − he) + 3.449 Ka (h² − he²) + 3.594 λ (h³ − he³)."""
    return (
        2 * np.pi * truth.get("kb_d", 0) * (h - he)
        + 3.449 * truth.get("ka", 0) * (h**2 - he**2)
        + 3.594 * truth.get("ka_per_head", 0) * (h**3 - he**3)
    ) / SPACING**2


def potential(truth, h):
    """The transmissivity integrated over the head. In pattern IV, K is 3λz at height z."""
    above = truth.get("ka", 0) + truth.get("ka_per_head", 0) * h
    return (truth.get("kb_d", 0) + above * h / 2) * h


def true_spacing(truth, rate, head, resistance=0.0):
    """The steady spacing, with Kb·d held and an entrance head of E q L."""

    def surplus(spacing):
        entrance_head = resistance * rate * spacing
        return 8 * (potential(truth, head) - potential(truth, entrance_head)) - rate * spacing**2

    return brentq(surplus, 0, 1000)


def log_normal(rng, sigma, size):
    return np.exp(rng.normal(-(sigma**2) / 2, sigma, size))


def heavy_tailed(rng, sigma, size):
    """Student's t on 4 degrees of freedom, about 1."""
    return 1 + sigma / np.sqrt(2) * rng.standard_t(4, size)


def skewed(rng, sigma, size):
    """An exponential distribution, shifted to a mean of 1."""
    return 1 + sigma * (rng.exponential(1, size) - 1)


def hand_readings(rng, truth, n, scatter=log_normal, head_error=0.01, flow_error=0.0):
    """Undated readings at heads of 0.2 to 0.9 m, with 15% of scatter in q."""
    h = rng.uniform(0.2, 0.9, n)
    q = recession_flow(truth, h) * scatter(rng, 0.15, n) + rng.normal(0, flow_error, n)
    return pd.DataFrame({"discharge": q, "head": h + rng.normal(0, head_error, n)})


def resisted_readings(rng, truth, n, resistance):
    """Hand readings from drains with an entrance head of E q L, read to 1 cm like the head."""
    h, he = rng.uniform(0.2, 0.9, n), 0.0
    for _ in range(40):
        he = (he + resistance * SPACING * recession_flow(truth, h, he)) / 2
    q = recession_flow(truth, h, he) * log_normal(rng, 0.15, n)
    h, he = h + rng.normal(0, 0.01, n), he + rng.normal(0, 0.01, n)
    return pd.DataFrame({"discharge": q, "head": h, "entrance head": he})


def dated_visits(rng, truth, events=6, days=4):
    """A reading on each of the first days after rain. q has a factor per event and one per day."""
    event, day = np.divmod(np.arange(events * days), days)
    peak, decay = rng.uniform(0.6, 0.95, events), rng.uniform(2.3, 3.1, events)
    h = peak[event] * np.exp(-day / decay[event])
    q = (
        recession_flow(truth, h)
        * log_normal(rng, 0.1, events)[event]
        * log_normal(rng, 0.1, len(h))
    )
    return _log(24 * (14 * event + day), q, h + rng.normal(0, 0.01, len(h)))


def logger_record(rng, truth, events=12, step=1.0, head_error=0.002, diurnal=0.0):
    """Events that rise for 5 hours, with 1.6 times the flow, and fall for 90. `step` is in hours.

    q has one factor per event (σ = 0.10) and one per hour (σ = 0.05, lag-one correlation 0.9).
    """
    hours = np.arange(1, int(95 * events / step + 1e-9) + 1) * step
    event = np.ceil(hours / 95 - 1e-9).astype(int) - 1
    since = hours - 95 * event
    peak, decay = rng.uniform(0.6, 0.95, events), rng.uniform(55, 75, events)
    low = np.concatenate([[0.2], (peak * np.exp(-90 / decay))[:-1]])
    rising = since <= 5
    h = np.where(
        rising,
        low[event] + (peak - low)[event] * since / 5,
        peak[event] * np.exp(-(since - 5) / decay[event]),
    )
    q = recession_flow(truth, h) * np.where(rising, 1.6, 1) * _shared_errors(rng, event, step)
    h = h + rng.normal(0, head_error, len(h)) + diurnal * np.sin(2 * np.pi * hours / 24)
    return _log(hours, q, h)


def storms(rng, hours):
    """Rain in m/d for each hour: 10 to 25 mm in 3 to 10 hours, and then 3 to 7 dry days."""
    rain, start = np.zeros(hours), 0
    while start < hours:
        duration = rng.integers(3, 11)
        rain[start : start + duration] = rng.uniform(0.01, 0.025) / duration * 24
        start += duration + rng.integers(72, 169)
    return rain


def showers(rng, hours):
    """Three days in ten are wet from end to end, with an exponential depth of mean 8 mm."""
    days = hours // 24
    return np.repeat(rng.exponential(0.008, days) * (rng.random(days) < 0.3), 24)


def boussinesq_records(rng, truth, fields, days=60, weather=storms, noisy=False, cells=20):
    """Hourly logs of μ ∂h/∂t = ∂/∂x(T ∂h/∂x) + R between ideal drains, by finite volumes.

    The flow is what leaves the last cell, so no recession coefficient enters.
    """
    hours = np.arange(1, 24 * days + 1)
    rain = np.array([weather(rng, len(hours)) for _ in range(fields)]).T
    event = np.cumsum(np.diff(1 * (rain > 0), axis=0, prepend=1) > 0, axis=0)
    width = SPACING / 2 / cells
    # The start is the steady water table that stands 0.3 m high, whose potential is a parabola.
    x, levels = (np.arange(cells) + 0.5) / cells, np.linspace(0, 0.3, 300)
    start = np.interp(potential(truth, 0.3) * x * (2 - x), potential(truth, levels), levels)
    h = np.tile(start[:, None], fields)
    heads, flows = np.empty_like(rain), np.empty_like(rain)
    towards_drain = np.zeros((cells + 1, fields))
    for hour, recharge in enumerate(rain):
        top = h.max() + recharge.max() / 24 / POROSITY
        transmissivity = (potential(truth, top + 1e-6) - potential(truth, top)) / 1e-6
        steps = int(transmissivity / POROSITY / width**2 / 24 / 0.3) + 1  # explicit, so short
        for _ in range(steps):
            phi = potential(truth, h)
            towards_drain[0], towards_drain[1:-1] = 2 * phi[0], phi[1:] - phi[:-1]
            h += (np.diff(towards_drain, axis=0) / width**2 + recharge) / POROSITY / 24 / steps
        heads[hour], flows[hour] = h[-1], 4 * potential(truth, h[0]) / width / SPACING
    records = []
    for q, head, numbers in zip(flows.T, heads.T, event.T, strict=True):
        if noisy:
            q, head = q * _shared_errors(rng, numbers, 1), head + rng.normal(0, 0.002, len(head))
        records.append(_log(hours, q, head))
    return records


def _shared_errors(rng, event, step):
    memory = 0.9**step
    shocks = rng.normal(0, 0.05, len(event))
    shocks[1:] *= np.sqrt(1 - memory**2)
    hourly = np.exp(lfilter([1], [1, -memory], shocks) - 0.05**2 / 2)
    return hourly * log_normal(rng, 0.1, event[-1] + 1)[event]


def _log(hours, q, h):
    date = START + pd.to_timedelta(np.round(hours * 3600), unit="s")
    return pd.DataFrame({"date": date, "discharge": q, "head": h})
