"""The drive seen along its shafts: its belt, wheels, travel and loads, with their dimensions."""

import cmath
import math
from dataclasses import replace

from beltcad.common.text import Text, tr
from beltcad.drawing.elements import dimensions
from beltcad.drawing.elements.figure import Figure, on_leader
from beltcad.drawing.elements.marks import Stroke, arrow, line
from beltcad.drawing.views.end_views import draw_wheel
from beltcad.geometry.contour import Contour
from beltcad.geometry.path import BeltPath
from beltcad.geometry.segments import Arc, Line, cross, heading, unit
from beltcad.parts.belts.chain import RollerChain
from beltcad.sizing.drive import Drive, DrivePulley
from beltcad.sizing.envelope import swept_radius

CLAMPS = (Text("A", ru="А"), Text("B", ru="Б"))
_ALL_PAIRS_DRAWN = 4  # wheels; of more, only neighbours get a center distance
# Millimetres of paper.
_LOAD_ARROW = 16  # beyond the pitch circle
_CLAMP_BAR, _PIVOT = 4, 1.5  # from the middle of each
_ROTATION_ARROW, _ROTATION_BEYOND, _WRAP_BEYOND = 14, 4, 8  # its length; beyond the wheel
_SPAN_BEYOND, _LONE_CENTER_BEYOND, _CENTER_BEYOND = 17, 22, 28  # the belt or the wheels


def draw_running_gear(figure: Figure, drive: Drive) -> None:
    """Draw the belt, the travel and the clamps."""
    _draw_belt(figure, drive)
    _draw_travel(figure, drive)
    _draw_clamps(figure, drive.path)


def _draw_belt(figure: Figure, drive: Drive) -> None:
    belt = drive.belt
    if isinstance(belt, RollerChain):
        figure.draw(Contour.polyline(belt.polygon.joints, closed=True), "PITCH")
        for joint in belt.polygon.joints:
            figure.circle(joint, belt.chain.roller / 2, "BELT")
        return
    for outline in belt.outlines:
        figure.draw(outline, "BELT")
    figure.draw(drive.path.contour, "PITCH")


def _draw_clamps(figure: Figure, path: BeltPath) -> None:
    """Draw a bar across each end of an open belt, with its letter."""
    spans = (path.lines[-1], path.lines[-2].reversed()) if path.ends else ()
    for letter, span in zip(CLAMPS, spans, strict=False):
        across = 1j * unit(span.velocity(0))
        bar = _CLAMP_BAR * across
        figure.line(span.start - bar / figure.scale, span.start + bar / figure.scale, layer="THIN")
        figure.later(on_leader(figure.say(letter), span.start * figure.scale + bar, across, "TEXT"))


def _draw_travel(figure: Figure, drive: Drive) -> None:
    if drive.adjustment is None:
        return
    moving, pulley = drive.adjustment, drive.pulleys[drive.adjustment.pulley]
    ends = complex(*moving.fit_position), complex(*moving.tension_position)
    for end in ends:
        figure.circle(end, pulley.pitch_diameter / 2, "PHANTOM")
    if moving.pivot is None:
        figure.line(*ends, layer="PHANTOM")
        return
    pivot = complex(*moving.pivot)
    figure.line(ends[0], pivot, ends[1], layer="PHANTOM")
    figure.circle(pivot, _PIVOT / figure.scale, "THIN")


def _draw_rotation(figure: Figure, drive: Drive, index: int, reach: float) -> None:
    """Draw the arrow of rotation on the driver's free side."""
    center, arc = drive.path.wheels[index].center * figure.scale, drive.path.arcs[index]
    way = 1 if drive.rotation == "ccw" else -1
    sweep = way * min(0.8, _ROTATION_ARROW / reach)
    start = center - reach * unit(arc.point(0.5) - arc.center) * cmath.rect(1, -sweep / 2)
    mark = Arc.swept(center, start, sweep)
    figure.add(Stroke(Contour((mark,)), "THIN"), arrow(mark.end, unit(mark.velocity(0.9))))


def _draw_load(figure: Figure, pulley: DrivePulley, index: int) -> None:
    """Draw an arrow from the shaft, the way that the belt pulls it at rest."""
    if not (force := complex(*pulley.shaft_load) if pulley.shaft_load else 0j):
        return
    center, way = complex(pulley.x, pulley.y) * figure.scale, unit(force)
    tip = center + (pulley.pitch_diameter / 2 * figure.scale + _LOAD_ARROW) * way
    head = replace(arrow(tip, way, 5), layer="LOADS")
    figure.add(line(center, tip - 4 * way, layer="LOADS"), head)
    text = figure.say(tr("F{index} = {force:.0f} N", index=index + 1, force=abs(force)))
    figure.later(
        on_leader(text, tip - 3 * way, 1j * way * heading(-35) if way.real > 0 else way * heading(-55), "TEXT")
    )


