"""Roughness marks, run-out frames and datums."""

import itertools
from collections.abc import Iterator

from beltcad.common.text import tr
from beltcad.drawing.figure import Figure, Placing
from beltcad.drawing.marks import Fill, Label, Stroke, arrow, line, rectangle, text_width
from beltcad.geometry.segments import heading

_CELL = 7.0


def roughness_mark(text: str, tip: complex) -> list[Label | Stroke | Fill]:
    """On the paper, standing on its point."""
    top = tip + 8.5 * heading(60) / heading(60).imag
    label = Label(text, top + complex(0.8, -4.6), left=True)
    return [line(tip + 4 * heading(120), tip, top, top + label.width + 1.5), label]


def roughness(figure: Figure, value: str, point: complex, outward: complex) -> None:
    """The mark stands on a shelf, with an arrow to the surface."""
    text, tip = figure.say(f"Ra {value}"), point * figure.scale
    width = text_width(text) + 10

    def choices() -> Iterator[Placing]:
        for length, turn in itertools.product(range(8, 90, 4), (0, 20, -20, 45, -45)):
            way = outward * heading(turn)
            knee = tip + length * way
            left = knee if way.real >= 0 else knee - width
            # The blank keeps the place of the mark's own lines clear.
            blank = Label("\u2007" * 3, left + 1.5j, 6, left=True)
            yield (
                *roughness_mark(text, left + 3),
                blank,
                line(tip, knee, left + 6 * (way.real >= 0)),
                arrow(tip, -way),
            )

    figure.later(choices(), _without_blanks)


def _without_blanks(placing: Placing) -> Placing:
    return [mark for mark in placing if not isinstance(mark, Label) or mark.text.strip()]


def runout(figure: Figure, value: str, point: complex, outward: complex) -> None:
    """A tolerance frame to datum A, with its arrow square to the surface."""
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
                Label("\u2007" * round(width / 4.7 + 0.5), corner + complex(width / 2, 1), 6),
            )

    figure.later(choices(), _without_blanks)


def datum(figure: Figure, foot: complex, outward: complex) -> None:
    """Datum A at a point of the paper, in line with the dimension of the bore."""
    box = foot + (6 + _CELL / 2) * outward
    figure.add(
        Fill((foot + 1.7j * outward, foot - 1.7j * outward, foot + 3 * outward)),
        line(foot, foot + 6 * outward),
        rectangle(box - _CELL * complex(0.5, 0.5), _CELL, _CELL, "DIMENSIONS"),
        Label(figure.say(tr("A")), box - 1.75j),
    )
