"""Size a drive, then build its motor plate and its guard from the result."""

import cadquery as cq

import beltcad as bc

power = 0.37
motor_rpm = 1400
driven_rpm = 470
center = 220.0
thickness = 6.0

duty = bc.Duty(power=power, rpm=motor_rpm, driven_rpm=driven_rpm, load=2, motor="B", hours=8)
bores = [bc.Pulley(options={"bore": 11}), bc.Pulley(options={"bore": 17})]
drive = bc.size(duty, center=center, belt="RPP5", pulleys=bores)[0]
motor, driven = drive.pulleys

# The motor moves in slots, away from the driven shaft to tension the belt.
travel = drive.adjustment
slot_length = travel.fit_travel + travel.tension_travel
slot_middle = motor.x + (travel.fit_travel - travel.tension_travel) / 2
bolts = [(slot_middle + x, y) for x in (-27, 27) for y in (-27, 27)]

space = bc.envelope(drive, clearance=4)
box = space.BoundingBox()
plate = cq.Workplane(origin=(0, 0, box.zmin - thickness))
plate = plate.center(box.center.x - 15, 0).rect(box.xlen + 60, box.ylen + 30).extrude(thickness)
holes = cq.Workplane(origin=(0, 0, box.zmin - thickness))
plate = plate.cut(holes.pushPoints(bolts).slot2D(slot_length + 5.5, 5.5).extrude(thickness))
plate = plate.cut(holes.pushPoints([(slot_middle, 0)]).slot2D(slot_length + 30, 30).extrude(thickness))
plate = plate.cut(holes.pushPoints([(driven.x, driven.y)]).circle(20).extrude(thickness))

# A 2 mm shell round the drive, open towards the plate.
guard = cq.Workplane(obj=bc.envelope(drive, clearance=6).cut(space)).cut(
    cq.Workplane(origin=(box.center.x, 0, box.zmin)).rect(2 * box.xlen, 2 * box.ylen).extrude(-5)
)

if "show_object" in globals():
    show_object(bc.assembly(drive), name="drive")
    show_object(plate, name="plate")
    show_object(guard, name="guard", options={"alpha": 0.8})
