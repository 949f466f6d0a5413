"""Serves the page on the loopback address."""

import gc
import socket
import threading
import webbrowser
from pathlib import Path

from beltcad.app.start import Start
from beltcad.app.workers import Workers
from beltcad.common import interrupts, streams
from beltcad.common.catalogues import ENGLISH, LANGUAGES
from beltcad.common.errors import BeltcadError
from beltcad.common.text import tr

_LOOPBACK = "127.0.0.1"
_USUAL_PORT = 8591  # a tab's work is kept by address, so it outlasts a restart only on the same port
_PATIENCE = 30  # seconds for which a tab that has lost its connection is waited for
_ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32" fill="none" stroke="#1d3f8f" stroke-width="2.5">'
    '<circle cx="7" cy="16" r="5"/><circle cx="22" cy="16" r="8.5"/><path d="M6 11 20 7.7M6 21l14 3.3"/></svg>'
)


def _listening(port: int | None) -> socket.socket:
    try:
        return socket.create_server((_LOOPBACK, _USUAL_PORT if port is None else port))
    except OSError as error:
        if port is None:
            return _listening(0)
        reason = (error.strerror or "").partition(" (")[0]
        raise BeltcadError(tr("cannot listen on port {port}: {reason}", port=port, reason=reason)) from None


def _browsers_language(accepted: str) -> str:
    """
    >>> _browsers_language("uk,ru-RU;q=0.9,en;q=0.8"), _browsers_language("")
    ('ru', 'en')
    """
    codes = (each.strip()[:2].lower() for each in accepted.split(","))
    return next((code for code in codes if code in LANGUAGES), ENGLISH)


def serve(file: Path | None, port: int | None, browser: bool, lang: str | None) -> None:
    """Serve the designer until Ctrl-C is pressed."""
    start = Start.of(file, lang)
    stop = threading.Event()  # ending at once, as other commands do, would leave the workers' locks behind
    with _listening(port) as listener, interrupts.handled_by(lambda *_: stop.set()):
        workers = Workers()
        try:
            _run(start, workers, listener, browser, stop)
        finally:
            workers.stop()


def _run(start: Start, workers: Workers, listener: socket.socket, browser: bool, stop: threading.Event) -> None:
    """The framework is imported here, while the workers read their tables."""
    import fastapi
    import uvicorn
    from nicegui import app, ui

    from beltcad.app.guard import Guard
    from beltcad.app.page import page

    class Server(uvicorn.Server):
        async def on_tick(self, counter: int) -> bool:
            """uvicorn itself does not hear that the terminal was closed."""
            return stop.is_set() or await super().on_tick(counter)

    port = listener.getsockname()[1]
    address = f"http://{_LOOPBACK}:{port}/"

    @ui.page("/")
    def index(request: fastapi.Request) -> None:
        page(start, workers, start.lang or _browsers_language(request.headers.get("accept-language", "")))

    def announce() -> None:
        gc.freeze()  # or a full collection would stall a drag
        print(address, flush=True)
        if streams.output_failure():  # nobody can learn the address
            stop.set()
        elif browser:
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()

    ui.add_css((Path(__file__).parent / "style.css").read_text(encoding="utf-8"), shared=True)
    app.on_startup(announce)
    site = fastapi.FastAPI(openapi_url=None)
    ui.run_with(
        site,
        title="beltcad",
        favicon=_ICON,
        tailwind=False,
        binding_refresh_interval=None,
        reconnect_timeout=_PATIENCE,
        gzip_middleware_factory=None,
        show_welcome_message=False,
    )
    settings = uvicorn.Config(
        Guard(site, port),
        log_level="warning",
        proxy_headers=False,
        ws_per_message_deflate=False,
        timeout_graceful_shutdown=1,
    )
    if not stop.is_set():
        Server(settings).run([listener])
