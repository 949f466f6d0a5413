"""The terminal's answer for a train, and the advice to use one."""

import re
from dataclasses import replace

import pytest

import beltcad as bc
from beltcad.cli import answer, terminal
from beltcad.cli.train_answer import show_trains
from beltcad.common.text import Text
from beltcad.sizing.train.request import TrainRequest


@pytest.fixture(scope="module")
def trains():
    return bc.size_train(bc.Duty(3, 1440, 60), stages=2)


@pytest.fixture
def printed(capsys, monkeypatch):
    monkeypatch.setattr(terminal, "width", lambda: 80)

    def of(show, *arguments):
        show(*arguments)
        return capsys.readouterr().out

    return of


def shown(printed, trains, lang="en", **detail):
    return printed(show_trains, trains[0].request, trains, lang, answer.Detail(**detail))


def test_the_answer_follows_the_power_from_the_motor(trains, printed):
    text, best = shown(printed, trains), trains[0]
    starts = [best.short_name, "\nmotor shaft", "\nStage 1", "\nCountershaft 1", "\nStage 2", "\nUnderstood as"]
    assert sorted(starts, key=text.index) == starts
    assert re.search(r"motor shaft +1440 +3 +19\.89", text)
    assert all(drive.belt.order_line in text for drive in best.drives.values())
    assert best.shafts[1].countershaft.bearing.name in text and f"{best.shafts[1].rating.fatigue_safety:.2f}" in text
    assert all(" ".join(remark.split()) in " ".join(text.split()) for remark in (*best.warnings, *best.instructions))


def test_the_powers_fall_by_the_efficiencies_of_the_reference(printed):
    trains = bc.size_train(bc.Duty(10, 1460, 150), [bc.Stage(belt="SPA"), bc.Stage(belt="20B")])
    powers = re.findall(r"(?m)^(?:countershaft 1|driven shaft) +\S+ +(\S+)", shown(printed, trains))
    assert powers == ["9.405", "8.566"]  # 0.95 and 0.92, each with 0.99 for the bearings


@pytest.mark.parametrize("lang", ["en", "ru"])
def test_it_fits_80_columns(trains, printed, lang):
    assert max(map(len, shown(printed, trains, lang).splitlines())) <= 80


def test_only_all_lists_every_train(trains, printed):
    many = [*trains[:1] * 6, *trains[1:2]]
    places = [re.findall(r"(?m)^(\d+)  ", shown(printed, many, every_drive=every)) for every in (False, True)]
    assert places == [["1", "2", "3", "7"], list("1234567")] and "--all prints 3 more" in shown(printed, many)


def test_checks_and_steps_come_for_the_train_each_stage_and_the_countershaft(trains, printed):
    checks, steps = (shown(printed, trains, **{detail: True}) for detail in ("checks", "steps"))
    assert [len(re.findall(r"(?m)^Check  ", text)) for text in (checks, steps)] == [3, 0]
    assert [len(re.findall(r"(?m)^Step  ", text)) for text in (checks, steps)] == [0, 4]


def test_a_failure_stands_under_the_verdict_with_its_shaft(trains, printed):
    check = replace(trains[0].own_checks[-1], status="fail", message=Text("countershaft 1: it breaks"))
    lines = shown(printed, [replace(trains[0], own_checks=(check,))]).splitlines()
    assert lines[0].endswith("FAILS.") and lines[1] == "countershaft 1: it breaks"


def test_a_refused_request_is_shown_with_its_stages(printed):
    stages = [
        bc.Stage(belt="SPA", center=450, pulleys=[bc.Pulley(options={"bore": 28})]),
        bc.Stage(countershaft="between"),
        bc.Stage(gearbox=True, ratio=12.5, efficiency=0.9),
    ]
    request = TrainRequest(duty=bc.Duty(3, 1440, 6), stages=stages, bearing_life=25_000)
    text = " ".join(printed(answer.show_request, request, "en").split())
    assert "stages 3; life of the bearings 25000 h; stage 1: SPA, center distance about 450 mm, bore 28 mm" in text
    assert "on pulley 1; stage 2: both wheels" in text
    assert "stage 2: both wheels between the bearings; stage 3: gearbox, ratio 12.5:1, efficiency 0.9" in text


def test_the_advice_leads_with_its_command_whole_and_is_not_said_twice(printed):
    drives = bc.size(bc.Duty(0.75, 1440, 160), belt="SPZ")
    command = "beltcad size --power 0.75 --rpm 1440 --driven-rpm 160 --machine 'belt conveyor' --belt SPZ --stages 2"
    lead = Text(f"Use two stages:\n{command}", ru=f"Возьмите 2.0:\n{command}")
    plain, led, russian = (
        printed(answer.show_drives, drives[0].request, drives, lang, answer.Detail(), text)
        for lang, text in (("en", None), ("en", lead), ("ru", lead))
    )
    assert "usually made in two" in plain and "usually made in two" not in led
    assert led.splitlines()[:3] == ["Use two stages:", command, ""]
    assert russian.splitlines()[:2] == ["Возьмите 2,0:", command]


def test_one_drive_names_the_motor_that_was_chosen(printed):
    drives = bc.size(bc.Duty(driven_power=10, driven_rpm=700), belt="SPA")
    text = printed(answer.show_drives, drives[0].request, drives, "en", answer.Detail())
    assert "Motor: IEC 160M, 11 kW" in " ".join(text.split())
