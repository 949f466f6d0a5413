"""Settle what a train's request says of each stage and each shaft, and refuse what cannot make a train."""

import contextlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any

from beltcad.catalog.efficiency import stage_efficiency
from beltcad.common.errors import BeltcadError
from beltcad.common.files import file_stem
from beltcad.common.frozen import amended
from beltcad.common.text import Text, called, tr
from beltcad.keys.table import PULLEY_KEYS
from beltcad.sizing.drive import Drive
from beltcad.sizing.duty import Duty
from beltcad.sizing.request import Pulley, Request
from beltcad.sizing.train.request import BELT_AND_SPACE, Stage, TrainRequest, stage_title
from beltcad.sizing.wheel_specs import pulleys_and_roles

_SIZES = ("teeth", "diameter", "outside_diameter", "code")


def driver_of(drive: Drive) -> int:
    """Return the place of a stage's driver in its list of pulleys."""
    return [pulley.role for pulley in drive.pulleys].index("driver")


def driven_of(drive: Drive) -> int:
    """Return the place of a stage's one driven pulley in its list of pulleys."""
    return [pulley.role for pulley in drive.pulleys].index("driven")


def in_role(request: Request, role: str) -> Pulley:
    """Return the driver or the driven pulley of a stage's request."""
    return next(pulley for pulley in request.pulleys if pulley.role == role)


@contextlib.contextmanager
def in_stage(index: int) -> Iterator[None]:
    """Let an error name the stage that it is about."""
    try:
        yield
    except BeltcadError as error:
        raise error.in_stage(index, stage_title(index)) from None


@dataclass(frozen=True, eq=False)
class Plan:
    """A plan is a train's request, with a request for each belt or chain. Those have no duty yet."""

    request: TrainRequest
    duty: Duty
    requests: Mapping[int, Request]  # by stage; each pulley has its name and its role

    @staticmethod
    def of(request: TrainRequest) -> "Plan":
        """Return the plan of a request."""
        if request.load is None:
            unloaded = tr("a train needs its load: give the motor's power or torque, or the load at the driven shaft")
            raise BeltcadError(unloaded).about("power", "driven_power", section="duty")
        requests, names = {}, _given_names(request)
        for index, stage in enumerate(request.stages):
            with in_stage(index):
                if not stage.gearbox:
                    requests[index] = _stage_request(request, index, names)
                if (stage.countershaft or stage.bearing) and index - 1 not in requests:
                    raise BeltcadError(
                        tr("countershaft and bearing are for a stage that follows another belt or chain")
                    ).about("countershaft", "bearing")
        _require_ends(request)
        return Plan(request, request.load, requests)

    @property
    def stages(self) -> Sequence[Stage]:
        """Return the stages as they were given."""
        return self.request.stages

    @property
    def countershafts(self) -> list[int]:
        """Return the index of each shaft that joins two belts or chains."""
        return [index for index in self.requests if index - 1 in self.requests]

    def is_compound(self, shaft: int) -> bool:
        """Return whether the two wheels of a countershaft are one."""
        return self.stages[shaft].countershaft == "compound"

    def shaft_name(self, shaft: int) -> Text:
        """Return the name of a shaft."""
        if shaft == 0:
            return tr("motor shaft")
        if shaft == len(self.stages):
            return tr("driven shaft")
        if shaft in self.countershafts:
            return tr("countershaft {number}", number=self.countershafts.index(shaft) + 1)
        return tr("gearbox input") if self.stages[shaft].gearbox else tr("gearbox output")

    def is_sized(self, index: int) -> bool:
        """Return whether the user has pinned the sizes of both working wheels of a belt or chain."""
        working = (in_role(self.requests[index], role) for role in ("driver", "driven"))
        return all(any(getattr(pulley, size) for size in _SIZES) for pulley in working)

    def efficiency(self, index: int, kind: str) -> float:
        """Return the efficiency of a stage, which is the user's or else that of its kind."""
        return self.stages[index].efficiency or stage_efficiency(kind)

    @property
    def frame(self) -> str | None:
        """Return the motor's frame or series, if one is named."""
        first = [in_role(self.requests[0], "driver")] if 0 in self.requests else self.request.pulleys
        return first[0].frame if first else None


