"""The sheets of a part and of a drive, with their notes and tables."""
