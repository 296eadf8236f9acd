"""What was seen after landfall. It is kept apart from the case, so that no plan is solved again for it."""

import streamlit as st

from core.analysis.landfall import as_in_scenario
from core.case.display_names import scenario_labels
from core.case.schema import OBSERVED
from core.intake.stock_and_demand_lists import read_closures_bytes, read_demand_bytes
from core.wording.i18n import _
from core.workspace.entry_editors import losses_grid, observed_grid, with_losses, with_observed

from ..columns import cell_config
from ..session import current
from .entries import enter, entries_editor, upload


def tables() -> None:
    figure = st.column_config.NumberColumn
    demand, losses = st.tabs([_("Observed demand"), _("Stock lost")])
    with demand:
        entries_editor(
            "observed",
            observed_grid,
            with_observed,
            _("Place"),
            demand=figure(_("Need (t)"), format="%.10g"),
            cut_off=st.column_config.CheckboxColumn(_("Cut off")),
            closed_hours=cell_config(_("Reopens after (hours)"), OBSERVED.column("closed_hours")),
            baseline=figure(_("Baseline (t)"), format="%.10g", disabled=True),
        )
        st.caption(
            _(
                "Total need. A blank cell means the place's baseline. Hours count from landfall; "
                "with none, a place stays cut off."
            )
        )
    with losses:
        lost = figure(_("Stock lost (%)"), format="%.10g")
        entries_editor("losses", losses_grid, with_losses, _("Center"), percent_lost=lost)


def sidebar() -> None:
    session = current()
    if labels := scenario_labels(session.case):
        chosen = st.selectbox(_("Start from a scenario"), list(labels), format_func=labels.__getitem__)
        if st.button(_("Copy its demand and damage"), help=_("It replaces the figures in both tables.")):
            session.change(entries=as_in_scenario(session.case, session.entries, chosen))
    label = _("Or upload a table with the columns place, demand and, if known, reopens after (hours)")
    upload("observed", label, read_demand_bytes, read_closures_bytes)
    st.button(_("Clear the observations"), on_click=lambda: enter(observed=(), damage=()))
