"""The local server. It listens on this computer only."""

from __future__ import annotations

import os
import secrets
import signal
import socket
from collections.abc import Callable
from contextlib import suppress

import uvicorn

from graphoan.api.desk.desk import Desk
from graphoan.errors import refusal
from graphoan.studio.guard import Guard
from graphoan.studio.routes import application

_HOST = "127.0.0.1"
_USUAL_PORT = 8417  # a browser keeps what it has stored only for the same port


def serve(desk: Desk, port: int | None, announce: Callable[[str], None]) -> None:
    """Until it is interrupted. `announce` is given the address once that can be opened."""
    token = secrets.token_urlsafe(18)
    with _listening(port) as listener:
        port = listener.getsockname()[1]
        app = Guard(application(desk, token), port, token)
        config = uvicorn.Config(
            app, log_config=None, access_log=False, lifespan="off", ws="none", timeout_graceful_shutdown=2
        )
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        try:
            with suppress(KeyboardInterrupt):
                announce(f"http://{_HOST}:{port}/{token}/")
                uvicorn.Server(config).run([listener])
        finally:
            desk.close()


def _listening(port: int | None) -> socket.socket:
    """With no port given, the usual one or else any."""
    if port is None:
        with suppress(OSError):
            return socket.create_server((_HOST, _USUAL_PORT))
    try:
        return socket.create_server((_HOST, port or 0))
    except OSError as error:
        raise refusal("studio.port-taken", port=port, cause=os.strerror(error.errno or 0)) from None
