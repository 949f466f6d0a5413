"""A train: the speed, power and torque of each shaft, its motor, its peaks, and then each stage and countershaft."""

import math
from types import SimpleNamespace

from . import confirm as confirm_drive
from . import countershafts
from .loads import driven_power, efficiency, least_motor, wished_speed
from .tables import close

STEEL = 7850e-9  # kg/mm³
CONDITIONS = ("machine", "prime_mover", "load", "motor", "hours", "reversing", "lubrication")


def in_role(stage, role):
    """Return the record of a stage's driver or driven pulley."""
    return next(pulley for pulley in stage["pulleys"] if pulley["role"] == role)


def ratio_of(asked, stage):
    """Return a stage's ratio, from its wheels' teeth or diameters."""
    if asked.get("gearbox"):
        return asked["ratio"]
    driver, driven = (
        pulley.get("teeth") or pulley["pitch_diameter"]
        for pulley in (in_role(stage, "driver"), in_role(stage, "driven"))
    )
    return driven / driver


def efficiency_of(asked, stage):
    """Return a stage's efficiency, with the bearings of its driven shaft."""
    return asked.get("efficiency") or efficiency(stage["kind"])


def confirm_flow(request, record):
    """Confirm each shaft's speed, power and torque, and the ratios. Return the shafts' figures."""
    duty, stages = request["duty"], list(zip(request["stages"], record["stages"], strict=True))
    ratios, shares = [ratio_of(*stage) for stage in stages], [efficiency_of(*stage) for stage in stages]
    rpm, tolerance = duty.get("rpm") or record["motor"]["rpm"], duty.get("ratio_tolerance", 3) / 100 + 1e-9
    power = duty.get("power") or driven_power(duty, rpm / math.prod(ratios)) / math.prod(shares)
    flow = []
    for index, stated in enumerate(record["shafts"]):
        own = SimpleNamespace(rpm=rpm / math.prod(ratios[:index]), power=power * math.prod(shares[:index]))
        own.torque = 1000 * own.power / (math.tau * own.rpm / 60)
        for name, value in vars(own).items():
            close(stated[name] / value, 1, f"the error of the {name} of the {stated['name']}")
        flow.append(own)
    assert abs(flow[-1].rpm / wished_speed(duty) - 1) <= tolerance, "the driven shaft misses its speed"
    for (asked, _), ratio in zip(stages, ratios, strict=True):
        assert abs(asked.get("ratio", ratio) / ratio - 1) <= tolerance, "a stage misses the ratio that it was given"
    close(record["driven_rpm"], flow[-1].rpm, "the driven speed")
    close(record["ratio"], math.prod(ratios), "the total ratio")
    close(record["efficiency"], math.prod(shares), "the total efficiency")
    return flow


def confirm_motor(request, record, power):
    """Confirm that a chosen motor is the least of its series that gives the power, and return its row."""
    if not ((motor := record["motor"]) and motor["chosen"]):
        return None
    assert motor["series"] == request["pulleys"][0].get("frame", "IEC"), "the motor is of another series"
    row = least_motor(motor["series"], motor["poles"], power)
    assert (motor["power"], motor["shaft"]) == (row["power"], row["shaft"]), "the motor is not the least that will do"
    assert "rpm" in request["duty"] or motor["rpm"] == (row["rpm"] or motor["rpm"]), "the motor has another's speed"
    return row


def peaks(request, record, flow):
    """Return the peak torque in N·m at each stage's driver, or 0. That of a ramp comes from a balance of power."""
    duty = request["duty"]
    stated = [duty.get("starting_torque", 0) * shaft.torque / flow[0].torque for shaft in flow[:-1]]
    if "ramp_time" not in duty:
        return stated
    turning = [(len(flow) - 1, duty["load_inertia"], flow[-1].rpm)]  # each with the shaft whose losses it shares
    for wheel in record["wheels"]:
        turning.append((wheel["pulleys"][0][0] + (wheel["role"] != "driver"), wheel["inertia"], wheel["rpm"]))
    for index, bar in enumerate(shaft["countershaft"] for shaft in record["shafts"]):
        turning += (
            [(index, STEEL * bar["length"] * math.pi * bar["diameter"] ** 4 / 32e6, flow[index].rpm)] if bar else []
        )
    watts = [(index, inertia * (rpm * math.pi / 30) ** 2 / duty["ramp_time"]) for index, inertia, rpm in turning]
    return [
        max(peak, shaft.torque * (1 + sum(more / 1000 / flow[at].power for at, more in watts if at > index)))
        for index, (peak, shaft) in enumerate(zip(stated, flow, strict=False))
    ]


def stage_request(request, record, index, flow, peak):
    """Return what a stage would be asked for as a drive of its own. The stored file tells which bush it has."""
    asked, stored, shafts = request["stages"][index], record["drive_file"]["stage"][index], record["shafts"]
    duty = {name: value for name, value in request["duty"].items() if name in CONDITIONS}
    duty |= {
        "power": flow[index].power,
        "rpm": flow[index].rpm,
        "driven_rpm": flow[index + 1].rpm,
        "starting_torque": peak,
    }
    pulleys = []
    for given, kept, found in zip(
        asked.get("pulleys", [{}, {}]), stored["pulley"], record["stages"][index]["pulleys"], strict=True
    ):
        shaft = {"driver": index, "driven": index + 1}.get(kept["role"])
        end = {0: request["pulleys"][0], len(flow) - 1: request["pulleys"][1]}.get(shaft, {})
        options = end.get("options", {}) | ({} if found["bought"] else {"bush": kept.get("bush")})
        if bar := shaft and shafts[shaft]["countershaft"]:
            options["bore"], end = bar["diameter"], {"countershaft": bar["arrangement"]}
        pulleys.append(given | end | {"options": options})
    return asked | {"duty": duty, "pulleys": pulleys}


def confirm(request, record):
    """Raise AssertionError unless the train meets its duty and every limit, with the figures that it states.

    `request` has the keywords of `bc.size_train`, with the duty, the stages and the pulleys as dicts.
    """
    assert record["ok"] and all(check["status"] != "fail" for check in record["checks"]), "the train fails"
    flow, stages = confirm_flow(request, record), {}
    motor, of_stages = confirm_motor(request, record, flow[0].power), peaks(request, record, flow)
    for index, stage in enumerate(record["stages"]):
        if stage["kind"] != "gearbox":
            own = stage_request(request, record, index, flow, of_stages[index])
            case, rating = confirm_drive(own | {"has_motor": index == 0, "chosen_motor": motor}, stage)
            driven = next(wheel for wheel in case.wheels if wheel.role == "driven")
            stages[index] = SimpleNamespace(case=case, rating=rating, driven=driven)
            for shaft, wheel in ((record["shafts"][index], case.driver), (record["shafts"][index + 1], driven)):
                at = complex(wheel.x + stage["place"]["x"], wheel.y + stage["place"]["y"])
                close(at, complex(shaft["x"], shaft["y"]), f"the place of the {shaft['name']}")
    first = next(iter(stages.values())).case.record["rotation"]
    assert {stage.case.record["rotation"] for stage in stages.values()} == {request.get("rotation", first)}
    joined = [index for index in stages if index - 1 in stages]
    assert joined == [index for index, shaft in enumerate(record["shafts"]) if shaft["countershaft"]]
    for at in joined:
        countershafts.confirm(request, record, at, stages[at - 1], stages[at], flow[at].torque)
