"""The options of a part. They are also keys of [[pulley]], columns of a part list and options of `part`."""

from collections.abc import Mapping
from dataclasses import dataclass

from beltcad.catalog import keys as shaft_keys
from beltcad.catalog import vbelts, workshop
from beltcad.common import limits, values
from beltcad.common.errors import BeltcadError
from beltcad.common.text import tr
from beltcad.keys import units
from beltcad.keys.conditions import Condition, for_parts
from beltcad.keys.drive import AUTO
from beltcad.keys.key import Assumed, CommandOption, FormField, key
from beltcad.keys.value_types import (
    FLAG,
    Titles,
    ValueType,
    catalogued,
    not_negative,
    number,
    one_of,
    positive,
    text,
    titled,
    whole,
)

# What a drawing prints that no source confirms; docs/drawings.md gives each one's meaning and default.
TOLERANCES = {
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
    "flat": tr("Size across the flat"),
    "profile": tr("Groove's profile"),
    "over_pins": tr("Size over pins"),
    "keyway_symmetry": tr("Keyway's symmetry"),
    "keyway_roughness": tr("Ra of the keyway"),
    "bush_position": tr("Place of the bush"),
    "coaxiality": tr("Coaxiality of the seats"),
    "circlip_groove": tr("Circlip's groove"),
}
# The standards of each kind of part, with their other names.
STANDARDS = {
    "v": {vbelts.GOST: ("GOST",), vbelts.DIN: ("DIN",), vbelts.RMA: ()},
    "sprocket": {
        "GOST 591": ("GOST", "GOST 591-69"),
        "ISO 606": ("ISO",),
        "ASME B29.1": ("ASME", "ANSI", "ANSI B29.1"),
    },
}
AUTO_BUSH, ANY_QD = "auto", "QD"
BUSHES_TO_CHOOSE = (AUTO_BUSH, ANY_QD)
_FLANGES = {"both": tr("both"), "one": tr("one"), "none": tr("no flanges")}
_SIZE = positive(units.SMALL_LENGTH, limits.DIAMETER)
_NOT_PLAIN = Condition(lambda situation: not situation.plain_body, tr("to a plain body"))


def standard_named(given: object, *parts: str) -> str | None:
    """Return the standard that a name stands for among those of these kinds of part; None for an empty name."""
    written = "" if given is None else values.words("standard", given, limits.NAME_CHARACTERS)
    known = {name: others for part in parts for name, others in STANDARDS[part].items()}
    meant = next((name for name, others in known.items() if written.upper() in others), written)
    return values.choice("standard", meant, known) if written else None


def flange_choice(given: object) -> str:
    """Return both, one or none, for one of those words, a flag or the number of flanges."""
    if type(given) is str and given in _FLANGES:  # the search builds thousands of wheels
        return given
    given = values.plain(given)
    if isinstance(given, bool):
        return "both" if given else "none"
    by_count = [side for count, side in enumerate(("none", "one", "both")) if given in (count, str(count))]
    return values.choice("flanges", by_count[0] if by_count else given, _FLANGES)


def _tolerance(name: str, given: object) -> str | float:
    try:
        if name == "group":
            values.choice(name, given, "ABC")
        if isinstance(given, str):
            return values.words(name, given, limits.TOLERANCE_CHARACTERS)
        return values.positive(name, given, 100)
    except BeltcadError as error:
        raise error.about_entry(name) from None


def _tolerances(name: str, given: object) -> dict[str, str | float]:
    if type(given) is dict and not given:
        return {}
    tolerances = values.mapping(name, given)
    values.require_keys(tolerances, tuple(TOLERANCES))
    return {size: _tolerance(size, tolerance) for size, tolerance in tolerances.items()}


def _bush(given: object) -> str:
    written = values.words("bush", given, limits.NAME_CHARACTERS)
    to_choose = next((word for word in BUSHES_TO_CHOOSE if word.casefold() == written.casefold()), None)
    return to_choose or workshop.bush(written).text("name")


def _bushes() -> Titles:
    return {AUTO_BUSH: AUTO, ANY_QD: tr("any QD"), **titled(workshop.bush_names())}


def _bearings() -> Titles:
    return titled(row.text("name") for row in workshop.bearings())


def _materials() -> Titles:
    return {material.name: material.grade for material in workshop.materials().values()}


