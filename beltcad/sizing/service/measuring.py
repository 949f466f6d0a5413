"""Turns the outside diameters that a fitter has measured into the sizes of a family's wheels."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from beltcad.catalog import v_sizes, vbelts
from beltcad.catalog.profiles import Profile, original_profiles
from beltcad.common.amounts import Length
from beltcad.common.errors import BeltcadError
from beltcad.common.frozen import amended
from beltcad.common.text import Text, called, joined, tr, tr_plural
from beltcad.sizing.family import Family
from beltcad.sizing.kind import Kind
from beltcad.sizing.request import Pulley, Request
from beltcad.sizing.service.wheel_sizes import CALIPER, Standard, is_in_inches, nearest
from beltcad.sizing.wheel_source import RatedSizes
from beltcad.sizing.wheel_specs import WheelSpec

_TOP_WIDTH_ERROR = 1.0  # mm; makers differ by so much, and a belt wears
_MOST_NAMED, _NEAREST_NAMED = 8, 3  # families
_UNLISTED = 2.0  # is added to the doubt of a wheel whose teeth were counted, and are not a stock count
_SOLD = 0.25  # is taken off the doubt for each catalogue wheel, so that a slightly worse match may still lead
_FOREIGN = 2.0  # is added to the doubt of inch sheaves in a metric request, and of metric pulleys in an American one
_FAR_UNDER = 0.55  # of a section's least diameter; no smaller pulley is looked for unasked
_COMBINATION = tr(
    "the grooves are taken for those of A belts alone. In a combination sheave, which also takes B belts, an A belt "
    "lies deeper; give its diameter as 0.75 in less than the outside one"
)


class Unmatched(BeltcadError):
    """This error says that a measurement fits no wheel of a family."""

    off: float = 0.0  # of the family's worst wheel, as a share of its diameter
    family: str = ""
    sizes: Text = Text("")  # the nearest wheels


class Measured(NamedTuple):
    """This holds a request whose measured wheels have their sizes in one family."""

    request: Request
    notes: tuple[Text, ...]
    doubt: float


def read(kind: Kind, named: bool) -> Measured | None:
    """Return the request with the sizes that its measurements have in a family, or None if nothing is measured.

    A family that the user did not name matches only by its usual wheels, since a fine pitch would match anything.
    """
    request = kind.problem.request
    if not request.is_measured:
        return None
    specs = [(index, spec) for index, spec in enumerate(kind.problem.specs) if spec.given.outside_diameter]
    for _, spec in specs:
        kind.require_suitable(spec)
    options = [(index, spec, _options(kind, spec, named)) for index, spec in specs]
    if not all(wheels and wheels[0].allows(_measured(spec)) for _, spec, wheels in options):
        raise _unmatched(kind, options)
    foreign = kind.drive_kind == "v" and is_in_inches(kind.name) != request.is_american
    pulleys, notes, doubt = list(request.pulleys), [], _FOREIGN * foreign
    for index, spec, (wheel, *_) in options:
        pulleys[index] = _sized(kind, spec, wheel)
        doubt += wheel.doubt(_measured(spec)) + _UNLISTED * (not _is_stock(kind, spec, wheel.size))
        if wheel.size != _measured(spec) and not spec.given.teeth:
            notes.append(_taken_for(kind, spec, wheel))
    said = [joined("; ", notes)] if notes else []
    said += [_COMBINATION] if any(_may_be_combination(kind, spec) for _, spec in specs) else []
    return Measured(amended(request, pulleys=tuple(pulleys), width=_width(kind)), tuple(said), doubt)


def _measured(spec: WheelSpec) -> float:
    return spec.given.outside_diameter or 0


def _may_be_combination(kind: Kind, spec: WheelSpec) -> bool:
    """Return whether an A belt's sheave measures like a combination sheave, which also takes B belts."""
    if kind.drive_kind != "v" or v_sizes.plain_relative(kind.name) != "RMA A":
        return False
    outside = (size + v_sizes.outside_less_pitch("RMA B") for size in v_sizes.sheave_diameters("RMA B", "heavy"))
    return any(abs(each - _measured(spec)) <= _TOP_WIDTH_ERROR for each in outside)


