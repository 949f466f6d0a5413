"""Writes down the calculation of a V-belt drive, with its tension and warnings."""

import math

from beltcad.catalog import vbelts
from beltcad.catalog.tables import table
from beltcad.common.text import GIVEN, Text, named, tr, tr_context
from beltcad.geometry.path import BeltPath
from beltcad.sizing.method import Account, Layout, put
from beltcad.sizing.v_ratings import count_factor, rating_source
from beltcad.sizing.vbelt import SERVICE, VMethod, VRating

_NEW_BELT = 1.3  # the standard gives 1.2 to 1.4


def _clause(formula: int) -> Text:
    return tr("GOST 1284.3-96, formula {formula}", formula=formula)


def describe(method: VMethod, layout: Layout, path: BeltPath, rating: VRating, account: Account) -> None:
    account.sources.append(method.section.source)
    if len(layout.sizes) == 2:
        _approximations(layout, account)
    if method.duty:
        _power(method, layout, rating, account)
        _tension(method, layout, path, rating, account)
    _warnings(method, layout, account)


def _approximations(layout: Layout, account: Account) -> None:
    small, large = sorted(layout.diameters)
    free, q = layout.length - math.pi * (small + large) / 2, ((large - small) / 2) ** 2
    center = (free + math.sqrt(free**2 - 8 * q)) / 4
    # fmt: off
    account.step("approximate_center", tr("Center distance, the standard's approximation"),
                 "a ≈ 0.25·[(L − w) + √((L − w)² − 8q)]", put("0.25 · [{} + √({}² − 8 · {})]", free, free, q),
                 center, "mm", _clause(10))
    if min(layout.wraps) > 110:
        account.step("approximate_wrap", tr("Wrap, the standard's approximation"),
                     "α ≈ 180 − 57·(d₂ − d₁)/a", put("180 − 57 · ({} − {}) / {}", large, small, center),
                     180 - 57 * (large - small) / center, "°", _clause(5))
    # fmt: on


def _power(method: VMethod, layout: Layout, rating: VRating, account: Account) -> None:
    assert method.duty
    step, request, given = account.step, method.request, method.duty.service_factor
    method.note_assumptions(account, *([] if given else ["load", "motor", "hours"]))
    load, motor, hours = method.conditions
    factors = method.table_factor, rating.idler_addition, rating.idler_factor, method.reversing_factor
    # fmt: off
    step("service_factor", tr_context("GOST 1284.3", "Service factor"),
         "C_p", "" if given else f"{load}; {motor}; {hours:g} h", method.table_factor, "",
         GIVEN if given else table(SERVICE).source)
    step("design_power", tr("Design power, with the terms for a small idler, a back or tight-side idler, and reversing"),
         "P_c = P·(C_p + ΔC)·k_i·k_r", put("{} · ({} + {}) · {} · {}", method.power, *factors),
         rating.design_power, "kW", _clause(1))
    for place, pulley in enumerate(rating.pulleys if len(method.working) > 2 else rating.pulleys[:1]):
        name, suffix = method.stations[pulley.index].name, f"_{pulley.index}" if place else ""
        diameter, rpm = layout.sizes[pulley.rated_as], method.rpm(layout.sizes, pulley.rated_as)
        step(f"base_rating{suffix}", tr("Rating of one belt on {name}", name=named(name)),
             "P₀", put("d = {}; n = {}; i = {}", diameter, rpm, pulley.ratio), pulley.base, "kW",
             GIVEN if request.rating else rating_source(method.name, diameter, rpm))
        step(f"wrap_factor{suffix}", tr("Wrap factor on {name}", name=named(name)),
             "C_α", put("α = {}°", layout.wraps[pulley.index]), pulley.wrap_factor, "",
             table(f"gost-1284/wrap-factors-{request.edition}.csv").source)
    if not request.rating:
        account.sources.append(table("gost-1284/ratio-factors.csv").source)
    step("length_factor", tr("Length factor"),
         "C_L", put("L = {}", layout.length), rating.length_factor, "", table(method.length_table).source)
    step("count_factor", tr("Belt-count factor"),
         "C_k", f"K = {rating.count}", rating.count_factor, "",
         GIVEN if request.count_factor and rating.count > 1 else count_factor(request.edition, rating.count)[1])
    weakest = rating.pulleys[0]
    share = method.stations[weakest.index].power / method.power
    terms = weakest.base, weakest.wrap_factor, rating.length_factor, rating.count_factor
    step("belts_needed", tr("Belts needed"),
         "K = P_c,i/(P₀·C_α·C_L·C_k)", put("{} / ({} · {} · {} · {})", rating.design_power * share, *terms),
         rating.design_power * share / math.prod(terms), "", _clause(15))
    step("rated_power", tr("Rated power"),
         "P_r = K·P₀·C_α·C_L·C_k" + ("·P/P_i" if share < 1 else ""),
         put("{} · {} · {} · {} · {}", rating.count, *terms) + (put(" / {}", share) if share < 1 else ""),
         rating.rated_power, "kW", _clause(15))
    # fmt: on


