"""The effect of the load on the spans, from the balance of each wheel and the length of the belt."""

import math

import numpy as np


def directions(case):
    """Return the ways in which the belt runs: True is the order of the list."""
    return (case.forwards, not case.forwards) if case.duty.get("reversing") else (case.forwards,)


def changes(case, forwards):
    """Return the change of each span's tension from that at rest, in N.

    There is one equation for each wheel but the driver, and one for the belt.
    """
    count = len(case.wheels)
    terms, sums = np.zeros((count, count)), np.zeros(count)
    for wheel in case.wheels:
        if wheel is not case.driver:
            terms[wheel.index, wheel.index], terms[wheel.index, wheel.index - 1] = 1, -1
            sums[wheel.index] = (1 if forwards else -1) * 1000 * wheel.power / case.speed
    whole = terms[case.driver.index]
    if case.request.get("tensioning") == "automatic" and case.mover:  # its spring keeps the sum of its two spans
        whole[[case.mover.index - 1, case.mover.index]] = 1
    else:  # what one span stretches, the others give back
        whole += case.path.spans
        for wheel in case.wheels:
            whole[[wheel.index - 1, wheel.index]] += math.radians(wheel.wrap) * wheel.pitch_diameter / 4
    return np.linalg.solve(terms, sums).tolist()


def open_changes(case):
    """Return the changes of tension in an open belt.

    Either side of the driver may be the tight one, and may be all of the belt or none of it.
    """
    after = [case.driver.index <= span < len(case.wheels) for span in range(len(case.wheels) + 1)]
    return [[case.pull * ((side == tight) - share) for side in after] for tight in (False, True) for share in (0, 1)]


def every_change(case):
    """Return the changes of the spans' tensions, for each way of running."""
    return open_changes(case) if case.ends else [changes(case, forwards) for forwards in directions(case)]


def loaded_idler(case):
    """Return whether an idler carries more than the slack span's tension."""
    return any(spans[idler.index] > min(spans) + 1e-6 for spans in every_change(case) for idler in case.idlers)


def kept_tight(case, on_two_pulleys):
    """Return the tension at which a toothed belt's slack span keeps what it would have between two pulleys."""
    deepest = -min(min(spans) for spans in every_change(case))
    return on_two_pulleys + max(0, deepest - case.pull / 2)


def to_grip(case, ratios):
    """Return the least tension of the set at which no pulley passes its ratio of tensions.

    Its centrifugal part is left out.
    """
    needs = []
    for spans in every_change(case):
        for wheel in case.working:
            slack, tight = sorted((spans[wheel.index - 1], spans[wheel.index]))
            needs.append((tight - ratios[wheel.index] * slack) / (ratios[wheel.index] - 1))
    return max(needs)
