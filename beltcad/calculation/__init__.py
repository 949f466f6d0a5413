"""Formulas that print themselves, and checks: what parts and drives are judged with."""

from beltcad.calculation import rules as rules  # so that every rule is declared before a check is looked up
