"""The share of need met against hours since landfall, for one response or several side by side."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import plotly.graph_objects as go

from ..optimize.results import NEGLIGIBLE_T, Response
from ..wording.i18n import _
from . import palette
from .charts import plain, styled

# Lines often run together, and may be printed in grey.
_DASHES = "solid", "dash", "dot", "dashdot"


@dataclass(frozen=True, slots=True)
class Curve:
    """From each of the `hours` until the next, that one of the `shares` is met."""

    name: str
    hours: list[float]
    shares: list[float]


def curves(named: Mapping[str, Response]) -> list[Curve]:
    """All run from landfall to one hour, a little after the last food arrives. No need, no curve."""
    in_need = {name: each for name, each in named.items() if each.need.sum() > NEGLIGIBLE_T}
    last = max((float(each.timing.hours.max(initial=0.0)) for each in in_need.values()), default=0.0)
    end = tick_hours(last) * (last // tick_hours(last) + 1)
    return [_curve(name, each, end) for name, each in in_need.items()]


def tick_hours(span: float) -> float:
    """A step in which people count hours."""
    return next((step for step in (1, 2, 3, 6, 12) if span < 8 * step), 24 * (span // 192 + 1))


def _curve(name: str, response: Response, end: float) -> Curve:
    shares = [0.0, *(np.cumsum(response.timing.tonnes) / response.need.sum()).tolist()]
    return Curve(name, [0.0, *response.timing.hours.tolist(), end], [*shares, shares[-1]])


def timeline_chart(named: Mapping[str, Response]) -> go.Figure:
    figure, drawn = go.Figure(), curves(named)
    for position, curve in enumerate(drawn):
        figure.add_scatter(
            x=curve.hours,
            y=curve.shares,
            name=plain(curve.name),
            mode="lines",
            line={
                "shape": "hv",
                "width": 2.5,
                "color": palette.SERIES[position % len(palette.SERIES)],
                "dash": _DASHES[position % len(_DASHES)],
            },
            hovertemplate="%{x:,.1~f} h: %{y:.1%}",
        )
    end = drawn[0].hours[-1] if drawn else 1.0
    figure.update_layout(height=300 + 20 * len(drawn), showlegend=len(drawn) > 1)
    figure.update_xaxes(title_text=_("Hours since landfall"), range=[0, end], dtick=tick_hours(end))
    figure.update_yaxes(title_text=_("Need met"), range=[0, 1.03], tickformat=".0%", dtick=0.25)
    return styled(figure)
