"""This package holds the geometry and the parts of each kind of drive."""
