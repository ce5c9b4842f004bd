"""Drainage by a field of pumped wells (Oosterbaan 2017)."""
