"""Previewing the storm's scenarios, and putting them into the case."""

import streamlit as st

from core.report.briefing.forecast import no_bound
from core.report.storm.need_evidence import curve_source
from core.report.storm.sentences import acceptance_note
from core.report.storm.tables import scenarios_table
from core.storm.apply_forecast import is_in_use, with_forecast, without_forecast
from core.storm.outlook import Outlook
from core.wording.i18n import _

from .. import results, say, shell
from ..session import current


def show(outlook: Outlook) -> None:
    session = current()
    case, plain = session.case, without_forecast(session.case)
    st.subheader(_("Scenarios"), anchor=False)
    say.quietly(
        _(
            "Each is one of the tracks, standing for those like it. The need, the damage and the hours closed follow "
            "your assumptions, below."
        ),
        no_bound(),
    )
    results.show_table(plain, scenarios_table(plain, outlook))
    say.quietly(*curve_source(outlook.impact))
    in_use = is_in_use(case, outlook)
    if in_use:
        say.notice(
            "info", [_("These scenarios are in the case. Undo, in the sidebar, takes back your last step.")]
        )
    else:
        say.text(acceptance_note(case, outlook))
    with st.container(horizontal=True):
        if in_use and st.button(_("See the plan"), type="primary", icon=":material/arrow_forward:"):
            shell.go_to("plan")
        if not in_use and st.button(_("Accept these scenarios"), type="primary", icon=":material/check:"):
            session.change(with_forecast(case, outlook))
            st.rerun()
        explained = _("Your own scenarios get their probabilities back, and Γ its earlier value.")
        if case.settings.advisory and st.button(_("Remove the forecast from the case"), help=explained):
            session.change(plain)
            st.rerun()
