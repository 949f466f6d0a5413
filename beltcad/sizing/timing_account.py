"""Writes down the calculation of a timing-belt drive, with its tension and warnings."""

from beltcad.catalog.stock import length_tolerance, width_tolerance
from beltcad.catalog.tables import table
from beltcad.common.text import GIVEN, figure, named, tr, tr_plural
from beltcad.geometry.path import BeltPath
from beltcad.sizing.method import MOST_SPEED, Account, Layout, put
from beltcad.sizing.timing import TimingMethod, TimingRating, teeth_in_mesh

_MANUAL = tr("Megadyne Isoran and Platinum manuals")
_FULL_MESH = 6


def describe(method: TimingMethod, layout: Layout, path: BeltPath, rating: TimingRating, account: Account) -> None:
    account.sources += [method.family.source, *method.stock.sources]
    if method.duty:
        _power(method, layout, rating, account)
        _tension(method, layout, path, rating, account)
    else:
        account.warnings += method.idler_faults(layout.sizes)
    _tolerances(method, layout, rating, account)
    _warnings(method, layout, account)


def _power(method: TimingMethod, layout: Layout, rating: TimingRating, account: Account) -> None:
    assert method.duty and method.stock.ratings and rating.belt
    step, sizes, given = account.step, layout.sizes, method.duty.service_factor
    method.note_assumptions(account, *(["motor"] if given else ["load", "motor", "hours"]))
    load, motor, hours = method.conditions
    small, weakest = method.smallest(sizes), rating.weakest
    ratio = min(sizes[index] for index in method.working if index != method.driver) / sizes[method.driver]
    factors = method.table_factor, rating.speed_up, method.bend_addition
    # fmt: off
    step("service_factor", tr("Service factor"),
         "F_s", "" if given else f"{load}; {motor}; {hours:g} h", method.table_factor, "",
         GIVEN if given else table("megadyne/service-factors.csv").source)
    step("speed_up_addition", tr("Addition for a speed-up drive"),
         "C_m", put("i = {}", ratio), rating.speed_up, "",
         table("megadyne/speed-up.csv").source)
    step("back_idler_addition", tr("Addition for bending the belt backwards"),
         "C_b", "", method.bend_addition, "", _MANUAL)
    step("design_power", tr("Design power"),
         "P_c = P·(F_s + C_m + C_b)", put("{} · ({} + {} + {})", method.power, *factors), rating.design_power, "kW",
         _MANUAL)
    step("base_rating", tr("Basic rating, smallest pulley"),
         "P_b", put("z = {}; n = {}", sizes[small], method.rpm(sizes, small)), rating.base, "kW",
         method.stock.ratings.source)
    step("teeth_in_mesh", tr("Teeth in mesh, limiting pulley"),
         "z_m = floor(z·β/360)", put("{} · {} / 360", sizes[weakest], layout.wraps[weakest]),
         teeth_in_mesh(sizes[weakest], layout.wraps[weakest]), "", _MANUAL)
    step("mesh_factor", tr("Teeth-in-mesh factor"),
         "C_d", "", rating.mesh_factor, "", table("megadyne/teeth-in-mesh.csv").source)
    step("length_factor", tr("Length factor"),
         "K_1", put("L = {}", layout.length), rating.length_factor, "", method.stock.sources[-1])
    step("width_factor", tr("Width factor"),
         "C_w", put("b = {}", rating.width), rating.belt.factor, "", method.stock.sources[1])
    share = method.stations[weakest].power / method.power
    step("rated_power", tr("Rated power"),
         "P_r = P_b·C_d·K_1·C_w" + ("·P/P_i" if share < 1 else ""),
         put("{} · {} · {} · {}", rating.base, rating.mesh_factor, rating.length_factor, rating.belt.factor)
         + (put(" / {}", share) if share < 1 else ""), rating.rated_power, "kW", _MANUAL)
    # fmt: on


