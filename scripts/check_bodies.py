"""Compares the stress formulas for spokes, rims and webs with a finite-element solution.

Each wheel is a plate in plane stress, as thick as its hub, web and rim are, in quadratic triangles, clamped in its
bore. The whole load acts on a short piece of the rim, which is worse than any belt or chain, and is moved round from
one spoke or hole to the next. Exits with 1 if a formula gives less than the greatest von Mises stress.

    python scripts/check_bodies.py [--fine]
"""

import itertools
import math
import sys

import numpy as np
import shapely
from scipy.sparse.linalg import splu
from scipy.spatial import Delaunay
from skfem import Basis, BilinearForm, ElementTriP2, ElementVector, MeshTri
from skfem.helpers import ddot, sym_grad, trace

import beltcad as bc
from beltcad.parts.strength.load import Load

POISSON = 0.3
PLACES = 8  # of the load, from one spoke or hole to the next
CORNERS = np.array([[0.0, 1, 0], [0, 0, 1]]), np.ones(3) / 6


def ring(radius, step):
    return radius * np.exp(1j * np.linspace(0, math.tau, math.ceil(math.tau * radius / step), endpoint=False))


def mesh_of(part, fineness):
    """Nodes lie on every edge, and on the circles where the thickness changes."""
    body, outer, inner = part.shape, part.rim.floor_radius, part.hole.radius
    smallest = min(outer - body.rim_radius, body.spoke_width or body.hole_diameter, body.rim_radius - body.hub_radius)
    step = max(smallest / 3, outer / 70) / fineness
    edge_step = min(step, (body.window_corner or body.hole_diameter / 4) / 3 / fineness)
    windows = [
        shapely.Polygon([(point.real, point.imag) for point in window.points(0.002)]).exterior
        for window in body.windows
    ]
    voids = shapely.MultiPolygon([shapely.Polygon(window) for window in windows])
    edges = [
        shapely.get_coordinates(shapely.line_interpolate_point(line, np.arange(count) * line.length / count))
        for window in windows
        for line in (window, shapely.Polygon(window).buffer(edge_step).exterior)
        for count in [math.ceil(line.length / edge_step)]
    ]
    steps = (inner, body.hub_radius, body.rim_radius, outer)
    radii = {r for a, b in itertools.pairwise(steps) for r in np.linspace(a, b, math.ceil((b - a) / step) + 1)}
    filling = np.concatenate([ring(radius, min(step, inner / 3) if radius == inner else step) for radius in radii])
    filling = np.c_[filling.real, filling.imag]
    filling = filling[~shapely.contains_xy(voids.buffer(1.5 * edge_step), *filling.T)]
    points = np.vstack([*edges, filling])
    triangles = Delaunay(points).simplices
    middles = points[triangles].mean(axis=1)
    triangles = triangles[~shapely.contains_xy(voids, *middles.T) & (np.hypot(*middles.T) > inner)]
    return MeshTri(np.ascontiguousarray(points.T), np.ascontiguousarray(triangles.T)).remove_unused_nodes()


@BilinearForm
def stiffness(u, v, w):
    strain, virtual = sym_grad(u), sym_grad(v)
    return w.thickness * ((1 - POISSON) * ddot(strain, virtual) + POISSON * trace(strain) * trace(virtual))


class Plate:
    def __init__(self, part, fineness=1):
        self.part, body, self.mesh = part, part.shape, mesh_of(part, fineness)
        element = ElementVector(ElementTriP2())
        self.basis, self.at_corners = Basis(self.mesh, element), Basis(self.mesh, element, quadrature=CORNERS)
        self.radii = np.hypot(*self.mesh.p[:, self.mesh.t].mean(axis=1))
        zones = [self.radii < body.hub_radius, self.radii < body.rim_radius]
        thickness = np.select(zones, [body.high - body.low, body.web], part.rim.high - part.rim.low)
        matrix = stiffness.assemble(self.basis, thickness=np.repeat(thickness[:, None], self.basis.W.size, axis=1))
        self.free = np.flatnonzero(np.hypot(*self.basis.doflocs) > 1.0001 * part.hole.radius)
        self.solver = splu(matrix[self.free][:, self.free].tocsc())

    def stresses(self, angle, pull, radial):
        """Von Mises, in each element, under forces on the pitch circle. The rim takes them as a tooth's root would."""
        part, nodes = self.part, self.mesh.p[0] + 1j * self.mesh.p[1]
        way, floor = np.exp(1j * angle), part.rim.floor_radius
        reach = max(part.dimensions.get("pitch", 0) / 2, floor - part.shape.rim_radius)
        loaded = np.flatnonzero((abs(nodes) > floor - 1e-6) & (abs(nodes - floor * way) < reach))
        force, middle = way * complex(-radial, pull), nodes[loaded].mean()
        arms = nodes[loaded] - middle
        couple = (np.conj(way * part.dimensions["pitch_diameter"] / 2 - middle) * force).imag
        forces = force / len(loaded) + 1j * arms * couple / sum(abs(arms) ** 2)
        load, moved = self.basis.zeros(), self.basis.zeros()
        load[self.basis.nodal_dofs[:, loaded]] = forces.real, forces.imag
        moved[self.free] = self.solver.solve(load[self.free])
        (xx, xy), (_, yy) = sym_grad(self.at_corners.interpolate(moved))
        along, across, shear = xx + POISSON * yy, yy + POISSON * xx, (1 - POISSON) * xy
        stress = np.sqrt(along**2 - along * across + across**2 + 3 * shear**2).max(axis=1)
        # A force on a node has no finite stress, so the skin under the load is left out.
        middles = nodes[self.mesh.t].mean(axis=0)
        skin = (abs(middles - floor * way) < 1.5 * reach) & (self.radii > (floor + part.shape.rim_radius) / 2)
        return np.where(skin | (self.radii < part.shape.hub_radius), 0, stress)

    def greatest(self, pull, radial):
        angles = math.pi / 2 + np.arange(PLACES) / PLACES * math.tau / self.part.shape.openings
        return max(self.stresses(angle, pull, radial).max() for angle in angles)


