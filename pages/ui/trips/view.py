"""The trips of the response on show. They are worked out last, so that they never hold up its map."""

from dataclasses import dataclass

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core.analysis.trips_advice import DearLoad, one_more_truck
from core.analysis.trips_review import TripsReview, quick_to_route, review_trips
from core.case.clock import Goal
from core.case.model import Case
from core.optimize.results import Flow, Response
from core.report.trips import advice
from core.report.trips.sentences import trip_figures, trip_notes, trips_headline
from core.report.trips.whole_trucks import WholeTrucks
from core.wording.i18n import _
from core.wording.problems import InputError

from .. import results, say
from ..session import current
from ..waiting import compute, finished, hide_what_is_stale
from . import sheets
from .start import chosen_start

_Lanes = frozenset[tuple[str, str]]


def tab_label() -> str:
    return _("Trips and waybills")


@dataclass(frozen=True)
class Trips:
    """`slot` names the page's work. `context` names the outcome of the trips, if it is not the one on show."""

    slot: str
    case: Case
    response: Response
    goal: Goal
    context: str = ""

    def known(self) -> TripsReview | None:
        return finished(self.slot, review_trips, *self._arguments())

    def work_out(self, summary: DeltaGenerator, tab: DeltaGenerator | None) -> TripsReview | None:
        """None for a large case until it is asked for, and where the trucks cannot do the work."""
        with tab or summary:
            if not (quick_to_route(self.case, self.response) or self._asked_for()):
                current().tickets.release(self.slot)
                return None
        hide_what_is_stale()
        with tab or summary:
            try:
                return compute(self.slot, review_trips, *self._arguments())
            except InputError as error:
                say.problems(error, _("No trips can be made"))
                return None

    def show(self, trucks: WholeTrucks, summary: DeltaGenerator, tab: DeltaGenerator | None) -> None:
        if trucks.review is None:
            return
        with summary:
            with st.container(horizontal=True, vertical_alignment="center"):
                results.tab_button(tab_label(), ":material/local_shipping:")
                say.text(self._headline(trucks.review))
            say.notice("warning", trucks.warnings())
        if tab is not None:
            with tab:
                self._in_full(trucks.review)

    def _headline(self, review: TripsReview) -> str:
        return ": ".join(filter(None, (self.context, trips_headline(review.schedule))))

    def _in_full(self, review: TripsReview) -> None:
        case, response, schedule = self.case, self.response, review.schedule
        say.text(self._headline(review))
        if schedule.trips:
            say.figures(trip_figures(case, response, schedule))
            sheets.show(case, response, schedule)
            say.quietly(*trip_notes(case, response))
            st.subheader(_("Trucks needed"), anchor=False)
            say.notice("info", advice.trucks_lines(case, review.needed))
            say.notice("warning", advice.late_lines(case, review.late, chosen_start()))
        one_more = st.container()
        self._small_loads(review)
        if review.late and case.fleet:
            with one_more:
                extras = compute(f"{self.slot}-more", one_more_truck, case, response, self.goal, schedule)
                say.notice("info", advice.extra_truck_lines(case, extras))

    def _small_loads(self, review: TripsReview) -> None:
        if not (review.dear or review.schedule.left_out):
            return
        st.subheader(_("Loads not worth a truck"), anchor=False)
        say.quietly(_("People there still need this food. Leave a load out only if it can go another way."))
        rows: list[tuple[DearLoad | Flow, str, str]] = [
            *((each, advice.dear_line(self.case, each), _("Leave out")) for each in review.dear),
            *(
                (each, advice.left_out_line(self.case, each), _("Send it"))
                for each in review.schedule.left_out
            ),
        ]
        with st.container(height=400 if len(rows) > advice.MOST_LISTED else "content", border=False):
            for load, line, label in rows:
                lane = load.center, load.place
                with st.container(horizontal=True, vertical_alignment="center"):
                    st.button(label, key=f"leave-{lane!r}", on_click=self._switch, args=(lane,), width=130)
                    say.text(line)

    def _arguments(self) -> tuple[object, ...]:
        return self.case, self.response, self.goal, self._left_out()

    def _left_out(self) -> _Lanes:
        """The choice holds for these very flows, so that another plan never loses a load unseen."""
        flows, lanes = st.session_state.get(f"{self.slot}-left-out", (None, None))
        return frozenset(lanes if flows == self.response.flows else ())

    def _switch(self, lane: tuple[str, str]) -> None:
        st.session_state[f"{self.slot}-left-out"] = self.response.flows, self._left_out() ^ {lane}

    def _asked_for(self) -> bool:
        key, flows = f"{self.slot}-asked", self.response.flows
        if st.session_state.get(key) == flows:
            return True
        with st.container(horizontal=True, vertical_alignment="center"):
            st.button(
                _("Work out the trips"),
                icon=":material/local_shipping:",
                on_click=st.session_state.update,
                args=({key: flows},),
            )
            say.text(_("Puts these loads on whole trucks, with waybills. For so many it may take a minute."))
        return False
