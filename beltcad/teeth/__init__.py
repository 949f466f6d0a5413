"""Tooth forms: dimensions in, contour out."""
