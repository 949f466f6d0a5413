"""Several rims on one hub: their places, options, designations, solids, pieces and files."""

import io
import itertools
import math
import pickle

import cadquery as cq
import ezdxf
import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

import beltcad as bc
from beltcad.output.formats import Rendering
from beltcad.parts.strength.load import Load
from beltcad.parts.workshop.hardware import hardware

slow = pytest.mark.slow


def test_the_rims_of_a_stepped_pulley_are_those_of_lone_pulleys_side_by_side():
    lone = [bc.VPulley("A", diameter, body="plain") for diameter in (127, 101.6, 76.2)]
    stack = bc.part("A-127/101.6/76.2")
    assert stack.planes == (0, 20, 40)  # GOST 20889 has 10 mm from a groove of section A to each face
    assert stack.material == "cast iron" and stack.pieces == [stack]
    assert stack.mass == pytest.approx(sum(one.mass for one in lone))
    assert stack.inertia == pytest.approx(sum(one.inertia for one in lone))
    assert [stack.dimensions[f"rim{rim}_groove_angle"] for rim in (1, 2, 3)] == [36, 34, 34]


def test_two_plain_discs_weigh_what_geometry_says():
    stack = bc.stack(["FLAT-100x10", "FLAT-60x20"], body="plain", bore=20, keyway=False)
    assert stack.volume == pytest.approx(math.pi * (50**2 * 10 + 30**2 * 20 - 10**2 * 30))
    density = stack.mass / stack.volume
    assert stack.inertia == pytest.approx(density * math.pi / 2 * (50**4 * 10 + 30**4 * 20 - 10**4 * 30) * 1e-6)


# ISO 606, as recalled: the width over the pins, what a connecting link adds on one side, and the plates' height.
@pytest.mark.parametrize(
    ("chain", "pins", "link", "plate"), [("06B", 13.5, 3.3, 8.26), ("08B", 17.0, 3.9, 11.81), ("16B", 36.1, 5.4, 21.08)]
)
def test_two_chains_pass_each_other_and_the_neck(chain, pins, link, plate):
    stack = bc.part(f"25/15-{chain}")
    assert stack.planes[1] - stack.planes[0] >= pins + 2 * link
    assert stack.dimensions["neck1_diameter"] < stack.dimensions["rim2_pitch_diameter"] * math.cos(math.pi / 15) - plate
    assert len(stack.pieces) == 1


def test_a_gap_is_used_or_refused():
    assert bc.part("A-140/100x1", rim_gap=7).planes == (0, 27)
    with pytest.raises(bc.BeltcadError, match="need a gap of at least 20 mm, not 3"):
        bc.part("25/19-08B", rim_gap=3)


def test_what_a_rim_states_is_taken_over():
    rims = [bc.part("60-GT2-6", bore=5, material="aluminium"), bc.part("20-GT2-6", set_screws=1, bore=5, torque=0.3)]
    stack = bc.stack(rims, torque=0.2)
    assert (stack.bore, stack.material, stack.set_screws, stack.torque) == (5, "aluminium", 1, 0.3)
    assert stack.rims == tuple(rims) and [item.name for item in hardware(stack)] == ["screw"]
    assert pickle.loads(pickle.dumps(stack)) == stack


def test_an_option_of_the_rims_goes_to_each_that_has_it():
    stack = bc.stack([bc.TimingPulley("T5", 40), "SPZ-71x1", "19-08B"], flanges="none", standard="GOST 591")
    assert stack.rims[0].flanges == "none" and stack.rims[2].standard == "GOST 591"
    assert stack.rims[1].groove.standard == "DIN 2211"


