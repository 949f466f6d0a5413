"""What the designer opens and keeps: files, examples, and the drafts that the browser holds."""

import json

import pytest
from bench import BELT, DUTY, FAN, SPACE, Bench

import beltcad as bc
from beltcad.app.draft.editor import Editor
from beltcad.app.draft.history import Draft
from beltcad.app.draft.sections import document_of
from beltcad.app.start import Start, as_written, opened
from beltcad.app.tasks import EXAMPLES, state_of, task_for
from beltcad.app.work.exports import zipped
from beltcad.common import limits
from beltcad.keys.table import TRAIN_FILE
from beltcad.readers.schema import read_section
from beltcad.readers.train_file import read_request
from beltcad.report.recipes import drive_file_text, toml_text
from beltcad.sizing.search import search
from beltcad.sizing.train.request import TrainRequest
from beltcad.sizing.train.search import search_trains

IN_INCHES = """units = "inch"
duty = { power = "10 hp", rpm = 1750, driven_rpm = 925 }
space = { center = "20..24 in" }
belt = { type = "B" }"""
BY_COUNT = "stages = 2\n[duty]\npower = 1.5\nrpm = 1440\ndriven_rpm = 120\n[belt]\ntype = 'SPZ'"


def answer_to(request):
    return drive_file_text((search_trains if isinstance(request, TrainRequest) else search)(request, "stored")[0])


def through_the_page(document):
    kept = Draft.restored(Draft(state_of(document)).text)
    return document_of(kept.state["drive"]) | {"units": document["units"]}


@pytest.mark.parametrize("name", ["loom", "conveyor", "pumps", "corexy", "kart", "robot", "chain", "robot_joint"])
@pytest.mark.sampled(2)
def test_a_file_opens_whole(examples, tmp_path, name):
    file = examples / f"{name}.toml"
    expected = drive_file_text(whole := bc.load(file))
    (archive := tmp_path / "any.zip").write_bytes(zipped({"a.step": b"", "design/Drive.toml": expected.encode()}))
    for each in (file, bc.export(whole, tmp_path / "drive.json"), archive):
        assert answer_to(Start().request_of(through_the_page(Start.of(each, None).document))) == expected


@pytest.mark.parametrize("text", [IN_INCHES, BY_COUNT], ids=["inches", "count of stages"])
def test_what_a_file_only_implies_is_kept_on_the_way_in_and_out(tmp_path, text):
    (file := tmp_path / "a.toml").write_text(text)
    document = through_the_page(opened(text.encode(), file.name))
    (saved := tmp_path / "saved.toml").write_text(toml_text(as_written(read_section(TRAIN_FILE, document))))
    assert answer_to(Start().request_of(document)) == answer_to(read_request(saved)) == answer_to(read_request(file))


def test_a_file_opens_in_the_task_that_it_is_of(examples):
    measured = {"space": {"center": 515}, "pulley": [{"outside_diameter": 105.5}, {"outside_diameter": 205.5}]}
    files = [Start.of(examples / f"{name}.toml", None).document for name in ("fan", "conveyor", "kart")]
    assert list(map(task_for, [*files, measured])) == ["new", "new", "centers", "existing"]


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: str(example.title))
@pytest.mark.sampled(4)
def test_every_example_has_an_answer_that_passes(workers, example):
    answer = Bench(workers, task=example.task, state=example.state()).answer
    assert answer.current and getattr(answer.thing, "ok", True)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"#" * (limits.FILE_BYTES + 1), "a.toml: the file is over the limit of 5 MB"),
        (b'name = "' + b"x" * 300_000 + b'"', "over 200000 characters"),
        (b"[[pulley]]\n" * 51, "at most 50 pulleys"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "a.toml"),
        (b"stages = 1\n[[stage]]\n[[stage]]", "stages is 1, but the file has 2"),
        (zipped({"driver.step": b""}), "holds no drive.toml"),
        (zipped({"drive.toml": b"#" * (limits.FILE_BYTES + 1)}), "over the limit of 5 MB"),
        (zipped({"drive.toml": b"[duty]"})[:-9], "damaged"),
        (b"[duty]\npowr = 3", "did you mean 'power'"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_upload_keeps_the_limits_of_files(data, message):
    with pytest.raises(bc.BeltcadError, match=message):
        opened(data, "C:\\folder\\a.toml")


def test_the_page_cannot_name_a_file(workers, examples):
    for path, file in (
        ((*BELT, "profile_file"), "own_profile/profile.toml"),
        (("drive", "stock_file"), "supplier.csv"),
    ):
        answer = Bench(workers, FAN | {"belt": {"type": ["RPP8"]}}).enter((path, str(examples / file))).answer
        assert f"the page may not read the {path[-1]}" in str(answer.faults) and not answer.current


def test_undo_takes_back_a_word_and_not_a_keystroke():
    draft = Draft(state_of(FAN))
    for path, text in [((*DUTY, "power"), "1"), ((*DUTY, "power"), "11"), ((*SPACE, "center"), None)]:
        Editor(draft, None).enter(path, text)
    seen = []
    for steps in (-1, -1, -1, 1):
        draft.step(steps)
        seen.append((draft[(*DUTY, "power")], draft[(*SPACE, "center")]))
    assert seen == [("11", 450), (5.5, 450), (5.5, 450), ("11", 450)] and FAN["duty"]["power"] == 5.5
    restored = Draft.restored(draft.text)
    assert restored.state == draft.state and restored.can_step(1) and restored.can_step(-1)


def test_a_long_history_is_cut_to_what_the_page_can_send():
    draft = Draft(state_of(FAN))
    for step in range(150):
        with draft.editing() as state:
            state["drive"]["name"] = f"{step:ё>9000}"
    assert len(draft.text.encode()) < 1_000_000 and Draft.restored(draft.text).state == draft.state


@pytest.mark.parametrize(
    "damage",
    [
        {"pulley": []},
        {"pulley": [{}, {}]},
        {"stage": [3]},
        {"duty": {"powr": 1}},
        {"belt": {"_pinned": 3}},
        {"_id": None},
    ],
    ids=str,
)
def test_what_the_browser_kept_may_be_damaged(damage):
    drive = state_of(FAN)["drive"]
    sound, damaged = (json.dumps({"now": 0, "states": [{"drive": each}]}) for each in (drive, drive | damage))
    assert Draft.restored(sound) and not any(map(Draft.restored, (damaged, "", "{", "[]", sound[:-3])))
