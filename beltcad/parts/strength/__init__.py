"""The checks that a wheel, its fixing and its bearings carry their load."""
