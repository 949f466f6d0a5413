"""Writes down the calculation of a chain drive, with its warnings."""

import math

from beltcad.catalog.tables import grid
from beltcad.common.text import tr
from beltcad.geometry.path import BeltPath
from beltcad.sizing.chain import SAG_ALLOWANCE, ChainMethod, ChainRating, advised_teeth, factor
from beltcad.sizing.method import GEOMETRY, Account, Layout, put

METHOD = tr("Textbook chain-drive method")


def describe(method: ChainMethod, layout: Layout, path: BeltPath, rating: ChainRating, account: Account) -> None:
    links = round(layout.length / method.unit)
    account.sources.append(method.chain.source)
    # fmt: off
    account.step("links", tr("Links, an even number"),
                 "L_t = L/t", put("{} / {}", layout.length, method.unit), links, "", GEOMETRY)
    if len(layout.sizes) == 2:
        taut = method.center_for(layout.diameters, layout.length, 0)
        account.step("taut_center", tr("Center distance of the taut chain"),
                     "a₀", "", taut, "mm", GEOMETRY)
        account.step("sag_allowance", tr("Taken off for sag"),
                     "Δa = a₀ − a", put("{} − {}", taut, layout.center), taut - layout.center, "mm", METHOD)
    # fmt: on
    spare = layout.length - method.path_length(path) + SAG_ALLOWANCE * sum(path.spans)
    account.instructions.append(
        tr("The slack span has {spare:.1f} mm of chain to spare; do not pull it taut.", spare=spare)
    )
    if method.duty:
        _power(method, layout, rating, account)


def _power(method: ChainMethod, layout: Layout, rating: ChainRating, account: Account) -> None:
    chain, step, sizes = method.chain, account.step, layout.sizes
    assert method.duty and chain.area and chain.mass and chain.load
    method.note_assumptions(account, *([] if method.duty.service_factor else ["load", "hours"]))
    small, rows = method.smallest(sizes), factor("rows", chain.rows)
    rpm, speed, product = method.rpm(sizes, small), method.speed(sizes), math.prod(rating.factors)
    account.sources += [rows.source, *(row.source for row in method.factor_rows(layout))]
    account.tension, account.mass = rating.sag_tension, chain.mass
    # fmt: off
    step("service_factor", tr("Operating factor: load, centers, slope, adjustment, lubrication, shifts"),
         "K_e = K_d·K_a·K_n·K_r·K_l·K_s", put(" · ".join(["{}"] * 6), *rating.factors), product, "",
         factor("load", 1).source)
    step("design_power", tr("Design power"),
         "P_c = P·K_e", put("{} · {}", method.power, product), rating.design_power, "kW", METHOD)
    step("joint_pressure", tr("Joint pressure"),
         "p = F_t·K_e/(A·m)", put("{} · {} / ({} · {})", rating.pull, product, chain.area, rows["value"]),
         rating.pressure, "MPa", METHOD)
    step("allowed_pressure", tr("Allowed pressure"),
         "[p]", put("t = {}; n = {}", chain.pitch, rpm), rating.allowed_pressure, "MPa",
         grid("chain-drives/pressure.csv").source)
    step("tension", tr("Tension from sag"),
         "F_f = 9.81·k_f·q·a", put("9.81 · {} · {} · {}", rating.sag_factor, chain.mass,
                                   rating.sag_tension / (9.81 * rating.sag_factor * chain.mass)),
         rating.sag_tension, "N", METHOD)
    step("breaking_safety", tr("Safety against breaking"),
         "s = Q/(F_t·K_d + q·v² + F_f)",
         put("{} / ({} · {} + {} · {}² + {})", 1000 * chain.load, rating.pull, rating.factors[0], chain.mass, speed,
             rating.sag_tension), rating.strength, "", METHOD)
    step("needed_breaking_safety", tr("Required safety against breaking"),
         "[s]", put("t = {}; n = {}", chain.pitch, rpm), rating.needed_strength, "",
         grid("chain-drives/safety.csv").source)
    step("impacts", tr("Impacts of a link, at most 20"),
         "U = 2·N·z·n/(60·L_t)",
         put("2 · {} · {} · {} / (60 · {})", len(sizes), sizes[small], rpm, layout.length / chain.pitch),
         rating.impacts, "1/s", METHOD)
    step("rated_power", tr("Rated power: the lower of wear and strength"),
         "P_r = P_c·min([p]/p; (Q/[s] − q·v² − F_f)/(F_t·K_d))", "", rating.rated_power, "kW", METHOD)
    # fmt: on
    if sizes[small] < (advised := advised_teeth(max(sizes[i] for i in method.working) / sizes[small])):
        account.warn(
            tr(
                "the method advises {advised} teeth on the small sprocket; {teeth:g} run less smoothly",
                advised=advised,
                teeth=sizes[small],
            )
        )
    if rpm > method.advised_rpm:
        account.warn(
            tr(
                "{rpm:.0f} rpm is over the {advised_rpm:g} rpm recommended for this pitch",
                rpm=rpm,
                advised_rpm=method.advised_rpm,
            )
        )
    if rating.impacts > 508 / chain.pitch:
        account.warn(
            tr(
                "{impacts:.1f} impacts a second is over 508/t, a limit that some textbooks set (unverified)",
                impacts=rating.impacts,
            )
        )
