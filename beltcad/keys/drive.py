"""The keys of a whole drive: those at the top of a drive file, and those that order the drives found."""

import os
from dataclasses import dataclass

from beltcad.catalog.stock_wheels.catalogue import WheelCatalogue
from beltcad.catalog.stock_wheels.supplier_list import catalogue_of
from beltcad.common import limits, values
from beltcad.common.text import tr
from beltcad.keys.key import CommandOption, FormField, key
from beltcad.keys.value_types import FLAG, ValueType, number, one_of, whole

AUTO = tr("auto")
RANKS = {
    "recommended": tr("recommended"),
    "compact": tr("most compact"),
    "safety": tr("safest"),
    "center": tr("by center distance"),
    "ratio": tr("truest ratio"),
    "width": tr("narrowest"),
    "shaft_load": tr("least shaft load"),
    "cost": tr("lowest cost"),
}
_UNNAMED = "drive"


def _drive_name(name: str, given: object) -> str:
    return values.words(name, "" if given is None else given, limits.TITLE_CHARACTERS) or _UNNAMED


def _rank(name: str, given: object) -> str:
    return values.choice(name, values.words(name, given, limits.NAME_CHARACTERS).replace("-", "_"), RANKS)


@dataclass(frozen=True, kw_only=True, init=False, repr=False, eq=False)
class DriveKeys:
    """These keys of a request hold for the whole drive."""

    name: str = key(
        ValueType("text", _drive_name), FormField(tr("Name of the drive"), wide=True), None, default=_UNNAMED
    )
    """This is the name of the drive. By default it is the file's name."""
    # A drive with no duty has a direction too, so it is a key of the request.
    rotation: str | None = key(
        one_of({"cw": tr("clockwise"), "ccw": tr("anticlockwise")}),
        FormField(tr("The driver turns"), hint=AUTO, after="temperature"),
        CommandOption("WAY", tr("The driver's direction of rotation, seen from +Z: cw or ccw.")),
        section="duty",
    )
    """The driver turns `cw` or `ccw`, seen from +Z. By default it turns in the direction that puts the idlers on the
    slack side.
    """
    buy: bool = key(
        FLAG,
        FormField(tr("Take every wheel from a catalogue"), prominent=True),
        CommandOption("", tr("Take every wheel from a catalogue, and model it as it is sold.")),
        default=False,
        echo=tr("all wheels from a catalogue"),
    )
    """`true` takes every wheel [from the catalogues](buying.md)."""
    units: str = key(
        one_of({"mm": tr("millimetres"), "inch": tr("inches")}),
        None,  # the designer has a switch for it
        CommandOption("UNITS", tr("The units shown: mm or inch. A figure typed without a unit is still in mm or kW.")),
        default="mm",
    )
    """Results are [shown](inches.md) in `mm` or `inch`. A figure without a unit is always read as metric."""
    # A reader sets it to "us" for a drive that is typed in horsepower or inches. The units shown never do.
    standards: str | None = key(
        one_of({"metric": tr("metric"), "us": tr("North American")}),
        FormField(tr("Motors and V-belts"), hint=AUTO),
        CommandOption(
            "WHOSE",
            tr(
                "The standards for motors, V-belts and chains: metric or us. A duty in horsepower or inches implies us."
            ),
        ),
    )
    """Motors, V-belts and chains follow `metric` or `us` standards. A power in hp, or a diameter or center distance in
    inches, implies `us`.
    """
    # It is given as a path, and holds the list as it was read.
    stock_file: WheelCatalogue | str | os.PathLike[str] | None = key(
        ValueType("text", lambda name, given: catalogue_of(given)),
        None,
        CommandOption("FILE", tr("A supplier's list of wheels, as a CSV file.")),
    )
    """This is the path of [a supplier's list](buying.md#a-suppliers-list), from the drive file's folder."""


@dataclass(frozen=True, kw_only=True, init=False, repr=False, eq=False)
class RankingKeys:
    """These keys of a request order the drives found. A drive file has none of them."""

    rank: str = key(
        ValueType("word", _rank).chosen_from(RANKS),
        FormField(tr("Rank by")),
        CommandOption(
            "ORDER",
            tr("The order of the drives: recommended, compact, safety, center, ratio, width, shaft_load or cost."),
        ),
        default="recommended",
    )
    top: int = key(
        whole(1, 100).chosen_from(["1", "2", "3", "5", "10"]),
        FormField(tr("Drives per family")),
        CommandOption("N", tr("The number of drives to show from each family.")),
        default=1,
    )


class FormatKeys:
    """Only the reader needs this key of a drive file."""

    format = key(number(), None, None)
    """This is the version of the file's format, which is 1. It may be left out."""
