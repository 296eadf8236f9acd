"""A comparison's charts, for the screen."""

import textwrap
from itertools import cycle

import plotly.graph_objects as go

from ...wording.i18n import _
from ...wording.units import number
from .. import palette
from ..charts import name_bars, plain, styled
from .report import Bars, Lines, Series

_LABEL_WIDTH = 24
_LETTER_WIDTH = 7


def chart_figure(chart: Lines | Bars) -> go.Figure:
    figure = styled(_lines(chart) if isinstance(chart, Lines) else _bars(chart))
    if isinstance(chart, Bars):
        # The longest bar's figure stands in the margin, where a cut would turn 11,085 into 11,08.
        letters = (len(label) for series in chart.series for label in figure_labels(series))
        figure.update_layout(margin_r=_LETTER_WIDTH * max(letters, default=0))
    return figure.update_layout(showlegend=len(chart.series) > 1)


def figure_labels(series: Series) -> list[str]:
    """Each figure as text, marked where its plan is not proven optimal."""
    labels = ("" if each is None else number(each, 3 if abs(each) < 1 else 1) for each in series.figures)
    return [
        label if proven else _("{figure} (not proven)", figure=label)
        for label, proven in zip(labels, series.proven, strict=True)
    ]


def _lines(chart: Lines) -> go.Figure:
    figure = go.Figure()
    # Dashes keep both lines in sight where they coincide.
    for series, dash in zip(chart.series, cycle(("solid", "dot"))):
        figure.add_scatter(
            name=plain(series.name),
            x=chart.positions,
            y=list(series.figures),
            mode="lines+markers",
            line_dash=dash,
            cliponaxis=False,
            marker={
                "symbol": ["circle" if proven else "x" for proven in series.proven],
                "size": [6 if proven else 12 for proven in series.proven],
            },
            hovertext=[plain(label) for label in figure_labels(series)],
            hoverinfo="x+text",
        )
    middle = (chart.positions[0] + chart.positions[-1]) / 2
    for row, (value, label) in enumerate(chart.marks):
        at = chart.position(value)
        figure.add_vline(x=at, line={"color": palette.MUTED, "dash": "dash", "width": 1})
        figure.add_annotation(
            text=plain(label),
            x=at,
            y=1,
            yref="paper",
            yanchor="top",
            yshift=-18 * row,
            showarrow=False,
            xanchor="left" if at < middle else "right",
        )
    figure.update_xaxes(title_text="<br>".join(map(plain, axis_lines(chart))), tickformat=",~f", nticks=6)
    if chart.stepped:
        figure.update_xaxes(tickvals=chart.positions, ticktext=[number(each, 0) for each in chart.values])
    figure.update_yaxes(title_text=plain(chart.title), range=[0, chart.top], tickformat=",~f")
    return figure.update_layout(height=330)


def axis_lines(chart: Lines) -> list[str]:
    proven = all(all(series.proven) for series in chart.series)
    axis = _("{axis}, not to scale", axis=chart.axis) if chart.stepped else chart.axis
    return [axis] if proven else [axis, _("A cross marks a plan that is not proven optimal")]


def _bars(chart: Bars) -> go.Figure:
    # Bars stand at numbers, not names, so that two rows with one name stay two.
    positions = list(range(len(chart.labels)))
    figure = go.Figure()
    for series in chart.series:
        figure.add_bar(
            name=plain(series.name),
            x=list(series.figures),
            y=positions,
            orientation="h",
            text=[plain(label) for label in figure_labels(series)],
            textposition="outside",
            textfont_size=12,
            constraintext="none",
            cliponaxis=False,
            hoverinfo="name+text",
        )
    width = _LABEL_WIDTH if len(chart.series) > 1 else 2 * _LABEL_WIDTH
    ticks = ["<br>".join(map(plain, textwrap.wrap(label, width, max_lines=2))) for label in chart.labels]
    name_bars(figure, ticks)
    figure.update_xaxes(title_text=plain(chart.title), tickformat=",~f", rangemode="tozero")
    return figure.update_layout(
        height=120 + 18 * len(chart.series) + len(positions) * (14 + 14 * len(chart.series))
    )
