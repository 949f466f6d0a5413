"""Writes down the calculation of a chain drive, with its warnings."""

import math

from beltcad.catalog.tables import grid
from beltcad.common.text import Text
from beltcad.geometry.path import BeltPath
from beltcad.sizing.chain import SAG_ALLOWANCE, ChainMethod, ChainRating, advised_teeth, factor
from beltcad.sizing.method import GEOMETRY, Account, Layout, put

METHOD = Text("Textbook chain-drive method", "Учебная методика расчёта цепных передач")


def describe(method: ChainMethod, layout: Layout, path: BeltPath, rating: ChainRating, account: Account) -> None:
    links = round(layout.length / method.unit)
    account.sources.append(method.chain.source)
    # fmt: off
    account.step("links", ("Links, an even number", "Число звеньев, чётное"),
                 "L_t = L/t", put("{} / {}", layout.length, method.unit), links, "", GEOMETRY)
    if len(layout.sizes) == 2:
        taut = method.center_for(layout.diameters, layout.length, 0)
        account.step("taut_center", ("Center distance of the taut chain", "Межосевое расстояние при натянутой цепи"),
                     "a₀", "", taut, "mm", GEOMETRY)
        account.step("sag_allowance", ("Taken off for sag", "Уменьшение на провисание"),
                     "Δa = a₀ − a", put("{} − {}", taut, layout.center), taut - layout.center, "mm", METHOD)
    # fmt: on
    spare = layout.length - method.path_length(path) + SAG_ALLOWANCE * sum(path.spans)
    account.instructions.append(
        Text(
            f"The slack span has {spare:.1f} mm of chain to spare; do not pull it taut.",
            f"Запас длины в ведомой ветви {spare:.1f} мм; не натягивать её до конца.",
        )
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
    step("service_factor", ("Operating factor: load, centers, slope, adjustment, lubrication, shifts",
                            "Коэффициент эксплуатации: нагрузка, расстояние, наклон, регулировка, смазка, смены"),
         "K_e = K_d·K_a·K_n·K_r·K_l·K_s", put(" · ".join(["{}"] * 6), *rating.factors), product, "",
         factor("load", 1).source)
    step("design_power", ("Design power", "Расчётная мощность"),
         "P_c = P·K_e", put("{} · {}", method.power, product), rating.design_power, "kW", METHOD)
    step("joint_pressure", ("Joint pressure", "Давление в шарнире"),
         "p = F_t·K_e/(A·m)", put("{} · {} / ({} · {})", rating.pull, product, chain.area, rows["value"]),
         rating.pressure, "MPa", METHOD)
    step("allowed_pressure", ("Allowed pressure", "Допускаемое давление"),
         "[p]", put("t = {}; n = {}", chain.pitch, rpm), rating.allowed_pressure, "MPa",
         grid("chain-drives/pressure.csv").source)
    step("tension", ("Tension from sag", "Натяжение от провисания"),
         "F_f = 9.81·k_f·q·a", put("9.81 · {} · {} · {}", rating.sag_factor, chain.mass,
                                   rating.sag_tension / (9.81 * rating.sag_factor * chain.mass)),
         rating.sag_tension, "N", METHOD)
    step("breaking_safety", ("Safety against breaking", "Запас прочности"),
         "s = Q/(F_t·K_d + q·v² + F_f)",
         put("{} / ({} · {} + {} · {}² + {})", 1000 * chain.load, rating.pull, rating.factors[0], chain.mass, speed,
             rating.sag_tension), rating.strength, "", METHOD)
    step("needed_breaking_safety", ("Required safety against breaking", "Требуемый запас прочности"),
         "[s]", put("t = {}; n = {}", chain.pitch, rpm), rating.needed_strength, "",
         grid("chain-drives/safety.csv").source)
    step("impacts", ("Impacts of a link, at most 20", "Число ударов звена, не более 20"),
         "U = 2·N·z·n/(60·L_t)",
         put("2 · {} · {} · {} / (60 · {})", len(sizes), sizes[small], rpm, layout.length / chain.pitch),
         rating.impacts, "1/s", METHOD)
    step("rated_power", ("Rated power: the lower of wear and strength", "Допускаемая мощность: по износу и прочности"),
         "P_r = P_c·min([p]/p; (Q/[s] − q·v² − F_f)/(F_t·K_d))", "", rating.rated_power, "kW", METHOD)
    # fmt: on
    if sizes[small] < (advised := advised_teeth(max(sizes[i] for i in method.working) / sizes[small])):
        account.warn(
            f"the method advises {advised} teeth on the small sprocket; {sizes[small]:g} run less smoothly",
            f"методика рекомендует для малой звёздочки z = {advised}; при z = {sizes[small]:g} ход менее плавный",
        )
    if rpm > method.advised_rpm:
        account.warn(
            f"{rpm:.0f} rpm is over the {method.advised_rpm:g} rpm recommended for this pitch",
            f"{rpm:.0f} об/мин выше рекомендуемых для этого шага {method.advised_rpm:g} об/мин",
        )
    if rating.impacts > 508 / chain.pitch:
        account.warn(
            f"{rating.impacts:.1f} impacts a second is over 508/t, a limit that some textbooks set (unverified)",
            f"{rating.impacts:.1f} ударов в секунду выше предела 508/t из некоторых учебников (не проверен)",
        )
