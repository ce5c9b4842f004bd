"""The published formulas for parallel drains, and the solver that they share."""
