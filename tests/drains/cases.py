"""Soils and shorthands that the drain tests share."""

from kfield import solve_drains
from kfield.flow.drains.methods import METHODS

STEADY = [name for name, method in METHODS.items() if method.steady]
LAYERED = [name for name in STEADY if name != "kirkham"]

UNIFORM = {"rate": 0.007, "head": 0.6, "ka": 0.8, "layers": [(0.8, 3)], "drain_radius": 0.1}
WU_CHIENG = UNIFORM | {"rate": 0.008, "ka": 0.5, "layers": [(1.0, 1.5), (0.5, 3.0)]}
FALL = {"head": 0.4, "ka": 1, "layers": [(1, 3)], "drain_radius": 0.1}
FALL |= {"initial_head": 0.9, "time": 4, "porosity": 0.05}


def solved(case, **changes):
    """The result for a case with some of its keywords changed; None takes one out."""
    return solve_drains(**case | changes)


def codes(result, level=None):
    return [note.code for note in result.notes if level in (None, note.level)]


def message(result, code):
    (text,) = [note.message for note in result.notes if note.code == code]
    return text


def options(case):
    """Python's keywords as the options of `kfield spacing`."""
    words = []
    for name, value in case.items():
        if name == "layers":
            words += [f"--layer={':'.join(map(str, layer))}" for layer in value]
        elif value is not None:
            text = ":".join(map(str, value)) if name == "ditch" else value
            words.append(f"--{name.replace('_', '-')}" + ("" if value is True else f"={text}"))
    return words