def _is_stock(kind: Kind, spec: WheelSpec, size: float) -> bool:
    if kind.drive_kind != "timing" or not kind.toothed(spec):
        return True
    sold = kind.problem.request.catalogue.sizes(kind.stock_family(spec) or "")
    return size in sold or size in kind.made_wheels(RatedSizes((0, 0))).sizes(spec, preferred=True)


def _is_usual(kind: Kind, spec: WheelSpec, size: float) -> bool:
    if kind.drive_kind != "v":
        return bool(spec.given.teeth) or _is_stock(kind, spec, size)
    least = vbelts.all_sections()[kind.name].least_diameter
    return not spec.works or (least is not None and size >= _FAR_UNDER * least)


def _options(kind: Kind, spec: WheelSpec, named: bool) -> list[Standard]:
    """Return the wheels near a measurement. For a family that is not named, an unusual one allows no measurement."""
    wheels = nearest(kind, spec, _measured(spec))
    usual = wheels if named else [each for each in wheels if _is_usual(kind, spec, each.size)]
    return usual or [each._replace(under=-math.inf) for each in wheels]


def _sized(kind: Kind, spec: WheelSpec, wheel: Standard) -> Pulley:
    if kind.toothed(spec):
        return amended(spec.given, teeth=int(wheel.size), diameter=None, outside_diameter=None)
    return amended(spec.given, diameter=float(wheel.size), outside_diameter=None)


def _width(kind: Kind) -> float | None:
    """Return the request's width. That of a V-belt is its top width, and only tells the section."""
    width = kind.problem.request.width
    if not (width and kind.drive_kind == "v"):
        return width
    top = vbelts.all_sections()[kind.name].top_width
    if abs(width - top) > _TOP_WIDTH_ERROR:
        other = tr(
            "a belt of section {name} is {top:g} wide on top, not {width:g}",
            name=kind.name,
            top=Length(top),
            width=Length(width),
        )
        raise BeltcadError(other).about("width")
    return None


def _size(kind: Kind, spec: WheelSpec, wheel: Standard) -> Text:
    if kind.toothed(spec):
        return tr_plural("{count} tooth", "{count} teeth", wheel.size)
    return tr("a pitch diameter of {size:g}", size=Length(wheel.size))


def _described(kind: Kind, spec: WheelSpec, wheel: Standard) -> Text:
    return tr("{size} ({outside:.2f} outside)", size=_size(kind, spec, wheel), outside=Length(wheel.outside))


def _taken_for(kind: Kind, spec: WheelSpec, wheel: Standard) -> Text:
    return tr(
        "{name} measures {measured:g}, and so is taken to have {size}",
        name=called(spec.name),
        measured=Length(_measured(spec)),
        size=_described(kind, spec, wheel),
    )


def _unmatched(kind: Kind, options: Sequence[tuple[int, WheelSpec, list[Standard]]]) -> Unmatched:
    def off(spec: WheelSpec, wheels: list[Standard]) -> float:
        return abs(wheels[0].outside / _measured(spec) - 1) if wheels else 1

    missed = (each for each in options if not (each[2] and each[2][0].allows(_measured(each[1]))))
    index, spec, wheels = max(missed, key=lambda each: off(*each[1:]))
    measured, key = _measured(spec), "teeth" if kind.toothed(spec) else "diameter"
    if spec.given.teeth and wheels:
        message = tr(
            "{name} with {size} does not measure {measured:g} outside; check the count and the pitch",
            name=kind.name,
            size=_described(kind, spec, wheels[0]),
            measured=Length(measured),
        )
    else:
        message = tr(
            "no standard wheel for {name} measures {measured:g} outside; the nearest have {nearest}. Measure again, "
            "without any flanges; or give {key} to use a wheel of your own size",
            name=kind.name,
            measured=Length(measured),
            nearest=joined(tr(" or "), (_described(kind, spec, each) for each in sorted(wheels[:2]))),
            key=key,
        )
    error = Unmatched(joined(": ", [spec.place, message]))
    error.reason = message
    unusual = any(wheels and wheels[0].under < 0 for *_, wheels in options)
    error.off, error.family = unusual + max(off(*each[1:]) for each in options), kind.name
    error.sizes = joined(tr(" and "), (_described(kind, spec, wheels[0]) for _, spec, wheels in options if wheels))
    return error.about("outside_diameter", section="pulley", wheels=[index])


