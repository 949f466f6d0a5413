"""Tables and numbered notes."""

from collections.abc import Sequence

from beltcad.drawing.figure import Figure
from beltcad.drawing.marks import Label, line, rectangle, text_width

_LEAST_HEIGHT = 1.6


def fitted(text: str, corner: complex, width: float, height: float, size: float = 3.0, left: bool = False) -> Label:
    """Text in a cell: made smaller to fit, and then cut short."""
    room = width - 1.6
    size = max(min(size, size * room / (text_width(text, size) or 1)), min(size, _LEAST_HEIGHT))
    text = text[:200]
    while text_width(text, size) > room + 1e-9:
        text = text[:-2] + "…"
    return Label(text, corner + complex(0.9 if left else width / 2, (height - size) / 2), size, left=left)


def table(
    groups: Sequence[Sequence[Sequence[str]]], widths: Sequence[float], height: float = 7.0, size: float = 3.0
) -> Figure:
    """Groups of rows, with a thick line between the groups. Wide first columns are set left."""
    figure, total, y = Figure(), sum(widths), 0.0
    for group in filter(None, groups):
        for index, row in enumerate(group):
            if y:
                figure.add(line(1j * y, complex(total, y), layer="TABLE" if index else "FRAME"))
            y -= height
            for column, text in enumerate(row):
                if text:
                    left = column == 0 and widths[0] > 20
                    figure.add(fitted(text, complex(sum(widths[:column]), y), widths[column], height, size, left))
    for column in range(1, len(widths)):
        figure.add(line(sum(widths[:column]), complex(sum(widths[:column]), y), layer="TABLE"))
    figure.add(rectangle(1j * y, total, -y, "FRAME"))
    return figure


def notes(texts: Sequence[str], width: float, size: float = 2.8) -> Figure:
    figure, y, indent = Figure(), 0.0, 7.0
    for index, text in enumerate(texts, 1):
        figure.add(Label(f"{index}.", 1j * y, size, left=True))
        lines = [""]
        for word in text.split():
            if lines[-1] and text_width(f"{lines[-1]} {word}", size) > width - indent:
                lines.append("")
            lines[-1] = f"{lines[-1]} {word}".strip()
        for words in lines:
            figure.add(fitted(words, complex(indent - 0.9, y), width - indent + 1.6, size, size, left=True))
            y -= 1.7 * size
    return figure
