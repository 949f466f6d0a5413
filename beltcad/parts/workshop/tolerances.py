"""The tolerances and finishes that a part's drawing prints. The part's own `tolerances` override them."""

import math
from dataclasses import dataclass

from beltcad.catalog import keys, vbelts, workshop
from beltcad.catalog.tables import Row, Source, table
from beltcad.common.text import GIVEN, Text, joined, number, tr
from beltcad.parts.strength.bearings import greater_share
from beltcad.parts.wheels.pieces import PulleyBody
from beltcad.parts.wheels.pulleys import TimingPulley, VPulley
from beltcad.parts.wheels.ribbed import RibbedPulley
from beltcad.parts.wheels.sprockets import RollerSprocket, Sprocket
from beltcad.parts.wheels.wheel import Part

_OWN = Source(GIVEN, "published")
_DIN_OVERSIZE = 0.016  # of a DIN 2211 pitch diameter
_NO_HARDNESS = ("", "none", "no", "нет", "-", "–")
TITLES = {
    "bore": tr("fit of the bore"),
    "keyway": tr("fit of the keyway"),
    "outside_diameter": tr("outside diameter"),
    "pitch_diameter": tr("pitch diameter"),
    "root_diameter": tr("root diameter"),
    "tooth_width": tr("tooth width"),
    "group": tr("accuracy group"),
    "groove_width": tr("width of the grooves"),
    "groove_spacing": tr("spacing of the grooves"),
    "spacing_sum": tr("spacing over all grooves"),
    "groove_edge": tr("place of the first groove"),
    "groove_angle": tr("angle of the grooves"),
    "pitch_error": tr("pitch error"),
    "radial_runout": tr("radial run-out"),
    "axial_runout": tr("axial run-out"),
    "roughness": tr("finish of the working faces"),
    "bore_roughness": tr("finish of the bore"),
    "general_roughness": tr("finish of other faces"),
    "flange_bore": tr("fit of the flange"),
    "flange_seat": tr("fit of the flange's seat"),
    "hardness": tr("hardness"),
}


@dataclass(frozen=True)
class Tolerance:
    """A tolerance or finish as a sheet prints it, with its source."""

    text: str
    source: Source


def tolerances(part: Part, rpm: float | None = None) -> dict[str, Tolerance]:
    """Return a part's tolerances and finishes by name. With no speed known, the stricter figure is taken."""
    if part.stock:  # only what is machined into a bought wheel has limits of ours
        found = _of_the_hole(part) if part.is_rebored else {}
    else:
        found = {"general_roughness": _usual("roughness"), **_of_the_hole(part), **_of_the_rim(part, rpm)}
    for name, value in part.tolerances.items():
        text = value if isinstance(value, str) else number(value, 9)
        found[name] = Tolerance(text.upper() if name == "group" else text, _OWN)
    return found


def _of_the_hole(part: Part) -> dict[str, Tolerance]:
    found = {"bore_roughness": _usual("bore_roughness")} if part.hole else {}
    if part.bearing:
        found["bore"] = _bearing_seat(part)
    elif part.hole and not part.hole.bush:
        found["bore"] = _fit("hex" if part.hex else "bore")
    if part.hole and part.hole.key:
        found["keyway"] = _keyway(part.hole.key)
    return found


def _of_the_rim(part: Part, rpm: float | None) -> dict[str, Tolerance]:
    found: dict[str, Tolerance] = {}
    if isinstance(part, PulleyBody) or len(part.pieces) > 1:
        found |= {name: _fit(name) for name in ("flange_bore", "flange_seat")}
    if isinstance(part, TimingPulley):
        found |= _timing(part)
    elif isinstance(part, VPulley):
        found |= _v(part, rpm or math.inf)
    elif isinstance(part, RibbedPulley):
        found |= _ribbed(part)
    elif isinstance(part, RollerSprocket):
        found |= _sprocket(part, rpm or math.inf)
    return found


def _usual(name: str) -> Tolerance:
    return Tolerance(number(workshop.proportion(name)), workshop.proportions_source())


def _fit(name: str) -> Tolerance:
    row = table("shafts/hub-fits.csv").where("name", name)[0]
    return Tolerance(row.text("fit"), row.source)


def _keyway(key: keys.ParallelKey) -> Tolerance:
    if key.standard != keys.ANSI:
        return _fit("keyway")
    row = keys.inch_keyway_limits(key.width)
    return Tolerance(f"+{number(row['width_plus'], 3)}", row.source)


def _bearing_seat(part: Part) -> Tolerance:
    """Return the fit of a bearing's seat.

    The outer ring turns under its load, so a heavier load takes a tighter seat. An unknown load counts as light.
    """
    assert part.hole and part.hole.bearing
    force = greater_share(part.rim, part.shape) * part.load.radial if part.load else 0
    load = force / (1000 * part.hole.bearing["dynamic"])
    row = next(row for row in table("shafts/bearing-seats.csv").rows if load <= row.limit("load_up_to"))
    return Tolerance(row.text("fit"), row.source)


def _timing(part: TimingPulley) -> dict[str, Tolerance]:
    limits, outside = table("workshop/timing-pulley-tolerances.csv"), part.dimensions["outside_diameter"]
    plus = next(row for row in limits.where("series", part.family.pulley_tolerances) if outside <= row.limit("up_to"))
    found = {"outside_diameter": Tolerance(f"+{number(plus['outside_plus'])}", plus.source)}
    for row in table("workshop/timing-pulley-finish.csv").rows:
        if (beyond := outside - row["above"]) > 0:
            found[row.text("name")] = Tolerance(number(row["value"] + row["per_mm"] * beyond), row.source)
    return found


