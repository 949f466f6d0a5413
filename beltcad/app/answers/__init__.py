"""The answers to a draft, and its faults. Nothing here knows of the page."""