def _given_names(request: TrainRequest) -> set[str]:
    """Return the names that the user gave, as those of files. No two wheels of a train may share one."""
    taken = set()
    for pulley in (*request.pulleys, *(pulley for stage in request.stages for pulley in stage.pulleys)):
        if pulley.name is not None:
            if (stem := file_stem(pulley.name).casefold()) in taken:
                twice = tr("two pulleys of the train are named {name}; choose another", name=called(pulley.name))
                raise BeltcadError(twice).about("name", section="pulley")
            taken.add(stem)
    return taken


def _require_ends(request: TrainRequest) -> None:
    """Refuse a pulley of the train itself that no stage can take."""
    motor, machine, *more = (*request.pulleys, *[Pulley()] * (2 - len(request.pulleys)))
    if more:
        fault = tr("a train has two pulleys of its own, the motor's and the driven machine's; give others in a stage")
    elif request.stages[0].gearbox and replace(motor, frame=None) != Pulley():
        fault = tr("the motor is coupled to a gearbox, so the first pulley can give only its frame")
    elif request.stages[-1].gearbox and machine != Pulley():
        fault = tr("the driven machine is coupled to a gearbox, so it has no pulley; give the pulley in its stage")
    else:
        return
    raise BeltcadError(fault).about(section="pulley")


def _stage_request(request: TrainRequest, index: int, names: set[str]) -> Request:
    """Return a stage's request. What the stage leaves open of its space and its belt is the train's."""
    stage = request.stages[index]
    own = {key.attribute: value for key in BELT_AND_SPACE if key.is_stated(value := getattr(stage, key.attribute))}
    common = {field.name: getattr(request, field.name) for field in fields(Request)}
    pulleys = _with_roles([*stage.pulleys, Pulley(), Pulley()][: max(2, len(stage.pulleys))])
    first, last = index == 0, index == len(request.stages) - 1
    ends = {"driver": request.pulleys[:1] if first else (), "driven": request.pulleys[1:2] if last else ()}
    pulleys = [_merged(pulley, *ends.get(str(pulley.role), ())) for pulley in pulleys]
    if any(pulley.frame for pulley in pulleys) and index:
        raise BeltcadError(tr("only the driver of the first stage has a motor's frame")).about("frame")
    named = tuple(amended(pulley, name=pulley.name or _free_name(str(pulley.role), index, names)) for pulley in pulleys)
    return replace(Request(**common | own), duty=None, rotation=None, top=1, pulleys=named)


def _free_name(role: str, index: int, taken: set[str]) -> str:
    """Return the role with the number of its stage, and note that name as taken."""
    name = next(name for count in ("", *range(2, 200)) if (name := f"{role}{index + 1}{count}") not in taken)
    taken.add(name)
    return name


def _require_no_duty(pulley: Pulley) -> None:
    if pulley.rpm or pulley.power:
        raise BeltcadError(
            tr(
                "in a train a pulley has no rpm or power of its own, since all the power passes through every "
                "stage; give the stage's ratio, and one driven pulley"
            )
        ).about("rpm", "power", section="pulley")


def _with_roles(pulleys: list[Pulley]) -> list[Pulley]:
    for pulley in pulleys:
        _require_no_duty(pulley)
    if [pulley.role for pulley in pulleys].count("driven") > 1:
        raise BeltcadError(tr("a stage of a train has one driven pulley")).about("role", section="pulley")
    roles = pulleys_and_roles(Request(pulleys=[amended(pulley, code=None) for pulley in pulleys]))[2]
    return [amended(pulley, role=role) for pulley, role in zip(pulleys, roles, strict=True)]


def _merged(pulley: Pulley, own: Pulley | None = None) -> Pulley:
    """Return a stage's pulley with what the train's own pulley at that end says."""
    if own is None:
        return pulley
    _require_no_duty(own)

    def stated(each: Pulley) -> dict[str, Any]:
        keys = {name: value for name, key in PULLEY_KEYS.items() if key.is_stated(value := each.value_of(key))}
        return keys | {name: value for name, value in each.options.items() if value is not None}

    of_stage, of_train = stated(pulley), stated(own)
    if differing := [name for name in of_train if of_stage.get(name, of_train[name]) != of_train[name]]:
        twice = tr("{key} is given both for the train's pulley and for the stage's; give it once", key=differing[0])
        raise BeltcadError(twice).about(differing[0], section="pulley")
    keys = {name: value for name, value in of_train.items() if name in PULLEY_KEYS}
    return replace(pulley, **keys, options={**pulley.options, **own.options})
