"""The time of landfall, from which trips get their local times."""

from datetime import datetime

import streamlit as st

from core.case.times import local
from core.report.local_time import from_wall_clock, start_note, suggested_start
from core.report.trips.sentences import suggestion_note
from core.wording.i18n import _

from .. import say
from ..mirror import control
from ..session import current
from ..stress.entries import enter


def chosen_start() -> datetime | None:
    """The planner's, or else the forecast's."""
    kept = current().entries.trips_start_utc
    return datetime.fromisoformat(kept) if kept else suggested_start(current().case)


def start_field() -> None:
    case, start = current().case, chosen_start()

    def keep(shown: datetime | None) -> None:
        enter(trips_start_utc=from_wall_clock(case, shown).isoformat() if shown else None)

    with st.container(horizontal=True, vertical_alignment="bottom"):
        control(
            st.datetime_input,
            _("Landfall, in local time"),
            local(case, start).replace(tzinfo=None) if start else None,
            keep,
            key="trips-start",
            width=240,
        )
        if current().entries.trips_start_utc:
            st.button(_("Clear the time"), type="tertiary", on_click=keep, args=(None,))
            hint = ""
        else:
            hint = suggestion_note(case) or _("Set the time of landfall to get clock times.")
        say.quietly(start_note(case, chosen_start()), hint)
