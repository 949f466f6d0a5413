"""Holds the errors, messages, limits and file handling that every layer uses."""
