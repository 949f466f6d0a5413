"""The checks of the options that every wheel takes."""

from collections.abc import Callable
from functools import partial
from typing import Any

from beltcad.catalog import keys, workshop
from beltcad.common import limits
from beltcad.common.calls import instance
from beltcad.common.errors import BeltcadError
from beltcad.common.values import choice, flag, mapping, positive, require_keys, settle, whole, words
from beltcad.parts.body import HUBS, STYLES
from beltcad.parts.strength.load import Load

# What a drawing prints that no source confirms; docs/drawings.md gives each one's meaning and default.
TOLERANCES = (
    *("bore", "keyway", "outside_diameter", "pitch_diameter", "root_diameter", "tooth_width", "group"),
    *("groove_spacing", "groove_edge", "groove_angle", "pitch_error", "radial_runout", "axial_runout"),
    *("roughness", "bore_roughness", "general_roughness", "flange_bore", "flange_seat"),
)


def _tolerances(given: object) -> dict[str, str | float]:
    if type(given) is dict and not given:
        return {}
    tolerances = mapping("tolerances", given)
    require_keys(tolerances, TOLERANCES)
    if "group" in tolerances:
        choice("group", tolerances["group"], "ABC")
    return {
        name: words(name, tolerance, limits.TOLERANCE_CHARACTERS)
        if isinstance(tolerance, str)
        else positive(name, tolerance, 100)
        for name, tolerance in tolerances.items()
    }


_SIZES = ("bore", "flat", "hex", "hub_diameter", "hub_length", "bolt_circle", "bolt_hole")
_ALWAYS = object()

# Each option, a value that needs no check, and what checks any other and returns it in its plain form.
_CHECKS: tuple[tuple[str, object, Callable[[Any], object]], ...] = (
    *((name, None, partial(positive, name, most=limits.DIAMETER)) for name in _SIZES),
    ("keyway", None, partial(flag, "keyway")),
    ("set_screws", 0, lambda count: whole("set_screws", count, 0, 2)),
    ("torque", None, lambda torque: positive("torque", torque, limits.TORQUE)),
    ("bush", None, lambda name: workshop.bush(name).text("name")),
    ("body", "auto", lambda style: choice("body", style, STYLES)),
    ("hub", "auto", lambda style: choice("hub", style, HUBS)),
    ("material", "steel", lambda name: workshop.material(name).name),
    ("tolerances", _ALWAYS, _tolerances),
    ("key", None, keys.standard_named),
    ("flats", 1, lambda count: whole("flats", count, 1, 2)),
    ("bolts", 0, lambda count: whole("bolts", count, 0, limits.BOLTS)),
    ("bearing", None, lambda name: workshop.bearing(name)[1]),
    ("nuts", False, partial(flag, "nuts")),
    ("hardness", None, lambda text: words("hardness", text, limits.TOLERANCE_CHARACTERS)),
    ("_in_drive", None, lambda load: instance("_in_drive", load, Load)),
)


def settle_options(part: object) -> None:
    """Check a part's common options, and store each in its plain form. A search leaves most at their defaults."""
    given = vars(part)
    for name, default, check in _CHECKS:
        if given[name] is not default:
            try:
                settle(part, **{name: check(given[name])})
            except BeltcadError as error:  # a wrong type names no key, and a tolerance names only its own
                raise error.about(*dict.fromkeys([*error.keys, name])) from None