def _clear_angle(center: complex, centers: list[complex], load: complex) -> float:
    """Return a direction for a diameter that lies along no center line, line of centers or load."""
    taken = [1, 1j, *(unit(way) for way in (load, *(other - center for other in centers)) if way)]
    return max(range(15, 180, 15), key=lambda angle: round(min(abs(cross(heading(angle), way)) for way in taken), 6))


def _spans_to_dimension(path: BeltPath) -> list[tuple[int, Line]]:
    """Return the spans that get a dimension, with their numbers.

    An open belt's long spans between like pulleys would only repeat their center distances.
    """
    spans, apart = list(enumerate(path.lines)), path.center_distances
    if path.ends:
        return [(at, span) for at, span in spans if not math.isclose(span.length, apart.get((at, at + 1), 0))]
    return spans if len(spans) > 2 else spans[1:]


def _draw_station(figure: Figure, drive: Drive, index: int) -> None:
    """Draw one wheel, with its wrap, diameter and load."""
    pulley, arc, centers = drive.pulleys[index], drive.path.arcs[index], [one.center for one in drive.path.wheels]
    center, radius = centers[index], swept_radius(drive, pulley)
    if pulley.part:
        draw_wheel(figure, pulley.part, center, heading(drive.belt.rotation(index)))
    figure.circle(center, pulley.pitch_diameter / 2, "PITCH")
    figure.cross(center, radius)
    ends = (arc.start, arc.end) if arc.bulge > 0 else (arc.end, arc.start)
    dimensions.angular(figure, center, *ends, radius * figure.scale + _WRAP_BEYOND, f"wrap {index}")
    if pulley.role == "driver":
        _draw_rotation(figure, drive, index, radius * figure.scale + _ROTATION_BEYOND)
    slope = _clear_angle(center, centers, complex(*pulley.shaft_load or (0, 0)))
    dimensions.diameter(figure, center, pulley.pitch_diameter / 2, slope, f"diameter {index}")
    _draw_load(figure, pulley, index)


def _dimension_spans(figure: Figure, drive: Drive) -> None:
    beyond = drive.belt.reach[1] * figure.scale + _SPAN_BEYOND
    for index, span in _spans_to_dimension(drive.path):
        way = unit(span.velocity(0))
        through = span.start * figure.scale - 1j * drive.path.sense * way * beyond
        dimensions.linear(figure, span.start, span.end, through, way, f"span {index}")


def _dimension_centers(figure: Figure, drive: Drive) -> None:
    """Dimension the center distances, outside the belt where there is room. An open belt has only those."""
    path, count = drive.path, len(drive.pulleys)
    for first, second in path.center_distances:
        between = Line(path.wheels[first].center, path.wheels[second].center)
        way, aside = unit(between.velocity(0)), 0j
        neighbours = second - first == 1 or (second - first == count - 1 and not path.ends)
        if neighbours and path.wheels[first].side == path.wheels[second].side == "inside":
            outward = -1j * way * path.sense * (1 if second - first == 1 else -1)
            radius = max(swept_radius(drive, drive.pulleys[index]) for index in (first, second))
            aside = outward * (radius * figure.scale + (_LONE_CENTER_BEYOND if count == 2 else _CENTER_BEYOND))
        if aside or (not path.ends and (neighbours or count <= _ALL_PAIRS_DRAWN)):
            through = between.start * figure.scale + aside
            dimensions.linear(figure, between.start, between.end, through, way, f"center {first} {second}")


def _number_wheels(figure: Figure, path: BeltPath) -> None:
    for index, (wheel, arc) in enumerate(zip(path.wheels, path.arcs, strict=True), 1):
        outward = unit(arc.point(0.3) - wheel.center)
        near_the_rim = wheel.center + 0.4 * wheel.diameter * outward
        figure.later(on_leader(str(index), near_the_rim * figure.scale, outward, "TEXT"))


def layout_view(drive: Drive, scale: float, lang: str) -> Figure:
    """Return the dimensioned view of a drive along its shafts."""
    figure = Figure(scale, lang)
    draw_running_gear(figure, drive)
    for index in range(len(drive.pulleys)):
        _draw_station(figure, drive, index)
    _dimension_spans(figure, drive)
    _dimension_centers(figure, drive)
    _number_wheels(figure, drive.path)
    return figure.finish()
