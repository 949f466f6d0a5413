"""QD bushings: their seats in our wheels, their models, and what is ordered."""

import csv
import itertools
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import beltcad as bc
from beltcad.cad.objects import as_solid
from beltcad.cad.wheels import built
from beltcad.catalog import qd_bushings, workshop
from beltcad.catalog.stock_wheels.bush_bores import bores_of
from beltcad.parts.workshop.hardware import hardware
from beltcad.parts.workshop.qd_models import bore_in

HP, INCH = 0.7456999, 25.4
slow = pytest.mark.slow


def fitted(part):
    return {item.name: item for item in hardware(part)}


def findings(part):
    return {finding.check.key: finding.check for finding in part.findings}


def overlaps(shapes):
    """Return the pairs of named shapes that share more than a sliver."""
    pairs = itertools.combinations(shapes, 2)
    return [(one, other) for (one, first), (other, second) in pairs if first.intersect(second).Volume() > 1e-3]


def shapes_of(part):
    bought = [(item.name, as_solid(built(body))) for item in hardware(part) for body in item.bodies]
    return [("wheel", bc.solid(part)), *bought]


@pytest.mark.parametrize("name", ["SDS", "sds", "QD SDS", "QD-SDS", "SDS QD bushing"])
def test_its_names(name):
    assert bc.part("A-140x2", bush=name).bush == "SDS"


def test_the_seat_read_back_from_the_solid():
    """An SF has a large end of 3-1/8 in, a bore 1-1/4 in long, and 3/8-16 screws on a circle of 3-7/8 in."""
    part = bc.part("30-#60", bush="SF", bore=1.4375 * INCH)
    solid = bc.solid(part)
    cone = max((face for face in solid.Faces() if face.geomType() == "CONE"), key=lambda face: face.Area())
    ends = sorted((edge.Center().z, 2 * edge.radius()) for edge in cone.Edges() if edge.geomType() == "CIRCLE")
    (low, small), (high, large) = ends[0], ends[-1]
    assert (large, high - low) == pytest.approx((3.125 * INCH, 1.25 * INCH))
    assert (large - small) / (high - low) == pytest.approx(0.75 / 12)
    circles = [edge for edge in solid.Edges() if edge.geomType() == "CIRCLE"]
    on_the_circle = (edge for edge in circles if abs(math.hypot(*edge.arcCenter().toTuple()[:2]) - 49.2125) < 1e-4)
    holes = {(round(edge.arcCenter().x, 3) + 0, round(edge.arcCenter().y, 3)): edge.radius() for edge in on_the_circle}
    assert sorted(2 * radius / INCH for radius in holes.values()) == pytest.approx([5 / 16] * 3 + [13 / 32] * 3, 1e-3)
    assert solid.Volume() == pytest.approx(part.volume, 1e-4)
    assert len(part.cut_contours) == 8


def test_the_bushing_read_back_from_its_solid():
    part = bc.part("3V-150x2", bush="SH", bore=1.125 * INCH)
    bushing = as_solid(built(fitted(part)["bush"].bodies[0]))
    box, face = bushing.BoundingBox(), part.shape.high
    assert (box.ylen, box.zlen) == pytest.approx((2.6875 * INCH, 1.3125 * INCH), abs=1e-3)
    assert bc.locations(part)["bush"].toTuple()[0][2] == pytest.approx(face + (7 / 32 + 7 / 16) * INCH, abs=1e-3)
    assert bushing.isValid()
    assert [bushing.isInside((x, 0, box.zmax - 1)) for x in (-20, 20)] == [True, False], "the split"
    assert not bushing.isInside((0, 0.5625 * INCH + 2, box.zmax - 1)), "the keyway"
    assert bushing.Volume() * 7.2e-6 == pytest.approx(0.41, 0.25), "Bando's mass, which is for a middling bore"


