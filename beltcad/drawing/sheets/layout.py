"""The layout sheet of a drive."""

import cmath
import math
from collections.abc import Iterator
from functools import cache

from beltcad.common.errors import BeltcadError
from beltcad.common.text import Text, joined, number, tr, tr_context, translated, wheel_name
from beltcad.drawing.elements import blocks
from beltcad.drawing.elements.figure import Figure
from beltcad.drawing.elements.marks import SMALL_TEXT, Sheet
from beltcad.drawing.forms.page import NoRoom, Page, bare, notes_block
from beltcad.drawing.forms.style import SIZES, Style
from beltcad.drawing.views.drive_view import CLAMPS, layout_view
from beltcad.sizing.drive import Drive
from beltcad.sizing.envelope import envelope_outline

_ALL_PAIRS_LISTED = 12  # wheels
MARGINS = 70  # mm of a sheet's width or height that go to its frame and to dimensions
SCALES_TRIED = 3  # on one size of sheet
_PREVIEW = complex(210, 150)
_LEGIBLE = {"A3": 14.0, "A2": 6.0, "A1": 4.0, "A0": 0.0}  # the least size of a wheel on the paper
LAYOUT_CODE = tr_context("GOST 2.102", "D1")  # among "other documents"
TRAVEL = tr("Phantom circles show the two ends of the travel.")


def _pulley_table(drive: Drive, style: Style) -> Figure:
    say = style.say
    headings = (
        tr("Pulley"),
        tr("Part"),
        "X",
        "Y",
        tr("Effective Ø") if drive.kind == "ribbed" else tr("Pitch Ø"),
        tr("Wrap, °"),
        tr("Span"),
        tr("Load, N"),
        tr("at, °"),
    )
    head = [say(heading) for heading in headings]
    rows = []
    for index, (pulley, span) in enumerate(zip(drive.pulleys, drive.path.spans, strict=False), 1):
        load = complex(*pulley.shaft_load) if pulley.shaft_load else None
        figures = [number(size) for size in (pulley.x, pulley.y, pulley.pitch_diameter, pulley.wrap_angle, span)]
        figures += (
            [number(abs(load), 0), number(round(math.degrees(cmath.phase(load))) % 360, 0)] if load else ["–", "–"]
        )
        name = translated(wheel_name(pulley.name), style.lang)
        rows.append([f"{index}  {name}", say(pulley.part.designation) if pulley.part else "–", *map(say, figures)])
    for letter, clamp, onward in zip(CLAMPS, drive.path.clamps, (number(drive.path.spans[-1]), "–"), strict=False):
        figures = [number(clamp.real), number(clamp.imag), "–", "–", onward, "–", "–"]
        rows.append([f"{say(letter)}  {say(tr('clamp'))}", "–", *map(say, figures)])
    return blocks.table([[head], rows], (28, 36, 17, 17, 17, 19, 16, 18, 12), blocks.ROW, SMALL_TEXT, left=[0])


def _center_table(drive: Drive, style: Style) -> Figure:
    count, apart = len(drive.pulleys), drive.path.center_distances
    head = [style.say(tr("Centers")), *(str(second + 1) for second in range(1, count))]
    rows = [
        [
            str(first + 1),
            *(style.say(number(apart[first, second])) if second > first else "" for second in range(1, count)),
        ]
        for first in range(count - 1)
    ]
    return blocks.table([[head], rows], (24, *[16] * (count - 1)), blocks.ROW, SMALL_TEXT, left=[0])


def _notes(drive: Drive) -> list[Text]:
    texts = [joined("", [drive.belt.order_line, "."]), *drive.instructions]
    if drive.adjustment:
        texts.append(TRAVEL)
    if drive.shaft_load:
        texts.append(tr("The arrows F are the loads on the shafts at rest."))
    if len(drive.pulleys) > _ALL_PAIRS_LISTED:
        texts.append(tr("All center distances are in drive.json."))
    return texts


def extent_of(drive: Drive) -> complex:
    """Return the width and height of a drive with its travel, as x + iy in mm."""
    points = envelope_outline(drive, 0).points(1)
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return complex(max(xs) - min(xs), max(ys) - min(ys))


def sheets_to_try(drive: Drive, style: Style, legible: dict[str, float]) -> Iterator[tuple[str, float]]:
    """Yield sizes and scales, the smallest sheet first. `legible` is the least that a wheel may measure on each."""
    extent, smallest = extent_of(drive), min(pulley.pitch_diameter for pulley in drive.pulleys)
    for size, least in legible.items():
        width, height = SIZES[size]
        fitting = [
            scale
            for scale in style.scales
            if scale * extent.real < width - MARGINS and scale * extent.imag < height - MARGINS
        ]
        yield from ((size, scale) for scale in fitting[: SCALES_TRIED if least else None] if scale * smallest >= least)


def drive_defaults(drive: Drive, style: Style, kind: Text, code: Text | None = None) -> dict[str, str]:
    """Return the default fields of a drive's title block. `code` is the document's, after GOST 2.102."""
    title = style.say(tr("drive")) if drive.name == "drive" else drive.name
    defaults = {"number": style.say(drive.belt.designation), "title": title, "kind": style.say(kind)}
    return defaults | ({"code": style.say(code)} if code and style.is_gost else {})


def layout_sheet(drive: Drive, style: Style) -> Sheet:
    """Return the layout drawing of a drive, on the smallest sheet where it is legible."""
    tables = [_pulley_table(drive, style)]
    tables += [_center_table(drive, style)] if 2 < len(drive.pulleys) <= _ALL_PAIRS_LISTED else []
    defaults = drive_defaults(drive, style, tr("Drive layout"), LAYOUT_CODE)
    notes, view = (
        notes_block(_notes(drive), style, defaults),
        cache(lambda scale: layout_view(drive, scale, style.lang)),
    )
    for size, scale in sheets_to_try(drive, style, _LEGIBLE):
        try:
            page = Page(style, size)
            page.above_block(notes)
            page.bottom_left(tables)
            (origin,) = page.arrange([[view(scale)]])
        except NoRoom:
            continue
        return page.sheet(scale, origin, defaults)
    raise BeltcadError(tr("the drive does not fit an A0 sheet"))


def layout_preview(drive: Drive, lang: str = "en") -> Sheet:
    """Return the layout view alone, with no frame."""
    extent = extent_of(drive)
    return bare(layout_view(drive, min(_PREVIEW.real / extent.real, _PREVIEW.imag / extent.imag), lang))
