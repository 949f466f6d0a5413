"""Timing pulleys, V-pulleys and flat idlers."""

import math
import re
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import TYPE_CHECKING, ClassVar

from beltcad.catalog import vbelts, workshop
from beltcad.catalog.profiles import Profile, profile
from beltcad.catalog.tables import Source
from beltcad.catalog.workshop import proportion
from beltcad.common import limits
from beltcad.common.calls import checked, instance
from beltcad.common.measures import WIDTH_AS_WRITTEN
from beltcad.common.text import Text, tr
from beltcad.common.values import choice, not_negative, positive, settle, whole, words
from beltcad.geometry.segments import Line
from beltcad.parts.body.flanges import Flanges, flange_choice, make_flanges
from beltcad.parts.body.rim import CORE_UNDER_FLOOR, Rim, Teeth
from beltcad.parts.wheels.wheel import Part
from beltcad.teeth import timing, v_groove
from beltcad.teeth.mesh import Mesh, mesh

if TYPE_CHECKING:
    from beltcad.parts.wheels.pieces import Flange


def face_width(family: Profile, belt_width: float, flanged: bool) -> float:
    """The least face for a belt. A width between two rows takes the allowance of the wider row."""
    row = next((row for row in family.faces if belt_width <= row[0] + WIDTH_AS_WRITTEN), family.faces[-1])
    face = row[1] if flanged else row[2]
    return face if abs(belt_width - row[0]) <= WIDTH_AS_WRITTEN else round(belt_width + face - row[0], 2)


@checked
@dataclass(frozen=True, repr=False)
class TimingPulley(Part):
    """A pulley for a timing belt. With no belt_width it takes the family's narrowest standard belt.

    >>> round(TimingPulley("RPP8", teeth=40, belt_width=30, bore=25).dimensions["outside_diameter"], 2)
    100.49
    """

    profile: str | Profile
    teeth: int
    belt_width: float | None = None
    _: KW_ONLY
    flanges: str | bool = "both"
    clearance: float = 0.0

    def __post_init__(self) -> None:
        family = self.family
        usual = family.stock.widths[0].width if family.stock.widths else family.faces[0][0]
        settle(
            self,
            profile=self.profile if isinstance(self.profile, Profile) else family.name,
            teeth=whole("teeth", self.teeth, 1, limits.TEETH),
            belt_width=usual if self.belt_width is None else positive("belt_width", self.belt_width, limits.WIDTH),
            flanges=flange_choice(self.flanges),
            clearance=not_negative("clearance", self.clearance, family.pitch / 8),
        )
        super().__post_init__()

    @cached_property
    def family(self) -> Profile:
        return profile(self.profile)

    @property
    def designation(self) -> str:
        # Three bare digits after an inch family are hundredths of an inch.
        coded = self.family.belt_tolerances == "inch" and re.fullmatch(r"(?!127)\d{3}", f"{self.belt_width:g}")
        return f"{self.teeth}-{self.family.name}-{self.belt_width:g}{'mm' if coded else ''}"

    @property
    def own_texts(self) -> tuple[str, ...]:
        return (*super().own_texts, *self.family.own_texts)

    @property
    def title(self) -> Text:
        return tr("Timing pulley")

    @cached_property
    def flange(self) -> Flanges:
        family = self.family
        thickness = family.flange_thickness or proportion("flange_thickness") * family.pitch
        sides = "none" if self.body == "plain" else str(self.flanges)
        return make_flanges(sides, timing.outside_diameter(family, self.teeth) / 2, family.flange_height, thickness)

    @property
    def pieces(self) -> "list[Part | Flange]":
        """No cutter reaches between two flanges. A printer does, and only a printer makes nut pockets."""
        from beltcad.parts.wheels.pieces import pieces_of

        printed = self.nuts or workshop.material(self.material).printed
        return [self] if printed or self.flange.sides == "none" else pieces_of(self)

    @cached_property
    def rim(self) -> Rim:
        gap = timing.groove(self.family, self.teeth, self.clearance)
        floor, flange = gap.floor_radius, self.flange
        width = face_width(self.family, self.belt_width or 0, flange.sides == "both")
        teeth = Teeth(gap, width, (0.0,), floor - CORE_UNDER_FLOOR)
        # Behind a flange the hub may be wider than the core.
        hub_limit = flange.flare_radius if flange.sides == "both" else teeth.core_radius
        edge, core = (flange.around(face, hub_limit) for face in (teeth.blank(0), teeth.core(0)))
        return Rim(edge, core, floor, gap.outside_radius - floor, hub_limit, teeth)

    def rim_dimensions(self) -> dict[str, float]:
        teeth = self.rim.teeth
        assert teeth
        return {
            "pitch": self.family.pitch,
            "pitch_diameter": timing.pitch_diameter(self.family, self.teeth),
            "outside_diameter": timing.outside_diameter(self.family, self.teeth),
            "root_diameter": 2 * abs(teeth.gap.half.start),
            "groove_depth": teeth.gap.outside_radius - abs(teeth.gap.half.start),
            "width": teeth.width,
            "belt_width": self.belt_width or 0,
            **self.flange.dimensions(),
        }

    def _rim_sources(self) -> list[Source]:
        return [self.family.groove(self.teeth).source]

    def _rim_warnings(self) -> list[Text]:
        family, widest, found = self.family, self.family.faces[-1][0], []
        if not family.lists(self.teeth):
            found.append(
                tr(
                    "the {name} groove is given for {least} to {most} teeth; for {teeth}, the nearest is used",
                    name=family.name,
                    least=family.least_teeth,
                    most=family.most_teeth,
                    teeth=self.teeth,
                )
            )
        if self.teeth < family.least_teeth:
            found.append(tr("so few teeth bend the belt tighter than its makers allow, and shorten its life"))
        if (self.belt_width or 0) > widest + WIDTH_AS_WRITTEN:
            found.append(
                tr(
                    "no face width is published for belts over {widest:g} mm; that belt's allowance is used",
                    widest=widest,
                )
            )
        return found


