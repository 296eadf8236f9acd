"""Plotly charts of a response."""

import re

import numpy as np
import plotly.graph_objects as go

from ..case.model import Case
from ..case.network import lane_between
from ..optimize.results import NEGLIGIBLE_T, Response
from ..wording.i18n import _
from ..wording.units import in_shown_units, money, number, percent, tonnes
from . import palette
from .costs import cost_figure
from .tables import centers_table

MOST_BARS = 25
BAR_HEIGHT = 24
LONGEST_NAME = 32


def plain(text: str) -> str:
    """`text` as Plotly shows it literally, not as HTML, a `%{template}` or `$math$`."""
    return re.sub(r"[&<>%${}]", lambda match: f"&#{ord(match.group())};", text)


def styled(figure: go.Figure) -> go.Figure:
    """Give the figure the project's look."""
    font = {"color": palette.TEXT, "size": 13}
    # The default template would be validated again, and sent, with every figure.
    figure.layout.template = {}
    figure.update_layout(
        paper_bgcolor=palette.WHITE,
        plot_bgcolor=palette.WHITE,
        font=font,
        colorway=palette.SERIES,
        margin={"l": 10, "r": 16, "t": 36, "b": 10},
        legend={"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom", "traceorder": "normal"},
        hoverlabel={"align": "left", "bgcolor": palette.WHITE, "font": {"color": palette.TEXT}},
        dragmode=False,
    )
    axis = {"gridcolor": palette.GRID, "zerolinecolor": palette.MUTED, "zerolinewidth": 1, "automargin": True}
    # Streamlit's own chart theme would make these small and pale.
    fonts = {"tickfont": font, "title_font": font, "title_standoff": 15, "ticks": ""}
    return figure.update_xaxes(**axis, **fonts).update_yaxes(**axis, **fonts)


def name_bars(figure: go.Figure, names: list[str]) -> None:
    """For horizontal bars that stand at 0, 1, 2 and so on, from the top."""
    figure.update_yaxes(
        tickvals=list(range(len(names))),
        ticktext=names,
        autorange="reversed",
        showgrid=False,
        zeroline=False,
        ticklabelstandoff=6,
    )


def need_chart(case: Case, response: Response) -> go.Figure:
    """Each place's need, split into delivered and unmet, with any surplus beyond it."""
    concerned = np.flatnonzero((response.need > 0) | (response.surplus > NEGLIGIBLE_T)).tolist()
    shortfall, need = response.shortfall, response.need
    most_unmet = sorted(concerned, key=lambda row: (-shortfall[row].round(6), -need[row]))[:MOST_BARS]
    rows = sorted(most_unmet, key=lambda row: -need[row])
    names = [case.places[row].name for row in rows]
    # Bars stand at numbers, not names, so that two places with one name stay two bars.
    positions = list(range(len(rows)))

    series = [(_("Delivered"), response.met, palette.DELIVERED), (_("Unmet"), shortfall, palette.UNMET)]
    if (response.surplus[rows] > NEGLIGIBLE_T).any():
        series.append((_("Surplus"), response.surplus, palette.SURPLUS))
    title, factor = in_shown_units(_("Need (t)"))
    figure = go.Figure()
    for label, values, colour in series:
        hover = [
            _lines(name, f"{label}: {tonnes(values[row])}", _("Need: {tonnes}", tonnes=tonnes(need[row])))
            for name, row in zip(names, rows, strict=True)
        ]
        figure.add_bar(
            name=label,
            x=(factor * values[rows]).tolist(),
            y=positions,
            orientation="h",
            marker_color=colour,
            hovertext=hover,
            hoverinfo="text",
        )
    shares = [_share_met(response, row) for row in rows]
    figure.data[-1].update(text=shares, textposition="outside", cliponaxis=False, constraintext="none")

    averaged = response.outcome.kind == "average"
    axis = [title, _("Average over the scenarios")] if averaged else [title]
    if len(rows) < len(concerned):
        axis.append(
            _("The {n} places with most unmet need, of {total}", n=len(rows), total=number(len(concerned), 0))
        )
    longest = factor * float((need + response.surplus)[rows].max(initial=0.0)) or 1.0
    figure.update_layout(barmode="stack", bargap=0.25, height=130 + BAR_HEIGHT * len(rows))
    figure.update_xaxes(title_text=_lines(*axis), range=[0, 1.25 * longest], tickformat=",~f", showgrid=True)
    figure.update_yaxes(
        tickvals=positions,
        ticktext=[plain(_shortened(name)) for name in names],
        range=[len(rows) - 0.5, -0.5],
        showgrid=False,
        zeroline=False,
        ticklabelstandoff=6,
    )
    return styled(figure)