def likeliest(refusals: Sequence[BeltcadError]) -> BeltcadError:
    """Return the refusal that says most: the first, unless several families were ruled out by a measurement."""
    unmatched = sorted((each for each in refusals if isinstance(each, Unmatched)), key=lambda each: each.off)
    if len(unmatched) < 2:
        return unmatched[0] if unmatched else refusals[0]
    by_sizes = {str(each.sizes): each for each in reversed(unmatched)}
    near = sorted(by_sizes.values(), key=lambda each: each.off)[:_NEAREST_NAMED]
    message = tr(
        "no standard wheels have these outside diameters. The nearest are: {nearest}. Measure again, without any "
        "flanges; or name the belt, and give teeth or diameter",
        nearest=joined("; ", (tr("{name} with {sizes}", name=each.family, sizes=each.sizes) for each in near)),
    )
    return BeltcadError(message).about("outside_diameter", section="pulley")


def likelihood(family: Family) -> tuple[float, bool, bool]:
    """Return the key that puts the likeliest family first: the best match, helped by wheels that are in a catalogue.

    Of equal ones, a rated family goes first, and a plain belt before the stronger ones that run on its pulleys.
    """
    kind, catalogue = family.kind, family.problem.request.catalogue
    sold = (kind.given_size(spec) in catalogue.sizes(kind.stock_family(spec) or "") for spec in family.problem.specs)
    variant = isinstance(kind.family, Profile) and kind.family not in original_profiles()
    return round((family.doubt or 0) - _SOLD * sum(sold), 1), not family.method.rates(kind.family), variant


def several_match(families: Sequence[Family]) -> Text:
    """Return the warning that the measurements leave the belt's family open among these, the likeliest first."""
    names = [family.name for family in families]
    return tr(
        "the measurements match several families, the likeliest first: {names}; this answer holds only if the wheels "
        "are of its family, so read the belt's marking and give it as belt",
        names=", ".join([*names[:_MOST_NAMED], *["…"] * (len(names) > _MOST_NAMED)]),
    )


def hints(kind: Kind, spec: WheelSpec) -> list[Text]:
    """Return a hint if a wheel's diameter is no standard pitch diameter, but is the outside one of a standard wheel."""
    diameter = spec.given.diameter
    if not diameter or spec.given.teeth or spec.stock or kind.drive_kind == "ribbed":
        return []
    wheels = nearest(kind, spec, diameter)
    if not wheels or any(abs(kind.pitch_diameter(spec, each.size) - diameter) < 0.05 for each in wheels):
        return []
    wheel = wheels[0]
    near = wheel.allows(diameter) if kind.toothed(spec) else abs(wheel.outside - diameter) <= 3 * CALIPER
    if not near or wheel.size == diameter:
        return []
    return [
        tr(
            "{diameter:g} looks like the outside diameter of a wheel with {size}; if you measured it, give it as "
            "outside_diameter",
            diameter=Length(diameter),
            size=_size(kind, spec, wheel),
        )
    ]


def likely_outside(kind: Kind) -> list[Text]:
    """Return the hints for the V-pulleys of a request, whose diameters are used as they are given."""
    specs = kind.problem.specs if kind.drive_kind == "v" else ()
    return [joined(": ", [spec.place, hint]) for spec in specs for hint in hints(kind, spec)]