@pytest.mark.parametrize(
    ("designation", "options"),
    [
        ("A-90x1", {"bush": "JA", "bore": 1.1875 * INCH}),
        pytest.param("B-200x4", {"bush": "SD", "bore": 1.625 * INCH}, marks=slow),
        pytest.param("3V-118x6", {"bush": "SDS", "bore": 2 * INCH}, marks=slow),
        pytest.param("5V-600x8", {"bush": "M", "bore": 5 * INCH}, marks=slow),
        pytest.param("24-#80-2", {"bush": "E", "bore": 3.5 * INCH}, marks=slow),
        pytest.param("48-HTD8M-50", {"bush": "SK", "bore": 42}, marks=slow),
    ],
)
def test_nothing_overlaps_in_a_wheel(designation, options):
    assert overlaps(shapes_of(bc.part(designation, **options))) == []


def test_no_stock_keyway_breaks_through_its_bushing():
    for name in qd_bushings.names():
        row, seat = workshop.bush(name), bc.part("5V-900x6", bush=name).hole
        for sold in bores_of(name, inch=True):
            bore = bore_in(row, sold.bore, None)
            assert bore.reach < seat.small_radius, (name, sold)
            assert (bore.key is not None) == sold.keyed
            assert sold.shallow == (sold.keyed and sold.bore > row["bore_to"])


@settings(max_examples=150, derandomize=True, deadline=None)
@given(
    st.sampled_from(["3V-{size}x{count}", "C-{size}x{count}", "{teeth}-H-{width}", "{teeth}-#50", "{teeth}-#40-3"]),
    st.sampled_from(qd_bushings.names()),
    st.integers(0, 100),
    st.integers(1, 8),
    st.sampled_from([{}, {"body": "solid"}, {"body": "web"}, {"hub": "projecting"}, {"torque": 200}]),
)
def test_a_wheel_that_is_made_has_room_for_its_bushing(pattern, name, step, count, options):
    designation = pattern.format(size=70 + 6 * step, count=count, teeth=16 + step, width=12 * count)
    try:
        part = bc.part(designation, bush=name, **options)
    except bc.BeltcadError:
        return
    body, row, seat = part.shape, part.hole.bush, part.hole.qd
    assert body.length >= row["length"] - 1e-6
    assert seat.reach < part.rim.floor_radius
    if body.web or body.high > part.rim.high:
        assert seat.reach < body.hub_radius - body.hub_chamfer
    if body.high < part.rim.high:
        assert body.rim_radius > row["flange"] / 2
    assert seat.is_reversible or seat.screws_pass(body.length)


@pytest.mark.parametrize(
    ("designation", "options", "fault"),
    [
        ("A-100x2", {"bush": "SF"}, "too little wall; the largest that fits is SD"),
        ("A-200x2", {"bush": "SH", "bore": 2 * INCH}, "takes shafts of 12.7 to 42.8625 mm"),
        ("A-200x2", {"bush": "SH", "hub_diameter": 60}, "too little wall"),
        ("A-200x2", {"bush": "SF", "hub_length": 20}, "needs 31.75 mm"),
        ("5V-600x8", {"bush": "M", "hub": "flush"}, "do not reach"),
        ("A-200x2", {"bush": "QD"}, "by the bore or the torque"),
        ("A-200x2", {"bush": "QD", "bore": 30}, "only the inch bores"),
        ("A-75x1", {"bush": "QD", "bore": 1.625 * INCH}, "no room for bush SH"),
        ("A-200x2", {"bush": "SDS", "set_screws": 1}, "takes the place"),
    ],
)
def test_what_cannot_be_mounted_is_refused(designation, options, fault):
    with pytest.raises(bc.BeltcadError, match=fault):
        bc.part(designation, **options)


def test_the_misprinted_bolt_circle_is_not_drawn():
    part = bc.part("B-200x3", bush="SK", bore=1.875 * INCH)
    assert (part.axial_holes, list(fitted(part))) == ((), ["bush", "key"])
    assert any("no reliable bolt circle" in warning for warning in part.warnings)


@pytest.mark.parametrize(
    ("bush", "bore", "torque", "status"),
    [
        ("SH", 1.375, 390, "pass"),
        ("SH", 1.375, 400, "fail"),
        ("SH", 1.6875, 100, "unchecked"),
        ("SDS", 1.5, 9, "unchecked"),
    ],
)
def test_its_torque(bush, bore, torque, status):
    assert findings(bc.part("B-200x2", bush=bush, bore=bore * INCH, torque=torque))["bush"].status == status


