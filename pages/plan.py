"""The plan: which centers to open, how much to stock, and where it goes."""

from dataclasses import replace

import streamlit as st

from core.analysis.assessment import Assessment
from core.analysis.response_to_carry_out import around_closures, response_to_carry_out
from core.analysis.trips_review import TripsReview
from core.case.clock import Goal
from core.case.outcome import describe
from core.optimize.results import Response
from core.report.briefing import Briefing, approach_name, brief, key_figures, views
from core.report.exports import TrucksKnown, plan_files
from core.report.goals import goal_name
from core.report.map.web import plan_map
from core.report.trips.whole_trucks import WholeTrucks
from core.wording.i18n import _, current_language, ngettext
from pages.ui import adaptive, controls, demand, map_first, plans, reasons, results, say, shell
from pages.ui.new import welcome
from pages.ui.trips.budget import note_if_lowered, offer_to_fit, with_real_budget
from pages.ui.trips.view import Trips, tab_label


def show() -> None:
    # The controls are needed to change a slow or failing question.
    if map_first.is_holding() and not plans.is_ready():
        map_first.release()
    # Inputs are drawn before the solve, so that they stay live while it runs or if it fails.
    # They stand above the answer, whose changing height would move a cell from under the pointer.
    inputs, answer = st.container(), st.container()
    if st.session_state.get("edit-demand"):
        with inputs:
            demand.panel()
    tiles = map_first.after_the_map(_sidebar, untouched=False)
    with answer:
        welcome.invitation()
        glance = plans.current_plan()

    with plans.in_depth(glance, answer) as assessment:
        figures, picture = st.container(key="glance").columns([1, 2.7])
        with picture, st.container(horizontal=True, vertical_alignment="center", key="map-choices"):
            case, response = assessment.case, _chosen_outcome(assessment)
            by_arrival = _coloured_by_arrival(assessment.plan.request.goal)
        words = brief(assessment, response)
        assumed, doubtful = welcome.first_notes(words.warnings)
        checks = [each for each in (doubtful, *words.warnings) if each and each not in words.caveats]
        trips = _trips(assessment, response)
        with answer:
            headline = st.empty()
            _doubts(assessment, words)
        with figures:
            pointer = ngettext(
                "{n} warning: see under the map", "{n} warnings: see under the map", len(checks)
            )
            # A slot of its own, or the last plan's figures linger beside the new ones as it comes and goes.
            with st.empty():
                say.notice("warning", [pointer] if checks else [])
            cards = st.empty()

        trucks = WholeTrucks(with_real_budget(case), response)

        def answer_with(review: TripsReview | None) -> None:
            """Trips for another response say nothing of these figures."""
            nonlocal trucks
            trucks = replace(trucks, review=review if trips.response is response else None)
            with headline:
                say.headline(trucks.headline(words.headline), _context(assessment, words))
            with cards:
                say.figures(trucks.figures(key_figures(case, response, assessment)))

        answer_with(trips.known())
        with picture:
            results.show_map(plan_map(case, response, tiles=tiles, by_arrival=by_arrival), "plan-map")
        map_first.let_the_browser_draw()
        _downloads(assessment, response, lambda: trucks)
        summary = st.container()
        say.notice("warning", checks)
        say.notice("info", [*words.storm, *words.limits, assumed])
        with st.expander(_("What these figures cover, and how bad it could get")):
            for sentence in (words.outcome, words.cost_range, *words.insights):
                say.text(sentence)
        say.quietly(*words.estimates, words.proof)
        map_first.let_the_browser_draw()
        tabs = results.details(case, response, [tab_label(), _("Why")])
        why = tabs.get(_("Why"))
        adaptive.evidence(assessment)
        if why is None:
            reasons.leave()
    if review := trips.work_out(summary, tabs.get(tab_label())):
        answer_with(review)
        driven = WholeTrucks(trucks.case, trips.response, review)
        trips.show(driven, summary, tabs.get(tab_label()))
        # Another plan has other worst strikes, so it cannot be fitted to this one.
        if response is assessment.plan.response or response.outcome.scenario is not None:
            with summary:
                note_if_lowered(case)
                if driven.over_budget:
                    offer_to_fit(driven.case, driven.response)
    if why is not None:
        with why:
            reasons.show(assessment, response)


def _sidebar() -> bool:
    """Returns whether the street map is wanted."""
    more = controls.sidebar()
    st.sidebar.toggle(_("Edit demand and scenarios"), key="edit-demand")
    return more.toggle(_("Street map (needs the internet)"), key="tiles", persist_state="session")


def _trips(assessment: Assessment, shown: Response) -> Trips:
    """No truck can carry an average, nor ignore a closure as the published SB model does."""
    case, plan, goal = assessment.case, assessment.plan, assessment.plan.request.goal
    if shown is plan.response and (likeliest := response_to_carry_out(case, plan)) is not shown:
        name = describe(case, likeliest.outcome)
        context = _("Likeliest scenario, {name} (choose another above the map)", name=name)
        return Trips("trips", case, likeliest, goal, context)
    if (rerouted := around_closures(case, plan, shown, assessment.in_scenarios)) is not shown:
        context = _("{outcome}, re-routed", outcome=describe(case, rerouted.outcome))
        return Trips("trips", case, rerouted, goal, context)
    return Trips("trips", case, shown, goal)


def _context(assessment: Assessment, words: Briefing) -> str:
    request, saved = assessment.plan.request, plans.saved_as()
    context = (
        assessment.case.settings.label,
        words.advisory,
        goal_name(request.priorities),
        approach_name(request),
        _("Saved plan “{name}”", name=saved.name) if saved else "",
    )
    return " · ".join(filter(None, context))


def _doubts(assessment: Assessment, words: Briefing) -> None:
    """Only what bears on the headline itself may stand between it and the map."""
    say.notice("info", [words.guarantee])
    say.notice("warning", [*words.caveats, None if assessment.plan.proven else words.proof])
    if assessment.claim_fails:
        adaptive.offer()


def _coloured_by_arrival(goal: Goal) -> bool:
    names, usual = {False: _("Need met"), True: _("Food arrives")}, goal == "time"

    def choose() -> bool:
        chosen = st.segmented_control(
            _("Color places by"),
            list(names),
            default=usual,
            format_func=names.__getitem__,
            required=True,
            key=f"colour-{goal}-{current_language()}",
            label_visibility="collapsed",
        )
        return bool(chosen)

    return map_first.in_its_place(choose, untouched=usual)


def _chosen_outcome(assessment: Assessment) -> Response:
    shown = views(assessment)

    def choose() -> str:
        return st.selectbox(
            _("Outcome shown"),
            list(shown),
            format_func=lambda key: shown[key][0],
            label_visibility="collapsed",
        )

    return shown[map_first.in_its_place(choose, untouched=next(iter(shown)))][1]


def _downloads(assessment: Assessment, response: Response, trucks: TrucksKnown) -> None:
    labels = {
        "plan.pdf": _("Plan (PDF)"),
        "centers.csv": _("Centers (CSV)"),
        "flows.csv": _("Flows (CSV)"),
        "places.csv": _("Places (CSV)"),
        "map.html": _("Offline map"),
    }
    with st.container(horizontal=True):
        files = plan_files(assessment, response, reasons.for_print(assessment, response), trucks)
        results.downloads(files, labels)
        plans.save_button(assessment)


if __name__ == "__main__":
    shell.run()
