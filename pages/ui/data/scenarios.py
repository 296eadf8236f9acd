"""The scenarios, and what each one disrupts."""

import streamlit as st

from core.case.display_names import scenario_labels
from core.case.model import Case
from core.case.schema import TABLES
from core.editing.additions import add_scenario
from core.editing.removals import remove_scenario
from core.storm.closures import closing_of, with_closing
from core.storm.past_storms import with_past_storms
from core.storm.past_storms_upkeep import history_notes, history_warnings
from core.wording.i18n import Text, _

from .. import say
from ..fields import figure_input
from ..session import current
from ..storm import closures
from .changes import apply, fresh, removal, table_editor


def show() -> None:
    # Filled last, so that it speaks of the scenarios as they have just been edited.
    origin = st.container()
    if current().case.settings.past_storms:
        _closures()
    if current().case.scenarios:
        st.caption(
            _("Probabilities are scaled to add up to 100%. A scenario with 0 is only used to test plans.")
        )
        table_editor(
            "scenarios", column_order=("name", "probability", "donations_share", "id"), disabled=["id"]
        )
    case = current().case
    with origin:
        _past_storms(case)
    left, right = st.columns([3, 2])
    with left.form(fresh("scenario")):
        first, second = st.columns([2, 1])
        name = first.text_input(_("Name of a new scenario"))
        with second:
            probability = figure_input(
                _("Probability"),
                0.0,
                key=fresh("probability"),
                column=TABLES["scenarios"].column("probability"),
            )
        if st.form_submit_button(_("Add this scenario"), type="primary") and probability.readable:
            done = Text("{name} is added, with every place at its baseline. Set its demand next.", name=name)
            apply(lambda: add_scenario(case, name, probability.value or 0.0), done)
    with right.container(border=True):
        removal(_("Remove a scenario"), scenario_labels(case), remove_scenario)


def _past_storms(case: Case) -> None:
    say.quietly(*history_notes(case))
    say.notice("warning", history_warnings(case))
    built = case.settings.past_storms is not None
    if st.button(
        _("Rebuild from past storms") if built else _("Build scenarios from past storms"),
        icon=":material/cyclone:",
        help=_(
            "Makes scenarios of the storms that really passed these places, and sets Γ from them. Your own "
            "scenarios stay, at probability 0, to test plans. Undo takes it back."
        ),
    ):
        done = (
            Text("The past storms are set aside until you remove the forecast from the case.")
            if case.settings.advisory
            else Text("The scenarios and Γ follow the past storms. Undo takes it back.")
        )
        apply(lambda: with_past_storms(case), done)


def _closures() -> None:
    session = current()
    with st.expander(_("How long a past storm closes towns and ports (an assumption)")):
        say.quietly(
            _(
                "The starting values are a guess, fitted to no data. The scenarios follow a change, unless you "
                "have edited them: then rebuild them from past storms."
            )
        )
        closures.editor(
            "past-closures",
            lambda: closing_of(session.case),
            lambda closing: session.change(with_closing(session.case, closing)),
        )


def show_disruptions() -> None:
    if not current().case.scenarios:
        say.text(_("Disruptions belong to a scenario. Add one under Scenarios first."))
        return
    st.caption(
        _(
            "In a scenario, a center can lose a share of its stock, and a place can be cut off from every "
            "lane until it reopens, so many hours after landfall. With no hours, it stays cut off. "
            "Add one in the last row; to delete one, tick its left edge and press Delete."
        )
    )
    table_editor("disruptions", num_rows="dynamic")
