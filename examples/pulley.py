"""A timing pulley on a keyed shaft of your own."""

import cadquery as cq

import beltcad as bc

teeth = 40
belt_width = 30.0
bore = 25.0

pulley = bc.TimingPulley("RPP8", teeth=teeth, belt_width=belt_width, bore=bore)
shaft = cq.Workplane().circle(bore / 2).extrude(120)

# Put the pulley's lower face on a shoulder 40 mm up the shaft.
place = cq.Location((0, 0, 40)) * bc.locations(pulley)["bottom"].inverse
result = bc.solid(pulley).moved(place)

if "show_object" in globals():
    show_object(result, name="pulley")
    show_object(shaft, name="shaft")
