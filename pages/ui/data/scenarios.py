"""The scenarios, and what each one disrupts."""

import streamlit as st

from core.case.naming import scenario_labels
from core.editing.additions import add_scenario
from core.editing.removals import remove_scenario
from core.i18n import Text, _

from .. import say
from ..session import current
from .changes import apply, fresh, removal, table_editor


def show() -> None:
    if current().case.scenarios:
        st.caption(
            _("Probabilities are scaled to add up to 100%. A scenario with 0 is only used to test plans.")
        )
        table_editor(
            "scenarios", column_order=("name", "probability", "donations_share", "id"), disabled=["id"]
        )
    case = current().case
    left, right = st.columns([3, 2])
    with left.form(fresh("scenario")):
        first, second = st.columns([2, 1])
        name = first.text_input(_("Name of a new scenario"))
        probability = second.number_input(_("Probability"), min_value=0.0, step=0.05, format="%g")
        if st.form_submit_button(_("Add this scenario"), type="primary"):
            done = Text("{name} is added, with every place at its baseline. Set its demand next.", name=name)
            apply(lambda: add_scenario(case, name, probability), done)
    with right.container(border=True):
        removal(_("Remove a scenario"), scenario_labels(case), remove_scenario)


def show_disruptions() -> None:
    if not current().case.scenarios:
        say.text(_("Disruptions belong to a scenario. Add one under Scenarios first."))
        return
    st.caption(
        _(
            "In a scenario, a center can lose a share of its stock, and a place can be cut off from every "
            "lane. Add one in the last row; to delete one, tick its left edge and press Delete."
        )
    )
    table_editor("disruptions", num_rows="dynamic")
