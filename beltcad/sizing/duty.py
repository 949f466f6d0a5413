"""What the drive must do: its power, its speeds and the conditions of its work."""

import math
from collections.abc import Iterator
from dataclasses import KW_ONLY, dataclass
from typing import ClassVar

from beltcad.catalog import machines
from beltcad.catalog.names import key
from beltcad.common import limits
from beltcad.common.calls import checked
from beltcad.common.errors import BeltcadError
from beltcad.common.text import Text, tr
from beltcad.common.values import (
    choice,
    finite,
    flag,
    not_negative,
    positive,
    settle,
    settle_positives,
    whole,
    words,
)

LUBRICATIONS = ("bath", "drip", "irregular", "stream")
_ABSOLUTE_ZERO = -273.15
_AGREE = 0.01  # as a share: a torque and its power, or a ratio and its speeds, are given rounded
RATINGS_IN_WATTS = (370, 550, 750, 1100, 1500, 2200)  # of small motors; the large ones have other figures in kW
_SYNCHRONOUS_SPEEDS, _LEAST_SHARE = (1200, 1500, 1800, 3000, 3600), 0.88  # rpm; and what a motor reaches of it
_MOST_SLOW_POWER = 1  # kW for each rpm, which is nearly 10 kN·m
_CYRILLIC_MOTOR = tr("Cyrillic В was understood as motor class B; if you meant the third class, write C or III")


class Assumed(str):
    """A default word that can be told from the same word as the user's own statement."""


def _listed_name(what: str, given: str | None) -> str | None:
    return None if given is None else str(machines.find(what, given).title)


def _temperature(given: object) -> float:
    if (degrees := finite("temperature", given, limits.TEMPERATURE)) < _ABSOLUTE_ZERO:
        raise BeltcadError(tr("a temperature of {degrees:g} °C is below absolute zero", degrees=degrees))
    return degrees


def is_motor_speed_in_thousands(rpm: float, power: float | None) -> bool:
    """Whether a speed such as 1.455 is a motor's, with its mark of thousands taken for a decimal one.

    >>> [is_motor_speed_in_thousands(rpm, power) for rpm, power in ((1.455, 0.01), (1.45, 5.5), (1.45, 0.01))]
    [True, True, False]
    """
    of_a_motor = any(_LEAST_SHARE * speed <= 1000 * rpm <= speed for speed in _SYNCHRONOUS_SPEEDS)
    three_decimals = round(rpm, 3) == rpm != round(rpm, 2)
    return of_a_motor and (three_decimals or (power or 0) > _MOST_SLOW_POWER * rpm)


