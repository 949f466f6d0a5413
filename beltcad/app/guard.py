"""Keeps other sites out. Any page that the user visits can send requests to the loopback address."""

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from beltcad.common import limits

_ENVELOPE = 100_000  # bytes round an uploaded file
_ANSWER_HEADERS = {
    # The framework compiles its templates in the page, so it needs eval. Nothing may be fetched from elsewhere.
    "Content-Security-Policy": "default-src 'self' 'unsafe-inline' 'unsafe-eval' data: blob:; frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class Guard:
    """The guard wraps the site, and refuses the requests that do not come from its own page."""

    def __init__(self, app: ASGIApp, port: int) -> None:
        self._app = app
        self._hosts = {f"{name}:{port}".removesuffix(":80") for name in ("127.0.0.1", "localhost")}

    def _refusal(self, scope: Scope) -> PlainTextResponse | None:
        headers = Headers(scope=scope)
        host = ",".join(headers.getlist("host")).lower()
        foreign_origin = any(origin.lower() != f"http://{host}" for origin in headers.getlist("origin"))
        # A link may lead here; but a picture or a script that another site asks for carries no Origin.
        embedded = headers.get("sec-fetch-site") in ("cross-site", "same-site")
        if host not in self._hosts or foreign_origin or (embedded and headers.get("sec-fetch-dest") != "document"):
            return PlainTextResponse("beltcad answers only its own page", 403)
        if "transfer-encoding" in headers or int(headers.get("content-length", 0)) > limits.UNPACKED_BYTES + _ENVELOPE:
            return PlainTextResponse(f"a request must state its length, of at most {limits.UNPACKED_BYTES} bytes", 413)
        return None

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_ANSWER_HEADERS)
            await send(message)

        refusal = None if scope["type"] == "lifespan" else self._refusal(scope)
        if refusal is None:
            await self._app(scope, receive, with_headers)
        elif scope["type"] == "websocket":
            await send({"type": "websocket.close"})
        else:
            await refusal(scope, receive, send)
