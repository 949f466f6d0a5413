"""A flanged timing pulley as a workshop makes it: a toothed body, and flanges that are pressed on afterwards."""

import math
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import ClassVar

from beltcad.catalog import workshop
from beltcad.common.text import Text, tr
from beltcad.geometry.contour import Contour, Corner, finished
from beltcad.geometry.segments import Line, Segment
from beltcad.parts.body import Body
from beltcad.parts.body.mass import drilled, turned
from beltcad.parts.body.rim import Rim
from beltcad.parts.fixings.bore import Bore
from beltcad.parts.strength.load import Finding
from beltcad.parts.wheels.pulleys import TimingPulley
from beltcad.parts.wheels.wheel import Part

_LEAST_RELIEF = 0.15  # mm between the seat and the grooves' floor, so that the cutter passes over it
_WHOLE_MILLIMETRES_FROM = 15  # a seat's radius
_SLEEVE = 1.0  # the wall of a collar, where there is room


def _seat_radius(pulley: TimingPulley) -> float:
    rim, body = pulley.rim, pulley.shape
    inside = max(pulley.hole.reach + body.chamfer if pulley.hole else 0, body.bolts.outer if body.bolts else 0)
    room = rim.floor_radius - inside
    largest = rim.floor_radius - min(max(_LEAST_RELIEF, rim.depth / 4), room / 3)
    steps = 2 if largest > _WHOLE_MILLIMETRES_FROM and room > 3 else 20
    largest = math.floor(steps * largest) / steps
    if pulley.flange.sides != "both" or body.high <= rim.high or body.hub_radius + body.fillet <= largest:
        return largest
    if body.hub_radius <= largest:
        return body.hub_radius  # the flange slides over the hub
    halfway = math.floor(10 * (inside + body.hub_radius - body.hub_chamfer)) / 20
    return min(largest, max(body.hub_radius - body.hub_chamfer - _SLEEVE, halfway))


@dataclass(frozen=True, repr=False)
class PulleyBody(TimingPulley):
    """Beside its teeth nothing stands higher than the grooves' floor."""

    _whole: TimingPulley = field(kw_only=True)

    def __post_init__(self) -> None:
        """The whole has been checked."""

    @property
    def designation(self) -> str:
        return f"{self._whole.designation}/1"

    @property
    def title(self) -> Text:
        return tr("Pulley body")

    @property
    def pieces(self) -> "list[Part | Flange]":
        return [self]

    @cached_property
    def seat_radius(self) -> float:
        return _seat_radius(self._whole)

    @property
    def hub_is_seat(self) -> bool:
        whole = self._whole
        projects = whole.flange.sides == "both" and whole.shape.high > whole.rim.high
        return projects and whole.shape.hub_radius >= self.seat_radius

    @cached_property
    def rim(self) -> Rim:
        whole, seat = self._whole.rim, self.seat_radius
        assert whole.teeth

        def seated(face: list[Segment]) -> Contour:
            start, end = face[0].start, face[-1].end
            lower = Contour.polyline([complex(seat, whole.low), complex(seat, start.imag), start])
            upper = Contour.polyline([end, complex(seat, end.imag), complex(seat, whole.high)])
            return Contour.of([*lower, *face, *(upper if whole.high > end.imag and not self.hub_is_seat else ())])

        return replace(whole, edge=seated(whole.teeth.blank(0)), core_edge=seated(whole.teeth.core(0)))

    @cached_property
    def _hole_and_shape(self) -> tuple[Bore | None, Body]:
        return self._whole.hole, self.shape

    @cached_property
    def shape(self) -> Body:
        body = self._whole.shape
        if not self.hub_is_seat:
            return body
        chamfer = body.hub_chamfer if body.hub_radius == self.seat_radius else 0.0
        return replace(body, hub_radius=self.seat_radius, fillet=0.0, hub_chamfer=chamfer)

    @property
    def findings(self) -> tuple[Finding, ...]:
        return self._whole.findings

    def rim_dimensions(self) -> dict[str, float]:
        sizes = {name: size for name, size in super().rim_dimensions().items() if not name.startswith("flange_")}
        return sizes | {"flange_seat": 2 * self.seat_radius, "flange_seat_length": self.flange.thickness}


