"""The keys of a drive file and the columns of a part list. Ranges are checked by the records they fill."""

import datetime
import re
from collections.abc import Iterator
from functools import partial
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, PlainValidator, ValidationError, model_validator

from beltcad.catalog.vbelts import CLASSES
from beltcad.common.errors import BeltcadError, ambiguous
from beltcad.common.text import quoted, tr
from beltcad.common.values import flag, positive, suggestion
from beltcad.readers import belt_lengths, quantities, ranges, units
from beltcad.readers.quantities import VALUE, Typed, measured
from beltcad.readers.words import key_of, word_of

DRIVE_FORMAT = 1


def _temperature(value: object) -> float:
    """The one unit that is no multiple of ours."""
    fahrenheit = (
        re.fullmatch(r"(.*\d)\s*(?:°\s*|deg\s*)?F|(.*\d)\s*℉", value.strip(), re.I) if isinstance(value, str) else None
    )
    if fahrenheit:
        return round((measured(units.CELSIUS, fahrenheit[1] or fahrenheit[2]) - 32) / 1.8, 9)
    return measured(units.CELSIUS, re.sub(r"[°º]\s+", "°", value) if isinstance(value, str) else value)


def _text(value: object) -> object:
    if isinstance(value, float):
        return value.text if isinstance(value, Typed) else f"{value:.15g}"
    return str(value) if isinstance(value, int | datetime.date) and not isinstance(value, bool) else value


def _tolerance(value: object) -> object:
    """The sign of +0.021 is part of what the sheet must say."""
    return value.text if isinstance(value, Typed) and value.text[0] in "+-" else value


def _ratio(value: object) -> float | tuple[float, float]:
    """1:3 is refused, since people write it for both a reduction and a speed-up."""
    if isinstance(value, str) and (terms := re.fullmatch(r"\s*([^:]+?)\s*:\s*([^:]+?)\s*", value)):
        first, second = (positive(VALUE, measured(units.PLAIN, term)) for term in terms.groups())
        if second != 1:
            raise ambiguous(value, f"{first / second:.4g}", f"{second / first:.4g}")
        return first
    return ranges.one_or_range(units.PLAIN, value)


# A plain validator hands on its Measure as it is.
Length = Annotated[float, PlainValidator(partial(measured, units.LENGTH))]
SmallLength = Annotated[float, PlainValidator(partial(measured, units.SMALL_LENGTH))]
Diameter = Annotated[float, PlainValidator(partial(measured, units.DIAMETER))]
Power = Annotated[float, PlainValidator(partial(measured, units.POWER))]
Torque = Annotated[float, PlainValidator(partial(measured, units.TORQUE))]
Force = Annotated[float, PlainValidator(partial(measured, units.FORCE))]
Speed = Annotated[float, PlainValidator(partial(measured, units.SPEED))]
Hours = Annotated[float, PlainValidator(partial(measured, units.HOURS))]
Percent = Annotated[float, PlainValidator(partial(measured, units.PERCENT))]
Degrees = Annotated[float, PlainValidator(partial(measured, units.DEGREES))]
Teeth = Annotated[float, PlainValidator(partial(measured, units.TEETH))]
Count = Annotated[float, PlainValidator(partial(measured, units.COUNT))]
Number = Annotated[float, PlainValidator(partial(measured, units.PLAIN))]
Flag = Annotated[bool, BeforeValidator(lambda value: flag(VALUE, quantities.yes_or_no(value)))]
Pair = Annotated[tuple[float, float], PlainValidator(ranges.point)]
Direction = Annotated[tuple[float, float], PlainValidator(ranges.direction)]
Range = float | tuple[float, float]  # one value, or the least and the most
Word = Annotated[str, BeforeValidator(word_of)]
Words = Annotated[str, BeforeValidator(_text)]
Tolerances = dict[Annotated[str, BeforeValidator(key_of)], Annotated[float | str, BeforeValidator(_tolerance)]]


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, given: object) -> object:
        if not isinstance(given, dict):
            return given
        renamed: dict[str, object] = {}
        for written, value in given.items():
            key = key_of(str(written))
            if key not in cls.model_fields:
                raise unknown_key(str(written), list(cls.model_fields))
            if key in renamed:
                raise BeltcadError(tr("{key} is given twice", key=repr(key)))
            renamed[key] = value
        return _with_fit(renamed) if "bore" in renamed else renamed

    def given(self, *without: str) -> dict[str, Any]:
        """Returns the keys that have a value, with sections as dicts."""
        return {key: _unpacked(value) for key, value in self if value is not None and key not in without}


