"""`beltcad app` as a program: whom it answers, and how it starts and ends."""

import http.client
import signal
import socket
import subprocess
import sys
from urllib.parse import urlsplit

import pytest

from beltcad.common import limits

SOCKET = "/_nicegui_ws/socket.io/?EIO=4&transport="
UPGRADE = {
    "Connection": "Upgrade",
    "Upgrade": "websocket",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": "A" * 22 + "==",
}


def ask(server, path="/", method="GET", **headers):
    connection = http.client.HTTPConnection(urlsplit(server.address).netloc, timeout=60)
    connection.request(method, path, headers={name.replace("_", "-"): value for name, value in headers.items()})
    answer = connection.getresponse()
    connection.close()
    return answer


def test_it_answers_only_its_own_page(served, tmp_path):
    with served(cwd=tmp_path, stderr=subprocess.PIPE) as server:
        port, own = urlsplit(server.address).port, server.address.rstrip("/")
        assert own == f"http://127.0.0.1:{port}"
        assert "frame-ancestors 'none'" in ask(server).getheader("Content-Security-Policy")
        assert ask(server, Host=f"localhost:{port}", Origin=f"http://localhost:{port}").status == 200
        assert ask(server, Sec_Fetch_Site="cross-site", Sec_Fetch_Dest="document").status == 200  # a link
        assert ask(server, SOCKET + "polling", Origin=own).status == 200
        assert ask(server, SOCKET + "websocket", Origin=own, **UPGRADE).status == 101
        foreign = [
            *({"Host": host} for host in (f"other.example:{port}", f"127.0.0.1.example:{port}", "127.0.0.1:1", "")),
            *(
                {"Origin": origin}
                for origin in ("http://other.example", "null", "http://127.0.0.1:1", f"{own}.example")
            ),
            {"Sec_Fetch_Site": "cross-site", "Sec_Fetch_Dest": "script"},
        ]
        for headers in foreign:
            assert ask(server, **headers).status == 403, headers
            assert ask(server, SOCKET + "polling", **headers).status == 403, headers
            assert ask(server, SOCKET + "websocket", **UPGRADE, **headers).status == 403, headers
        upload = "/_nicegui/client/1/upload/1"
        assert ask(server, upload, "POST", Content_Length=str(2 * limits.UNPACKED_BYTES)).status == 413
        assert ask(server, upload, "POST", Transfer_Encoding="chunked").status == 413
        # On Windows, Ctrl-C cannot be sent to one process alone, so it is ended outright there.
        ending, status = (signal.SIGTERM, 1) if sys.platform == "win32" else (signal.SIGINT, 0)
        server.send_signal(ending)
        # Its workers share the pipe, so this also waits for them to end.
        assert (server.communicate(timeout=60), server.returncode) == (("", ""), status)
    assert list(tmp_path.iterdir()) == []


def test_it_listens_on_the_loopback_address_and_finds_a_free_port(monkeypatch):
    from beltcad.app import server

    with server._listening(0) as taken:
        monkeypatch.setattr(server, "_USUAL_PORT", taken.getsockname()[1])
        with server._listening(None) as other:
            assert other.getsockname()[0] == "127.0.0.1" and other.getsockname() != taken.getsockname()


@pytest.mark.slow
@pytest.mark.parametrize("name", ["SIGKILL", "SIGHUP"])
def test_it_and_its_workers_end_when_it_is_killed_or_its_terminal_closes(served, name):
    with served(stderr=subprocess.DEVNULL) as server:
        server.send_signal(getattr(signal, name, signal.SIGTERM))
        assert server.communicate(timeout=60)[0] == ""


def test_a_port_in_use_and_a_bad_file_are_named(served, run, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = run("app", "--port", taken.getsockname()[1], "--no-browser")
    assert result.exit_code == 2 and "cannot listen on port" in result.output
    (tmp_path / "a.toml").write_text("[duty]\npowr = 3")
    result = run("app", tmp_path / "a.toml", "--no-browser", "--lang", "ru")
    assert result.exit_code == 2 and "a.toml" in result.output and "ошибка" in result.output


def test_without_the_extra_it_says_what_to_install(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "nicegui", None)
    result = run("app")
    assert result.exit_code == 2 and 'pip install ".[app]"' in result.output


def test_no_other_command_imports_it(examples):
    command = [sys.executable, "-X", "importtime", "-m", "beltcad", "size", examples / "fan.toml"]
    imported = subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stderr
    assert "beltcad.sizing" in imported and not any(
        name in imported for name in ("beltcad.app", "nicegui", "starlette")
    )
