"""The error of every drain method, and of the well equations, against finite elements.

Run `python -m benchmarks.accuracy`; it takes about a minute. The model finds the head for drains
of radius 0.1 m, and each method is asked what spacing gives that head.
"""

import math
import sys
from pathlib import Path
from typing import NamedTuple

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from benchmarks import well_accuracy
from benchmarks.drain_model import model_fall, model_head
from kfield import InputError, solve_drains

RATE, RADIUS, POROSITY = 0.007, 0.1, 0.05
# Kirkham's formula is that of Toksöz and Kirkham for one layer, so they share a column.
STEADY = ("hooghoudt", "ernst", "ernst-1976", "ernst-1976-simple", "wu-chieng", "toksoz-kirkham")


class Soil(NamedTuple):
    """Each spacing gives a head of 0.5 to 0.7 m."""

    ka: float
    layers: list[tuple[float, ...]]
    spacing: float

    @property
    def model_layers(self):
        return [(k, thickness, kv[0] if kv else k) for k, thickness, *kv in self.layers]


SOILS = {
    "Drains on the barrier": Soil(1, [], 15),
    "Uniform, shallow": Soil(1, [(1, 0.5)], 22),
    "Uniform": Soil(1, [(1, 3)], 40),
    "Uniform, deep": Soil(1, [(1, math.inf)], 50),
    "Uniform clay": Soil(0.05, [(0.05, 3)], 6),
    "Anisotropic": Soil(1, [(1, 4, 0.1)], 30),
    "Sand on clay": Soil(2, [(0.1, 3)], 24),
    "Clay on sand": Soil(0.03, [(2, 3)], 50),
    "Wu and Chieng's example": Soil(0.5, [(1, 1.5), (0.5, 3)], 38),
    "Tighter layer below": Soil(1, [(1, 2), (0.1, 10)], 40),
    "Aquifer below": Soil(1, [(1, 2), (10, 10)], 80),
    "Aquifer below L/4": Soil(0.5, [(0.5, 8), (20, 20)], 30),
    "Clay lens over an aquifer": Soil(1, [(1, 1), (0.02, 0.5), (5, 5)], 40),
    "Thick clay over an aquifer": Soil(1, [(2, 2), (0.01, 3), (5, 5)], 53),
    "Drains in a clay lens": Soil(1, [(0.05, 0.5), (3, 3)], 20),
}


class Miss(NamedTuple):
    """`error` is a fraction of the model's spacing; a positive one is on the unsafe side."""

    method: str
    error: float
    warned: bool

    def __str__(self):
        return f"{round(self.error, 3) + 0.0:+.1%}{' !' * self.warned}"


def miss(soil, method, **criterion):
    """One method's error; None where it does not apply."""
    radius = RADIUS if soil.layers else None
    try:
        found = solve_drains(
            ka=soil.ka, layers=soil.layers, drain_radius=radius, method=method, **criterion
        )
    except InputError:
        return None
    warned = any(note.level == "warning" for note in found.notes)
    return Miss(found.method, found.spacing / soil.spacing - 1, warned)


def steady_head(soil):
    return model_head(soil.spacing, RATE, RADIUS, soil.ka, soil.model_layers)


def steady_misses(soil, head):
    """By method; under None, that of the method that kfield picks."""
    return {method: miss(soil, method, rate=RATE, head=head) for method in (*STEADY, None)}


def fall_miss(soil, initial_head):
    """Glover-Dumm's error, for a time in which the head about halves."""
    time = 0.7 * POROSITY * initial_head / RATE
    fall = {"initial_head": initial_head, "porosity": POROSITY, "time": time}
    head = model_fall(soil.spacing, RADIUS, soil.ka, soil.model_layers, **fall)
    return miss(soil, "glover-dumm", head=head, **fall)


def main():
    columns = ["Soil", "Ka; layers", "L", *STEADY, "glover-dumm"]
    print(f"| {' | '.join(columns)} |\n|{' --- |' * len(columns)}")
    for name, soil in SOILS.items():
        head = steady_head(soil)
        misses = steady_misses(soil, head)
        picked = misses.pop(None)
        cells = [f"**{it}**" if it == picked else str(it or "–") for it in misses.values()]
        layers = " ".join(":".join(map(str, layer)).replace("inf", "deep") for layer in soil.layers)
        row = [name, f"{soil.ka}; {layers or 'none'}", soil.spacing, *cells, fall_miss(soil, head)]
        print(f"| {' | '.join(map(str, row))} |", flush=True)
    print()
    well_accuracy.main()


if __name__ == "__main__":
    main()
