"""The places: their table, and adding one by name, on the map or by coordinates."""

from dataclasses import replace

import streamlit as st

from core.case.display_names import place_labels
from core.case.schema import TABLES
from core.editing.additions import place_near
from core.editing.new_places import new_place, surge_assumption
from core.editing.removals import remove_place
from core.geo.gazetteer import Town, nearest_town
from core.report.map.web import network_map
from core.wording.i18n import Text, _

from .. import results, say
from ..fields import figure_input
from ..session import current
from .changes import fresh, removal, table_editor
from .towns import add, show_assumptions, town_by_name

_COLUMNS = "name", "region", "population", "baseline", "surge", "lat", "lon", "id"
_FIELD_WIDTH = 160


def show() -> None:
    st.caption(_("A place needs its baseline, plus its surge if it is hit. Double-click a cell to edit it."))
    table_editor("places", column_order=_COLUMNS, disabled=["id"], height=282)
    show_assumptions()
    with st.container(border=True):
        ways = {_("By name"): _by_name, _("On the map"): _on_the_map, _("By coordinates"): _details}
        ways[st.radio(_("Add a place"), list(ways), horizontal=True)]()
    with st.container(border=True):
        removal(_("Remove a place"), place_labels(current().case), remove_place)


def _by_name() -> None:
    if town := town_by_name(_("Town"), "town"):
        _details(town)


def _on_the_map() -> None:
    left, right = st.columns([3, 2])
    with left:
        drawn = network_map(current().case, tiles=bool(st.session_state.get("tiles")))
        click = results.clicked_position(drawn, fresh("map"))
    with right:
        if not click:
            say.text(_("Click the map where the new place is."))
            return
        lat, lon = click
        town = nearest_town(lat, lon)
        say.quietly(_("The nearest listed town is {town}.", town=town.name))
        _details(replace(town, name="", lat=lat, lon=lon, population=None))


def _details(town: Town | None = None) -> None:
    case, table = current().case, TABLES["places"]
    texts = dict.fromkeys(("name", "region", "lat", "lon"), "")
    people = town.population if town else None
    if town:
        texts = {"name": town.name, "region": town.region, "lat": str(town.lat), "lon": str(town.lon)}
        if near := place_near(case, town.lat, town.lon):
            say.notice("warning", [_("The case already has {place} at this spot.", place=near.name)])
    with st.form(fresh("place"), border=False):
        with st.container(horizontal=True):
            # Typed as text, so that a coordinate may be written as in a file: 110°18'36" W.
            cells = {
                name: st.text_input(str(table.column(name).title), text, width=_FIELD_WIDTH)
                for name, text in texts.items()
            }
        with st.container(horizontal=True):
            population, baseline, surge = (
                figure_input(
                    str(table.column(name).heading(case.settings.currency)),
                    start,
                    key=fresh(f"{name}-{town.id if town else ''}-{people}"),
                    column=table.column(name),
                    placeholder=blank,
                    width=_FIELD_WIDTH,
                )
                for name, start, blank in (
                    ("population", people, None),
                    ("baseline", 0, None),
                    ("surge", None, _("From population")),
                )
            )
        say.quietly(
            _("Leave the surge blank to work it out from the population."),
            surge_assumption(case, people) if people else "",
        )
        submitted = st.form_submit_button(_("Add this place"), type="primary")
    if submitted and population.readable and baseline.readable and surge.readable:
        add(
            lambda: new_place(case, population.value, surge.value, baseline=baseline.value or 0, **cells),
            Text("{name} is added.", name=cells["name"]),
        )
