"""The tooth forms, each of which turns dimensions into a contour."""
