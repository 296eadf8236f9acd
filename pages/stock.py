"""My stock: the stock held today, beside the current plan."""

from dataclasses import replace

import streamlit as st

from core.analysis.stock_held_today import review
from core.analysis.stocks_to_test import CURRENT, from_held, from_plan
from core.intake.stock_and_demand_lists import read_stock_bytes
from core.report.stress.stock_held_today import held_report
from core.wording.i18n import _
from core.workspace.entry_editors import held_grid, with_held
from pages.ui import controls, plans, say, shell
from pages.ui.compare.view import show_answer, show_evidence
from pages.ui.session import current
from pages.ui.stress.entries import enter, entries_editor, upload
from pages.ui.waiting import compute


def show() -> None:
    controls.sidebar()
    # Side by side, so that the table stays under the cursor while the answer changes.
    inputs, answer = st.columns([1, 2], gap="medium")
    with inputs:
        _inputs()
    session = current()
    with answer:
        if not session.entries.held:
            say.headline(_("Enter the stock that each center holds today."))
            say.text(_("It is scored beside the current plan, with the transfers that would close the gap."))
            return
        plan, held = plans.current_plan().plan, from_held(session.case, session.entries.held)
        reviewed = compute("held", review, session.case, held, from_plan(CURRENT, plan), plan.request)
        report = held_report(reviewed)
        show_answer(report)
        if reviewed.exposures and plan.decision.guarantee is None:
            st.button(_("Compare with the plan with the best guarantee"), on_click=_ask_for_a_guarantee)
    show_evidence(report)


def _inputs() -> None:
    st.caption(_("Double-click a cell to type. Leave a closed center blank: one with 0 pays for opening."))
    stock = st.column_config.NumberColumn(_("Held today (t)"), format="%.10g")
    entries_editor("held", held_grid, with_held, _("Center"), stock=stock)
    with st.container(horizontal=True):
        with st.popover(_("Upload"), icon=":material/upload:"):
            upload("held", _("A CSV file or a workbook with the columns center and stock"), read_stock_bytes)
        st.button(_("Clear"), on_click=lambda: enter(held=()), disabled=not current().entries.held)


def _ask_for_a_guarantee() -> None:
    session = current()
    session.change(request=replace(session.request, approach="cc", adaptive=True))


if __name__ == "__main__":
    shell.run()
