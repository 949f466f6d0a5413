"""What the user has entered, and all that can be done to it. Nothing here searches, or knows of the page."""
