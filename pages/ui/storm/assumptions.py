"""The planner's own inputs: what a wind does, and a what-if track."""

from dataclasses import replace
from typing import Any

import pandas as pd
import streamlit as st

from core.storm.formats.track_table import TRACK, track_frame, what_if
from core.storm.impact import Impact
from core.wording.i18n import _

from .. import say
from ..columns import cell_config
from ..fields import figure_control
from ..mirror import control, grid
from . import closures
from .state import entries, keep


def impact() -> None:
    say.text(_("These are your assumptions. The starting values for lost stock and closures are a guess."))
    left, right = st.columns(2, gap="medium")
    with left:
        columns = {
            "wind": st.column_config.NumberColumn(_("Strongest wind at the place (kt)")),
            "share": st.column_config.NumberColumn(_("Share of its surge needed (%)")),
        }
        grid("curve", _curve, _keep_curve, column_config=columns, num_rows="dynamic")
        say.quietly(
            _(
                "The share rises in a straight line between rows. A tropical storm starts at 34 kt (63 km/h), a "
                "hurricane at 64 kt (119 km/h), and category 3 at 96 kt (178 km/h)."
            )
        )
    with right:
        figure_control(_("A place counts as hit from (kt)"), **_knots("hit_kt"))
        figure_control(_("A center loses stock from (kt)"), blank=_("Never"), **_knots("loss_kt"))
        figure_control(
            _("Share of its stock lost (%)"),
            100 * entries().impact.loss_share,
            lambda points: _assume(loss_share=points / 100),
            key="storm-loss_share",
        )
    left, right = st.columns(2, gap="medium")
    with left:
        closures.editor(
            "closures", lambda: entries().impact.closing, lambda closing: _assume(closing=closing)
        )
    with right:
        figure_control(
            _("A place is cut off for the whole period from (kt)"), blank=_("Never"), **_knots("cut_off_kt")
        )
        if st.button(_("Restore the starting values"), disabled=entries().impact == Impact()):
            keep(replace(entries(), impact=Impact()))
            st.rerun()


def track() -> None:
    say.text(
        _(
            "Change any cell, or add a row, to make a what-if storm of this track. Radii are how far each wind "
            "reaches in each quadrant, in nautical miles. Blank ones are estimated."
        )
    )
    columns = {column.name: cell_config(str(column.title), column) for column in TRACK.columns}
    grid(
        "track", lambda: track_frame(entries().storm), _keep_track, column_config=columns, num_rows="dynamic"
    )
    if entries().storm.kind == "what-if":
        control(
            st.toggle,
            _("Take this track as certain"),
            entries().storm.exact,
            lambda exact: keep(entries().showing(replace(entries().storm, exact=exact))),
            key="storm-exact",
            help=_("Off: tracks are drawn around it, as if it were a forecast made at its first time."),
        )


def _assume(**changes: Any) -> None:
    keep(replace(entries(), impact=replace(entries().impact, **changes)))


def _knots(field: str) -> dict[str, Any]:
    return {
        "held": getattr(entries().impact, field),
        "keep": lambda kt: _assume(**{field: kt}),
        "key": f"storm-{field}",
    }


def _curve() -> pd.DataFrame:
    rows = [(wind, round(100 * share, 6)) for wind, share in entries().impact.curve]
    return pd.DataFrame(rows, columns=["wind", "share"], dtype=float)


def _keep_curve(edited: pd.DataFrame) -> None:
    rows = edited.dropna(how="all").astype(float).sort_values("wind").to_numpy().tolist()
    _assume(curve=tuple((wind, points / 100) for wind, points in rows))


def _keep_track(edited: pd.DataFrame) -> None:
    keep(entries().showing(replace(what_if(edited), exact=entries().storm.exact)))
