"""The front end's scripts, styles and fonts, each sent in one step. A first page asks for some 130 of them.

Streamlit hands each to another thread four times or more, and every hand-over waits its turn behind the
imports or the page's run. It also lets the browser fetch the map's script again for every map.
"""

from importlib.util import find_spec
from pathlib import Path

from starlette.responses import Response
from starlette.types import ASGIApp, Receive, Scope, Send

# An address, and the package and folder behind it. The files' names hold a hash of their content.
_FOLDERS = {
    "/static": ("streamlit", "static/static"),
    "/component/streamlit_folium.st_folium/static": ("streamlit_folium", "frontend/build/static"),
}
_MEDIA_TYPES = {".js": "text/javascript", ".css": "text/css", ".woff2": "font/woff2"}
_KEEP = {"Cache-Control": "public, immutable, max-age=31536000"}


class StaticFiles:
    """Answers for the files that it listed at the start, and passes every other request on."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app
        self._files = {
            f"{address}/{file.parent.name}/{file.name}": file
            for address, (package, folder) in _FOLDERS.items()
            for file in (_home_of(package) / folder).glob("*/*")
            if file.suffix in _MEDIA_TYPES
        }

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        file = self._files.get(scope["path"]) if scope.get("method") == "GET" else None
        answer = Response(file.read_bytes(), 200, _KEEP, _MEDIA_TYPES[file.suffix]) if file else self._app
        await answer(scope, receive, send)


def _home_of(package: str) -> Path:
    spec = find_spec(package)
    assert spec and spec.origin
    return Path(spec.origin).parent
