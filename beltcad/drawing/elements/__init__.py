"""Holds what every sheet is made of: marks, text, tables, dimensions and symbols."""
