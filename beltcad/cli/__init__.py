"""The beltcad command."""
