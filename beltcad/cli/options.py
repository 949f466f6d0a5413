"""Groups of options that several commands share. Their values stay text, so that they may carry units."""

import functools
import inspect
import itertools
import os
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Annotated, Any

import typer

from beltcad.common.catalogues import ENGLISH, LANGUAGES
from beltcad.common.errors import BeltcadError
from beltcad.common.text import quoted, tr
from beltcad.common.values import choice

Action = Callable[..., None]

FLAG = ""  # in place of the name of a value

# Each option has the name of its value, and its help.
DUTY = {
    "power": ("KW", tr("kW, or with a unit: '10 hp'.")),
    "torque": ("N·M", tr("Of the driver, N·m; in place of power.")),
    "rpm": ("RPM", tr("The driver's speed.")),
    "driven_rpm": ("RPM", tr("The driven pulley's speed, or a range such as 230..240.")),
    "ratio": ("RATIO", tr("The driver's speed over the driven one; in place of a speed.")),
    "ratio_tolerance": ("PERCENT", tr("Per cent; 3 if not given.")),
    "machine": ("NAME", tr("The driven machine, such as fan; see 'beltcad list machines'.")),
    "prime_mover": ("NAME", tr("Such as 'induction dol'; see 'beltcad list movers'.")),
    "load": ("1..5", tr("In place of machine: one class for every method. A fan is 3.")),
    "motor": ("CLASS", tr("In place of prime mover: A, B or C. Direct on line is B.")),
    "hours": ("HOURS", tr("Of work a day; 24/7 is 24.")),
    "service_factor": ("FACTOR", tr("Replaces load, motor and hours in the design power.")),
    "starting_torque": ("N·M", tr("Of the driver, N·m.")),
    "lubrication": ("WAY", tr("Of a chain: irregular, drip, bath or stream.")),
    "temperature": ("°C", tr("Round the drive.")),
    "rotation": ("WAY", tr("Of the driver, seen from +Z: cw or ccw.")),
    "reversing": (FLAG, tr("It reverses, or starts often.")),
    "agricultural": (FLAG, tr("Take GOST's factors for farm machines.")),
    "antistatic": (FLAG, tr("Rule out belts that are not antistatic.")),
}
SPACE = {
    "center": ("MM", tr("Center distance, mm: 650 is a wish, 630..640 a limit.")),
    "max_diameter": ("MM", tr("Of any pulley, mm.")),
    "max_width": ("MM", tr("Of the belt or set of belts, mm.")),
}
BELT = {
    "length": ("MM", tr("Pitch length, mm; or the belt's teeth, as 116T.")),
    "width": ("MM", tr("Of a timing belt, mm.")),
    "count": ("N", tr("Of V-belts, of a ribbed belt's ribs, or of a chain's strands.")),
    "count_factor": ("FACTOR", tr("Replaces the belt-count factor of GOST 1284.3.")),
    "edition": ("YEAR", tr("Of GOST 1284.3: 1996 or 1980.")),
    "rating": ("KW", tr("Your own rating of one V-belt, rib, strand or open belt, kW.")),
    "belt_class": ("CLASS", tr("Of V-belts: I to IV.")),
    "construction": ("NAME", tr("Of a timing belt made to order; see 'beltcad list constructions'.")),
    "sag": ("PERCENT", tr("A chain's slack, per cent of the center distance; 0 for exact centers.")),
    "links": ("N", tr("Of a chain.")),
    "ends": ("POINTS", tr("The clamps of an open belt, as '[[0, 0], [50, 0]]'.")),
    "profile_file": ("FILE", tr("A profile of your own.")),
}
REPEATED = {
    "belt": ("NAME", tr("A family, a code, or a group such as HTD, V-belts or chains. May be repeated.")),
    "lengths": ("MM", tr("The only belts that you can get: '200; 220; 116T'. May be repeated.")),
    "teeth": ("N", tr("Once for each pulley, the driver first.")),
    "diameter": ("MM", tr("Pitch diameter, once for each pulley.")),
    "bore": ("MM", tr("Once for each pulley.")),
    "frame": ("NAME", tr("The motor: IEC, AIR, 132M, АИР112M4 or 'NEMA 17'.")),
    "max_shaft_load": ("N", tr("Once for each pulley, the driver first.")),
}
PART = {
    "bore": ("MM", tr("mm, or with a unit or a fit: '1/2 in', 28H7. Without it the part is solid.")),
    "flat": ("MM", tr("A D-shaped bore: the size across the flat.")),
    "flats": ("N", tr("2 with --flat makes a double-D bore.")),
    "hex": ("MM", tr("A hexagonal bore: the size across flats.")),
    "key": ("NAME", tr("'DIN 6885' or 'ANSI B17.1'; by the shaft if not given.")),
    "set_screws": ("N", tr("1 or 2.")),
    "nuts": (FLAG, tr("Pockets for the set screws' nuts, for 3D printing.")),
    "bolts": ("N", tr("How many bolt holes.")),
    "bolt_circle": ("MM", tr("The diameter of their circle.")),
    "bolt_hole": ("MM", tr("Their diameter.")),
    "bearing": ("NAME", tr("A seat for a ball bearing, such as 608.")),
    "hardness": ("TEXT", tr("For the sheet, such as '45...50 HRC', or none.")),
    "bush": ("NAME", tr("A taper bush, such as 2517.")),
    "body": ("STYLE", tr("auto, plain, solid, web or spokes.")),
    "hub": ("STYLE", tr("auto, flush or projecting.")),
    "hub_diameter": ("MM", tr("The hub's diameter.")),
    "hub_length": ("MM", tr("The hub's length.")),
    "torque": ("N·M", tr("Size and check the hub, key, web and spokes for this.")),
    "material": ("NAME", tr("See 'beltcad list materials'.")),
    "flanges": ("SIDES", tr("both, one or none.")),
    "belt_width": ("MM", tr("The belt's width.")),
    "clearance": ("MM", tr("Added to each groove for 3D printing, mm.")),
    "standard": ("NAME", tr("'GOST 591', 'ISO 606' or 'ASME B29.1'; 'GOST 20889' or 'DIN 2211'.")),
    "rows": ("N", tr("Of a roller sprocket.")),
    "kind": ("N", tr("Of a GOST 593-75 sprocket: 1 or 2.")),
    "flank_angle": ("DEGREES", tr("Of a GOST 593-75 sprocket, degrees.")),
    "outside_diameter": ("MM", tr("Of a GOST 593-75 sprocket, mm.")),
}
OWN_CHAIN = {
    "pitch": ("MM", tr("Of a chain of your own. The designation is then the teeth alone.")),
    "roller": ("MM", tr("Its roller's diameter.")),
    "inner_width": ("MM", tr("Its width between the inner plates.")),
    "plate_height": ("MM", tr("The height of its plates, if known.")),
    "row_spacing": ("MM", tr("Between its rows, if it has several.")),
}
TITLE_BLOCK = {
    "number": ("TEXT", tr("The drawing's number.")),
    "title": ("TEXT", tr("The drawing's title.")),
    "author": ("NAME", tr("Who drew it.")),
    "checker": ("NAME", tr("Who checked it.")),
    "approver": ("NAME", tr("Who approved it.")),
    "organisation": ("NAME", tr("Whose drawing it is.")),
    "date": ("DATE", tr("Of issue.")),
}

