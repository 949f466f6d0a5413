"""This package holds the sizing methods, and the search that yields a Drive."""