@checked
def mesh_check(pulley: TimingPulley, belt: str | Profile | None = None) -> Mesh:
    """Seats the belt's tooth in the pulley's groove and rolls it in. The belt defaults to the pulley's own.

    >>> mesh_check(TimingPulley("RPP8", 40)).ok
    True
    """
    instance("pulley", pulley, TimingPulley)
    family = pulley.family if belt is None else profile(belt)
    family.require_fit(pulley.family)
    return mesh(family, timing.groove(pulley.family, pulley.teeth, pulley.clearance))


@checked
@dataclass(frozen=True, repr=False)
class VPulley(Part):
    """A pulley for V-belts: GOST 20889 for Z to EO, RMA for 3V to 8V, and DIN 2211 for the others.

    An RMA pulley is measured outside, so its pitch_diameter is its outside diameter.

    >>> VPulley("A", pitch_diameter=100, grooves=3).dimensions["groove_angle"]
    34.0
    """

    section: str
    pitch_diameter: float
    grooves: int = 1
    _: KW_ONLY
    standard: str | None = None
    material: str = "cast iron"
    _force_over_pull: ClassVar[float] = 3.0  # motor makers take 2.2 to 3

    def __post_init__(self) -> None:
        written = "" if self.standard is None else words("standard", self.standard, limits.NAME_CHARACTERS)
        standard = {"GOST": vbelts.GOST, "DIN": vbelts.DIN}.get(written.upper(), written)
        settle(
            self,
            section=vbelts.section_name(self.section),
            reading_notes=vbelts.reading_notes(str(self.section)),
            pitch_diameter=positive("pitch_diameter", self.pitch_diameter, limits.GROOVED_DIAMETER),
            grooves=whole("grooves", self.grooves, 1, limits.GROOVES),
            standard=choice("standard", standard, (vbelts.GOST, vbelts.DIN, vbelts.RMA)) if standard else None,
        )
        super().__post_init__()

    @property
    def groove(self) -> vbelts.VGroove:
        return vbelts.groove_for(self.section, self.standard)

    @property
    def designation(self) -> str:
        # To a Russian reader a bare B is section В, which is C.
        size, both = f"{self.pitch_diameter:g}x{self.grooves}", vbelts.both_names(self.section)
        return Text(f"{self.section}-{size}", ru=f"{both}-{size}")

    @property
    def title(self) -> Text:
        return tr("V-pulley")

    @cached_property
    def rim(self) -> Rim:
        groove = self.groove
        edge = v_groove.rim_edge(groove, self.pitch_diameter, self.grooves)
        floor = self.pitch_diameter / 2 - groove.below
        return Rim(edge, edge, floor, groove.below, floor + groove.below)

    def rim_dimensions(self) -> dict[str, float]:
        groove, angle = self.groove, self.groove.angle(self.pitch_diameter)
        return {
            "pitch_diameter": self.pitch_diameter,
            "outside_diameter": self.pitch_diameter + 2 * groove.above,
            "root_diameter": self.pitch_diameter - 2 * groove.below,
            "width": v_groove.rim_width(groove, self.grooves),
            "groove_angle": angle,
            "groove_depth": groove.above + groove.below,
            "groove_top_width": groove.pitch_width + 2 * groove.above * math.tan(math.radians(angle / 2)),
            "groove_pitch_width": groove.pitch_width,
            "groove_spacing": groove.spacing,
            "groove_edge": groove.edge,
            "edge_radius": groove.edge_radius,
        }

    def _rim_sources(self) -> list[Source]:
        return [self.groove.source]

    def _rim_warnings(self) -> list[Text]:
        diameter, angle = self.pitch_diameter, self.groove.angle(self.pitch_diameter)
        if diameter < self.groove.angles[0][1]:
            return [
                tr(
                    "{diameter:g} mm is under the range of the groove table; its least angle, {angle:g}°, is used",
                    diameter=diameter,
                    angle=angle,
                )
            ]
        between = tr(
            "{diameter:g} mm lies between two ranges of the groove table; the lower, {angle:g}°, is used",
            diameter=diameter,
            angle=angle,
        )
        return [] if self.groove.lists(diameter) else [between]


