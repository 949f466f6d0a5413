"""Turns parts and drives into files."""
