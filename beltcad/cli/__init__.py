"""Implements the beltcad command."""
