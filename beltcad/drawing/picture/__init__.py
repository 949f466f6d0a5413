"""Paints the shaded picture of a drive."""
