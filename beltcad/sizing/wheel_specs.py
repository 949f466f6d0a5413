"""Settle the roles, the names and the shares of the power of a request's pulleys."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from beltcad.catalog import keys, machines
from beltcad.catalog.motors import Motor, assumed_motor, named_motor
from beltcad.catalog.stock_wheels.wheel import StockWheel
from beltcad.common.amounts import Power
from beltcad.common.errors import BeltcadError
from beltcad.common.files import file_stem
from beltcad.common.frozen import amended
from beltcad.common.text import Text, called, quoted, tr
from beltcad.keys.part import ANY_QD, AUTO_BUSH
from beltcad.keys.table import PART_OPTIONS
from beltcad.parts.fixings.bore_options import BoreOptions
from beltcad.parts.stock.choice import require_usable, wishes_among
from beltcad.sizing.request import Pulley, Request

_TAKEN_NAMES = ("assembly", "layout", "belt", "chain")
_FIXINGS = ("keyway", "flat", "key", "set_screws", "bush", "body", "bolts")
_POWERS_AGREE = 0.01  # as a share of the duty's power: each is given rounded


@dataclass(frozen=True)
class WheelSpec:
    """A spec is a pulley as it was given, with its name, role, power, wished speed and motor settled."""

    given: Pulley
    name: str
    role: str
    power: float
    wanted_rpm: float | None
    motor: Motor | None
    main: str | None = None  # of the one pulley that the duty's driven speed is for: certain, or assumed
    bought: bool = False  # it is to be taken from a catalogue
    stock: StockWheel | None = None  # the catalogue wheel that its code names
    american: bool = False  # its shaft is taken to be of an inch size, where nothing else tells

    @cached_property
    def options(self) -> Mapping[str, Any]:
        """Return the options of its part. A named frame gives the bore, and a stepper's shaft has no keyway."""
        options = self.given.options
        if self.motor and not (self.motor.assumed or options.get("hex")):
            unfixed = not self.motor.poles and not any(options.get(name) is not None for name in _FIXINGS)
            options = {**options, "bore": options.get("bore") or self.motor.shaft}
            options |= {"set_screws": 2} if unfixed else {}
        return {**options, "bush": ANY_QD} if self._takes_qd(options) else options

    def _takes_qd(self, options: Mapping[str, Any]) -> bool:
        """Return whether `auto` is to choose a QD bushing: for an American wheel that is made for an inch shaft."""
        if self.bought or not self.american or str(options.get("bush")).strip().casefold() != AUTO_BUSH:
            return False
        shaft = options.get("bore") or (self.motor and self.motor.shaft)
        if not shaft:
            return bool(self.power)
        return isinstance(shaft, int | float) and 0 < shaft < math.inf and keys.is_inch_size(shaft)

    @cached_property
    def _valid_options(self) -> Mapping[str, Any]:
        return {
            name: PART_OPTIONS[name].validated(value) for name, value in self.options.items() if name in PART_OPTIONS
        }

    @cached_property
    def hole(self) -> BoreOptions:
        """Return the hole that a catalogue wheel must take. One that stands for a made wheel may have any bush."""
        hole = BoreOptions.of(self._valid_options)
        return hole if self.bought else hole._replace(bush=None, nuts=False)

    @cached_property
    def wishes(self) -> tuple[tuple[str, Any], ...]:
        """Return the options that choose among catalogue wheels, if this one is bought."""
        return wishes_among(self._valid_options) if self.bought else ()

    @cached_property
    def center(self) -> complex:
        """Return the center as it was given, or the origin if it has no coordinates."""
        return complex(*self.given.at or ())

    @cached_property
    def works(self) -> bool:
        """Return whether the wheel drives or is driven, and so is no idler."""
        return self.role != "idler"

    @cached_property
    def on_back(self) -> bool:
        """Return whether the wheel runs on the belt's back."""
        return self.given.side == "back"

    @property
    def sized(self) -> bool:
        """Return whether the user gave its teeth or its diameter."""
        return self.given.teeth is not None or self.given.diameter is not None

    @cached_property
    def moves(self) -> bool:
        """Return whether the wheel slides or pivots to tension the belt."""
        return bool(self.given.slide or self.given.pivot)

    @cached_property
    def place(self) -> Text:
        """Return the words by which a message points to this wheel."""
        return tr("pulley {name}", name=called(self.name))


