"""Drains, wells and leaching from a K that the user gives: the commands' and Python's way in.

Each `*_calculator` holds the public functions. Each `*_settings` reads typed values, and also
serves a row of the Design table. `arrays` has what the three share for NumPy input.
"""
