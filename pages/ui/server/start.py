"""Open the port, send the browser to it, and serve until interrupted."""

import gc
import logging
import os
import socket
import sys
import webbrowser
from contextlib import suppress
from functools import partial
from threading import Thread

import uvicorn

from core.runtime.ports import listen

from .front_door import FrontDoor
from .loading import load

# As under `streamlit run`.
_LARGEST_MESSAGE_BYTES = 200 * 2**20
_PING_SECONDS = 30


def serve(host: str, port: int) -> None:
    # Until the code is loaded. Imports make many objects, and next to no garbage.
    gc.disable()
    settings = uvicorn.Config(
        FrontDoor(partial(load, host, port)),
        lifespan="on",
        ws="websockets-sansio",
        ws_max_size=_LARGEST_MESSAGE_BYTES,
        ws_ping_interval=_PING_SECONDS,
        ws_ping_timeout=_PING_SECONDS,
        ws_per_message_deflate=False,
        log_config=None,
    )
    # Not by their levels, which Streamlit sets as it loads. A log of requests would hold workspace links.
    logging.getLogger("uvicorn.access").disabled = True
    logging.getLogger("uvicorn.error").addFilter(lambda record: record.levelno >= logging.WARNING)
    with listen(host, port) as listener, suppress(KeyboardInterrupt):
        address = _address(listener)
        print(f"Acopio is at {address}\nKeep this window open. Ctrl+C stops it.", flush=True)
        if _has_a_screen():
            Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        uvicorn.Server(settings).run([listener])


def _address(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    if host in ("0.0.0.0", "::"):
        host = "localhost"
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def _has_a_screen() -> bool:
    if headless := os.environ.get("STREAMLIT_SERVER_HEADLESS"):
        return headless.lower() in ("0", "false", "no", "off")
    return sys.platform in ("win32", "darwin") or bool(os.getenv("DISPLAY") or os.getenv("WAYLAND_DISPLAY"))