@dataclass(frozen=True, repr=False)
class Flange:
    """A ring. Where the hub is wider than the seat, the upper one is a collar that brings the rest of the hub."""

    body: PulleyBody
    upper: bool
    is_collar: bool = False
    warnings: ClassVar[tuple[Text, ...]] = ()  # those of the whole pulley say all

    def __repr__(self) -> str:
        return f"<Flange {self.designation}, {self.name}>"

    @property
    def whole(self) -> TimingPulley:
        return self.body._whole

    @property
    def name(self) -> str:
        if self.is_collar:
            return "collar"
        return "upper flange" if self.upper else "lower flange"

    @property
    def designation(self) -> str:
        return f"{self.whole.designation}/{3 if self.is_collar else 2}"

    @property
    def title(self) -> Text:
        return tr("Flange with sleeve") if self.is_collar else tr("Flange")

    @property
    def material(self) -> str:
        """Grey iron would crack as it is pressed on."""
        return "steel" if self.whole.material == "cast iron" else self.whole.material

    @property
    def own_texts(self) -> tuple[str, ...]:
        return self.whole.own_texts

    @cached_property
    def half_section(self) -> Contour:
        """Anticlockwise, as radius + i·z."""
        whole, hub = self.whole, self.whole.shape
        foot = complex(self.body.seat_radius, whole.dimensions["width"] / 2)
        *outside, back = whole.flange.upper(foot, foot.real)
        corners = [Corner(back.start), Corner(back.end)]
        if self.is_collar:
            corners[1:] = [
                Corner(complex(hub.hub_radius, back.end.imag), hub.fillet),
                Corner(complex(hub.hub_radius, hub.high), hub.hub_chamfer, True),
                Corner(complex(foot.real, hub.high)),
            ]
        section = Contour.of([*outside, *finished(corners), Line(corners[-1].point, foot)])
        return section if self.upper else section.mirrored().moved(-1).reversed()

    @property
    def cut_contours(self) -> tuple[Contour, ...]:
        return Contour.circle(0j, self.whole.flange.radius), Contour.circle(0j, self.body.seat_radius)

    @property
    def dimensions(self) -> dict[str, float]:
        flange, hub = self.whole.flange, self.whole.shape
        sizes = {
            "outside_diameter": 2 * flange.radius,
            "bore": 2 * self.body.seat_radius,
            "thickness": flange.thickness,
            "flare_diameter": 2 * flange.flare_radius,
            "flare_angle": flange.flare_angle,
        }
        length = hub.high - self.whole.dimensions["width"] / 2
        return sizes | ({"hub_diameter": 2 * hub.hub_radius, "hub_length": length} if self.is_collar else {})

    @cached_property
    def volume(self) -> float:
        hole = self.whole.hole
        screws = drilled(hole, self.whole.shape, 0) - drilled(hole, self.body.shape, 0) if hole else 0
        return turned(self.half_section, 0) - (screws if self.is_collar else 0)

    @property
    def mass(self) -> float:
        return self.volume * workshop.material(self.material).density * 1e-9


Piece = Part | Flange


def pieces_of(pulley: TimingPulley) -> list[Piece]:
    body = PulleyBody(**{option.name: getattr(pulley, option.name) for option in fields(pulley)}, _whole=pulley)
    upper = Flange(body, upper=True, is_collar=body.hub_is_seat and pulley.shape.hub_radius > body.seat_radius)
    return [body, Flange(body, upper=False), *([upper] if pulley.flange.sides == "both" else [])]


def distinct_pieces(part: Part) -> list[tuple[Piece, int]]:
    """Each that needs a drawing of its own, and how many are made. None, of a part that is one piece."""
    alike: dict[str, list[Piece]] = {}
    for piece in part.pieces:
        alike.setdefault(piece.designation, []).append(piece)
    return [(pieces[-1], len(pieces)) for pieces in alike.values()] if len(alike) > 1 else []