def pulleys_and_roles(request: Request) -> tuple[list[Pulley], list[StockWheel | None], list[str]]:
    """Return a request's pulleys, two at least, with the catalogue wheel and the role of each."""
    given = [*request.pulleys, Pulley(), Pulley()][: max(2, len(request.pulleys))]
    coded = [_coded(request, index, pulley) for index, pulley in enumerate(given)]
    given = [_with_size(pulley, wheel) for pulley, wheel in zip(given, coded, strict=True)]
    _check_taking_up(given)
    if request.ends:
        return given, coded, _open_roles(request, given)
    _check_places(given)
    return given, coded, _roles(given, (request.duty.power or 0.0) if request.duty else 0.0)


def wheel_specs(request: Request) -> tuple[WheelSpec, ...]:
    """Return the spec of each wheel of a request whose load is at the driver. Refuse pulleys that make no drive."""
    given, coded, roles = pulleys_and_roles(request)
    names = _names(given, roles)
    powers = _powers(request, given, roles)
    rpms, (main, doubtful) = [pulley.rpm for pulley in given], _main_driven(request, given, roles, powers)
    if duty := request.duty:
        # With a ratio alone, the wished speeds are only in proportion.
        wishes = {"driver": duty.rpm, "driven": duty.driven_rpm} if duty.rpm else {"driver": duty.ratio, "driven": 1.0}
        if not duty.rpm and any(rpms):
            raise BeltcadError(tr("a pulley has its own rpm, so the duty needs the driver's")).about(
                "rpm", section="pulley"
            )
        places = {"driver": roles.index("driver"), "driven": main}
        for index, rpm in ((places[role], rpm) for role, rpm in wishes.items() if rpm and role in roles):
            if rpms[index] not in (None, rpm):
                raise BeltcadError(
                    tr(
                        "pulley {name} has rpm {own:g}, but the duty says {rpm:g}",
                        name=called(names[index]),
                        own=rpms[index],
                        rpm=rpm,
                    )
                ).about("rpm", "driven_rpm", wheels=[index])
            rpms[index] = rpm or rpms[index]
    motors = [_motor(request, pulley) if role == "driver" else None for pulley, role in zip(given, roles, strict=True)]
    mains = [("assumed" if doubtful else "certain") if index == main else None for index in range(len(given))]
    bought = [pulley.code is not None or (request.buy if pulley.buy is None else pulley.buy) for pulley in given]
    american = [request.is_american] * len(given)
    settled = tuple(map(WheelSpec, given, names, roles, powers, rpms, motors, mains, bought, coded, american))
    for index, spec in enumerate(settled):
        if spec.given.frame and spec.role != "driver":
            raise BeltcadError(tr("only the driver has a motor's frame")).about("frame", wheels=[index]).at(spec.place)
        if spec.works and not spec.sized and not (duty and spec.wanted_rpm):
            raise (
                BeltcadError(
                    tr("give its teeth or diameter, or a duty with its speed (driven_rpm, or the pulley's own rpm)")
                )
                .about("teeth", "diameter", "driven_rpm", wheels=[index])
                .at(spec.place)
            )
        if not spec.works and spec.wanted_rpm:
            raise (
                BeltcadError(tr("an idler has no rpm to meet"))
                .about("rpm", "role", section="pulley", wheels=[index])
                .at(spec.place)
            )
    return settled


def _coded(request: Request, index: int, pulley: Pulley) -> StockWheel | None:
    """Return the catalogue wheel that a pulley's code names."""
    if pulley.code is None:
        return None
    try:
        if (wheel := request.catalogue.coded(pulley.code)) is None:
            unknown = tr("no catalogue has the code {code}; see 'beltcad list stock'", code=quoted(pulley.code))
            raise BeltcadError(unknown)
        require_usable(wheel)
    except BeltcadError as error:
        place = tr("pulley {name}", name=index + 1)
        raise error.about("code", section="pulley", wheels=[index]).within(place) from None
    return wheel


