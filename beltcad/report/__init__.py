"""Describes a drive in text, JSON, CSV and HTML."""
