"""The makers' classes of machine, and their limits on idlers, materials, teeth and temperature."""

import itertools
from dataclasses import replace

import pytest
from verdict_cases import CASES, case, check, failing

import beltcad as bc
from beltcad.catalog import machines


def changed(load, name, *replacements):
    text = (CASES / f"{name}.toml").read_text(encoding="utf-8")
    for old, new in replacements:
        assert old in text
        text = text.replace(old, new)
    return load(text)


def warned(drive, key):
    return [each.pulley for each in drive.checks if each.key == key and each.status == "warn"]


def test_a_saw_is_heavy_and_a_mixer_very_heavy():
    assert round(case("saw").safety_factor, 2) == 0.93 and not case("saw").ok
    assert case("mixer").figures["service_factor"] == 1.3


@pytest.mark.parametrize(
    ("names", "timing", "v"),
    [
        ("office machines", 2, None),
        ("light conveyor", 2, 2),
        ("belt conveyor, chain conveyor, machine tools, lathe, drill, milling machine, planer", 4, 3),
        ("screw conveyor, plate conveyor, bucket conveyor, scraper conveyor", None, 4),
        ("centrifugal compressor", None, 2),
        ("mixers", 3, 5),
        ("kitchen machine, bakery machine, printing machine", 3, 3),
        ("packaging machine", 3, None),
        ("textile machine, loom, spinning machine", 3, 4),
        ("generator, laundry machine, vibrating screen, plate shears, presses", None, 3),
        ("woodworking machine", 4, 5),
        ("saw mill, hammer mill, brick press, paper machine, lift", None, 4),
        ("eccentric drive", 4, None),
        ("piston pump, piston compressor", 5, 4),
        ("ball mill, calender, hoist, winches, crane", 5, 5),
        ("extruder", 5, None),
        ("stone crusher, dredger", None, 5),
    ],
)
def test_optibelts_lists(names, timing, v):
    """Light is 2 and very heavy 5. A class that its list does not give is marked as ours."""
    for name, (column, listed) in itertools.product(names.split(", "), {"htd": timing, "optibelt": v}.items()):
        cell = machines.find(machines.MACHINES, name).row.text(column)
        assert cell == str(listed) if listed else cell.endswith("*"), (name, column)


@pytest.mark.parametrize("name", ["AC motor", "electric motor", "Three-phase motor", "электродвигатель"])
def test_an_ordinary_motor_is_an_induction_motor(name):
    assert bc.Duty(1, 1450, prime_mover=name).prime_mover == "induction dol"


@pytest.mark.parametrize(
    ("key", "name", "kinds"), [("machine", "pumps", "piston pump"), ("prime_mover", "DC motor", "dc series")]
)
def test_words_that_several_kinds_share_are_refused(key, name, kinds):
    with pytest.raises(bc.BeltcadError, match=f"say which: .*{kinds}"):
        bc.Duty(1, 1450, **{key: name})


@pytest.mark.parametrize("what", [machines.MACHINES, machines.MOVERS])
def test_every_listed_name_reads_as_its_own_row(what):
    for entry in machines.listed(what):
        for name in "|".join(entry.row.text(column) for column in ("name", "ru")).split("|"):
            assert machines.find(what, name.upper()).title == entry.title


def with_idlers(count, **more):
    idlers = [bc.Pulley(diameter=140, at=(1600 - 320 * n, -150 + 12 * (n - 2.5) ** 2)) for n in range(1, count + 1)]
    pulleys = [bc.Pulley(diameter=140, at=(0, 0)), bc.Pulley(diameter=140, at=(1600, 0), slide=(1, 0)), *idlers]
    return bc.size(bc.Duty(3, 1450, service_factor=1.5), belt="SPA", count=3, pulleys=pulleys, **more)[0]


def test_optibelts_factors_for_idlers():
    assert case("three-idlers").safety_factor == pytest.approx(0.954, abs=0.001)
    drives = [with_idlers(count) for count in range(4)]
    assert [drive.figures["idler_factor"] for drive in drives] == [1, 0.91, 0.86, 0.81]
    assert {drive.design_power for drive in drives} == {4.5}


def test_more_idlers_than_the_table_has_need_your_own_rating():
    assert failing(with_idlers(4)) == {("idler_count", None)}
    assert check(with_idlers(4, rating=4), "idler_count").status == "warn"


@pytest.mark.parametrize(
    ("belt", "toothed", "warns"),
    [
        ("SPB", False, True),
        ("XPB", False, True),
        ("5V", False, True),
        ("SPB", None, False),
        ("B", False, False),
        ("BX", False, False),
    ],
)
def test_a_flat_idler_inside_a_wedge_belt(belt, toothed, warns):
    idler = bc.Pulley(diameter=200, at=(400, -150), toothed=toothed, slide=(0, 1))
    pulleys = [bc.Pulley(diameter=200, at=(0, 0)), bc.Pulley(diameter=200, at=(800, 0)), idler]
    assert warned(bc.size(bc.Duty(3, 1450), belt=belt, pulleys=pulleys)[0], "flat_idler") == ["idler"] * warns


