"""The places: their table, and adding one by name, on the map or by coordinates."""

import streamlit as st

from core.case.naming import place_labels
from core.case.schema import TABLES
from core.editing.additions import add_place, place_near
from core.editing.removals import remove_place
from core.geo.gazetteer import Town
from core.geo.town_search import find_towns
from core.i18n import Text, _
from core.report.map.web import network_map
from core.units import number

from .. import results, say
from ..session import current
from .changes import apply, fresh, removal, table_editor

_COLUMNS = "name", "region", "population", "baseline", "surge", "lat", "lon", "id"


def show() -> None:
    st.caption(_("A place needs its baseline, plus its surge if it is hit. Double-click a cell to edit it."))
    table_editor("places", column_order=_COLUMNS, disabled=["id"], height=282)
    with st.container(border=True):
        ways = {_("By name"): _by_name, _("On the map"): _on_the_map, _("By coordinates"): _details}
        ways[st.radio(_("Add a place"), list(ways), horizontal=True)]()
    with st.container(border=True):
        removal(_("Remove a place"), place_labels(current().case), remove_place)


def _by_name() -> None:
    left, right = st.columns(2)
    query = left.text_input(_("Town in Mexico"), key=fresh("town"), placeholder="Loreto, Baja California Sur")
    if not query:
        return
    towns = find_towns(query)
    if not towns:
        say.text(_("No town in the list fits “{query}”. Add it on the map or by coordinates.", query=query))
        return
    town = right.selectbox(_("Towns found"), towns, format_func=_town_label)
    say.quietly(_("Position and population are from GeoNames (CC BY 4.0), and may be years old."))
    _details(town)


def _town_label(town: Town) -> str:
    where = f"{town.name}, {town.region}"
    if town.population is None:
        return where
    return _("{town} (population {people})", town=where, people=number(town.population))


def _on_the_map() -> None:
    left, right = st.columns([3, 2])
    with left:
        drawn = network_map(current().case, tiles=bool(st.session_state.get("tiles")))
        # A map that takes the keyboard scrolls into view under the pointer, and the click lands elsewhere.
        drawn.options["keyboard"] = False
        click = results.show_map(drawn, fresh("map"), "last_clicked").get("last_clicked")
    with right:
        if click:
            lon = (click["lng"] + 180) % 360 - 180
            _details(Town(0, "", "", "", round(click["lat"], 4), round(lon, 4), None, ""))
        else:
            say.text(_("Click the map where the new place is."))


def _details(town: Town | None = None) -> None:
    case = current().case
    given = {"baseline": "0", "surge": "0"}
    if town:
        people = "" if town.population is None else f"{town.population:.0f}"
        given |= {"name": town.name, "region": town.region, "population": people}
        given |= {"lat": f"{town.lat:.5f}", "lon": f"{town.lon:.5f}"}
        if near := place_near(case, town.lat, town.lon):
            say.notice("warning", [_("The case already has {place} at this spot.", place=near.name)])
    # Typed as text, so that a coordinate may be written as in a file: 110°18'36" W.
    with st.form(fresh("place"), border=False):
        with st.container(horizontal=True):
            cells = {
                name: st.text_input(str(TABLES["places"].column(name).title), given.get(name, ""), width=160)
                for name in _COLUMNS[:-1]
            }
        submitted = st.form_submit_button(_("Add this place"), type="primary")
    if submitted:
        apply(lambda: add_place(case, **cells), Text("{name} is added.", name=cells["name"]))
