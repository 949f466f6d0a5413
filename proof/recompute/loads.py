"""The duty at the driver, worked back from a load at the driven shaft and from a ramp."""

import math

from .tables import close, find, where

AT_THE_DRIVEN_SHAFT = ("driven_power", "driven_torque", "pull")


def wished_speed(duty):
    """Return the rpm that the driven shaft is to have."""
    return duty.get("driven_rpm") or 60_000 * duty["speed"] / (math.pi * duty["drum"])


def driven_power(duty, rpm):
    """Return the kW that the machine takes. A torque or a pull takes no less than at the speed that was wished."""
    torque = duty.get("driven_torque") or duty.get("pull", 0) * duty.get("drum", 0) / 2000
    return duty.get("driven_power") or torque * max(rpm, wished_speed(duty)) * math.pi / 30_000


def efficiency(kind):
    """Return the efficiency of a belt or chain, with the bearings of its driven shaft."""
    return math.prod(find("duty/efficiency.csv", element=element)["efficiency"] for element in (kind, "bearings"))


def least_motor(series, poles, power):
    """Return the row of the smallest motor that gives a power."""
    return next(row for row in where(f"motors/{series.lower()}.csv", poles=poles) if row["power"] >= power)


def at_driver(request, record):
    """Return the request with the power, the peak and the motor that its drive must have been rated for.

    For a ramp, each pulley of the record needs the `inertia` of its model.
    """
    duty, more = dict(request["duty"]), {}
    driven = next((pulley for pulley in record["pulleys"] if pulley["role"] == "driven"), None)
    if duty.keys() & AT_THE_DRIVEN_SHAFT:
        duty["driven_rpm"], share = wished_speed(duty), efficiency(record["kind"])
        duty["power"] = driven_power(duty, driven["rpm"]) / share
        close(record["figures"]["power_needed"], duty["power"], "the power at the driver")
        if motor := record.get("motor"):
            row = least_motor(motor["series"], motor["poles"], driven_power(duty, 0) / share)
            assert (motor["power"], motor["shaft"]) == (row["power"], row["shaft"]), "the motor is not the smallest"
            more["chosen_motor"] = row
    if "ramp_time" in duty:
        turning = [(pulley["inertia"], pulley["rpm"]) for pulley in record["pulleys"] if pulley["role"] != "driver"]
        twice_the_energy = sum(
            inertia * (rpm * math.pi / 30) ** 2 for inertia, rpm in [*turning, (duty["load_inertia"], driven["rpm"])]
        )
        peak = (1000 * duty["power"] + twice_the_energy / duty["ramp_time"]) / (duty["rpm"] * math.pi / 30)
        close(record["figures"]["belt_peak_torque"] / peak, 1, "the error of the peak")
        duty["starting_torque"] = max(peak, duty.get("starting_torque", 0))
    return request | more | {"duty": duty}
