"""The sketch that follows a dragged pulley, and the edits of a layout."""

import copy
import math
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import beltcad as bc
from beltcad.app import layout_edits as edits
from beltcad.app.picture import picture
from beltcad.app.start import EXAMPLE, Start
from beltcad.readers.drive_file import request_of
from beltcad.sizing.search import search, sketch


def request(document):
    return request_of(document, "drive", Start(document).own_profile)


class Layout:
    """A document under edit, as the page holds it."""

    def __init__(self, document):
        self.document = copy.deepcopy(document)
        self.solve()

    def solve(self):
        self.drive = search(request(self.document), "stored")[0]
        self.sketch = sketch.of_drive(self.drive)
        return self.drive

    def sketcher(self, document):
        return sketch.of_request(request(document), self.drive.pinned)

    def edit(self, edit, *arguments):
        chosen = edit(self.document, self.sketch, *arguments)
        self.sketch = self.sketcher(self.document)
        return chosen


def fan(belt, **duty):
    return Layout(EXAMPLE | {"belt": {"type": belt}, "duty": EXAMPLE["duty"] | duty})


@pytest.mark.parametrize("name", ["idler", "pumps", "corexy", "fan", "chain", "loom", "wedge_fan"])
def test_at_a_drives_own_positions_the_sketch_is_that_drive(examples, name):
    drive = bc.load(examples / f"{name}.toml")
    pulleys = [
        replace(given, at=(one.x, one.y)) for given, one in zip(drive.request.pulleys, drive.pulleys, strict=True)
    ]
    drawn = sketch.of_request(replace(drive.request, pulleys=pulleys, rotation=drive.rotation), drive.pinned)
    assert drawn.length == pytest.approx(drive.belt.length, abs=0.01)
    assert drawn.path.wrap_angles == pytest.approx([one.wrap_angle for one in drive.pulleys])
    assert list(map(abs, drawn.loads)) == pytest.approx([math.hypot(*one.shaft_load) for one in drive.pulleys], 1e-4)


def test_the_stock_belts_either_side():
    """On equal pulleys the center distance is (L - z·p)/2. GOLD8 is made 1760, 1792, 1800 and 1904 mm long."""
    pinned = {"belt": "GOLD8", "pulleys": [bc.Pulley(teeth=40)] * 2, "length": 1800}
    drawn = sketch.of_drive(bc.size(**pinned)[0])
    assert [(each.length, each.centers[1]) for each in (drawn.shorter, drawn.longer)] == [
        (1792, pytest.approx(736)),
        (1904, pytest.approx(792)),
    ]
    at_hand = sketch.of_drive(bc.size(**pinned, lengths=[1760, 1800])[0])
    assert (at_hand.shorter.length, at_hand.longer) == (1760, None)


@pytest.mark.parametrize(
    ("at", "side", "fault", "wheels"),
    [
        ((470, 20), "inside", bc.WheelsOverlap, (1, 2)),
        ((250, 0), "inside", bc.WheelNotTouched, (2,)),
        ((250, 200), "back", bc.WheelNotTouched, (2,)),
        ((720, 0), "back", bc.WheelNotTouched, (2,)),
    ],
)
def test_an_impossible_layout_has_its_cause_marked(at, side, fault, wheels):
    pulleys = [{"teeth": 60, "at": (0, 0)}, {"teeth": 60, "at": (500, 0)}, {"diameter": 60, "at": at, "side": side}]
    document = {"belt": {"type": "RPP8"}, "pulley": pulleys}
    drawn = sketch.of_request(request(document))
    assert drawn.path is None and isinstance(drawn.fault, fault)
    shown = picture(drawn, None, "en")
    assert tuple(index for index, wheel in enumerate(shown["wheels"]) if wheel["faulty"]) == wheels
    assert shown["spans"] and shown["belt"] is None and shown["fault"] == str(drawn.fault)


def test_a_layout_that_no_belt_fits_is_explained_by_a_belt_that_carries_the_load():
    pulleys = [bc.Pulley(at=(0, 0)), bc.Pulley(at=(9000, 0))]
    with pytest.raises(bc.NoDriveFits, match="the longest RPP8 is 4400 mm"):
        bc.size(bc.Duty(15, 1450, 725), belt=["RPP3", "RPP8"], pulleys=pulleys)


