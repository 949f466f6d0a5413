"""Bought wheels: each is a row of a catalogue that takes the belt and the shaft."""

import math

from .tables import TABLES, close, figure_or_text, where

WHEEL_TABLES = [f"stock/{path.name}" for path in sorted(TABLES.glob("stock/*-*.csv")) if path.stem != "bush-bores"]
WIDER = 1.7  # times the belt, at most


def row_of(stock):
    """Return the catalogue's row for the `stock` of a pulley's record."""
    wanted = {"maker": stock["maker"], "code": figure_or_text(stock["code"])}
    return next(row for name in WHEEL_TABLES for row in where(name, **wanted))


def as_sold(stock):
    """Return the bush and the material of a catalogue wheel. A material that is not printed is cast iron."""
    row = row_of(stock)
    return {"bush": row.get("bush"), "material": row.get("material") or "cast iron"}


def with_bought_wheels(request, record):
    """Return the request with the bush and the material of each wheel that is bought."""
    asked = zip([*request.get("pulleys", []), {}, {}], record["pulleys"], strict=False)
    pulleys = [
        given | {"options": given.get("options", {}) | as_sold(found["stock"])} if found["bought"] else given
        for given, found in asked
    ]
    return request | {"pulleys": pulleys}


def confirm_wheel(case, wheel):
    """Confirm that a bought wheel has the size, the belt and the bore that the drive needs."""
    row, belt = row_of(wheel.stock), case.belt
    assert "misprint" not in row.get("flag", ""), f"{wheel.name} is misprinted"
    if wheel.teeth:
        assert row["teeth"] == wheel.teeth, f"{wheel.name} is sold with other teeth"
    else:
        close(row["diameter"], wheel.pitch_diameter, f"the catalogue's diameter of {wheel.name}")
    if case.record["kind"] == "timing":
        assert belt["width"] - 1e-6 <= row["belt_width"] <= WIDER * belt["width"], f"{wheel.name} is for another width"
    else:
        assert row["count"] == belt["rows" if case.chain else "count"], f"{wheel.name} has other grooves or strands"
    if not (bore := wheel.options.get("bore")):
        return
    if row.get("bush"):
        assert where("stock/bush-bores.csv", bush=row["bush"], bore=bore), f"the bush is not sold with a bore of {bore}"
    else:
        assert (row.get("pilot_bore") or 0) <= bore <= (row.get("max_bore") or math.inf), "the bore cannot be made"
        close(wheel.dimensions["bore"], bore, f"the bore of {wheel.name}")


def confirm(case):
    """Confirm every bought wheel, and that with `buy` every working wheel is one."""
    for wheel in case.wheels:
        if wheel.bought:
            confirm_wheel(case, wheel)
    assert not case.request.get("buy") or all(wheel.bought for wheel in case.working), "a wheel is not bought"
