"""Writes sheets in each of their formats."""
