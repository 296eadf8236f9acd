"""The new case so far, on a map that takes a click for a warehouse."""

import streamlit as st

from core.case.model import Case
from core.case.schema import TABLES
from core.geo.gazetteer import nearest_town
from core.intake.area import Area
from core.intake.new_case import FIRST_SETTINGS, NO_WAREHOUSES, plainly
from core.intake.warehouse_lines import with_line
from core.intake.warehouse_list import WarehouseList
from core.report.map.web import network_map
from core.wording.i18n import _
from core.wording.units import number, tonnes

from .. import results, say
from ..fields import figure_input
from .draft import draft


def show(area: Area | None, stores: WarehouseList | None) -> None:
    if area is None:
        say.notice(
            "info",
            [
                _("Choose a country, and its towns appear here on a map."),
                _("Acopio knows their people and the storms that passed them. It needs no network."),
            ],
        )
        return
    stores = stores or NO_WAREHOUSES
    say.text(area.source)
    with st.container():
        if stores.centers:
            room = tonnes(sum(center.capacity for center in stores.centers))
            say.text(
                _("Centers: {n}, with room for {capacity}.", n=number(len(stores.centers)), capacity=room)
            )
        else:
            say.quietly(_("You can also click the map where a warehouse is."))
    clicked = st.container()
    drawn = network_map(Case(FIRST_SETTINGS, (*area.places, *stores.new_places), stores.centers))
    if click := results.clicked_position(drawn, f"new-map-{draft().clicks_taken}"):
        with clicked:
            _offer_warehouse(*click)


def doubts(area: Area | None, stores: WarehouseList | None) -> None:
    say.notice("warning", [plainly(each) for part in (area, stores) if part for each in part.warnings])


def _offer_warehouse(lat: float, lon: float) -> None:
    held, name = draft(), _("Warehouse near {town}", town=nearest_town(lat, lon).name)
    with st.form(f"new-click-{held.clicks_taken}"):
        say.text(name)
        with st.container(horizontal=True, vertical_alignment="bottom"):
            column = TABLES["centers"].column("capacity")
            capacity = figure_input(_("Capacity (t)"), key=f"new-capacity-{held.clicks_taken}", column=column)
            submitted = st.form_submit_button(_("Add it"), type="primary")
    if submitted and capacity.value is not None:
        held.warehouses = with_line(held.warehouses, name, lat, lon, capacity.value)
        held.clicks_taken += 1
        st.rerun()
    if submitted and capacity.readable:
        say.notice("error", [_("This field needs a number.")])
