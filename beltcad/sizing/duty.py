"""What the drive must do: its power, its speeds and the conditions of its work."""

import math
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
_CYRILLIC_MOTOR = tr("Cyrillic В was understood as motor class B; if you meant the third class, write C or III")


def _listed_name(what: str, given: str | None) -> str | None:
    return None if given is None else str(machines.find(what, given).title)


def _temperature(given: object) -> float:
    if (degrees := finite("temperature", given, limits.TEMPERATURE)) < _ABSOLUTE_ZERO:
        raise BeltcadError(tr("a temperature of {degrees:g} °C is below absolute zero", degrees=degrees))
    return degrees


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
    lubrication: str = "drip"
    machine: str | None = None  # by name; each method takes its own class for it, unless `load` is given
    prime_mover: str | None = None  # likewise, for `motor`
    agricultural: bool = False
    temperature: float | None = None  # °C
    antistatic: bool = False
    ratio: float | None = None  # the driver's speed over the driven one
    starting_torque: float | None = None  # of the driver, N·m
    _notes: ClassVar[tuple[Text, ...]] = ()  # how it was understood; a duty may have its own

    def __post_init__(self) -> None:
        settle_positives(
            self, power=limits.POWER, torque=limits.TORQUE, rpm=limits.RPM, driven_rpm=limits.RPM, hours=24
        )
        settle_positives(self, service_factor=10, ratio=limits.TEETH, starting_torque=limits.TORQUE)
        self._settle_speeds()
        loaded = self.power or self.torque or self.starting_torque
        if not (self.rpm and (self.power or self.torque) if loaded else self.ratio or (self.rpm and self.driven_rpm)):
            raise BeltcadError(tr("a duty needs rpm, and power or torque; or else both speeds, or a ratio"))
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
        if written == "В":
            settle(self, _notes=(_CYRILLIC_MOTOR,))
        settle(
            self,
            load=None if self.load is None else whole("load", self.load, 1, 5),
            motor=None if motor is None else choice("motor", motor, "ABC"),
            ratio_tolerance=not_negative("ratio_tolerance", self.ratio_tolerance, 50),
            reversing=flag("reversing", self.reversing),
            lubrication=choice("lubrication", self.lubrication, LUBRICATIONS),
            machine=_listed_name(machines.MACHINES, self.machine),
            prime_mover=_listed_name(machines.MOVERS, self.prime_mover),
            agricultural=flag("agricultural", self.agricultural),
            temperature=None if self.temperature is None else _temperature(self.temperature),
            antistatic=flag("antistatic", self.antistatic),
        )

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
