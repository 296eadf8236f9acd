"""The lanes, one center at a time."""

from functools import partial

import streamlit as st

from core.case.naming import place_labels
from core.editing.lane_grids import lanes_from, with_lanes_from, with_lanes_listed
from core.i18n import Text, _

from .. import say
from ..columns import column_config
from ..mirror import editor
from ..session import current
from .changes import apply

_SEA = Text("Across the sea an estimate can be far too cheap and quick. Replace it with your own figures.")


def show() -> None:
    case = current().case
    labels = place_labels(case)
    center = st.selectbox(_("Lanes from"), list(case.center_index), format_func=labels.__getitem__, width=360)
    if case.lanes is None:
        _all_estimated(center)
    else:
        _listed(center)


def _all_estimated(center: str) -> None:
    case = current().case
    say.notice("info", [_("This case has no lanes table, so all lanes are straight-line estimates."), _SEA])
    st.dataframe(
        lanes_from(center, case), hide_index=True, placeholder="", column_config=column_config(case, "lanes")
    )
    hint = _("Listed lanes no longer follow the settings for estimates, and slow down a large case.")
    if st.button(_("List the lanes, to edit them"), help=hint):
        apply(lambda: with_lanes_listed(case), Text("The lanes are listed, and can be edited."))


def _listed(center: str) -> None:
    session, name = current(), f"lanes-{current().case.center_index[center]}"
    marks = lanes_from(center, session.case)["estimated"]
    st.caption(
        _(
            "Only the lanes listed exist. Add one in the last row; to delete one, tick its left edge and "
            "press Delete. A lane whose cost you type stops being an estimate."
        )
    )
    if marks.any():
        count = _("Estimated lanes from this center: {n:,} of {all:,}.", n=int(marks.sum()), all=len(marks))
        say.notice("info", [f"{count} {_SEA}"])
    editor(
        name,
        partial(lanes_from, center),
        partial(with_lanes_from, center),
        column_config=column_config(session.case, "lanes"),
        disabled=["estimated"],
        num_rows="dynamic",
    )
    if lanes_from(center, session.case)["estimated"].sum() != marks.sum():
        # The grid shows only what was typed, so it must be opened again to lose the mark.
        del session.mirrored[name]
        st.rerun()