def test_a_reversing_drive_cannot_have_a_sprung_idler(load):
    drive = case("reversing-spring")
    assert failing(drive) == {("sprung_idler", "idler")} and "put it on the slack side" not in " ".join(drive.warnings)
    assert changed(load, "reversing-spring", ("automatic", "fixed")).ok
    assert changed(load, "reversing-spring", ("reversing=true", "")).ok


@pytest.mark.parametrize("belt", ["HTD8M", "10B", "A", "timing"])
def test_no_kind_of_drive_can(belt):
    idler = bc.Pulley(at=(250, -150), role="idler", slide=(0, 1))
    pulleys = [bc.Pulley(at=(0, 0)), bc.Pulley(at=(500, 0)), idler]
    duty = bc.Duty(0.5, 500, 500, reversing=True)
    with pytest.raises(bc.NoDriveFits, match="no slack side for the sprung idler"):
        bc.size(duty, belt=belt, tensioning="automatic", pulleys=pulleys)
    sprung_motor = [replace(pulleys[0], slide=(1, 0)), pulleys[1]]
    assert bc.size(duty, belt=belt, tensioning="automatic", pulleys=sprung_motor)[0].ok


def test_a_chains_sprung_idler_must_run_on_the_slack_side():
    idler = bc.Pulley(at=(250, -150), teeth=19, role="idler", slide=(0, 1))
    pulleys = [bc.Pulley(at=(0, 0), teeth=19), bc.Pulley(at=(500, 0), teeth=19), idler]
    chain = {"belt": "10B", "tensioning": "automatic", "pulleys": pulleys}
    slack, tight = (bc.size(bc.Duty(0.5, 500), rotation=rotation, **chain)[0] for rotation in ("ccw", "cw"))
    assert min(slack.span_tensions) == slack.span_tensions[2] and slack.ok
    assert failing(tight) == {("sprung_idler", "idler")}


@pytest.mark.parametrize(
    ("name", "old", "new", "warns"),
    [
        ("plastic-pulleys", "PLA", "PLA", True),
        ("plastic-pulleys", "PLA", "nylon", True),
        ("plastic-pulleys", "PLA", "aluminium", False),
        ("aluminium-platinum", "aluminium", "aluminium", True),
        ("aluminium-platinum", "aluminium", "brass", True),
        ("aluminium-platinum", "aluminium", "cast iron", False),
        ("aluminium-platinum", "PLT14", "GOLD14", False),
    ],
)
def test_a_rating_holds_for_some_materials_only(load, name, old, new, warns):
    assert warned(changed(load, name, (old, new)), "wheel_material") == ["driver", "driven"] * warns


@pytest.mark.parametrize(("belt", "teeth", "advised"), [("H", 16, 18), ("H", 18, 18), ("XH", 24, 26), ("XH", 26, 26)])
def test_the_teeth_that_bando_advises(load, belt, teeth, advised):
    drive = changed(load, "h-16-teeth", ('"H"', f'"{belt}"'), ("teeth=16", f"teeth={teeth}"))
    found = check(drive, "advised_teeth")
    assert (found.limit, found.status) == (advised, "warn" if teeth < advised else "pass")


@pytest.mark.parametrize(
    ("belt", "degrees", "status"), [("wedge", 65, "pass"), ("wedge", 71, "warn"), ("B", 65, "warn")]
)
def test_a_wedge_belt_stands_70_degrees(load, belt, degrees, status):
    assert check(changed(load, "warm-wedge", ("65", str(degrees)), ("wedge", belt)), "temperature").status == status


def test_the_first_choice_takes_the_shaft_of_the_assumed_motor():
    drive = case("motor-shaft")
    pulleys = [replace(drive.pinned.pulleys[0], frame="IEC"), drive.pinned.pulleys[1]]
    fitted = bc.size(drive.request.duty, belt=drive.belt.designation, pulleys=pulleys)[0]
    assert fitted.ok and fitted.pulleys[0].part.bore == 42 and fitted.pulleys[0].part.hole.key


@pytest.mark.parametrize(
    ("power", "rpm", "more"),
    [(5.5, 2900, {}), (15, 2930, {"rank": "compact"}), (1.5, 2850, {"belt": "v"}), (0.75, 910, {"belt": "chain"})],
)
def test_every_drive_of_a_search_takes_it(power, rpm, more):
    duty = bc.Duty(power, rpm, ratio=1.5, machine="centrifugal pump")
    for drive in bc.size(duty, **more):
        driver, driven = drive.pinned.pulleys
        pinned = {key: getattr(drive.pinned, key) for key in ("belt", "length", "width", "count")}
        assert bc.size(duty, pulleys=[replace(driver, frame="IEC"), driven], **pinned)[0].ok


def test_a_pinned_pulley_that_cannot_take_it_warns():
    def drive(**options):
        pulleys = [bc.Pulley(teeth=22, options=options), bc.Pulley(teeth=44)]
        return bc.size(bc.Duty(11, 2880, service_factor=1.5), belt="PLT8", pulleys=pulleys)[0]

    assert drive().ok and "does not fit the 42 mm shaft of motor IEC 160M" in check(drive(), "motor_bore").message
    assert not any(each.key == "motor_bore" for each in drive(bore=28).checks)
