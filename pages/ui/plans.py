"""The plan for the current inputs, and saving it."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core.analysis.assessment import Assessment, assess_decision, at_a_glance
from core.analysis.scoring import Score
from core.optimize.solve import plan_from, solve
from core.report.compare.plan_labels import planned_line
from core.report.compare.report import Report
from core.wording.i18n import _
from core.wording.problems import InputError, NoPlanError
from core.workspace.contents import SavedPlan

from . import say
from .session import current
from .waiting import compute, hide_what_is_stale, ready


def saved_as() -> SavedPlan | None:
    """The saved plan that was reopened, for as long as the inputs are still its own."""
    session = current()
    if session.work.reopened is None:
        return None
    inputs = session.work.reopened, session.case, session.request
    return next(
        (plan for plan in session.workspace.plans() if (plan.name, plan.case, plan.request) == inputs), None
    )


def current_plan() -> Assessment:
    """The plan at a glance, without the slower checks of `in_depth`."""
    session = current()
    if saved := saved_as():
        return at_a_glance(saved.case, compute("plan", plan_from, saved.case, saved.request, saved.decision))
    case, request = session.case, session.request
    return at_a_glance(case, compute("plan", solve, case, request, time_limit=request.time_limit))


def under_current_figures(report: Report) -> Report:
    """The report, opened by the Plan page's figures. It is still of use where the inputs allow no plan."""
    try:
        return replace(report, planned=planned_line(Score.as_planned(current_plan().plan)))
    except (InputError, NoPlanError):
        return report


@contextmanager
def in_depth(glance: Assessment, progress: DeltaGenerator) -> Iterator[Assessment]:
    """The full assessment if it is quick. If not, the page is drawn from `glance` first, and again after."""
    work = assess_decision, glance.case, glance.plan.request, glance.plan.decision
    if ready("assessment", *work):
        with progress:
            assessment = compute("assessment", *work)
        yield assessment
        return
    # In the place that `compute` takes above. Otherwise the last plan's figures linger under the new ones.
    progress.empty()
    yield glance
    hide_what_is_stale()
    with progress:
        compute("assessment", *work)
    st.rerun()


def save_button(assessment: Assessment) -> None:
    session = current()
    with st.popover(_("Save this plan"), icon=":material/bookmark:"), st.form("save-plan", border=False):
        name = st.text_input(_("Name of the plan"), max_chars=80)
        if not st.form_submit_button(_("Save"), type="primary"):
            return
        try:
            session.save_plan(name, assessment.plan)
        except InputError as error:
            say.problems(error)
        else:
            say.notice("info", [_("Saved as “{name}”. Find it on the Compare page.", name=name.strip())])
