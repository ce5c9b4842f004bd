"""What the figures of a design share."""

from __future__ import annotations

from kfield.report.figures.drawing import NOT_SAVED, REFUSED, Drawing
from kfield.report.wording import titled
from kfield.results.designs import Design, DesignWorking


class DesignDrawing(Drawing[Design]):
    """A figure that is drawn from a design's curves."""

    def obstacle(self) -> str | None:
        if self.result.status == "refused" or self.result.spacing is None:
            return REFUSED
        return None if self.result.working else NOT_SAVED

    @property
    def working(self) -> DesignWorking:
        assert self.result.working is not None
        return self.result.working

    @property
    def subject(self) -> str:
        return titled("design", self.result.name)

    @property
    def outlets(self) -> str:
        if self.result.method == "wells":
            return "wells"
        return "ditches" if self.working.ditch else "drains"

    @property
    def spacing(self) -> str:
        assert self.result.spacing is not None
        return self.say_value(self.result.spacing, "length")
