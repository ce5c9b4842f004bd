"""From the readings in auger holes, and from K values already known, to the K of each hole."""

from collections.abc import Sequence
from dataclasses import replace

from kfield.analysis.holes.known import known_hole, sort_known
from kfield.analysis.holes.measured import measured_hole
from kfield.analysis.holes.texture import texture_notes
from kfield.fielddata import HoleData, KnownK
from kfield.notes import Note, about
from kfield.options import Options
from kfield.progress import announce
from kfield.results.holes import Hole


def analyse_holes(
    holes: Sequence[HoleData], known: Sequence[KnownK], options: Options
) -> tuple[list[Hole], list[Note]]:
    """Every hole once, measured ones first. One that cannot be used is refused, with a note."""
    sites, known_rows, notes = sort_known(holes, known)
    results = []
    for done, data in enumerate(holes):
        announce("Analysing holes", done, len(holes))
        if data.name in sites:
            data = replace(data, site=sites[data.name])
        hole, own = measured_hole(data, options)
        results.append(hole)
        notes += about("hole", hole.name, own + texture_notes(hole, data.place))
    for name, rows in known_rows.items():
        hole, own = known_hole(name, rows, options.confidence)
        results.append(hole)
        notes += about("hole", name, own + texture_notes(hole, rows[0].place))
    return results, notes
