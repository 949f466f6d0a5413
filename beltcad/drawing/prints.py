"""A sheet as PDF or PNG."""

import io
import warnings
from functools import cache

import matplotlib.style
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont, fontManager
from matplotlib.ft2font import FT2Font
from matplotlib.textpath import text_to_path

from beltcad.common.errors import BeltcadWarning
from beltcad.common.text import tr
from beltcad.drawing.marks import LAYERS, Fill, Hatch, Label, Sheet, Stroke
from beltcad.drawing.svg import INKS, hatch_lines

_POINTS = 72 / 25.4
_FAMILY = "DejaVu Sans"
_CAP_HEIGHT = 0.729  # of DejaVu Sans, which comes with matplotlib and has Cyrillic
_LONG_SIDE = 2480  # pixels: A3 at 150 dpi


@cache
def _letters(file: str) -> frozenset[int]:
    try:
        return frozenset(FT2Font(file).get_charmap())
    except (OSError, RuntimeError):
        return frozenset()


def _families(text: str) -> list[str]:
    """DejaVu, then installed fonts for the letters that it lacks. Warns of any that no font has."""
    families = [_FAMILY]
    missing = {ord(char) for char in text if char.isprintable()} - _letters(findfont(FontProperties(family=[_FAMILY])))
    for font in sorted(fontManager.ttflist, key=lambda entry: entry.name) if missing else ():
        if not font.name.startswith("Last Resort") and font.style == "normal" and missing & _letters(font.fname):
            families.append(font.name)
            missing -= _letters(font.fname)
    if letters := "".join(map(chr, sorted(missing))):
        note = tr(
            "no installed font has the letters {letters}; PDF and PNG show boxes for them, DXF and SVG keep them",
            letters=letters,
        )
        warnings.warn(BeltcadWarning(note), stacklevel=1)
    return families


def _font(label: Label, families: list[str]) -> FontProperties:
    """DejaVu is wider than Arial, so it is set smaller where it would outgrow the room kept for it."""
    font = FontProperties(family=families, size=label.height / _CAP_HEIGHT * _POINTS)
    width = text_to_path.get_text_width_height_descent(label.text, font, ismath=False)[0] / _POINTS
    font.set_size(font.get_size_in_points() * min(1.0, label.width / (width or 1)))
    return font


def print_bytes(sheet: Sheet, kind: str) -> bytes:
    # From matplotlib's own defaults, whatever the calling script or a matplotlibrc has set.
    with warnings.catch_warnings(), matplotlib.style.context(["default", {"pdf.fonttype": 42}]):
        warnings.filterwarnings("ignore", "Glyph")
        page, stream = _page(sheet), io.BytesIO()
        dpi = max(110.0, _LONG_SIDE * 25.4 / max(sheet.width, sheet.height, 420))
        page.savefig(
            stream, format=kind, dpi=dpi, facecolor="white", metadata={"CreationDate": None} if kind == "pdf" else None
        )
    return stream.getvalue()


def _page(sheet: Sheet) -> Figure:
    page = Figure(figsize=(sheet.width / 25.4, sheet.height / 25.4))
    axes = page.add_axes((0, 0, 1, 1), xlim=(0, sheet.width), ylim=(0, sheet.height))
    axes.set_axis_off()
    marks = sheet.plain_marks()
    for name, layer in LAYERS.items():
        lines = [mark.contour.points() for mark in marks if isinstance(mark, Stroke) and mark.layer == name]
        lines += [
            list(ends) for mark in marks if isinstance(mark, Hatch) and mark.layer == name for ends in hatch_lines(mark)
        ]
        dashes = (0, [length / layer.weight for length in layer.dashes]) if layer.dashes else "solid"
        paths = [[(point.real, point.imag) for point in points] for points in lines]
        ink = INKS.get(name, "black")
        axes.add_collection(
            LineCollection(paths, linewidths=layer.weight * _POINTS, linestyles=[dashes], colors=ink, joinstyle="round")
        )
    heads = [[(point.real, point.imag) for point in mark.corners] for mark in marks if isinstance(mark, Fill)]
    axes.add_collection(PolyCollection(heads, facecolors="black", linewidths=0))
    labels = [mark for mark in marks if isinstance(mark, Label)]
    families = _families("".join(label.text for label in labels))
    for label in labels:
        axes.text(
            label.at.real,
            label.at.imag,
            label.text,
            fontproperties=_font(label, families),
            color="black",
            rotation=label.angle,
            rotation_mode="anchor",
            ha="left" if label.left else "center",
            va="baseline",
            parse_math=False,
        )
    return page
