"""All the files of one drive."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from beltcad.common.files import file_stem
from beltcad.drawing.frames import Style
from beltcad.output.formats import CUT, Rendering
from beltcad.sizing.drive import Drive


def design_files(
    drive: Drive, folder: Path, style: Style, lang: str, kerf: float = 0.0, also: Sequence[str] = (), step: bool = True
) -> dict[Path, bytes]:
    """`also` lists further suffixes for the sheets or solids, such as .pdf or .stl."""
    style = replace(style, fields={**drive.request.title_block, **style.fields})
    solids = [".step"] * step + [suffix for suffix in also if suffix in (".stl", ".3mf")]
    sheets = [".dxf", *(suffix for suffix in also if suffix in (".svg", ".pdf", ".png"))]
    names = [f"assembly{suffix}" for suffix in solids] + [f"layout{suffix}" for suffix in (*sheets, ".svg")]
    files = Rendering(drive, style, lang).files(
        folder / name for name in (*names, "drive.json", "report.html", "bom.csv")
    )
    for index, pulley in enumerate(drive.pulleys, 1):
        if pulley.part is None:
            continue
        # The drive's title is not its parts', and each part gets its own number.
        fields = {name: text for name, text in style.fields.items() if name != "title"}
        if "number" in fields:
            fields["number"] += f".{index:02d}"
        rendering = Rendering(pulley.part, replace(style, fields=fields), lang, kerf, pulley.name, pulley.rpm)
        suffixes = [*solids, *sheets, *([CUT] if pulley.teeth else [])]
        files |= rendering.files(folder / f"{file_stem(pulley.name)}{suffix}" for suffix in suffixes)
    return files