def _unpacked(value: object) -> object:
    if isinstance(value, list):
        return list(map(_unpacked, value))
    return value.given() if isinstance(value, Section) else value


def _with_fit(given: dict[str, object]) -> dict[str, object]:
    """The fit of a bore such as 28H8 goes to the part's tolerances."""
    bore, fit = quantities.bore_and_fit(given["bore"])
    tolerances = given.get("tolerances") or {}
    if fit is None or not isinstance(tolerances, dict):
        return given
    stated = next((value for name, value in tolerances.items() if key_of(name) == "bore"), None)
    if stated is not None and not str(stated).startswith(fit):
        raise BeltcadError(
            tr("the bore has the fit {fit}, but its tolerance is {stated}", fit=fit, stated=quoted(stated))
        )
    return given | {"bore": bore} | ({} if stated else {"tolerances": tolerances | {"bore": fit}})


class PartOptions(Section):
    bore: SmallLength | None = None
    keyway: Flag | None = None
    flat: SmallLength | None = None
    set_screws: Count | None = None
    bush: Word | None = None
    body: Word | None = None
    hub: Word | None = None
    hub_diameter: SmallLength | None = None
    hub_length: SmallLength | None = None
    material: Word | None = None
    flanges: Annotated[Word, BeforeValidator(lambda value: str(value) if isinstance(value, bool) else value)] | None = (
        None
    )
    clearance: SmallLength | None = None
    standard: Word | None = None
    offset: Flag | None = None
    torque: Torque | None = None
    key: Words | None = None
    flats: Count | None = None
    hex: SmallLength | None = None
    bolts: Count | None = None
    bolt_circle: Diameter | None = None
    bolt_hole: SmallLength | None = None
    bearing: Words | None = None
    nuts: Flag | None = None
    hardness: Words | None = None
    tolerances: Tolerances | None = None


class PartRow(PartOptions):
    designation: Words
    name: Words | None = None
    note: Words | None = None
    belt_width: SmallLength | None = None
    rows: Number | None = None
    kind: Number | None = None
    flank_angle: Degrees | None = None
    outside_diameter: Diameter | None = None
    kerf: SmallLength | None = None


class PulleySection(PartOptions):
    name: Words | None = None
    teeth: Teeth | None = None
    diameter: Diameter | None = None
    at: Pair | None = None
    role: Word | None = None
    side: Word | None = None
    slide: Direction | None = None
    pivot: Pair | None = None
    power: Power | None = None
    rpm: Speed | None = None
    toothed: Flag | None = None
    bearings: Pair | None = None
    profile: Words | None = None
    frame: Words | None = None
    max_shaft_load: Force | None = None


class DutySection(Section):
    power: Power | None = None
    torque: Torque | None = None
    rpm: Speed | None = None
    driven_rpm: Annotated[Range, PlainValidator(partial(ranges.one_or_range, units.SPEED))] | None = None
    ratio_tolerance: Percent | None = None
    load: Number | None = None
    motor: Word | None = None
    hours: Hours | None = None
    service_factor: Number | None = None
    reversing: Flag | None = None
    lubrication: Word | None = None
    rotation: Word | None = None
    machine: Words | None = None
    prime_mover: Words | None = None
    agricultural: Flag | None = None
    temperature: Annotated[float, BeforeValidator(_temperature)] | None = None
    antistatic: Flag | None = None
    ratio: Annotated[Range, PlainValidator(_ratio)] | None = None
    starting_torque: Torque | None = None


class SpaceSection(Section):
    center: Annotated[Range, PlainValidator(ranges.center)] | None = None
    max_diameter: Diameter | None = None
    max_width: Length | None = None


