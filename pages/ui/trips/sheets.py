"""The trips themselves: on the map, truck by truck, and as files and messages for the drivers."""

from datetime import datetime

import streamlit as st

from core.case.model import Case
from core.optimize.results import Response
from core.report.map.trip_scene import trip_scene
from core.report.map.web import scene_map
from core.report.trip_files import trip_files
from core.report.trips.chat_text import chat_text
from core.report.trips.gpx import trips_gpx
from core.report.trips.sentences import trip_name
from core.report.trips.truck_chart import truck_chart
from core.trips.results import Schedule
from core.wording.i18n import _, current_language

from .. import results, say
from .start import chosen_start, start_field

# Beyond this, the map and the chart show one center at a time.
_MOST_TRIPS_TOGETHER = 30


def show(case: Case, response: Response, schedule: Schedule) -> None:
    """There is at least one trip."""
    start_field()
    start = chosen_start()
    labels = {
        "waybills.pdf": _("Waybills (PDF)"),
        "trips.csv": _("Trips (CSV)"),
        "trips.gpx": _("Routes (GPX)"),
        "trips.txt": _("Messages (text)"),
    }
    results.downloads(trip_files(case, response, schedule, start), labels)
    picture, side = st.columns([2, 1], gap="medium")
    with side:
        center = _chosen_center(case, schedule)
        trips = {n: trip for n, trip in enumerate(schedule.trips, 1) if center in (None, trip.center)}
        names = {n: trip_name(case, n, trip, start) for n, trip in trips.items()}
        chosen = st.selectbox(
            _("Trip"),
            [0, *trips],
            format_func=lambda n: names.get(n) or _("All trips"),
            key=f"trip-{current_language()}",
        )
        if chosen:
            trips = {chosen: trips[chosen]}
            _for_the_driver(case, schedule, chosen, start)
        else:
            say.quietly(_("Choose a trip to see it alone, and to copy its message for the driver."))
            with st.container(height=360, border=False, gap="xsmall"):
                for name in names.values():
                    say.text(name)
    with picture:
        tiles = bool(st.session_state.get("tiles"))
        results.show_map(scene_map(trip_scene(case, trips, start), tiles=tiles), "trips-map")
    results.show_chart(truck_chart(case, schedule, start, center), "trucks")


def _chosen_center(case: Case, schedule: Schedule) -> str | None:
    if len(schedule.trips) <= _MOST_TRIPS_TOGETHER:
        return None
    return st.selectbox(_("Center"), list(schedule.trucks), format_func=case.name_of, key="trips-center")


def _for_the_driver(case: Case, schedule: Schedule, number: int, start: datetime | None) -> None:
    st.code(chat_text(case, schedule, number, start), language=None, wrap_lines=True)
    name = f"trip-{number}.gpx"
    results.downloads({name: lambda: trips_gpx(case, schedule, start, number)}, {name: _("This trip (GPX)")})
