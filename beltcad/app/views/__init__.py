"""The panels of the page. Each is a function that builds it for a session."""