@pytest.mark.parametrize(
    ("parts", "options", "message"),
    [
        ([bc.part("A-140x1", bore=20), bc.part("A-100x1", bore=19)], {}, "rim 1 has 20 and rim 2 has 19"),
        ([bc.part("A-140x1", bore=20), "A-100x1"], {"bore": 19}, "is given bore 19, but rim 1 has 20"),
        ([bc.part("A-140x1", material="cast iron"), bc.part("19-08B", material="steel")], {}, "share one material"),
        ([bc.part("40-T5", flanges="both"), "20-T5"], {"flanges": "none"}, "rim 1 has 'both'"),
        ([bc.part("40-T5", tolerances={"bore": "H8"}), "20-T5"], {"tolerances": {"bore": "H9"}}, "rim 1 has 'H8'"),
        (["A-140x1", "A-100x1"], {"buy": True}, "always made"),
        (["SPB-200x3", "BT02003"], {}, "bought wheel"),
        (["A-140x1", "A-100x1"], {"flanges": "one"}, "option flanges"),
        (["A-140x1", "A-100x1"], {"body": "spokes"}, "no spokes"),
        (["60-GT2-6", "20-GT2-6"], {"body": "web"}, "is solid"),
        (["A-140x1", "A-100x1"], {"bores": 19}, "no option 'bores'"),
        (["A-200x1", "A-76x1"], {"bore": 50}, "too little wall"),
        (["60-GT2", "20-GT2"], {"bolts": 4, "bolt_circle": 14, "bolt_hole": 3}, "clear the rims on a circle of"),
        (["A-140x1"], {}, "2 to 6 rims"),
        (itertools.repeat("A-140x1"), {}, "2 to 6 rims"),
        ("A-140/100x1", {}, "must be a list"),
        (["A-140/100x1", "19-08B"], {}, "several rims"),
        (["A-140x1", 3], {}, "wheel with one rim"),
        (["A-140x1", "what"], {}, "rim 2: 'WHAT' is not a part"),
        (["8-P2-100-160", "6-P2-100-160"], {}, "pulling chain"),
    ],
)
def test_what_cannot_be_used_is_refused(parts, options, message):
    with pytest.raises(bc.BeltcadError, match=message):
        bc.stack(parts, **options)


@pytest.mark.parametrize(
    ("written", "rims"),
    [
        ("60/20-GT2-6", ["60-GT2-6", "20-GT2-6"]),
        ("Шкив Б-200/160/125", ["B-200x1", "B-160x1", "B-125x1"]),
        ("A-125/100", ["A-125x1", "A-100x1"]),  # neither 100 grooves nor a bore of 100 can be made
        ("25/19-ПР-19,05-31,8", ["25-ПР-19.05-31.8", "19-ПР-19.05-31.8"]),
        ("spz-160/125x2 + 19-08B-2", ["SPZ-160x2", "SPZ-125x2", "19-08B-2"]),
    ],
)
def test_designations(written, rims):
    assert [rim.designation for rim in bc.part(written).rims] == rims


@pytest.mark.parametrize(
    ("written", "meant"),
    [("A-100/3", "A-100x3"), ("3/3V5.60", "3V-142.24x3"), ("SPB 200/3/2517", "SPB-200x3"), ("40 T10/24", "24-T10-25")],
)
def test_a_lone_wheels_code_keeps_its_meaning(written, meant):
    assert bc.part(written).designation == meant


def test_a_code_with_two_meanings_is_refused_with_both():
    with pytest.raises(bc.BeltcadError, match=r"write A-200/75x1 \(several rims on one hub\) or A-200x1 bore 75"):
        bc.part("A-200/75")
    with pytest.raises(bc.BeltcadError, match="not a part that beltcad knows"):
        bc.part("20-XL-3/8")  # a width in inches, and not two widths


TEETH, DIAMETERS = st.integers(18, 44), st.sampled_from([50, 63, 76.2, 100, 125, 1210])
RIMS = st.one_of(
    st.builds(bc.TimingPulley, st.sampled_from(["GT2", "T5", "XL"]), TEETH, flanges=st.sampled_from([0, 1, 2])),
    st.builds(bc.RollerSprocket, st.sampled_from(["06B", "ANSI 25", "08B-2"]), TEETH),
    st.builds(bc.VPulley, st.sampled_from(["Z", "SPZ", "3V"]), DIAMETERS, st.integers(1, 2)),
    st.builds(bc.RibbedPulley, st.just("PJ"), DIAMETERS, st.just(4)),
    st.builds(bc.FlatPulley, DIAMETERS, st.just(12), flanges=st.sampled_from([0, 1, 2])),
)