Lang = Annotated[
    str | None, typer.Option(metavar="LANG", help=tr("en or ru; also set by BELTCAD_LANG."), show_default=False)
]
SheetStyle = Annotated[
    str | None, typer.Option(metavar="STYLE", help=tr("iso or gost; follows --lang if not given."), show_default=False)
]
Folder = Annotated[Path, typer.Option("--output", "-o", metavar="FOLDER", help=tr("The folder to write into."))]
Kerf = Annotated[
    str | None, typer.Option(metavar="MM", help=tr("Width of the cut for .cut.dxf files, mm."), show_default=False)
]


def group(
    name: str, panel: str, helps: Mapping[str, tuple[str, str]], repeated: bool = False
) -> Callable[[Action], Action]:
    """Replaces the command's parameter `name` with one option for each key; it receives those that were given."""

    def decorate(command: Action) -> Action:
        @functools.wraps(command)
        def gathering(**arguments: Any) -> None:
            values = {key: arguments.pop(key) for key in helps}
            command(
                **arguments,
                **{name: {key: value for key, value in values.items() if value not in (None, False, [], ())}},
            )

        signature = inspect.signature(command)
        kept = [
            parameter.replace(kind=parameter.KEYWORD_ONLY)
            for parameter in signature.parameters.values()
            if parameter.name != name
        ]
        kind: Any = list[str] | None if repeated else str | None
        added = [
            inspect.Parameter(
                key,
                inspect.Parameter.KEYWORD_ONLY,
                default=typer.Option(
                    False if value_name == FLAG else None,
                    f"--{key.replace('_', '-')}",
                    metavar=value_name,
                    help=text,
                    rich_help_panel=panel,
                    show_default=False,
                ),
                annotation=bool if value_name == FLAG else kind,
            )
            for key, (value_name, text) in helps.items()
        ]
        vars(gathering)["__signature__"] = signature.replace(parameters=[*kept, *added])
        gathering.__annotations__ = {parameter.name: parameter.annotation for parameter in (*kept, *added)}
        return gathering

    return decorate


def language(lang: str | None, sheet: str | None = None) -> tuple[str, str]:
    """The language and the sheet style. Each follows the other unless both are given."""
    usual = os.environ.get("BELTCAD_LANG") or ("ru" if str(sheet).casefold() == "gost" else "en")
    lang = choice("--lang", lang or usual, LANGUAGES)
    return lang, choice("--sheet", sheet or ("gost" if lang == "ru" else "iso"), ("iso", "gost"))


def asked_language(arguments: Iterable[str]) -> str:
    """Picks the language out of the bare arguments, for what is said outside a command."""
    values = dict(itertools.pairwise(word for argument in arguments for word in argument.split("=", 1)))
    try:
        return language(values.get("--lang"), values.get("--sheet"))[0]
    except BeltcadError:
        return ENGLISH


def named_values(option: str, entries: list[str] | None) -> dict[str, str]:
    for entry in entries or ():
        if "=" not in entry:
            raise BeltcadError(tr("{option} takes NAME=VALUE, not {entry}", option=option, entry=quoted(entry)))
    return dict(entry.split("=", 1) for entry in entries or ())
