"""Put a family under the load that one set of wheels really has, where the duty was worked back to the driver.

The family that the search starts from has the least load of any wheels, so its bounds hold for all of them.
"""

from collections.abc import Hashable, Sequence
from functools import lru_cache

from beltcad.common.frozen import amended
from beltcad.parts.wheels.wheel import Part
from beltcad.sizing.buying import StockWheels
from beltcad.sizing.driven_load import on_wheels
from beltcad.sizing.family import Candidate, Family
from beltcad.sizing.kind import Strands
from beltcad.sizing.layout import Layout, WheelSet
from beltcad.sizing.problem import Problem


def under_load(family: Family, layout: Layout, wheels_inertia: float = 0) -> tuple[Family, Layout]:
    """Return a family and a layout with the power and the peak of these wheels. A plain duty's stay as they are."""
    if not (family.problem.duty and family.problem.duty.working):
        return family, layout
    family, wheels = _with_wheels(family, layout.wheels, wheels_inertia)
    return family, layout._replace(wheels=wheels)


@lru_cache(maxsize=16)  # every length on these wheels asks
def _with_wheels(family: Family, wheels: WheelSet, wheels_inertia: float) -> tuple[Family, WheelSet]:
    before = family.problem
    assert before.duty
    duty = on_wheels(before.duty, wheels.main.gearing, wheels_inertia)
    specs = tuple(amended(spec, power=duty.power) if spec.works else spec for spec in before.specs)
    loaded = _posed(family, Problem.of(amended(before.request, duty=duty), specs))
    return loaded, loaded.kind.wheel_set([wheel.teeth_or_diameter for wheel in wheels])


def with_strands(family: Family, strands: Strands) -> Family:
    """Return a family whose request pins the belt's width, or the number of belts."""
    if not (option := family.kind.strength_option):
        return family
    request = amended(family.problem.request, **{option: getattr(strands, option)})
    return _posed(family, Problem.of(request, family.problem.specs))


def _posed(family: Family, problem: Problem) -> Family:
    kind = type(family.kind)(problem, family.kind.family)
    return amended(family, problem=kind.problem, kind=kind, method=type(family.method)(kind))


def wheels_inertia(candidate: Candidate, parts: Sequence[Part | None]) -> float:
    """Return the inertia in kg·m², at the driver, of the wheels that the belt turns."""
    wheels, known, total = candidate.layout.wheels, _inertias(candidate.family.wheel_source), 0.0
    for wheel, part in zip(wheels, parts, strict=True):
        if part and wheel is not wheels.driver:
            # It takes long to integrate, and most lengths and loads leave a wheel as it was.
            alike = (
                wheel.index,
                part.designation,
                candidate.rating.strands,
                part.stock,
                part.material,
                part.shape,
                part.hole,
            )
            if alike not in known:
                known[alike] = part.inertia
            total += known[alike] * wheel.gearing**2
    return total


@lru_cache(maxsize=1)
def _inertias(of_one_family: StockWheels) -> dict[Hashable, float]:
    return {}
