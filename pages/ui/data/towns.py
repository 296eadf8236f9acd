"""Choosing a town by name, and adding what comes of it."""

from collections.abc import Callable

import streamlit as st

from core.editing.new_places import Addition, area_served
from core.geo.gazetteer import Town, find_country
from core.geo.town_search import find_towns
from core.wording.i18n import Text, _
from core.wording.problems import InputError
from core.wording.units import number

from .. import say
from ..session import current
from .changes import apply, fresh


def town_by_name(label: str, key: str) -> Town | None:
    left, right = st.columns(2)
    query = left.text_input(label, key=fresh(key), placeholder=_("Town, or town and region"))
    if not query:
        return None
    towns = find_towns(query, area_served(current().case))
    if not towns:
        say.text(_("No town in the list fits “{query}”. Add it on the map or by coordinates.", query=query))
        return None
    town = right.selectbox(_("Towns found"), towns, format_func=_label)
    say.quietly(_("Position and population are from GeoNames (CC BY 4.0), and may be years old."))
    return town


def add(make: Callable[[], Addition], done: Text) -> None:
    try:
        addition = make()
    except InputError as error:
        say.problems(error, _("This change is not applied"))
        return
    st.session_state["data-addition"] = addition
    apply(lambda: addition.case, done)


def show_assumptions() -> None:
    """Those of the last addition, until the places change again."""
    addition = st.session_state.get("data-addition")
    if addition and addition.case.places == current().case.places:
        say.notice("info", addition.notes)


def _label(town: Town) -> str:
    where = ", ".join(filter(None, [town.name, town.region, find_country(town.country).name]))
    if town.population is None:
        return where
    return _("{town} (population {people})", town=where, people=number(town.population))
