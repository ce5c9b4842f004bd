"""Columns of cells to numbers, dates and names."""
