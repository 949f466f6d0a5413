"""Adds `pulley`, `sprocket` and `cutTeeth` to cadquery's Workplane when it is imported."""

from beltcad.cad.workplane import install

install()
