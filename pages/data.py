"""The case's tables: edit them, download them, upload others."""

import streamlit as st

from core.wording.i18n import _, current_language
from core.wording.units import number
from pages.ui import say, shell
from pages.ui.data import centers, changes, demand, files, fleet, lanes, places, scenarios, settings
from pages.ui.session import current


def show() -> None:
    sections = {
        _("Places"): places.show,
        _("Centers"): centers.show,
        _("Lanes"): lanes.show,
        _("Fleet"): fleet.show,
        _("Scenarios"): scenarios.show,
        _("Demand"): demand.show,
        _("Disruptions"): scenarios.show_disruptions,
        _("Settings"): settings.show,
        _("Upload"): files.show,
    }
    # The top is filled last, so that it counts what the section has just changed.
    top = st.container()
    tabs = st.tabs(list(sections), key=f"data-tab-{current_language()}", on_change="rerun")
    for tab, section in zip(tabs, sections.values(), strict=True):
        if tab.open:
            with tab:
                section()
    with st.sidebar:
        files.sidebar()
    case = current().case
    with top:
        counts = _(
            "Places: {places} · Centers: {centers} · Scenarios: {scenarios}",
            places=number(len(case.places)),
            centers=number(len(case.centers)),
            scenarios=number(len(case.scenarios)),
        )
        say.headline(case.settings.label or _("Unnamed case"), counts)
        changes.report()


if __name__ == "__main__":
    shell.run()