def _tension(method: TimingMethod, layout: Layout, path: BeltPath, rating: TimingRating, account: Account) -> None:
    assert rating.belt
    step, motors = account.step, table("megadyne/motor-factors.csv")
    motor, speed, span = method.conditions[1], method.speed(layout.sizes), max(path.spans)
    factor, account.mass = motors.where("motor", motor)[0]["factor"], rating.belt.mass
    tension = account.tension = 500 * method.power * factor / speed + account.mass * speed**2
    # fmt: off
    step("motor_factor", tr("Motor factor"), "K_m", motor, factor, "", motors.source)
    step("tension", tr("Static tension of one span"),
         "T = 500·P·K_m/v + m·v²",
         put("500 · {} · {} / {} + {} · {}²", method.power, factor, speed, account.mass, speed),
         tension, "N", _MANUAL)
    step("deflection", tr("Test deflection at mid-span"),
         "f = t/64", put("{} / 64", span), span / 64, "mm", _MANUAL)
    step("deflection_force", tr("Test force, least"),
         "F = T/16", put("{} / 16", tension), tension / 16, "N", _MANUAL)
    step("deflection_force_most", tr("Test force, greatest"),
         "F = 1.5·T/16", put("1.5 · {} / 16", tension), 1.5 * tension / 16, "N", _MANUAL)
    # fmt: on
    least, most = figure(round(tension / 16, 1)), figure(round(1.5 * tension / 16, 1))
    account.instructions.append(
        tr(
            "Tension to {tension:.0f} N: {least} to {most} N at the middle of the {span:.0f} mm span deflects it "
            "{deflection:.1f} mm.",
            tension=tension,
            least=least,
            most=most,
            span=span,
            deflection=span / 64,
        )
    )


def _tolerances(method: TimingMethod, layout: Layout, rating: TimingRating, account: Account) -> None:
    series = method.family.belt_tolerances
    length, width = length_tolerance(series, layout.length), width_tolerance(series, rating.width, layout.length)
    # fmt: off
    if length is not None:
        account.step("length_tolerance", tr("Belt length tolerance, ±"),
                     "δL", put("L = {}", layout.length), length, "mm", table("megadyne/length-tolerances.csv").source)
    if width is not None:
        source = table("megadyne/width-tolerances.csv").source
        account.step("width_tolerance_plus", tr("Belt width tolerance, plus"),
                     "+δb", put("b = {}", rating.width), width[0], "mm", source)
        account.step("width_tolerance_minus", tr("Belt width tolerance, minus"),
                     "−δb", put("b = {}", rating.width), width[1], "mm", source)
    # fmt: on


def _warnings(method: TimingMethod, layout: Layout, account: Account) -> None:
    belt_teeth = round(layout.length / method.unit)
    if method.duty and (speed := method.speed(layout.sizes)) > MOST_SPEED:
        account.warn(
            tr(
                "the belt runs at {speed:.1f} m/s, over 30 m/s: the pulleys need steel and dynamic balancing; ask "
                "the maker",
                speed=speed,
            )
        )
    for index in method.working:
        name, teeth = method.stations[index].name, int(layout.sizes[index])
        if (meshing := teeth_in_mesh(teeth, layout.wraps[index])) < _FULL_MESH:
            account.warn(
                tr_plural(
                    "only {count} tooth in mesh on {name}, under {full_mesh}",
                    "only {count} teeth in mesh on {name}, under {full_mesh}",
                    meshing,
                    name=named(name),
                    full_mesh=_FULL_MESH,
                )
            )
        if belt_teeth % teeth == 0:
            account.warn(
                tr(
                    "the belt's {belt_teeth} teeth are a multiple of the {teeth} of {name}: the same teeth always meet",
                    belt_teeth=belt_teeth,
                    teeth=teeth,
                    name=named(name),
                )
            )
        if not method.stations[index].sized and teeth not in method.stock_teeth:
            account.warn(tr("{teeth} teeth is not a stock pulley", teeth=teeth))
    flanged = [station for index, station in enumerate(method.stations) if method.needs_flanges(index, layout)]
    names = ", ".join(repr(station.name) for station in flanged)
    account.warn(tr("flanges are needed on both sides of {names}", names=names))
