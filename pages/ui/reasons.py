"""The Why tab: why each center is open or closed, and why places go short."""

from collections.abc import Callable
from concurrent.futures import wait

import streamlit as st

from core.analysis.assessment import Assessment
from core.analysis.why.centers import Reversal, quick_to_explain, reverse_each
from core.analysis.why.limits import shown_as
from core.analysis.why.shortages import blame, places_short
from core.case.outcome import describe
from core.jobs.runner import Task
from core.optimize.results import Response
from core.report.why.centers import basis, why_closed, why_each_open
from core.report.why.reasons import Reasons
from core.report.why.shortages import why_short
from core.wording.i18n import _

from . import say
from .session import current
from .tickets import runner
from .waiting import compute

_OPEN, _CLOSED, _SHORT = _SLOTS = "why-open", "why-closed", "why-short"
_DOWNLOAD_WAIT_SECONDS = 8.0


def show(assessment: Assessment, response: Response) -> None:
    """Call it last on the page, since it waits for its solves."""
    case, plan = assessment.case, assessment.plan
    wanted = quick_to_explain(plan) or _asked_for(assessment)
    short, opened, closed = st.container(), st.container(), st.container()
    # The choice is drawn before any wait, so that it stays live.
    with closed:
        chosen = _closed_center(assessment)
        answer = st.container()
        say.quietly(basis(plan))
    with opened:
        st.subheader(_("Why these centers"), anchor=False)
        lines = st.empty()
        with lines.container():
            _open_centers(assessment, ())
    if chosen is not None:
        with answer:
            for reversal in _reversed(_CLOSED, assessment, (chosen,)):
                say.text(why_closed(case, plan, reversal))
    if not wanted:
        return
    if places_short(response.shortfall):
        with short:
            _shortages(assessment, response)
    with opened:
        reversals = _reversed(_OPEN, assessment, tuple(plan.stock))
    with lines.container():
        _open_centers(assessment, reversals)


def for_print(assessment: Assessment, response: Response) -> Callable[[], Reasons]:
    """Solves when the PDF is asked for. What is not ready soon is left out, so that the file still comes."""
    case, plan = assessment.case, assessment.plan
    if not (quick_to_explain(plan) or st.session_state.get("why-asked") == (case.fingerprint, plan.request)):
        return Reasons
    tasks = {"reversals": Task(reverse_each, (case, plan, tuple(plan.stock)))}
    if places_short(response.shortfall):
        tasks["shortages"] = Task(blame, (case, plan, shown_as(response.outcome)))

    def solved() -> Reasons:
        tickets = {name: runner().claim(task) for name, task in tasks.items()}
        done = wait([each.call for each in tickets.values()], _DOWNLOAD_WAIT_SECONDS).done
        good = {call for call in done if not (call.cancelled() or call.exception())}
        for each in tickets.values():
            runner().release(each)
        return Reasons(**{name: each.call.result() for name, each in tickets.items() if each.call in good})

    return solved


def leave() -> None:
    """Drop the work that nobody is looking at. Finished answers are remembered."""
    for slot in _SLOTS:
        current().tickets.release(slot)


def _asked_for(assessment: Assessment) -> bool:
    """A yes holds for one plan."""
    plan = assessment.case.fingerprint, assessment.plan.request
    if st.session_state.get("why-asked") != plan:
        say.text(_("The reasons take a new plan for each center and each limit, which may take minutes."))
        st.button(_("Work out the reasons"), on_click=st.session_state.update, args=({"why-asked": plan},))
    return bool(st.session_state.get("why-asked") == plan)


def _reversed(slot: str, assessment: Assessment, centers: tuple[str, ...]) -> tuple[Reversal, ...]:
    plan = assessment.plan
    return compute(slot, reverse_each, assessment.case, plan, centers)


def _open_centers(assessment: Assessment, reversals: tuple[Reversal, ...]) -> None:
    for sentence in why_each_open(assessment.case, assessment.plan, reversals):
        say.text(sentence)
    if not assessment.plan.stock:
        say.text(_("The plan opens no center."))


def _closed_center(assessment: Assessment) -> str | None:
    case = assessment.case
    closed = sorted(
        (each for each in case.center_index if each not in assessment.plan.stock), key=case.name_of
    )
    if not closed:
        return None
    return st.selectbox(
        _("Why not another center?"),
        closed,
        index=None,
        format_func=case.name_of,
        placeholder=_("Choose a center that stays closed"),
        width=360,
    )


def _shortages(assessment: Assessment, response: Response) -> None:
    case, plan = assessment.case, assessment.plan
    st.subheader(_("Why places go short"), anchor=False)
    say.quietly(_("On the map: {outcome}.", outcome=describe(case, response.outcome)))
    for shortage in compute(_SHORT, blame, case, plan, shown_as(response.outcome)):
        say.text(why_short(case, plan.request, shortage))
