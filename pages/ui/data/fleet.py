"""The trucks of each center."""

import streamlit as st

from core.case.schema import TABLES
from core.wording.i18n import _
from core.wording.units import tonnes

from ..session import current
from .changes import table_editor


def show() -> None:
    case = current().case
    st.caption(
        _(
            "Add a row for each size of truck at a center, or bring in your list under Upload. A center with no "
            "row gets as many trucks of {load} as it needs, and its trips say how many that is.",
            load=tonnes(case.settings.truck_t),
        )
    )
    priced = case.counts_money or any(each.cost_per_km is not None for each in case.fleet)
    shown = [each.name for each in TABLES["fleet"].columns if priced or each.name != "cost_per_km"]
    table_editor("fleet", num_rows="dynamic", column_order=shown)
    if case.counts_money:
        st.caption(
            _(
                "The running cost is the same loaded or empty. Leave it blank, and a truck out and back costs what "
                "its full load does in the plan."
            )
        )
