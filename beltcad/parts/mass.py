"""Volume and moment of inertia from a part's outlines, with no kernel."""

import math
from collections.abc import Callable

from beltcad.geometry.contour import Contour
from beltcad.geometry.segments import Segment, cross
from beltcad.geometry.solve import integral
from beltcad.parts.body import Body
from beltcad.parts.bore import Bore
from beltcad.parts.rim import Teeth


def _along(contour: Contour, term: Callable[[Segment, float], float]) -> float:
    def over(segment: Segment) -> float:
        return sum(integral(lambda t: term(segment, t), low / 4, low / 4 + 0.25) for low in range(4))

    return sum(map(over, contour))


def _polar(contour: Contour, inner: Callable[[float], float]) -> float:
    """∮ F(r) dθ, which by Green's theorem is the integral of F′(r)/r over the area inside."""

    def term(segment: Segment, t: float) -> float:
        point = segment.point(t)
        return inner(abs(point)) * cross(point, segment.velocity(t)) / abs(point) ** 2

    return _along(contour, term)


def moment(core: Contour, teeth: Teeth | None, bore: Bore | None, body: Body, power: int) -> float:
    """The integral of r^power over the part: its volume for 0, its inertia per unit density for 2."""
    n = power + 2

    def flat(contour: Contour) -> float:
        return _polar(contour, lambda r: r**n / n)

    total = math.tau * _along(core, lambda segment, t: segment.point(t).real ** n / n * segment.velocity(t).imag)
    if teeth:
        total += len(teeth.rows) * teeth.gap.teeth * _polar(teeth.gap.period, lambda r: _ring(teeth, r, power))
    if body.openings:
        total -= body.openings * body.web * flat(body.windows[0])
    if bore and (bore.key or bore.flat):
        turned = (bore.flat - bore.radius) / 2 if bore.flat else bore.radius
        total -= (flat(bore.contour) - math.tau * turned**n / n) * (body.high - body.low)
        if bore.key:  # the chamfers have already taken this much of the keyway
            total += bore.key["width"] * body.chamfer**2 * bore.radius**power
    if bore:
        total -= sum(_screw_hole(bore, body, index == 0, power) for index in range(bore.screws))
    return total


def _ring(teeth: Teeth, radius: float, power: int) -> float:
    narrowing = min(radius, teeth.side.start.real) if teeth.side else radius
    full = teeth.width * (narrowing ** (power + 2) - teeth.core_radius ** (power + 2)) / (power + 2)
    if radius <= narrowing:
        return full
    return full + integral(lambda r: 2 * teeth.half_width(r) * r ** (power + 1), narrowing, radius)


def _screw_hole(bore: Bore, body: Body, on_y: bool, power: int) -> float:
    """The hole on +Y starts at the keyway or the flat."""
    hole = bore.screw_hole / 2
    slot = math.asin(min(1.0, bore.key["width"] / 2 / hole)) if bore.key and on_y else 0.0

    def strip(angle: float) -> float:
        x = hole * math.sin(angle)
        start = bore.key_top if angle < slot else math.sqrt(bore.radius**2 - x**2)
        start = min(start, bore.flat - bore.radius) if bore.flat and on_y else start
        run = integral(lambda y: math.hypot(x, y) ** power, start, math.sqrt(body.hub_radius**2 - x**2))
        return run * 2 * (hole * math.cos(angle)) ** 2

    return 2 * (integral(strip, 0, slot) + integral(strip, slot, math.pi / 2))