def _with_size(pulley: Pulley, wheel: StockWheel | None) -> Pulley:
    """Return the pulley with the size of its catalogue wheel, unless it has one of its own.

    An outside diameter stands for the size until a family says what it means.
    """
    if pulley.outside_diameter and not pulley.teeth:
        return amended(pulley, diameter=pulley.outside_diameter)
    if wheel is None or pulley.teeth or pulley.diameter:
        return pulley
    return amended(pulley, diameter=wheel.size) if wheel.grooved else amended(pulley, teeth=int(wheel.size))


def _check_taking_up(given: list[Pulley]) -> None:
    stated = [pulley.moves for pulley in given if pulley.moves is not None]
    if stated and any(pulley.at is not None for pulley in given):
        placed = tr("moves is for two pulleys without coordinates; with coordinates, give one a slide or a pivot")
        raise BeltcadError(placed).about("moves", section="pulley")
    if len(stated) > 1 and sum(stated) != 1:
        raise BeltcadError(tr("exactly one of the two pulleys moves")).about("moves", section="pulley")


def _main_driven(request: Request, given: list[Pulley], roles: list[str], powers: list[float]) -> tuple[int, bool]:
    """Return the pulley that the duty's driven speed is for, and whether another could have been meant.

    It is the one with no other speed of its own, or else with no size. The order of the list settles nothing.
    """
    duty, driver = request.duty, given[roles.index("driver")]
    driven = [index for index, role in enumerate(roles) if role == "driven"]
    ratio = duty and (duty.rpm / duty.driven_rpm if duty.rpm and duty.driven_rpm else duty.ratio)
    if len(driven) < 2 or not (duty and ratio):
        return max(driven, key=powers.__getitem__, default=-1), False

    def size(index: int) -> float:
        return given[index].teeth or given[index].diameter or 0

    def off_ratio(index: int) -> float:
        comparable = size(index) and (driver.teeth if given[index].teeth else driver.diameter)
        return abs(math.log(size(index) / comparable / ratio)) if comparable else 0

    without_speed = [index for index in driven if given[index].rpm is None]
    at_that_speed = [index for index in driven if given[index].rpm and given[index].rpm == duty.driven_rpm]
    unsized = [index for index in without_speed if not size(index)]
    # A pulley that names the duty's speed is taken only if the sizes of the others give them another.
    may_meet_it = any(off_ratio(index) <= -math.log(1 - duty.ratio_tolerance / 100) for index in without_speed)
    left = unsized or (without_speed if may_meet_it else at_that_speed) or without_speed or driven
    main = min(left, key=lambda index: (off_ratio(index), given[index].power is not None, -powers[index], size(index)))
    driver_sized = driver.teeth or driver.diameter
    return main, left is without_speed and not driver_sized and len(set(map(size, left))) > 1


def _motor(request: Request, driver: Pulley) -> Motor | None:
    """Return the driver's motor. With no frame named, one at an induction motor's speed is taken for a standard one."""
    duty = request.duty
    if duty and duty.working and not duty.working.given.power:
        return duty.working.motor
    if duty and duty.motor_of_train:
        return duty.motor_of_train
    power, rpm = (duty.power, duty.rpm) if duty else (None, None)
    if driver.frame:
        try:
            return named_motor(driver.frame, power, rpm, request.is_american)
        except BeltcadError as error:
            raise error.about("frame") from None
    return assumed_motor(power, rpm, request.is_american) if power and rpm and may_be_induction(request) else None


def may_be_induction(request: Request) -> bool:
    """Return whether the prime mover is an induction motor, or is not named. A countershaft is none."""
    if request.duty and not request.duty.is_of_motor:
        return False
    mover = request.duty and request.duty.prime_mover
    return not mover or machines.find(machines.MOVERS, mover).row.text("type") == "induction"


def _check_places(given: list[Pulley]) -> None:
    placed = sum(pulley.at is not None for pulley in given)
    movers = sum(bool(pulley.slide or pulley.pivot) for pulley in given)
    if placed != len(given) and (placed or movers or len(given) > 2):
        raise BeltcadError(tr("with three or more pulleys, a slide or a pivot, every pulley needs at = [x, y]")).about(
            "at", "slide", "pivot"
        )
    if movers > 1:
        raise BeltcadError(tr("only one pulley may slide or pivot")).about("slide", "pivot")
    if sum(pulley.side == "inside" for pulley in given) < 2:
        raise BeltcadError(tr("at least two pulleys must be inside the belt")).about("side")


