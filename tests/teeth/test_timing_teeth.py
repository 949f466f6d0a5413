import cmath
import itertools
import math
from dataclasses import replace

import pytest
import shapely

import beltcad as bc
from beltcad.catalog.profiles import profile, profiles
from beltcad.common import limits
from beltcad.geometry.segments import Parabola, unit
from beltcad.output.cut_files import cut_contours
from beltcad.teeth.mesh import is_made_for, mesh
from beltcad.teeth.timing import belt_tooth, groove

FAMILIES = [one for one in profiles() if not one.double_sided and not one.name.startswith(("GOLD", "SILVER"))]


def polygon(contour, tolerance=0.0005):
    return shapely.Polygon([(point.real, point.imag) for point in contour.points(tolerance)[:-1]])


def test_published_rpp_diameters(published):
    for row in published("rpp-pulleys.csv"):
        sizes = bc.TimingPulley(f"RPP{row['pitch']}", int(row["teeth"])).dimensions
        for key in ("pitch_diameter", "outside_diameter"):
            assert sizes[key] == pytest.approx(float(row[key]), abs=0.015), row


def test_published_outside_diameters(published):
    for row in published("outside-diameters.csv"):
        outside = bc.TimingPulley(row["profile"], int(row["teeth"])).dimensions["outside_diameter"]
        assert outside == pytest.approx(float(row["outside_diameter"]), abs=float(row["tolerance"])), row


@pytest.mark.parametrize("family", FAMILIES, ids=lambda family: family.name)
@pytest.mark.slow
def test_every_tooth_count_closes_smoothly_and_meshes(family):
    for teeth in range(family.least_teeth, 201):
        pulley = bc.TimingPulley(family, teeth)
        gap = pulley.rim.teeth.gap
        period = [*gap.period, gap.period.segments[0].moved(cmath.rect(1, math.tau / teeth))]
        for before, after in itertools.pairwise(period):
            assert abs(before.end - after.start) < 1e-8
            # The R groove's tilted parabola meets its floor at up to 1.6° by design.
            kink = (
                0.028 if Parabola in (type(before), type(after)) and abs(before.end) < gap.floor_radius + 0.05 else 1e-6
            )
            assert abs(cmath.phase(after.velocity(0) / before.velocity(1))) < kink, teeth
        assert gap.land > 0 and bc.mesh_check(pulley).ok, teeth
    assert pulley.outline.is_closed and polygon(pulley.outline, 0.01).is_valid


@pytest.mark.parametrize(
    ("name", "teeth", "reach", "land"),
    [("RPP3", 72, 0.511, 0.345), ("RPP5", 22, 0.925, 0.487), ("RPP8", 40, 1.780, 0.543), ("RPP14", 28, 3.102, 0.807)],
)
def test_the_groove_is_the_parabola_of_the_reference(name, teeth, reach, land):
    family = bc.TimingPulley(name, teeth).family
    gap, sizes = groove(family, teeth), family.groove(teeth).sizes
    flank = next(segment for segment in gap.half if isinstance(segment, Parabola))
    assert (flank.end - flank.start).real == pytest.approx(reach, abs=0.001)
    assert gap.land == pytest.approx(land, abs=0.001)
    for step in range(11):
        point = flank.point(step / 10) - flank.start
        assert point.imag == pytest.approx(sizes["coefficient"] * point.real**2)


def with_the_standards_tooth(name):
    family = profile(name)
    return replace(family, belt={key: size for key, size in family.belt.items() if key != "makers_height"})


@pytest.mark.parametrize(("name", "vertex"), [("RPP5", 0.548), ("RPP8", 1.089), ("PLT8", 0.892), ("PLT14", 1.563)])
def test_belt_tooth_vertex_and_flank_angle(name, vertex):
    flank = [one for one in belt_tooth(with_the_standards_tooth(name)) if isinstance(one, Parabola)][-1]
    assert flank.start.real == pytest.approx(vertex, abs=0.001)
    assert math.degrees(math.asin(unit(flank.velocity(1)).real)) == pytest.approx(16)


def test_entry_overlap_on_the_smallest_pulleys():
    """An earlier trial gave 0, 0.05 and 0.12 mm. The last comes out greater here: about 3 % of the pitch."""
    sizes = ("RPP8", 40), ("PLT8", 22), ("RPP5", 14)
    overlaps = [bc.mesh_check(bc.TimingPulley(with_the_standards_tooth(name), z)).worst_overlap for name, z in sizes]
    assert [round(overlap, 2) for overlap in overlaps[:2]] == [0, 0.05]
    assert overlaps[2] >= 0.12 and round(overlaps[2] / 5, 2) == 0.03


# Megadyne's Products Guide, 2006: the tooth's height and the belt's thickness, by pitch.
MEGADYNE = {3: (1.15, 2.4), 5: (2.0, 3.8), 8: (3.2, 5.4), 14: (6.0, 9.7)}
RPP_BELTS = [one for one in profiles() if one.name.startswith(("RPP", "GOLD", "SILVER"))]


