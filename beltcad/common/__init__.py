"""Errors, bilingual text, limits and file handling that every layer uses."""
