"""The figures of a design."""

from kfield.report.figures.designs.rate import SpacingAgainstRate
from kfield.report.figures.designs.section import CrossSection

__all__ = ["CrossSection", "SpacingAgainstRate"]
