"""A drive's layout, assembly drawing and list, as a fitter and a checker read them."""

import cmath
import functools
import itertools
import math
import random
from dataclasses import replace
from pathlib import Path

import ezdxf
import pytest

import beltcad as bc
from beltcad.drawing.elements.marks import Dimension, Label, Stroke
from beltcad.drawing.forms.style import Style
from beltcad.drawing.sheets import specification
from beltcad.drawing.sheets.center_limits import center_limits
from beltcad.drawing.sheets.layout import layout_preview
from beltcad.geometry.path import BeltPath, Wheel
from beltcad.output.formats import Rendering
from beltcad.sizing.items import Item, items
from proof import duties, legibility, readback

STYLES, DRAWINGS = ("iso", "gost"), ("layout", "assembly")
# Each belt with the key and the least value of a wheel's size, and the millimetres of diameter in one unit of that.
BELTS = [
    ("GT2", "teeth", 20, 0.64),
    ("A", "diameter", 100, 1),
    ("08B", "teeth", 17, 4),
    ("RPP8", "teeth", 24, 2.5),
    ("PJ", "diameter", 50, 1),
    ("T10", "teeth", 20, 3.2),
    ("SPB", "diameter", 160, 1),
]


def slow(*cases):
    return [pytest.param(one, marks=pytest.mark.slow) for one in cases]


@functools.cache
def case(name):
    return bc.load(Path(__file__).parent / "drives" / f"{name}.toml")


def sheet_of(drive, drawing="layout", style="iso", **fields):
    return Rendering(drive, Style(style, fields)).sheets(drawing)[0]


def texts(sheet):
    return [mark.text for mark in sheet.plain_marks() if isinstance(mark, Label)]


def prose(sheet):
    return " ".join(texts(sheet))


def sizes(sheet, *keys):
    return [mark for mark in sheet.marks if isinstance(mark, Dimension) and mark.key.split(" ")[0] in keys]


def values(sheet, *keys):
    return sorted(mark.value for mark in sizes(sheet, *keys))


def true(sheet, point):
    return (point - sheet.origin) / sheet.scale


def xy(point):
    return round(point.real, 2), round(point.imag, 2)


@functools.cache
def seeded(seed):
    """Return a drive of two to six wheels round an oval. The seed takes the counts, belts and movers in turn."""
    rng, count, (belt, key, least, unit) = random.Random(seed), 2 + seed % 5, BELTS[seed % len(BELTS)]
    for _ in range(60):
        reach, turn = least * unit * rng.uniform(1.5, 2.4) * count**0.6, cmath.rect(1, rng.uniform(0, math.tau))
        squash, moving, pulleys = rng.uniform(0.6, 1), rng.randrange(count), []
        back = rng.randrange(2, count) if count > 3 and rng.random() < 0.7 else None
        for index in range(count):
            way = cmath.rect(1, math.tau * (index + rng.uniform(-0.15, 0.15)) / count)
            inward = math.cos(math.tau / count) + 0.05 if index == back else 1
            at = reach * inward * turn * complex(way.real, squash * way.imag)
            pulley = {"at": xy(at), key: round(least * rng.choice([1, 1.25, 1.6]))}
            if index == back:
                pulley |= {"side": "back", "role": "idler"}
            push = turn * way * cmath.rect(1, rng.uniform(-0.5, 0.5))
            movers = [{"slide": xy(push)}, {"pivot": xy(at + 1j * push * reach * rng.uniform(0.4, 0.9))}, {}]
            pulleys.append(bc.Pulley(**pulley, **(movers[seed % 3] if index == moving else {})))
        try:
            return bc.size(belt=belt, pulleys=pulleys)[0]
        except bc.BeltcadError:
            continue  # the wheels overlap, or no belt fits these fixed centers
    raise AssertionError(f"seed {seed} gives no drive")


def check_legible(drive):
    for style in (*STYLES, "asme"):
        whole = Rendering(drive, Style(style))
        for drawing in DRAWINGS:
            legibility.check(whole.sheets(drawing)[0])
    legibility.check(layout_preview(drive))


@pytest.mark.parametrize("seed", [*range(3), *slow(*range(3, 49))])
def test_no_text_lies_on_text_or_on_a_line(seed):
    check_legible(seeded(seed))


