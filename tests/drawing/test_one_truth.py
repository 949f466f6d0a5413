"""Every view against the kernel's projection and section of the solids, but for the conventions of `projection`."""

import itertools
import math
import random
from dataclasses import replace

import cadquery as cq
import pytest
import shapely

import beltcad as bc
from beltcad.drawing.elements.figure import LONG_OVERRUN
from beltcad.drawing.elements.marks import Hatch, Stroke
from beltcad.drawing.forms.style import Style
from beltcad.drawing.sheets.assembly_sheet import assembly_sheet
from beltcad.drawing.views.end_views import needs_end_view
from beltcad.drawing.views.shaft_section import cutting_order, packed_places, shaft_section
from beltcad.geometry.segments import heading, unit
from beltcad.output.formats import Rendering
from beltcad.parts.wheels.pieces import Flange, distinct_pieces
from proof import legibility, projection

slow = pytest.mark.slow
PARTS = [
    pytest.param("GT2-16T", {"bore": 5, "set_screws": 2}, marks=slow),
    ("18-RPP5-15", {"bore": 10}),
    pytest.param("20-GT2-6", {"bore": 5, "set_screws": 2, "nuts": True}, marks=slow),
    ("SPB-250x3", {"bush": 2517, "bore": 55}),
    pytest.param("C-500x2", {"bore": 70}, marks=slow),
    ("FLAT-70x36", {"bearing": 6203, "flanges": "both"}),
    pytest.param("13-08B-2", {"bore": 19, "keyway": True, "set_screws": 1}, marks=slow),
    ("12-08B", {"bore": 12, "flat": 10.2, "set_screws": 1}),
    pytest.param("34-PLT14-37", {"bush": 2517, "bore": 50}, marks=slow),
    pytest.param("24-H075", {"bore": 20, "flat": 18, "flats": 2}, marks=slow),
    pytest.param("22-T5-10", {"bore": 8, "flat": 7, "set_screws": 1, "material": "pla"}, marks=slow),
    pytest.param(
        "36-HTD5M-9", {"hex": 12.7, "bolts": 4, "bolt_circle": 35, "bolt_hole": 5, "flanges": "one"}, marks=slow
    ),
    pytest.param("30-S8M", {"bearing": 6204}, marks=slow),
    pytest.param("15-#35", {"bearing": 608}, marks=slow),
    pytest.param("21-ПР-19.05-31.8", {"bore": 30, "bolts": 3, "bolt_circle": 70, "bolt_hole": 9}, marks=slow),
    pytest.param("7-P2-80-106", {"bore": 50}, marks=slow),
    pytest.param("PK-120x6", {"bore": 28.575}, marks=slow),
    pytest.param("A-224x2", {"bore": 28}, marks=slow),
    pytest.param("SPZ-90x1", {}, marks=slow),
    pytest.param("FLAT-40x12", {"bearing": 608, "hub_length": 18}, marks=slow),
    pytest.param("SPA-200x2", {"buy": True}, marks=slow),
    pytest.param("08M5022", {"bore": 24, "set_screws": 2}, marks=slow),
]


def section_on(sheet, piece):
    """Return the lines and the hatching of a sheet's section, which is found by the length of its axis."""
    heights = [point.imag for one in getattr(piece, "pieces", [piece]) for point in one.half_section.points()]
    length, radius = max(heights) - min(heights), max(point.real for point in piece.half_section.points())
    lines = [mark.contour for mark in sheet.marks if isinstance(mark, Stroke) and mark.layer == "CENTER"]
    axis = next(
        line
        for line in lines
        if abs(line.start.imag - sheet.origin.imag) + abs(line.end.imag - sheet.origin.imag) < 1e-6
        and math.isclose(line.length, length * sheet.scale + 2 * LONG_OVERRUN)
    )
    origin = axis.end - LONG_OVERRUN + min(heights) * sheet.scale
    within = shapely.box(-max(heights), -radius, -min(heights), radius).buffer(3 / sheet.scale)
    return projection.drawn(sheet.marks, lambda point: (point - origin) / sheet.scale, within)


def check_part(piece, sheet):
    if isinstance(piece, Flange):
        lines, metal = projection.section([bc.solid(piece)])
        ours, screws = section_on(sheet, piece), piece.is_collar and piece.whole.hole.screws
        where = projection.zone(-1) if screws else projection.zone(1).union(projection.zone(-1))
        projection.check_lines(ours[0], lines, where)
        projection.check_hatch(ours[1], metal, where)
        return
    solids = [bc.solid(one) for one in piece.pieces]
    projection.check_section(section_on(sheet, piece), piece, solids)
    if needs_end_view(piece) and not piece.stock:
        shown = [solid for one, solid in zip(piece.pieces, solids, strict=True) if not getattr(one, "upper", False)]
        within = shapely.Point(0, 0).buffer(max(piece.rim.outer_radius, piece.shape.hub_radius) + 3 / sheet.scale)
        ours, _ = projection.drawn(sheet.marks, lambda point: (point - sheet.origin) / sheet.scale, within)
        projection.check_lines(ours, projection.end_view(shown), name="end view")
        taken_off = any(getattr(mark, "text", "").capitalize() == "Near flange not shown" for mark in sheet.marks)
        assert taken_off == (len(shown) < len(solids))


