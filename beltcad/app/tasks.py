"""The tasks that the designer begins from, and the examples of its gallery."""

from collections.abc import Callable
from typing import NamedTuple

from beltcad.app.answers.answer import Answer, PartAnswer, StepsAnswer
from beltcad.app.answers.drives import DriveAnswer
from beltcad.app.answers.needs import LOADS
from beltcad.app.draft.history import State
from beltcad.app.draft.sections import SIZES, Document, drafted
from beltcad.app.start import opened
from beltcad.catalog.tables import DATA
from beltcad.common.decoding import read_bytes
from beltcad.common.text import Text, tr


class Task(NamedTuple):
    """A task is one kind of question. Each has a draft of its own, so that no value leaks into another."""

    title: Text
    answer: type[Answer]
    opening: Text  # says what it does, while its form is unfinished


TASKS = {
    "new": Task(tr("New drive"), DriveAnswer, tr("State the duty, and beltcad ranks the drives that carry it.")),
    "existing": Task(
        tr("Existing drive"),
        DriveAnswer,
        tr("Measure the drive, and beltcad finds its belt, its capacity and its tension."),
    ),
    "centers": Task(
        tr("Center distances"),
        DriveAnswer,
        tr("Name the belt and the wheels, and beltcad finds the length, the center distances and the wraps."),
    ),
    "part": Task(tr("Single part"), PartAnswer, tr("Name a pulley or a sprocket, and beltcad draws it.")),
    "steps": Task(
        tr("Stepped pair"), StepsAnswer, tr("Give the speeds, and beltcad finds two stepped pulleys for one V-belt.")
    ),
}


def task_for(document: Document) -> str:
    """Return the task whose form shows most of a drive file."""
    duty, pulleys = document.get("duty", {}), document.get("pulley", [])
    loaded, sized = duty.keys() & LOADS, len(pulleys) > 1 and all(pulley.keys() & SIZES for pulley in pulleys)
    if "stage" in document:
        return "new"
    if sized and (any("outside_diameter" in pulley for pulley in pulleys) or ("rpm" in duty and not loaded)):
        return "existing"
    return "new" if loaded or "belt" not in document else "centers"


def state_of(document: Document) -> State:
    """Return the state of a draft that holds a drive file. The units shown belong to the page, and not to a draft."""
    return {"drive": drafted({name: value for name, value in document.items() if name != "units"})}


class Example(NamedTuple):
    """An example is a finished form of one task."""

    task: str
    title: Text
    meaning: Text
    state: Callable[[], State]


def _file(name: str) -> Callable[[], State]:
    return lambda: state_of(opened(read_bytes(DATA / "examples" / name), name))


def _drive(**document: object) -> Callable[[], State]:
    return lambda: state_of(document)


def _part(meaning: Text, designation: str, **options: object) -> Example:
    return Example(
        "part", Text(designation), meaning, lambda: state_of({}) | {"part": {"designation": designation, **options}}
    )


EXAMPLES = (
    Example("new", tr("Fan on V-belts"), tr("The belts and grooves are to GOST."), _file("fan.toml")),
    Example("new", tr("Fan on wedge belts"), tr("The motor is given by its frame."), _file("wedge_fan.toml")),
    Example(
        "new", tr("RPP belt with an idler"), tr("Both shafts are fixed, and the idler slides."), _file("idler.toml")
    ),
    Example("new", tr("Mixer on a chain"), tr("The chain and the sprockets are to GOST."), _file("chain.toml")),
    Example("new", tr("Two pumps"), tr("One motor drives both, and one swings on an arm."), _file("pumps.toml")),
    Example("new", tr("Conveyor in two stages"), tr("The load is given at the drum."), _file("conveyor.toml")),
    Example("new", tr("Robot's joint"), tr("Two timing belts share a compound pulley."), _file("robot_joint.toml")),
    Example("new", tr("Printer's open belt"), tr("It runs from one clamp to another."), _file("corexy.toml")),
    Example(
        "existing",
        tr("Worn V-belt"),
        tr("Its marking is gone, so the pulleys are measured."),
        _drive(
            duty={"rpm": 1440},
            space={"center": 515},
            belt={"width": 13},
            pulley=[{"outside_diameter": 105.5}, {"outside_diameter": 205.5}],
        ),
    ),
    Example(
        "existing",
        tr("Capacity of a known drive"),
        tr("The belts are marked SPB 2240, and there are three."),
        _drive(
            duty={"rpm": 1470, "machine": "fan"},
            belt={"type": ["SPB 2240"], "count": 3},
            pulley=[{"diameter": 180}, {"diameter": 315}],
        ),
    ),
    Example(
        "centers",
        tr("Two RPP pulleys"),
        tr("The belt is known, and the center distance is sought."),
        _drive(belt={"type": ["RPP8"], "length": 1280}, pulley=[{"teeth": 32}, {"teeth": 64}]),
    ),
    Example("centers", tr("Kart's chain"), tr("The links are chosen for the center distance."), _file("kart.toml")),
    _part(tr("A timing pulley is named by its teeth, its family and its belt's width."), "40-RPP8-30", bore=25),
    _part(tr("A printer's pulley is held by set screws."), "20-GT2-6", bore=5, set_screws=2),
    _part(tr("A V-pulley is named by its section, its diameter and its grooves."), "SPA-160x3", bore=38),
    _part(tr("A sprocket is named by its teeth and its chain."), "19-08B-1", bore=25),
    _part(tr("This sprocket is to GOST 591."), "19-ПР-19.05-31.8", bore=40),
    _part(tr("A stepped pulley is named by its section and each diameter."), "A-127/101.6/76.2", bore=19),
    _part(tr("A compound pulley is named by the teeth of each rim."), "60/20-GT2-6", bore=5),
    _part(tr("A plus joins rims of different kinds on one hub."), "A-200x2+19-08B", bore=30),
    _part(tr("A ribbed pulley is named by its section, its diameter and its ribs."), "PJ-60x6", bore=19),
    _part(tr("A flat pulley is named by its diameter and its width."), "FLAT-80x40", bore=20),
    Example(
        "steps",
        tr("Drill press"),
        tr("One belt gives three speeds."),
        lambda: (
            state_of(
                {"duty": {"power": 0.55, "rpm": 1420}, "space": {"center": 400}, "pulley": [{"bore": 19}, {"bore": 20}]}
            )
            | {"steps": {"speeds": ["2400", "1420", "700"]}}
        ),
    ),
)
