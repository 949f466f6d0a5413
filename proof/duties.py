"""Seeded requests, as plain dicts. Nine in ten are those of real machines; the rest range far beyond the tables.

The machines' ranges are model-labelled. Every third seed has three to six wheels.
"""

import cmath
import math
import random
from typing import NamedTuple

import beltcad as bc
from beltcad.catalog import vbelts
from beltcad.catalog.profiles import profiles
from beltcad.sizing.search.families import is_rated


class Machine(NamedTuple):
    name: str
    powers: tuple[float, float]  # kW
    rpms: tuple[float, ...]  # of the driver
    ratios: tuple[float, float]
    belts: tuple[str | None, ...]  # what its designer may ask for; None leaves it to beltcad
    movers: tuple[str, ...] = ("induction dol", "induction star-delta", "inverter")
    hours: tuple[int, ...] = (8, 16, 24)


MOTOR_POWERS = (0.25, 0.37, 0.55, 0.75, 1.1, 1.5, 2.2, 3, 4, 5.5, 7.5, 11, 15, 18.5, 22, 30, 37, 45, 55, 75, 90, 110)
MOTOR_POWERS += (132, 160, 200)
GEARED = (28, 45, 60, 90, 140)
CHAINS = ("chain", "gost chain")
MACHINES = (
    Machine("fan", (0.37, 90), (1450, 1470, 1750, 960, 2900), (0.8, 2.8), (None, "v", "wedge", "gost v")),
    Machine("centrifugal pump", (0.75, 75), (1450, 1750, 960), (0.5, 2.2), (None, "wedge", "gost v")),
    Machine("piston compressor", (1.5, 55), (1450, 2900), (1.3, 4), ("v", "wedge", "gost v")),
    Machine("crusher", (11, 200), (735, 980, 1480), (2, 5), ("wedge", "gost v"), ("induction star-delta",)),
    Machine(
        "lathe", (0.75, 11), (1430, 1450, 960), (0.7, 3), (None, "timing", "gost v", "HTD8M", "RPP8"), hours=(8, 16)
    ),
    Machine("circular saw", (1.5, 15), (1450, 2900), (0.6, 1.6), ("wedge", "gost v"), hours=(4, 8)),
    Machine("loom", (1.5, 22), (960, 1450), (1.5, 4), ("timing", "GOLD14", "HTD14M", "gost v")),
    Machine("belt conveyor", (0.25, 7.5), GEARED, (1, 3), CHAINS),
    Machine("screw conveyor", (0.55, 11), (90, 140, 280), (1, 3.5), (*CHAINS, "timing")),
    Machine("mixer", (0.55, 22), (280, 720, 960), (1.5, 4), (None, "chain", "gost v", "PLT14")),
    Machine("threshing drum", (11, 75), (1000, 1800, 2200), (1, 2.4), ("gost v", "wedge"), ("engine",), (8, 12)),
    Machine("generator", (2.2, 45), (1500, 2200, 3000), (0.6, 1.5), ("wedge", "timing"), ("engine",)),
    Machine("milling machine", (0.25, 3), (2000, 3000), (1, 3), ("timing", "AT10", "T10", "HTD8M"), ("servo",)),
    Machine("instrument", (0.002, 0.02), (200, 400, 600), (1, 3), ("GT2", "3GT", "5GT", "HTD3M", "T5"), ("stepper",)),
)
SHAFTS = (5, 8, 10, 12, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60, 70, 80, 90, 100, 110, 125, 140, 160)
BUSHES = {"1610": 30, "2012": 40, "2517": 45, "3020": 60, "3535": 80}  # by the largest bores that they are given here
# The driver's torque in N·m, its teeth, and the belt's pitch.
OPEN_BELTS = {"GT2": (0.12, 20, 2), "3GT": (0.6, 20, 3), "5GT": (4, 24, 5), "T2.5": (0.3, 24, 2.5), "T5": (3, 24, 5)}
OPEN_BELTS |= {"AT5": (8, 30, 5), "HTD3M": (2, 30, 3), "HTD5M": (8, 30, 5), "T10": (25, 24, 10), "AT10": (50, 25, 10)}
OPEN_BELTS |= {"T20": (200, 24, 20)}
# The small pulley, and a rating of one rib in kW. The ratings are only figures for the arithmetic.
RIBBED = {"PH": (30, 0.08), "PJ": (56, 0.25), "PK": (90, 1.0), "PL": (140, 1.8), "PM": (250, 6.0)}