@pytest.mark.parametrize(("designation", "options"), PARTS)
def test_a_parts_sheet_has_every_visible_edge_and_no_other(designation, options):
    part = bc.part(designation, **options)
    for piece in (part, *(piece for piece, _ in distinct_pieces(part))):
        check_part(replace(piece, upper=True) if isinstance(piece, Flange) else piece, Rendering(piece).sheet)


def random_part(seed):
    """Return a seeded wheel of any kind with any fixing, or the next seed's if that one cannot be made."""
    pick = random.Random(seed)
    teeth, size, count = pick.randint(12, 60), pick.randint(60, 460), pick.randint(1, 4)
    names = [f"{teeth}-{family}" for family in ("RPP5", "PLT8", "GT2", "T10", "H", "08B", "2ПР-19.05-64", "#35")]
    names += [f"{section}-{size}x{count}" for section in ("A", "SPB", "3V", "PK")]
    names += [f"FLAT-{size // 3}x{teeth}", f"{teeth // 4 + 3}-P2-80-106"]
    bore, circle = pick.choice([5, 8, 12, 15.875, 19, 25, 38]), pick.randint(30, 90)
    fixing = pick.choice(
        [
            {},
            {"bore": bore},
            {"bore": bore, "set_screws": pick.randint(1, 2), "keyway": pick.random() < 0.5},
            {"bore": bore, "set_screws": pick.randint(1, 2), "nuts": True},
            {"bore": bore, "flat": 0.85 * bore, "flats": pick.randint(1, 2), "set_screws": pick.randint(0, 1)},
            {"hex": bore, "set_screws": pick.randint(0, 2)},
            {"bush": "auto", "bore": 25},
            {"bearing": pick.choice(["MR105", 625, 608, 6001, 6203, 6305])},
            {"bore": bore, "bolts": pick.randint(3, 6), "bolt_circle": circle, "bolt_hole": 5},
        ]
    )
    body = pick.choice([{}, {}, {"hub": "projecting"}, {"body": "web"}, {"body": "plain"}, {"buy": True}])
    try:
        return bc.part(pick.choice(names), **fixing, **body)
    except bc.BeltcadError:
        return random_part(seed + 1000)


def seeds(ranges):
    return [pytest.param(seed, marks=mark) for mark, each in ranges for seed in each]


@pytest.mark.parametrize("seed", seeds([(slow, range(8)), (pytest.mark.exhaustive, range(8, 20))]))
def test_a_seeded_parts_sheet_is_true_and_legible(seed):
    part = random_part(seed)
    check_part(part, Rendering(part).sheet)
    for sheet in Rendering(part, Style("gost")).sheets("all"):
        legibility.check(sheet)


@pytest.mark.parametrize(
    "seed", seeds([((), (100, 101)), (slow, range(102, 108)), (pytest.mark.exhaustive, range(108, 120))])
)
def test_a_seeded_parts_asme_sheet_is_true_and_legible(seed):
    whole = Rendering(random_part(seed), Style("asme"))
    check_part(whole.thing, whole.sheet)
    for sheet in whole.sheets("all"):
        legibility.check(sheet)


@pytest.mark.parametrize(("style", "side"), [("iso", -1), ("asme", 1)])
def test_the_section_stands_on_the_side_that_its_projection_asks_for(style, side):
    """The kernel sees the section from the right of the end view. Third angle puts it there, and first opposite."""
    part = bc.part("14-08B", bore=16, keyway=True)
    sheet = Rendering(part, Style(style)).sheet
    check_part(part, sheet)
    hatched = [mark.boundary[0] for mark in sheet.marks if isinstance(mark, Hatch)]
    assert hatched and all(side * (point - sheet.origin).real > 0 for point in hatched)


def without(marks, kind, index):
    dropped = [mark for mark in marks if isinstance(mark, kind) and mark.layer in ("OUTLINE", "HATCH")][index]
    return tuple(mark for mark in marks if mark is not dropped)


@pytest.mark.parametrize(
    ("spoil", "fault"),
    [
        (lambda marks: without(marks, Stroke, 1), "lacks an edge"),
        (lambda marks: without(marks, Hatch, 0), "not hatched"),
        (lambda marks: (*marks, next(mark for mark in marks if mark.layer == "OUTLINE").moved(0.1j)), "no edge"),
        (lambda marks: (*marks, next(mark for mark in marks if mark.layer == "HATCH").moved(-1j)), "hollow is hatched"),
    ],
)
def test_the_comparison_notices_a_fault(spoil, fault):
    part = bc.part("A-100x1", bore=22)
    sheet = Rendering(part).sheet
    with pytest.raises(AssertionError, match=fault):
        check_part(part, replace(sheet, marks=spoil(sheet.marks)))


