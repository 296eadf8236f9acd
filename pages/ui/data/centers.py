"""The centers: their table, and making a place one."""

from dataclasses import replace
from typing import Any

import streamlit as st

from core.case.naming import place_labels
from core.case.schema import TABLES
from core.editing.additions import add_center, usual_center
from core.editing.removals import remove_center
from core.i18n import Text, _

from .. import say
from ..session import current
from .changes import apply, fresh, pick, removal, table_editor


def show() -> None:
    st.caption(_("Double-click a cell to edit it. Status forces a center open or closed in every plan."))
    table_editor("centers", disabled=["place"], height=282)
    case = current().case
    labels = place_labels(case)
    left, right = st.columns([3, 2])
    with left.container(border=True):
        others = {place: name for place, name in labels.items() if place not in case.center_index}
        if place := pick(_("Make a place a center"), others, "new-center"):
            _confirm(place, labels[place])
    with right.container(border=True):
        removal(_("Remove a center"), {place: labels[place] for place in case.center_index}, remove_center)


def _confirm(place: str, name: str) -> None:
    case = current().case
    usual = usual_center(case, place)
    say.quietly(_("These are the middle values of your other centers. Correct them before you confirm."))
    with st.form(fresh("center"), border=False):
        figures: dict[str, Any] = {
            column: cell.number_input(
                say.label(str(TABLES["centers"].column(column).heading(case.settings.currency))),
                min_value=0.0,
                value=float(getattr(usual, column)),
                step=1.0,
                format="%g",
            )
            for column, cell in zip(("capacity", "opening_cost", "handling_cost"), st.columns(3), strict=True)
        }
        submitted = st.form_submit_button(_("Make it a center"), type="primary")
    if submitted:
        apply(lambda: add_center(case, replace(usual, **figures)), Text("{name} is now a center.", name=name))
