"""The plan for the current inputs, and saving it."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core.analysis.assessment import Assessment, assess, at_a_glance
from core.analysis.scoring import Score
from core.analysis.timed_solves import is_large
from core.case.model import Case
from core.optimize.results import Decision, Plan
from core.optimize.solve import plan_from, resume, solve
from core.report.compare.plan_labels import planned_line
from core.report.compare.report import Report
from core.report.stock_so_far import stock_so_far
from core.wording.i18n import _
from core.wording.problems import InputError, NoPlanError
from core.workspace.contents import SavedPlan

from . import say
from .session import current
from .tickets import runner
from .waiting import compute, finished, hide_what_is_stale, offer_to_finish, ready

_RESUMED = "plan-resumed"


def saved_as() -> SavedPlan | None:
    """The saved plan that was reopened, for as long as the inputs are still its own and it is shown as saved."""
    session = current()
    if session.work.reopened is None or _resumed_from():
        return None
    saved = session.workspace.plans()
    return next((plan for plan in saved if (plan.name, plan.case, plan.request) == _inputs()), None)


def current_plan() -> Assessment:
    """The plan at a glance, without the slower checks of `in_depth`."""
    session = current()
    case, request = session.case, session.request
    waiting_for = partial(compute, "plan", preview=partial(_show_stock, case))
    if saved := saved_as():
        plan = waiting_for(plan_from, saved.case, saved.request, saved.decision)
        if plan.status != "optimal":
            offer_to_finish("plan", partial(_go_on_from, plan))
        return at_a_glance(saved.case, plan)
    return at_a_glance(case, waiting_for(*_search(), time_limit=request.time_limit, go_on=_go_on_from))


def is_ready() -> bool:
    """Whether `current_plan` would return at once."""
    return not saved_as() and ready("plan", *_search(), time_limit=current().request.time_limit)


def at_hand() -> Plan | None:
    """The plan that the Plan page shows, if it has one. Nothing is started."""
    if saved := saved_as():
        return finished("plan", plan_from, saved.case, saved.request, saved.decision)
    return finished("plan", *_search())


def _search() -> tuple[Callable[..., Plan], *tuple[object, ...]]:
    case, request, earlier = current().case, current().request, _resumed_from()
    return (resume, case, request, earlier) if earlier else (solve, case, request)


def _inputs() -> tuple[object, ...]:
    session = current()
    return session.work.reopened, session.case, session.request


def _go_on_from(plan: Plan) -> None:
    st.session_state[_RESUMED] = _inputs(), plan.decision
    # The checks of the stopped plan would take the cores from the search.
    current().tickets.release("assessment")


def _resumed_from() -> Decision | None:
    """A search can go on only for the very inputs that it began with."""
    if _RESUMED in st.session_state and st.session_state[_RESUMED][0] != _inputs():
        del st.session_state[_RESUMED]
    decision: Decision | None = st.session_state.get(_RESUMED, (None, None))[1]
    return decision


def _show_stock(case: Case, stock: Mapping[str, float]) -> None:
    heading, lines = stock_so_far(case, stock)
    say.notice("info", lines, heading)


def under_current_figures(report: Report) -> Report:
    """The report, opened by the Plan page's figures. It is still of use where the inputs allow no plan."""
    if is_large(current().case) and not saved_as() and at_hand() is None:
        # A finished report must not wait minutes for one line.
        return report
    try:
        return replace(report, planned=planned_line(Score.as_planned(current_plan().plan)))
    except (InputError, NoPlanError):
        return report


@contextmanager
def in_depth(glance: Assessment, progress: DeltaGenerator) -> Iterator[Assessment]:
    """The full assessment if it is quick. If not, the page is drawn from `glance` first, and again after."""
    work = assess, glance.case, glance.plan
    # On a new server, the map comes before the start of the workers.
    known = finished("assessment", *work)
    if (runner().warm or known) and ready("assessment", *work):
        with progress:
            stopped = _("The checks of this plan in other outcomes were stopped early.")
            assessment = compute("assessment", *work, if_stopped=stopped)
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
