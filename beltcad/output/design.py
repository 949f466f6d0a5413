"""Lists all the files of one drive."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from beltcad.common.files import file_stem
from beltcad.output.formats import Job, Rendering
from beltcad.output.suffixes import CUT, RECIPES
from beltcad.sizing.drive import Drive


def design_jobs(whole: Rendering, folder: Path, also: Sequence[str], step: bool) -> Iterator[Job]:
    """Yield a job for each file of a design. `also` has further suffixes, such as .pdf, .stl or .toml."""
    assert isinstance(whole.thing, Drive)
    solids = [".step"] * step + [suffix for suffix in also if suffix in (".stl", ".3mf")]
    sheets = [".dxf", *(suffix for suffix in also if suffix in (".svg", ".pdf", ".png"))]
    taken = {file_stem(one.name).casefold() for one in whole.thing.pulleys}

    def jobs(stem: str, suffixes: Sequence[str], rendering: Rendering, drawing: str = "layout") -> list[Job]:
        return rendering.jobs((folder / f"{stem}{suffix}" for suffix in dict.fromkeys(suffixes)), drawing)

    def free(stem: str) -> str:
        """Return an unused stem, since a wheel may have been given the name of one of our files."""
        while stem.casefold() in taken:
            stem += "_"
        taken.add(stem.casefold())
        return stem

    yield from jobs("assembly", [*solids, *sheets], whole, "assembly")
    yield from jobs("layout", [*sheets, ".svg"], whole)
    yield from jobs(free("specification"), sheets, whole, "specification")
    yield from jobs(free("drawings"), [suffix for suffix in sheets if suffix == ".pdf"], whole, "all")
    yield from whole.jobs(folder / name for name in ("drive.json", "report.html", "bom.csv"))
    yield from jobs("drive", [suffix for suffix in also if suffix in RECIPES], whole)
    for wheel in whole.wheels.values():
        stem = file_stem(str(wheel.name))
        for own, part in [(stem, wheel), *((free(f"{stem}-{word}"), piece) for word, piece in wheel.pieces.items())]:
            yield from jobs(own, [*solids, *sheets, *[CUT] * part.is_cut], part)
