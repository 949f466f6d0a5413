"""Rate a rubber timing belt by a basic figure, times factors for the mesh, the length and the width."""

from beltcad.calculation.check import reaches
from beltcad.calculation.formula import Quantity, Result, formula
from beltcad.catalog.tables import Source, curve, table
from beltcad.common.amounts import Length
from beltcad.common.text import Text, tr, tr_plural
from beltcad.sizing.kind import Strands
from beltcad.sizing.kinds.timing_belts import MEGADYNE
from beltcad.sizing.kinematics import teeth_in_mesh
from beltcad.sizing.layout import Layout, SizedWheel
from beltcad.sizing.method import Rating, Unrated
from beltcad.sizing.methods.shared.timing_belts import TimingMethod
from beltcad.sizing.methods.shared.timing_checks import MAX_SPEED

BASE_RATING = Quantity("base_rating", tr("Basic rating on the smallest pulley"), "P_b", "kW")
LENGTH_FACTOR = Quantity("length_factor", tr("Length factor"), "K_1")
_MESH_FACTOR = Quantity("mesh_factor", tr("Teeth-in-mesh factor"), "C_d")
_WIDTH_FACTOR = Quantity("width_factor", tr("Width factor"), "C_w")
_MESH = "megadyne/teeth-in-mesh.csv"  # Optibelt's and Gates' factors are the same


@formula(tr("Rated power"), "P_r = P_b·C_d·K_1·C_w{·P/P_i}", unit="kW", source=MEGADYNE)
def rated_power(P_b: float, C_d: float, K_1: float, C_w: float, P: float = 1, P_i: float = 1) -> float:
    """Return the rated power of the drive, in kW. The limiting pulley may take only P_i of the power P.

    >>> rated_power(10, C_d=0.8, K_1=1.25, C_w=3), rated_power(10, C_d=0.8, K_1=1.25, C_w=3, P=4, P_i=2)
    (30.0, 60.0)
    """
    return P_b * K_1 * C_d * P / P_i * C_w


def unrated(name: str, layout: Layout) -> Unrated:
    """Return the error for a layout that lies outside a family's tables."""
    smallest = layout.wheels.smallest
    return Unrated(
        tr_plural(
            "the {name} tables do not rate {count} tooth at {rpm:.5g} rpm on a {length:g} belt",
            "the {name} tables do not rate {count} teeth at {rpm:.5g} rpm on a {length:g} belt",
            smallest.teeth,
            name=name,
            rpm=smallest.rpm,
            length=Length(layout.length),
        )
    )


def _limiting_mesh(layout: Layout, source: Text) -> tuple[SizedWheel, Result, Result]:
    """Return the pulley whose mesh carries least for its power, its teeth in mesh and their factor."""
    factors = curve(_MESH, "teeth", "factor")
    meshing = {wheel: teeth_in_mesh(wheel.teeth, layout.wraps[wheel.index]) for wheel in layout.wheels.working}

    def weakness(wheel: SizedWheel) -> tuple[float, ...]:
        return (factors.step(meshing[wheel]) or 0) / wheel.spec.power, wheel.teeth, meshing[wheel]

    wheel = min(meshing, key=weakness)
    factor = _MESH_FACTOR.read(factors.step(meshing[wheel]) or 0.0, table(_MESH).source)
    return wheel, meshing[wheel].citing(source), factor


def narrowest(
    method: TimingMethod, layout: Layout, demand: list[Result], bases: list[Result], length_factor: Result
) -> Rating:
    """Return the rating of the narrowest belt that carries the load, or of the widest if none does.

    The last of `demand` is the design power, and the last of `bases` the basic rating.
    """
    design, (limiting, meshing, mesh_factor) = demand[-1], _limiting_mesh(layout, method.source)
    share = method.problem.share_of(limiting)
    of_unit_width = rated_power(bases[-1], mesh_factor, length_factor, 1, **share)
    belt = next((belt for belt in method.widths if reaches(of_unit_width * belt.factor, design)), method.widths[-1])
    rated = rated_power(bases[-1], mesh_factor, length_factor, belt.factor, **share).citing(method.source)
    widths: Source | Text = method.widths_of(method.kind.family)[1] or method.source
    width_factor = _WIDTH_FACTOR.read(belt.factor, widths, b=belt.width)
    return Rating(
        Strands(belt.width),
        design,
        rated,
        lines=(*demand, *bases, meshing, mesh_factor, length_factor, width_factor, rated),
        checks=method.idler_checks(layout.wheels, "fail"),
        discouraged=layout.wheels.speed > MAX_SPEED,
    )
