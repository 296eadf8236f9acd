"""The plan: which centers to open, how much to stock, and where it goes."""

import streamlit as st

from core.analysis.assessment import Assessment
from core.optimize.results import Response
from core.report.briefing import Briefing, approach_name, brief, key_figures, views
from core.report.exports import plan_files
from core.report.map.web import plan_map
from core.wording.i18n import _
from pages.ui import adaptive, controls, demand, plans, results, say, shell
from pages.ui.new import welcome


def show() -> None:
    # Inputs are drawn before the solve, so that they stay live while it runs or if it fails.
    # They stand above the answer, whose changing height would move a cell from under the pointer.
    inputs, answer = st.container(), st.container()
    if st.session_state.get("edit-demand"):
        with inputs:
            demand.panel()
    controls.sidebar()
    st.sidebar.toggle(_("Edit demand and scenarios"), key="edit-demand")
    tiles = st.sidebar.toggle(_("Street map (needs the internet)"), key="tiles", persist_state="session")
    with answer:
        welcome.invitation()
        glance = plans.current_plan()

    with plans.in_depth(glance, answer) as assessment:
        case, response = assessment.case, _chosen_outcome(assessment)
        words = brief(assessment, response)
        with answer:
            _answer(assessment, response, words)
        results.show_map(plan_map(case, response, tiles=tiles), "plan-map")
        say.text(" ".join(filter(None, (words.outcome, words.cost_range))))
        say.text(" ".join(words.insights))
        say.quietly(*words.estimates, words.proof)
        _downloads(assessment, response)
        results.details(case, response)
        adaptive.evidence(assessment)


def _answer(assessment: Assessment, response: Response, words: Briefing) -> None:
    saved = plans.saved_as()
    name = _("Saved plan “{name}”", name=saved.name) if saved else ""
    context = assessment.case.settings.name, words.advisory, approach_name(assessment.plan.request), name
    say.headline(words.headline, " · ".join(filter(None, context)))
    say.figures(key_figures(assessment.case, response))
    assumed, doubtful = welcome.first_notes(words.warnings)
    say.notice("info", [words.guarantee, *words.storm, *words.limits, assumed])
    say.notice("warning", [doubtful, *words.warnings, None if assessment.plan.proven else words.proof])
    if assessment.claim_fails:
        adaptive.offer()


def _chosen_outcome(assessment: Assessment) -> Response:
    shown = views(assessment)
    chosen = st.selectbox(
        _("Outcome shown"),
        list(shown),
        format_func=lambda key: shown[key][0],
        label_visibility="collapsed",
    )
    return shown[chosen][1]


def _downloads(assessment: Assessment, response: Response) -> None:
    labels = {
        "plan.pdf": _("Plan (PDF)"),
        "centers.csv": _("Centers (CSV)"),
        "flows.csv": _("Flows (CSV)"),
        "places.csv": _("Places (CSV)"),
        "map.html": _("Offline map"),
    }
    with st.container(horizontal=True):
        results.downloads(plan_files(assessment, response), labels)
        plans.save_button(assessment)


if __name__ == "__main__":
    shell.run()
