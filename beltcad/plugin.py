"""Importing this adds `pulley`, `sprocket` and `cutTeeth` to cadquery's Workplane."""

from beltcad.cad.workplane import install

install()
