"""Span tensions, grip, and the loads on shafts and bearings."""

import cmath
import math

from .ratings import lines
from .spans import every_change
from .tables import close


def running(case, at_rest, shock=1):
    """Return the spans' tensions for each way of running. A chain's slack span keeps the tension of its own weight."""
    ways = [[shock * change for change in spans] for spans in every_change(case)]
    if case.chain:
        return [[at_rest + change - min(spans) for change in spans] for spans in ways]
    return [[max(at_rest, -min(spans)) + change for change in spans] for spans in ways]


def on_shaft(case, wheel, spans):
    """Return the force of its two spans on a wheel's shaft, as x + iy in N."""
    leaving, arriving = (cmath.rect(spans[at], case.path.headings[at]) for at in (wheel.index, wheel.index - 1))
    return leaving - arriving


def by_chain_rule(case, wheel):
    """Return the textbook's load on a sprocket's shaft, in N; 0 for a belt."""
    if not case.chain:
        return 0
    return max(1.15 if slope <= 45 else 1.05 for _, slope in lines(case.working)) * 1000 * wheel.power / case.speed


def greatest_load(case, rating, wheel, shock=1):
    """Return the greatest load on a shaft in N, at rest or running, with new belts."""
    at_rest = rating.belts * rating.tension * rating.new
    states = [[at_rest] * len(case.path.spans), *running(case, at_rest, shock)]
    return max(shock * by_chain_rule(case, wheel), *(abs(on_shaft(case, wheel, spans)) for spans in states))


def confirm_spans(case, rating):
    """Confirm the span tensions, and that the belt grips or stays tight, or that the chain holds."""
    ways = running(case, rating.belts * rating.tension)
    for found, *each_way in zip(case.record["span_tensions"], *ways, strict=True):
        close(found, max(each_way), "a span's tension")
    centrifugal = rating.belts * rating.centrifugal
    if rating.grips:
        for wheel in case.working:
            sides = (sorted(spans[at] - centrifugal for at in (wheel.index - 1, wheel.index)) for spans in ways)
            ratio, check = max(tight / slack for slack, tight in sides), case.check("grip", wheel)
            assert 1 < ratio <= rating.grips[wheel.index] * (1 + 1e-6), f"the belts slip on {wheel.name}"
            close(check["value"], ratio, "the ratio of tensions")
            close(check["limit"], rating.grips[wheel.index], "the ratio that grips")
    elif not case.chain:
        slack = rating.tension + min(map(min, every_change(case)))
        assert slack >= centrifugal - 1e-6, "a span goes slack"
        close(case.check("slack_tension")["value"], slack, "the slack span's tension")
        if case.starting:
            stays_tight = rating.tension + case.starting * min(map(min, every_change(case))) >= centrifugal - 1e-6
            assert case.check("starting_slack")["status"] == ("pass" if stays_tight else "warn")
    else:
        peak = max(map(max, running(case, rating.tension, max(rating.factor, case.starting))))
        strands = 1 if "ПР" in case.family else case.belt["rows"]
        peak += strands * case.chain["mass"] * case.speed**2
        assert peak <= 1000 * strands * case.chain["load"], "the chain breaks"
        close(case.check("breaking_load")["value"], peak, "the chain's greatest tension")


def confirm_shafts(case, rating):
    """Confirm the loads on every shaft and its bearings."""
    at_rest = rating.belts * rating.tension
    for wheel in case.wheels:
        loads = [on_shaft(case, wheel, spans) for spans in running(case, at_rest)]
        if case.chain and not case.wheels[2:]:
            loads = [load * max(1, by_chain_rule(case, wheel) / abs(load)) for load in loads]
        found, worst = complex(*wheel.dynamic_shaft_load), max(map(abs, loads))
        close(abs(found), worst, f"the running load on {wheel.name}")
        close(min(abs(found - load) for load in loads) / worst, 0, f"the direction of the load on {wheel.name}")
        still = found if case.chain else on_shaft(case, wheel, [at_rest] * len(case.path.spans))
        close(abs(complex(*wheel.shaft_load) / still - 1), 0, f"the error of the load at rest on {wheel.name}")
        greatest = greatest_load(case, rating, wheel)
        assert greatest <= wheel.asked.get("max_shaft_load", math.inf) * (1 + 1e-6)
        if bearings := wheel.asked.get("bearings"):
            for reaction, other in zip(wheel.bearing_loads, reversed(bearings), strict=True):
                close(reaction * abs(bearings[1] - bearings[0]), greatest * abs(other), "the moment about a bearing")
    close(case.record["shaft_load"], abs(complex(*case.driver.shaft_load)), "the driver's load")
