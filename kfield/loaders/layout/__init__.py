"""Sheets of cells to tables whose columns have roles."""
