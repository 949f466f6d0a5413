"""The readers of codes. Each gives every reading of its kind, and chooses none."""