def _tension(method: VMethod, layout: Layout, path: BeltPath, rating: VRating, account: Account) -> None:
    step, section, speed = account.step, method.section, method.speed(layout.sizes)
    one_shift = (
        (method.service_factor(SERVICE, 1) + rating.idler_addition) * rating.idler_factor * method.reversing_factor
    )
    # The pulley nearest to slipping sets the tension.
    power, wrap = max(
        ((method.stations[one.index].power, one.wrap_factor) for one in rating.pulleys),
        key=lambda pair: pair[0] * (2.5 - pair[1]) / pair[1],
    )
    account.mass, fixed = section.mass, method.request.tensioning == "fixed"
    automatic = 500 * (2.5 - wrap) * power * one_shift / (wrap * speed * rating.count)
    tension = account.tension = automatic + section.mass * speed**2 * fixed
    stiffness = section.stiffness_high if method.classes == "high" else section.stiffness_low
    span = layout.center if len(layout.sizes) == 2 else max(path.spans)
    # fmt: off
    step("automatic_tension", tr("Pre-tension with automatic tensioning"),
         "F₀′ = 500·(2.5 − C_α)·P·C_p1/(C_α·v·K)",
         put("500 · (2.5 − {}) · {} · {} / ({} · {} · {})", wrap, power, one_shift, wrap, speed, rating.count),
         automatic, "N", _clause(16))
    step("tension", tr("Pre-tension of one span of one belt"),
         "F₀ = F₀′ + m·v²" if fixed else "F₀ = F₀′",
         put("{} + {} · {}²", automatic, section.mass, speed) if fixed else "",
         tension, "N", _clause(16))
    deflection = step("deflection", tr("Test deflection at mid-span"),
                      "f = 1.55·a/100", put("1.55 · {} / 100", span), 1.55 * span / 100, "mm", _clause(17))
    new = step("deflection_force_new", tr("Test force, new belt"),
               "Q = (C·F₀ + C₀)/16", put("({} · {} + {}) / 16", _NEW_BELT, tension, stiffness),
               (_NEW_BELT * tension + stiffness) / 16, "N", _clause(18))
    run_in = step("deflection_force", tr("Test force, run-in belt"),
                  "Q = (F₀ + C₀)/16", put("({} + {}) / 16", tension, stiffness), (tension + stiffness) / 16, "N",
                  _clause(19))
    # fmt: on
    account.instructions.append(
        tr(
            "Tension each belt to {tension:.0f} N: {new:.1f} N (new) or {run_in:.1f} N (run in) at the middle of "
            "the {span:.0f} mm span deflects it {deflection:.1f} mm.",
            tension=tension,
            new=new,
            run_in=run_in,
            span=max(path.spans),
            deflection=deflection,
        )
    )


def _warnings(method: VMethod, layout: Layout, account: Account) -> None:
    low, high = method.usual_centers(layout.diameters[:2])
    if len(layout.sizes) == 2 and not low <= layout.center <= high:
        account.warn(
            tr("the center distance is outside the recommended {low:.0f} to {high:.0f} mm", low=low, high=high)
        )
    for station in method.small_idlers(layout.sizes):
        account.warn(
            tr(
                "idler {name} is smaller than the standard asks (d₁ inside, 1.35·d₁ outside); 0.1 is added to C_p",
                name=named(station.name),
            )
        )
    least = method.section.least_diameter
    for index in method.working:
        size = layout.sizes[index]
        if least and size < least:
            account.warn(
                tr(
                    "{size:g} mm is under the usual least diameter of {least:g} mm for section {belt}",
                    size=size,
                    least=least,
                    belt=method.name,
                )
            )
        if not method.stations[index].sized and size not in vbelts.diameters():
            account.sources.append(table("gost-20889/second-diameters.csv").source)
    if method.request.edition == 1980 and method.duty:
        account.warn(tr("the 1980 edition gives no tension formula; that of 1996 is used"))
    if method.name not in vbelts.grooves(vbelts.GOST):
        account.warn(tr("no groove is known for this section, so no pulleys are drawn"))
