"""A part sheet's technical notes, in GOST 2.316's order: material, sizes, surfaces, fitting, marking."""

import math
from collections.abc import Iterator, Mapping

from beltcad.catalog import keys, vbelts, workshop
from beltcad.catalog.tables import Row, table
from beltcad.common.text import Text, joined, number, tr, tr_plural
from beltcad.parts.fixings.bore import Bore
from beltcad.parts.wheels.pieces import PulleyBody
from beltcad.parts.wheels.pulleys import FlatPulley, TimingPulley, VPulley
from beltcad.parts.wheels.sprockets import PullChainSprocket, Sprocket
from beltcad.parts.wheels.wheel import Part
from beltcad.parts.workshop.balance import balancing
from beltcad.parts.workshop.tolerances import hardness

GENERAL_TOLERANCES = tr("General tolerances ISO 2768-m. Break sharp edges.")
DOUBTFUL = tr("Some sizes or tolerances are unverified defaults: check them against the standard.")
_GOST_TYPES = {"web": 4, "spokes": 7}  # with a hub no shorter than the rim; the next type has a shorter one
_SOLID_SECTIONS = ("Z", "A")
_FAST = 20_000  # rpm; a sheet does not speak of balance beyond this


def notes(part: Part, limits: Mapping[str, str], rpm: float | None, doubtful: bool) -> list[Text]:
    """Return the notes of a part's sheet. `doubtful` adds the warning about unverified figures."""
    gost = isinstance(part, VPulley) and part.groove.standard == vbelts.GOST
    found = [*_hardness(part), *_rim(part), *_body(part), *(hole_notes(part.hole, part) if part.hole else [NO_BORE])]
    found += [*_flanges(part, limits), *([torque_note(part)] if part.torque else []), GENERAL_TOLERANCES]
    found += [*(_gost_20889(part) if gost else []), *balance_notes(part, rpm, gost)]
    if (mark := gost_designation(part)) is not None:
        found.append(tr("Paint the faces that do no work. Mark: {designation}.", designation=mark))
    return [*found, *([DOUBTFUL] if doubtful else [])]


NO_BORE = tr("No bore is given: bore to suit the shaft.")


def _hardness(part: Part) -> Iterator[Text]:
    if given := hardness(part):
        teeth = tr("Harden the teeth's working faces: {hardness}.", hardness=given.text)
        yield teeth if part.hardness is None else tr("Hardness: {hardness}.", hardness=given.text)


def _rim(part: Part) -> Iterator[Text]:
    teeth = part.rim.teeth
    if isinstance(part, TimingPulley | PullChainSprocket) or (teeth and len(teeth.rows) > 1):
        yield tr("Sizes in mm. * For reference.")
    if teeth:
        yield tr("Gap nodes: X from the gap's middle, Y from the axis, R to the next node; a negative R is convex.")
        yield from [teeth.gap.note] if teeth.gap.note else []
    if isinstance(part, TimingPulley | Sprocket) and part.clearance:
        yield tr("The gaps include {size} mm of clearance.", size=number(part.clearance, 3))
    if isinstance(part, PullChainSprocket):
        yield tr("The recess of GOST 593-75 is not shown.")


def undimensioned(bore_chamfer: float, chamfer: float, fillet: float, row_fillet: float = 0) -> Iterator[Text]:
    """Yield the note on the chamfers and fillets that have no dimension, if there are any."""
    others = tr("other chamfers {size}×45°", size=number(chamfer))
    edges = (
        (bore_chamfer, tr("bore chamfers {size}×45°", size=number(bore_chamfer))),
        (chamfer, others if bore_chamfer else tr("chamfers {size}×45°", size=number(chamfer))),
        (fillet, tr("fillets R{size}", size=number(fillet))),
        (row_fillet, tr("fillets between rows R{size}", size=number(row_fillet))),
    )
    if present := [text for size, text in edges if size]:
        yield tr("Not dimensioned: {edges}.", edges=joined(", ", present))