def cost_chart(case: Case, response: Response) -> go.Figure:
    """The parts of the cost and their total, with the budget as a line."""
    cost, currency, budget = response.cost, case.settings.currency, case.settings.budget
    parts = {_("Opening"): cost.opening, _("Handling"): cost.handling, _("Transport"): cost.transport}
    values = [*parts.values(), cost.total]
    reach = max(cost.total, budget or 0.0) or 1.0
    figure = go.Figure(
        go.Bar(
            x=values,
            y=[*parts, _("Total")],
            orientation="h",
            marker_color=[palette.PRIMARY_LIGHT] * len(parts) + [palette.PRIMARY],
            text=[plain(money(value, currency)) for value in values],
            textposition=["outside" if value < reach / 2 else "auto" for value in values],
            textangle=0,
            cliponaxis=False,
            hoverinfo="skip",
        )
    )
    if budget is not None:
        figure.add_vline(x=budget, line={"color": palette.TEXT, "dash": "dash", "width": 1.5})
        figure.add_annotation(
            text=plain(_("Budget: {amount}", amount=money(budget, currency))),
            x=budget,
            y=1,
            yref="paper",
            xanchor="right" if budget > reach / 2 else "left",
            yanchor="bottom",
            showarrow=False,
        )
    title = _("Estimated cost") if _is_estimate(case, response) else _("Cost")
    axis = [f"{title} ({currency})" if currency else title]
    if response.outcome.kind == "average":
        axis.append(_("Average over the scenarios"))
    figure.update_layout(height=270, bargap=0.3, showlegend=False)
    figure.update_xaxes(
        title_text=_lines(*axis), range=[0, 1.08 * reach], tickformat=",~f", showgrid=True, nticks=5
    )
    figure.update_yaxes(autorange="reversed", showgrid=False, ticklabelstandoff=6)
    return styled(figure)


def transport_chart(case: Case, response: Response) -> go.Figure:
    """Each open center's tonne-kilometres, for a case that counts no money."""
    centers = centers_table(case, response).query("open").nlargest(MOST_BARS, "tonne_km")
    title, factor = in_shown_units(_("Transport (t·km)"))
    positions = list(range(len(centers)))
    figure = go.Figure(
        go.Bar(
            x=(factor * centers["tonne_km"]).tolist(),
            y=positions,
            orientation="h",
            marker_color=palette.PRIMARY,
            text=[plain(cost_figure(case, amount)) for amount in centers["tonne_km"]],
            textangle=0,
            hoverinfo="skip",
        )
    )
    axis = [title, _("Average over the scenarios")] if response.outcome.kind == "average" else [title]
    figure.update_layout(height=130 + 1.5 * BAR_HEIGHT * len(centers), bargap=0.3, showlegend=False)
    figure.update_xaxes(title_text=_lines(*axis), rangemode="tozero", tickformat=",~f", nticks=5)
    names = [plain(_shortened(name)) for name in centers["center_name"]]
    name_bars(figure, names)
    return styled(figure)


def _is_estimate(case: Case, response: Response) -> bool:
    lanes = (lane_between(case, flow.center, flow.place) for flow in response.flows)
    return case.settings.costs_are_estimates or any(lane.estimated for lane in lanes)


def _share_met(response: Response, row: int) -> str:
    need = response.need[row]
    return plain(_("{share} met", share=percent(response.met[row] / need, 0))) if need > 0 else ""


def _shortened(name: str) -> str:
    return name if len(name) <= LONGEST_NAME else name[: LONGEST_NAME - 1] + "…"


def _lines(*lines: str) -> str:
    return "<br>".join(map(plain, lines))
