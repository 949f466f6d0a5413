"""The views, sections and details of wheels and drives."""
