"""The files that a browser needs to start Streamlit and its map. They are sent without Streamlit's help."""

import base64
import json
import re
from dataclasses import dataclass
from functools import cache
from importlib.util import find_spec
from pathlib import Path

# Not from `mimetypes`, which on Windows may call a script plain text.
_KINDS = {".js": "text/javascript", ".css": "text/css", ".woff2": "font/woff2"}
# A file's name changes with its content.
_KEEP = "public, immutable, max-age=31536000"
_PAGE_KIND = "text/html; charset=utf-8"
_MAP_FRAME = "/component/streamlit_folium.st_folium"
_SMALL_BYTES = 25_000
_PRELOADED = re.compile(r'<link rel="modulepreload" crossorigin href="\./static/js/([^"]+)">')
_NEIGHBOUR_IMPORT = re.compile(r'\b(from|import)"\./')
_NEEDS_ITS_ADDRESS = re.compile(r"import\.meta|import\(")


@dataclass(frozen=True)
class File:
    body: bytes
    kind: str
    caching: str


def file_at(address: str) -> File | None:
    if address == "/":
        return File(_page().encode(), _PAGE_KIND, "no-cache")
    if address == f"{_MAP_FRAME}/index.html":
        return File((_map_folder() / "index.html").read_bytes(), _PAGE_KIND, "no-cache")
    path = _paths().get(address)
    return File(path.read_bytes(), _KINDS[path.suffix], _KEEP) if path else None


@cache
def _page() -> str:
    """Streamlit's page, with its small scripts inside it. To fetch one costs a browser more than to run it."""
    page = (_streamlit_folder() / "index.html").read_text(encoding="utf-8")
    imports = {}
    for link in _PRELOADED.finditer(page):
        address = f"./static/js/{link[1]}"
        if inlined := _inlined(_streamlit_folder() / address):
            imports[address] = inlined
            page = page.replace(link[0], "")
        imports[f"streamlit/{link[1]}"] = inlined or address
    import_map = f'<script type="importmap">{json.dumps({"imports": imports})}</script>'
    # The shell sets Acopio's own icon.
    page = page.replace('href="./favicon.png"', 'href="data:,"')
    return page.replace("<title>Streamlit</title>", f"<title>Acopio</title>{import_map}")


def _inlined(script: Path) -> str | None:
    """Such a script has no folder, so it finds its neighbours by name, in the import map."""
    if script.stat().st_size > _SMALL_BYTES or _NEEDS_ITS_ADDRESS.search(code := script.read_text("utf-8")):
        return None
    code = _NEIGHBOUR_IMPORT.sub(r'\1"streamlit/', code)
    return f"data:text/javascript;base64,{base64.b64encode(code.encode()).decode()}"


@cache
def _paths() -> dict[str, Path]:
    """By address, so that no address can lead out of the folder."""
    return {
        f"{root}/static/{each.parent.name}/{each.name}": each
        for root, folder in (("", _streamlit_folder()), (_MAP_FRAME, _map_folder()))
        for each in folder.glob("static/*/*")
        if each.suffix in _KINDS
    }


def _streamlit_folder() -> Path:
    return _package_folder("streamlit") / "static"


def _map_folder() -> Path:
    return _package_folder("streamlit_folium") / "frontend" / "build"


@cache
def _package_folder(name: str) -> Path:
    package = find_spec(name)
    assert package and package.origin
    return Path(package.origin).parent