@pytest.mark.slow
@pytest.mark.parametrize("seed", [0, 3, 6, 15, 18, 21, 24, 1, 2])
def test_drives_under_load_are_legible(seed):
    check_legible(duties.sized(duties.request_of(seed))[0])


@pytest.mark.parametrize(
    "name",
    ["servo", *slow("four-wheels", "steep", "three-v", "fan")],
)
def test_the_drives_that_were_a_tangle_are_legible(name):
    check_legible(case(name))


@pytest.mark.slow
def test_an_open_belt_and_a_ring_of_many_wheels_are_legible(examples):
    ring = [bc.Pulley(at=xy(cmath.rect(500, math.tau * at / 14)), teeth=24) for at in range(14)]
    drive = bc.size(belt="T10", pulleys=[replace(ring[0], slide=(1, 0)), *ring[1:]])[0]
    check_legible(drive)
    assert f"{round(drive.path.center_distances[0, 13], 2):g}" in texts(sheet_of(drive))
    check_legible(bc.load(examples / "corexy.toml"))


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("name", ["fan", "pumps", *slow("loom", "idler", "chain")])
def test_the_layout_draws_each_wrap_and_lists_every_size(tmp_path, examples, name, style):
    drive = bc.load(examples / f"{name}.toml")
    file, path = bc.export(drive, tmp_path / "a.dxf", sheet=style), drive.path
    shown, space = [readback.measured(one) for one in readback.check_sheet(file)], ezdxf.readfile(file).modelspace()
    assert all(min(abs(wrap - one) for one in shown) < 1e-6 for wrap in path.wrap_angles)
    listed = {text.dxf.text.replace(",", ".") for text in space.query("TEXT")}
    centers = path.center_distances.values() if len(path.wheels) > 2 else ()
    for size in (*centers, *path.spans, *path.wrap_angles, *(one.diameter for one in path.wheels)):
        assert f"{round(size, 2):g}" in listed
    assert centers or min(abs(drive.center_distance - one) for one in shown) < 1e-6
    circles = [complex(*circle.dxf.center.vec2) for circle in space.query("CIRCLE[layer=='PITCH']")]
    assert circles == pytest.approx([one.center for one in path.wheels], abs=1e-6)


@pytest.mark.parametrize("drawing", DRAWINGS)
def test_the_sizes_start_from_a_fixed_shaft(drawing):
    drive = case("three-v")
    sheet, motor, moving = sheet_of(drive, drawing), drive.pulleys[0], drive.adjustment
    assert {xy(true(sheet, mark.points[0])) for mark in sizes(sheet, "shaft_place")} == {(700, -80)}
    assert values(sheet, "shaft_place") == pytest.approx([80, 320, 560, 700 - motor.x])
    for key, end in (("fit_travel", moving.fit_position), ("tension_travel", moving.tension_position)):
        (travel,) = sizes(sheet, key)
        assert true(sheet, travel.points[1]) == pytest.approx(complex(*end), abs=0.05)
        assert f"{travel.label.text} mm" in drive.instructions[2]


@pytest.mark.parametrize("drawing", DRAWINGS)
def test_an_arm_has_its_pivot_length_and_swing(drawing):
    sheet, moving, arm = sheet_of(case("servo"), drawing), case("servo").adjustment, abs(130 + 140j - (60 + 190j))
    assert values(sheet, "pivot_place", "arm") == pytest.approx([60, arm, 190])
    assert values(sheet, "swing") == pytest.approx([math.degrees((moving.fit_travel + moving.tension_travel) / arm)])
    fit = complex(*moving.fit_position) - (60 + 190j)
    assert values(sheet, "arm_angle") == pytest.approx([90 - math.degrees(cmath.phase(fit))])


@pytest.mark.parametrize("drawing", DRAWINGS)
def test_a_sloping_slide_has_its_angle(drawing):
    assert values(sheet_of(case("four-wheels"), drawing), "slide_angle") == pytest.approx([45])