def _open_roles(request: Request, given: list[Pulley]) -> list[str]:
    """Return the roles on an open belt, where one pulley drives and the load is at the clamps."""
    if len(request.pulleys) < 2 or any(pulley.at is None or pulley.slide or pulley.pivot for pulley in given):
        raise BeltcadError(
            tr("an open belt needs two or more pulleys, each with at = [x, y] and no slide or pivot")
        ).about("ends", "at", "slide", "pivot")
    marks = (
        [pulley.role == "driver" for pulley in given],
        [pulley.frame is not None for pulley in given],
        [not pulley.role and pulley.side == "inside" and bool(pulley.teeth or not pulley.diameter) for pulley in given],
    )
    driver = next((marked.index(True) for marked in marks if any(marked)), None)
    roles = [pulley.role or ("driver" if index == driver else "idler") for index, pulley in enumerate(given)]
    if (
        roles.count("driver") != 1
        or "driven" in roles
        or (request.duty and (request.duty.driven_rpm or request.duty.ratio))
    ):
        raise BeltcadError(tr("an open belt has one toothed driver and idlers, and no driven pulley or speed")).about(
            "driven_rpm", "ratio", "role", "ends"
        )
    return roles


def _roles(given: list[Pulley], power: float) -> list[str]:
    roles = [pulley.role or "" for pulley in given]
    if "driver" not in roles and "" in roles:
        roles[roles.index("")] = "driver"
    for index, pulley in enumerate(given):
        if not roles[index]:
            # Once all the power is spoken for, a pulley with no power or speed of its own is an idler.
            shares = [
                other.power
                for other, role in zip(given, roles, strict=True)
                if role == "driven" or (other.power and not role)
            ]
            spare = not shares or (None not in shares and sum(filter(None, shares)) < (1 - _POWERS_AGREE) * power)
            first = spare and pulley.side == "inside" and pulley.toothed is not False
            roles[index] = "driven" if pulley.power or pulley.rpm or first else "idler"
    if roles.count("driver") != 1 or "driven" not in roles:
        raise (
            BeltcadError(tr("a drive needs exactly one driver and at least one driven pulley"))
            .about("role")
            .suspecting("side", "toothed")
        )
    return roles


def _names(given: list[Pulley], roles: list[str]) -> list[str]:
    taken = set(_TAKEN_NAMES)
    for name in (pulley.name for pulley in given if pulley.name is not None):
        stem = file_stem(name).casefold()
        if stem in taken or stem.endswith(".cut"):
            raise BeltcadError(
                tr(
                    "the pulley name {name} would overwrite another file of the drive; choose another",
                    name=called(name),
                )
            ).about("name", section="pulley")
        taken.add(stem)
    names = []
    for pulley, role in zip(given, roles, strict=True):
        free = (name for name in (role, *(f"{role}{n}" for n in range(2, 200))) if name not in taken)
        names.append(pulley.name or next(free))
        taken.add(names[-1])
    return names


def _powers(request: Request, given: list[Pulley], roles: list[str]) -> list[float]:
    """Return each pulley's power in kW. One driven pulley may leave its power out, and takes the rest."""
    total = (request.duty.power or 0.0) if request.duty else 0.0
    driven = [pulley.power for pulley, role in zip(given, roles, strict=True) if role == "driven"]
    rest, open_shares = total - sum(power or 0 for power in driven), driven.count(None)
    for pulley, role in zip(given, roles, strict=True):
        if pulley.power and role != "driven" and not (role == "driver" and pulley.power == total):
            raise BeltcadError(tr("only a driven pulley has a power of its own")).about("power", section="pulley")
    if total and driven and (open_shares > 1 or (rest <= 0 if open_shares else abs(rest) > _POWERS_AGREE * total)):
        raise BeltcadError(
            tr(
                "the driven pulleys' powers must add up to the duty's {total:g}; one may be left out to take the rest",
                total=Power(total),
            )
        ).about("power")
    shares = {"driver": total, "driven": rest, "idler": 0.0}
    return [(pulley.power or shares[role]) if total else 0.0 for pulley, role in zip(given, roles, strict=True)]
