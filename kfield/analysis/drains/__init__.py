"""K from the discharge and the heads of a drained plot."""

from kfield.analysis.drains.plot import analyse_plot

__all__ = ["analyse_plot"]
