"""The metal that an axial section cuts. The wheel's axis is level and its hub points left: a point is -z + i·radius."""

import math
from dataclasses import replace

import shapely
from shapely.geometry.base import BaseGeometry

from beltcad.drawing.elements.figure import SHORT_OVERRUN, Figure, region
from beltcad.geometry.contour import Contour
from beltcad.parts.body import Body
from beltcad.parts.body.section import section
from beltcad.parts.fixings.bore import ACROSS_CORNERS, Bore
from beltcad.parts.wheels.pieces import Flange
from beltcad.parts.wheels.wheel import Part
from beltcad.parts.workshop.hardware import Bought, Radial, Turned

_COARSE = 0.02  # mm of paper by which a hatched area may stray from its outline


def laid(shape: Contour, side: int) -> Contour:
    """Return a half-section laid in the upper half of the view (+1) or the lower (-1)."""
    return shape.moved(1j) if side > 0 else shape.moved(-1j).mirrored()


def _box(side: int, radii: tuple[float, float], low: float, high: float) -> shapely.Polygon:
    return shapely.box(-high, side * radii[0], -low, side * radii[1])


def _across(figure: Figure, radius: float, low: float, high: float, layer: str = "OUTLINE") -> None:
    figure.line(complex(-low, radius), complex(-high, radius), layer=layer)


def _upright(figure: Figure, z: float, low: float, high: float, layer: str = "OUTLINE") -> None:
    figure.line(complex(-z, low), complex(-z, high), layer=layer)


def _middle(metal: BaseGeometry) -> complex:
    point = max(shapely.get_parts(metal), key=shapely.area).representative_point()
    return complex(point.x, point.y)


def draw_section(figure: Figure, part: Part) -> list[complex]:
    """Draw a part's axial section, and return a point on each of its pieces, in the lower half."""
    points = []
    for piece in part.pieces:
        for side in (1, -1):
            metal = draw_flange(figure, piece, side) if isinstance(piece, Flange) else _half(figure, piece, side)
        points.append(_middle(metal))
    _edges_behind(figure, part)
    return points


def draw_flange(figure: Figure, flange: Flange, side: int) -> BaseGeometry:
    """Draw one half of a flange's section, and return its hatched area."""
    outline, hole = laid(flange.half_section, side), flange.whole.hole
    figure.draw(outline)
    metal: BaseGeometry = region(outline, _COARSE / figure.scale)
    if flange.is_collar and hole and hole.screws and side > 0:
        metal = metal.difference(_screw_hole(figure, hole, flange.whole.shape, flange.seat_radius))
    figure.hatch(metal, -1)
    return metal


def _half(figure: Figure, part: Part, side: int) -> BaseGeometry:
    """Draw one half of a section, and return its hatched area.

    The upper half is cut through the keyway, the flat and the first set screw; the lower through a bolt hole.
    """
    hole, body = part.hole, part.shape
    if hole and (hole.has_flats or (hole.key and side > 0)):
        wall = Bore(2 * (hole.top if side > 0 else hole.bottom))
        contour = section(part.rim.edge, wall, replace(body, chamfer=0))
    else:
        contour = part.half_section
    figure.draw(laid(contour if hole else _off_the_axis(contour), side))
    metal: BaseGeometry = region(laid(contour, side), _COARSE / figure.scale)
    unhatched: list[BaseGeometry] = [*_teeth_and_spokes(figure, part, side)]
    if hole and hole.screws and side > 0:
        unhatched.append(_screw_hole(figure, hole, body, hole.top))
    if body.bolts and side < 0:
        unhatched.append(_bolt_hole(figure, part))
    for shape in unhatched:
        metal = metal.difference(shape)
    figure.hatch(metal)
    sizes, beyond = part.dimensions, SHORT_OVERRUN / figure.scale
    if sizes["pitch_diameter"] != sizes["outside_diameter"]:
        _across(figure, side * sizes["pitch_diameter"] / 2, part.rim.low - beyond, part.rim.high + beyond, "PITCH")
    return metal


def _off_the_axis(solid: Contour) -> Contour:
    """Return the half-section of a wheel with no bore, open from the axis round to the axis."""
    at = next(index for index, segment in enumerate(solid) if abs(segment.start.real) + abs(segment.end.real) < 1e-9)
    return Contour((*solid.segments[at + 1 :], *solid.segments[:at]))


def _teeth_and_spokes(figure: Figure, part: Part, side: int) -> list[shapely.Polygon]:
    """Draw the teeth and spokes, and return their areas. They are cut along their length, and so are not hatched."""
    body, teeth, shapes = part.shape, part.rim.teeth, []
    for z in teeth.rows if teeth else ():
        assert teeth
        root, half = abs(teeth.gap.half.start), teeth.width / 2 + 1e-6
        _across(figure, side * root, z - teeth.half_width(root), z + teeth.half_width(root))
        shapes.append(_box(side, (root, 2 * teeth.gap.outside_radius), z - half, z + half))
    if body.spoke_width:
        low, high = body.web_faces(part.rim)
        for radius in body.window_radii:
            _across(figure, side * radius, low, high)
        shapes.append(_box(side, body.window_radii, low - 1e-6, high + 1e-6))
    return shapes


