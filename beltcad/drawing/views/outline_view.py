"""The section of a bought wheel, with only those sizes that its catalogue prints or that are to be machined."""

from collections.abc import Iterator, Mapping

from beltcad.drawing.elements import dimensions
from beltcad.drawing.elements.dimensions import FIRST_LINE, NEXT_LINE
from beltcad.drawing.elements.figure import LONG_OVERRUN, Figure
from beltcad.drawing.views.cut_metal import draw_bought, draw_section
from beltcad.drawing.views.section_view import round_hole
from beltcad.parts.stock.remarks import nominal_sizes
from beltcad.parts.wheels.wheel import Part
from beltcad.parts.workshop.hardware import hardware

_REFERENCE = "*"
_LEVEL = 1e-6


def outline_view(part: Part, scale: float, lang: str, limits: Mapping[str, str]) -> Figure:
    """Return the axial section of a bought wheel, with its bush if the bore is known."""
    assert part.stock
    figure, body, rim, hole = Figure(scale, lang), part.shape, part.rim, part.hole
    nominal = nominal_sizes(part.stock)
    sizes = {name: size for name, size in part.dimensions.items() if name not in nominal}
    draw_section(figure, part)
    left, right = -max(body.high, rim.high), -min(body.low, rim.low)
    figure.line(left - LONG_OVERRUN / scale, right + LONG_OVERRUN / scale, layer="CENTER")
    through = left * scale - FIRST_LINE

    def diameter(key: str, size: float, z: float, at: float) -> None:
        dimensions.linear(figure, complex(-z, -size / 2), complex(-z, size / 2), at, 1j, key, "Ø", _REFERENCE)

    if hole and hole.bush and part.bore:
        draw_bought(figure, next(item for item in hardware(part) if item.name == "bush"))
        diameter("shaft", part.bore, body.high, through)
        through -= NEXT_LINE
    elif hole and hole.is_round and "bore" in limits:
        through = round_hole(figure, hole, part, limits, through)
    elif hole and hole.is_round and not hole.bush:
        diameter("bore", hole.diameter, body.high, through)
        through -= NEXT_LINE
    if "hub_diameter" in sizes:
        diameter("hub_diameter", sizes["hub_diameter"], body.high, through)
    keys = ("pitch_diameter", "outside_diameter", "flange_diameter")
    for level, (size, key) in enumerate(sorted((sizes[key], key) for key in keys if key in sizes)):
        z = rim.teeth.rows[0] if rim.teeth and key == "outside_diameter" else rim.low
        diameter(key, size, z, right * scale + FIRST_LINE + level * NEXT_LINE)
    levels = dict.fromkeys((1, -1), max(rim.outer_radius, body.hub_radius) * scale + FIRST_LINE)
    for side, low, high, key in _lengths(part, sizes):
        first, second = (complex(-point.imag, side * point.real) for point in (high, low))
        suffix = "" if key in ("screw_place", "seat_length") else _REFERENCE
        dimensions.linear(figure, first, second, 1j * side * levels[side], 1, key, suffix=suffix)
        levels[side] += NEXT_LINE
    return figure.finish()


def _lengths(part: Part, sizes: Mapping[str, float]) -> Iterator[tuple[int, complex, complex, str]]:
    """Yield the lengths that place the wheel on its shaft: above the view (+1) or below it, and between two points."""
    wheel = part.stock
    assert wheel
    body, rim, hole = part.shape, part.rim, part.hole
    outer, hub = rim.teeth.side.start.real if rim.teeth and rim.teeth.side else rim.outer_radius, body.hub_radius
    yield 1, complex(outer, rim.low), complex(outer, rim.high), "rim_length"
    if hole and hole.screws:
        yield 1, complex(hub, body.screw_z), complex(hub, body.high), "screw_place"
    for low, high in body.seats:
        assert hole
        yield -1, complex(hole.radius, low), complex(hole.radius, high), "seat_length"
    if "hub_length" not in sizes or (abs(body.low - rim.low) < _LEVEL > abs(body.high - rim.high)):
        return
    if wheel.hub_offset and abs(body.high - rim.high) > _LEVEL:
        ends = sorted([complex(outer, rim.low), complex(hub, body.low)], key=lambda point: point.imag)
        yield -1, ends[0], ends[1], "hub_offset"
    yield -1, complex(hub, body.low), complex(hub, body.high), "hub_length"
