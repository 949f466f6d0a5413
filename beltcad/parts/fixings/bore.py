"""What holds a wheel on its shaft: a bore with a keyway, flats or set screws, a hexagon, a taper bush or bearings."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from beltcad.catalog import keys, workshop
from beltcad.catalog.keys import Key
from beltcad.catalog.tables import Row, Source, table
from beltcad.catalog.workshop import proportion
from beltcad.common.errors import BeltcadError
from beltcad.common.text import tr
from beltcad.geometry.contour import Contour
from beltcad.geometry.segments import Arc, Line, heading

ACROSS_CORNERS = 2 / math.sqrt(3)  # of a hexagon, times its size across flats
_LARGEST_KEYED = 230
_DEEPEST_FLAT = 0.6  # the least size across it, times the bore
_BORE_PER_SCREW_HOLE = {0: 0, 1: 1.05, 2: 1.42}  # the least, by the number of screws
_HEXAGON_PER_SCREW_HOLE = 1.82


class ThinWall(BeltcadError):
    """The hole leaves too little metal round it."""

    keys = ("bore", "hex", "bearing", "bush")


class Pocket(NamedTuple):
    """For a set screw's nut, which is pushed in from the hub's end."""

    inner: float  # from the axis
    thickness: float
    width: float

    @property
    def outer(self) -> float:
        return self.inner + self.thickness

    def outline(self, depth: float) -> Contour:
        """Seen along the screw, which lies `depth` under the hub's end: across + i·z."""
        corner = ACROSS_CORNERS * self.width / 2
        floor = [corner * heading(angle) for angle in (210, 270, 330)]
        return Contour.polyline([*floor, complex(floor[2].real, depth), complex(floor[0].real, depth)], closed=True)


@dataclass(frozen=True)
class Bore:
    """The keyway or a flat faces +Y. A bush goes in from +Z, and a lone bearing from -Z."""

    diameter: float  # of a hexagon, across flats; for a bush, the seat's large end; for a bearing, its seat
    key: Key | None = None
    flat: float | None = None  # from the flat to the far side of the bore, or to the other flat
    screws: int = 0
    bush: Row | None = None  # the row of shafts/bushes.csv
    flats: int = 1
    hexagon: bool = False
    nuts: bool = False
    bearing: Row | None = None  # the row of shafts/bearings.csv
    shouldered: bool = False  # whether a bearing's seat ends at a shoulder

    @property
    def radius(self) -> float:
        return self.diameter / 2

    @property
    def small_radius(self) -> float:
        """At the small end of a bush's seat and beyond it, or in a bearing's shoulder."""
        if self.bush:
            return self.radius - self.bush["length"] * math.tan(math.radians(self.bush["angle"] / 2))
        return self.bearing["shoulder"] / 2 if self.bearing and self.shouldered else self.radius

    @property
    def has_flats(self) -> bool:
        return self.hexagon or bool(self.flat)

    @property
    def is_round(self) -> bool:
        return not (self.key or self.has_flats)

    @property
    def top(self) -> float:
        """From the axis to the wall at +Y: the keyway's roof or the flat."""
        if self.flat:
            return self.flat - self.bottom
        return self.radius + (self.key.hub_depth if self.key else 0)

    @property
    def bottom(self) -> float:
        return self.flat / 2 if self.flat and self.flats == 2 else self.radius

    @property
    def turned_radius(self) -> float:
        """A hole with flats is turned small, and cut to shape afterwards."""
        return self.top / 2 if self.has_flats else self.radius

    @property
    def screw(self) -> Row:
        return workshop.set_screw_for(self.diameter)

    @property
    def screw_core(self) -> float:
        """The tapping drill: threads are not modelled."""
        return self.screw["thread"] - self.screw["pitch"]

    @property
    def screw_hole(self) -> float:
        return self.screw["thread"] + proportion("nut_play") if self.nuts else self.screw_core

    @property
    def screw_angle(self) -> float:
        """From the first screw to the second, clockwise. In a hexagon both bear on flats."""
        return 120 if self.hexagon else 90

    @property
    def screw_ways(self) -> tuple[complex, ...]:
        return (1j, heading(90 - self.screw_angle))[: self.screws]

    @property
    def pocket(self) -> Pocket | None:
        if not self.nuts:
            return None
        nut, play = workshop.nut_for(self.screw), proportion("nut_play")
        inner = round(max(self.top, self.radius) + proportion("least_wall"), 1)
        return Pocket(inner, nut["height"] + play, nut["across_flats"] + play)

    @property
    def reach(self) -> float:
        """The farthest the hole gets from the axis."""
        if self.key:
            return math.hypot(self.top, self.key.width / 2)
        return ACROSS_CORNERS * self.radius if self.hexagon else self.radius

    @property
    def wall(self) -> float:
        return max(proportion("least_wall"), proportion("bearing_wall" if self.bearing else "wall") * self.diameter)

    @property
    def needs(self) -> float:
        """The least radius of solid metal round the hole."""
        return self.reach + self.wall

    @property
    def hub_needs(self) -> float:
        """The same where the set screws are."""
        pocket = self.pocket
        return math.hypot(pocket.outer, pocket.width / 2) + self.wall if pocket else self.needs

    @property
    def contour(self) -> Contour:
        """The hole that goes right through, anticlockwise."""
        radius = self.small_radius
        if self.hexagon:
            return Contour.polyline([self.reach * heading(60 * corner) for corner in range(1, 7)], closed=True)
        if self.key:
            half = self.key.width / 2
            right = complex(half, math.sqrt(radius**2 - half**2))
            top = [right, complex(half, self.top), complex(-half, self.top), -right.conjugate()]
        elif self.flat:
            right = complex(math.sqrt(radius**2 - self.top**2), self.top)
            top = [right, -right.conjugate()]
        else:
            return Contour.circle(0j, radius)
        if self.flats == 2:
            half_way = Contour((Line(*top), Arc.about(0j, top[1], -right)))
            return half_way.repeated(2)
        sides = [Arc.about(0j, top[-1], -1j * radius), Arc.about(0j, -1j * radius, right)]
        return Contour((*map(Line, top, top[1:]), *sides))

    @property
    def sources(self) -> list[Source]:
        bought = self.bush or self.bearing
        found = [bought.source if bought else table("shafts/fits.csv").source]
        found += [self.screw.source] if self.screws else []
        found += [workshop.nut_for(self.screw).source] if self.nuts else []
        return found + ([self.key.source] if self.key else [])


