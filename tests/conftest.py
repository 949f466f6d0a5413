import collections
import csv
import importlib.util
import itertools
import os
import signal
from pathlib import Path

import browsing
import pytest
from hypothesis import settings
from typer.testing import CliRunner

import beltcad as bc
from beltcad.app import workers as pools
from beltcad.app.answers import answer
from beltcad.cli.main import app

settings.register_profile("quick", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("quick")

ROOT = Path(__file__).parent.parent
HAS_DESIGNER = bool(importlib.util.find_spec("nicegui"))


def pytest_configure(config):
    # A command that a test starts in another folder must run this checkout, installed or not.
    os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, [str(ROOT), os.environ.get("PYTHONPATH")]))
    if signal.getsignal(signal.SIGINT) == signal.SIG_IGN:  # as in a background job; some tests press Ctrl+C
        signal.signal(signal.SIGINT, signal.default_int_handler)
    if not HAS_DESIGNER:
        config.option.ignore = [*(config.option.ignore or []), str(ROOT / "beltcad/app")]


@pytest.hookimpl(tryfirst=True)  # before -m chooses
def pytest_collection_modifyitems(items):
    counts = collections.defaultdict(itertools.count)
    for item in items:
        if (sampled := item.get_closest_marker("sampled")) and next(counts[item.function]) % sampled.args[0]:
            item.add_marker(pytest.mark.slow)


def pytest_terminal_summary(terminalreporter, config):
    if not HAS_DESIGNER:
        terminalreporter.write_line('Left out: the examples in the docstrings of beltcad/app, which need ".[app]".')
    if config.option.markexpr.startswith("not slow"):
        terminalreporter.write_line(
            "Left out: the slow tests, and with them all that need a browser. Add -m slow for those."
        )


def _need(found, what):
    if not found:
        (pytest.fail if os.environ.get("BELTCAD_NO_SKIPS") else pytest.skip)(f"the designer's tests need {what}")


@pytest.fixture(scope="session")
def served():
    _need(HAS_DESIGNER, 'pip install ".[app]"')
    return browsing.served


@pytest.fixture(scope="module")
def browser():
    _need(importlib.util.find_spec("playwright") and browsing.chromium(), "Chromium, and pip install playwright")
    with browsing.browser() as launched:
        yield launched


@pytest.fixture(scope="module")
def started_workers():
    started = pools.Workers()
    yield started
    started.stop()


@pytest.fixture
def workers(started_workers, monkeypatch):
    """Nobody is typing, so there is no keystroke to wait for."""
    monkeypatch.setattr(answer, "_PAUSE", 0)
    monkeypatch.setattr(pools, "_NEXT_KEYSTROKE", 0)
    return started_workers


@pytest.fixture(scope="module")
def server(served, browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("server")
    log = folder.with_suffix(".log")
    with log.open("w") as errors, served(cwd=folder, stderr=errors) as running:
        yield running
    assert (log.read_text(), list(folder.iterdir())) == ("", [])


@pytest.fixture
def context(browser, server):
    addresses = []
    with browser.new_context() as context:
        context.on("request", lambda request: addresses.append(request.url))
        yield context
    assert [each for each in addresses if not each.startswith(("http://127.0.0.1:", "data:", "blob:"))] == []


@pytest.fixture
def designer(context, server):
    designer = browsing.Designer(context, server.address)
    yield designer
    assert designer.complaints == []


@pytest.fixture
def fan(designer):
    """A page with a fan's duty typed in."""
    duty = {"power": "5.5", "rpm": "1450", "driven_rpm": "725", "machine": "fan", "hours": "16"}
    designer.enter({f"drive.duty.{key}": text for key, text in duty.items()} | {"drive.space.center": "450"})
    return designer


@pytest.fixture
def published():
    return lambda name: list(csv.DictReader((ROOT / "tests/checks" / name).read_text(encoding="utf-8").splitlines()))


@pytest.fixture(scope="session")
def examples():
    return ROOT / "examples"


@pytest.fixture(scope="session")
def run():
    return lambda *arguments: CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)


@pytest.fixture
def loom_duty():
    return bc.Duty(power=25, rpm=1000, driven_rpm=500, load=3, motor="C", hours=12)


@pytest.fixture
def load(tmp_path):
    def load_text(text, encoding="utf-8"):
        (tmp_path / "a.toml").write_bytes(text.encode(encoding))
        return bc.load(tmp_path / "a.toml")

    return load_text