@checked
@dataclass(frozen=True, repr=False)
class FlatPulley(Part):
    """A smooth idler. The belt's pitch line stands off its face; a drive works out by how much."""

    diameter: float
    width: float
    _: KW_ONLY
    flanges: str | bool = "none"

    def __post_init__(self) -> None:
        settle(
            self,
            diameter=positive("diameter", self.diameter, limits.DIAMETER),
            width=positive("width", self.width, limits.WIDTH),
            flanges=flange_choice(self.flanges),
        )
        super().__post_init__()

    @property
    def designation(self) -> str:
        return f"FLAT-{self.diameter:g}x{self.width:g}"

    @property
    def title(self) -> Text:
        return tr("Flat idler")

    @cached_property
    def flange(self) -> Flanges:
        height = max(1, round(self.diameter / proportion("idler_per_flange")))
        return make_flanges(
            "none" if self.body == "plain" else str(self.flanges), self.diameter / 2, height, height / 2
        )

    @cached_property
    def rim(self) -> Rim:
        radius = self.diameter / 2
        edge = self.flange.around([Line(complex(radius, -self.width / 2), complex(radius, self.width / 2))], radius)
        return Rim(edge, edge, radius, 0, radius)

    def rim_dimensions(self) -> dict[str, float]:
        sizes = {"pitch_diameter": self.diameter, "outside_diameter": self.diameter, "width": self.width}
        return sizes | self.flange.dimensions()

    def _rim_sources(self) -> list[Source]:
        return []
