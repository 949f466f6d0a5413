"""Cut contours, dimensioned sheets and previews."""
