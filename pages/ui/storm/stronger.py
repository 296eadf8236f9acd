"""The current plan against the same storm, two categories stronger."""

import streamlit as st

from core.analysis.stronger_storm import try_stronger
from core.report.storm.stronger import stronger_figures, stronger_verdict
from core.storm.apply_forecast import is_in_use
from core.storm.outlook import Outlook
from core.wording.i18n import _
from core.wording.problems import InputError, NoPlanError

from .. import say
from ..plans import current_plan
from ..session import current
from ..waiting import compute
from .state import case_for


def show(outlook: Outlook) -> None:
    if not st.toggle(_("What if it comes two categories stronger?"), key="storm-stronger"):
        return
    session, storm = current(), outlook.storm
    try:
        plan = current_plan().plan
    except (InputError, NoPlanError) as error:
        say.problems(error, _("There is no plan to test yet"))
        return
    asked = outlook.impact, tuple(plan.stock.items()), plan.request.priorities
    trials = compute("storm-stronger", try_stronger, case_for(storm), storm, *asked)
    say.text(stronger_verdict(session.case, *trials))
    say.figures(stronger_figures(*trials))
    say.quietly(
        not is_in_use(session.case, outlook)
        and _("The current plan was not made for these scenarios. Accept them to test one that is."),
        _("This is a stress test, not a forecast or a limit. It changes nothing in the case."),
    )
