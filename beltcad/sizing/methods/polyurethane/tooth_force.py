"""Rate a belt by the force on each tooth in mesh, and by the tension of the cords."""

import math
from abc import abstractmethod
from collections.abc import Sequence
from functools import cached_property
from typing import ClassVar, NamedTuple

from beltcad.calculation import rules
from beltcad.calculation.check import Check, Status, reaches
from beltcad.catalog.profiles import Profile
from beltcad.catalog.stock import Width, listed_widths
from beltcad.catalog.tables import Curve, Row, Source, curve, table
from beltcad.common.amounts import Force
from beltcad.common.text import Text, called, tr
from beltcad.sizing.checks import running
from beltcad.sizing.kind import Strands
from beltcad.sizing.kinematics import teeth_in_mesh
from beltcad.sizing.layout import Layout, SizedWheel, WheelSet
from beltcad.sizing.log import Line
from beltcad.sizing.method import Rating
from beltcad.sizing.methods.optibelt_htd.demand import OptibeltDemand
from beltcad.sizing.methods.polyurethane import formulas
from beltcad.sizing.methods.shared import timing_checks, timing_rating
from beltcad.sizing.request import BeltName
from beltcad.sizing.statics.spans import effective_pull
from beltcad.sizing.wheel_specs import WheelSpec

LIMITS = "mulco/limits.csv"
_MAX_COUNTED = 12  # teeth in mesh
_NO_START = tr("give starting_torque to have the start checked; the service factor stands in for it")


def speed_limit(family: Profile, speed: float) -> list[Check]:
    """Return the check of the belt's speed. Only the T and AT belts have a limit, and it holds for open belts too."""
    rows = [] if family.file else table(LIMITS).where("family", family.name)
    return [running.belt_speed(speed, row["speed"], formulas.MULCO) for row in rows]


class _Mesh(NamedTuple):
    wheel: SizedWheel
    teeth: float  # that count
    force: float  # N/cm on each
    share: float  # of the drive's pull

    @property
    def margin(self) -> tuple[float, ...]:
        """Return a key that puts the weakest mesh first, and tells equals apart whatever the order of listing."""
        return self.teeth * self.force / self.share, self.wheel.teeth, self.wheel.spec.role != "driver"