@dataclass(frozen=True, kw_only=True, init=False, repr=False, eq=False)
class PartKeys:
    """Every `Part` has these options."""

    bore: float | None = key(
        _SIZE,
        FormField(tr("Bore, mm"), prominent=True),
        CommandOption(
            "MM",
            tr("The bore in mm, or with a unit or a fit, as in '1/2 in' or 28H7. Without it the part is solid."),
            drive_help=tr("The bore. Give it once for each pulley."),
        ),
        echo=tr("bore"),
        may_be_absent=True,
    )
    """The wheel gets an H7 bore. Without it the part is solid."""
    keyway: bool | None = key(
        FLAG,
        FormField(tr("Keyway"), hint=AUTO, prominent=True),
        CommandOption("", tr("Whether the bore has the standard keyway.")),
    )
    """A bore over 6 mm gets a keyway by default, unless a flat, screws, bolts or a bush hold the wheel. Where there is
    no room, it is left out with a note, unless you asked for it or the wheel carries a load.
    """
    bush: str | None = key(
        catalogued(_bush, _bushes).written_as("word"),
        FormField(tr("Bush"), prominent=True),
        CommandOption(
            "NAME",
            tr("A taper bush or a QD bushing, such as 2517 or SDS. Give auto or QD to have one chosen."),
            drive_help=tr("A taper bush, a QD bushing or auto. Give it once for each pulley."),
        ),
        may_be_absent=True,
    )
    """The hub gets the seat of a [taper bush](#taper-bushes), such as `2517`, or of a [QD bushing](#qd-bushings), such
    as `SDS`. `auto` or `QD` has one [chosen](buying.md#bushes).
    """
    set_screws: int = key(
        whole(0, 2, units.COUNT).chosen_from("12"),
        FormField(tr("Set screws"), prominent=True),
        CommandOption("N", tr("The number of set screws, 1 or 2.")),
        default=0,
        may_be_absent=True,
    )
    """A projecting hub gets one or two tapping holes, 90° apart, or 120° in a hexagon. The model has no threads."""
    body: str = key(
        one_of(
            {
                "auto": AUTO,
                "plain": tr("plain disc"),
                "solid": tr("solid"),
                "web": tr("with a web"),
                "spokes": tr("with spokes"),
            }
        ),
        FormField(tr("Body"), prominent=True),
        CommandOption("STYLE", tr("The form of the body: auto, plain, solid, web or spokes.")),
        default="auto",
    )
    """The body is `solid`, a `web` with six holes, `spokes`, or a `plain` disc with no hub, flanges or chamfers."""
    # A V-pulley has another default, so the form promises none.
    material: str = key(
        catalogued(lambda given: workshop.material(given).name, _materials).written_as("word"),
        FormField(tr("Material"), hint=AUTO, prominent=True),
        CommandOption("NAME", tr("The material, from 'beltcad list materials'.")),
        default=Assumed("steel"),  # a bought wheel is of any material, unless one is stated
    )
    """This gives the mass, the inertia and the strength. The default is cast iron for a V-pulley,
    and otherwise steel.
    """
    hub: str = key(
        one_of({"auto": AUTO, "flush": tr("flush"), "projecting": tr("projecting")}),
        FormField(tr("Hub")),
        CommandOption("STYLE", tr("The form of the hub: auto, flush or projecting.")),
        default="auto",
    )
    """The hub is `flush` with the rim or `projecting`."""
    hub_diameter: float | None = key(
        _SIZE, FormField(tr("Hub diameter, mm")), CommandOption("MM", tr("The hub's diameter."))
    )
    """This pins the hub's diameter."""
    hub_length: float | None = key(_SIZE, FormField(tr("Hub length, mm")), CommandOption("MM", tr("The hub's length.")))
    """This pins the hub's length."""
    torque: float | None = key(
        positive(units.TORQUE, limits.TORQUE),
        FormField(tr("Torque, N·m"), after="bolt_hole"),
        CommandOption("N·M", tr("The torque for which the hub, key, web and spokes are sized and checked.")),
    )
    """The hub, web and spokes are [sized and checked](checks.md#shafts-fixings-and-bodies) for this torque, with no
    further service factor. In a drive, the duty gives it.
    """
    hex: float | None = key(
        _SIZE,
        FormField(tr("Hexagon, mm"), after="key"),
        CommandOption("MM", tr("The size across the flats of a hexagonal bore.")),
        may_be_absent=True,
    )
    """A hexagon of this size across the flats takes the place of the bore. It is modelled at its nominal size."""
    flat: float | None = key(
        _SIZE,
        FormField(tr("Across the flat, mm")),
        CommandOption("MM", tr("The size across the flat of a D-shaped bore.")),
        may_be_absent=True,
    )
    """The bore is D-shaped, with this size across the flat."""
    flats: int = key(
        whole(1, 2, units.COUNT).chosen_from("12"),
        FormField(tr("Flats")),
        CommandOption("N", tr("The number of flats. With --flat, 2 makes a double-D bore.")),
        default=1,
        may_be_absent=True,
    )
    """2 makes the bore a double D, and `flat` the size across both flats."""
    bearing: str | None = key(
        catalogued(lambda given: workshop.bearing(given)[1], _bearings, closed=False),
        FormField(tr("Ball bearing")),
        CommandOption("NAME", tr("The ball bearing for which the wheel gets a seat, such as 608.")),
        may_be_absent=True,
    )
    """The hub gets a seat for this [ball bearing](#bearings), such as `608`, `6204-2RS`, `180204` or `MR63`."""
    bolts: int = key(
        whole(0, limits.BOLTS, units.COUNT),
        FormField(tr("Bolts")),
        CommandOption("N", tr("The number of bolt holes.")),
        default=0,
        may_be_absent=True,
    )
    """The wheel gets this many through holes, half a step to each side of +Y. The hub is then no longer than the rim
    unless it has a key, and it grows round holes that would cut its edge or a web.
    """
    bolt_circle: float | None = key(
        positive(units.DIAMETER, limits.DIAMETER),
        FormField(tr("Bolt circle, mm")),
        CommandOption("MM", tr("The diameter of the bolt circle.")),
        may_be_absent=True,
    )
    """The bolt holes lie on this diameter."""
    bolt_hole: float | None = key(
        _SIZE,
        FormField(tr("Bolt hole, mm")),
        CommandOption("MM", tr("The diameter of each bolt hole.")),
        may_be_absent=True,
    )
    """Each bolt hole has this diameter."""
    hardness: str | None = key(
        text(limits.TOLERANCE_CHARACTERS),
        FormField(tr("Hardness"), wide=True),
        CommandOption("TEXT", tr("The hardness to print on the sheet, such as '45...50 HRC', or none.")),
    )
    """The sheet gives this text as the hardness, and `none` leaves it out."""
    nuts: bool = key(
        FLAG,
        FormField(tr("Pockets for the set screws' nuts")),
        CommandOption("", tr("Add pockets for the set screws' nuts, for 3D printing.")),
        default=False,
        may_be_absent=True,
    )
    """For printing, each set screw gets a pocket for an ISO 4032 nut, open to the hub's end. The hub grows to hold
    them, on a pulley even beyond the rim.
    """
    tolerances: Mapping[str, str | float] = key(
        ValueType("tolerances", _tolerances, titles=lambda: TOLERANCES),
        None,  # the designer has a field for each of them
        CommandOption(
            "NAME=VALUE", tr("A tolerance for the sheet, such as bore=H9. May be repeated."), name="tolerance"
        ),
        default={},
    )
    """These override [the limits on the drawing](drawings.md#tolerances)."""
    # It stands last, since its name hides the function that declares keys.
    key: str | None = key(
        catalogued(shaft_keys.standard_named, lambda: titled([shaft_keys.DIN, shaft_keys.ANSI])),
        FormField(tr("Key's standard"), hint=AUTO),
        CommandOption(
            "NAME", tr("The key's standard: 'DIN 6885' or 'ANSI B17.1'. By default it follows from the bore.")
        ),
        after="hub_length",
        may_be_absent=True,
    )
    """The key is to `DIN 6885`, which agrees with GOST 23360, or to `ANSI B17.1`. By default a bore in whole sixteenths
    of an inch, over 5/16 in, gets the inch key.
    """