def _angle(degrees: float) -> str:
    return "±1°" if degrees == 1 else f"±{number(60 * degrees)}'"


def _ribbed(part: RibbedPulley) -> dict[str, Tolerance]:
    """Return the tolerances of a ribbed pulley. The roughness is that of ISO 254."""
    spacing = f"±{number(part.groove.spacing_tolerance)}"
    texts = {"groove_spacing": spacing, "groove_angle": _angle(0.5), "roughness": "3.2"}
    return {name: Tolerance(text, part.groove.groove_source) for name, text in texts.items()}


def _narrow_v(part: VPulley) -> dict[str, Tolerance]:
    row = table("din-2211/tolerances.csv").where("section", part.groove.name)[0]
    texts = {
        "pitch_diameter": f"+{number(_DIN_OVERSIZE * part.pitch_diameter, 1)}",
        "groove_spacing": f"±{number(row['spacing'])}",
        "groove_edge": f"±{number(row['edge'])}",
        "groove_angle": _angle(row["angle"]),
    }
    return {name: Tolerance(text, row.source) for name, text in texts.items()}


def _edge(row: Row) -> str:
    plus, minus = number(row["edge_plus"]), number(row["edge_minus"])
    return f"±{plus}" if plus == minus else f"+{plus}/-{minus}"


def _inch_v(part: VPulley) -> dict[str, Tolerance]:
    row = table("rma/tolerances.csv").where("section", part.groove.name)[0]
    texts = {
        "groove_width": f"±{number(row['top_width'])}",
        "groove_spacing": f"±{number(row['spacing'])}",
        "groove_edge": _edge(row),
        "groove_angle": _angle(row["angle_minutes"] / 60),
    }
    # Two grooves have one spacing, and the user's own limit must not be contradicted.
    if part.grooves > 2 and "groove_spacing" not in part.tolerances:
        texts["spacing_sum"] = f"±{number(row['spacing_sum'])}"
    return {name: Tolerance(text, row.source) for name, text in texts.items()}


def _v(part: VPulley, rpm: float) -> dict[str, Tolerance]:
    if part.groove.standard != vbelts.GOST:
        finish = {"roughness": _usual("groove_roughness")}
        return finish | (_narrow_v(part) if part.groove.standard == vbelts.DIN else _inch_v(part))
    row = table("gost-20889/tolerances.csv").where("section", part.groove.name)[0]
    runout = next(row for row in table("gost-20889/runout.csv").rows if rpm <= row.limit("rpm_up_to"))
    texts = {
        "pitch_diameter": row.text("pitch_grade"),
        "groove_spacing": f"±{number(row['spacing'])}",
        "groove_edge": _edge(row),
        "groove_angle": _angle(row["angle"]),
        "roughness": number(row["roughness"]),
    }
    flanks = Tolerance(number(runout["runout"] * part.pitch_diameter / 100), runout.source)
    return {name: Tolerance(text, row.source) for name, text in texts.items()} | {"axial_runout": flanks}


def _sprocket(part: RollerSprocket, rpm: float) -> dict[str, Tolerance]:
    group, sizes = str(part.tolerances.get("group", "B")).upper(), part.dimensions
    grades, deviations = table("gost-591/grades.csv").where("group", group)[0], table("gost-591/deviations.csv")
    speed = part.teeth * sizes["pitch"] * rpm / 60_000
    finish = next(row for row in table("gost-591/roughness.csv").rows if speed <= row.limit("speed_up_to"))
    texts = {
        "group": group,
        "outside_diameter": grades.text("outside"),
        "root_diameter": grades.text("root"),
        "tooth_width": grades.text("width"),
        "roughness": finish.text("roughness"),
    }
    found = {name: Tolerance(text, grades.source) for name, text in texts.items()}
    # Beyond the table's diameters and pitches nothing is printed.
    column = next((name for name in deviations.columns[3:] if sizes["pitch_diameter"] <= float(name)), None)
    for row in reversed(deviations.where("group", group)):
        if column and sizes["pitch"] <= row.limit("pitch_up_to"):
            names = ["pitch_error"] if row.text("item") == "pitch" else ["radial_runout", "axial_runout"]
            found |= {name: Tolerance(number(row[column] / 1000, 3), row.source) for name in names}
    return found


def hardness(part: Part) -> Tolerance | None:
    """Return the hardness of a sprocket's teeth. Any other part has only what the user gives."""
    if part.hardness is not None:
        return Tolerance(part.hardness, _OWN) if part.hardness.casefold() not in _NO_HARDNESS else None
    usual = (
        table("workshop/hardness.csv").where("material", part.material)
        if isinstance(part, Sprocket) and not part.stock
        else []
    )
    return Tolerance(usual[0].text("hardness"), usual[0].source) if usual else None


def unverified_tolerances(part: Part, rpm: float | None = None) -> Text | None:
    """Return a warning that names the tolerances whose defaults are unverified; None if there are none."""
    doubtful = [
        TITLES[name]
        for name, tolerance in {**tolerances(part, rpm), "hardness": hardness(part)}.items()
        if tolerance and tolerance.source.confidence == "unverified"
    ]
    return tr("unverified defaults: {names}", names=joined(", ", doubtful)) if doubtful else None
