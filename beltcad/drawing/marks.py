"""The marks that every drawing is made of, in millimetres on the paper. Each format renders the same marks."""

from dataclasses import dataclass, replace

from beltcad.geometry.contour import Contour
from beltcad.geometry.segments import heading

TEXT_HEIGHT = 3.5


@dataclass(frozen=True)
class Layer:
    weight: float
    dashes: tuple[float, ...] = ()
    colour: int = 7  # the AutoCAD index; 7 is black on paper and white on a dark screen


LAYERS = {
    "OUTLINE": Layer(0.5),
    "THIN": Layer(0.25),
    "HATCH": Layer(0.18, colour=8),
    "CENTER": Layer(0.25, (12, 1.5, 1, 1.5), 1),
    "PITCH": Layer(0.25, (8, 1.2, 0.8, 1.2), 6),
    "PHANTOM": Layer(0.25, (8, 1.2, 0.8, 1.2, 0.8, 1.2), 3),
    "BELT": Layer(0.35, colour=5),
    "DIMENSIONS": Layer(0.25, colour=4),
    "TEXT": Layer(0.25),
    "FRAME": Layer(0.7),
    "TABLE": Layer(0.25),
}

# Advance widths of Arial, in cap heights, by classes of like letters.
_WIDTHS = {
    char: width
    for chars, width in (
        ("\u2060", 0.0),
        ("il'|j", 0.32),
        (" .,:;!ftI/[]·", 0.39),
        ('r()-"²³г', 0.48),
        ("°*кт", 0.62),
        ("cksvxyzJзсухэяьчвп", 0.73),
        ("+±×=<>≤≥−FTZбдлцъЗКУТ", 0.85),
        ("ABEKPSVXY&мжАБВЕЛРХЧЬ", 0.94),
        ("CDHNRUwыюДИЙНПСЦЭЯ", 1.02),
        ("GOQØОФЪшщф", 1.13),
        ("Mm%МЫ", 1.22),
        ("W@ЖШЩЮ№—…", 1.42),
    )
    for char in chars
}


def text_width(text: str, height: float = TEXT_HEIGHT) -> float:
    return height * sum(_WIDTHS.get(char, 0.78 if char < "\u2e80" else 1.42) for char in text)


@dataclass(frozen=True)
class Stroke:
    contour: Contour
    layer: str = "OUTLINE"

    def moved(self, shift: complex) -> "Stroke":
        return Stroke(self.contour.moved(1, shift), self.layer)


@dataclass(frozen=True)
class Fill:
    """A solid triangle: an arrowhead or a datum."""

    corners: tuple[complex, ...]
    layer: str = "DIMENSIONS"

    def moved(self, shift: complex) -> "Fill":
        return Fill(tuple(corner + shift for corner in self.corners), self.layer)


@dataclass(frozen=True)
class Hatch:
    """Cut metal, hatched at 45°."""

    boundary: tuple[complex, ...]
    spacing: float
    layer: str = "HATCH"

    def moved(self, shift: complex) -> "Hatch":
        return Hatch(tuple(corner + shift for corner in self.boundary), self.spacing)


@dataclass(frozen=True)
class Label:
    """One line of text. `at` is the middle of its baseline, or its left end if `left`."""

    text: str
    at: complex
    height: float = TEXT_HEIGHT
    angle: float = 0.0
    left: bool = False
    layer: str = "TEXT"

    @property
    def width(self) -> float:
        return text_width(self.text, self.height)

    def corners(self, margin: float = 0.0) -> list[complex]:
        start = (0 if self.left else -self.width / 2) - margin
        end, low, high = start + self.width + 2 * margin, -0.2 * self.height - margin / 3, 1.05 * self.height + margin
        box = (complex(start, low), complex(end, low), complex(end, high), complex(start, high))
        return [self.at + corner * heading(self.angle) for corner in box]

    def moved(self, shift: complex) -> "Label":
        return replace(self, at=self.at + shift)


@dataclass(frozen=True)
class Dimension:
    """What it measures, for DXF, and the marks that show it.

    Points by kind: linear (first, second, on the line), diameter (two ends), radius (center, on the arc),
    angle (vertex, first, second, on the arc). `key` names the size in the part's `dimensions`, if it is there.
    """

    kind: str
    points: tuple[complex, ...]
    angle: float
    value: float
    scale: float
    key: str
    label: Label
    marks: tuple[Stroke | Fill, ...]
    layer: str = "DIMENSIONS"

    def moved(self, shift: complex) -> "Dimension":
        points, marks = tuple(point + shift for point in self.points), tuple(mark.moved(shift) for mark in self.marks)
        return replace(self, points=points, label=self.label.moved(shift), marks=marks)


Mark = Stroke | Fill | Hatch | Label | Dimension


@dataclass(frozen=True)
class Sheet:
    """`scale` is that of the main views; DXF divides by it, so that they measure true."""

    width: float
    height: float
    scale: float
    marks: tuple[Mark, ...]
    origin: complex = 0j  # the point of the paper that is (0, 0) in DXF
    decimal: str = "."

    def plain_marks(self) -> list[Stroke | Fill | Hatch | Label]:
        """With each dimension taken apart."""
        marks: list[Stroke | Fill | Hatch | Label] = []
        for mark in self.marks:
            marks += [*mark.marks, mark.label] if isinstance(mark, Dimension) else [mark]
        return marks


def line(*points: complex, layer: str = "DIMENSIONS") -> Stroke:
    return Stroke(Contour.polyline(points), layer)


def rectangle(corner: complex, width: float, height: float, layer: str = "TABLE") -> Stroke:
    corners = [corner, corner + width, corner + complex(width, height), corner + 1j * height]
    return Stroke(Contour.polyline(corners, closed=True), layer)


def arrow(tip: complex, direction: complex, length: float = 3.0) -> Fill:
    """Pointing along the unit `direction`."""
    return Fill((tip, tip - direction * length * complex(1, 0.15), tip - direction * length * complex(1, -0.15)))
