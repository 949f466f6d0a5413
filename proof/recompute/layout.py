"""A drive's record, with its speeds, spans and wraps worked out afresh from the wheels' sizes and places."""

import itertools
import math
from types import SimpleNamespace

from .tables import close, find, rows, where

CHAIN_TABLES = ("gost-13568/chains.csv", "iso-606/chains.csv")


def turned(vector):
    """Return a vector's angle in radians."""
    return math.atan2(vector[1], vector[0])


def apart(first, second):
    """Return the vector from one wheel's center to another's."""
    return second.x - first.x, second.y - first.y


def tangent(first, second, sense):
    """Return the heading and the length of the span from one circle to the next."""
    step = sense * (second.hand * second.pitch_diameter - first.hand * first.pitch_diameter) / 2
    distance = math.hypot(*apart(first, second))
    return turned(apart(first, second)) - math.asin(step / distance), math.sqrt(distance**2 - step**2)


class Case:
    """A request and its drive's record, with the path laid afresh.

    Span i leaves wheel i. An open belt's last span comes from its first clamp.
    """

    def __init__(self, request, record):
        self.request, self.record, self.duty, self.belt = request, record, request["duty"], record["belt"]
        self.family, self.ends, self.power = self.belt["family"], request.get("ends"), self.duty["power"]
        asked = [*request.get("pulleys", []), {}, {}]
        self.wheels = [
            SimpleNamespace(**{"teeth": 0} | pulley, index=index, asked=asked[index])
            for index, pulley in enumerate(record["pulleys"])
        ]
        for wheel in self.wheels:
            wheel.hand = -1 if wheel.asked.get("side") == "back" else 1
            wheel.options = wheel.asked.get("options", {})
        self.working = [wheel for wheel in self.wheels if wheel.role != "idler"]
        self.idlers = [wheel for wheel in self.wheels if wheel.role == "idler"]
        (self.driver,) = (wheel for wheel in self.wheels if wheel.role == "driver")
        self.smallest = min(self.working, key=lambda wheel: wheel.pitch_diameter)
        self.mover = next((wheel for wheel in self.wheels if wheel.asked.keys() & {"slide", "pivot"}), None)
        self.bent_back = any(wheel.hand < 0 for wheel in self.wheels)
        self.chain = self._chain() if record["kind"] == "chain" else None
        self._lay()
        self.speed = self.turning(self.driver) * self.duty["rpm"] / 60_000
        self.pull = 1000 * self.power / self.speed
        self.starting = self.duty.get("starting_torque", 0) * self.duty["rpm"] * math.pi / 30_000 / self.power

    def _chain(self):
        name = self.family if "ПР" in self.family else self.family.split("-")[0]
        return next(row for table in CHAIN_TABLES for row in where(table, name=name))

    def turning(self, wheel):
        """Return the millimetres of belt that one turn moves."""
        if self.chain:
            return wheel.teeth * self.chain["pitch"]
        ribbed = self.record["kind"] == "ribbed"
        offset = find("ribbed/grooves.csv", section=self.family)["offset"] if ribbed else 0
        return math.pi * (wheel.pitch_diameter + 2 * offset)

    def _path(self, sense):
        pairs = list(itertools.pairwise([*self.wheels, self.wheels[0]]))
        if self.ends:
            first, last = (SimpleNamespace(x=x, y=y, hand=0, pitch_diameter=0) for x, y in self.ends)
            pairs[-1:] = [(self.wheels[-1], last), (first, self.wheels[0])]
        headings, spans = zip(*(tangent(*pair, sense) for pair in pairs), strict=True)
        wraps = [sense * one.hand * (headings[one.index] - headings[one.index - 1]) % math.tau for one in self.wheels]
        radii = [self.turning(one) / math.tau if self.chain else one.pitch_diameter / 2 for one in self.wheels]
        arcs = [wrap * radius for wrap, radius in zip(wraps, radii, strict=True)]
        return SimpleNamespace(sense=sense, headings=headings, spans=spans, wraps=wraps, length=sum(spans) + sum(arcs))

    def _lay(self):
        senses = (1, -1) if len(self.wheels) > 2 or self.ends else (1,)
        paths = [self._path(sense) for sense in senses]
        # The order may be read both ways round. The record's wraps tell which is meant.
        stated = [math.radians(wheel.wrap_angle) for wheel in self.wheels]
        self.path = min(paths, key=lambda path: math.dist(path.wraps, stated))
        for wheel, wrap in zip(self.wheels, self.path.wraps, strict=True):
            wheel.wrap = math.degrees(wrap)
            wheel.in_mesh = int(wheel.teeth * wheel.wrap / 360 + 5e-7)
        self.forwards = (self.path.sense * self.driver.hand > 0) == (self.record["rotation"] == "ccw")

    def checks(self, key, wheel=None):
        """Return the record's checks of one key, for one wheel if that is given."""
        return [
            check
            for check in self.record["checks"]
            if check["key"] == key and (wheel is None or check["pulley"] == wheel.name)
        ]

    def check(self, key, wheel=None):
        """Return the first such check, which must be there."""
        assert self.checks(key, wheel), f"there is no {key} check"
        return self.checks(key, wheel)[0]

    def classes(self, machines, movers):
        """Return the classes of the load and the motor, in one method's columns."""
        duty = self.duty
        if "machine" not in duty:
            return duty["load"], duty["motor"]
        machine, mover = self.named("machines", "machine"), self.named("movers", "prime_mover")
        load = (self.power <= 7.5 and machine.get(f"{machines}_small")) or machine[machines]
        slow_engine = mover["type"] == "engine" and duty["rpm"] <= 600 and movers in ("gost", "optibelt")
        return load, "C" if slow_engine else mover[movers]

    def named(self, table, key):
        """Return the row of the machine or the prime mover that the duty names; empty if it names none."""
        listed = (row for row in rows(f"duty/{table}.csv") if row["name"].split("|")[0] == self.duty.get(key))
        return next(listed, {})


