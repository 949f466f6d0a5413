"""What the worker processes do. Nothing here knows of the page, or touches a file of the user's."""
