"""Hands out Streamlit's own page and scripts at once, and passes all else to Streamlit when it is loaded."""

import asyncio
from collections.abc import Callable
from concurrent.futures import Future
from threading import Thread
from typing import TYPE_CHECKING

from .browser_files import File, file_at

if TYPE_CHECKING:
    from starlette.types import Receive, Scope, Send
    from streamlit import App


class FrontDoor:
    """`load` runs in a thread, and hands over Streamlit's app as soon as it has it."""

    def __init__(self, load: Callable[["Future[App]"], None]) -> None:
        self._load = load
        self._loaded: Future[App] = Future()
        self._started = asyncio.Event()

    async def __call__(self, scope: "Scope", receive: "Receive", send: "Send") -> None:
        if scope["type"] == "lifespan":
            await self._live(receive, send)
        elif scope.get("method") == "GET" and (file := file_at(scope["path"])):
            await _send_file(file, send)
        else:
            await self._started.wait()
            await self._loaded.result()(scope, receive, send)

    async def _live(self, receive: "Receive", send: "Send") -> None:
        await receive()
        Thread(target=self._load, args=(self._loaded,), daemon=True).start()
        await send({"type": "lifespan.startup.complete"})
        app = await asyncio.wrap_future(self._loaded)
        async with app.lifespan()(None):
            self._started.set()
            await receive()
        await send({"type": "lifespan.shutdown.complete"})


async def _send_file(file: File, send: "Send") -> None:
    """In one piece and with no thread, since each step waits for a turn at the busy interpreter."""
    headers = {"content-type": file.kind, "content-length": len(file.body), "cache-control": file.caching}
    encoded = [(name.encode(), str(value).encode()) for name, value in headers.items()]
    await send({"type": "http.response.start", "status": 200, "headers": encoded})
    await send({"type": "http.response.body", "body": file.body})
