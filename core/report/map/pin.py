"""A pin that follows the user's clicks. The browser moves it, so the map keeps its zoom."""

from branca.element import MacroElement
from folium.template import Template


class ClickPin(MacroElement):
    _template = Template(
        """{% macro script(this, kwargs) %}
        (function (map) {
            const pin = L.circleMarker([0, 0], {
                radius: 8, color: "#fff", weight: 3, fillColor: "#111", fillOpacity: 1, interactive: false
            });
            map.on("click", (click) => pin.setLatLng(click.latlng).addTo(map));
        })({{ this._parent.get_name() }});
        {% endmacro %}"""
    )
