"""Worker processes that die or are ended. These tests run on Windows too, where a worker inherits nothing."""

import multiprocessing
import os
import signal
import threading
from dataclasses import dataclass
from functools import partial
from multiprocessing.connection import wait

import pytest

import beltcad as bc
from beltcad.cli import batch
from beltcad.drawing.forms.style import Style
from beltcad.output.background_process import BackgroundProcess
from beltcad.output.pool import results_of
from beltcad.readers.part_list import read_part_list

LONG = 20_000_000  # bytes; far more than a pipe holds


def task_of_a_worker(task):
    if task == "die":
        os._exit(1)
    if task == "hang":
        threading.Event().wait()
    return bytes(LONG) if task == "long" else task.upper()


def test_a_second_process_that_dies_is_an_error():
    with BackgroundProcess(partial(os._exit, 1)) as background:
        background.process.join()
        with pytest.raises(bc.BeltcadError, match="lack of memory"):
            background.result(lambda: None)


def test_a_dead_process_is_an_error_where_polling_its_pipe_raises(monkeypatch):
    def as_on_windows(*_):
        raise BrokenPipeError

    with BackgroundProcess(partial(os._exit, 1)) as background:
        monkeypatch.setattr(background.pipe, "poll", as_on_windows)
        with pytest.raises(bc.BeltcadError, match="lack of memory"):
            background.result(lambda: None)


@pytest.mark.filterwarnings("error::pytest.PytestUnhandledThreadExceptionWarning")
def test_a_process_that_died_while_its_end_of_the_pipe_stays_open(monkeypatch):
    """Windows keeps that end in the parent until the new process has taken it over."""
    pipe, its_end = multiprocessing.Pipe()
    with its_end, BackgroundProcess(partial(os._exit, 1)) as background:
        monkeypatch.setattr(background, "pipe", pipe)
        background.begin(partial(len, bytes(LONG)))
        with pytest.raises(bc.BeltcadError, match="lack of memory"):
            background.result(lambda: None)


def test_work_is_handed_over_while_the_process_still_prepares():
    with BackgroundProcess(partial(task_of_a_worker, "hang")) as background:
        background.begin(partial(len, bytes(LONG)))
        assert background.process.is_alive()
    assert not multiprocessing.active_children()


def test_an_error_in_preparing_is_left_for_the_work_to_meet():
    with BackgroundProcess(partial(bc.part, "nothing")) as background:
        background.begin(partial(len, bytes(LONG)))
        assert background.result(lambda: None) == LONG


@pytest.mark.parametrize("workers", [1, 2])
def test_a_worker_that_dies_loses_only_its_own_task(workers):
    results = dict(results_of(task_of_a_worker, ["a", "die", "b", "c"], workers))
    assert results == {"a": "A", "die": None, "b": "B", "c": "C"} and not multiprocessing.active_children()


def test_a_worker_that_died_while_its_end_of_the_pipe_stays_open(monkeypatch):
    pipe, kept_open = multiprocessing.Pipe()
    monkeypatch.setattr(kept_open, "close", lambda: None)
    monkeypatch.setattr(multiprocessing, "Pipe", lambda: (pipe, kept_open))
    assert list(results_of(task_of_a_worker, ["die"], 1)) == [("die", None)]


def test_a_worker_that_is_killed_halfway_through_its_result():
    results = results_of(task_of_a_worker, ["a", "long"], 1)
    assert next(results) == ("a", "A")
    wait(list(results.gi_frame.f_locals["running"]))  # it has begun to send, and nothing reads
    (worker,) = multiprocessing.active_children()
    worker.kill()
    worker.join()
    assert list(results) == [("long", None)]


def test_leaving_early_ends_the_workers():
    results = results_of(task_of_a_worker, ["hang", "a", "long"], 2)
    assert next(results) == ("a", "A")
    results.close()
    assert not multiprocessing.active_children()


@pytest.fixture
def jobs(tmp_path):
    (tmp_path / "list.csv").write_text("designation,name\n20-T5,a\n21-T5,b\n22-T5,c\n")
    entries = read_part_list(tmp_path / "list.csv").entries
    return batch.plan(entries, tmp_path / "out", [".svg", ".cut.dxf"], Style.of("iso", {}), 0, None)[0]


@pytest.mark.parametrize(("step", "kept"), [("fsync", "a"), ("replace", "ab")])
def test_ctrl_c_while_batch_writes_leaves_each_row_whole_or_absent(tmp_path, monkeypatch, jobs, step, kept):
    """It comes at the second row's first file: a draft is given up, and the renames are finished."""
    usual, calls = getattr(os, step), []

    def interrupting(*arguments):
        calls.append(arguments)
        if len(calls) == 3:
            signal.raise_signal(signal.SIGINT)
        return usual(*arguments)

    monkeypatch.setattr(os, step, interrupting)
    with pytest.raises(KeyboardInterrupt):
        list(batch.run(jobs, 1))
    written = {file.name: file.read_text(encoding="utf-8").rstrip() for file in (tmp_path / "out").iterdir()}
    assert set(written) == {name + suffix for name in kept for suffix in (".svg", ".cut.dxf")}
    assert all(text.endswith(("EOF", "</svg>")) for text in written.values())
    assert not multiprocessing.active_children()


@dataclass
class Faulty:
    """Stands in for a row's rendering."""

    dies: bool

    def jobs(self, paths):
        return os._exit(1) if self.dies else 1 / 0


def test_batch_names_the_rows_that_fail_and_writes_the_others(tmp_path, jobs):
    (tmp_path / "out/c.svg").mkdir(parents=True)
    faulty = [batch.BatchRow(line, Faulty(dies), (), False) for line, dies in ((8, True), (9, False))]
    errors = dict(batch.run([*faulty, *jobs], 1))
    assert "died" in errors[8] and "ZeroDivisionError" in errors[9] and "cannot write" in errors[4]
    assert errors[2] is errors[3] is None
    assert {file.name for file in (tmp_path / "out").glob("*.dxf")} == {"a.cut.dxf", "b.cut.dxf"}
