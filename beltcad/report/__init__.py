"""Text, JSON, CSV and HTML accounts of a drive."""