@checked
@dataclass(frozen=True)
class Duty:
    """Power in kW, or the driver's torque in N·m; speeds in rpm; ratio_tolerance in per cent.

    With both speeds or a ratio, and no power, the wheels are chosen and nothing is rated.
    """

    power: float | None = None
    rpm: float | None = None
    driven_rpm: float | None = None
    load: int | None = None
    motor: str | None = None
    hours: float | None = None
    _: KW_ONLY
    torque: float | None = None
    ratio_tolerance: float = 3.0
    service_factor: float | None = None
    reversing: bool = False
    lubrication: str = Assumed("drip")
    machine: str | None = None  # by name; each method takes its own class for it, unless `load` is given
    prime_mover: str | None = None  # likewise, for `motor`
    agricultural: bool = False
    temperature: float | None = None  # °C
    antistatic: bool = False
    ratio: float | None = None  # the driver's speed over the driven one
    starting_torque: float | None = None  # of the driver, N·m
    reading_notes: ClassVar[tuple[Text, ...]] = ()  # how it was understood; a duty may have its own

    def __post_init__(self) -> None:
        settle_positives(
            self, power=limits.POWER, torque=limits.TORQUE, rpm=limits.RPM, driven_rpm=limits.RPM, hours=24
        )
        settle_positives(self, service_factor=10, ratio=limits.TEETH, starting_torque=limits.TORQUE)
        self._settle_speeds()
        if lacking := self._lacking():
            raise BeltcadError(lacking)
        if self.torque and self.rpm:
            power = positive("power", self.torque * self.rpm * math.pi / 30_000, limits.POWER)
            if self.power is not None and abs(self.power / power - 1) > _AGREE:
                raise BeltcadError(
                    tr(
                        "a torque of {torque:g} N·m is {power:.4g} kW, not {given:g}; give only one of them",
                        torque=self.torque,
                        power=power,
                        given=self.power,
                    )
                )
            settle(self, power=max(power, self.power or 0))
        if self.service_factor is not None and self.service_factor < 1:
            raise BeltcadError(
                tr("service_factor must be at least 1, not {service_factor:g}", service_factor=self.service_factor)
            )
        groups = {"I": "A", "II": "B", "III": "C", "Б": "B"}
        written = None if self.motor is None else words("motor", self.motor, limits.NAME_CHARACTERS).upper()
        motor = None if written is None else groups.get(written, key(written))
        oiled = not isinstance(self.lubrication, Assumed)
        settle(self, reading_notes=(*[_CYRILLIC_MOTOR] * (written == "В"), *self._slips()))
        settle(
            self,
            load=None if self.load is None else whole("load", self.load, 1, 5),
            motor=None if motor is None else choice("motor", motor, "ABC"),
            ratio_tolerance=not_negative("ratio_tolerance", self.ratio_tolerance, 50),
            reversing=flag("reversing", self.reversing),
            lubrication=choice("lubrication", self.lubrication, LUBRICATIONS) if oiled else self.lubrication,
            machine=_listed_name(machines.MACHINES, self.machine),
            prime_mover=_listed_name(machines.MOVERS, self.prime_mover),
            agricultural=flag("agricultural", self.agricultural),
            temperature=None if self.temperature is None else _temperature(self.temperature),
            antistatic=flag("antistatic", self.antistatic),
        )

    def _lacking(self) -> Text | None:
        """Returns a request for just what would make the duty whole."""
        loaded = self.power or self.torque
        if loaded and not self.rpm:
            if self.ratio:
                return tr("the duty needs a speed: give rpm, the driver's, or driven_rpm")
            return tr("the duty needs the driver's speed: give rpm")
        if self.starting_torque and not loaded:
            if self.rpm:
                return tr("beside starting_torque, the duty needs the running load: give power or torque")
            return tr("beside starting_torque, the duty needs rpm, and power or torque")
        if loaded or self.ratio or (self.rpm and self.driven_rpm):
            return None
        if self.rpm:
            return tr("the duty needs power or torque; or, for the geometry alone, driven_rpm or ratio")
        if self.driven_rpm:
            return tr("the duty needs the driver's speed: give rpm or ratio; and power or torque, to have it rated")
        return tr("a duty needs rpm, and power or torque; or else both speeds, or a ratio")

    def _slips(self) -> Iterator[Text]:
        """Yields a warning for each figure that is likely to be a thousand times off."""
        if self.rpm and is_motor_speed_in_thousands(self.rpm, self.power):
            yield tr("rpm is {rpm:g}; was {thousands:g} meant?", rpm=self.rpm, thousands=1000 * self.rpm)
        if not self.torque and self.power in RATINGS_IN_WATTS:
            yield tr("power is {power:g} kW; was {power:g} W meant?", power=self.power)

    def _settle_speeds(self) -> None:
        ratio, rpm, driven = self.ratio, self.rpm, self.driven_rpm
        if ratio and rpm and driven and abs(rpm / driven / ratio - 1) > _AGREE:
            raise BeltcadError(
                tr(
                    "{rpm:g} and {driven:g} rpm are a ratio of {true:.4g}, not {ratio:g}; give only two of the three",
                    rpm=rpm,
                    driven=driven,
                    true=rpm / driven,
                    ratio=ratio,
                )
            )
        if ratio and (rpm or driven):
            settle(self, rpm=rpm or (driven or 0) * ratio, driven_rpm=driven or (rpm or 0) / ratio)
            settle_positives(self, rpm=limits.RPM, driven_rpm=limits.RPM)
