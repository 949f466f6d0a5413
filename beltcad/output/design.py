"""All the files of one drive."""

from collections.abc import Sequence
from pathlib import Path

from beltcad.common.files import file_stem
from beltcad.drawing.frames import Style
from beltcad.output.formats import CUT, Rendering
from beltcad.sizing.drive import Drive


def design_files(
    drive: Drive, folder: Path, style: Style, lang: str, kerf: float = 0.0, also: Sequence[str] = (), step: bool = True
) -> dict[Path, bytes]:
    """`also` lists further suffixes for the sheets or solids, such as .pdf or .stl."""
    solids = [".step"] * step + [suffix for suffix in also if suffix in (".stl", ".3mf")]
    sheets = [".dxf", *(suffix for suffix in also if suffix in (".svg", ".pdf", ".png"))]
    names = [f"assembly{suffix}" for suffix in solids] + [f"layout{suffix}" for suffix in (*sheets, ".svg")]
    whole = Rendering(drive, style, lang, kerf)
    files = whole.files(folder / name for name in (*names, "drive.json", "report.html", "bom.csv"))
    for index, pulley in enumerate(drive.pulleys):
        if wheel := whole.of_wheel(index, with_solid=bool(solids)):
            suffixes = [*solids, *sheets, *([CUT] if pulley.teeth else [])]
            files |= wheel.files(folder / f"{file_stem(pulley.name)}{suffix}" for suffix in suffixes)
    return files
