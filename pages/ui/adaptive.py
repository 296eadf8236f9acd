"""What deciding deliveries after landfall adds to the Plan page."""

import streamlit as st

from core.analysis.assessment import Assessment
from core.report.adaptive_charts import bounds_chart, gains_chart
from core.report.briefing.gains import nothing_to_gain
from core.wording.i18n import _

from . import say
from .controls import decide_after_landfall
from .results import show_chart


def offer() -> None:
    st.button(
        _("Find the plan with the best guarantee"),
        type="primary",
        on_click=decide_after_landfall,
        args=(True,),
    )


def evidence(assessment: Assessment) -> None:
    guarantee, priorities = assessment.plan.decision.guarantee, assessment.plan.request.priorities
    if guarantee and guarantee.rounds:
        st.subheader(_("How the guarantee was proved"))
        st.caption(
            _(
                "Each round plans for the strikes found so far, then looks for a worse one. Where the two lines "
                "meet, no plan has a better guarantee."
            )
        )
        show_chart(bounds_chart(guarantee, priorities), "bounds")
    if assessment.gains:
        st.subheader(_("What deciding after landfall gains"))
        if nothing := nothing_to_gain(assessment.gains, priorities):
            say.text(nothing)
        else:
            show_chart(gains_chart(assessment.gains, priorities), "gains")
