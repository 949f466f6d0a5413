"""The formats in which a sheet is written."""
