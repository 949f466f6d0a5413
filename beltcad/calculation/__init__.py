"""Parts and drives are judged with the rules and checks of this package, and with formulas that print themselves."""

from beltcad.calculation import rules as rules  # so that every rule is declared before a check is looked up
