"""The lanes, one center at a time, and how they are estimated."""

from functools import partial

import streamlit as st

from core.case.checks.sea import sea_notes
from core.case.display_names import place_labels
from core.case.schema import SETTINGS
from core.editing.lane_editor import lanes_from, with_lanes_from, with_lanes_listed
from core.editing.settings import with_settings
from core.wording.i18n import Text, _

from .. import say
from ..columns import choice_labels, column_config, show_figures
from ..mirror import control, editor
from ..session import current
from . import crossings
from .changes import apply

_SEA = Text("Across the sea an estimate can be far too cheap and quick. Replace it with your own figures.")
_ROADS = Text("They know the coast, but not the roads or the mountains.")


def show() -> None:
    case = current().case
    labels = place_labels(case)
    with st.container(horizontal=True, gap="large"):
        center = st.selectbox(
            _("Lanes from"), list(case.center_index), format_func=labels.__getitem__, width=360
        )
        _way_of_estimating()
    # The lanes are drawn last, so that they follow a crossing that has just been edited.
    above = st.container()
    crossings.show()
    with above:
        _lanes(center)


def _lanes(center: str) -> None:
    # A workspace that is opened again has lost the warnings at the top of the page.
    case = current().case
    said = {warning.message for warning in case.warnings}
    say.notice("warning", [note for note in sea_notes(case) if note not in said])
    if case.lanes is None:
        _all_estimated(center)
    else:
        _listed(center)


def _way_of_estimating() -> None:
    session, setting = current(), SETTINGS["estimates"]
    control(
        st.radio,
        str(setting.title),
        session.case.settings.estimates,
        lambda way: session.change(with_settings(session.case, estimates=way)),
        key="lanes-estimates",
        options=list(setting.choices),
        format_func=choice_labels(setting).__getitem__,
        horizontal=True,
    )


def _caution() -> Text:
    return _ROADS if current().case.settings.estimates == "by land" else _SEA


def _all_estimated(center: str) -> None:
    case = current().case
    say.notice("info", [f"{_('This case has no lanes table, so all lanes are estimates.')} {_caution()}"])
    lanes = lanes_from(center, case).drop(
        columns=["estimated"] if case.counts_money else ["estimated", "cost"]
    )
    lanes = lanes.round({"cost": 2, "km": 0, "hours": 1})
    show_figures(lanes, column_config(case, "lanes"), height=min(35 * len(lanes) + 38, 290))
    hint = _("Listed lanes no longer follow the settings for estimates, and slow down a large case.")
    if st.button(_("List the lanes, to edit them"), help=hint):
        apply(lambda: with_lanes_listed(case), Text("The lanes are listed, and can be edited."))


def _listed(center: str) -> None:
    session, name = current(), f"lanes-{current().case.center_index[center]}"
    lanes = lanes_from(center, session.case)
    marks = lanes["estimated"]
    st.caption(
        _(
            "Only the lanes listed exist. Add one in the last row; to delete one, tick its left edge and "
            "press Delete. A lane whose cost you type stops being an estimate."
        )
    )
    if marks.any():
        count = _("Estimated lanes from this center: {n:,} of {all:,}.", n=int(marks.sum()), all=len(marks))
        say.notice("info", [f"{count} {_caution()}"])
    editor(
        name,
        partial(lanes_from, center),
        partial(with_lanes_from, center),
        column_config=column_config(session.case, "lanes"),
        column_order=[name for name in lanes if name != "cost" or session.case.counts_money],
        disabled=["estimated"],
        num_rows="dynamic",
    )
    if lanes_from(center, session.case)["estimated"].sum() != marks.sum():
        # The grid shows only what was typed, so it must be opened again to lose the mark.
        del session.mirrored[name]
        st.rerun()