@pytest.mark.parametrize("seed", [*range(7), *slow(*range(7, 30))])
def test_the_sizes_that_are_not_for_reference_place_each_shaft_once(seed):
    drive = seeded(seed)
    sheet, pivot = sheet_of(drive), drive.adjustment and drive.adjustment.pivot
    binding = [
        mark for mark in sizes(sheet, "shaft_place", "pivot_place", "center", "wrap") if "*" not in mark.label.text
    ]
    (start,) = {xy(true(sheet, mark.points[0])) for mark in binding}
    places = [xy(wheel.center) for wheel in drive.path.wheels]
    if drive.adjustment:
        assert start != places[drive.adjustment.pulley]
        places[drive.adjustment.pulley] = pivot or places[drive.adjustment.pulley]
    assert sorted(xy(true(sheet, mark.points[1])) for mark in binding) == sorted(2 * list(set(places) - {start}))


def test_shafts_that_are_nearly_in_line_are_dimensioned_on_opposite_sides():
    places = [(0, 0), (400, 0), (420, 300), (30, 300.5)]
    pulleys = [bc.Pulley(at=at, diameter=100, slide=(1, 0) if at == (400, 0) else None) for at in places]
    sheet = sheet_of(bc.size(belt="A", pulleys=pulleys)[0])
    lines = [true(sheet, mark.points[2]).real for mark in sizes(sheet, "shaft_place") if 299 < mark.value < 301]
    assert min(lines) < 0 and max(lines) > 420


@pytest.mark.parametrize(
    ("name", "style", "least"), [("servo", "iso", 0.5), ("servo", "gost", 0.5), ("three-v", "iso", 0.2)]
)
def test_the_drive_is_drawn_large(name, style, least):
    sheet = sheet_of(case(name), style=style)
    assert sheet.scale >= least and sheet.size in ("A3", "A2")


def test_a_small_upright_drive_takes_an_a4():
    pulleys = [bc.Pulley(at=(0, 0), teeth=20, slide=(0, -1)), bc.Pulley(at=(0, 95), teeth=24)]
    sheet = sheet_of(bc.size(belt="T5", pulleys=pulleys)[0])
    assert (sheet.size, sheet.scale) == ("A4", 1)


def test_the_preview_gives_what_the_tables_would():
    printed = prose(layout_preview(case("servo")))
    assert all(words in printed for words in ("Ø71.3", "F1 = 578 N", "139.62°", "420")) and "*" not in printed


@pytest.mark.parametrize("drawing", DRAWINGS)
def test_warnings_reach_the_sheet_and_fixed_centers_order_no_tension(drawing):
    drive = case("steep")
    sheet = sheet_of(drive, drawing)
    assert drive.warnings and all(f"Warning: {warning}." in prose(sheet) for warning in drive.warnings)
    assert "Tension the belt" in drive.instructions[0] and "Tension the belt" not in prose(sheet)
    assert "the tension cannot be set" in prose(sheet)
    assert [mark.label.deviations for mark in sizes(sheet, "center")] == [("+0.62", "-0.35")]


@pytest.mark.parametrize(
    ("belt", "wheel", "when"), [("10B", "Sprocket", "while the drive runs"), ("HTD8M", "Pulley", "at rest")]
)
def test_the_layout_says_which_loads_its_arrows_show(belt, wheel, when):
    drive = bc.size(bc.Duty(1.2, 400), belt=belt, center=500, pulleys=[bc.Pulley(teeth=26), bc.Pulley(teeth=44)])[0]
    sheet = sheet_of(drive)
    assert f"The arrows F are the loads on the shafts {when}." in prose(sheet) and wheel in texts(sheet)


def worst_error(drive, corners):
    """Return how far the path can differ from the belt, with the shafts at any of these sets of places."""
    paths = (
        BeltPath([Wheel(at.real, at.imag, one.diameter) for at, one in zip(places, drive.path.wheels, strict=True)])
        for places in corners
    )
    return [abs(path.length - drive.belt.length) for path in paths]


def test_the_limits_of_two_fixed_centers_use_up_the_belts_tolerance():
    limits = center_limits(case("steep"))
    errors = worst_error(case("steep"), [(0j, 604.15 + limit) for limit in (limits.upper, limits.lower)])
    assert limits.belt == 0.95 and all(0.93 < error <= 0.95 for error in errors)


