"""Bearings of which only the sizes are known."""

import pytest

import beltcad as bc
from beltcad.catalog.tables import table


@pytest.mark.parametrize(("name", "seat"), [("MR63", 6), ("mr63zz", 6), ("MR 105-2RS", 10), (683, 7), ("693ZZ", 8)])
def test_the_seat(name, seat):
    assert bc.part("20-GT2-6" if seat < 8 else "36-GT2-6", bearing=name).dimensions["seat_diameter"] == seat


def test_every_one_seats_and_an_mr_number_gives_its_sizes():
    for row in table("shafts/miniature-bearings.csv").rows:
        assert row["bore"] < row["shoulder"] < row["outside"]
        assert row.text("name") in (f"MR{row['outside']:g}{row['bore']:g}", f"68{row['bore']:g}", f"69{row['bore']:g}")
        assert bc.FlatPulley(3 * row["outside"], 12, bearing=row.text("name"), bore=row["bore"]).volume > 0


def test_its_load_is_unchecked(examples):
    stored = bc.load(examples / "idler.toml").pinned
    pulleys = [*stored.pulleys[:2], bc.Pulley(**vars(stored.pulleys[2]) | {"options": {"bearing": "MR105"}})]
    drive = bc.size(**vars(stored) | {"pulleys": pulleys})[0]
    (check,) = (check for check in drive.checks if check.key.startswith("bearing"))
    assert check.status == "unchecked" and check.value > 0
