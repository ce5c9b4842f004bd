"""An Axes that shows itself in Jupyter, which shows a plain one only once pyplot is started."""

import io

from matplotlib.axes import Axes
from matplotlib.figure import Figure

Picture = tuple[bytes, dict[str, int]]


class _ShownFigure(Figure):
    def _repr_png_(self) -> Picture:
        picture = io.BytesIO()
        self.savefig(picture, format="png", dpi=220)
        return picture.getvalue(), {"width": round(self.get_figwidth() * 110)}


class _ShownAxes(Axes):
    def _repr_png_(self) -> Picture | None:
        return self.figure._repr_png_() if isinstance(self.figure, _ShownFigure) else None


def new_axes() -> Axes:
    """An Axes on a white figure of its own."""
    figure = _ShownFigure((5, 4), facecolor="white")
    figure.set_layout_engine("none")
    return figure.add_axes((0.15, 0.2, 0.8, 0.7), axes_class=_ShownAxes, facecolor="white")