class BeltSection(Section):
    type: (
        Annotated[list[Words], BeforeValidator(lambda value: value if isinstance(value, list) else [value])] | None
    ) = None
    profile_file: Words | None = None
    length: Annotated[float | str, PlainValidator(belt_lengths.length)] | None = None
    lengths: Annotated[list[float | str], PlainValidator(belt_lengths.lengths)] | None = None
    ends: Annotated[list[Pair], BeforeValidator(ranges.two_ends)] | None = None
    links: Count | None = None
    width: SmallLength | None = None
    count: Count | None = None
    count_factor: Number | None = None
    edition: Number | None = None
    rating: Power | None = None
    belt_class: Annotated[Number, BeforeValidator(lambda value: CLASSES.get(str(value).upper(), value))] | None = None
    tensioning: Word | None = None
    construction: Word | None = None
    sag: Percent | None = None


class ChainSection(Section):
    pitch: SmallLength
    roller: SmallLength
    inner_width: SmallLength
    plate_height: SmallLength | None = None
    rows: Number | None = None
    row_spacing: SmallLength | None = None
    name: Words | None = None


class DrawingSection(Section):
    number: Words | None = None
    title: Words | None = None
    material: Words | None = None
    author: Words | None = None
    checker: Words | None = None
    approver: Words | None = None
    organisation: Words | None = None
    date: Words | None = None


class DriveFile(Section):
    format: Number | None = None
    name: Words | None = None
    duty: DutySection | None = None
    space: SpaceSection | None = None
    belt: BeltSection | None = None
    chain: ChainSection | None = None
    pulley: Annotated[
        list[PulleySection], BeforeValidator(lambda value: [value] if isinstance(value, dict) else value)
    ] = []
    drawing: DrawingSection | None = None


_HOMES: dict[str, type[Section]] = {
    "[duty]": DutySection,
    "[space]": SpaceSection,
    "[belt]": BeltSection,
    "[[pulley]]": PulleySection,
}
TEXT_KEYS = frozenset({"name", "profile_file", *DrawingSection.model_fields})
Model = TypeVar("Model", bound=Section)


def unknown_key(written: str, known: list[str]) -> BeltcadError:
    home = next((name for name, model in _HOMES.items() if key_of(written) in model.model_fields), None)
    moved = home and "designation" not in known
    hint = tr("; it belongs under {home}", home=home) if moved else suggestion(key_of(written), known)
    hint = hint or tr("; the keys here are {known}", known=", ".join(known))
    return BeltcadError(tr("unknown key {name}{hint}", name=quoted(written), hint=hint))


Place = tuple[str | int, ...]


def _faults(errors: ValidationError) -> Iterator[tuple[Place, BeltcadError]]:
    for error in errors.errors(include_url=False):
        cause = error.get("ctx", {}).get("error")
        if error["type"] == "missing":
            cause = BeltcadError(tr("a value is needed"))
        elif not isinstance(cause, BeltcadError):
            cause = BeltcadError(tr("{shown} is not the kind of value that goes here", shown=quoted(error["input"])))
        # pydantic also names the member of a union that it tried.
        steps = (step for step in error["loc"] if step not in ("bool", "float", "str"))
        yield tuple(step for step in steps if str(step).replace("_", "").isalnum()), cause


def faults(model: type[Section], given: object) -> dict[Place, BeltcadError]:
    """Every value that cannot be read, by its keys and its places in lists."""
    found: dict[Place, BeltcadError] = {}
    try:
        model.model_validate(given)
    except ValidationError as errors:
        for place, fault in _faults(errors):
            found.setdefault(place, fault)
    return found


def placed(place: Place, fault: BeltcadError) -> BeltcadError:
    steps = [str(step + 1) if isinstance(step, int) else step for step in place]
    return fault.at(".".join(steps)) if steps else fault


def validated(model: type[Model], given: object) -> Model:
    try:
        return model.model_validate(given)
    except ValidationError as errors:
        raise placed(*next(_faults(errors))) from None