def confirm_speeds(case):
    """Confirm every wheel's speed, power and pitch diameter."""
    duty, tolerance = case.duty, case.duty.get("ratio_tolerance", 3) / 100
    shares = [wheel.asked.get("power", 0) for wheel in case.working]
    for wheel in case.working:
        close(wheel.rpm, 60_000 * case.speed / case.turning(wheel), f"the speed of {wheel.name}")
        wish = duty["rpm"] if wheel is case.driver else wheel.asked.get("rpm") or duty["driven_rpm"]
        assert abs(wheel.rpm / wish - 1) <= tolerance + 1e-9, f"{wheel.name} misses its speed"
        rest = case.power - (0 if wheel is case.driver else sum(shares))
        close(wheel.power, wheel.asked.get("power", rest), f"the power of {wheel.name}")
    for wheel in (wheel for wheel in case.wheels if wheel.teeth):
        if case.chain:
            diameter = case.chain["pitch"] / math.sin(math.pi / wheel.teeth)
        else:
            diameter = wheel.teeth * case.belt.get("cut_length", case.belt["length"]) / case.belt["teeth"] / math.pi
        close(wheel.pitch_diameter, diameter, f"the diameter of {wheel.name}")


def confirm_places(case):
    """Confirm that the wheels lie on their tracks, apart, and within the request's limits."""
    assert case.record["rotation"] == case.request.get("rotation", case.record["rotation"])
    for wheel in (wheel for wheel in case.wheels if "at" in wheel.asked):
        given, at = complex(*wheel.asked["at"]), complex(wheel.x, wheel.y)
        if "slide" in wheel.asked:
            off = ((at - given) / complex(*wheel.asked["slide"])).imag
        else:
            pivot = complex(*wheel.asked["pivot"]) if "pivot" in wheel.asked else given
            off = abs(at - pivot) - abs(given - pivot)
        close(off, 0, f"the distance of {wheel.name} from its track")
    for first in case.wheels:
        for second in case.wheels[: first.index]:
            rims = (first.dimensions["outside_diameter"] + second.dimensions["outside_diameter"]) / 2
            assert math.hypot(*apart(first, second)) > rims, f"{first.name} touches {second.name}"
    largest = max(wheel.dimensions["outside_diameter"] for wheel in case.wheels)
    assert largest <= case.request.get("max_diameter", math.inf) + 1e-6
    center = math.hypot(*apart(*case.wheels[:2]))
    close(case.record["center_distance"], center, "the center distance")
    if isinstance(limits := case.request.get("center"), list):
        assert limits[0] - 1e-6 <= center <= limits[1] + 1e-6


def min_wraps(case):
    """Return two wraps in degrees: under the first a drive fails, and under the second it warns."""
    if case.chain:
        return 90, 90 if case.request.get("tensioning") == "automatic" else 120
    least = {"timing": 60}.get(case.record["kind"], 70 if case.request.get("edition") == 1980 else 90)
    return least, least


def confirm_path(case):
    """Confirm the spans, the wraps and the belt's length."""
    path = case.path
    for found, span in zip(case.record["spans"], path.spans, strict=True):
        close(found, span, "a span")
    for wheel in case.wheels:
        close(wheel.wrap_angle, wheel.wrap, f"the wrap on {wheel.name}")
    if not case.ends:
        close(sum(wheel.hand * wheel.wrap for wheel in case.wheels), 360, "the belt's whole turn")
    needed, advised = min_wraps(case)
    for wheel in case.working:
        assert wheel.wrap >= needed - 1e-6, f"{wheel.name} is wrapped by only {wheel.wrap}°"
        assert case.check("wrap", wheel)["status"] == ("pass" if wheel.wrap >= advised - 1e-6 else "warn")
    spare = case.belt["length"] - path.length
    if case.chain:
        close(case.belt["links"] * case.chain["pitch"], case.belt["length"], "the chain's length")
        assert 0.0015 - 1e-6 <= spare / sum(path.spans) <= 0.003 + 1e-6, "the chain has the wrong slack"
    else:
        close(spare, 0, "the belt's length over its path", 1e-3)
