import numpy as np

from benchmarks.hole_simulator import auger_levels, auger_run, inversed_run, make_hole
from kfield.analysis.holes import analyse_holes
from kfield.options import Options

SECONDS = np.arange(0, 80, 10)


def analysed(hole, **options):
    """The result, and its notes by their code."""
    (result,), notes = analyse_holes([hole], [], Options(**options))
    return result, {note.code: note for note in notes}


def clean_levels(k=0.8, seconds=SECONDS, **geometry):
    return auger_levels(k, seconds, **geometry).round(3)


def auger(levels, seconds=SECONDS, **geometry):
    return make_hole("auger", auger_run(seconds, levels, **geometry))


def inversed(seconds, heights, **geometry):
    return make_hole("inversed", inversed_run(seconds, heights, **geometry))
