"""Makes the sheets, the solids and the files of a packed answer in a worker."""

import base64
import contextlib
import importlib
import io
import time
import warnings
import zipfile
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from beltcad.app.work.searches import Packed, Thing
from beltcad.common.colours import COLOURS
from beltcad.common.errors import BeltcadError, BeltcadWarning, NoKernel
from beltcad.common.files import file_stem
from beltcad.common.text import Text, joined, tr, wheel_name
from beltcad.drawing.forms.style import Style
from beltcad.output.design import design_jobs
from beltcad.output.formats import Job, Rendering, files_of
from beltcad.output.stepped import pulley_renderings
from beltcad.output.suffixes import CUT, RECIPES, SHEETS, SOLIDS
from beltcad.parts.wheels.flange import Flange
from beltcad.parts.wheels.labels import wheel_label
from beltcad.parts.wheels.wheel import Part
from beltcad.report import existing_drive, wording
from beltcad.sizing.drive import Drive
from beltcad.sizing.search.stepped import SteppedPulleys
from beltcad.sizing.train.request import stage_title
from beltcad.sizing.train.train import Train

_MOST_SHOWN = 1_500  # teeth or links; a longer belt is shown plain


@dataclass(frozen=True)
class ExportOptions:
    """These are the options of `design` and `part` that say how the files are made."""

    style: Style
    lang: str
    kerf: float = 0
    also: tuple[str, ...] = ()
    simple: bool = False

    def renderings(self, thing: Thing) -> list[Rendering]:
        """Return the rendering of an answer with these options; or of each of two stepped pulleys."""
        if isinstance(thing, SteppedPulleys):
            return list(pulley_renderings(thing, self.style, self.lang))
        return [Rendering(thing, self.style, self.lang, self.kerf, simple=self.simple)]


class Files(NamedTuple):
    """This holds the contents of some files by name, and notes on what is missing from them."""

    contents: dict[str, bytes]
    notes: list[Text]  # of what is missing from them


def load_kernel() -> None:
    """Import the CAD kernel, if it can be loaded."""
    with contextlib.suppress(BeltcadError):  # it is reported with the first solid
        importlib.import_module("beltcad.cad.meshes")


def load_drawing() -> None:
    """Import what draws the sheets and the report."""
    for module in ("drawing.writers.dxf", "drawing.sheets.assembly_sheet", "report.page"):
        importlib.import_module(f"beltcad.{module}")


def one_file(packed: Packed, export_options: ExportOptions, suffix: str, drawing: str = "layout") -> bytes:
    """Return one file of a drive or a train, such as its report or its tension card."""
    return _contents(export_options.renderings(packed.whole())[0], suffix, drawing)


def _contents(rendering: Rendering, suffix: str, drawing: str) -> bytes:
    (data,) = rendering.files([Path(f"file{suffix}")], drawing).values()
    return data


def service(packed: Packed, export_options: ExportOptions) -> tuple[list[Text], str]:
    """Return the sentences on the capacity, the tension and the belts that fit, and the tension card as SVG."""
    texts: list[Text] = []
    if isinstance(whole := packed.alone(), Drive):
        texts += [wording.capacity_line(whole, whole.capacity)] if whole.capacity else []
        texts += (*existing_drive.tension_lines(whole), *existing_drive.belt_lines(whole))
    elif isinstance(whole, Train):
        for index, drive in whole.drives.items():
            texts += (joined(": ", [stage_title(index), text]) for text in existing_drive.tension_lines(drive))
        texts += whole.instructions
    return texts, _encoded(one_file(packed, export_options, ".svg", "card"))


def _items(rendering: Rendering) -> list[tuple[Text, Rendering]]:
    """Return the wheels and the countershafts of a drive or a train, each after its title."""
    whole, wheels = rendering.thing, rendering.wheels.values()
    titled = [(wheel_label(str(each.name), each.thing), each) for each in wheels if isinstance(each.thing, Part)]
    shafts = rendering.countershafts.items()
    return titled + [(whole.shafts[index].name, shaft) for index, shaft in shafts if isinstance(whole, Train)]


def _sheets(title: Text, rendering: Rendering) -> list[tuple[Text, Rendering, str]]:
    """Return the title of each sheet, what it shows, and which of a drive's drawings it is."""
    if isinstance(rendering.thing, Drive | Train):
        titles = {"assembly": tr("Assembly"), "specification": tr("List of parts"), "layout": tr("Layout")}
        own = [(title, rendering, drawing) for drawing, title in titles.items()]
        return [*own, *(sheet for item in _items(rendering) for sheet in _sheets(*item))]
    words = {"body": tr("its body"), "flange": tr("its flange"), "collar": tr("its collar")}
    pieces = (
        (joined(": ", [title, words.get(word, _title_of(piece))]), piece, "layout")
        for word, piece in rendering.pieces.items()
    )
    return [(title, rendering, "layout"), *pieces]


