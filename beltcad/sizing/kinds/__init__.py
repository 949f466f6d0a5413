"""The wheels, belts and lengths of each kind of drive. A method builds on one of these."""
