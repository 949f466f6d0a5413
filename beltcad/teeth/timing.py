"""Grooves and belt teeth for any timing profile."""

import cmath
import inspect
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from typing import Any

from beltcad.catalog.profiles import Profile
from beltcad.common.errors import BeltcadError
from beltcad.common.text import Text, tr, tr_plural
from beltcad.common.values import choice, require_keys
from beltcad.geometry.contour import Contour
from beltcad.geometry.segments import Arc, Line, Segment
from beltcad.teeth import gt, htd, parabolic, std, trapezoid
from beltcad.teeth.halves import GrooveWall, with_tip_fillet

FORMS = {"parabolic": parabolic, "trapezoid": trapezoid, "htd": htd, "gt": gt, "std": std}
_FLOOR_SQUEEZE = 0.05  # mm by which a rubber tooth may be higher than its groove is deep
_MAKERS_HEIGHT = "makers_height"


@dataclass(frozen=True)
class Gap:
    """The space between two teeth of a wheel, centred on +y."""

    half: Contour  # from the centerline towards +x, as far as the tooth's tip
    teeth: int
    note: Text | None = None

    @property
    def period(self) -> Contour:
        """The gap and the tip after it, anticlockwise."""
        gap = self.half.symmetric().reversed()
        return Contour.of([*gap, Arc.about(0j, gap.end, gap.start * cmath.rect(1, math.tau / self.teeth))])

    @property
    def outline(self) -> Contour:
        """The outline of the whole wheel, anticlockwise."""
        return self.period.repeated(self.teeth)

    @property
    def land(self) -> float:
        """The length of the tip, along the outside circle; negative if neighbouring gaps run together."""
        return 2 * abs(self.half.end) * (math.pi / self.teeth - cmath.phase(1j / self.half.end))

    @property
    def outside_radius(self) -> float:
        """The radius of the tips of the teeth."""
        return abs(self.half.end)

    @cached_property
    def floor_radius(self) -> float:
        """The metal's nearest approach to the axis."""
        return min([abs(segment.point(step / 8)) for segment in self.half for step in range(9)])


def pitch_diameter(profile: Profile, teeth: int) -> float:
    """Return the pitch diameter of a pulley, in mm."""
    return teeth * profile.pitch / math.pi


def outside_diameter(profile: Profile, teeth: int) -> float:
    """Return the outside diameter of a pulley in mm, with the profile's correction for that many teeth."""
    return pitch_diameter(profile, teeth) - 2 * profile.pitch_offset + profile.corrections.get(teeth, 0.0)


@lru_cache(maxsize=1024)
def groove(profile: Profile, teeth: int, clearance: float = 0.0) -> Gap:
    """Return the groove of a pulley. `clearance` moves each flank and the floor that far into the metal."""
    try:
        sizes = profile.groove(teeth).sizes
    except BeltcadError as error:
        raise error.about("teeth") from None
    outside = outside_diameter(profile, teeth) / 2
    try:
        wall: GrooveWall = _built(profile, "groove", sizes, "tip_radius", outside, profile.pitch_offset)
        segments = _eased(wall.segments, clearance)
        # A wider groove narrows the tip, and the fillets have to shrink to leave it a land.
        for share in (1.0, 0.8, 0.6, 0.4, 0.2) if clearance else (1.0,):
            half = Contour.of(with_tip_fillet(segments, outside, share * sizes["tip_radius"]))
            gap = Gap(half, teeth, wall.note)
            if gap.land > 1e-3:
                return gap
    except BeltcadError:
        raise
    except (ArithmeticError, ValueError):
        pass
    key, advice = ("clearance", tr("use less clearance")) if clearance else ("profile", tr("check its sizes"))
    if teeth < profile.least_teeth:
        key, advice = "teeth", tr("it is given from {least} teeth", least=profile.least_teeth)
    raise BeltcadError(
        tr_plural(
            "the {profile} groove does not close on {count} tooth; {advice}",
            "the {profile} groove does not close on {count} teeth; {advice}",
            teeth,
            profile=profile.name,
            advice=advice,
        )
    ).about(key)


def tooth_height(profile: Profile) -> float:
    """Return the height of the belt's tooth as it is made, which may be under its standard's."""
    return profile.belt.get(_MAKERS_HEIGHT, profile.belt["height"])


def clears_floor(belt: Profile, pulley: Profile, teeth: int) -> bool:
    """Return whether the groove of another family's pulley is deep enough for a belt's tooth."""
    return pulley.lists(teeth) and tooth_height(belt) <= pulley.groove(teeth).sizes["depth"] + _FLOOR_SQUEEZE


@lru_cache(maxsize=64)
def belt_tooth(profile: Profile) -> Contour:
    """Return one pitch of the toothed side, towards +x: a tooth centred on x = 0, then the land on y = 0."""
    sizes = {name: size for name, size in profile.belt.items() if name != _MAKERS_HEIGHT}
    sizes["height"] = tooth_height(profile)
    try:
        tooth = Contour.of(_built(profile, "tooth", sizes, "thickness", profile.pitch_offset)).symmetric()
        cord = max(sizes["height"], profile.belt["height"]) + profile.pitch_offset
        if 2 * tooth.end.real < profile.pitch and cord < profile.belt["thickness"]:
            return Contour.of([*tooth, Line(tooth.end, tooth.start + profile.pitch)])
    except BeltcadError:
        raise
    except (ArithmeticError, ValueError):
        pass
    raise BeltcadError(tr("the {profile} belt tooth does not close; check its sizes", profile=profile.name)).about(
        "profile"
    )


def _eased(wall: Sequence[Segment], clearance: float) -> list[Segment]:
    moved = [segment.moved(1, complex(clearance, -clearance)) for segment in wall]
    return [Line(1j * moved[0].start.imag, moved[0].start), *moved]


@cache
def _keywords(build: Callable[..., Any]) -> list[str]:
    return inspect.getfullargspec(build).kwonlyargs


def _built(profile: Profile, item: str, sizes: Mapping[str, float], shared: str, *arguments: float) -> Any:
    """Call a form's `groove` or `tooth`. Its keyword arguments are the keys that the profile must give."""
    build: Callable[..., Any] = getattr(FORMS[choice("form", profile.form, FORMS)], item)
    own = _keywords(build)
    require_keys(sizes, (*own, shared))
    for name in (*own, shared):
        if name not in sizes:
            raise BeltcadError(
                tr("the {item} of {profile} needs the key {name}", item=item, profile=profile.name, name=repr(name))
            ).about("profile")
    return build(*arguments, **{name: sizes[name] for name in own})
