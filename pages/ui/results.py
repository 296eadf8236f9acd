"""The map, charts, tables and downloads of a response."""

import mimetypes
from collections.abc import Callable, Mapping, Sequence
from contextlib import nullcontext
from typing import Any, Literal

import folium
import pandas as pd
import plotly.graph_objects as go
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core.case.model import Case
from core.geo.sphere import lon_near
from core.optimize.results import Response
from core.report import tables
from core.report.briefing.forecast import deadline_note, has_deadlines
from core.report.charts import cost_chart, need_chart, transport_chart
from core.report.column_headings import HOUR_COLUMNS, MONEY_COLUMNS, SHARE_COLUMNS, in_units
from core.report.map.pin import ClickPin
from core.report.map.web import detach_scene
from core.report.timeline import timeline_chart
from core.wording.i18n import _, current_language, in_current_language
from core.wording.units import unit_of

from . import say

# As in style.css.
_MAP_HEIGHT = 500
_MOST_BUTTONS = 3


def show_map(drawn: folium.Map, key: str, *wanted: str) -> dict[str, Any]:
    """Returns only the `wanted` events, because each one reruns the page."""
    # The server loads this module ahead, but the component is registered only if a tab's run imports it.
    from streamlit_folium import st_folium

    events = st_folium(
        drawn,
        key=key,
        height=_MAP_HEIGHT,
        use_container_width=True,
        returned_objects=list(wanted),
        render=False,
        # A changed map gets a new frame, blank while it loads. A changed group is drawn in the same frame,
        # which would also keep the last map's clicks.
        feature_group_to_add=None if wanted else detach_scene(drawn),
    )
    return dict(events or {})


def clicked_position(drawn: folium.Map, key: str) -> tuple[float, float] | None:
    """Show a map that takes a click, and give the last one's latitude and longitude."""
    # A map that takes the keyboard scrolls into view under the pointer, and the click lands elsewhere.
    drawn.options["keyboard"] = False
    drawn.add_child(ClickPin())  # type: ignore[no-untyped-call]
    click = show_map(drawn, key, "last_clicked").get("last_clicked")
    return (round(click["lat"], 4), round(float(lon_near(click["lng"], 0)), 4)) if click else None


def show_chart(figure: go.Figure, key: str) -> None:
    st.plotly_chart(figure, key=key, theme=None, config={"displayModeBar": False})


def show_table(case: Case, table: pd.DataFrame, hidden: tuple[str, ...] = ()) -> None:
    shown, headings = in_units(table.drop(columns=list(hidden)), case.settings.currency)
    # Streamlit's own percent format cuts digits off instead of rounding.
    shown[list(SHARE_COLUMNS.intersection(shown.columns))] *= 100
    config = {name: _column(name, headings[name], shown[name]) for name in shown.columns}
    st.dataframe(shown, hide_index=True, placeholder="", column_config=config)


def _column(name: str, heading: str, values: "pd.Series[Any]") -> Any:
    if name in SHARE_COLUMNS:
        return st.column_config.NumberColumn(heading, format="%.1f%%")
    if pd.api.types.is_float_dtype(values):
        whole = name in MONEY_COLUMNS or name in ("km", "tonne_km") or unit_of(heading) == "lb"
        decimals = 0 if whole else 1 if name in HOUR_COLUMNS else 2
        return st.column_config.NumberColumn(heading, format=f"%,.{decimals}f")
    return st.column_config.Column(heading)


def details(case: Case, response: Response, more: Sequence[str] = ()) -> dict[str, DeltaGenerator]:
    """`more` labels a page's own tabs. The one that is open, if any, is returned for the page to fill."""
    first = _("Need and cost") if case.counts_money else _("Need and transport")
    labels = [first, _("Centers"), _("Flows"), _("Places"), *more]
    charts, centers, flows, places, *others = st.tabs(
        labels, key=_tabs_key(), on_change="rerun" if more else "ignore"
    )
    with charts:
        left, right = st.columns([3, 2], gap="medium")
        with left:
            show_chart(need_chart(case, response), "need")
        with right:
            if response.delivered:
                show_chart(timeline_chart({"": response}), "timeline")
            show_chart((cost_chart if case.counts_money else transport_chart)(case, response), "cost")
    with centers:
        show_table(case, tables.centers_table(case, response).pipe(_name_first, "center_name"), ("center",))
    with flows:
        table = tables.flows_table(case, response).pipe(_name_first, "center_name", "place_name")
        show_table(case, table, ("center", "place"))
        if has_deadlines(case, response):
            say.quietly(deadline_note(case))
    with places:
        show_table(case, tables.places_table(case, response), ("place",))
    return {label: tab for label, tab in zip(more, others, strict=True) if tab.open}


def tab_button(label: str, icon: str) -> None:
    """Opens that tab of the `details`. The key is made here, since a callback runs before the language is set."""
    st.button(label, icon=icon, on_click=st.session_state.update, args=({_tabs_key(): label},))


def _tabs_key() -> str:
    return f"details-{current_language()}"


def _name_first(table: pd.DataFrame, *names: str) -> pd.DataFrame:
    return table[[*names, *table.columns.difference(list(names), sort=False)]]


def downloads(files: Mapping[str, Callable[[], bytes]], labels: Mapping[str, str]) -> None:
    """The first file is the main one. Several others fold away. Each is made only when it is asked for."""

    def button(name: str, kind: Literal["primary", "secondary"] = "secondary") -> None:
        st.download_button(
            labels[name],
            in_current_language(files[name]),
            file_name=name,
            mime=mimetypes.guess_type(name)[0],
            key=f"download-{name}",
            on_click="ignore",
            type=kind,
            icon=":material/download:",
        )

    main, *others = labels
    with st.container(horizontal=True, width="content"):
        button(main, "primary")
        with st.popover(_("Other files")) if len(others) > _MOST_BUTTONS else nullcontext():
            for name in others:
                button(name)