@settings(max_examples=30)
@given(st.lists(RIMS, min_size=2, max_size=4), st.sampled_from([{}, {"bore": 5, "set_screws": 1}]))
def test_any_stack_reads_back_and_is_the_sum_of_its_pieces(rims, options):
    stack = bc.stack(rims, **options)
    for written in (stack.designation, stack.designation.ru):
        assert [rim.designation for rim in bc.part(written).rims] == [rim.designation for rim in rims]
    assert sum(piece.volume for piece in stack.pieces) == pytest.approx(stack.volume, rel=1e-6)
    assert len({piece.name for piece in stack.pieces}) == len(stack.pieces)
    sections = [shapely.Polygon([(at.real, at.imag) for at in one.half_section.points()]) for one in stack.pieces]
    for one, other in itertools.combinations(sections, 2):
        assert one.intersection(other).area < 1e-6
    for piece in (piece for piece in stack.pieces if isinstance(piece, bc.Part)):
        for teeth in (teeth for teeth in piece.rim.toothed if teeth.side is None):  # a hob runs right through
            beside = [at.real for at in piece.core.points() if abs(at.imag - teeth.rows[0]) > teeth.width / 2 + 1e-6]
            assert max(beside, default=0) <= teeth.gap.floor_radius


@pytest.mark.parametrize(
    ("designation", "options"),
    [
        ("40/16-GT2-6", {"bore": 5, "set_screws": 2}),
        ("A-118/160/200", {"bore": 22, "body": "web", "set_screws": 1}),
        ("15/15-08B", {"bearing": 6002}),
        pytest.param("22/20-T5-10", {"hex": 8, "flanges": "none"}, marks=slow),
        pytest.param("A-200x2+19-10B", {"bush": 1108, "bore": 22}, marks=slow),
        pytest.param("B-250/200/160x2", {"bush": "SH", "bore": 28.575}, marks=slow),
        pytest.param("20-GT2-6+24-HTD5M-9+15-06B", {"bore": 6, "flat": 5.4, "set_screws": 1}, marks=slow),
        pytest.param("60/20-GT2-6", {"bore": 5, "bolts": 4, "bolt_circle": 26, "bolt_hole": 3}, marks=slow),
        pytest.param("40/16-GT2-6", {"bore": 5, "set_screws": 1, "nuts": True}, marks=slow),
    ],
)
def test_the_solid_and_its_pieces_are_valid_and_weigh_what_is_stated(designation, options):
    stack = bc.part(designation, **options)
    for piece in {id(piece): piece for piece in (stack, *stack.pieces)}.values():
        solid = bc.solid(piece)
        assert solid.isValid() and solid.Volume() == pytest.approx(piece.volume, rel=1e-3)
    solid = bc.solid(stack)
    inertia = cq.Shape.matrixOfInertia(solid)[2][2] * stack.mass / solid.Volume() * 1e-6
    assert inertia == pytest.approx(stack.inertia, rel=2e-3)
    for rim, plane in zip(stack.rims, stack.planes, strict=True):
        root = rim.dimensions["root_diameter"] / 2
        if rim.rim.teeth:  # a gap lies on +Y
            assert solid.isInside((0, root - 0.1, plane)) and not solid.isInside((0, root + 0.1, plane))
    assert bc.locations(stack)["top"].toTuple()[0][2] == pytest.approx(solid.BoundingBox().zmax, abs=0.01)


def test_pieces_are_only_made_where_a_cutter_cannot_reach():
    def names(designation, **options):
        return [piece.name for piece in bc.part(designation, **options).pieces]

    assert names("60/20-GT2-6", flanges="none") == ["body", "ring1"]
    assert names("60/20-GT2-6", material="PLA") == names("100-T5-10+Z-63x1", flanges="none") == ["body"]
    assert names("25/13/25-08B") == ["body", "ring1"]  # the small one is free only if one side comes off


