"""After landfall: the stock is fixed, the demand is known, and the trucks need their lists."""

from dataclasses import replace

import streamlit as st

from core.analysis.landfall import dispatch
from core.analysis.most_or_soonest import GOALS
from core.analysis.trips_review import TripsReview
from core.case.clock import Goal
from core.optimize.request import Priorities
from core.report.briefing import estimate_notes, key_figures
from core.report.briefing.dispatch import dispatch_headline, dispatch_warnings
from core.report.briefing.reach import with_arrival
from core.report.exports import dispatch_files
from core.report.goals import goal_name
from core.report.map.web import plan_map
from core.report.stress.landfall import basis_notes, left_out_notes
from core.report.trips.whole_trucks import WholeTrucks
from core.wording.i18n import _
from pages.ui import results, say, shell
from pages.ui.mirror import control
from pages.ui.session import current
from pages.ui.stress import observations
from pages.ui.stress.entries import enter
from pages.ui.stress.stocks import stock_names, stock_of
from pages.ui.trips.budget import DispatchRefit
from pages.ui.trips.view import Trips, tab_label
from pages.ui.waiting import compute


def show() -> None:
    with st.sidebar:
        chosen, priorities = _stock(), Priorities(goal=_goal(), equity=_equity())
        observations.sidebar()
    # Side by side, so that the table stays under the cursor while the answer changes.
    inputs, answer = st.columns([4, 3], gap="medium")
    with inputs:
        observations.tables()
    case, entries = current().case, current().entries
    with answer:
        if not (entries.observed or entries.damage):
            say.headline(_("Enter the demand that was observed, to get the dispatch list."))
            say.text(_("Type it in, upload it, or start from a scenario. Nothing here changes the stock."))
            return
        source = stock_of(chosen)
        refit = DispatchRefit(case, (source.stock, entries.observed, entries.damage, priorities))
        case = refit.case_to_send()
        response = compute("dispatch", dispatch, case, *refit.inputs)
        trucks = WholeTrucks(refit.real, response)
        basis, left_out = basis_notes(case, source, entries), left_out_notes(case, source, entries)
        headline = st.empty()
        say.notice("warning", [*left_out, *dispatch_warnings(case, response)])
        labels = {"dispatch.pdf": _("Dispatch list (PDF)"), "flows.csv": _("Dispatch list (CSV)")}
        labels["places.csv"] = _("Places (CSV)")
        files = dispatch_files(case, response, priorities, [*basis, *left_out], lambda: trucks)
        results.downloads(files, labels)
        say.quietly(*basis[1:], *estimate_notes(case, response))
    cards = st.empty()

    def answer_with(review: TripsReview | None) -> None:
        nonlocal trucks
        trucks = replace(trucks, review=review)
        with headline:
            say.headline(trucks.headline(with_arrival(case, response, dispatch_headline(response))), basis[0])
        with cards:
            say.figures(trucks.figures(key_figures(case, response)))

    trips = Trips("dispatch-trips", case, response, priorities.goal)
    answer_with(trips.known())
    results.show_map(plan_map(case, response, by_arrival=priorities.goal == "time"), "dispatch-map")
    summary = st.container()
    tab = results.details(case, response, [tab_label()]).get(tab_label())
    if review := trips.work_out(summary, tab):
        answer_with(review)
        trips.show(trucks, summary, tab)
        with summary:
            refit.offer(trucks.over_budget)


def _stock() -> str:
    names = stock_names()

    def chosen() -> str:
        kept = current().entries.dispatch_from
        return kept if kept in names else next(iter(names))

    control(
        st.selectbox,
        _("Stock to send"),
        chosen(),
        lambda key: enter(dispatch_from=key),
        key="dispatch-from",
        options=list(names),
        format_func=names.get,
    )
    if current().entries.dispatch_from not in (None, *names):
        say.notice("warning", [_("The stock that was chosen is gone. Check that this is the right one.")])
    if chosen() == "current":
        st.caption(_("This follows the Plan page. To send what you really have, enter it under My stock."))
    return chosen()


def _goal() -> Goal:
    """Like equity below, a choice of its own."""

    def goal() -> Goal:
        return current().entries.dispatch_goal or current().request.goal

    control(
        st.radio,
        _("Goal"),
        goal(),
        lambda chosen: enter(dispatch_goal=chosen),
        key="dispatch-goal",
        options=GOALS,
        format_func={each: goal_name(Priorities(goal=each)) for each in GOALS}.get,
        help=_("Soonest sends food where it can arrive first, even if less arrives in all."),
    )
    return goal()


def _equity() -> bool:
    """A switch of its own: the Plan page's would solve the current plan again, and change its stock."""

    def fair() -> bool:
        kept = current().entries.dispatch_equity
        return current().request.equity if kept is None else kept

    control(
        st.toggle,
        _("Share fairly (equity)"),
        fair(),
        lambda on: enter(dispatch_equity=on),
        key="dispatch-equity",
        help=_("On: the worst-served place comes first. Off: far places may get nothing."),
    )
    return fair()


if __name__ == "__main__":
    shell.run()