def spread(rng, low, high):
    return float(f"{math.exp(rng.uniform(math.log(low), math.log(high))):.3g}")


def one_of(rng, belts):
    """The searches over many families take the longest, and are drawn less often."""
    return rng.choices(belts, [1 if belt in (None, "timing", "chain") else 4 for belt in belts])[0]


def torque(power, rpm):
    return 9550 * power / rpm


def usual_diameter(power, rpm):
    """Of a wheel that carries this, very roughly. It sets the scale of a layout."""
    return 50 * torque(power, rpm) ** (1 / 3)


def fitted(rng, power, rpm):
    """A driven wheel on a shaft that suits its torque."""
    bore = next((size for size in SHAFTS if 4 * size**3 >= 1000 * torque(power, rpm)), None)
    bush = next((name for name, most in BUSHES.items() if bore and 20 <= bore <= most), None)
    options = rng.choice([{}, {"bore": bore}, {"bore": bore}, {"bore": bore, "bush": bush}])
    bearings = rng.choice([{}, {}, {"bearings": (60, 260)}, {"bearings": (-80, 120)}])
    return {"options": {name: value for name, value in options.items() if value}, **bearings}


def real_duty(rng, machine):
    listed = [power for power in MOTOR_POWERS if machine.powers[0] <= power <= machine.powers[1]]
    power, rpm = rng.choice(listed or [spread(rng, *machine.powers)]), rng.choice(machine.rpms)
    duty = {"power": power, "rpm": rpm, "driven_rpm": round(rpm / spread(rng, *machine.ratios), 1)}
    duty |= {"machine": machine.name, "prime_mover": rng.choice(machine.movers), "hours": rng.choice(machine.hours)}
    peak = (1.3, 1.9, 2.2, 2.8, 4.5)[round(10 * duty["driven_rpm"]) % 5]
    duty |= rng.choice([{}] * 5 + [{"starting_torque": round(peak * torque(power, rpm), 4)}])
    return duty | rng.choice([{}, {}, {}, {"lubrication": "bath"}])


def motor(rng, duty):
    on_the_mains = duty.get("prime_mover", "").startswith("in") and duty["rpm"] > 700 and duty["power"] <= 110
    return rng.choice([{}, {"frame": "IEC"}, {"frame": "IEC"}, {"frame": "AIR"}]) if on_the_mains else {}


def scale_of(duty):
    """A center distance that suits the duty: the sum of two likely diameters, and more."""
    ratio = duty["rpm"] / duty["driven_rpm"]
    return usual_diameter(duty["power"], max(duty["rpm"], duty["driven_rpm"])) * (1 + max(ratio, 1 / ratio))


def two_wheels(rng, duty):
    center = round(max(100, scale_of(duty) * rng.uniform(1, 2)))
    space = rng.choice([{}, {"center": center}, {"center": center}, {"center": [center, round(1.2 * center)]}])
    space |= rng.choice([{}, {}, {}, {"max_diameter": round(max(60, 1.5 * scale_of(duty)))}])
    return space | {"pulleys": [motor(rng, duty), fitted(rng, duty["power"], duty["driven_rpm"])]}


def point(place):
    return round(place.real, 1), round(place.imag, 1)


def moving(rng, place, way, arm):
    """Along `way`, on a slide or an arm."""
    return rng.choice([{"slide": (round(way.real, 3), round(way.imag, 3))}, {"pivot": point(place + 1j * way * arm)}])