class ToothForce(OptibeltDemand):
    """This base rates a polyurethane belt by the lower of what its teeth and its cords carry."""

    too_tight: ClassVar[Status]  # the verdict on a pulley or idler under the minimum
    limits_bending = True

    @staticmethod
    @abstractmethod
    def tables_of(family: BeltName) -> tuple[str, str] | None:
        """Return the names of a family's tables of tooth forces and of widths, or None if it has none."""

    @abstractmethod
    def cord_share(self, wheels: WheelSet) -> float:
        """Return the greatest tension over the pull."""

    @classmethod
    def widths_of(cls, family: BeltName) -> tuple[Sequence[Width], Source | None]:
        names = cls.tables_of(family)
        assert names and not isinstance(family, str)
        return listed_widths(names[1], family.name), table(names[1]).source

    @cached_property
    def _tables(self) -> tuple[str, str]:
        names = self.tables_of(self.kind.family)
        assert names
        return names

    @cached_property
    def _forces(self) -> Curve:
        return curve(self._tables[0], "rpm", self.kind.name.lower())

    def cords(self, width: float) -> Row | None:
        """Return the row that gives the cords of a width, or None if the width is not listed."""
        return next(
            (row for row in table(self._tables[1]).where("family", self.kind.name) if row["width"] == width), None
        )

    @property
    def _two_wheels(self) -> bool:
        return len(self.problem.specs) == 2 and not self.open_ended

    @cached_property
    def _cords_by_width(self) -> list[tuple[Width, Row]]:
        rows = {row["width"]: row for row in table(self._tables[1]).where("family", self.kind.name)}
        return [(belt, rows[belt.width]) for belt in self.widths]

    @cached_property
    def _limits(self) -> Row | None:
        """Return the row of the family's minimum pulleys and idlers, if it has one."""
        return next(iter(table(LIMITS).where("family", self.kind.name)), None)

    @cached_property
    def min_teeth(self) -> float:
        """Return the minimum teeth of a pulley, for a belt that is bent one way or, in this drive, both."""
        if self._limits is None:
            return self.kind.family.least_teeth
        return self._limits["teeth_bent_back" if self.problem.bent_back else "teeth"]

    @property
    def rated_teeth(self) -> Sequence[float]:
        return self.min_teeth, super().rated_teeth[-1]

    def min_idler(self, spec: WheelSpec, smallest: float) -> float:
        if not (self.problem.duty and self._limits):
            return super().min_idler(spec, smallest)
        if self.kind.toothed(spec):
            return self.min_teeth
        return self._limits["back_idler" if spec.on_back else "inside_idler"]

    def default_idler_size(self, spec: WheelSpec, smallest: float) -> float:
        minimum = super().default_idler_size(spec, smallest)
        return max(minimum, smallest) if self.kind.toothed(spec) else minimum

    def safety_upper_bound(self, smallest: float, largest: float, rpm: float) -> float:
        force = self._forces.linear(rpm) or 0
        if force and len(self.problem.working) > 2:  # the smallest may carry only part of the power
            return math.inf
        # The small one of two wheels is wrapped by half a turn at most.
        counted = min(_MAX_COUNTED, smallest // 2) if self._two_wheels else _MAX_COUNTED
        pull = formulas.tooth_capacity(force, counted, self.widths[-1].width)
        return pull * smallest * self.kind.family.pitch * rpm / 6e7 / (self.problem.power * self.service_factor)

    def _limiting(self, layout: Layout, at_rest: bool) -> _Mesh:
        meshes = []
        for wheel in layout.wheels.working:
            if (force := self._forces.linear(0 if at_rest else wheel.rpm)) is None:
                raise timing_rating.unrated(self.kind.name, layout)
            counted = min(teeth_in_mesh(wheel.teeth, layout.wraps[wheel.index]), _MAX_COUNTED)
            meshes.append(_Mesh(wheel, counted, force, wheel.spec.power / self.problem.power))
        return min(meshes, key=lambda mesh: mesh.margin)

    def rate(self, layout: Layout) -> Rating:
        wheels, speed, demand = layout.wheels, layout.wheels.speed, self.demand(layout.wheels)
        pull = formulas.design_pull(demand[-1], speed)
        mesh, cord_share = self._limiting(layout, at_rest=False), self.cord_share(wheels)
        force = formulas.TOOTH_FORCE.read(mesh.force, table(self._tables[0]).source, n=mesh.wheel.rpm)
        lines: list[Line] = [*demand, pull, force, formulas.COUNTED_TEETH.read(int(mesh.teeth), self.source)]
        lines += [formulas.needed_width(pull * mesh.share, force, mesh.teeth).citing(self.source)] if mesh.teeth else []
        start, at_rest = self.problem.starting, self._limiting(layout, at_rest=True)
        nominal = effective_pull(self.problem.power, speed)
        if start and at_rest.teeth:
            needed = formulas.needed_width(start * nominal * at_rest.share, at_rest.force, at_rest.teeth)
            lines.append(needed.citing(self.source).renamed("starting_width", tr("Width for the start")))
        running, resting = (formulas.tooth_capacity(each.force, each.teeth, 1) / each.share for each in (mesh, at_rest))
        for belt, row in self._cords_by_width:
            by_cords = row["cord"] / cord_share
            max_start = min(resting * belt.width, by_cords) / nominal
            if reaches(max_start, start) and reaches(min(running * belt.width, by_cords), pull):
                break
        teeth = formulas.tooth_capacity(force, mesh.teeth, belt.width).citing(self.source)
        cords = formulas.CORDS.read(row["cord"], row.source, b=belt.width)
        checks = [
            self._teeth(mesh.wheel, pull * mesh.share, teeth),
            timing_checks.cords(cord_share * pull, cords, self.source),
        ]
        checks += [] if start else [rules.STARTING_TORQUE.citing(self.source).unchecked(_NO_START)]
        share = self.problem.share_of(mesh.wheel)
        rated = formulas.rated_power(teeth, cords, cord_share, speed, **share).citing(self.source)
        return Rating(
            Strands(belt.width),
            demand[-1],
            rated,
            lines=(*lines, teeth, cords, rated),
            checks=[*checks, *self._bending_checks(wheels), *speed_limit(self.kind.family, speed)],
            discouraged=speed > timing_checks.MAX_SPEED,
            max_start=max_start,
        )

    def _teeth(self, wheel: SizedWheel, pull: float, capacity: float) -> Check:
        def complaint() -> Text:
            return tr(
                "the teeth on {name} carry {most:.0f}, less than the pull of {pull:.0f}",
                name=called(wheel.name),
                most=Force(capacity),
                pull=Force(pull),
            )

        return rules.TOOTH_LOAD.citing(self.source).at_most(pull, capacity, complaint, wheel.name)

    def _bending_checks(self, wheels: WheelSet) -> list[Check]:
        """Return the checks that neither the smallest pulley nor an idler bends the cords too tightly."""
        smallest, minimum = wheels.smallest, self.min_teeth

        def complaint() -> Text:
            return tr(
                "{name} has {teeth} teeth; steel cords that are bent in this way need at least {least:g}",
                name=called(smallest.name),
                teeth=smallest.teeth,
                least=minimum,
            )

        source = self._limits.source.name if self._limits else self.source
        idlers = ((wheel, self.min_idler(wheel.spec, smallest.teeth)) for wheel in wheels.idlers)
        return [
            rules.LEAST_TEETH.citing(source)
            .or_else(self.too_tight)
            .at_least(smallest.teeth, minimum, complaint, smallest.name),
            *(timing_checks.idler(wheel, size, self.too_tight, source) for wheel, size in idlers),
        ]

    def _capacity(self, belt: Width) -> float:
        return belt.width
