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
    teeth: int | None = key(
        whole(1, limits.TEETH, units.TEETH),
        FormField(tr("Teeth"), prominent=True),
        CommandOption("N", tr("Once for each pulley, the driver first.")),
    )
    # It is the pitch diameter; for a flat idler, its own.
    diameter: float | None = key(
        positive(units.DIAMETER, limits.DIAMETER),
        FormField(tr("Diameter, mm"), prominent=True),
        CommandOption("MM", tr("Pitch diameter, once for each pulley.")),
    )
    outside_diameter: float | None = key(
        positive(units.DIAMETER, limits.DIAMETER),
        FormField(tr("Outside diameter, mm")),
        CommandOption("MM", tr("As measured over the rim or the teeth, not the flanges. Once for each pulley.")),
    )
    at: Sequence[float] | None = key(POINT, FormField(tr("X, mm"), tr("Y, mm"), prominent=True), None)
    role: str | None = key(one_of(ROLES), FormField(tr("Role"), hint=AUTO), None)
    power: float | None = key(positive(units.POWER, limits.POWER), FormField(tr("Its power, kW")), None)
    rpm: float | None = key(positive(units.SPEED, limits.RPM), FormField(tr("Its speed, rpm")), None)
    side: str = key(
        one_of({"inside": tr("inside"), "back": tr("back")}), FormField(tr("Side of the belt")), None, default="inside"
    )
    # False makes an idler flat, and True toothed or grooved.
    toothed: bool | None = key(
        FLAG, FormField(tr("Teeth or grooves"), hint=AUTO), None, applies=[_IDLER, _NOT_AGAINST_TEETH]
    )
    slide: Sequence[float] | None = key(
        POINT.written_as("direction"), FormField(tr("Slides along X"), tr("and Y")), None
    )
    pivot: Sequence[float] | None = key(POINT, FormField(tr("Pivot X, mm"), tr("Pivot Y, mm")), None)
    moves: bool | None = key(
        FLAG,
        FormField(tr("It takes up the belt"), hint=tr("the driver does")),
        CommandOption("YES|NO", tr("Whether it takes up the belt, once for each pulley. By default the driver does.")),
    )
    buy: bool | None = key(FLAG, FormField(tr("From a catalogue"), hint=tr("as the drive"), prominent=True), None)
    code: str | None = key(
        text(2 * limits.NAME_CHARACTERS),
        FormField(tr("Maker's code"), prominent=True),
        CommandOption("CODE", tr("The catalogue wheel to buy, such as BT02003. Once for each pulley.")),
    )
    # They are measured along the shaft, from the middle of the belt.
    bearings: Sequence[float] | None = key(
        POINT, FormField(tr("First bearing at, mm"), tr("Second bearing at, mm")), None, applies=[LOADED]
    )
    max_shaft_load: float | None = key(
        positive(units.FORCE, limits.FORCE),
        FormField(tr("Shaft load up to, N")),
        CommandOption("N", tr("Once for each pulley, the driver first.")),
        echo=tr("shaft load, at most"),
        applies=[LOADED],
    )
    profile: str | Profile | None = key(
        ValueType("text", _profile), FormField(tr("Pulley's own profile")), None, applies=[_NOT_FLAT]
    )
    frame: str | None = key(
        text(limits.NAME_CHARACTERS, _suggested_frames),
        FormField(tr("Motor frame")),
        CommandOption("NAME", tr("The motor: IEC, AIR, NEMA, 132M, АИР112M4, 184T or 'NEMA 17'.")),
        echo=tr("frame"),
    )
