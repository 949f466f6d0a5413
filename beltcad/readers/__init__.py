"""Readers of drive files and part lists."""
