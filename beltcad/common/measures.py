"""Gives inch measures in millimetres."""

INCH = 25.4
TENTH, HUNDREDTH = 2.54, 0.254  # of an inch, as belts' codes count
WIDTH_AS_WRITTEN = 0.16  # inch widths are printed to 0.1 mm or so
