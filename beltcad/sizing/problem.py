"""What a request asks of every family alike."""

from dataclasses import dataclass

from beltcad.parts.strength.load import torque_of
from beltcad.sizing.duty import Duty
from beltcad.sizing.layout import SizedWheel
from beltcad.sizing.request import Request
from beltcad.sizing.stations import Station


@dataclass(frozen=True, eq=False)
class Problem:
    """A problem is a request with its wheels' roles settled. Wheels are named by their places in the list."""

    request: Request
    stations: tuple[Station, ...]
    duty: Duty | None  # None unless it has a power to be carried
    power: float  # kW at the driver; 0 without a duty
    starting: float  # the starting torque over the running one; 0 if it is not given
    reversing: bool
    driver: int
    working: tuple[int, ...]  # the driver and the driven wheels
    sprung: int | None  # the wheel that a spring or weight holds against the belt
    any_sized: bool  # whether the user gave the size of a working wheel
    placed: bool  # whether the wheels have coordinates; if one has, all have
    bent_back: bool
    open_ended: bool

    @staticmethod
    def of(request: Request, stations: tuple[Station, ...]) -> "Problem":
        """Return the problem of a request and its wheels."""
        duty, driver = request.load, next(index for index, station in enumerate(stations) if station.role == "driver")
        mover = next((index for index, station in enumerate(stations) if station.moves), None)
        peak = duty and duty.starting_torque and duty.starting_torque / torque_of(duty.power or 0, duty.rpm or 0)
        return Problem(
            request=request,
            stations=stations,
            duty=duty,
            power=stations[driver].power,
            starting=peak or 0.0,
            reversing=bool(duty and duty.reversing),
            driver=driver,
            working=tuple(index for index, station in enumerate(stations) if station.works),
            sprung=mover if request.tensioning == "automatic" else None,
            any_sized=any(station.sized for station in stations if station.works),
            placed=stations[0].given.at is not None,
            bent_back=any(station.on_back for station in stations),
            open_ended=bool(request.ends),
        )

    @property
    def starting_power(self) -> float:
        """This is what the starting torque would be at the running speed, in kW; it is 0 if none is given."""
        return self.power * self.starting

    def share_of(self, wheel: SizedWheel) -> dict[str, float]:
        """Return the terms P and P_i of a rating formula, if this wheel takes only part of the power."""
        return {} if wheel.station.power == self.power else {"P": self.power, "P_i": wheel.station.power}
