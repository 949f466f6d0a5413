"""What the engineer asks for. Whatever is given is pinned; whatever is left out is searched for."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from beltcad.calculation.check import SAME_LENGTH
from beltcad.catalog.chains import Chain
from beltcad.catalog.profiles import Profile
from beltcad.catalog.stock import CONSTRUCTIONS
from beltcad.catalog.tables import table
from beltcad.common import limits
from beltcad.common.calls import checked, instance, listed
from beltcad.common.errors import BeltcadError, WrongType
from beltcad.common.text import quoted, tr
from beltcad.common.values import (
    choice,
    finite,
    flag,
    mapping,
    not_negative,
    pair,
    plain,
    positive,
    require_keys,
    settle,
    settle_positives,
    whole,
    words,
)
from beltcad.geometry.path import SIDES, two_points
from beltcad.sizing.duty import Duty

RANKS = ("recommended", "compact", "safety", "center", "ratio", "width", "shaft_load")
ROLES = ("driver", "driven", "idler")
TITLE_FIELDS = ("number", "title", "material", "author", "checker", "approver", "organisation", "date")
BeltName = str | Profile | Chain
_MOST_BELT_NAMES = 200
_MOST_SAG = 2  # per cent


def title_fields(given: object) -> dict[str, str]:
    fields = mapping("title_block", {} if given is None else given)
    require_keys(fields, TITLE_FIELDS)
    return {name: words(name, text, limits.TITLE_CHARACTERS) for name, text in fields.items() if text is not None}


def _belts(given: object) -> BeltName | tuple[BeltName, ...] | None:
    if given is None or isinstance(given, BeltName):
        return given
    names = listed("belt", given, _MOST_BELT_NAMES) if isinstance(plain(given), Iterable) else (given,)
    if len(names) > _MOST_BELT_NAMES or not all(isinstance(name, BeltName) for name in names):
        raise WrongType(
            tr(
                "belt takes a name, a Profile, a Chain or up to {most_belt_names} of them, not {given}",
                most_belt_names=_MOST_BELT_NAMES,
                given=quoted(given),
            )
        )
    return names


def _lengths(given: Any) -> tuple[float, ...]:
    lengths = listed("lengths", given, limits.LENGTHS) if isinstance(plain(given), Iterable) else (given,)
    if not 1 <= len(lengths) <= limits.LENGTHS:
        raise BeltcadError(tr("lengths takes 1 to {most} lengths", most=limits.LENGTHS))
    return tuple(sorted({positive("lengths", length) for length in lengths}))


def _construction(given: object) -> str:
    written = re.sub(r"[\s_-]+", " ", words("construction", given, limits.NAME_CHARACTERS))
    return choice("construction", written, (row.text("name") for row in table(CONSTRUCTIONS).rows))


@checked
@dataclass(frozen=True, kw_only=True)
class Pulley:
    """One wheel of a drive, as far as it is known. `options` go to its part: bore, body and the rest."""

    name: str | None = None
    teeth: int | None = None
    diameter: float | None = None  # the pitch diameter; for a flat idler, its own
    at: Sequence[float] | None = None
    role: str | None = None
    side: str = "inside"
    slide: Sequence[float] | None = None
    pivot: Sequence[float] | None = None
    power: float | None = None
    rpm: float | None = None
    toothed: bool | None = None  # of an idler: False is flat, True is toothed or grooved
    bearings: Sequence[float] | None = None  # where its two bearings are, along the shaft from the belt's middle
    profile: str | Profile | None = None
    frame: str | None = None  # of the driver's motor
    max_shaft_load: float | None = None  # N
    options: Mapping[str, Any] = field(default_factory=dict, hash=False)

    def __post_init__(self) -> None:
        settle_positives(
            self, diameter=limits.DIAMETER, power=limits.POWER, rpm=limits.RPM, max_shaft_load=limits.FORCE
        )
        for name in ("at", "slide", "pivot", "bearings"):
            if getattr(self, name) is not None:
                settle(self, **{name: pair(name, getattr(self, name))})
        settle(
            self,
            name=None if self.name is None else words("name", self.name, limits.TITLE_CHARACTERS),
            frame=None if self.frame is None else words("frame", self.frame, limits.NAME_CHARACTERS),
            options=mapping("options", self.options),
            teeth=None if self.teeth is None else whole("teeth", self.teeth, 1, limits.TEETH),
            role=None if self.role is None else choice("role", self.role, ROLES),
            side=choice("side", self.side, SIDES),
            toothed=None if self.toothed is None else flag("toothed", self.toothed),
        )
        if self.profile is not None and not isinstance(self.profile, Profile):
            instance("profile", self.profile, str)
        if (self.slide and self.pivot) or self.slide == (0, 0) or (self.pivot and self.pivot == self.at):
            raise BeltcadError(
                tr("give a slide direction other than [0, 0], or a pivot away from the pulley, but not both")
            )
        if self.bearings and abs(self.bearings[0] - self.bearings[1]) < SAME_LENGTH:
            raise BeltcadError(tr("the two bearings cannot be at one place"))


@dataclass(frozen=True, kw_only=True)
class Request:
    name: str = "drive"
    duty: Duty | None = None
    center: float | Sequence[float] | None = None  # a wish, or (least, most) as a limit
    max_diameter: float | None = None  # of the pitch circle or the rim, whichever is larger; not of flanges
    max_width: float | None = None  # of the belt, the set of belts or the chain
    belt: BeltName | Sequence[BeltName] | None = None
    length: float | None = None
    lengths: Sequence[float] | None = None  # the only ones that can be had
    ends: Sequence[Sequence[float]] | None = None  # the clamps of an open belt
    links: int | None = None
    width: float | None = None
    count: int | None = None
    count_factor: float | None = None
    edition: int = 1996
    rating: float | None = None  # the user's own, in kW, of one V-belt, rib, strand or open belt
    belt_class: int = 1
    tensioning: str = "fixed"
    construction: str | None = None  # of a timing belt that is made to order
    sag: float | None = None  # of a chain, per cent of the center distance
    rotation: str | None = None  # of the driver, seen from +Z
    pulleys: Sequence[Pulley] = ()
    rank: str = "recommended"
    top: int = 1
    title_block: Mapping[str, str] = field(default_factory=dict, hash=False)

    def __post_init__(self) -> None:
        settle_positives(
            self, max_diameter=limits.LENGTH, max_width=limits.LENGTH, length=limits.LENGTH, width=limits.WIDTH
        )
        settle_positives(self, count_factor=1, rating=limits.POWER)
        if self.duty is not None:
            instance("duty", self.duty, Duty)
        settle(self, center=plain(self.center), pulleys=listed("pulleys", self.pulleys, limits.WHEELS))
        if isinstance(self.center, list):
            least, most = (positive("center", end) for end in pair("center", self.center))
            if least > most:
                raise BeltcadError(
                    tr("center must run from least to most, not from {least:g} to {most:g}", least=least, most=most)
                ).about("center")
            settle(self, center=(least, most))
        else:
            settle_positives(self, center=limits.LENGTH)
        if not all(isinstance(pulley, Pulley) for pulley in self.pulleys) or len(self.pulleys) > limits.WHEELS:
            raise BeltcadError(tr("pulleys must be a list of at most {wheels} Pulley records", wheels=limits.WHEELS))
        edition = f"{finite('edition', self.edition):g}"
        settle(
            self,
            name=words("name", "" if self.name is None else self.name, limits.TITLE_CHARACTERS) or "drive",
            belt=_belts(self.belt),
            lengths=None if self.lengths is None else _lengths(self.lengths),
            ends=None if self.ends is None else two_points("ends", self.ends),
            title_block=title_fields(self.title_block),
            links=None if self.links is None else whole("links", self.links, 8, limits.BELT_TEETH),
            count=None if self.count is None else whole("count", self.count, 1, limits.GROOVES),
            edition=int(choice("edition", {"80": "1980", "96": "1996"}.get(edition, edition), ("1980", "1996"))),
            belt_class=whole("belt_class", self.belt_class, 0, 4),
            tensioning=choice("tensioning", self.tensioning, ("fixed", "automatic")),
            construction=None if self.construction is None else _construction(self.construction),
            sag=None if self.sag is None else not_negative("sag", self.sag, _MOST_SAG),
            rotation=None if self.rotation is None else choice("rotation", self.rotation, ("cw", "ccw")),
            rank=choice("rank", words("rank", self.rank, limits.NAME_CHARACTERS).replace("-", "_"), RANKS),
            top=whole("top", self.top, 1, 100),
        )

    @property
    def load(self) -> Duty | None:
        """The duty, if it has a power to be carried."""
        return self.duty if self.duty and self.duty.power else None