def test_the_limits_of_three_fixed_shafts_hold_at_their_worst():
    places = [(0, 0), (300, 0), (120, 200)]
    pulleys = [bc.Pulley(at=at, teeth=30, slide=(0, 1) if at[1] else None) for at in places]
    fitted = bc.size(belt="RPP8", pulleys=pulleys)[0].pulleys
    drive = bc.size(belt="RPP8", pulleys=[bc.Pulley(at=(one.x, round(one.y, 1)), teeth=30) for one in fitted])[0]
    limits, (first, *others) = center_limits(drive), [wheel.center for wheel in drive.path.wheels]
    shifts = [limits.upper * complex(x, y) for x in (1, -1) for y in (1, -1)]
    corners = [(first, others[0] + one, others[1] + other) for one, other in itertools.product(shifts, shifts)]
    assert limits.belt - 0.05 < max(worst_error(drive, corners)) <= limits.belt
    assert f"within ±{limits.upper:g} mm in X and in Y" in prose(sheet_of(drive))


def test_fixed_centers_have_no_limits_where_the_belt_has_no_tolerance():
    drive = bc.size(belt="T10", pulleys=[bc.Pulley(at=(0, 0), teeth=20), bc.Pulley(at=(300, 0), teeth=20)])[0]
    sheet = sheet_of(drive)
    assert "have no limits" in prose(sheet) and [mark.label.text for mark in sizes(sheet, "center")] == ["300"]


def test_a_bent_cutting_plane_is_marked_and_its_section_is_called_unrolled():
    drive = case("three-v")
    iso, gost = (sheet_of(drive, "assembly", style) for style in STYLES)
    thick = [mark.contour for mark in iso.marks if isinstance(mark, Stroke) and mark.layer == "FRAME"]
    assert [xy(true(iso, one.segments[0].end)) for one in thick if len(one.segments) == 2] == [(380, 480)]
    assert any(text.startswith("A–A") and text.endswith(" unrolled") for text in texts(iso))
    signs = [
        [mark for mark in sheet.marks if isinstance(mark, Stroke) and mark.layer == "TEXT"]
        for sheet in (gost, iso, sheet_of(case("fan"), "assembly", "gost"))
    ]
    assert list(map(len, signs)) == [3, 0, 0]


@pytest.mark.parametrize("style", STYLES)
def test_the_cutting_marks_stay_inside_the_dimensions(examples, style):
    sheet = sheet_of(bc.load(examples / "idler.toml"), "assembly", style)
    strokes = [mark.contour for mark in sheet.marks if isinstance(mark, Stroke) and mark.layer == "FRAME"]
    ends = [stroke.end.real for stroke in strokes if len(stroke.segments) == 1 and 7.99 < stroke.length < 8.01]
    upright = [mark.points[2].real for mark in sizes(sheet, "shaft_place", "overall_height") if mark.angle]
    assert len(ends) == len(upright) == 2
    assert not any(min(ends) <= x <= max(ends) for x in upright)


def test_the_assembly_has_a_mass_and_says_of_what():
    sheet = sheet_of(case("three-v"), "assembly", material="See the list")
    mass = sum(pulley.part.mass for pulley in case("three-v").pulleys)
    assert {f"{round(mass, 2):g}", "See the list"} <= set(texts(sheet)) and "that of the wheels alone" in prose(sheet)


@pytest.mark.parametrize(("fields", "stem"), [({}, "SPB 2360"), ({"number": "AB.100"}, "AB.100")])
@pytest.mark.parametrize(("style", "codes"), [("iso", (" ASM", " LAY", " PL")), ("gost", (" СБ", " Д1", ""))])
def test_each_document_has_its_own_number_and_the_list_cites_it(fields, stem, style, codes):
    whole = Rendering(case("fan"), Style(style, fields))
    assembly, layout, listed = (texts(whole.sheets(name)[0]) for name in ("assembly", "layout", "specification"))
    numbers = [stem + code for code in codes]
    assert numbers[0] in assembly and numbers[1] in layout and set(numbers) <= set(listed)


def test_a_part_without_a_sheet_is_marked_so_in_a_gost_list(monkeypatch):
    spacer = Item("part", "spacer", "Spacer", "12×16×11", 1, (0,), number=9)
    monkeypatch.setattr(specification, "items", lambda drive: [*items(drive), spacer])
    printed = texts(sheet_of(case("fan"), "specification", "gost"))
    assert printed.count("БЧ") == 1 and printed[printed.index("БЧ") + 1] == "9"
