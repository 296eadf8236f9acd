"""The sections that solve: each shows the controls that apply to it, then its report."""

from typing import get_args

import streamlit as st

from core.analysis.advice import advise, advise_on
from core.analysis.comparison import compare_approaches
from core.analysis.most_or_soonest import weigh_goals
from core.analysis.sweep import Parameter, sweep
from core.report.compare.advice import advice_report
from core.report.compare.approaches import approaches_report
from core.report.compare.most_or_soonest import trade_report
from core.report.compare.sweeps import parameter_name, sweep_report
from core.wording.i18n import _

from .. import controls, plans
from ..session import current
from ..waiting import begun, compute
from .choice import choose
from .view import show_report, show_rows

# One slot for all, so that leaving a section drops its unfinished work.
SLOT = "compare"


def goals() -> None:
    session = current()
    controls.sidebar()
    plan = plans.current_plan().plan
    show_report(trade_report(compute(SLOT, weigh_goals, session.case, session.request, plan)))


def approaches() -> None:
    session = current()
    with st.sidebar:
        controls.goal(session)
        controls.gamma(session)
        controls.adaptive(session, "cc", "sb")
        controls.means(session)
    comparison = compute(SLOT, compare_approaches, session.case, session.request)
    show_report(approaches_report(comparison))


def sweeps() -> None:
    session = current()
    names: dict[Parameter, str] = {each: parameter_name(each) for each in get_args(Parameter)}
    parameter = choose(st.radio, _("Input to vary"), names, "sweep", horizontal=True)
    if parameter == "gamma":
        with st.sidebar:
            controls.goal(session)
            controls.adaptive(session, "cc")
            controls.means(session)
    else:
        controls.sidebar()
    swept = compute(
        SLOT,
        sweep,
        session.case,
        session.request,
        parameter,
        preview=lambda part: show_rows(sweep_report(part)),
    )
    show_report(plans.under_current_figures(sweep_report(swept)))


def advice() -> None:
    session = current()
    controls.sidebar()
    # A plan that ends meanwhile must not start the advice again.
    plan = None if begun(SLOT, advise, session.case, session.request) else plans.at_hand()
    work, basis = (advise_on, plan) if plan else (advise, session.request)
    advised = compute(SLOT, work, session.case, basis, preview=lambda part: show_rows(advice_report(part)))
    show_report(plans.under_current_figures(advice_report(advised)))
