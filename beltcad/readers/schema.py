"""The keys of a drive file and the columns of a part list. Ranges are checked by the records they fill."""

import datetime
from collections.abc import Mapping
from functools import partial
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, ValidationError, model_validator

from beltcad.common.errors import BeltcadError
from beltcad.common.text import Text, quoted
from beltcad.common.values import finite, flag, pair, suggestion
from beltcad.readers import quantities
from beltcad.readers.words import key_of, word_of

DRIVE_FORMAT = 1
_VALUE = Text("the value", "значение")


def _measured(units: Mapping[str, float], value: object) -> float:
    return finite(_VALUE, quantities.quantity(value, units), 1e12)


def _text(value: object) -> object:
    if isinstance(value, float):
        return f"{value:.15g}"
    return str(value) if isinstance(value, int | datetime.date) and not isinstance(value, bool) else value


def _center(value: object) -> object:
    ends = quantities.two(value)
    if isinstance(ends, list) and (len(ends) != 1 or isinstance(value, list)):
        return pair(_VALUE, ends)
    return _measured(quantities.LENGTH, value)


Length = Annotated[float, BeforeValidator(partial(_measured, quantities.LENGTH))]
Power = Annotated[float, BeforeValidator(partial(_measured, quantities.POWER))]
Torque = Annotated[float, BeforeValidator(partial(_measured, quantities.TORQUE))]
Speed = Annotated[float, BeforeValidator(partial(_measured, quantities.SPEED))]
Hours = Annotated[float, BeforeValidator(partial(_measured, quantities.HOURS))]
Percent = Annotated[float, BeforeValidator(partial(_measured, quantities.PERCENT))]
Degrees = Annotated[float, BeforeValidator(partial(_measured, quantities.DEGREES))]
Number = Annotated[float, BeforeValidator(partial(_measured, quantities.PLAIN))]
Flag = Annotated[bool, BeforeValidator(lambda value: flag(_VALUE, quantities.yes_or_no(value)))]
Pair = Annotated[tuple[float, float], BeforeValidator(lambda value: pair(_VALUE, quantities.two(value)))]
Word = Annotated[str, BeforeValidator(word_of)]
Words = Annotated[str, BeforeValidator(_text)]
_ROMAN = {"I": 1, "II": 2, "III": 3, "IV": 4}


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
                raise BeltcadError(f"{key!r} is given twice", f"ключ {key!r} задан дважды")
            renamed[key] = value
        return renamed

    def given(self, *without: str) -> dict[str, Any]:
        return self.model_dump(exclude_none=True, exclude=set(without))


class PartOptions(Section):
    bore: Length | None = None
    keyway: Flag | None = None
    flat: Length | None = None
    set_screws: Number | None = None
    bush: Word | None = None
    body: Word | None = None
    hub: Word | None = None
    hub_diameter: Length | None = None
    hub_length: Length | None = None
    material: Word | None = None
    flanges: Annotated[Word, BeforeValidator(str)] | None = None
    clearance: Length | None = None
    standard: Word | None = None
    offset: Flag | None = None
    tolerances: dict[Annotated[str, BeforeValidator(key_of)], float | str] | None = None


class PartRow(PartOptions):
    designation: Words
    name: Words | None = None
    note: Words | None = None
    belt_width: Length | None = None
    rows: Number | None = None
    kind: Number | None = None
    flank_angle: Degrees | None = None
    outside_diameter: Length | None = None
    kerf: Length | None = None


class PulleySection(PartOptions):
    name: Words | None = None
    teeth: Number | None = None
    diameter: Length | None = None
    at: Pair | None = None
    role: Word | None = None
    side: Word | None = None
    slide: Pair | None = None
    pivot: Pair | None = None
    power: Power | None = None
    rpm: Speed | None = None
    toothed: Flag | None = None
    bearings: Pair | None = None
    profile: Words | None = None


class DutySection(Section):
    power: Power | None = None
    torque: Torque | None = None
    rpm: Speed | None = None
    driven_rpm: Speed | None = None
    ratio_tolerance: Percent | None = None
    load: Number | None = None
    motor: Word | None = None
    hours: Hours | None = None
    service_factor: Number | None = None
    reversing: Flag | None = None
    lubrication: Word | None = None
    rotation: Word | None = None


class SpaceSection(Section):
    center: Annotated[float | tuple[float, float], BeforeValidator(_center)] | None = None
    max_diameter: Length | None = None
    max_width: Length | None = None


class BeltSection(Section):
    type: (
        Annotated[list[Words], BeforeValidator(lambda value: value if isinstance(value, list) else [value])] | None
    ) = None
    profile_file: Words | None = None
    length: Length | None = None
    links: Number | None = None
    width: Length | None = None
    count: Number | None = None
    count_factor: Number | None = None
    edition: Number | None = None
    rating: Power | None = None
    belt_class: Annotated[Number, BeforeValidator(lambda value: _ROMAN.get(str(value).upper(), value))] | None = None
    tensioning: Word | None = None


class ChainSection(Section):
    pitch: Length
    roller: Length
    inner_width: Length
    plate_height: Length | None = None
    rows: Number | None = None
    row_spacing: Length | None = None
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
Model = TypeVar("Model", bound=Section)


def unknown_key(written: str, known: list[str]) -> BeltcadError:
    home = next((name for name, model in _HOMES.items() if key_of(written) in model.model_fields), None)
    moved = home and "designation" not in known
    hint = (
        Text(f"; it belongs under {home}", f"; его место в разделе {home}")
        if moved
        else suggestion(key_of(written), known)
    )
    hint = hint or Text(f"; the keys here are {', '.join(known)}", f"; здесь допустимы {', '.join(known)}")
    return BeltcadError(f"unknown key {quoted(written)}{hint}", f"неизвестный ключ {quoted(written)}{hint.ru}")


def validated(model: type[Model], given: object) -> Model:
    try:
        return model.model_validate(given)
    except ValidationError as errors:
        first = errors.errors(include_url=False)[0]
        steps = [str(step + 1) if isinstance(step, int) else step for step in first["loc"]]
        place = ".".join(
            step for step in steps if step.replace("_", "").isalnum() and step not in ("bool", "float", "str")
        )
        cause = first.get("ctx", {}).get("error")
        if first["type"] == "missing":
            cause = BeltcadError("a value is needed", "нужно значение")
        elif not isinstance(cause, BeltcadError):
            shown = quoted(first["input"])
            cause = BeltcadError(
                f"{shown} is not the kind of value that goes here", f"значение {shown} здесь не подходит"
            )
        raise (cause.at(place) if place else cause) from None
