"""How to choose an approach, in a planner's words."""

import streamlit as st

from core.wording.i18n import _
from pages.ui import shell


def show() -> None:
    st.title(_("Which approach should I use?"))
    st.write(
        _(
            "Before landfall you choose which centers to open and how much to stock in each. Acopio finds "
            "the best choice within your donations, capacities, budget and number of centers (ρ), and then "
            "the cheapest way to do it."
        )
    )
    cc, sb, known = (column.container(border=True, height="stretch") for column in st.columns(3))
    cc.subheader(_("Worst places hit at once (CC)"))
    cc.write(_("**Choose it when you cannot say where the storm will go.**"))
    cc.write(
        _(
            "You give each place's extra need if it is hit, and how many places could be hit together (Γ). "
            "The plan is made for that many places, taking those with the largest extra need. More places "
            "make it more cautious."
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

    st.header(_("Feed the most, or feed them soonest?"))
    st.write(
        _(
            "Hours count from landfall. Food leaves once its center is ready and its route is open, and "
            "**arrives** after the travel time. Need **waits** until then. Need that gets no food waits the"
            " whole period that the plan covers."
        )
    )
    st.write(
        _(
            "**Feed the most** delivers the most food, however late. It may keep all the stock out of the "
            "storm's way, behind a ferry that closes for days."
        )
    )
    st.write(
        _(
            "**Feed them soonest** makes the total wait as short as it can. It tends to keep stock near the"
            " need, even if some may be lost. With equity, the place that waits longest comes first. With "
            "weighted scenarios (SB), it needs deliveries decided after landfall."
        )
    )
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
            "**Planning for the worst places hit (CC), you get a guarantee.** It holds whichever places are"
            " hit, up to your number (Γ), and whichever centers lose their stock, up to the number that you"
            " allow for (k)."
        )
    )
    st.write(
        _(
            "**Planning for weighted scenarios (SB), each gets its own deliveries**, and the plan sees lost"
            " stock, closed routes and missing donations. Raise Caution to give the worst scenarios more "
            "weight."
        )
    )
    st.header(_("How far to trust a plan"))
    st.write(
        _(
            "Every plan is checked against your limits by arithmetic, and says whether it is proven to be "
            "the best. It cannot be better than its figures for need, cost and travel time, so replace any "
            "estimate that you can."
        )
    )
    st.caption(
        _(
            "The models follow Rivera-Morales, Smith, Ruiz and Cárdenas-Barrón (2024), "
            "Journal of Industrial Engineering and Management 17(3), doi:10.3926/jiem.7771."
        )
    )


if __name__ == "__main__":
    shell.run()
