"""How to choose an approach, in a planner's words."""

import streamlit as st

from core.wording.i18n import _
from pages.ui import shell


def show() -> None:
    st.title(_("Which approach should I use?"))
    st.write(
        _(
            "Before landfall you choose which centers to open and how much to stock in each. Acopio finds the "
            "choice that leaves the least need unmet, within your donations, capacities and budget, and then "
            "the cheapest way to do it."
        )
    )
    cc, sb, known = (column.container(border=True, height="stretch") for column in st.columns(3))
    cc.subheader(_("Worst places hit at once (CC)"))
    cc.write(_("**Choose it when you cannot say where the storm will go.**"))
    cc.write(
        _(
            "You give each place's extra need if it is hit, and how many places could be hit together (Γ). "
            "The plan is made for the Γ places with the largest extra need. A larger Γ is more cautious."
        )
    )
    sb.subheader(_("Weighted scenarios (SB)"))
    sb.write(_("**Choose it when you have a few likely tracks, and trust their odds.**"))
    sb.write(
        _(
            "You give the demand in each scenario and its probability. The plan does best on average. It is "
            "only as good as the scenarios: a storm that none of them describes can catch it out."
        )
    )
    known.subheader(_("One known scenario"))
    known.write(_("**Choose it when the track is settled, or as a yardstick.**"))
    known.write(_("It shows the best that anyone could do if they knew the outcome in advance."))

    st.header(_("With equity, or without?"))
    st.write(
        _(
            "**Without equity** the plan delivers the most tonnes at the least cost. When food is short it "
            "serves the nearest places in full, and far ones may get nothing."
        )
    )
    st.write(
        _(
            "**With equity** the plan first raises the share of need met in the worst-served place, then in "
            "the next worst, and so on. It usually costs more in transport, and on a tight budget it delivers "
            "fewer tonnes. Keep it on unless someone else is supplying the far places."
        )
    )
    st.header(_("Decide deliveries after landfall"))
    st.write(
        _(
            "Trucks usually leave after the storm, when you know who was hit. Switch this on to place the stock "
            "with that in mind. It takes longer to solve, and is the better choice for a real storm."
        )
    )
    st.write(
        _(
            "**With CC you get a guarantee** that holds for every choice of Γ places, not just the largest, and "
            "for any k centers losing their stock. **With SB each scenario gets its own deliveries**, and the "
            "plan sees lost stock, closed routes and missing donations. Raise Caution to give the worst "
            "scenarios more weight. To see the trade between stock near the need and stock out of harm's way, "
            "open the illustrative peninsula case on the Data page."
        )
    )
    st.header(_("How far to trust a plan"))
    st.write(
        _(
            "Every plan is checked against your limits by arithmetic, apart from the solver, and says whether "
            "it is proven optimal. It cannot be better than your demand and cost figures. In the Odile case, "
            "demand comes from the study below, and the costs are estimates."
        )
    )
    st.caption(
        _(
            "The models and the Odile case follow Rivera-Morales, Smith, Ruiz and Cárdenas-Barrón (2024), "
            "Journal of Industrial Engineering and Management 17(3), doi:10.3926/jiem.7771."
        )
    )


if __name__ == "__main__":
    shell.run()