def many_wheels(rng, duty):
    """Two to four shafts round a polygon, and idlers in some of its sides. One wheel moves."""
    shafts, idlers = rng.choice([(2, 1), (2, 1), (2, 1), (2, 2), (3, 0), (3, 1), (3, 2), (3, 3), (4, 1), (4, 2)])
    side = max(160, scale_of(duty) * rng.uniform(1.4, 2.2))
    radius, turn = side / 2 / math.sin(math.pi / shafts), cmath.rect(1, math.radians(rng.choice([0, 0, 20, -35, 90])))
    corners = [turn * radius * (1 - cmath.rect(1, math.tau * index / shafts)) for index in range(shafts)]
    # The shafts after the first each take a little of the power, at about its speed.
    share = round(duty["power"] / 5, 6)
    working = [motor(rng, duty), fitted(rng, duty["power"], duty["driven_rpm"])]
    for _ in range(shafts - 2):
        rpm = round(duty["driven_rpm"] * rng.choice([1, 1, 1.25]), 1)
        working.append({"power": share, "rpm": rpm, **fitted(rng, share, rpm)})
    wheels, with_idler = [], rng.sample(range(shafts), idlers)
    for index, corner in enumerate(corners):
        wheels.append({**working[index], "at": point(corner), "role": "driven" if index else "driver"})
        along = corners[(index + 1) % shafts] - corner
        outward = -1j * along / side
        if index in with_idler:
            back = shafts > 2 or rng.random() < 0.6
            standing = (0.22 if shafts == 2 else 0.08) * side if back else 0.3 * side
            place = corner + along / 2 + outward * standing
            idler = {"at": point(place), "role": "idler", "side": "back" if back else "inside"}
            wheels.append(idler | (moving(rng, place, outward, 0.4 * side) if index == with_idler[0] else {}))
    if not idlers:
        wheels[2] |= moving(rng, corners[2], (corners[2] - turn * radius) / radius, 0.6 * side)
    if rng.random() < 0.5:  # the same layout, seen from the other side
        wheels = [
            wheel | {key: (wheel[key][0], -wheel[key][1]) for key in ("at", "slide", "pivot") if key in wheel}
            for wheel in wheels
        ]
    duty |= rng.choice([{}, {}, {}, {"reversing": True}])
    given = rng.choice([{}, {"rotation": "cw"}, {"rotation": "ccw"}])
    sprung = rng.choice([{}, {}, {}, {"tensioning": "automatic"}])
    return given | ({} if idlers and duty.get("reversing") else sprung) | {"pulleys": wheels}


def linear_axis(rng, many):
    """An open belt over its motor and a return pulley; or round a frame, as on a plotter."""
    family, (most, teeth, pitch) = rng.choice(list(OPEN_BELTS.items()))
    rpm, length, radius = rng.choice([300, 600, 1000]), pitch * rng.randint(150, 400), teeth * pitch / math.tau
    power = float(f"{most * rng.uniform(0.1, 0.5) * rpm / 9550:.3g}")
    duty = {"power": power, "rpm": rpm, "machine": "instrument", "prime_mover": "servo", "hours": 8}
    places = [(0, 0), (0, -length / 3), (length, -length / 3), (length, 0)] if many else [(0, 0), (length, 0)]
    at = length * rng.uniform(0.2, 0.7)
    ends = [(round(at, 1), round(radius, 3)), (round(at + 10 * pitch, 1), round(radius, 3))]
    return {"duty": duty, "belt": family, "ends": ends, "pulleys": [{"teeth": teeth, "at": at} for at in places]}


def ribbed_drive(rng):
    section, (diameter, rating) = rng.choice(list(RIBBED.items()))
    duty = {"power": round(rating * rng.uniform(2, 7), 2), "rpm": 1450, "driven_rpm": rng.choice([400, 725, 1000])}
    duty |= {"machine": "washing machine", "prime_mover": "inverter", "hours": 8}
    return {"duty": duty, "belt": section, "rating": rating, "pulleys": [{"diameter": diameter}, {}]}


