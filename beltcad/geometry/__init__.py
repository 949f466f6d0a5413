"""Contours, belt paths and center distances: pure mathematics."""