# Designation, bore and body. Each is tried in its usual sizes, and as it is made for torques that those cannot carry.
WHEELS = [
    *(("8-P2-100-160", 80, body) for body in ("auto", "web")),
    *(("80-RPP8-30", 40, body) for body in ("auto", "spokes")),
    ("6-P2-160-400", 100, "auto"),
    ("12-P2-63-63", 50, "auto"),
    ("Z-250x1", 15, "spokes"),
    ("A-355x1", 20, "auto"),
    ("A-450x2", 25, "auto"),
    ("B-160x3", 45, "web"),
    ("B-200x4", 28, "auto"),
    ("B-315x4", 40, "auto"),
    ("B-500x1", 30, "auto"),
    ("B-900x10", 80, "auto"),
    ("C-630x4", 60, "auto"),
    ("C-800x3", 60, "web"),
    ("D-560x8", 110, "spokes"),
    ("E-1400x5", 140, "auto"),
    ("80-GOLD8-85", 55, "auto"),
    ("112-RPP14-55", 60, "auto"),
    ("144-RPP8-20", 25, "auto"),
    ("192-RPP8-20", 30, "auto"),
    ("192-GOLD14-170", 120, "auto"),
    ("25-PR-19.05-31.8", 25, "auto"),
    ("40-PR-25.4-60", 50, "auto"),
    ("61-PR-25.4-60", 55, "auto"),
    ("119-PR-12.7-18.2", 25, "auto"),
    ("21-3PR-31.75-265.5", 50, "auto"),
    ("45-2PR-38.1-254", 90, "auto"),
]
DIRECTIONS = ((1, 0), (1, 0.6), (1, 1.5), (1, 3), (0, 1))  # the pull and the radial force: a chain, belts, an idler


def by_formula(part, pull, radial):
    torque = pull * part.dimensions["pitch_diameter"] / 2000
    return part.rim_and_bore.between_hub_and_rim(part.shape, Load(torque, math.hypot(pull, radial)))


def variants(designation, bore, body):
    usual = bc.part(designation, bore=bore, body=body)
    per_newton = by_formula(usual, 1, math.sqrt(usual.force_over_pull**2 - 1))
    carried = usual.rim_and_bore.limit(Load(0, 0)) / per_newton * usual.dimensions["pitch_diameter"] / 2000
    stout = (bc.part(designation, bore=bore, body=body, torque=round(carried * times)) for times in (1.6, 4))
    return [part for part in {part.shape: part for part in (*stout, usual)}.values() if part.shape.openings]


def margins(part, fineness=1):
    """The formula's stress over that of the finite elements, for each direction of the load."""
    plate = Plate(part, fineness)
    return [by_formula(part, *forces) / plate.greatest(*forces) for forces in DIRECTIONS]


def main():
    found = {"spokes": [], "web": []}
    for part in (part for wheel in WHEELS for part in variants(*wheel)):
        ratios = margins(part, 2 if "--fine" in sys.argv else 1)
        found[part.shape.style] += ratios
        print(" ".join(f"{ratio:5.2f}" for ratio in ratios), part.shape.style, part, flush=True)
    for style, ratios in found.items():
        print(
            f"{style}: {len(ratios) // len(DIRECTIONS)} wheels; the formula gives {min(ratios):.2f} to "
            f"{max(ratios):.2f} times the finite-element stress, median {np.median(ratios):.2f}"
        )
    return int(min(map(min, found.values())) < 1)


if __name__ == "__main__":
    sys.exit(main())