class RimKeys:
    """Only some kinds of part have these options. Each of those classes has its own field and default for them."""

    flanges = key(
        ValueType("word_or_flag", lambda name, given: flange_choice(given)).chosen_from(_FLANGES),
        FormField(tr("Flanges"), hint=AUTO, after="hub"),
        CommandOption("SIDES", tr("The sides that have a flange: both, one or none.")),
        applies=[for_parts("timing", "flat"), _NOT_PLAIN],
    )
    """A timing or flat pulley has flanges on `both` sides, `one` or `none`. A drive puts them where the maker's rule
    asks.
    """
    clearance = key(
        not_negative(units.SMALL_LENGTH),
        FormField(tr("Print clearance, mm"), after="torque"),
        CommandOption("MM", tr("The clearance that is added to each groove for 3D printing, in mm.")),
        applies=[for_parts("timing", "sprocket")],
        may_be_absent=True,
    )
    """For printing, the flanks and the floor of each groove move this far into the metal. A sprocket's tooth keeps its
    width.
    """
    standard = key(
        ValueType("word", lambda name, given: standard_named(given, *STANDARDS)).chosen_from(
            [name for names in STANDARDS.values() for name in names if name != vbelts.RMA]
        ),
        FormField(tr("Standard"), hint=AUTO, after="clearance"),
        CommandOption(
            "NAME",
            tr(
                "The standard of the teeth or grooves: 'GOST 591', 'ISO 606', 'ASME B29.1', 'GOST 20889' or 'DIN 2211'."
            ),
        ),
        applies=[for_parts(*STANDARDS)],
    )
    """V-grooves are to `GOST 20889`, `DIN 2211` or `RMA`, and sprocket teeth to `GOST 591`, `ISO
    606` or `ASME B29.1`.
    """
    offset = key(
        FLAG,
        FormField(tr("Offset tooth"), hint=AUTO, after="standard"),
        CommandOption("", tr("Whether a GOST 591 tooth has the offset.")),
        applies=[for_parts("sprocket")],
    )
    """The GOST 591 tooth has its offset, unless this is `false` or the drive reverses."""