def fan():
    pulleys = [
        bc.Pulley(diameter=150, options={"bore": 42}),
        bc.Pulley(diameter=315, options={"bore": 55, "bush": 2517}),
    ]
    return bc.size(belt="SPB", count=2, center=500, pulleys=pulleys)[0]


def with_an_idler():
    pulleys = [
        bc.Pulley(at=(0, 0), teeth=14, options={"bore": 14, "set_screws": 1, "keyway": True, "flanges": "both"}),
        bc.Pulley(at=(170, 20), teeth=24, options={"bore": 20, "bush": 1210, "flanges": "one"}),
        bc.Pulley(at=(80, 62), side="back", diameter=60, slide=(0, 1), options={"bearing": 6001}),
    ]
    return bc.size(belt="T10", width=25, pulleys=pulleys)[0]


def chain():
    bolted = {"bore": 30, "bolts": 4, "bolt_circle": 60, "bolt_hole": 8}
    pulleys = [bc.Pulley(teeth=11, options={"bore": 16}), bc.Pulley(teeth=23, options=bolted)]
    return bc.size(belt="08B", center=200, pulleys=pulleys)[0]


def solids_of(drive, index):
    """Return a wheel's pieces, and by name what is fitted in it, as they stand in the drive's own assembly."""
    pulley, children = drive.pulleys[index], bc.assembly(drive).children
    place = next(child.loc for child in children if child.name == pulley.name)
    fitted = {child.name: child.obj for child in children if child.name.startswith(f"{pulley.name} ")}
    return place, [bc.solid(piece) for piece in pulley.part.pieces], fitted


ASSEMBLIES = [fan, pytest.param(with_an_idler, marks=slow), pytest.param(chain, marks=slow)]


@pytest.mark.parametrize("style", ["iso", pytest.param("asme", marks=slow)])
@pytest.mark.parametrize("make", ASSEMBLIES)
def test_an_assemblys_front_view_has_every_visible_edge_and_no_other(make, style):
    drive, shapes = make(), []
    for index in range(len(drive.pulleys)):
        place, pieces, fitted = solids_of(drive, index)
        shapes += [shape.moved(place) for shape in (*pieces, *fitted.values())]
    shapes += [child.obj.moved(child.loc) for child in bc.assembly(drive).children if child.name.startswith("belt")]
    sheet, box = assembly_sheet(drive, Style(style)), cq.Compound.makeCompound(shapes).BoundingBox()
    layers = ("OUTLINE", *(() if drive.kind == "chain" else ("BELT",)))
    within = shapely.box(box.xmin, box.ymin, box.xmax, box.ymax)
    ours, _ = projection.drawn(sheet.marks, lambda point: (point - sheet.origin) / sheet.scale, within, layers)
    pitch_line = shapely.LineString([(point.real, point.imag) for point in drive.path.contour.points(0.002)])
    where = within.buffer(1).difference(pitch_line.buffer(projection.TOLERANCE))
    projection.check_lines(ours, projection.end_view(shapes), where, "front view")


@pytest.mark.parametrize("make", ASSEMBLIES)
def test_an_assemblys_section_cuts_each_wheel_where_the_plane_passes(make):
    drive = make()
    order, centers = cutting_order(drive), [complex(pulley.x, pulley.y) for pulley in drive.pulleys]
    places = packed_places(drive, order, 1)
    marks = shaft_section(drive, [], Style(), 1, places, "").marks
    ways = [unit(centers[second] - centers[first]) for first, second in itertools.pairwise(order)]
    for index, coming, going in zip(order, [ways[0], *ways], [*ways, ways[-1]], strict=True):
        part, (place, pieces, fitted) = drive.pulleys[index].part, solids_of(drive, index)
        turn, within = heading(place.toTuple()[1][2]), shapely.Point(0, 0).buffer(part.rim.outer_radius + 10)
        ours = projection.drawn(marks, lambda point, x=places[index]: (point - x) / 1j, within)
        bearings = [shape for name, shape in fitted.items() if "bearing" in name]
        uncut = [shape for name, shape in fitted.items() if name.endswith(("key", "screw"))]
        cut = [*pieces, *(shape for shape in fitted.values() if not any(shape is one for one in (*bearings, *uncut)))]
        metal = ours[1].difference(hatched_belt(marks, places[index], within))
        projection.check_section((ours[0], metal), part, cut, uncut, bearings, (-coming / turn, going / turn))


def hatched_belt(marks, x, within):
    """Return the belt's cuts, which are hatched both ways."""
    hatches = [mark for mark in marks if isinstance(mark, Hatch)]
    crossed = [
        one for one in hatches if any(other.boundary == one.boundary and other.lean != one.lean for other in hatches)
    ]
    return projection.drawn(crossed, lambda point: (point - x) / 1j, within)[1]
