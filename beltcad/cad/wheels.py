"""Builds the solid of any pulley or sprocket, from its half-section and its toothed outline."""

import math

from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.BRepPrimAPI import BRepPrimAPI_MakeCylinder
from OCP.GeomAbs import GeomAbs_Circle, GeomAbs_Cylinder, GeomAbs_Plane
from OCP.gp import gp_Ax2, gp_Ax3, gp_Dir, gp_Pnt, gp_Trsf
from OCP.TopAbs import TopAbs_VERTEX
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS

from beltcad.cad import kernel
from beltcad.cad.bands import bands, straight
from beltcad.cad.kernel import BUILDER, Shape
from beltcad.geometry.contour import Contour
from beltcad.parts.body import Body
from beltcad.parts.body.rim import Teeth
from beltcad.parts.fixings.bore import Bore
from beltcad.parts.wheels.pieces import Flange
from beltcad.parts.wheels.wheel import Part
from beltcad.parts.workshop.hardware import Radial, Turned


def wheel_solid(part: Part) -> Shape:
    """Return the wheel's solid. Booleans are run only on the bare core; teeth and windows go on after them."""
    core = kernel.revolved(part.core)
    if tools := _tools(part):
        core = kernel.boolean(core, tools)
    if part.shape.openings:
        core = _with_windows(core, part)
    return _with_teeth(core, part.rim.teeth) if part.rim.teeth else core


def flange_solid(flange: Flange) -> Shape:
    """Return the solid of a separate flange."""
    ring, hole = kernel.revolved(flange.half_section), flange.whole.hole
    tools = _screw_tools(hole, flange.whole.shape) if hole and flange.is_collar else []
    return kernel.boolean(ring, tools) if tools else ring


def bought_solid(body: Radial | Turned) -> Shape:
    """Return the solid of a key, a screw, a bush or a bearing."""
    if isinstance(body, Radial):
        return _radial(body)
    solid, heights = kernel.revolved(body.section), [segment.start.imag for segment in body.section]
    if body.hole:
        solid = kernel.boolean(solid, [kernel.prism(body.hole, min(heights) - 1, max(heights) + 1)])
    return solid


def _radial(body: Radial) -> Shape:
    across, way = 1j * body.way, body.way
    frame, move = gp_Ax3(gp_Pnt(0, 0, body.z), kernel.level_way(way), kernel.level_way(across)), gp_Trsf()
    move.SetDisplacement(gp_Ax3(), frame)
    return kernel.prism(body.outline, body.inner, body.outer, body.holes).Moved(TopLoc_Location(move))


def _tools(part: Part) -> list[Shape]:
    body, hole = part.shape, part.hole
    low, high = min(body.low, part.rim.low) - 1, max(body.high, part.rim.high) + 1
    tools = [kernel.prism(bolt, low, high) for bolt in body.bolts.contours] if body.bolts else []
    if hole is None:
        return tools
    if hole.key:
        corner = complex(hole.key.width / 2, hole.top)
        slot = [corner.real + 0j, corner, -corner.conjugate(), -corner.real + 0j]
        tools.append(kernel.prism(Contour.polyline(slot, closed=True), low, high))
    if hole.has_flats:
        tools.append(kernel.prism(hole.contour, low, high))
    return tools + _screw_tools(hole, body)


def _screw_tools(hole: Bore, body: Body) -> list[Shape]:
    tools = []
    for way in hole.screw_ways:
        axis = gp_Ax2(gp_Pnt(0, 0, body.screw_z), kernel.level_way(way), gp_Dir(0, 0, 1))
        tools.append(BRepPrimAPI_MakeCylinder(axis, hole.screw_hole / 2, body.hub_radius + 0.01).Shape())
        if pocket := hole.pocket:
            outline = pocket.outline(body.high - body.screw_z + 1)
            tools.append(_radial(Radial(outline, way, body.screw_z, pocket.inner, pocket.outer)))
    return tools


def _with_windows(core: Shape, part: Part) -> Shape:
    """Return the core with each window's wires added to the web's two faces, and its wall between them."""
    middle, half = sum(part.shape.web_faces(part.rim)) / 2, part.shape.web / 2
    walls = [straight(window, middle - half, middle + half) for window in part.shape.windows]
    radius = abs(part.shape.windows[0].start)
    faces = [face.Reversed() for wall in walls for face in wall.faces]
    for face in kernel.explore(core):
        corners = [BRep_Tool.Pnt_s(TopoDS.Vertex(vertex)) for vertex in kernel.explore(face, TopAbs_VERTEX)]
        radii, z = [math.hypot(corner.X(), corner.Y()) for corner in corners], corners[0].Z() - middle
        on_web = abs(abs(z) - half) < 1e-6 and all(abs(corner.Z() - middle - z) < 1e-6 for corner in corners)
        inner = min(radii) if face.NbChildren() > 1 else 0  # with no bore and no hub, the face is a whole disc
        if on_web and inner < radius < max(radii):
            rebuilt = face.EmptyCopied()
            for wire in (*kernel.children(face), *(wall.upper.Reversed() if z > 0 else wall.lower for wall in walls)):
                BUILDER.Add(rebuilt, wire)
            face = rebuilt
        faces.append(face)
    return kernel.solid_of(faces)


def _with_teeth(core: Shape, teeth: Teeth) -> Shape:
    """Return the core with each row's cylinder swapped for its band, and its circles for the band's wires."""
    rows = bands(teeth)
    wires = [(z - teeth.width / 2, band.lower) for z, band in zip(teeth.rows, rows, strict=True)]
    wires += [(z + teeth.width / 2, band.upper) for z, band in zip(teeth.rows, rows, strict=True)]
    faces = [face for band in rows for face in band.faces]
    for face in kernel.explore(core):
        surface = BRepAdaptor_Surface(TopoDS.Face(face), False)
        if surface.GetType() == GeomAbs_Cylinder and _is_core(surface.Cylinder(), teeth):
            continue
        if surface.GetType() == GeomAbs_Plane:
            rebuilt = face.EmptyCopied()
            for wire in kernel.children(face):
                BUILDER.Add(rebuilt, _swapped(wire, teeth, wires))
            face = rebuilt
        faces.append(face)
    return kernel.solid_of(faces)


def _is_core(round_thing: Shape, teeth: Teeth) -> bool:
    center = round_thing.Location()
    return bool(abs(round_thing.Radius() - teeth.core_radius) + abs(center.X()) + abs(center.Y()) < 1e-6)


def _swapped(wire: Shape, teeth: Teeth, wires: list[tuple[float, Shape]]) -> Shape:
    edge = next(kernel.children(wire))
    curve = BRepAdaptor_Curve(TopoDS.Edge(edge))
    if curve.GetType() != GeomAbs_Circle or not _is_core(curve.Circle(), teeth):
        return wire
    circle = curve.Circle()
    toothed = min(wires, key=lambda pair: abs(pair[0] - circle.Location().Z()))[1]
    anticlockwise = (circle.Axis().Direction().Z() > 0) == (edge.Orientation().value == 0)
    return toothed if anticlockwise else toothed.Reversed()
