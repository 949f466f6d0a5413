"""Draws roughness marks, run-out frames, datums, the marks of details, and item numbers."""

import itertools
import math
from collections.abc import Iterator, Sequence

from beltcad.common.text import Text, tr
from beltcad.drawing.elements.figure import Figure, Placing, on_leader
from beltcad.drawing.elements.marks import LARGE_TEXT, Fill, Label, Stroke, arrow, line, rectangle, text_width
from beltcad.geometry.contour import Contour
from beltcad.geometry.segments import heading

_CELL = 7.0
_BLANK = "\u2007"  # a space as wide as a digit; a text of these keeps the place of a symbol's own lines clear
_SHORT_LEG, _MARK_HEIGHT = 4, 8.5  # of a roughness mark
_LEAST_DETAIL_CIRCLE = 4.0
_BALLOON, _BALLOON_STEP = 4.5, 12.0
LETTERS = tuple(Text(latin, ru=cyrillic) for latin, cyrillic in zip("BCD", "БВГ", strict=True))  # A is the datum


def roughness_mark(text: str, tip: complex) -> list[Label | Stroke | Fill]:
    """Return a roughness mark that stands on a point of the paper."""
    top = tip + _MARK_HEIGHT * heading(60) / heading(60).imag
    label = Label(text, top + complex(0.8, -4.6), left=True)
    return [line(tip + _SHORT_LEG * heading(120), tip, top, top + label.width + 1.5), label]


def _room_for_roughness(left: complex) -> Label:
    return Label(_BLANK * 3, left + 1.5j, 6, left=True)


def roughness(figure: Figure, value: str, point: complex, outward: complex) -> None:
    """Draw a roughness mark on a shelf, with an arrow to the surface."""
    text, tip = figure.say(f"Ra {value}"), point * figure.scale
    width = text_width(text) + 10

    def choices() -> Iterator[Placing]:
        for length, turn in itertools.product(range(8, 90, 4), (0, 20, -20, 45, -45)):
            way = outward * heading(turn)
            knee = tip + length * way
            left = knee if way.real >= 0 else knee - width
            blank = _room_for_roughness(left)
            yield (
                *roughness_mark(text, left + 3),
                blank,
                line(tip, knee, left + 6 * (way.real >= 0)),
                arrow(tip, -way),
            )

    figure.later(choices(), _without_blanks)


def roughness_beside(figure: Figure, value: str, point: complex) -> None:
    """Draw a roughness mark on an extension line that runs to the left of a level surface."""
    text, start = figure.say(f"Ra {value}"), point * figure.scale

    def choices() -> Iterator[Placing]:
        for length in range(0, 90, 2):
            tip = start - text_width(text) - 9 - length
            yield *roughness_mark(text, tip), _room_for_roughness(tip - 3), line(start, tip - 3)

    figure.later(choices(), _without_blanks)


def _without_blanks(placing: Placing) -> Placing:
    return [mark for mark in placing if not isinstance(mark, Label) or mark.text.strip()]


def runout(figure: Figure, value: str, point: complex, outward: complex) -> None:
    """Draw a run-out tolerance frame to datum A, with its arrow square to the surface."""
    text, tip = figure.say(value), point * figure.scale
    middle = text_width(text) + 4
    width = 2 * _CELL + middle

    def choices() -> Iterator[Placing]:
        for length, rise in itertools.product(range(7, 90, 3), (0, 9, -9)):
            knee = tip + length * outward
            end = knee + 1j * rise + (3 if outward.real > 0 else -3)
            corner = end - (0 if outward.real > 0 else width) - 0.5j * _CELL
            yield (
                line(tip, knee, knee + 1j * rise, end),
                arrow(tip, -outward),
                rectangle(corner, width, _CELL, "DIMENSIONS"),
                *(line(corner + x, corner + complex(x, _CELL)) for x in (_CELL, _CELL + middle)),
                line(corner + complex(2, 1.3), corner + complex(5, 5.7)),
                arrow(corner + complex(5, 5.7), heading(55.7), 2.5),
                Label(text, corner + complex(_CELL + middle / 2, 1.75)),
                Label(figure.say(tr("A")), corner + complex(width - _CELL / 2, 1.75)),
                Label(_BLANK * round(width / 4.7 + 0.5), corner + complex(width / 2, 1), 6),
            )

    figure.later(choices(), _without_blanks)


def datum(figure: Figure, foot: complex, outward: complex) -> None:
    """Draw datum A at a point of the paper, in line with the dimension of the bore."""

    def choices() -> Iterator[Placing]:
        for stem in range(6, 60, 2):
            box = foot + (stem + _CELL / 2) * outward
            yield (
                line(foot, foot + stem * outward),
                rectangle(box - _CELL * complex(0.5, 0.5), _CELL, _CELL, "DIMENSIONS"),
                Label(figure.say(tr("A")), box - 1.75j),
                Label(_BLANK * 2, box - 2.4j, 5),
            )

    figure.add(Fill((foot + 1.7j * outward, foot - 1.7j * outward, foot + 3 * outward)))
    figure.later(choices(), _without_blanks)


def detail_mark(figure: Figure, letter: str, center: complex, radius: float, outward: complex) -> None:
    """Draw a circle round what a detail enlarges, with the detail's letter."""
    radius = max(radius * figure.scale, _LEAST_DETAIL_CIRCLE)
    figure.add(Stroke(Contour.circle(center * figure.scale, radius), "THIN"))
    figure.later(
        on_leader(Label(figure.say(letter), 0j, LARGE_TEXT), center * figure.scale + radius * outward, outward, "TEXT")
    )


def item_numbers(figure: Figure, items: Sequence[tuple[int, complex]], row: float, circled: bool) -> None:
    """Draw item numbers in a row, each with a leader to its item. ISO rings them; GOST sets them on shelves."""
    ordered = sorted(items, key=lambda item: item[1].real)
    places: list[float] = []
    for _, point in ordered:
        places.append(max([point.real * figure.scale + 5, *(place + _BALLOON_STEP for place in places[-1:])]))
    for (item, point), x in zip(ordered, places, strict=True):
        dot, middle = point * figure.scale, complex(x, row)
        figure.add(Stroke(Contour.circle(dot, 0.3)), Label(str(item), middle - 2.2j, 4.4))
        if circled:
            edge = middle + _BALLOON * (dot - middle) / abs(dot - middle)
            figure.add(line(dot, edge), Stroke(Contour.circle(middle, _BALLOON), "DIMENSIONS"))
        else:
            near = math.copysign(_BALLOON, dot.real - x)
            figure.add(line(dot, middle + complex(near, -3.3), middle + complex(-near, -3.3)))