def test_the_checks_of_strength():
    def body_checks(stack):
        return [finding.check for finding in stack.findings if finding.check.key == "body"]

    (check,) = body_checks(bc.stack(["FLAT-200x40", "FLAT-30x40"], bore=20, keyway=False, torque=60))
    assert check.value == pytest.approx(math.sqrt(3) * 60_000 * 15 / (math.pi * (30**4 - 20**4) / 32))
    assert body_checks(bc.stack(["FLAT-200x40", "FLAT-30x40"], bore=20, keyway=False, torque=2000))[0].status == "fail"
    pressed = bc.part("60/30-GT2-6", bearing=623, torque=0.5)
    assert [check.status for check in body_checks(pressed)] == ["pass", "unchecked"]
    assert {finding.check.key for finding in pressed.findings} == {"bearing", "body"}
    hollow = bc.part("A-200/160/118", bore=22, body="web", torque=10)
    assert body_checks(hollow)[-1].status == "unchecked" and hollow.mass < 0.8 * bc.part("A-200/160/118", bore=22).mass


def test_the_loads_of_two_drives_are_joined():
    rims = [
        bc.part("A-200x1", bore=25, _in_drive=Load(30, 400)),
        bc.part("19-08B", bore=25, _in_drive=Load(29, 900, 2)),
    ]
    assert bc.stack(rims).load == Load(30, 1300, 2)
    assert bc.stack(rims, _in_drive=Load(5, 10)).load == Load(5, 10)


def test_the_cut_file_has_a_plate_for_each_toothed_rim():
    stack = bc.part("A-140x1+25/15-08B", bore=20, keyway=False)
    drawing = ezdxf.read(io.StringIO(Rendering(stack).contents(".cut.dxf", "layout").decode()))
    paths = (ezdxf.path.make_path(entity).flattening(0.005) for entity in drawing.modelspace())
    large, small, *bores = sorted(
        (shapely.Polygon([at.vec2 for at in path]) for path in paths), key=lambda one: -one.area
    )
    assert large.distance(small) > 5 and [bore.area for bore in bores] == pytest.approx([math.pi * 100] * 2, rel=1e-3)
    assert [large.area, small.area] == pytest.approx([rim.outline.area for rim in stack.rims[1:]], rel=1e-3)
    assert sorted(plate.centroid.x for plate in (large, small)) == pytest.approx(
        sorted(bore.centroid.x for bore in bores), abs=0.01
    )


def test_a_part_list_makes_stacks_and_their_pieces(run, tmp_path):
    (tmp_path / "list.csv").write_text("designation,bore,flanges\n40/16-GT2-6,5,none\nA-200/75,,\n")
    result = run("batch", tmp_path / "list.csv", "-o", tmp_path, "--format", "svg", "--pieces", "--jobs", 1)
    assert result.exit_code == 1 and "ambiguous" in result.output
    assert {path.stem for path in tmp_path.glob("*.svg")} == {f"40_16-GT2-6{end}" for end in ("", "-body", "-ring1")}


def test_the_mesh_closes_round_the_whole_stack():
    stack = bc.part("Z-63x1+16-T5-6", bore=8)
    data = Rendering(stack).contents(".stl", "layout")
    corners = np.frombuffer(data, [("floats", "<f4", 12), ("spare", "<u2")], offset=84)["floats"][:, 3:]
    assert np.linalg.det(corners.reshape(-1, 3, 3).astype(float)).sum() / 6 == pytest.approx(stack.volume, rel=5e-3)


def test_thin_metal_between_the_rims_is_warned_of():
    def warnings(torque):
        return " ".join(bc.part("12/60-HTD5M-15", bore=10, torque=torque, keyway=False).warnings)

    assert "the stress between the rims is" in warnings(20) and "between the rims" not in warnings(2)
