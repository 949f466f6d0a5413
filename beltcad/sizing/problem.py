"""A problem holds what a request asks of every family alike."""

from dataclasses import dataclass

from beltcad.parts.strength.load import torque_of
from beltcad.sizing.duty import Duty
from beltcad.sizing.layout import SizedWheel
from beltcad.sizing.request import Request
from beltcad.sizing.wheel_specs import WheelSpec


@dataclass(frozen=True, eq=False)
class Problem:
    """A problem is a request with its wheels' roles settled. Wheels are named by their places in the list."""

    request: Request
    specs: tuple[WheelSpec, ...]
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
    any_bought: bool
    ranks_by_cost: bool  # and so prefers catalogue wheels

    @staticmethod
    def of(request: Request, specs: tuple[WheelSpec, ...]) -> "Problem":
        """Return the problem of a request and its wheels."""
        duty, driver = request.load, next(index for index, spec in enumerate(specs) if spec.role == "driver")
        mover = next((index for index, spec in enumerate(specs) if spec.moves), None)
        peak = duty and duty.starting_torque and duty.starting_torque / torque_of(duty.power or 0, duty.rpm or 0)
        return Problem(
            request=request,
            specs=specs,
            duty=duty,
            power=specs[driver].power,
            starting=peak or 0.0,
            reversing=bool(duty and duty.reversing),
            driver=driver,
            working=tuple(index for index, spec in enumerate(specs) if spec.works),
            sprung=mover if request.tensioning == "automatic" else None,
            any_sized=any(spec.sized for spec in specs if spec.works),
            placed=specs[0].given.at is not None,
            bent_back=any(spec.on_back for spec in specs),
            open_ended=bool(request.ends),
            any_bought=any(spec.bought for spec in specs),
            ranks_by_cost=request.rank == "cost" or (request.rank == "recommended" and duty is not None),
        )

    @property
    def starting_power(self) -> float:
        """Return the power in kW that the starting torque would give at the running speed, or 0 if none is given."""
        return self.power * self.starting

    def share_of(self, wheel: SizedWheel) -> dict[str, float]:
        """Return the terms P and P_i of a rating formula, if this wheel takes only part of the power."""
        return {} if wheel.spec.power == self.power else {"P": self.power, "P_i": wheel.spec.power}