@pytest.mark.parametrize("family", RPP_BELTS, ids=lambda family: family.name)
def test_an_rpp_belt_has_megadynes_section(family):
    height, thickness = MEGADYNE[family.pitch]
    belt = bc.size(belt=family, length=100 * family.pitch, pulleys=[bc.Pulley(teeth=30)] * 2)[0].belt
    inner, outer = (polygon(side).bounds[3] for side in (belt.inner, belt.outer))
    assert -min(segment.start.imag for segment in belt_tooth(family)) == pytest.approx(height)
    assert outer - inner == pytest.approx(
        height + 2 * family.pitch_offset if family.double_sided else thickness - height, abs=0.002
    )
    assert bc.mesh_check(bc.TimingPulley(family, 30)).tip_clearance > -1e-9


@pytest.mark.parametrize("name", ["RPP3", "RPP5", "RPP8", "RPP14"])
def test_the_makers_tooth_changes_no_pulley(name):
    ours, standards = (bc.TimingPulley(family, 30) for family in (name, with_the_standards_tooth(name)))
    assert ours.dimensions == standards.dimensions and ours.outline == standards.outline


@pytest.mark.parametrize(
    ("belt", "pulley"), [*((f"RPP{p}", f"HTD{p}M") for p in MEGADYNE), ("PLT8", "RPP8"), ("PLT14", "HTD14M")]
)
def test_a_belt_meshes_with_the_other_familys_pulleys(belt, pulley):
    least = profile(pulley).least_teeth
    for teeth in (*range(least, 40), 90, 91, 200):
        assert bc.mesh_check(bc.TimingPulley(pulley, teeth), belt).ok, teeth


@pytest.mark.parametrize("family", FAMILIES, ids=lambda family: family.name)
def test_a_belt_meshes_with_its_smallest_pulleys(family):
    for teeth, share in itertools.product(range(family.least_teeth, family.least_teeth + 3), (0, 0.02, 0.04)):
        assert bc.mesh_check(bc.TimingPulley(family, teeth, clearance=share * family.pitch)).ok, (teeth, share)


@pytest.mark.parametrize("family", FAMILIES, ids=lambda family: family.name)
@pytest.mark.parametrize(
    "step", [pytest.param(25, marks=pytest.mark.slow), pytest.param(1, marks=pytest.mark.exhaustive)]
)
def test_a_belt_meshes_with_its_large_pulleys(family, step):
    counts = [teeth for teeth in range(200, limits.TEETH + 1, step) if is_made_for(family, family, teeth)]
    assert counts and [teeth for teeth in counts if not mesh(family, groove(family, teeth)).ok] == []


def test_the_mesh_check_can_fail(tmp_path):
    file = tmp_path / "fat.toml"
    belt = "thickness = 2.2\nheight = 1.2\nwidth = 3.6\nroot_radius = 0.4\ntip_radius = 0.4\nflank_angle = 20"
    file.write_text(f'name = "FAT"\nlike = "T5"\nsource = "x"\nconfidence = "unverified"\n[belt]\n{belt}')
    found = bc.mesh_check(bc.TimingPulley(bc.load_profile(file), 15))
    assert not found.ok and found.flank_clearance < 0


def test_only_the_pairs_that_the_manuals_allow():
    assert bc.mesh_check(bc.TimingPulley("HTD8M", 40), belt="RPP8").ok
    assert bc.mesh_check(bc.TimingPulley("RPP8", 40), belt="PLT8").ok
    for pulley, belt in (("RPP8", "HTD8M"), ("T5", "AT5"), ("RPP5", "RPP8")):
        with pytest.raises(bc.BeltcadError, match="does not run on"):
            bc.mesh_check(bc.TimingPulley(pulley, 40), belt=belt)


def test_clearance_widens_and_deepens_the_groove():
    tight, eased = (bc.mesh_check(bc.TimingPulley("GT2", 20, clearance=gap)) for gap in (0, 0.1))
    assert eased.tip_clearance - tight.tip_clearance == pytest.approx(0.1)
    assert eased.flank_clearance - tight.flank_clearance > 0.09


def test_cut_arcs_stay_within_five_microns_of_the_parabola():
    for flank in (one for one in bc.TimingPulley("RPP14", 28).rim.teeth.gap.half if isinstance(one, Parabola)):
        exact = shapely.LineString([(p.real, p.imag) for p in map(flank.point, (i / 2000 for i in range(2001)))])
        points = [arc.point(step / 20) for arc in flank.arcs(0.005) for step in range(21)]
        assert max(exact.distance(shapely.Point(point.real, point.imag)) for point in points) <= 0.005


@pytest.mark.parametrize("designation", ["24-RPP8", "20-T5", "19-08B", "19-ПР-19.05-31.8", "8-P2-63-63"])
def test_kerf_agrees_with_shapely(designation):
    part = bc.part(designation, bore=12, body="plain")
    for contour, moved, distance in zip(part.cut_contours, cut_contours(part, 0.3), (0.15, -0.15), strict=True):
        assert moved.is_closed
        assert polygon(moved).hausdorff_distance(polygon(contour).buffer(distance, 64)) < 0.007


def test_a_kerf_wider_than_the_groove_is_refused():
    with pytest.raises(bc.BeltcadError, match="kerf"):
        cut_contours(bc.part("20-GT2"), 1.5)
