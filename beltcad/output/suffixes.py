"""Tells what a file's name asks for."""

from pathlib import Path

from beltcad.common.errors import BeltcadError, WrongType
from beltcad.common.text import quoted, tr
from beltcad.common.values import choice
from beltcad.parts.wheels.pieces import Flange
from beltcad.parts.wheels.wheel import Part
from beltcad.sizing.drive import Drive

SOLIDS, SHEETS = (".step", ".stp", ".stl", ".3mf"), (".dxf", ".svg", ".pdf", ".png")
CUT = ".cut.dxf"
ORDER = "order"  # as a drawing, it makes a CSV file the list of what to buy
DRAWINGS = ("layout", "assembly", "specification", "all", ORDER)
PART_SUFFIXES, DRIVE_SUFFIXES = (CUT, *SOLIDS, *SHEETS), (*SOLIDS, *SHEETS, ".json", ".html", ".csv")
RECIPES = (".toml", ".py")  # of a drive: what gives it again
EXTRAS = ("pdf", "svg", "png", "stl", "3mf", "toml", "py")  # what a design has only if asked


def suffix_of(path: Path, thing: object) -> str:
    """Return the path's suffix in lower case, or raise an error if the thing cannot be written so."""
    if not isinstance(thing, Part | Flange | Drive):
        raise WrongType(tr("export takes a part or a drive, not {thing}", thing=quoted(thing)))
    known = (*DRIVE_SUFFIXES, *RECIPES) if isinstance(thing, Drive) else PART_SUFFIXES
    name = path.name.lower()
    suffix = CUT if name.endswith(CUT) else path.suffix.lower()
    if suffix not in known:
        raise BeltcadError(
            tr(
                "cannot tell what to write as {name}; end the name with one of {known}",
                name=repr(path.name),
                known=" ".join(known),
            )
        )
    return suffix


def drawing_for(path: Path, thing: object, asked: object) -> str:
    """Return the drawing that was asked for, or raise an error if the thing or the file cannot have it."""
    drawing = choice("drawing", asked, DRAWINGS if isinstance(thing, Drive) else ("layout", "all"))
    if drawing == "all" and suffix_of(path, thing) != ".pdf":
        raise BeltcadError(tr("only a PDF holds all the sheets; end the name with .pdf"))
    if drawing == ORDER and suffix_of(path, thing) != ".csv":
        raise BeltcadError(tr("the order is a CSV file; end the name with .csv"))
    return drawing


def piece_path(path: Path, word: str, part: object) -> Path:
    """Return the path of a piece's file, which has the word before the suffix."""
    stem = len(path.name) - len(suffix_of(path, part))
    return path.with_name(f"{path.name[:stem]}-{word}{path.name[stem:]}")
