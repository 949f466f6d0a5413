"""The fields of the forms: one for every key of a drive file and every option of a part."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Literal

from beltcad.catalog import machines, motors, ribbed, vbelts, workshop
from beltcad.catalog.chains import roller_chains
from beltcad.catalog.groups import BY_WORD
from beltcad.catalog.profiles import profiles
from beltcad.catalog.stock import CONSTRUCTIONS
from beltcad.catalog.tables import table
from beltcad.common.text import ROLES, Text, tr
from beltcad.parts.wheels.wheel import TOLERANCES

Options = Mapping[str, str]  # each value with its title


@dataclass(frozen=True)
class Field:
    key: str
    label: Text
    # A figure is shown with the language's decimal mark; several are typed with semicolons between them.
    kind: Literal["figure", "text", "choice", "flag", "pair", "several"] = "figure"
    options: Callable[[], Options] = dict  # the only ones of a choice; else suggestions
    hint: Text | None = None  # what holds while it is empty
    wide: bool = False
    parts: tuple[Text, Text] | None = None  # the labels of a pair


def _plain(names: Iterable[str]) -> Options:
    return {name: name for name in names}


def _choice(key: str, label: Text, options: Options, hint: Text | None = None, wide: bool = False) -> Field:
    return Field(key, label, "choice", lambda: options, hint, wide)


def _flag(key: str, label: Text) -> Field:
    return Field(key, label, "flag", wide=True)


def _text(key: str, label: Text, wide: bool = False) -> Field:
    return Field(key, label, "text", wide=wide)


def _pair(key: str, first: Text, second: Text) -> Field:
    return Field(key, first, "pair", parts=(first, second))


def _named(what: str) -> Callable[[], Options]:
    return lambda: {str(entry.title): entry.title for entry in machines.listed(what)}


def _listed(path: str) -> Callable[[], Options]:
    return lambda: _plain(row.text("name") for row in table(path).rows)


def _belts() -> Options:
    kinds = {word: BY_WORD[word].title for word in ("timing", "v", "gost v", "wedge", "chain", "gost chain")}
    sections = (*vbelts.sections(), *vbelts.wedge_sections(), *ribbed.sections())
    return {**kinds, **_plain([*(each.name for each in profiles()), *sections, *(c.name for c in roller_chains())])}


def _frames() -> Options:
    return {"IEC": tr("found from the duty"), "AIR": tr("found from the duty")} | {
        str(motor.name): motor.name for motor in motors.listed()
    }


def _materials() -> Options:
    return {material.name: material.grade for material in workshop.materials().values()}


_AUTO = tr("auto")
_YES_OR_NO = {"true": tr("yes"), "false": tr("no")}

DUTY = (
    Field("power", tr("Power, kW")),
    Field("hours", tr("Hours a day")),
    Field("rpm", tr("Driver, rpm")),
    Field("driven_rpm", tr("Driven, rpm")),
    Field("machine", tr("Driven machine"), "choice", _named(machines.MACHINES), wide=True),
    Field("prime_mover", tr("Prime mover"), "choice", _named(machines.MOVERS), wide=True),
)
FRAME = Field("frame", tr("Motor frame"), "text", _frames)
CENTER = Field("center", tr("Center, mm"), hint=tr("600, or 550..650"))
LIMITS = (Field("max_diameter", tr("Diameter up to, mm")), Field("max_width", tr("Width up to, mm")))
BELT_TYPE = Field("type", tr("Belt or chain"), "several", _belts, tr("timing and V-belts"), wide=True)
MORE_DUTY = (
    Field("torque", tr("Torque, N·m")),
    Field("starting_torque", tr("Starting torque, N·m")),
    Field("ratio", tr("Ratio")),
    Field("ratio_tolerance", tr("Speed tolerance, %"), hint=Text("3")),
    _choice("load", tr("Load class"), _plain("12345")),
    _choice("motor", tr("Motor class"), _plain("ABC")),
    Field("service_factor", tr("Service factor")),
    Field("temperature", tr("Temperature, °C")),
    _choice("rotation", tr("The driver turns"), {"cw": tr("clockwise"), "ccw": tr("anticlockwise")}, _AUTO),
    _choice(
        "lubrication",
        tr("Chain's lubrication"),
        {"irregular": tr("irregular"), "drip": tr("drip"), "bath": tr("bath"), "stream": tr("oil stream")},
        tr("{written} (assumed)", written=tr("drip")),
    ),
    _flag("reversing", tr("It reverses, or starts often")),
    _flag("antistatic", tr("Antistatic belts only")),
    _flag("agricultural", tr("A farm machine, by GOST")),
)

BELT = (
    Field("length", tr("Length, mm")),
    Field("links", tr("Chain's links")),
    Field("width", tr("Width, mm")),
    Field("count", tr("Belts, ribs or strands")),
    Field("lengths", tr("Only these lengths, mm"), hint=tr("such as {example}", example="1200; 1280"), wide=True),
    _choice("tensioning", tr("Tensioning"), {"automatic": tr("by a spring or weight")}, tr("fixed"), wide=True),
)
MORE_BELT = (
    Field("rating", tr("Own rating, kW")),
    Field("sag", tr("Chain's sag, %")),
    _choice("edition", tr("GOST 1284.3 of"), _plain(["1980"]), Text("1996")),
    _choice("belt_class", tr("V-belts' class"), {"0": "0", "2": "II", "3": "III", "4": "IV"}, Text("I")),
    Field("count_factor", tr("Belt-count factor")),
    Field("construction", tr("Made to order"), "choice", _listed(CONSTRUCTIONS)),
    Field("ends", tr("Clamps of an open belt, mm"), hint=tr("such as {example}", example="(0; 0) (50; 0)"), wide=True),
)
CHAIN = (
    Field("pitch", tr("Pitch, mm")),
    Field("roller", tr("Roller, mm")),
    Field("inner_width", tr("Inner width, mm")),
    Field("plate_height", tr("Plate height, mm")),
    Field("rows", tr("Rows")),
    Field("row_spacing", tr("Row spacing, mm")),
    _text("name", tr("Name"), wide=True),
)
ORDER = (
    _choice(
        "rank",
        tr("Order"),
        {
            "compact": tr("most compact"),
            "safety": tr("safest"),
            "center": tr("by center distance"),
            "ratio": tr("truest ratio"),
            "width": tr("narrowest"),
            "shaft_load": tr("least shaft load"),
        },
        tr("recommended"),
    ),
    _choice("top", tr("Of each family"), _plain(["2", "3", "5", "10"]), Text("1")),
)

WHEEL = (
    Field("teeth", tr("Teeth")),
    Field("diameter", tr("Diameter, mm")),
    _pair("at", tr("X, mm"), tr("Y, mm")),
)
MORE_WHEEL = (
    _text("name", tr("Name")),
    _choice("role", tr("Role"), ROLES, _AUTO),
    Field("power", tr("Its power, kW")),
    Field("rpm", tr("Its speed, rpm")),
    _choice("side", tr("Side of the belt"), {"back": tr("back")}, tr("inside")),
    _choice("toothed", tr("Teeth or grooves"), _YES_OR_NO, _AUTO),
    _pair("slide", tr("Slides along X"), tr("and Y")),
    _pair("pivot", tr("Pivot X, mm"), tr("Pivot Y, mm")),
    _pair("bearings", tr("First bearing at, mm"), tr("Second bearing at, mm")),
    Field("max_shaft_load", tr("Shaft load up to, N")),
    _text("profile", tr("Pulley's own profile")),
)
DESIGNATION = Field("designation", tr("Designation"), "text", wide=True)
BORE_AND_BODY = (
    Field("bore", tr("Bore, mm")),
    _choice("keyway", tr("Keyway"), _YES_OR_NO, _AUTO),
    Field("bush", tr("Taper bush"), "choice", _listed("shafts/bushes.csv")),
    _choice("set_screws", tr("Set screws"), _plain("12")),
    _choice(
        "body",
        tr("Body"),
        {"plain": tr("plain disc"), "solid": tr("solid"), "web": tr("with a web"), "spokes": tr("with spokes")},
        _AUTO,
    ),
    Field("material", tr("Material"), "choice", _materials, _AUTO),
)
MORE_BODY = (
    _choice("hub", tr("Hub"), {"flush": tr("flush"), "projecting": tr("projecting")}, _AUTO),
    _choice("flanges", tr("Flanges"), {"both": tr("both"), "one": tr("one"), "none": tr("no flanges")}, _AUTO),
    Field("hub_diameter", tr("Hub diameter, mm")),
    Field("hub_length", tr("Hub length, mm")),
    _choice("key", tr("Key's standard"), _plain(["DIN 6885", "ANSI B17.1"]), _AUTO),
    Field("hex", tr("Hexagon, mm")),
    Field("flat", tr("Across the flat, mm")),
    _choice("flats", tr("Flats"), _plain("2"), Text("1")),
    Field("bearing", tr("Ball bearing"), "text", lambda: _plain(row.text("name") for row in workshop.bearings())),
    Field("bolts", tr("Bolts")),
    Field("bolt_circle", tr("Bolt circle, mm")),
    Field("bolt_hole", tr("Bolt hole, mm")),
    Field("torque", tr("Torque, N·m")),
    Field("clearance", tr("For printing, mm")),
    _choice("standard", tr("Standard"), _plain(["GOST 20889", "DIN 2211", "GOST 591", "ISO 606", "ASME B29.1"]), _AUTO),
    _choice("offset", tr("Offset tooth"), _YES_OR_NO, _AUTO),
    _text("hardness", tr("Hardness"), wide=True),
    _flag("nuts", tr("Pockets for the set screws' nuts")),
)
LONE_PART = (
    Field("belt_width", tr("Belt width, mm")),
    Field("rows", tr("Rows")),
    _choice("kind", tr("Kind, GOST 593"), _plain("12"), _AUTO),
    Field("flank_angle", tr("Flank angle, °")),
    Field("outside_diameter", tr("Outside diameter, mm")),
)
_TOLERANCE_TITLES = {
    "bore": tr("Bore"),
    "keyway": tr("Keyway"),
    "outside_diameter": tr("Outside diameter"),
    "pitch_diameter": tr("Pitch diameter"),
    "root_diameter": tr("Root diameter"),
    "tooth_width": tr("Tooth width"),
    "group": tr("Accuracy group"),
    "groove_spacing": tr("Groove spacing"),
    "groove_edge": tr("Groove to edge"),
    "groove_angle": tr("Groove angle"),
    "pitch_error": tr("Pitch error"),
    "radial_runout": tr("Radial run-out"),
    "axial_runout": tr("Axial run-out"),
    "roughness": tr("Ra of the flanks"),
    "bore_roughness": tr("Ra of the bore"),
    "general_roughness": tr("Ra of the rest"),
    "flange_bore": tr("Flange's bore"),
    "flange_seat": tr("Flange's seat"),
}
TOLERANCE = tuple(_text(key, _TOLERANCE_TITLES[key]) for key in TOLERANCES)

DRIVE_NAME = _text("name", tr("Name of the drive"), wide=True)
TITLE_BLOCK = (
    _text("number", tr("Identification number")),
    _text("date", tr("Date of issue")),
    _text("title", tr("Title"), wide=True),
    _text("author", tr("Created by")),
    _text("checker", tr("Checked by")),
    _text("approver", tr("Approved by")),
    _text("organisation", tr("Legal owner")),
    _text("material", tr("Material"), wide=True),
)
SHEET_STYLE = _choice("sheet", tr("Sheets to"), {"iso": "ISO", "gost": tr("GOST")}, tr("as the language"))
FILES = (
    Field("kerf", tr("Kerf of cut files, mm"), hint=Text("0")),
    *(Field(suffix, Text(suffix.upper()), "flag") for suffix in ("pdf", "svg", "png", "stl", "3mf")),
)
DRIVE_FILES = (
    _flag("simple", tr("A belt without teeth, or a chain without links")),
    _flag("force", tr("Write a drive that fails, marked as such")),
)
