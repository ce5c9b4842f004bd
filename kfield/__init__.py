"""Hydraulic conductivity from field workbooks, carried into drain and well spacing."""
