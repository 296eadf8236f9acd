"""The table of how long a wind closes towns and ports."""

from collections.abc import Callable

import streamlit as st

from core.report.storm.sentences import ports_note
from core.storm.closures import Closing, closing_frame, closing_from
from core.wording.i18n import _

from .. import say
from ..mirror import grid
from ..session import current


def editor(name: str, held: Callable[[], Closing], keep: Callable[[Closing], None]) -> None:
    figure = st.column_config.NumberColumn
    grid(
        name,
        lambda: closing_frame(held()),
        lambda edited: keep(closing_from(edited)),
        column_config={
            "wind": figure(_("From a wind of (kt)")),
            "towns": figure(_("A town closes for (h)")),
            "ports": figure(_("A port closes for (h)")),
        },
        num_rows="dynamic",
    )
    say.quietly(
        _("No load enters, leaves or passes a closed place. Hours count from landfall."),
        ports_note(current().case),
    )
