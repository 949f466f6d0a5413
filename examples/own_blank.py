"""Teeth cut into a blank of your own, and a pulley at each point on the stack."""

import cadquery as cq

import beltcad.plugin  # noqa: F401

spacing = 70.0
clearance = 0.1

blank = cq.Workplane().circle(22).extrude(16).faces(">Z").workplane().polygon(6, 12).cutThruAll()
printed = blank.faces(">Z").workplane().cutTeeth("60-GT2", depth=10, clearance=clearance)
pair = cq.Workplane().pushPoints([(-spacing, 0), (spacing, 0)]).pulley("20-GT2-6", bore=5, set_screws=2)

if "show_object" in globals():
    show_object(printed, name="printed")
    show_object(pair, name="pair")
