"""This package finds the span tensions and the loads on shafts and bearings, which are the same for every method."""
