"""Check that a wheel's material stands its speed, and say how the wheel must be balanced."""

from collections.abc import Iterator

from beltcad.calculation import rules
from beltcad.calculation.check import Check, reaches
from beltcad.catalog import workshop
from beltcad.common.amounts import Velocity
from beltcad.common.text import Text, called, joined, tr
from beltcad.parts.wheels.sprockets import Sprocket
from beltcad.parts.wheels.wheel import Part
from beltcad.parts.workshop.balance import balancing
from beltcad.sizing.drive import Drive, DrivePulley
from beltcad.sizing.family import Candidate
from beltcad.sizing.kinematics import belt_speed

_SPEEDS = tr("Pulley makers' limits; those of steel and aluminium are recalled")
_BALANCING = tr("Optibelt manuals and GOST 20889-88, balancing")


def _speed(pulley: DrivePulley) -> float:
    """Return the speed in m/s at the pitch circle, where the makers take it."""
    return float(belt_speed(pulley.pitch_diameter, pulley.rpm or 0))


def check(candidate: Candidate, drive: Drive) -> Iterator[Check]:
    """Yield the checks of each wheel's rim speed and, unless it is a sprocket, of its balancing."""
    for pulley in drive.pulleys:
        if pulley.part and pulley.rpm:
            yield _material(pulley, pulley.part)
            if drive.kind != "chain":
                yield _balance(pulley, pulley.part)


def _material(pulley: DrivePulley, part: Part) -> Check:
    rule, speed, name = rules.RIM_SPEED.citing(_SPEEDS), _speed(pulley), called(pulley.name)
    material = workshop.material(part.material).title
    if (limit := workshop.strength(part.material).rim_speed) is None:
        unknown = tr("no maximum rim speed is known for {material}; ask its maker", material=material)
        return rule.unchecked(unknown, pulley.name, speed)

    def complaint() -> Text:
        return tr(
            "the rim of {name} runs at {speed:.1f}, and {material} may burst over {most:g}; give another material",
            name=name,
            speed=Velocity(speed),
            material=material,
            most=Velocity(limit),
        )

    return rule.at_most(speed, limit, complaint, pulley.name)


def _balance(pulley: DrivePulley, part: Part) -> Check:
    def complaint() -> Text:
        return tr(
            "at {speed:.1f} {name} must be balanced in two planes, to G 6.3, which stock pulleys are not",
            speed=Velocity(_speed(pulley)),
            name=called(pulley.name),
        )

    return rules.BALANCE.citing(_BALANCING).at_most(
        _speed(pulley), balancing(part).two_planes_over, complaint, pulley.name
    )


def instructions(pulleys: tuple[DrivePulley, ...]) -> Iterator[Text]:
    """Yield which pulleys must be balanced in one plane, and which in two."""
    one_plane, two_planes = [], []
    for pulley in pulleys:
        if (part := pulley.part) is None or isinstance(part, Sprocket):
            continue
        speed, limits = _speed(pulley), balancing(part)
        if not reaches(limits.two_planes_over, speed):
            two_planes.append(called(pulley.name))
        elif speed > limits.one_plane_over:
            one_plane.append(called(pulley.name))
    if one_plane:
        yield tr("Balance {names} in one plane, to G 16.", names=joined(", ", one_plane))
    if two_planes:
        yield tr("Balance {names} in two planes, to G 6.3.", names=joined(", ", two_planes))
