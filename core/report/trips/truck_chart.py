"""The day of each truck: a bar for each trip, and a mark for each stop."""

from datetime import datetime

import plotly.graph_objects as go

from ...case.model import Case
from ...trips.results import Schedule
from ...wording.i18n import _
from ...wording.units import tonnes
from .. import palette
from ..charts import name_bars, plain, styled
from ..local_time import clock
from ..timeline import tick_hours

_ROW_HEIGHT = 30


def truck_chart(
    case: Case, schedule: Schedule, start: datetime | None, center: str | None = None
) -> go.Figure:
    """With `center`, only its trucks. There is at least one trip."""
    trips = {n: trip for n, trip in enumerate(schedule.trips, 1) if center in (None, trip.center)}
    trucks = list(dict.fromkeys((trip.center, trip.truck) for trip in trips.values()))
    rows = {n: trucks.index((trip.center, trip.truck)) for n, trip in trips.items()}
    figure = go.Figure()
    for name, colour, spans in (
        (
            _("Loaded"),
            palette.PRIMARY_LIGHT,
            [(each.leaves, each.legs[-1].leaves) for each in trips.values()],
        ),
        (_("Back empty"), palette.GRID, [(each.legs[-1].leaves, each.returns) for each in trips.values()]),
    ):
        figure.add_bar(
            name=name,
            orientation="h",
            y=list(rows.values()),
            base=[first for first, _last in spans],
            x=[last - first for first, last in spans],
            width=0.7,
            marker={"color": colour, "line": {"color": palette.WHITE, "width": 1}},
            hovertext=[
                plain(f"{_('Trip {n}', n=n)}: {clock(case, start, first)} → {clock(case, start, last)}")
                for n, (first, last) in zip(trips, spans, strict=True)
            ],
            hoverinfo="text",
        )
    stops = [(n, position, stop) for n, trip in trips.items() for position, stop in enumerate(trip.stops, 1)]
    figure.add_scatter(
        name=_("Arrives at a stop"),
        x=[stop.arrives for _n, _position, stop in stops],
        y=[rows[n] for n, _position, _stop in stops],
        mode="markers",
        marker={"size": 10, "color": palette.PRIMARY, "line": {"color": palette.WHITE, "width": 1}},
        hovertext=[
            plain(
                f"{n}.{position} {case.name_of(stop.place)}: {tonnes(stop.tonnes)}, "
                f"{clock(case, start, stop.arrives)}"
            )
            for n, position, stop in stops
        ],
        hoverinfo="text",
    )
    names = [_("{center}, truck {n}", center=case.name_of(home), n=truck) for home, truck in trucks]
    name_bars(figure, [plain(name) for name in names])
    last = max(trip.returns for trip in trips.values())
    ticks = [tick_hours(last) * step for step in range(int(last // tick_hours(last)) + 2)]
    figure.update_xaxes(
        range=[-0.01 * ticks[-1], ticks[-1]],
        tickvals=ticks,
        ticktext=[clock(case, start, tick).replace(", ", "<br>") for tick in ticks],
        title_text=None if start else _("Hours since landfall"),
    )
    figure.update_layout(barmode="overlay", height=120 + _ROW_HEIGHT * len(trucks))
    return styled(figure)
