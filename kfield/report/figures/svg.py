"""A figure as a small SVG that is the same on every run, whatever the user's settings.

Its text stays text, so the browser or the PDF writer shapes any script and finds a font for it.
"""

import io
import re
import warnings
from typing import Any

import matplotlib
from matplotlib.backends.backend_svg import FigureCanvasSVG

from kfield.report.figures.chart import Chart
from kfield.report.figures.drawing import Drawing
from kfield.report.figures.lettering import FONT

_SETTINGS = {
    "svg.fonttype": "none",
    "svg.hashsalt": "kfield",
    "font.sans-serif": [FONT, "Verdana"],  # Verdana is as wide, and is on Windows and macOS
    "path.simplify_threshold": 0.3,
}
_NO_METADATA = dict.fromkeys(["Creator", "Date", "Format", "Type"])
# A user's text cannot match these: its < and > are escaped, so it is never inside a tag.
_TAG = re.compile(r"\s*(<[^>]*>)")
_LONG_NUMBER = re.compile(r"(\.\d\d)\d+")
_NEEDLESS = re.compile(r'(?<=<g) id="[^"]*"| transform="rotate\(-?0 [^"]*"')
_RUN_OF_MARKERS = re.compile(r'<use [^>]*( style="[^"]*")/>(?:<use [^>]*\1/>)+')


def render(drawing: Drawing[Any]) -> tuple[bytes, int, int]:
    """The SVG, and its width and height in CSS pixels."""
    text = io.StringIO()
    with matplotlib.rc_context(), warnings.catch_warnings():
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(_SETTINGS)  # type: ignore[arg-type]
        warnings.filterwarnings("ignore", "Glyph .* missing")
        chart = Chart(as_typed=True)
        drawing.draw(chart)
        figure = chart.finish().figure.figure
        FigureCanvasSVG(figure).print_svg(text, metadata=_NO_METADATA)  # type: ignore[no-untyped-call]
    width, height = (round(inches * 96) for inches in figure.get_size_inches())
    return _compact(text.getvalue()).encode(), width, height


def _short_tag(tag: re.Match[str]) -> str:
    return " ".join(_LONG_NUMBER.sub(r"\1", _NEEDLESS.sub("", tag[1])).split())


def _compact(svg: str) -> str:
    """Half the bytes: two decimals, and one style for a whole run of markers."""
    svg = svg[svg.index("<svg") :]
    svg = _TAG.sub(_short_tag, svg)
    return _RUN_OF_MARKERS.sub(lambda run: f"<g{run[1]}>{run[0].replace(run[1], '')}</g>", svg)