def wide(rng, many):
    """Any power at any speed, and often one family, whether it suits or not."""
    rpm = spread(rng, 20, 8000)
    duty = {"power": spread(rng, 0.005, 400), "rpm": rpm, "driven_rpm": round(rpm / spread(rng, 0.25, 7), 2)}
    duty |= {"load": rng.randint(1, 5), "motor": rng.choice("ABC"), "hours": rng.choice([4, 8, 12, 16, 24])}
    timing = [family.name for family in profiles() if is_rated(family)]
    family = rng.choice([*timing, *filter(is_rated, vbelts.all_sections())])
    request = {"duty": duty, "belt": one_of(rng, [None, "timing", "chain", "v", "gost chain", family])}
    if many:
        return request | many_wheels(rng, duty)
    center = spread(rng, 80, 3000)
    request |= rng.choice([{}, {"center": center}, {"center": [center, center * 1.1]}])
    return request | rng.choice([{}, {}, {"max_diameter": spread(rng, 60, 1200)}])


def is_wide(seed):
    return seed % 10 == 9


def plain_request(seed):
    rng, many = random.Random(seed), seed % 3 == 0
    if is_wide(seed):
        return wide(rng, many)
    draw = rng.random()
    if draw < 0.05:
        return linear_axis(rng, many)
    if draw < 0.08 and not many:
        return ribbed_drive(rng)
    machine = rng.choice(MACHINES)
    duty, belt = real_duty(rng, machine), one_of(rng, machine.belts)
    edition = {"edition": 1980} if belt == "gost v" and rng.random() < 0.2 else {}
    if belt in ("gost v", "wedge") and seed % 4 == 1 and not edition:
        belt = "rma v"
    return {"duty": duty, "belt": belt, **edition, **(many_wheels if many else two_wheels)(rng, duty)}


def at_the_driven_shaft(rng, duty):
    """The same duty with its load as a power, a torque or a conveyor's pull at the driven shaft."""
    power, rpm, drum = 0.8 * duty["power"], duty["driven_rpm"], rng.choice([160, 250])
    speed = math.pi * drum * rpm / 60_000
    rest = {name: value for name, value in duty.items() if name not in ("power", "driven_rpm")}
    conveyor = {"pull": 1000 * power / speed, "speed": speed, "drum": drum}
    loads = [{"driven_power": power, "driven_rpm": rpm}, {"driven_torque": torque(power, rpm), "driven_rpm": rpm}]
    return rest | rng.choice(loads + [conveyor] * (speed < 5))


def ramp(rng, duty):
    """An inertia whose ramp takes up to one and a half times the running torque."""
    time, rpm = rng.choice([0.2, 1, 3]), duty["driven_rpm"]
    inertia = torque(duty["power"], rpm) * rng.uniform(0.2, 1.5) * time / (rpm * math.pi / 30)
    return {"load_inertia": float(f"{inertia:.3g}"), "ramp_time": time}


def request_of(seed):
    """Of the real machines on endless belts, some buy their wheels, have a ramp, or give their load at its shaft."""
    request, rng = plain_request(seed), random.Random(f"extras {seed}")
    if is_wide(seed) or request.keys() & {"ends", "rating"}:
        return request
    duty, one_driven = request["duty"], not any("power" in pulley for pulley in request["pulleys"])
    with_ramp = ramp(rng, duty) if one_driven and rng.random() < 0.08 else {}
    duty = at_the_driven_shaft(rng, duty) if one_driven and rng.random() < 0.1 else duty
    return request | {"duty": duty | with_ramp} | ({"buy": True} if rng.random() < 0.15 else {})


def keywords(request):
    """Return a request as the keywords of `bc.size`."""
    pulleys = [bc.Pulley(**one) for one in request.get("pulleys", [])]
    return request | {"duty": bc.Duty(**request["duty"]), "pulleys": pulleys}


def sized(request):
    return bc.size(**keywords(request))