class BoreOptions(NamedTuple):
    diameter: float | None
    keyway: bool | None
    key: str | None
    flat: float | None
    flats: int
    hexagon: float | None
    screws: int
    nuts: bool
    bush: str | None
    bearing: str | None
    bolted: bool


def make_bore(given: BoreOptions) -> Bore | None:
    if given.nuts and not given.screws:
        raise BeltcadError(tr("nuts are for set screws; give set_screws = 1 or 2"))
    if given.flats == 2 and given.flat is None:
        raise BeltcadError(tr("flats = 2 needs flat, the size across the two"))
    if given.key and given.keyway is False:
        raise BeltcadError(tr("key names the keyway's standard, but keyway is false; give one or the other"))
    if given.bearing is not None:
        return _bearing_seat(workshop.bearing(given.bearing)[0], given)
    if given.bush is not None:
        return _bush_seat(workshop.bush(given.bush), given)
    if given.hexagon is not None:
        return _with_room_for_screws(_hexagon(given.hexagon, given))
    if given.diameter is not None:
        return _with_room_for_screws(_round(given.diameter, given))
    if given.keyway or given.key or given.flat or given.screws:
        raise BeltcadError(tr("a keyway, flat or set screw needs a bore"))
    return None


def _round(diameter: float, given: BoreOptions) -> Bore:
    asked, flat = bool(given.keyway or given.key), given.flat
    if flat is not None and (asked or not _DEEPEST_FLAT * diameter <= flat < diameter - 0.01):
        raise BeltcadError(
            tr(
                "flat is the size across a D-shaped bore: from {least:g} to under {diameter:g} mm, with no keyway",
                least=_DEEPEST_FLAT * diameter,
                diameter=diameter,
            )
        )
    usual = given.keyway is None and not (flat or given.screws or given.bolted)
    key = keys.key_for(diameter, given.key) if asked or usual else None
    if key is None and given.key == keys.ANSI:
        raise BeltcadError(tr("ANSI B17.1 keys cover shafts over 5/16 up to 11 in, not {size:g} mm", size=diameter))
    if key is None and (asked or (given.keyway is None and not given.bolted and diameter > _LARGEST_KEYED)):
        raise BeltcadError(
            tr(
                "standard keyways cover bores over 6 up to 230 mm, not {diameter:g}; set keyway to false",
                diameter=diameter,
            )
        ).about("bore")
    return Bore(diameter, key, flat, given.screws, flats=given.flats, nuts=given.nuts)