def test_the_hub_is_judged_by_what_is_sold():
    parts = [("24-H100", {}), ("24-H100", {"material": "pla"}), ("A-140x1", {"hub_diameter": 78, "hub_length": 30})]
    statuses = [findings(bc.part(name, bush="SDS", **options))["bush_hub"].status for name, options in parts]
    assert statuses == ["pass", "unchecked", "warn"]


def test_the_keyway_of_each_stock_bore():
    full, shallow, none = (bc.part("B-200x2", bush="SDS", bore=inches * INCH) for inches in (1.625, 1.75, 2))
    assert (fitted(full)["key"].designation, full.remarks) == ("3/8×3/8×1 1/4 in ANSI B17.1", [])
    assert "lowered to suit" in fitted(shallow)["key"].designation
    assert "shallow keyway" in shallow.remarks[0]
    assert "key" not in fitted(none)
    assert "no keyway" in none.remarks[0]


def test_a_hub_just_longer_than_its_rim_still_holds_the_bush():
    part = bc.part("FLAT-120x18.9", bush="SH", flanges="none")
    assert part.shape.length >= 0.75 * INCH


def fan(standards="us", frame="254T", bore=1.4375 * INCH):
    pulleys = [bc.Pulley(frame=frame, options={"bush": "auto"}), bc.Pulley(options={"bush": "auto", "bore": bore})]
    return bc.size(bc.Duty(15 * HP, 1750, 700), belt="3VX", pulleys=pulleys, standards=standards, top=1)[0]


def test_auto_takes_a_qd_bushing_only_for_an_american_inch_shaft():
    def kinds(drive):
        return [qd_bushings.is_qd(pulley.part.bush) for pulley in drive.pulleys]

    assert kinds(fan()) == kinds(fan(frame=None)) == [True, True]
    assert kinds(fan(bore=40)) == [True, False]
    assert kinds(fan(standards=None)) == [False, False]


@pytest.mark.parametrize(
    ("designation", "inches", "bush"),
    [("A-100x1", 0.875, "JA"), ("A-140x1", 1.125, "SH"), ("A-140x1", 1.625, "SDS"), ("B-160x3", 1.625, "SD")],
)
def test_the_smallest_bushing_with_a_full_keyway_is_chosen(designation, inches, bush):
    assert bc.part(designation, bush="QD", bore=inches * INCH).bush == bush


def test_a_drive_lists_its_bushings_and_keeps_them(tmp_path):
    drive = fan(frame=None)
    bc.export(drive, tmp_path / "order.csv", drawing="order")
    rows = list(csv.DictReader((tmp_path / "order.csv").read_text("utf-8-sig").splitlines()))
    bushings = [row["Code"].split()[1] for row in rows if row["Description"].startswith("QD bushing")]
    assert bushings == ['1-5/8"', '1-7/16"']
    assert not any("UNC" in row["Code"] for row in rows), "they come with the bushing"
    bc.export(drive, tmp_path / "drive.json")
    again = bc.load(tmp_path / "drive.json")
    assert [pulley.part.dimensions for pulley in again.pulleys] == [pulley.part.dimensions for pulley in drive.pulleys]


@slow
def test_nothing_overlaps_in_an_assembly_and_the_envelope_holds_it():
    drive = fan()
    shapes = [(child.name, child.obj.moved(child.loc)) for child in bc.assembly(drive).children]
    assert sum("cap screw" in name for name, _ in shapes) == 6
    assert overlaps(shapes) == []
    top = bc.envelope(drive, clearance=0).BoundingBox().zmax
    assert top == pytest.approx(max(shape.BoundingBox().zmax for _, shape in shapes), abs=1e-3)


@slow
def test_a_suppliers_wheel_may_take_one(tmp_path):
    listed = tmp_path / "list.csv"
    rows = ["Acme,W1,SPB,200,4,QD SF,", "Acme,W2,SPZ,100,4,SH,", "Acme,W3,SPB,250,1,SF,90"]
    listed.write_text("\n".join(["maker,code,family,diameter,count,bush,hub_diameter", *rows]))
    for code in ("W1", "W2"):
        assert overlaps(shapes_of(bc.part(code, stock_file=listed, bore=1.125 * INCH))) == []
    with pytest.raises(bc.BeltcadError, match="make no wheel"):
        bc.part("W3", stock_file=listed)
