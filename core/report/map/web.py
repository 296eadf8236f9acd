"""Scenes as Folium maps that carry all they need, and ask nothing of the network unless `tiles` is on."""

import base64
import html
import json
import threading
from functools import cache

import folium
from branca.element import Element, Figure, MacroElement
from folium.template import Template

from ...case.model import Case
from ...case.outcome import describe
from ...optimize.results import Response
from ...runtime.cache import Memory
from ...runtime.resources import DATA
from ...wording.i18n import _, current_language
from ...wording.units import current_system, tonnes
from .case_scenes import network_scene
from .payload import payload
from .plan_scene import plan_scene
from .scene import Scene

_SCRIPTS = "leaflet/leaflet.js", "map/draw.js", "map/ground.js", "map/map.js"
_STYLES = "leaflet/leaflet.css", "map/map.css"
_SCENE = "scene"
# Most runs of a page draw the map that the last one drew. The key holds a scene, about twice the text's size.
_encoded_scenes: Memory[str] = Memory(24, lambda text: 3 * len(text))
# Tabs that ask for one scene at once wait for it, and do not each lay it out.
_encoding = threading.Lock()


def plan_map(case: Case, response: Response, *, tiles: bool = False, by_arrival: bool = False) -> folium.Map:
    return scene_map(plan_scene(case, response, by_arrival=by_arrival), tiles=tiles)


def network_map(case: Case, *, tiles: bool = False) -> folium.Map:
    return scene_map(network_scene(case), tiles=tiles)


def scene_map(scene: Scene, *, tiles: bool = False) -> folium.Map:
    leaflet = folium.Map(
        location=(0, 0),
        tiles="OpenStreetMap" if tiles else None,
        zoom_control=False,
        font_size="12px",
        # The wheel belongs to the page around the map.
        scroll_wheel_zoom=False,
    )
    leaflet.default_js, leaflet.default_css = [("acopio", _script_address())], []
    leaflet.glyphicons_css = ""
    leaflet.add_child(_Styles())  # type: ignore[no-untyped-call]
    leaflet.add_child(_SceneScript(leaflet, scene), name=_SCENE)
    return leaflet


def detach_scene(leaflet: folium.Map) -> folium.FeatureGroup:
    """Takes the scene off its map, which is then the same whatever it showed."""
    group = folium.FeatureGroup()
    group.add_child(leaflet._children.pop(_SCENE))
    return group


def map_html(case: Case, response: Response, title: str, *, by_arrival: bool = False) -> str:
    """A page that opens with no network."""
    subtitle = _(
        "Outcome shown: {outcome}. Delivered: {delivered}. Unmet: {unmet}.",
        outcome=describe(case, response.outcome),
        delivered=tonnes(response.delivered),
        unmet=tonnes(response.unmet),
    )
    leaflet = plan_map(case, response, by_arrival=by_arrival)
    leaflet.options["scroll_wheel_zoom"] = True
    page = leaflet.get_root()
    assert isinstance(page, Figure)
    page.header.add_child(Element(f"<title>{_text(title)}</title>"))
    language = current_language().replace("_", "-")
    heading = f"<h1>{_text(title)}</h1><p>{_text(subtitle)}</p>"
    page.html.add_child(Element(f'<header class="acopio-heading" lang="{language}">{heading}</header>'))
    return page.render()


class _Styles(MacroElement):
    """A linked sheet would arrive after the first drawing, which would then be done again."""

    def render(self, **_options: object) -> None:  # type: ignore[override]
        page = self.get_root()
        assert isinstance(page, Figure)
        page.header.add_child(_Verbatim(f"<style>{_joined(_STYLES)}</style>"), name="acopio-style")


class _SceneScript(MacroElement):
    """The scene travels as base64, because Folium and streamlit-folium both rewrite the script's text."""

    _template = Template(
        "{% macro script(this, kwargs) %}"
        'acopio.show({{ this.leaflet.get_name() }}, JSON.parse(atob("{{ this.encoded }}")));'
        "{% endmacro %}"
    )

    def __init__(self, leaflet: folium.Map, scene: Scene) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self.leaflet = leaflet
        key = scene, current_language(), current_system()
        with _encoding:
            self.encoded = _encoded_scenes.recall(key, lambda: _encoded(scene))

    def render(self, **_options: object) -> None:  # type: ignore[override]
        """Folium would compile the script's text as one more template."""
        page = self.get_root()
        assert isinstance(page, Figure)
        page.script.add_child(_Verbatim(self._template.module.script(self)), name=self.get_name())


class _Verbatim(Element):
    def __init__(self, text: str) -> None:
        super().__init__()
        self.text = text

    def render(self, **_options: object) -> str:
        return self.text


def _encoded(scene: Scene) -> str:
    return base64.b64encode(json.dumps(payload(scene), separators=(",", ":")).encode()).decode()


@cache
def _script_address() -> str:
    code = base64.b64encode(_joined(_SCRIPTS).encode()).decode()
    return f"data:text/javascript;charset=utf-8;base64,{code}"


@cache
def _joined(paths: tuple[str, ...]) -> str:
    return "\n".join((DATA / path).read_text(encoding="utf-8") for path in paths)


def _text(text: str) -> str:
    """Safe in HTML, and in the Jinja template that Folium makes of it."""
    return html.escape(text).replace("{", "&#123;")
