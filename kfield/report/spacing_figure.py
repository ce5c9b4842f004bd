"""The figure of `kfield spacing`: the cross-section beside the spacing at other rates."""

import io
from pathlib import Path

from kfield.display import UnitSystem
from kfield.notes import InputError, Place, refusal
from kfield.report.replacing import replace_all
from kfield.results.designs import Design

# Without a date, the same case gives the same file.
_METADATA: dict[str, dict[str, None]] = {
    ".png": {},
    ".svg": {"Date": None},
    ".pdf": {"CreationDate": None},
}


def write_figure(design: Design, path: Path, units: UnitSystem) -> None:
    """Write the figure whole or not at all, in the format of the file's suffix."""
    suffix = path.suffix.casefold()
    if suffix not in _METADATA:
        message = f"--figure writes {', '.join(_METADATA)}. End the name with one of them."
        raise refusal("figure-format", message, Place(str(path)))

    import matplotlib
    from matplotlib.figure import Figure

    from kfield.report.figures.chart import Chart
    from kfield.report.figures.designs import CrossSection, SpacingAgainstRate

    drawings = [CrossSection(design, units), SpacingAgainstRate(design, units)]
    drawings = [drawing for drawing in drawings if drawing.obstacle() is None]
    content = io.BytesIO()
    with matplotlib.rc_context({"svg.hashsalt": "kfield"}):
        figure = Figure((5.6 * len(drawings), 4.8), layout="constrained")
        for number, drawing in enumerate(drawings, 1):
            chart = Chart(figure.add_subplot(1, len(drawings), number))
            drawing.draw(chart)
            chart.finish()
        figure.savefig(content, format=suffix[1:], dpi=150, metadata=_METADATA[suffix])
    try:
        replace_all({path: content.getvalue()})
    except InputError as refused:  # its words are about a report and --output
        cause = getattr(refused.__cause__, "strerror", None) or "it is in use"
        message = f"The figure cannot be written: {cause}. Give --figure another file."
        raise refusal("cannot-write", message, Place(str(path))) from None
