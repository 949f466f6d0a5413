"""The geometry and the parts of each kind of drive."""