class LonePartKeys:
    """These options are for a part that stands alone. In a drive, the belt or chain or the pulley decides them."""

    buy = key(
        FLAG,
        FormField(tr("Take it from a catalogue")),
        CommandOption("", tr("Take the wheel from a catalogue, and model it as it is sold.")),
        default=False,
        may_be_absent=True,
    )
    """`true` takes the wheel [from a catalogue](buying.md)."""
    belt_width = key(
        number(units.SMALL_LENGTH), FormField(tr("Belt width, mm")), CommandOption("MM", tr("The belt's width."))
    )
    """A timing pulley is for a belt of this width."""
    rows = key(
        number(),
        FormField(tr("Rows")),
        CommandOption("N", tr("The number of rows of a roller sprocket.")),
        applies=[for_parts("sprocket")],
    )
    """A roller sprocket has 1 to 6 rows, or up to 4 for a GOST chain."""
    kind = key(
        number().chosen_from("12"),
        FormField(tr("Kind, GOST 593"), hint=AUTO),
        CommandOption("N", tr("The kind of a GOST 593-75 sprocket: 1 or 2.")),
    )
    """A GOST 593-75 sprocket is of kind 1 or 2."""
    flank_angle = key(
        number(units.DEGREES),
        FormField(tr("Flank angle, °")),
        CommandOption("DEGREES", tr("The flank angle of a GOST 593-75 sprocket, in degrees.")),
    )
    """The flank angle of such a sprocket may be up to 18°."""
    outside_diameter = key(
        number(units.DIAMETER),
        FormField(tr("Outside diameter, mm")),
        CommandOption("MM", tr("The outside diameter of a GOST 593-75 sprocket, in mm.")),
    )
    """The outside diameter of such a sprocket lies within the standard's range, and is the largest by default."""
    rim_gap = key(
        number(units.SMALL_LENGTH),
        FormField(tr("Gap between rims, mm")),
        CommandOption("MM", tr("The gap between the rims of a stack. By default it is the smallest that they need.")),
    )
    """The rims of [a stack](#several-rims-on-one-hub) are this far apart. The default is the smallest gap that they
    need, and a smaller one is refused.
    """


class PartListKeys:
    """These columns of a part list are not options of the part."""

    designation = key(text(), FormField(tr("Designation"), prominent=True, wide=True), None, required=True)
    name = key(text(), None, None)
    note = key(text(), None, None)
    kerf = key(not_negative(units.SMALL_LENGTH, limits.KERF), None, None, may_be_absent=True)
