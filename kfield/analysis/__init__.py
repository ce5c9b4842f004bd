"""Tidy field data to estimates."""
