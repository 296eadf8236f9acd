"""Editing demand beside the plan, so that its effect shows at once."""

from functools import partial

import streamlit as st

from core.editing.table_editor import demand_grid, table_of, with_table
from core.wording.i18n import _

from .columns import column_config, demand_config
from .mirror import editor
from .session import current

_HEIGHT = 282


def panel() -> None:
    needs, demand, odds = st.container(border=True).tabs(
        [_("Baseline and surge"), _("Demand in each scenario"), _("Scenario probabilities")]
    )
    with needs:
        st.caption(
            _("A place needs its baseline, plus its surge if it is hit. Double-click a cell to edit it.")
        )
        _some_columns("needs", "places", "name", "baseline", "surge")
    if not current().case.scenarios:
        for tab in demand, odds:
            tab.caption(_("This case has no scenarios."))
        return
    with demand:
        demand_editor(_HEIGHT)
    with odds:
        st.caption(
            _("Probabilities are scaled to add up to 100%. A scenario with 0 is only used to test plans.")
        )
        _some_columns("odds", "scenarios", "name", "probability")


def demand_editor(height: int) -> None:
    st.caption(_("Total need. A blank cell means the place's baseline."))
    config = demand_config(current().case)
    editor(
        "demand",
        demand_grid,
        partial(with_table, "demand"),
        column_config=config,
        height=height,
        hide_index=False,
    )


def _some_columns(name: str, table: str, *columns: str) -> None:
    editor(
        name,
        partial(table_of, table),
        partial(with_table, table),
        column_order=columns,
        column_config=column_config(current().case, table),
        disabled=["name"],
        height=_HEIGHT,
    )
