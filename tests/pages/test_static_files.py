import asyncio
import re
from pathlib import Path

import pytest
import streamlit
from starlette.responses import Response

from pages.ui.static_files import StaticFiles, _home_of

BUILDS = {
    "": Path(streamlit.__file__).parent / "static",
    "/component/streamlit_folium.st_folium": _home_of("streamlit_folium") / "frontend/build",
}


def ask(path, method="GET"):
    sent = []

    async def send(message):
        sent.append(message)

    asyncio.run(
        StaticFiles(Response(status_code=418))({"type": "http", "method": method, "path": path}, None, send)
    )
    return sent[0]["status"], dict(sent[0]["headers"]), sent[1]["body"]


@pytest.mark.parametrize("address", BUILDS)
def test_a_pages_script_is_sent_whole_and_may_be_kept(address):
    script = re.search(r'src="\./(static/js/[^"]+)"', (BUILDS[address] / "index.html").read_text("utf-8"))[1]
    status, headers, body = ask(f"{address}/{script}")
    assert (status, body) == (200, (BUILDS[address] / script).read_bytes())
    assert headers[b"content-type"].startswith(b"text/javascript")
    assert b"immutable" in headers[b"cache-control"]
    assert ask(f"{address}/{script}", "POST")[0] == 418


@pytest.mark.parametrize("path", ["/", "/storm", "/static/js/missing.js", "/static/js/../../index.html"])
def test_everything_else_is_left_to_streamlit(path):
    assert ask(path)[0] == 418
