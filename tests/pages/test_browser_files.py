"""Streamlit's own page and scripts, as the server sends them."""

import base64
import json
import re

import pytest

from pages.ui.server.browser_files import file_at

MAP_FRAME = "/component/streamlit_folium.st_folium"
PAGE = file_at("/").body.decode()
IMPORTS = json.loads(re.search('<script type="importmap">(.*?)</script>', PAGE)[1])["imports"]
INLINED = {name: address for name, address in IMPORTS.items() if name.startswith("./")}


def test_the_page_asks_for_few_files_and_each_is_there():
    linked = re.findall(r'(?:href|src)="\.(/static/[^"]+)"', PAGE)
    assert len(linked) < len(INLINED) / 2
    assert all(file_at(address) for address in linked)
    assert PAGE.index("importmap") < PAGE.index('type="module"')


def test_an_inlined_script_is_streamlits_own_and_finds_all_that_it_imports():
    imported = set()
    for name, address in INLINED.items():
        code = base64.b64decode(address.partition(",")[2]).decode()
        assert code.replace('"streamlit/', '"./') == file_at(name[1:]).body.decode()
        # Under two addresses, it would run twice.
        assert IMPORTS[name.replace("./static/js", "streamlit")] == address
        imported |= set(re.findall(r"""\b(?:from|import) ?["'`]([^"'`]+\.js)["'`]""", code))
    assert imported and imported <= IMPORTS.keys()


def test_the_maps_frame_is_fetched_anew_and_its_script_is_kept():
    frame = file_at(f"{MAP_FRAME}/index.html")
    (script,) = (file_at(MAP_FRAME + each) for each in re.findall(r'src="\.([^"]+)"', frame.body.decode()))
    assert frame.caching == "no-cache"
    assert script.kind == "text/javascript" and "immutable" in script.caching


@pytest.mark.parametrize(
    "address",
    [
        "/storm",
        "/_stcore/health",
        "/static/js/../../../config.py",
        "/static/js",
        f"{MAP_FRAME}/../../__init__.py",
    ],
)
def test_any_other_address_is_left_to_streamlit(address):
    assert file_at(address) is None
