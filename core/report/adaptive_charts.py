"""Charts of the adaptive models: the bounds closing, and where the gain comes from."""

import plotly.graph_objects as go

from ..analysis.adaptive_gains import Gains
from ..optimize.request import Priorities
from ..optimize.results import Guarantee
from ..wording.i18n import _
from . import palette
from .charts import styled
from .goals import goal_amount, goal_axis


def bounds_chart(guarantee: Guarantee, priorities: Priorities) -> go.Figure:
    lower, upper = zip(*guarantee.rounds, strict=True)
    axis, factor = goal_axis(priorities)
    rounds = list(range(1, len(lower) + 1))
    figure = go.Figure()
    for name, values, colour, symbol in (
        (_("Guarantee of the best plan so far"), upper, palette.UNMET, "circle"),
        (_("No plan can do better than"), lower, palette.PRIMARY, "diamond"),
    ):
        marker = {"color": colour, "symbol": symbol, "size": 9}
        figure.add_scatter(
            x=rounds, y=[factor * value for value in values], name=name, mode="lines+markers", marker=marker
        )
    figure.update_layout(height=320, hovermode="x unified")
    figure.update_xaxes(title_text=_("Round of the search"), dtick=max(len(rounds) // 10, 1))
    figure.update_yaxes(title_text=axis, tickformat=".1%" if priorities.measure == "worst_share" else ",.1~f")
    return styled(figure)


def gains_chart(gains: Gains, priorities: Priorities) -> go.Figure:
    axis, factor = goal_axis(priorities)
    steps = {
        _("Deliveries fixed before landfall"): gains.fixed,
        _("The same stock, re-routed"): gains.rerouted,
        _("This plan"): gains.adaptive,
        _("If the scenario were known"): gains.foreseen,
    }
    figure = go.Figure(
        go.Bar(
            x=[factor * value for value in steps.values()],
            y=list(steps),
            orientation="h",
            text=[goal_amount(value, priorities) for value in steps.values()],
            marker_color=[palette.PRIMARY_LIGHT, palette.PRIMARY_LIGHT, palette.PRIMARY, palette.GRID],
            hoverinfo="skip",
        )
    )
    figure.update_layout(height=270)
    figure.update_xaxes(
        title_text=axis,
        rangemode="tozero",
        tickformat=".0%" if priorities.measure == "worst_share" else ",~f",
    )
    figure.update_yaxes(autorange="reversed", ticklabelstandoff=6)
    return styled(figure)