def _screw_hole(figure: Figure, hole: Bore, body: Body, inner: float) -> BaseGeometry:
    """Draw the first set screw's hole and pocket, and return their area."""
    drill, z, beyond = hole.screw_hole / 2, body.screw_z, SHORT_OVERRUN / figure.scale
    _upright(figure, z, inner - beyond, body.hub_radius + beyond, "CENTER")
    opening: BaseGeometry = _box(1, (0, body.hub_radius + 1e-6), z - drill, z + drill)
    runs = [(inner, body.hub_radius)]
    if pocket := hole.pocket:
        floor, runs = z - ACROSS_CORNERS * pocket.width / 2, [(inner, pocket.inner), (pocket.outer, body.hub_radius)]
        for radius in (pocket.inner, pocket.outer):
            _across(figure, radius, floor, body.high)
        _upright(figure, floor, pocket.inner, pocket.outer)
        opening = opening.union(_box(1, (pocket.inner, pocket.outer), floor, body.high + 1e-6))
    for way in (1, -1):
        for run in runs:
            _upright(figure, z + way * drill, *run)
        if not pocket:
            _upright(figure, z + way * hole.screw["thread"] / 2, inner, body.hub_radius, "THIN")
    return opening


def _bolt_hole(figure: Figure, part: Part) -> shapely.Polygon:
    """Draw a bolt hole turned into the cutting plane, and return its area."""
    body, bolts, beyond = part.shape, part.shape.bolts, SHORT_OVERRUN / figure.scale
    assert bolts
    low, high = (body.low, body.high) if body.bolts_in_hub else (part.rim.low, part.rim.high)
    for radius in (bolts.inner, bolts.outer):
        _across(figure, -radius, low, high)
    _across(figure, -bolts.circle / 2, low - beyond, high + beyond, "CENTER")
    return _box(-1, (bolts.inner, bolts.outer), low - 1e-6, high + 1e-6)


def _edges_behind(figure: Figure, part: Part) -> None:
    """Draw the circles beyond the cutting plane, which show as upright lines."""
    body, rim = part.shape, part.rim
    if part.hole:
        _edges_in_the_hole(figure, part.hole, body)
    for z in (z for z, face in zip((rim.low, rim.high), body.web_faces(rim), strict=True) if abs(z - face) > 1e-9):
        inner = body.hub_radius if body.low - 1e-9 <= z <= body.high + 1e-9 else 0
        inner = max(0, inner - body.hub_chamfer * (z in (body.low, body.high)))
        for side in (1, -1):
            _upright(figure, z, side * inner, side * (body.rim_radius + body.hub_chamfer))


def _edges_in_the_hole(figure: Figure, hole: Bore, body: Body) -> None:
    if hole.bush or hole.bearing:
        steps = [body.high - body.seat_length(hole.bush)] if hole.bush else [z for seat in body.seats for z in seat]
        wide = (body.high,) if hole.bush else (body.low, *steps)
        for z in dict.fromkeys([body.low, body.high, *steps]):
            radius = hole.radius if z in wide else hole.small_radius
            _upright(figure, z, -radius, radius)
        return
    top = hole.radius + body.chamfer if hole.is_round else hole.top
    edge = math.sqrt(hole.radius**2 - (hole.key.width / 2) ** 2) if hole.key else hole.radius
    for z, inwards in ((body.low, 1), (body.high, -1)):
        _upright(figure, z, -hole.bottom - body.chamfer, top)
        if body.chamfer:
            _upright(figure, z + inwards * body.chamfer, -hole.radius, edge)
    if hole.key or hole.hexagon:  # the keyway's side, or the hexagon's far corner
        _across(figure, edge if hole.key else 0, body.low + body.chamfer, body.high - body.chamfer)


def draw_bought(figure: Figure, bought: Bought) -> complex:
    """Draw those of the bought items that the section cuts, and return a point on one."""
    points = [
        _draw_radial(figure, body) if isinstance(body, Radial) else _draw_turned(figure, body, bought.name)
        for body in bought.bodies
        if isinstance(body, Turned) or body.way == 1j
    ]
    return points[-1]


def _draw_radial(figure: Figure, body: Radial) -> complex:
    heights = [body.z + point.imag for point in body.outline.points()]
    low, high = complex(-max(heights), body.inner), complex(-min(heights), body.outer)
    figure.line(low, complex(high.real, low.imag), high, complex(low.real, high.imag), low)
    return complex(0.85 * low.real + 0.15 * high.real if body.holes else -body.z, (body.inner + body.outer) / 2)


def _draw_turned(figure: Figure, body: Turned, name: str) -> complex:
    """Draw a bush or a bearing, and return a point on it.

    A bush is hatched. A bearing is shown simply, as its outline with a cross.
    """
    for side in (1, -1):
        metal: BaseGeometry = region(laid(body.section, side), 0.01)
        left, bottom, right, top = metal.bounds
        if name == "bearing":
            metal = metal.envelope
            middle, arms = complex(left + right, bottom + top) / 2, (0.35 * (right - left), 0.3j * (top - bottom))
            for arm in arms:
                figure.line(middle - arm, middle + arm)
        else:
            roof = max(point.imag for point in body.hole.points()) if body.hole and side > 0 else bottom
            metal = metal.intersection(shapely.box(left, roof, right, top))
            figure.hatch(metal, -1)
        figure.line(*(complex(x, y) for x, y in shapely.get_coordinates(metal)))
    return complex(0.75 * left + 0.25 * right, 0.7 * bottom + 0.3 * top)
