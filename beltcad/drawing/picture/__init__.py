"""The shaded picture of a drive."""
