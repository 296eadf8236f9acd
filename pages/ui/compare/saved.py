"""Saved plans: list, reopen, delete, and see what differs."""

from collections.abc import Sequence

import streamlit as st

from core.analysis.plan_difference import NamedPlan, difference, restore
from core.report.compare.saved_plans import difference_report, saved_report
from core.wording.i18n import _
from core.workspace.contents import SavedPlan

from .. import controls, plans, say, shell
from ..session import current
from ..waiting import compute
from .choice import choose
from .sections import SLOT
from .view import show_report

# No saved plan has a blank name.
_CURRENT = ""


def section() -> None:
    controls.sidebar()
    saved = current().workspace.plans()
    if not saved:
        say.headline(_("No plan is saved yet."))
        say.text(_("On the Plan page, choose “Save this plan”. It will be listed here."))
        return
    if restored := compute(SLOT, restore, tuple(saved)):
        show_report(plans.under_current_figures(saved_report(restored, len(saved))))
        _manage(saved)
        st.divider()
        _differences(restored)


def _manage(saved: Sequence[SavedPlan]) -> None:
    session, by_name = current(), {each.name: each for each in saved}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        name = choose(st.selectbox, _("Saved plan"), {name: name for name in by_name}, "saved")
        explained = _(
            "Bring back its inputs and show it on the Plan page. Undo returns to your current inputs."
        )
        if st.button(_("Reopen"), icon=":material/folder_open:", help=explained):
            session.reopen(by_name[name])
            shell.go_to("plan")
        if st.button(_("Delete"), icon=":material/delete:"):
            st.dialog(_("Delete this plan?"))(_confirm_deletion)(name)


def _confirm_deletion(name: str) -> None:
    say.text(_("“{name}” will be deleted. Undo cannot bring it back.", name=name))
    with st.container(horizontal=True):
        if st.button(_("Delete for good"), type="primary"):
            current().workspace.delete_plan(name)
            st.rerun()
        if st.button(_("Keep it")):
            st.rerun()


def _differences(restored: Sequence[NamedPlan]) -> None:
    by_name = {each.name: each for each in restored}
    # The browser tells choices apart by their labels, so a saved name goes in quotes.
    names = {**{name: f"“{name}”" for name in by_name}, _CURRENT: _("Current plan")}
    st.subheader(_("What differs between two plans"), anchor=False)
    left, right = st.columns(2)
    with left:
        before = choose(st.selectbox, _("Before"), names, "before")
    with right:
        others = {key: names[key] for key in (_CURRENT, *by_name) if key != before}
        after = choose(st.selectbox, _("After"), others, "after")
    if _CURRENT in (before, after):
        assessment = plans.current_plan()
        by_name[_CURRENT] = NamedPlan(names[_CURRENT], assessment.case, assessment.plan)
    show_report(difference_report(difference(by_name[before], by_name[after])))