@pytest.mark.parametrize("belt", ["RPP8", "HTD8M", "SPZ", "A", "08B-1"])
def test_a_new_idler_gives_a_drive_on_either_side_and_on_either_track(belt):
    layout = fan(belt, **({"power": 1.5, "rpm": 720, "driven_rpm": 360} if belt == "08B-1" else {}))
    center = round(layout.drive.center_distance, 2)
    assert layout.edit(edits.add_idler, layout.sketcher) == 2
    for step in (None, (edits.set_movement, 2, "pivot"), (edits.flip, 2, layout.sketcher)):
        if step:
            layout.edit(*step)
        drive = layout.solve()
        assert drive.ok and drive.adjustment.pulley == 2 and drive.center_distance == pytest.approx(center)
    assert drive.pulleys[2].side == "back" and drive.adjustment.pivot
    layout.edit(edits.remove_wheel, 2)
    assert layout.solve().ok and layout.drive.adjustment.pulley == 0


def test_an_idler_dragged_to_another_span_changes_its_place_in_the_list():
    layout = fan("RPP8")
    for _ in range(2):
        layout.edit(edits.add_idler, layout.sketcher)
    assert [pulley["role"] for pulley in layout.document["pulley"]] == ["driver", "idler", "driven", "idler"]
    assert layout.edit(edits.move_wheel, 1, 60 + 110j) == 3 and layout.sketch.path
    assert [pulley["role"] for pulley in layout.document["pulley"]] == ["driver", "driven", "idler", "idler"]


@pytest.mark.parametrize(("mover", "way"), [(0, -1), (1, 1)])
def test_the_slide_of_two_pulleys_follows_the_line_of_centers_and_a_pinned_belt_lets_go(mover, way):
    pulleys = [{}, {"moves": True} if mover else {}]
    layout = Layout(EXAMPLE | {"belt": {"type": "RPP8", "length": 1280}, "pulley": pulleys})
    layout.edit(edits.move_wheel, mover, layout.sketch.centers[1 - mover] + way * (360 + 480j))
    assert layout.document["pulley"][mover]["slide"] == [0.6 * way, 0.8 * way] and "space" not in layout.document
    assert layout.solve().center_distance == pytest.approx(600, abs=40)
    layout.edit(edits.put_in_line)
    assert layout.document["space"] == {"center": round(layout.drive.center_distance)}
    assert layout.solve().pulleys[1].y == 0 and layout.drive.adjustment.pulley == mover


@settings(max_examples=40)
@given(st.integers(0, 2), st.integers(-700, 700), st.integers(-700, 700))
def test_wherever_a_pulley_is_dragged_there_is_a_belt_or_a_cause(index, x, y):
    layout = fan("SPZ")
    layout.edit(edits.add_idler, layout.sketcher)
    place = layout.edit(edits.move_wheel, index, complex(x, y))
    shown = picture(layout.sketch, None, "ru")
    assert shown["wheels"][place]["at"] == (x, y) and bool(shown["belt"]) != bool(shown["fault"])
    if layout.sketch.path:
        assert abs(sum(layout.sketch.loads or ())) < 1e-6  # the belt is in equilibrium
        assert sum(layout.sketch.path.wrap_angles) == pytest.approx(360)


@pytest.mark.parametrize("belt", ["timing", "v", "chain"])
@pytest.mark.slow
def test_every_drive_of_a_ranking_can_be_sketched_and_given_an_idler(belt):
    document = EXAMPLE | {
        "belt": {"type": belt},
        "duty": EXAMPLE["duty"] | {"power": 1.1, "rpm": 720, "driven_rpm": 300},
    }
    document["pulley"] = [{}, {}]
    drives = search(request(document))
    assert len(drives) > 10
    for drive in drives:
        drawn, edited = sketch.of_drive(drive), copy.deepcopy(document)
        assert drawn.wheels.pitch_diameters == tuple(pulley.pitch_diameter for pulley in drive.pulleys)
        edits.add_idler(edited, drawn, lambda tried, like=drive.pinned: sketch.of_request(request(tried), like))
        with_idler = sketch.of_request(request(edited), drive.pinned)
        assert with_idler.path and with_idler.wheels.pitch_diameters[:2] == drawn.wheels.pitch_diameters
