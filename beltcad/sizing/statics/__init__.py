"""Span tensions, and the loads on shafts and bearings: the same for every method."""