def _body(part: Part) -> Iterator[Text]:
    body, teeth, sizes = part.shape, part.rim.teeth, part.dimensions
    row_fillet = part.rim.hub_fillet if teeth and len(teeth.rows) > 1 else 0
    yield from undimensioned(body.chamfer, body.hub_chamfer, body.fillet, row_fillet)
    if "web_thickness" in sizes:
        both = body.low > part.rim.low + 1e-9
        yield tr("The web and the hub are centred on the rim.") if both else tr("The web is centred on the rim.")
    if body.spoke_width:
        spokes = tr_plural("{count} spoke.", "{count} spokes, equally spaced.", body.openings)
        yield joined(" ", [spokes, *([tr("The keyway lies on a spoke's axis.")] if "keyway_width" in sizes else [])])
    if body.bolts:
        angle = number(180 / body.bolts.holes)
        yield tr("The bolt holes are equally spaced, the first at {angle}° from the upright axis.", angle=angle)


def screws_note(hole: Bore) -> Text:
    """Return the note on the holes for set screws, and on any pockets for their nuts."""
    thread = f"M{hole.screw['thread']:g}"
    place = tr(" at {angle:g}°", angle=hole.screw_angle) if hole.screws > 1 else ""
    if pocket := hole.pocket:
        return tr(
            "Set screw holes: {count}× Ø{hole}{place}. Pockets for {thread} nuts: {width} wide and {thickness} thick, "
            "{inner} from the axis, with a floor to suit the hexagon.",
            count=hole.screws,
            hole=number(hole.screw_hole),
            place=place,
            thread=thread,
            width=number(pocket.width),
            thickness=number(pocket.thickness),
            inner=number(pocket.inner),
        )
    return tr("Set screw holes: {count}× {thread}{place}.", count=hole.screws, thread=thread, place=place)


def hole_notes(hole: Bore, part: Part) -> Iterator[Text]:
    """Yield the notes on a wheel's hole, and on what is fitted in it."""
    if hole.key and hole.key.standard == keys.ANSI:
        yield tr("Keyway to ANSI B17.1, for a {sizes} in key.", sizes=hole.key.sizes())
    if hole.flats == 2:
        yield tr("Two flats, equally far from the axis.")
    if hole.screws:
        yield screws_note(hole)
    if hole.bearing:
        count = max(1, len(part.shape.seats))
        yield tr_plural(
            "Seat for {count} bearing {name}.", "Seats for {count} bearings {name}.", count, name=part.bearing
        )
    if bush := hole.bush:
        yield tr(
            "Seat for taper bush {name}, {angle}° included; check the taper against the bush.",
            name=bush.text("name"),
            angle=number(bush["angle"]),
        )
        yield tr(
            "Half-holes on Ø{circle}, along the axis, matched to those of the bush: {screws} tapped {thread} in BSW, "
            "and {plain} plain for jacking.",
            circle=number(bush["screw_circle"]),
            screws=bush.text("screws"),
            thread=bush.text("screw"),
            plain=number(bush["holes"] - bush["screws"]),
        )
        yield bush_screws(bush)


def bush_screws(bush: Row) -> Text:
    """Return the note on tightening the screws of a taper bush."""
    return tr(
        "Tighten the {screws} screws {thread}×{length} in of bush {name} evenly, to {torque} N·m.",
        screws=bush.text("screws"),
        thread=bush.text("screw"),
        length=bush.text("screw_length"),
        name=bush.text("name"),
        torque=number(bush["tightening"]),
    )


def _flanges(part: Part, limits: Mapping[str, str]) -> Iterator[Text]:
    body, *flanges = part.pieces
    if isinstance(body, PulleyBody):
        yield pressing(2 * body.seat_radius, limits)
    if (flanges or body is part) and "flange_diameter" in part.dimensions:
        assert isinstance(part, TimingPulley | FlatPulley)
        angle, start = number(part.flange.flare_angle), number(2 * part.flange.flare_radius)
        yield tr("Flanges flare {angle}° from Ø{start}.", angle=angle, start=start)


