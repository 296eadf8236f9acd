"""The case's ferries, and a way to add one."""

import streamlit as st

from core.case.display_names import place_labels
from core.case.model import Crossing
from core.case.schema import TABLES
from core.editing.crossings import suggested_crossing, with_crossing
from core.wording.i18n import Text, _

from ..fields import Typed, figure_input
from ..session import current
from .changes import apply, fresh, pick, table_editor


def show() -> None:
    case = current().case
    st.subheader(_("Ferries and other crossings"))
    if case.crossings:
        hidden = () if case.counts_money else ("cost",)
        shown = [each.name for each in TABLES["crossings"].columns if each.name not in hidden]
        table_editor("crossings", num_rows="dynamic", column_order=shown)
    if case.lanes is not None:
        st.caption(_("A crossing changes only estimated lanes. Those with your own figures keep them."))
    labels, (first, second, third, fourth) = place_labels(case), st.columns(4)
    with first:
        start = pick(_("Ferry from"), labels, "ferry-from")
    with second:
        end = pick(_("Ferry to"), {each: name for each, name in labels.items() if each != start}, "ferry-to")
    if start is None or end is None:
        st.caption(
            _("Choose its two ports. An estimated lane takes the ferry, either way, when that is quicker.")
        )
        return

    suggested, table = suggested_crossing(case, start, end), TABLES["crossings"]
    key, cost = fresh(f"ferry-{case.place_index[start]}-{case.place_index[end]}"), Typed(None, True)
    with third:
        label = _("Hours, with time in port")
        hours = figure_input(label, suggested.hours, key=f"{key}-hours", column=table.column("hours"))
    if case.counts_money:
        with fourth:
            label = _("{heading} ({unit})", heading=_("Fare"), unit=f"{case.settings.currency or '$'}/t")
            cost = figure_input(label, suggested.cost, key=f"{key}-cost", column=table.column("cost"))
    st.caption(
        _(
            "Suggested for a boat at 20 km/h with 6 hours in port. Enter the carrier's figures if you have them."
        )
    )
    if st.button(_("Add the ferry"), type="primary", disabled=hours.value is None or not cost.readable):
        ferry = Crossing(start, end, hours.value or 0.0, cost.value)
        apply(
            lambda: with_crossing(case, ferry), Text("The ferry is added, and lanes are estimated by land.")
        )