def _hexagon(size: float, given: BoreOptions) -> Bore:
    if given.keyway or given.key or given.flat or given.diameter not in (None, size):
        raise BeltcadError(tr("hex takes the place of the bore, keyway and flat; give one or the other"))
    return Bore(size, screws=given.screws, hexagon=True, nuts=given.nuts)


def _with_room_for_screws(bore: Bore) -> Bore:
    """A screw's hole must be narrower than the bore, or than a hexagon's flat, and two of them must not meet."""
    share = _HEXAGON_PER_SCREW_HOLE if bore.hexagon else _BORE_PER_SCREW_HOLE[bore.screws]
    if bore.screws and bore.diameter < (least := math.ceil(2 * bore.screw_hole * share) / 2):
        raise BeltcadError(
            tr(
                "a hub with set_screws = {screws} needs a bore of at least {least:g} mm, not {diameter:g}",
                screws=bore.screws,
                least=least,
                diameter=bore.diameter,
            )
        )
    return bore


def _bearing_seat(bearing: Row, given: BoreOptions) -> Bore:
    if given.keyway or given.key or given.flat or given.hexagon or given.screws or given.bush:
        raise BeltcadError(tr("a wheel on a bearing turns freely, so it has no keyway, flat, hex, set screws or bush"))
    if given.diameter not in (None, bearing["bore"]):
        raise BeltcadError(
            tr(
                "bearing {name} takes an axle of {axle:g} mm, not {diameter:g}; leave the bore out",
                name=given.bearing,
                axle=bearing["bore"],
                diameter=given.diameter,
            )
        )
    return Bore(bearing["outside"], bearing=bearing, shouldered=True)


def _bush_seat(bush: Row, given: BoreOptions) -> Bore:
    name, shaft = bush.text("name"), given.diameter
    if given.keyway or given.flat or given.screws or given.hexagon:
        raise BeltcadError(tr("a taper bush takes the place of the keyway, flat and set screws; give one or the other"))
    if shaft is not None and not bush["bore_from"] <= shaft <= bush["bore_most"]:
        low, high = bush["bore_from"], bush["bore_most"]
        raise BeltcadError(
            tr(
                "bush {name} takes shafts of {low:g} to {high:g} mm, not {shaft:g}",
                name=name,
                low=low,
                high=high,
                shaft=shaft,
            )
        )
    return Bore(bush["large_end"], bush=bush)


def require_wall(bore: Bore, metal: float) -> None:
    """Refuse a hole that leaves too little inside a radius, and name the largest that fits."""
    if bore.needs <= metal + 1e-9:
        return
    if bore.bush:
        fitting = [row for row in table("shafts/bushes.csv").rows if Bore(row["large_end"]).needs <= metal]
        largest = (
            tr("the largest that fits is {bush}", bush=fitting[-1].text("name")) if fitting else tr("no bush fits")
        )
        raise BeltcadError(
            tr("bush {bush} leaves too little wall; {largest}", bush=bore.bush.text("name"), largest=largest)
        )
    sizes = [half / 2 for half in range(int(4 * metal), 0, -1)]
    like = (Bore(size, hexagon=bore.hexagon, bearing=bore.bearing) for size in sizes)
    plain = next((other.diameter for other in like if other.needs <= metal), 0)
    keyed = next((size for size in sizes if Bore(size, keys.key_for(size, keys.DIN)).needs <= metal), 0)
    largest = tr("{size:g} mm", size=plain)
    if bore.key and keyed > 6:
        largest = tr("{keyed:g} mm with a keyway, or {plain:g} mm without", keyed=keyed, plain=plain)
    elif bore.key:
        largest = tr("{plain:g} mm, with no keyway", plain=plain)
    what = tr("the keyway in a bore") if plain >= bore.diameter else tr("a bore")
    raise ThinWall(
        tr(
            "{what} of {diameter:g} mm leaves too little wall; the largest that fits is {largest}",
            what=tr("a bearing") if bore.bearing else what,
            diameter=bore.diameter,
            largest=largest,
        )
    )