def pressing(seat: float, limits: Mapping[str, str]) -> Text:
    """Return the note on pressing the flanges on a seat of that diameter."""
    return tr(
        "After the teeth are cut, press each flange on Ø{seat} {bore}/{shaft}, its flare towards the teeth, and stake "
        "it round the seat.",
        seat=number(seat),
        bore=limits["flange_bore"],
        shaft=limits["flange_seat"],
    )


def torque_note(part: Part) -> Text:
    """Return the note on the torque, which claims no more than the part's checks show."""
    statuses = {finding.check.status for finding in part.findings}
    if "fail" in statuses:
        return tr("DOES NOT CARRY the torque of {torque:g} N·m.", torque=part.torque)
    if statuses - {"pass"}:
        return tr(
            "Not shown to carry the torque of {torque:g} N·m: check the shaft, fixing and body.", torque=part.torque
        )
    return tr("Sized for a torque of {torque:g} N·m.", torque=part.torque)


def _gost_20889(part: Part) -> Iterator[Text]:
    if part.material == "cast iron":
        yield tr("Faces left as cast: accuracy class 7 of GOST 26645.")
    yield tr(
        "To GOST 24643: radial run-out of the outside diameter to degree 9 and its cylindricity to degree 8; "
        "face run-out of the rim and the hub to degree 10."
    )


def balance_notes(part: Part, rpm: float | None, gost: bool) -> Iterator[Text]:
    """Yield the note on balancing. With no speed known, it says from which speed."""
    if isinstance(part, Sprocket):
        return
    one_plane, two_planes = balancing(part)
    per_rpm = math.pi * part.dimensions["pitch_diameter"] / 60_000  # m/s
    if rpm is None:
        first, second = (speed / per_rpm for speed in (one_plane, two_planes))
        texts = (
            [tr("Over {rpm} rpm, balance in one plane, to G 16.", rpm=_rounded_down(first))] if first < _FAST else []
        )
        if second < _FAST:
            texts.append(tr("Over {rpm} rpm, balance in two planes, to G 6.3.", rpm=_rounded_down(second)))
        yield from [joined(" ", texts)] if texts else []
    elif (speed := rpm * per_rpm) > min(one_plane, two_planes):
        two = tr("Balance in two planes, to G 6.3 at {rpm:.0f} rpm.", rpm=rpm)
        texts = [two if speed > two_planes else tr("Balance in one plane, to G 16 at {rpm:.0f} rpm.", rpm=rpm)]
        row = next((row for row in table("gost-20889/unbalance.csv").rows if speed <= row["speed_up_to"]), None)
        if gost and row:
            texts.append(tr("GOST 20889 allows no more than {unbalance:g} g·m.", unbalance=row["unbalance"]))
        yield joined(" ", texts)


def _rounded_down(rpm: float) -> str:
    """Return a speed rounded down to two significant digits."""
    step = 10 ** max(0, math.floor(math.log10(rpm)) - 1)
    return str(math.floor(rpm / step) * step)


def gost_code(part: VPulley) -> str:
    """Return the grooves, pitch diameter and bore as GOST 20889 joins them. Its points are no decimal marks."""
    return ".".join(f"{size:g}".replace(".", ",") for size in (part.grooves, part.pitch_diameter, part.bore) if size)


def gost_designation(part: Part) -> Text | None:
    """Return the marking of a GOST V-pulley; None for any other part.

    It has the type and section, then grooves, pitch diameter, bore and material. The standard has no solid type from B
    up.
    """
    if not (isinstance(part, VPulley) and part.groove.standard == vbelts.GOST):
        return None
    body, grade = part.shape, workshop.material(part.material).grade
    kind = _GOST_TYPES.get(body.style, 1 if part.section in _SOLID_SECTIONS else 0)
    kind += bool(kind and body.length < part.rim.width - 1e-9)
    section = Text(part.section, ru=vbelts.both_names(part.section))
    code = joined(".", [gost_code(part), grade])
    return tr("Pulley {code} GOST 20889-88", code=joined(" ", [*([str(kind)] if kind else []), section, code]))
