"""The growth of a body until it is strong enough for its load, in the sizes that the user has left open."""

import contextlib
from collections.abc import Callable, Iterable

from beltcad.common.errors import BeltcadError
from beltcad.parts.body import Body, BodyOptions, make_body
from beltcad.parts.body.hub import length_to_ask
from beltcad.parts.strength import fixing
from beltcad.parts.strength.load import Load
from beltcad.parts.strength.stress import RimAndBore

_GROWTH = (1.1, 1.2, 1.35, 1.5, 1.75, 2, 2.5, 3)  # the steps in which a size is raised

Design = tuple[BodyOptions, Body]


def strong_body(wheel: RimAndBore, options: BodyOptions, usual: Body, load: Load) -> Body:
    """Return the usual body if that is strong enough, or else a stouter one.

    Where none is, return the strongest that can be made.
    """
    if options.style == "plain":
        return usual
    design = options, usual
    for improved in (_with_long_hub, _with_wide_hub, _with_stout_web):
        design = improved(wheel, design, load)
    return design[1]


def _first_that_holds(
    wheel: RimAndBore, design: Design, trials: Iterable[BodyOptions], excess: Callable[[Body], float]
) -> Design:
    """Return the first design that holds, or else the best. `excess` is a stress over its limit, as a ratio."""
    worst = excess(design[1])
    for options in trials if worst > 1 else ():
        with contextlib.suppress(BeltcadError):  # no room for that much metal
            body = make_body(wheel.rim, wheel.bore, options)
            if (ratio := excess(body)) < worst:
                design, worst = (options, body), ratio
        if worst <= 1:
            break
    return design


def _with_long_hub(wheel: RimAndBore, design: Design, load: Load) -> Design:
    options = design[0]
    if not wheel.bore.key or not load.torque or options.hub_length or options.hub == "flush":
        return design
    needed = fixing.needed_key(wheel.bore, wheel.material, Load(load.torque, 0, load.shock, load.shaft_length))
    if needed <= design[1].length:
        return design
    longer = options._replace(hub_length=length_to_ask(wheel.rim, needed))
    return _first_that_holds(wheel, design, [longer], lambda body: round(needed / body.length, 9))


def _with_wide_hub(wheel: RimAndBore, design: Design, load: Load) -> Design:
    options, body = design
    if options.hub_diameter:
        return design
    if least := wheel.min_hub():
        wider = options._replace(min_hub_diameter=least)
        design = _first_that_holds(wheel, design, [wider], lambda body: least / 2 / body.hub_radius)
        options, body = design
    trials = (options._replace(min_hub_diameter=2 * body.hub_radius * growth) for growth in _GROWTH)
    return _first_that_holds(wheel, design, trials, lambda body: wheel.in_hub(body, load) / wheel.limit(load))


def _with_stout_web(wheel: RimAndBore, design: Design, load: Load) -> Design:
    options, body = design
    if not body.openings:
        return design

    def trials() -> Iterable[BodyOptions]:
        styles = [body.style, "web"] if options.style == "auto" else [options.style]
        for style in dict.fromkeys(styles):
            for growth in (1, *_GROWTH):
                min_hub = 2 * body.hub_radius * growth**0.5  # the web is sheared where it meets the hub
                yield options._replace(style=style, stoutness=growth, min_hub_diameter=min_hub)
        if options.style == "auto":
            yield options._replace(style="solid")

    def excess(body: Body) -> float:
        return (wheel.between_hub_and_rim(body, load) or 0) / wheel.limit(load)

    return _first_that_holds(wheel, design, trials(), excess)
