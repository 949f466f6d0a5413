"""A train's request as it was understood: its duty, and what was given for each stage."""

from collections.abc import Iterator
from dataclasses import replace

from beltcad.common.text import Text, figure, joined, tr
from beltcad.keys.stage import ARRANGEMENTS
from beltcad.report.duty import EchoRow, as_phrase, understood
from beltcad.report.wording import with_unit
from beltcad.sizing.train.request import BELT_AND_SPACE, Stage, TrainRequest, stage_title


def _own_keys(stage: Stage) -> Iterator[str]:
    if stage.gearbox:
        yield tr("gearbox")
    if stage.belt is not None:
        belts = stage.belt if isinstance(stage.belt, list | tuple) else [stage.belt]
        yield joined(" / ", (str(getattr(belt, "name", belt)) for belt in belts))
    if stage.ratio:
        yield joined(" ", [tr("ratio"), f"{figure(stage.ratio)}:1"])
    if stage.efficiency:
        yield tr("efficiency {share:g}", share=stage.efficiency)
    if stage.countershaft:
        yield ARRANGEMENTS[stage.countershaft]
    if stage.bearing:
        yield tr("bearing {name}", name=stage.bearing)


def _belt_space_and_pulleys(request: TrainRequest, stage: Stage) -> list[Text]:
    """Return what the stage says beyond the train's own keys."""
    given = {key.attribute: value for key in BELT_AND_SPACE if key.is_stated(value := getattr(stage, key.attribute))}
    common = understood(replace(request, pulleys=()))
    rows = understood(replace(request, pulleys=stage.pulleys, **given))
    return [as_phrase(row) for row in rows if row not in common]


def train_rows(request: TrainRequest) -> Iterator[EchoRow]:
    """Yield what a train's own keys add to the rows of `understood`."""
    yield tr("number of stages"), Text(str(len(request.stages)))
    if request.bearing_life:
        yield tr("life of the bearings"), with_unit(figure(request.bearing_life), "h")


def stage_rows(request: TrainRequest) -> Iterator[EchoRow]:
    """Yield a row for each stage that was given anything."""
    for index, stage in enumerate(request.stages):
        if given := [*_own_keys(stage), *_belt_space_and_pulleys(request, stage)]:
            yield stage_title(index), joined(", ", given)
