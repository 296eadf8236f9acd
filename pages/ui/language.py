"""The tab's language and units: the browser's language and tonnes, unless the visitor chose otherwise."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core.wording.i18n import LANGUAGES, _, closest_language, current_language, set_language
from core.wording.units import System, set_system

_SYSTEMS: dict[System, str] = {"metric": "t, km", "us": "lb, mi"}


def adopt() -> None:
    """The choice is kept in the address, so that it survives a reload."""
    chosen = st.session_state.get("language") or st.query_params.get("lang")
    code = closest_language(chosen or st.context.locale)
    set_language(code)
    st.session_state["language"] = code
    if code == closest_language(st.context.locale):
        st.query_params.pop("lang", None)
    elif st.query_params.get("lang") != code:
        st.query_params["lang"] = code
    _adopt_units()


def _adopt_units() -> None:
    chosen = st.session_state.get("units") or st.query_params.get("units")
    system: System = "us" if chosen == "us" else "metric"
    set_system(system)
    st.session_state["units"] = system
    if system == "metric":
        st.query_params.pop("units", None)
    elif st.query_params.get("units") != system:
        st.query_params["units"] = system


def place_for_the_page() -> DeltaGenerator:
    """Each language has its own. A table that stayed in place would keep the widths of its old headings."""
    places = {code: st.container() if code == current_language() else st.empty() for code in LANGUAGES}
    return places[current_language()]


def switch() -> None:
    st.segmented_control(
        "Language / Idioma",
        list(LANGUAGES),
        format_func=LANGUAGES.__getitem__,
        key="language",
        required=True,
        label_visibility="collapsed",
    )
    st.segmented_control(
        _("Units"),
        list(_SYSTEMS),
        format_func=_SYSTEMS.__getitem__,
        key="units",
        required=True,
        label_visibility="collapsed",
    )
