import pytest
from browsing import Designer

from beltcad.app import workers as pools
from beltcad.app.answers import answer


@pytest.fixture(scope="session")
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
    designer = Designer(context, server.address)
    yield designer
    assert designer.complaints == []


@pytest.fixture
def fan(designer):
    """A page with a fan's duty typed in."""
    duty = {"power": "5.5", "rpm": "1450", "driven_rpm": "725", "machine": "fan", "hours": "16"}
    designer.enter({f"drive.duty.{key}": text for key, text in duty.items()} | {"drive.space.center": "450"})
    return designer