def _title_of(piece: Rendering) -> Text:
    assert isinstance(piece.thing, Part | Flange)
    return piece.thing.title


def _titled(packed: Packed, export_options: ExportOptions) -> list[tuple[Text, Rendering]]:
    def title(rendering: Rendering) -> Text:
        if rendering.name:
            return wheel_name(rendering.name)
        return tr("Whole part") if isinstance(rendering.thing, Part) else tr("The whole drive")

    return [(title(rendering), rendering) for rendering in export_options.renderings(packed.alone())]


def sheet(packed: Packed, export_options: ExportOptions, number: int) -> tuple[list[Text], str]:
    """Return all the titles, and one sheet as SVG; the first, if there are not so many."""
    listed = [sheet for titled in _titled(packed, export_options) for sheet in _sheets(*titled)]
    _, rendering, drawing = listed[number if number < len(listed) else 0]
    return [title for title, _, _ in listed], _encoded(_contents(rendering, ".svg", drawing))


def _encoded(data: bytes) -> str:
    return base64.b64encode(data).decode()


def shaded(packed: Packed) -> str:
    """Return the report's picture of a drive, which needs no solids."""
    from beltcad.drawing.picture.shaded import shaded_png

    drive = packed.alone()
    assert isinstance(drive, Drive)
    return _encoded(shaded_png(drive))


def _drives_of(thing: object) -> list[Drive]:
    return [thing] if isinstance(thing, Drive) else list(thing.drives.values()) if isinstance(thing, Train) else []


def bodies(packed: Packed, export_options: ExportOptions, number: int) -> tuple[list[Text], list[dict[str, Any]]]:
    """Return the titles of all that can be shown, and the meshes of one with the 3 × 4 matrices that place them."""
    from beltcad.cad.meshes import placed_meshes
    from beltcad.cad.triangles import IN_FILES, OF_A_DRIVE_ON_SCREEN

    listed = [each for titled in _titled(packed, export_options) for each in (titled, *_items(titled[1]))]
    thing = listed[number if number < len(listed) else 0][1].thing
    belts = [drive.belt.record for drive in _drives_of(thing)]
    is_long = sum(belt.get("teeth", belt.get("links", 0)) for belt in belts) > _MOST_SHOWN
    model = Rendering(thing, simple=export_options.simple or is_long).model
    places: dict[Any, list[list[float]]] = {}
    for _, mesh, matrix in placed_meshes(model, OF_A_DRIVE_ON_SCREEN if belts else IN_FILES):
        places.setdefault(mesh, []).append(matrix.ravel().tolist())
    return [title for title, _ in listed], [
        {
            "colour": mesh.colour or COLOURS["driven"],
            "points": _encoded(mesh.points.astype("<f4").tobytes()),
            "triangles": _encoded(mesh.triangles.astype("<u4").tobytes()),
            "places": matrices,
        }
        for mesh, matrices in places.items()
    ]


def stem_of(thing: Thing) -> str:
    """Return the name of an answer's files, without a suffix."""
    if isinstance(thing, SteppedPulleys):
        return "steps"
    try:
        return file_stem(thing.designation if isinstance(thing, Part) else thing.name)
    except BeltcadError:  # a name that cannot name a file is still a good title
        return "drive"


def _jobs(rendering: Rendering, also: Sequence[str]) -> Iterable[Job]:
    thing = rendering.thing
    if isinstance(thing, Drive | Train):
        return design_jobs(rendering, Path(), [*also, *RECIPES], step=True)
    assert isinstance(thing, Part)
    suffixes = [".step", ".dxf", *[CUT] * rendering.is_cut, *(each for each in also if each in (*SOLIDS, *SHEETS))]
    paths = [Path(f"{rendering.name or stem_of(thing)}{suffix}") for suffix in suffixes]
    return [*rendering.jobs(paths), *rendering.jobs_of_pieces(paths)]


def files(packed: Packed, export_options: ExportOptions, solids: bool) -> Files:
    """Return the solids, or all the other files, so that two processes can share the work."""
    renderings = export_options.renderings(packed.alone() if solids else packed.whole())
    jobs = [job for each in renderings for job in _jobs(each, export_options.also) if (job.suffix in SOLIDS) == solids]
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", BeltcadWarning)
        try:
            made = files_of(jobs)
        except NoKernel as error:
            return Files({}, [error.message])
    notes = [each.message.args[0] for each in caught if isinstance(each.message, BeltcadWarning)]
    return Files({path.name: data for path, data in made.items()}, list(dict.fromkeys(notes)))


def zipped(contents: Mapping[str, bytes]) -> bytes:
    """Return a zip archive of these files."""
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name in sorted(contents):
            entry = zipfile.ZipInfo(name, time.localtime()[:6])
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, contents[name], zipfile.ZIP_DEFLATED, compresslevel=3)
    return stream.getvalue()
