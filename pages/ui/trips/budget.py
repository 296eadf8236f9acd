"""Planning again with a lower budget, so that whole trucks fit the real one."""

from dataclasses import replace

import streamlit as st

from core.analysis.trips_review import fit_budget
from core.case.model import Case
from core.editing.settings import with_settings
from core.optimize.results import Response
from core.report.costs import cost_figure
from core.wording.i18n import _

from .. import say
from ..session import current
from ..waiting import compute

_SLOT = "fit-trucks"


def with_real_budget(case: Case) -> Case:
    """A budget that was lowered here stands for the real one, until the planner changes it."""
    entries = current().entries
    if entries.real_budget is None or case.settings.budget != entries.lowered_budget:
        return case
    return replace(case, settings=replace(case.settings, budget=entries.real_budget))


def note_if_lowered(case: Case) -> None:
    real = with_real_budget(case)
    if real is case:
        return
    note = _(
        "Planned with a budget of {lowered}, to leave room for whole trucks within your {budget}. A plan "
        "that feeds more may also fit.",
        lowered=cost_figure(case, case.settings.budget or 0.0),
        budget=cost_figure(case, real.settings.budget or 0.0),
    )
    with st.container(horizontal=True, vertical_alignment="center"):
        say.text(note)
        st.button(_("Plan with the whole budget"), on_click=_plan_with, args=(real.settings.budget, None))


def offer_to_fit(case: Case, response: Response) -> None:
    """`case` has the real budget. A click holds for these inputs alone."""
    request, scenario = current().request, response.outcome.scenario
    asked = case.fingerprint, request, scenario
    if st.session_state.get(_SLOT) != asked:
        label = _("Plan again so that whole trucks fit")
        st.button(label, type="primary", on_click=st.session_state.update, args=({_SLOT: asked},))
        return
    fitted = compute(_SLOT, fit_budget, case, request, scenario)
    if fitted is None or fitted.budget == current().case.settings.budget:
        failed = _(
            "No plan was found whose trips fit the budget. Raise the budget, use smaller trucks, or leave out "
            "the loads that are not worth a truck."
        )
        say.notice("warning", [failed])
        return
    del st.session_state[_SLOT]
    _plan_with(fitted.budget, case.settings.budget)
    st.rerun()


def _plan_with(budget: float | None, real: float | None) -> None:
    session = current()
    entries = replace(session.entries, real_budget=real, lowered_budget=None if real is None else budget)
    session.change(with_settings(session.case, budget=budget), entries=entries)
