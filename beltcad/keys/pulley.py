"""The keys of [[pulley]] that place and size a wheel in its drive. Those of its part are in `part.py`."""

from collections.abc import Sequence
from dataclasses import dataclass

from beltcad.catalog import motors
from beltcad.catalog.profiles import Profile
from beltcad.common import limits
from beltcad.common.calls import instance
from beltcad.common.text import ROLES, tr
from beltcad.keys import units
from beltcad.keys.conditions import LOADED, Condition
from beltcad.keys.drive import AUTO
from beltcad.keys.key import CommandOption, FormField, key
from beltcad.keys.value_types import FLAG, POINT, Titles, ValueType, one_of, positive, text, whole

_IDLER = Condition(lambda situation: situation.role == "idler", tr("to a driver or a driven pulley"))
_NOT_AGAINST_TEETH = Condition(
    lambda situation: not (situation.said_flat and situation.part == "timing"), tr("beside {key}", key="teeth")
)
_NOT_FLAT = Condition(lambda situation: situation.part != "flat", tr("to a flat idler"))


def _suggested_frames() -> Titles:
    found = tr("found from the duty")
    return {"IEC": found, "AIR": found, "NEMA": found} | {str(motor.name): motor.name for motor in motors.listed()}


def _profile(name: str, given: object) -> str | Profile:
    return given if isinstance(given, Profile) else instance(name, given, str)


@dataclass(frozen=True, kw_only=True, init=False, repr=False, eq=False)
class PulleyKeys:
    """These are the keys of a `Pulley`. Each of their options is given once for each pulley."""

    name: str | None = key(text(), FormField(tr("Name")), None)
    """The wheel's files take this name. The default names are `driver`, `driven`, `idler`, `idler2` and so on."""
    teeth: int | None = key(
        whole(1, limits.TEETH, units.TEETH),
        FormField(tr("Teeth"), prominent=True),
        CommandOption("N", tr("The number of teeth. Give it once for each pulley, the driver first.")),
    )
    """This pins the number of teeth."""
    diameter: float | None = key(
        positive(units.DIAMETER, limits.DIAMETER),
        FormField(tr("Diameter, mm"), prominent=True),
        CommandOption("MM", tr("The pitch diameter. Give it once for each pulley.")),
    )
    """This pins the pitch diameter. For a flat idler and for 3V to 8V it is the outside diameter, and for a ribbed belt
    the effective one.
    """
    outside_diameter: float | None = key(
        positive(units.DIAMETER, limits.DIAMETER),
        FormField(tr("Outside diameter, mm")),
        CommandOption(
            "MM",
            tr(
                "The diameter as measured over the rim or the teeth, and not over the flanges. Give it once for each "
                "pulley."
            ),
        ),
    )
    """[The measured diameter](existing-drives.md#measuring-the-wheels) may be given instead. Beside `teeth`, it tells
    the pitch.
    """
    at: Sequence[float] | None = key(POINT, FormField(tr("X, mm"), tr("Y, mm"), prominent=True), None)
    """The shaft stands at `[x, y]`, where X is level. Three or more pulleys all need it, and are
    listed in belt order.
    """
    role: str | None = key(one_of(ROLES), FormField(tr("Role"), hint=AUTO), None)
    """The role is `driver`, `driven` or `idler`. The first pulley drives, and a third or later one with no `power` or
    `rpm` is an idler.
    """
    power: float | None = key(positive(units.POWER, limits.POWER), FormField(tr("Its power, kW")), None)
    """A further driven pulley takes this power. One driven pulley may leave it out, and takes the rest."""
    rpm: float | None = key(positive(units.SPEED, limits.RPM), FormField(tr("Its speed, rpm")), None)
    """A further driven pulley turns at this speed."""
    side: str = key(
        one_of({"inside": tr("inside"), "back": tr("back")}), FormField(tr("Side of the belt")), None, default="inside"
    )
    """The wheel runs `inside` the belt or on its `back`."""
    toothed: bool | None = key(
        FLAG, FormField(tr("Teeth or grooves"), hint=AUTO), None, applies=[_IDLER, _NOT_AGAINST_TEETH]
    )
    """An idler is flat if this is `false`, and toothed or grooved if it is `true`."""
    slide: Sequence[float] | None = key(
        POINT.written_as("direction"), FormField(tr("Slides along X"), tr("and Y")), None
    )
    """The pulley slides along `[dx, dy]` to take up a stock belt. Only one pulley moves."""
    pivot: Sequence[float] | None = key(POINT, FormField(tr("Pivot X, mm"), tr("Pivot Y, mm")), None)
    """The pulley swings instead on an arm about `[x, y]`."""
    moves: bool | None = key(
        FLAG,
        FormField(tr("It takes up the belt"), hint=tr("the driver does")),
        CommandOption(
            "YES|NO",
            tr(
                "Whether the pulley moves to take up the belt. Give it once for each pulley. By default the driver "
                "moves."
            ),
        ),
    )
    """Of two pulleys without coordinates, `true` marks the one that slides. By default the driver does."""
    buy: bool | None = key(FLAG, FormField(tr("From a catalogue"), hint=tr("as the drive"), prominent=True), None)
    """This says whether [this one wheel is bought](buying.md#bought-or-made)."""
    code: str | None = key(
        text(2 * limits.NAME_CHARACTERS),
        FormField(tr("Maker's code"), prominent=True),
        CommandOption(
            "CODE", tr("The code of the catalogue wheel to buy, such as BT02003. Give it once for each pulley.")
        ),
    )
    """The wheel with this catalogue code is bought."""
    bearings: Sequence[float] | None = key(
        POINT, FormField(tr("First bearing at, mm"), tr("Second bearing at, mm")), None, applies=[LOADED]
    )
    """The two bearings stand this far along the shaft from the belt, as in `[60, 260]`. With a `bore`, the shaft is
    then [checked in bending](checks.md#a-shaft-in-bending).
    """
    max_shaft_load: float | None = key(
        positive(units.FORCE, limits.FORCE),
        FormField(tr("Shaft load up to, N")),
        CommandOption("N", tr("The maximum load on the shaft, in N. Give it once for each pulley.")),
        echo=tr("maximum shaft load"),
        applies=[LOADED],
    )
    """The drive fails if it loads this shaft more."""
    profile: str | Profile | None = key(
        ValueType("text", _profile), FormField(tr("Pulley's own profile")), None, applies=[_NOT_FLAT]
    )
    """The pulley is of another family, where the maker allows that, as for an RPP belt on an HTD pulley."""
    frame: str | None = key(
        text(limits.NAME_CHARACTERS, _suggested_frames),
        FormField(tr("Motor frame")),
        CommandOption(
            "NAME", tr("The motor's frame or series, such as IEC, AIR, NEMA, 132M, АИР112M4, 184T or 'NEMA 17'.")
        ),
        echo=tr("motor frame"),
    )
    """This names the driver's [motor](checks.md#the-motor), such as `132M`, `АИР112M4`, `184T` or `NEMA 17`; or only
    its series, `IEC`, `AIR` or `NEMA`. It gives the bore unless you do, and a stepper gets two set screws.
    """
