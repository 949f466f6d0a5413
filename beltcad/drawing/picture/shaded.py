"""Paints a shaded picture of a drive from its outlines, so that the report needs no kernel.

Seen from the +Z side, whatever lies higher hides what lies lower. So the faces are cut at common levels, and painted
from the lowest level up.
"""

import io
import itertools
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from PIL import Image, ImageDraw

from beltcad.drawing.picture.faces import Colour, Ring, SideWall, TopFace, faces_of
from beltcad.geometry.segments import dot, unit
from beltcad.sizing.drive import Drive
from beltcad.sizing.envelope import envelope_outline, envelope_span

_WIDTH, _HEIGHT, _FINER = 1100, 520, 2  # pixels; it is painted finer, and reduced
_TURN, _TILT = math.radians(-26), math.radians(22)
_SIGHT = complex(-math.sin(_TURN) * math.cos(_TILT), math.sin(_TILT))  # towards the eye, across the shafts
_SIGHT_Z = math.cos(_TURN) * math.cos(_TILT)
_LIGHT, _LIGHT_Z = complex(-0.15, 0.65), 0.74
_THINNEST_SLAB = 4  # pixels


class _Facet(NamedTuple):
    """A piece of a wall, on the image."""

    nearness: float
    lower_start: complex
    lower_end: complex
    upper_start: complex
    upper_end: complex
    shade: tuple[int, ...]


_ALONG_X, _ALONG_Y = complex(math.cos(_TURN), math.sin(_TURN) * math.sin(_TILT)), 1j * math.cos(_TILT)
_ALONG_Z = complex(math.sin(_TURN), -math.cos(_TURN) * math.sin(_TILT))


def _projected(point: complex, z: float) -> complex:
    return point.real * _ALONG_X + point.imag * _ALONG_Y + z * _ALONG_Z


def _shade(colour: Colour, across: complex, z: float) -> tuple[int, ...]:
    """Return the colour of a face with this unit normal."""
    light = max(0.0, dot(across, _LIGHT) + z * _LIGHT_Z)
    return tuple(min(255, round(255 * (share * (0.45 + 0.6 * light) + 0.16 * light**2))) for share in colour)


class _Canvas:
    def __init__(self, drive: Drive) -> None:
        corners = [
            _projected(point, z) for point in envelope_outline(drive, 0).points(0.5) for z in envelope_span(drive)
        ]
        xs, ys = [corner.real for corner in corners], [corner.imag for corner in corners]
        width, height = max(xs) - min(xs), max(ys) - min(ys)
        self.pixel = max(width / _WIDTH, height / _HEIGHT) / _FINER  # mm
        self.corner = complex(min(xs), max(ys)) + complex(-4, 4) * self.pixel
        self.image = Image.new("RGB", (round(width / self.pixel) + 8, round(height / self.pixel) + 8), "white")
        self.pen = ImageDraw.Draw(self.image)

    def _on_image(self, ring: Ring, z: float) -> Ring:
        return [((_projected(point, z) - self.corner) / self.pixel).conjugate() for point in ring]

    def _paint_top(self, face: TopFace) -> None:
        rings = [[(point.real, point.imag) for point in self._on_image(ring, face.z)] for ring in face.rings]
        left, upper = (math.floor(min(point[axis] for point in rings[0])) for axis in (0, 1))
        right, lower = (math.ceil(max(point[axis] for point in rings[0])) + 1 for axis in (0, 1))
        mask = Image.new("1", (right - left, lower - upper))
        for index, ring in enumerate(rings):
            ImageDraw.Draw(mask).polygon([(x - left, y - upper) for x, y in ring], fill=not index)
        self.image.paste(_shade(face.colour, 0j, 1), (left, upper, right, lower), mask)
        for ring in rings:
            self.pen.line(ring, _shade(face.colour, 0j, 0.25))

    def _facets(self, wall: SideWall) -> Iterator[_Facet]:
        """Yield the wall's facets that face the eye."""
        lower, upper = self._on_image(wall.lower, wall.low), self._on_image(wall.upper, wall.high)
        for at, ((a, b), (c, d)) in enumerate(zip(*map(itertools.pairwise, (wall.lower, wall.upper)), strict=True)):
            if along := b - a + d - c:
                outward = -1j * unit(along)
                normal = unit(complex(wall.high - wall.low, dot(a - c, outward)))
                if dot(normal.real * outward, _SIGHT) + normal.imag * _SIGHT_Z > 0:
                    shade = _shade(wall.colour, normal.real * outward, normal.imag)
                    yield _Facet(dot(a + d, _SIGHT), lower[at], lower[at + 1], upper[at], upper[at + 1], shade)

    def paint(self, faces: Sequence[SideWall | TopFace]) -> None:
        step = _THINNEST_SLAB * self.pixel
        walls, tops = (
            [one for one in faces if isinstance(one, SideWall)],
            [one for one in faces if isinstance(one, TopFace)],
        )
        heights = [*(z for wall in walls for z in (wall.low, wall.high)), *(top.z for top in tops)]
        levels = sorted({round(z / step) for z in heights})
        slabs: dict[int, list[tuple[_Facet, float, float]]] = {level: [] for level in levels}
        for wall in walls:
            first, last, facets = round(wall.low / step), round(wall.high / step), list(self._facets(wall))
            crossed = [level for level in levels if first < level < last]
            shares = [0, *((step * level - wall.low) / (wall.high - wall.low) for level in crossed), 1]
            for level, (start, end) in zip([*crossed, last], itertools.pairwise(shares), strict=True):
                slabs[level] += [(facet, start, end) for facet in facets]
        tops.sort(key=lambda top: -top.z)
        for level in levels:
            for (_, a, b, c, d, shade), s, t in sorted(slabs[level], key=lambda piece: piece[0].nearness):
                corners = a + s * (c - a), b + s * (d - b), b + t * (d - b), a + t * (c - a)
                self.pen.polygon([(corner.real, corner.imag) for corner in corners], shade)
            while tops and round(tops[-1].z / step) <= level:
                self._paint_top(tops.pop())


def shaded_png(drive: Drive) -> bytes:
    """Return the drive's picture as a PNG file."""
    canvas = _Canvas(drive)
    canvas.paint(list(faces_of(drive, canvas.pixel)))
    stream = io.BytesIO()
    canvas.image.reduce(_FINER).save(stream, "png")
    return stream.getvalue()
