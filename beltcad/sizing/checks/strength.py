"""The parts' own checks of shaft, fixing and body, as a drive's."""

from dataclasses import replace

from beltcad.calculation.check import Check
from beltcad.common.text import called, joined
from beltcad.parts.strength import fixing
from beltcad.parts.wheels.wheel import Part
from beltcad.sizing.account import CalculationLog
from beltcad.sizing.drive import Drive
from beltcad.sizing.layout import SizedWheel


def write(wheel: SizedWheel, part: Part, account: CalculationLog) -> None:
    for check, working in part.findings:
        message = check.message and joined(": ", [wheel.station.place, check.message])
        account.checks.append(replace(check, pulley=wheel.name, message=message))
        if working is not None:
            key, title = working.quantity[:2]
            account.write(working.renamed(f"{key}_{wheel.index}", joined(": ", [title, called(wheel.name)])))


def fails_on_any_wheel(drive: Drive, failure: Check) -> bool:
    """A shaft's torque is the same whichever wheels are chosen, so most failures of a fixing end the search."""
    if failure.key != "key":
        return failure.key in ("shaft", "set_screw", "bush")
    part = next(pulley.part for pulley in drive.pulleys if pulley.name == failure.pulley)
    assert part and part.hole and part.load
    return bool(part.hub_length) or part.shape.length >= fixing.longest_key(part.hole, part.load)
